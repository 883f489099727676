"""Which of a network's copies of a link another file means, by the attributes that both give."""

import re
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from earwitness.certificates.network import Ints, Link
from earwitness.certificates.problem import Costs
from earwitness.formats.attributes import Record
from earwitness.formats.costs.amounts import AmountError, amount_in
from earwitness.formats.costs.links import ListedCosts
from earwitness.formats.failures.names import outline
from earwitness.formats.link_list import LinkList
from earwitness.formats.phrases import condition_in, tidy
from earwitness.formats.source import Source
from earwitness.formats.values import text_in, truth_in

Traits = frozenset[tuple[str, Hashable]]  # a record's values, however each is spelled
_Fit = tuple[int, bool, bool, bool]  # of a link to a copy; a greater one is better
_NAME = re.compile(r"\d+[^\W\d]+|[^\W\d]+\d+")


class Match(NamedTuple):
    """What a listed link is in the network. Copies are numbered as in `Costs`."""

    link: Link
    record: Record  # its own attributes
    copy: int | None = None  # None if it agrees with no copy that is left
    agreed: frozenset[str] = frozenset()  # the attributes that both have, in lower case
    alike: Sequence[int] = ()  # the copies that are left over, and would have done as well


@dataclass(frozen=True)
class Telling:
    """The attributes that say what a copy fails with, in lower case. A blank in one says so too."""

    groups: frozenset[str] = frozenset()  # those that list risk groups
    safety: frozenset[str] = frozenset()

    @classmethod
    def of(cls, risk_by: Iterable[str], safe_where: Iterable[str]) -> "Telling":
        """From the names of attributes, and from conditions such as "buried=yes"."""
        groups = frozenset(tidy(name).casefold() for name in risk_by)
        return cls(groups, frozenset(condition_in(each)[0].casefold() for each in safe_where))

    @property
    def keys(self) -> frozenset[str]:
        """All of them."""
        return self.groups | self.safety

    def traits(self, record: Record, columns: Collection[str] | None = None) -> Traits:
        """Those of a record in a file with these `columns`; by default it has them all."""
        values = {str(key).casefold(): value for key, value in record.items() if text_in(value)}
        plain = {k: outline(v) if k in self.groups else _plain(v) for k, v in values.items()}
        plain = {key: value for key, value in plain.items() if value != frozenset()}
        present = self.keys if columns is None else self.keys & {c.casefold() for c in columns}
        return frozenset([*plain.items(), *((f"no {k}", True) for k in present - plain.keys())])

    def common(self, first: Record, second: Record) -> frozenset[str] | None:
        """The attributes that both have; None if they cannot be of one copy."""
        return _agreed(self.traits(first, ()), self.traits(second, ()))


