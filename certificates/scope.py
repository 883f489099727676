"""What a problem may have beyond a requirement: costs, built or barred links, optional sites."""

import hashlib
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Literal, Self

import numpy as np
from msgspec import Meta, Struct, structs

from earwitness.certificates.errors import InputError
from earwitness.certificates.limits import MAX_DECIMALS, MAX_SITES, MAX_TOTAL_COST
from earwitness.certificates.network import Ints, Link, Mask, Network

Candidates = Literal["all"] | Annotated[int, Meta(ge=1, le=MAX_SITES)]
CostSource = Literal["attribute", "score", "distance", "function"]


class Pricing(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """Where the costs come from. They are integers: c stands for c / 10^decimals."""

    source: CostSource
    name: str | None  # of the attribute or the score
    decimals: Annotated[int, Meta(ge=0, le=MAX_DECIMALS)]
    rounded: bool  # whether some cost had more decimals than that
    digest: str

    @property
    def content(self) -> tuple[int, bool, str]:
        """What two sources have in common if they give the same costs."""
        return self.decimals, self.rounded, self.digest


class Scope(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """The part of a problem that takes certificate format 2."""

    costs: Pricing | None = None  # without, a new link costs 1
    candidates: Candidates | None = None  # how the links were made from a list of sites
    existing: tuple[Link, ...] = ()
    forbidden: tuple[Link, ...] = ()
    optional_sites: bool = False
    connect: tuple[str, ...] = ()

    @property
    def priced(self) -> bool:
        """Whether it takes more than to count the links of a design that spans the network."""
        return self.costs is not None or bool(self.existing) or self.optional_sites

    def amount(self, cost: int) -> int | float:
        """A cost in the unit of its source. A float prints as the exact decimal."""
        return cost / 10**self.costs.decimals if self.costs and self.costs.decimals else cost


@dataclass(frozen=True, eq=False)
class Costs:
    """The cost of each copy of each link of a network: link by link, the cheapest copy first."""

    values: Ints
    source: CostSource
    name: str | None = None
    decimals: int = 0
    rounded: bool = False

    @cached_property
    def pricing(self) -> Pricing:
        """What a certificate says of them."""
        numbers = np.append(self.decimals, self.values).astype("<u8")
        return Pricing(
            source=self.source,
            name=self.name,
            decimals=self.decimals,
            rounded=self.rounded,
            digest=f"sha256:{hashlib.sha256(numbers.tobytes()).hexdigest()}",
        )


@dataclass(frozen=True, eq=False)
class Offer:
    """The links that a design may keep, and their costs. Of a link it keeps the cheapest copies."""

    scope: Scope
    listed: Network  # as it was given
    given: Costs | None  # for `listed`
    network: Network  # with the existing links and their sites, and without the forbidden links
    built: Ints  # by link of `network`: its existing copies
    costs: Ints  # as in `Costs`, for `network`; an existing copy costs 0

    @classmethod
    def of(
        cls, listed: Network, scope: Scope, costs: Costs | None, parallel_links: bool
    ) -> Self | None:
        """A network with a scope and its costs; None if they change nothing.

        Raises `InputError` if they do not fit.
        """
        scope = structs.replace(scope, costs=costs and costs.pricing)
        if scope == Scope():
            return None
        _check(listed, scope, parallel_links)
        values = np.ones(int(listed.copies.sum()), np.int64) if costs is None else costs.values
        if len(values) != listed.copies.sum() or values.min(initial=0) < 0:
            raise InputError("each link needs a cost that is not negative")
        if sum(values.tolist()) >= MAX_TOTAL_COST:
            raise InputError("the costs have more than 15 digits together; use a larger unit")
        allowed = listed.copies_in(scope.forbidden) == 0
        network = _with_existing(listed, allowed, scope.existing)
        built = network.copies_in(scope.existing)
        # Existing copies come first. Any that the network lists take the place of its cheapest.
        place = np.array([network.number[name] for name in listed.sites], dtype=np.int64)
        position = network.find(place[listed.links[allowed]])
        own = np.zeros(int(network.copies.sum()), dtype=np.int64)
        own[_runs(_starts(network.copies)[position], listed.copies[allowed])] = values[
            allowed.repeat(listed.copies)
        ]
        own[_runs(_starts(network.copies), built)] = 0
        return cls(scope, listed, costs, network, built, own)

    @cached_property
    def first(self) -> Ints:
        """By link: the position in `costs` of its cheapest copy."""
        return _starts(self.network.copies)

    def cost_of(self, kept: Ints) -> int:
        """The cost of so many copies of each link."""
        return int(self.costs[_runs(self.first, kept)].sum())


def unpriced(listed: Network, scope: Scope, parallel_links: bool) -> Ints:
    """By link: how many of its copies need no cost, since they exist or are forbidden."""
    built = listed.copies_in(scope.existing)
    whole = (listed.copies_in(scope.forbidden) > 0) | ((built > 0) & (not parallel_links))
    return np.where(whole, listed.copies, built)


def _check(listed: Network, scope: Scope, parallel_links: bool) -> None:
    existing = Counter(map(frozenset, scope.existing))
    for u, v in scope.existing:
        if u == v:
            raise InputError(f"an existing link joins {u!r} to itself")
        if existing[frozenset((u, v))] > 1 and not parallel_links:
            raise InputError(f"the existing link between {u!r} and {v!r} is repeated")
    foreign = listed.positions(scope.forbidden) < 0
    for (u, v), unknown in zip(scope.forbidden, foreign.tolist(), strict=True):
        if frozenset((u, v)) in existing:
            raise InputError(f"the link between {u!r} and {v!r} is both existing and forbidden")
        if unknown:
            raise InputError(f"the network has no link between {u!r} and {v!r} to forbid")
    if scope.connect and not scope.optional_sites:
        raise InputError("sites to connect are listed, but no site is optional")


def _with_existing(listed: Network, allowed: Mask, existing: tuple[Link, ...]) -> Network:
    """The allowed links, and those existing copies that are not among them."""
    if not existing:
        return Network(listed.sites, listed.links[allowed], listed.copies[allowed])
    number = dict(listed.number)
    ends = [number.setdefault(name, len(number)) for link in existing for name in link]
    pairs, counts = np.unique(np.sort(np.reshape(ends, (-1, 2))), axis=0, return_counts=True)
    known = (pairs < len(listed.sites)).all(axis=1)
    position = listed.find(pairs[known])
    counts[known] -= np.append(listed.copies, 0)[position]
    own = listed.links[allowed].repeat(listed.copies[allowed], axis=0)
    return Network.build(list(number), np.vstack([own, pairs.repeat(counts.clip(0), axis=0)]))


def _starts(counts: Ints) -> Ints:
    return np.cumsum(counts) - counts


def _runs(starts: Ints, counts: Ints) -> Ints:
    """For each start, so many consecutive positions from it."""
    positions: Ints = (starts - _starts(counts)).repeat(counts) + np.arange(counts.sum())
    return positions
