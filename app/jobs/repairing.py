"""The cheapest repair of a design: the same problem, in which the design exists already."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from msgspec import structs

from earwitness.certificates.network import Ints, Mask, starts_of
from earwitness.certificates.problem import Costs, NamedCopy, Offer, Problem


@dataclass(frozen=True, eq=False)
class Extension:
    """A problem whose `kept` cables are free. They then come first among their link's copies."""

    original: Problem
    kept: Mask

    @cached_property
    def problem(self) -> Problem:
        """Its risk groups and safe links name the same copies, by their new numbers."""
        own, failures = self.original.offer, self.original.failures
        cables, costs = own.cables, own.listed_costs
        if costs is not None:  # on offer, each link's copies stand in the order of their costs
            costs = Costs(own.costs, costs.source, costs.name, costs.decimals)
        offer = Offer(
            own.network,
            own.parallel_links,
            costs,
            existing=tuple(own.network.named(cables.ends[self.kept])),
            existing_copies=cables.design(self.kept)[1] or (),
        )
        if offer.existing_copies:
            risks = (structs.replace(r, links=self._renumbered(r.links)) for r in failures.risks)
            safe_links = self._renumbered(failures.safe_links)
            failures = replace(failures, risks=tuple(risks), safe_links=safe_links)
        return replace(self.original, offer=offer, failures=failures)

    def extended(self, cables: Mask) -> Mask:
        """Cables of the original problem, as those of this one."""
        return cables[self._order]

    def restored(self, cables: Mask) -> Mask:
        """The reverse."""
        return cables[self._position]

    @cached_property
    def _order(self) -> Ints:
        """By cable of this problem: which it is in the original."""
        return np.lexsort((~self.kept, self.original.offer.cables.link))

    @cached_property
    def _position(self) -> Ints:
        return self._order.argsort()

    @cached_property
    def _first_cable(self) -> dict[frozenset[str], int]:
        """Of each link that has several."""
        network = self.original.network
        repeated = network.copies > 1
        links = map(frozenset, network.named(network.links[repeated]))
        return dict(zip(links, starts_of(network.copies)[repeated].tolist(), strict=True))

    def _renumbered(self, links: Sequence[NamedCopy]) -> tuple[NamedCopy, ...]:
        def number(first: int | None, copy: int | None) -> int | None:
            if first is None or copy is None:
                return copy
            return int(self._position[first + copy]) - first

        first_of = self._first_cable.get
        return tuple((u, v, number(first_of(frozenset((u, v))), copy)) for u, v, copy in links)
