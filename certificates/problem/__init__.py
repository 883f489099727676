"""A problem has four parts: the offer, the failures, the demands and the objective.

Other packages import the parts from here.
"""

import zlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from earwitness.certificates.errors import InputError
from earwitness.certificates.limits import MAX_TOTAL_COST
from earwitness.certificates.network import Ints, Mask, Network, frozen
from earwitness.certificates.problem.cables import Cables, NamedCopy
from earwitness.certificates.problem.costs import CostRecord, Costs, CostSource
from earwitness.certificates.problem.demands import DEFAULT_DEMANDS, Demands
from earwitness.certificates.problem.failures import (
    FAILURES,
    LINK_FAILURE,
    MODELS,
    SITE_FAILURE,
    Failures,
    Risk,
    Survive,
)
from earwitness.certificates.problem.objective import LEAST_COST, Objective, SiteValues
from earwitness.certificates.problem.offer import Candidates, Offer
from earwitness.certificates.problem.unit import Unit


class Members(NamedTuple):
    """Cables and sites by their numbers, each once and in ascending order."""

    cables: tuple[int, ...]
    sites: tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Problem:
    """Minimise the objective over the offer, such that the demands are met after any failure.

    Solvers, rules and hints all see it, so nothing in it can be written to. Raises `InputError` if
    the parts do not fit.
    """

    offer: Offer
    failures: Failures = LINK_FAILURE
    demands: Demands = DEFAULT_DEMANDS
    objective: Objective = LEAST_COST

    def __post_init__(self) -> None:
        named = chain(self.demands.named(), self.demands.sources, self.failures.named_sites())
        for name in named:
            if name not in self.network.number:
                raise InputError(f"the requirement names {name!r}, which is not in the network")
        if self.most_paths > 2 and self.failures.risks:
            raise InputError(f"risk groups work with up to 2 paths, not {self.most_paths}")
        if self.most_paths > 2 and self.demands.except_unavoidable:
            raise InputError(
                f"--except-unavoidable works with up to 2 paths, not {self.most_paths}; "
                "--where-possible takes any number"
            )
        if self.objective.gives_up:
            self._check_objective()
        _ = self.risks, self.safe  # which refuse a link that is not on offer
        self.__dict__["_as_made"] = self._content()

    def is_intact(self) -> bool:
        """Whether it is as it was made. Some of numpy writes even to an array that is read-only."""
        return bool(self.__dict__["_as_made"] == self._content())

    def _check_objective(self) -> None:
        what = "a penalty" if self.objective.budget is None else "a budget"
        if not self.sources:
            raise InputError(
                f"with {what}, sites give up their path to a source, and no source is named; "
                "give --sources or --sources-where, for which one hub will do"
            )
        if self.most_paths > 2:
            raise InputError(f"{what} works with up to 2 paths, not {self.most_paths}")
        values = self.objective.site_values
        listed = [] if values is None else [site for site, _ in values.values]
        if len(set(listed)) < len(listed) or not set(listed) <= set(self.demands.supply):
            raise InputError("only a site to supply has a weight or a penalty, and only one")
        if self.rate * sum(self.offer.costs.tolist()) + sum(self.worth.values()) >= MAX_TOTAL_COST:
            what = "the costs and penalties" if self.rate else "the weights"
            raise InputError(f"{what} have more than 15 digits together; use a larger unit")

    def _content(self) -> list[object]:
        """All that the claim is made from, with a checksum in place of each array."""
        offer, costs = self.offer, self.offer.listed_costs
        content: list[object] = [*vars(self.failures).values(), *vars(self.demands).values()]
        content += offer.parallel_links, offer.existing, offer.forbidden
        content += self.risks, self.safe, self.objective, self.limit, self.rate, dict(self.stakes)
        arrays: list[Ints | Mask] = [offer.built, offer.costs, self.required]
        if costs is not None:
            content.append(costs.decimals)
            arrays.append(costs.values)
        for network in dict.fromkeys([offer.listed, offer.network]):
            content.append(network.sites)
            arrays += network.links, network.copies
        return [*content, *map(_checksum, arrays)]

    @property
    def unit(self) -> Unit:
        """That of the objective."""
        own, values = self.offer.unit, self.objective.site_values
        if self.objective.budget is not None:
            return Unit("sites") if values is None else Unit("weight", values.decimals)
        if values is not None:
            return Unit("cost and penalties", max(own.decimals, values.decimals))
        return own

    @property
    def rate(self) -> int:
        """What a cost of 1 adds to the objective, each in its own unit."""
        if self.objective.budget is not None:
            return 0
        return int(10 ** (self.unit.decimals - self.offer.unit.decimals))

    @property
    def limit(self) -> int | None:
        """The budget in the unit of the costs, down to what a design can cost at all."""
        if self.objective.budget is None:
            return None
        budget = Fraction(self.objective.budget) * 10**self.offer.unit.decimals
        return min(int(budget), int(self.offer.cables.costs.sum()))

    @cached_property
    def worth(self) -> Mapping[int, int]:
        """By site to supply: its weight or its penalty, in the unit of the objective."""
        if (values := self.objective.site_values) is None:
            return dict.fromkeys(self.supply, 1)
        listed, scale = dict(values.values), 10 ** (self.unit.decimals - values.decimals)
        return {site: scale * listed.get(self.network.sites[site], 0) for site in self.supply}

    @cached_property
    def stakes(self) -> Mapping[int, int]:
        """Likewise for those that may be given up. No critical site is, and no end of a pair."""
        if not self.objective.gives_up:
            return {}
        kept = {*self.critical, *chain.from_iterable(self.pairs)}
        return {site: worth for site, worth in self.worth.items() if site not in kept}

    def without(self, given_up: Iterable[str]) -> "Problem":
        """What a design must still meet once these sites are given up, at the least cost."""
        if not self.objective.gives_up:
            return self
        gone = set(given_up)
        supply = tuple(site for site in self.demands.supply if site not in gone)
        return Problem(self.offer, self.failures, replace(self.demands, supply=supply))

    @property
    def firm(self) -> "Problem":
        """That which cannot be given up."""
        return self.without(self.network.sites[site] for site in self.stakes)

    @property
    def network(self) -> Network:
        """The links on offer."""
        return self.offer.network

    @property
    def priced(self) -> bool:
        """Whether it takes more than to count the links of a design that spans the network."""
        return self.unit != Unit("links") or self.demands.optional_sites

    @property
    def is_plain(self) -> bool:
        """Whether links and sites fail one by one, between pairs, and none is safe or excused."""
        return self.failures.is_plain and self.demands.is_plain

    @property
    def copies_protect(self) -> bool:
        """Whether two copies of a link are two paths."""
        return self.offer.parallel_links and not self.failures.copies_fail_together

    @cached_property
    def required(self) -> Mask:
        """The sites of which every two are connected in a design, if they are in the network."""
        everywhere = self.demands.all_pairs or not self.demands.optional_sites
        required = np.full(len(self.network.sites), everywhere)
        required[[self.network.number[name] for name in self.demands.named()]] = True
        return frozen(required)

    @cached_property
    def critical(self) -> Sequence[int]:
        """The sites of which every two need `demands.paths` paths, in ascending order."""
        if self.demands.all_pairs:
            return range(len(self.network.sites))
        return sorted({self.network.number[name] for name in self.demands.critical})

    @cached_property
    def sources(self) -> tuple[int, ...]:
        """In ascending order."""
        return self._numbers(self.demands.sources)

    @cached_property
    def supply(self) -> tuple[int, ...]:
        """The sites that need `demands.paths` paths to the sources, and are none themselves."""
        return self._numbers(set(self.demands.supply).difference(self.demands.sources))

    @cached_property
    def risks(self) -> tuple[Members, ...]:
        """What each of `failures.risks` holds."""
        risks = self.failures.risks
        if not risks:
            return ()
        cables, named_by = self.offer.cables.find([link for risk in risks for link in risk.links])
        first_names = np.cumsum([0, *(len(risk.links) for risk in risks)])
        spans = pairwise(np.searchsorted(named_by, first_names).tolist())
        return tuple(
            Members(tuple(sorted(set(cables[start:end].tolist()))), self._numbers(risk.sites))
            for risk, (start, end) in zip(risks, spans, strict=True)
        )

    @cached_property
    def safe(self) -> Members:
        """What never fails by itself."""
        links = self.failures.safe_links
        cables = np.unique(self.offer.cables.find(links)[0]).tolist() if links else []
        return Members(tuple(cables), self._numbers(self.failures.safe_sites))

    @cached_property
    def pairs(self) -> dict[tuple[int, int], int]:
        """The paths that each listed pair (u, v), u < v, needs."""
        needs: dict[tuple[int, int], int] = {}
        for first, second, paths in self.demands.pairs:
            u, v = sorted((self.network.number[first], self.network.number[second]))
            needs[u, v] = max(paths, needs.get((u, v), 0))
        return needs

    @cached_property
    def groups(self) -> list[tuple[Sequence[int], int]]:
        """The requirement as groups of sites, each with the paths between every two of them."""
        groups: list[tuple[Sequence[int], int]] = list(self.pairs.items())
        if len(self.critical) > 1:
            groups.insert(0, (self.critical, self.demands.paths))
        return groups

    @cached_property
    def most_paths(self) -> int:
        """The largest number of paths that any demand is asked to have."""
        to_sources = self.demands.paths if self.supply else 1
        return max([to_sources, *(paths for _, paths in self.groups)])

    def asked(self, u: int, v: int | None) -> int:
        """The paths that are asked from one site to another, or with None to the sources; or 0."""
        if v is None:
            return self.demands.paths if u in self._supply_set else 0
        listed = self.pairs.get((min(u, v), max(u, v)), 0)
        if u != v and u in self._critical_set and v in self._critical_set:
            return max(listed, self.demands.paths)
        return listed

    @cached_property
    def _critical_set(self) -> frozenset[int]:
        return frozenset(self.critical)

    @cached_property
    def _supply_set(self) -> frozenset[int]:
        return frozenset(self.supply)

    def _numbers(self, names: Iterable[str]) -> tuple[int, ...]:
        return tuple(sorted({self.network.number[name] for name in names}))


def _checksum(array: Ints | Mask) -> tuple[object, ...]:
    held = array[:1] if array.strides == (0,) else array  # one value may stand for all
    return array.shape, array.dtype, zlib.crc32(np.ascontiguousarray(held).data)
