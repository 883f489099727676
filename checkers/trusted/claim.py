"""What a verdict claims. The proved checker confirms all of it, or none."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, Self

from earwitness.certificates.certificate import Copies
from earwitness.certificates.network import Link
from earwitness.certificates.problem import Problem


@dataclass(frozen=True, eq=False)
class Claim:
    """The design is feasible at this cost, and none is below the bound; or none is feasible."""

    problem: Problem
    design: tuple[Link, ...] | None
    cost: int = 0
    bound: int | None = None
    ratios: tuple[Fraction, ...] = ()  # the design costs at most so many times any other
    copies: Copies = None

    @classmethod
    def of(
        cls,
        problem: Problem,
        design: tuple[Link, ...] | None,
        bound: int | None = None,
        limits: Iterable[Fraction] = (),
        copies: Copies = None,
    ) -> Self:
        """With the least ratio that the bound gives, and those of the `limits` that it gives."""
        if design is None:
            return cls(problem, None)
        if copies is None:
            cost = problem.offer.cost_of(problem.network.copies_in(design))
        else:
            cost = int(problem.offer.cables.costs[problem.offer.cables.of(design, copies)].sum())
        if bound is None or (bound <= 0 and bound != cost):
            return cls(problem, design, cost, bound, (), copies)
        least = Fraction(1) if cost == bound else Fraction(cost, bound)
        ratios = {least, *(limit for limit in limits if limit >= least)}
        return cls(problem, design, cost, bound, tuple(sorted(ratios)), copies)

    @cached_property
    def links(self) -> tuple[tuple[Any, ...], ...]:
        """Each cable, as the term of a link that is named by its position from 1."""
        offer, links = self.problem.offer, list[tuple[Any, ...]]()
        prices, first = offer.costs.tolist(), 0
        ends, copies = offer.network.links.tolist(), offer.network.copies.tolist()
        for (u, v), count, built in zip(ends, copies, offer.built.tolist(), strict=True):
            for copy in range(count if offer.parallel_links else 1):
                price = prices[first + copy]
                links.append(("MakeLink", len(links) + 1, u + 1, v + 1, price, copy < built))
            first += count
        return tuple(links)
