"""What is asked: of a whole network, and of one of its blocks."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Literal, Self

import numpy as np
from msgspec import Meta, Struct

from earwitness.certificates.errors import InputError
from earwitness.certificates.limits import MAX_LINKS
from earwitness.certificates.network import Ints, Mask, Network
from earwitness.certificates.scope import Costs, Offer, Scope

Survive = Literal["link", "site"]
FAILURES: tuple[Survive, ...] = ("link", "site")
Paths = Annotated[int, Meta(ge=1, le=MAX_LINKS)]


class Requirement(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """The pairs that need disjoint paths: the union of three forms.

    `all_pairs` with `where_possible` is the default requirement: whatever is protected today.
    """

    all_pairs: bool = False
    critical: tuple[str, ...] = ()
    paths: Paths = 2  # between all pairs, or between critical sites
    pairs: tuple[tuple[str, str, Paths], ...] = ()
    where_possible: bool = False
    parallel_links: bool = False


DEFAULT_REQUIREMENT = Requirement(all_pairs=True, where_possible=True)


@dataclass(frozen=True, eq=False)
class Problem:
    """A network, a failure model and a requirement whose sites all belong to the network."""

    network: Network
    survive: Survive = "link"
    requirement: Requirement = DEFAULT_REQUIREMENT
    offer: Offer | None = None  # whose `network` this one is

    def __post_init__(self) -> None:
        for name in self._named():
            if name not in self.network.number:
                raise InputError(f"the requirement names {name!r}, which is not in the network")
        for first, second, _ in self.requirement.pairs:
            if first == second:
                raise InputError(f"the requirement pairs {first!r} with itself")
        if self.scope.priced and self.most_paths > 2:
            raise InputError("costs, existing links and optional sites work with up to 2 paths")

    @classmethod
    def of(
        cls,
        listed: Network,
        survive: Survive,
        requirement: Requirement,
        scope: Scope,
        costs: Costs | None,
    ) -> Self:
        """The problem on a network as it was listed. Raises `InputError` if they do not fit."""
        offer = Offer.of(listed, scope, costs, requirement.parallel_links)
        return cls(listed if offer is None else offer.network, survive, requirement, offer)

    @property
    def scope(self) -> Scope:
        """The costs, the existing and forbidden links, and the optional sites, if any."""
        return Scope() if self.offer is None else self.offer.scope

    @property
    def costs(self) -> Costs | None:
        """The costs that were given, for the network as it was listed."""
        return None if self.offer is None else self.offer.given

    @cached_property
    def required(self) -> Mask:
        """The sites of which every two are connected in a design, if they are in the network."""
        everywhere = self.requirement.all_pairs or not self.scope.optional_sites
        required = np.full(len(self.network.sites), everywhere)
        required[[self.network.number[name] for name in self._named()]] = True
        return required

    def cost_of(self, kept: Ints) -> int:
        """What is minimised, for so many copies of each link."""
        return int(kept.sum()) if self.offer is None else self.offer.cost_of(kept)

    def _named(self) -> Iterator[str]:
        yield from self.requirement.critical
        yield from (end for pair in self.requirement.pairs for end in pair[:2])
        yield from self.scope.connect

    @cached_property
    def critical(self) -> Sequence[int]:
        """The sites of which every two need `requirement.paths` paths, in ascending order."""
        if self.requirement.all_pairs:
            return range(len(self.network.sites))
        return sorted({self.network.number[name] for name in self.requirement.critical})

    @cached_property
    def pairs(self) -> dict[tuple[int, int], int]:
        """The paths that each listed pair (u, v), u < v, needs."""
        needs: dict[tuple[int, int], int] = {}
        for first, second, paths in self.requirement.pairs:
            u, v = sorted((self.network.number[first], self.network.number[second]))
            needs[u, v] = max(paths, needs.get((u, v), 0))
        return needs

    @cached_property
    def demands(self) -> list[tuple[Sequence[int], int]]:
        """The requirement as groups of sites, each with the paths between every two of them."""
        groups: list[tuple[Sequence[int], int]] = list(self.pairs.items())
        if len(self.critical) > 1:
            groups.insert(0, (self.critical, self.requirement.paths))
        return groups

    @cached_property
    def most_paths(self) -> int:
        """The largest number of paths that any pair is asked to have."""
        return max((paths for _, paths in self.demands), default=1)

    def asked(self, u: int, v: int) -> int:
        """The paths that the requirement asks between two sites; 0 if it does not name them."""
        listed = self.pairs.get((min(u, v), max(u, v)), 0)
        if u != v and u in self._critical_set and v in self._critical_set:
            return max(listed, self.requirement.paths)
        return listed

    @cached_property
    def _critical_set(self) -> frozenset[int]:
        return frozenset(self.critical)

    @property
    def copies_protect(self) -> bool:
        """Whether two copies of a link are two paths."""
        return self.requirement.parallel_links and self.survive == "link"


@dataclass(frozen=True, eq=False)
class Block:
    """A 2-connected part of the network with a protected pair, as a problem of its own.

    Its sites are numbered from 0 in the order of their names. Every two sites of one group are
    protected. Under link failure the groups are disjoint; under site failure they may overlap.
    """

    size: int
    links: Ints  # as in `Network`
    groups: Sequence[Sequence[int]]  # each with two sites or more, in ascending order
    survive: Survive

    @cached_property
    def terminal(self) -> Mask:
        """Which sites have requirement 2."""
        terminal = np.zeros(self.size, dtype=np.bool_)
        terminal[[site for group in self.groups for site in group]] = True
        return terminal


@dataclass(frozen=True, eq=False)
class PricedBlock(Block):
    """A block of a priced problem through which sites must be connected. It may have no group.

    Where two copies of a link are two paths, `links` repeats it for its second cheapest copy.
    """

    costs: Ints  # by link
    required: Mask  # the sites that a design connects inside the block; two or more