@dataclass(frozen=True, eq=False)
class Copies:
    """The copies of a network's links: link by link, and with `costs` the cheapest first."""

    source: Source
    costs: Costs | None = None
    telling: Telling = field(default_factory=Telling)

    @cached_property
    def rows(self) -> Ints:
        """By copy: its row in the source's listing."""
        if isinstance(self.costs, ListedCosts):
            return self.costs.rows
        return self.source.listed.rows(self.source.network)

    def of(self, link: int) -> range:
        """Those of the link at this position, and none for -1."""
        first = self._first
        return range(first[link], first[link + 1]) if link >= 0 else range(0)

    def on_offer(self, links: Sequence[Link], existing: Sequence[Match]) -> list[list[Match]]:
        """For each link: its existing copies, and then those for sale."""
        built, taken = defaultdict(list), {match.copy for match in existing}
        for match in existing:
            built[match.link].append(match)
        positions = self.source.network.positions(links).tolist()
        return [
            [*built[link], *(Match(link, {}, n) for n in self.of(position) if n not in taken)]
            for link, position in zip(links, positions, strict=True)
        ]

    def cost(self, copy: int) -> int:
        """Without costs, each counts 1."""
        return 1 if self.costs is None else int(self.costs.values[copy])

    def lacks_cost(self, copy: int) -> bool:
        """Which only a copy that is never paid for may."""
        return isinstance(self.costs, ListedCosts) and bool(self.costs.is_missing[copy])

    def row(self, match: Match) -> int | None:
        """Its row in the source's listing, if it has one."""
        return None if match.copy is None else int(self.rows[match.copy])

    def records(self, matches: Sequence[Match]) -> list[Record]:
        """The attributes of each: those of its listed copy, and its own in place of them."""
        listed = self.source.records_at(list(map(self.row, matches))) if matches else []
        keys = set[str]().union(*listed) if any(match.record for match in matches) else set()
        return [_with(own, match.record, keys) for own, match in zip(listed, matches, strict=True)]

    def match(self, listed: LinkList, preferred: Collection[int] = ()) -> list[Match]:
        """Each of the listed links, as a different copy.

        A link is no copy from which it differs in any attribute. Of the others it is the one that
        it has most in common with; or else a `preferred` one, one with no cost, or the cheapest.
        """
        records = list(listed.attributes.records())
        found = [
            Match((min(e), max(e)), record) for e, record in zip(listed.links, records, strict=True)
        ]
        entries = defaultdict(list)
        for entry, link in enumerate(self.source.network.positions(listed.links).tolist()):
            if link >= 0:
                entries[link].append(entry)
        traits = self._traits(entries) if any(records) or self.telling.keys else {}
        for link, own in entries.items():
            wanting, offered = defaultdict(list), defaultdict(list)
            for entry in own:
                wanting[self.telling.traits(records[entry], listed.attributes.keys)].append(entry)
            for copy in self.of(link):
                kind = traits.get(copy, frozenset()), copy in preferred, self.lacks_cost(copy)
                offered[kind].append(copy)
            for entry, copy, agreed, alike in pair_off(
                wanting, offered, exact=not self.telling.keys
            ):
                found[entry] = found[entry]._replace(copy=copy, agreed=agreed, alike=alike)
        return found

    @cached_property
    def _first(self) -> list[int]:
        return [0, *np.cumsum(self.source.network.copies).tolist()]

    def _traits(self, links: Collection[int]) -> dict[int, Traits]:
        """Those of each copy of these links, but for what differs between a link's directions."""
        listing = self.source.listed
        link_of = listing.links(self.source.network)
        rows = np.flatnonzero(np.isin(link_of, list(links))).tolist()
        by_row = dict(
            zip(rows, map(self.telling.traits, self.source.records_at(rows)), strict=True)
        )
        traits = {c: by_row.pop(int(self.rows[c])) for link in links for c in self.of(link)}
        for row, way_back in by_row.items():
            copies = self.of(int(link_of[row]))
            differing = dict(way_back.difference(*map(traits.__getitem__, copies)))
            for copy in copies:
                traits[copy] = frozenset(t for t in traits[copy] if t[0] not in differing)
        return traits


def agree(first: Record, second: Record) -> bool:
    """Whether they could be of one copy."""
    return Telling().common(first, second) is not None


def pair_off(
    wanting: dict[Traits, list[int]],
    offered: dict[tuple[Traits, bool, bool], list[int]],
    *,
    exact: bool,
) -> Iterator[tuple[int, int, frozenset[str], Sequence[int]]]:
    """Give entries their copies, the best fits first. Those that are alike are taken together.

    Copies are `offered` by their traits and two preferences. If the fit is to be `exact`, a copy
    with no further attributes is the better one.
    """
    fits: dict[tuple[_Fit, Traits], list[tuple[int, frozenset[str]]]] = defaultdict(list)
    for own, kind in product(wanting, offered):
        traits, is_preferred, lacks_cost = kind
        if (agreed := _agreed(own, traits)) is not None:
            fit = len(agreed), is_preferred, lacks_cost, exact and bool(agreed) and own == traits
            fits[fit, own] += ((copy, agreed) for copy in offered[kind])
    taken: set[int] = set()
    for fit, own in sorted(fits, key=lambda key: key[0], reverse=True):
        free = sorted((copy, agreed) for copy, agreed in fits[fit, own] if copy not in taken)
        entries = wanting[own]
        wanting[own], alike = entries[len(free) :], [copy for copy, _ in free[len(entries) :]]
        for entry, (copy, agreed) in zip(entries, free, strict=False):
            taken.add(copy)
            yield entry, copy, agreed, alike


def _with(listed: Record, own: Record, keys: Collection[str]) -> Record:
    """Empty text stays unless it is among the `keys` of other links, so a file gets its column."""
    told = {k: v for k, v in own.items() if text_in(v) or (isinstance(v, str) and k not in keys)}
    return {**listed, **told} if told else listed


def _agreed(first: Traits, second: Traits) -> frozenset[str] | None:
    """The attributes that both have; None if they differ in one."""
    shared = dict(first).keys() & dict(second).keys()
    return frozenset(shared) if len(first & second) == len(shared) else None


def _plain(value: object) -> Hashable:
    """7, "7.0" and "7 km" are one value, and so are "yes" and True. "7A" is a name."""
    with suppress(AmountError):
        if not _NAME.fullmatch(text_in(value)) and (amount := amount_in(value)) is not None:
            return amount
    truth = truth_in(value)
    return text_in(value).casefold() if truth is None else truth
