"""The problem and the claim in the terms of Spec.v, and the call of `check`. This file is trusted.

A term is written plainly here: a list, a pair, a value or None for an option, and a tuple that
starts with its name for a constructor. Site s is the number s + 1, since Coq's start at 1.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from earwitness.certificates.certificate import Design
from earwitness.certificates.problem import Problem

Term = Any
Type = Any  # a name, or a tuple of a name and its parameters


@dataclass(frozen=True, eq=False)
class Statement:
    """The design is feasible at this cost and none is below the bound; or none is feasible."""

    problem: Problem
    design: Design | None
    cost: int = 0
    bound: int = 0
    ratios: Sequence[Fraction] = ()  # the design costs at most so many times any other

    @cached_property
    def links(self) -> list[Term]:
        """Each copy that counts, named by its position from 1."""
        network, offer, links = self.problem.network, self.problem.offer, list[Term]()
        prices, built = offer.costs.tolist(), offer.built.tolist()
        first = 0
        for (u, v), copies, existing in zip(
            network.links.tolist(), network.copies.tolist(), built, strict=True
        ):
            for copy in range(copies if self.problem.offer.parallel_links else 1):
                price = prices[first + copy]
                links.append(("MakeLink", len(links) + 1, u + 1, v + 1, price, copy < existing))
            first += copies
        return links

    @cached_property
    def problem_term(self) -> Term:
        """The requirement as it was given."""
        problem, asked = self.problem, self.problem.demands
        site = {name: number for number, name in enumerate(problem.network.sites, 1)}
        return (
            "Problem",
            list(site.values()),
            self.links,
            ("SiteFailure",) if problem.failures.sites_fail else ("LinkFailure",),
            asked.all_pairs,
            [site[name] for name in asked.critical],
            asked.paths,
            [("Demand", site[u], site[v], paths) for u, v, paths in asked.pairs],
            asked.where_possible,
            asked.optional_sites,
            [site[name] for name in asked.connect],
        )

    @cached_property
    def claim_term(self) -> Term:
        """A design's link is the cheapest copy that is left, or else a link that does not exist."""
        if self.design is None:
            return ("Infeasible",)
        sites, left = self.problem.network.sites, defaultdict(list)
        for _, name, u, v, *_ in reversed(self.links):
            left[sites[u - 1], sites[v - 1]].append(name)
        names = [(left[u, v] or left[v, u] or [len(self.links) + 1]).pop() for u, v in self.design]
        ratios = [("Ratio", ratio.numerator, ratio.denominator) for ratio in self.ratios]
        return ("Solved", names, self.cost, self.bound, ratios)

    def follows_from(self, hints: Term) -> bool:
        """What the proved checker says. By `check_sound`, True means that the statement holds."""
        from earwitness.checkers.trusted import extracted

        check: Callable[..., object] = extracted.check_
        terms = {"problem": self.problem_term, "claim": self.claim_term, "hints": hints}
        return check(*(typed(term, kind, extracted.TYPES) for kind, term in terms.items())) is True


def typed(term: Term, kind: Type, types: Any) -> Any:
    """A term as the extracted code holds it. The theorem is about terms of the right type only."""
    if kind in ("positive", "z"):
        if type(term) is int and (term > 0 or kind == "z"):
            return term
    elif kind == "bool":
        if type(term) is bool:
            return term
    elif kind[0] == "list":
        items: Any = ("Nil",)
        for item in reversed(term):
            items = "Cons", typed(item, kind[1], types), items
        return items
    elif kind[0] == "option":
        return ("None",) if term is None else ("Some", typed(term, kind[1], types))
    elif kind[0] == "prod":
        first, second = term
        return "Pair", typed(first, kind[1], types), typed(second, kind[2], types)
    elif term[0] in types[kind]:
        parts = zip(term[1:], types[kind][term[0]], strict=True)
        return term[0], *[typed(part, own, types) for part, own in parts]
    raise TypeError(f"{term!r} is no {kind}")
