"""Between a design's links in a file, with their attributes, and the copies that a problem counts.

Most copies of a link differ only in cost, and a design keeps the first. Where they differ in risk
groups or safety, it matters which it keeps.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from earwitness.certificates.certificate import Design
from earwitness.certificates.errors import InputError
from earwitness.certificates.network import Link, Mask
from earwitness.certificates.problem import Problem
from earwitness.certificates.stored import StoredProblem
from earwitness.checkers.rules.feasibility import cables_on_offer
from earwitness.formats.link_list import LinkList, Stated
from earwitness.formats.phrases import WARNING, count, shown_link
from earwitness.formats.shaping.copies import Copies, Match, Traits, pair_off
from earwitness.jobs.links import dearer_copy, design_in
from earwitness.jobs.offering import IDENTIFIERS, existing_in
from earwitness.jobs.request import Request
from earwitness.jobs.unheeded import design_warnings
from earwitness.jobs.unlike import Copy, Exposure, stated_exposures, unlike_in

Numbers = tuple[int, ...] | None  # as in `Certificate.design_copies`

_SAY_WHICH = "list the design with the network's attributes, or with an id"
_GIVE_FLAGS = "give the flags that the certificate was made with, such as --risk-by"


@dataclass(frozen=True)
class Chosen:
    """A listed design as `verify_design` takes it. The existing links are in it, listed or not."""

    links: tuple[Link, ...]
    copies: Numbers = None
    doubtful: Sequence[Link] = ()  # where the list leaves open which copy, and the worst was taken

    def cables(self, problem: Problem) -> Mask:
        """Those that it keeps, as far as they are on offer."""
        return cables_on_offer(problem, self.links, self.copies)


@dataclass(frozen=True, eq=False)
class Designs:
    """The designs of a request's own problem, or of the one that its certificate states."""

    request: Request
    problem: Problem

    @cached_property
    def existing(self) -> Sequence[Match]:
        """Which copy each existing link is."""
        if not self.problem.offer.existing:
            return []
        if self.request.has_own_problem:
            return self.request.existing
        return existing_in(self.request.source, self.problem.offer)

    @property
    def advice(self) -> str:
        """For a list that leaves open which copy it means."""
        return _SAY_WHICH if self.request.has_own_problem else _GIVE_FLAGS

    def read(self, design: LinkList) -> Chosen:
        """Each listed link as the copy that its attributes fit, and never as a safer one.

        Raises `InputError` if that cannot be told.
        """
        request, telling = self.request, self._copies.telling
        request.problem_notes.extend(design_warnings(request, self.problem, design, telling))
        if not self._unlike:
            return Chosen(design_in(self.problem, design, self.existing))
        ends = [(min(link), max(link)) for link in design.links]
        is_unlike = np.array([link in self._unlike for link in ends], dtype=np.bool_)
        existing = [match for match in self.existing if match.link not in self._unlike]
        usual = Counter(design_in(self.problem, design.only(~is_unlike), existing))
        numbers = {link: list(range(times)) for link, times in usual.items()}
        doubtful = []
        for link, (wanted, offered) in self._traits(design.only(is_unlike)).items():
            numbers[link], is_sure = self._matched(link, wanted, offered)
            doubtful += [] if is_sure else [link]
        if doubtful:
            self.request.problem_notes.append(
                f"{WARNING}the design does not say which copy it keeps of "
                f"{count(len(doubtful), 'link')}, such as {shown_link(doubtful[0])}, so the most "
                f"exposed is taken; {self.advice}"
            )
        links = tuple(link for link in sorted(numbers) for _ in numbers[link])
        named = tuple(number for link in sorted(numbers) for number in numbers[link])
        is_usual = all(own == list(range(len(own))) for own in numbers.values())
        return Chosen(links, None if is_usual else named, doubtful)

    def bought(self, design: Design, copies: Numbers) -> list[Match]:
        """The new copies that a design keeps where it matters which, for whatever writes it."""
        telling, keys = self._copies.telling.keys, self._copies.source.listed.attributes.keys
        blanks = {key: "" for key in sorted(keys) if key.casefold() in telling}  # which say "none"
        return [
            copy.match._replace(record={**blanks, **copy.match.record})
            for _, copy in self._kept(design, copies)
            if not copy.exists
        ]

    def exposures(self, design: Design, copies: Numbers) -> Counter[tuple[Link, int, Exposure]]:
        """What two designs with the same links have in common if they keep the same copies."""
        return Counter(
            (link, copy.cost, copy.exposure) for link, copy in self._kept(design, copies)
        )

    def dearer_copy(self, design: LinkList) -> Link | None:
        """A link of which the design names dearer copies than those that it is charged."""
        if self._unlike:
            is_usual = [(min(link), max(link)) not in self._unlike for link in design.links]
            design = design.only(np.array(is_usual, dtype=np.bool_))
        return dearer_copy(self._copies, design, self.existing)

    @cached_property
    def _copies(self) -> Copies:
        request = self.request
        return (
            request.copies
            if self.request.has_own_problem
            else Copies(request.source, self.problem.offer.listed_costs)
        )

    @cached_property
    def _unlike(self) -> Mapping[Link, Sequence[Copy]]:
        if self.request.has_own_problem:
            return self.request.unlike
        return unlike_in(self.problem, self._copies, self.existing)

    def _kept(self, design: Design, copies: Numbers) -> Iterator[tuple[Link, Copy]]:
        seen = Counter[Link]()
        for place, ends in enumerate(design if self._unlike else ()):
            link = min(ends), max(ends)
            number = seen[link] if copies is None else copies[place]
            seen[link] += 1
            for copy in self._unlike.get(link, ())[number : number + 1]:
                yield link, copy

    def _traits(self, design: LinkList) -> dict[Link, tuple[list[Traits], list[Traits]]]:
        """For each link whose copies differ: the traits of the listed ones, and of the offered."""
        telling, unlike = self._copies.telling, self._unlike
        traits: dict[Link, tuple[list[Traits], list[Traits]]] = {link: ([], []) for link in unlike}
        for ends, record in zip(design.links, design.attributes.records(), strict=True):
            traits[min(ends), max(ends)][0].append(telling.traits(record, design.attributes.keys))
        if design.stated is not None:
            return self._as_stated(design.stated, {link: len(traits[link][0]) for link in unlike})
        copies = [copy for own in unlike.values() for copy in own]
        records = self._copies.records([copy.match for copy in copies])
        for copy, record in zip(copies, records, strict=True):
            marked = {**record, "new": not copy.exists} if self.existing else record  # as written
            own = telling.traits(marked)
            # A row that names a group is not of a copy that is in none.
            in_none = {(key, None) for key in telling.groups - dict(own).keys()}
            traits[copy.match.link][1].append(own | in_none)
        return traits

    def _as_stated(
        self, stated: Stated, kept: Mapping[Link, int]
    ) -> dict[Link, tuple[list[Traits], list[Traits]]]:
        """A certificate numbers copies by its own costs and groups, which need not be these."""
        own, theirs = StoredProblem.of(self.problem).scope, stated.scope
        is_priced_alike = (
            stated.network in map(self.problem.offer.listed.digest, (True, False))
            and (own.costs and own.costs.content) == (theirs.costs and theirs.costs.content)
            and (own.existing, own.existing_copies) == (theirs.existing, theirs.existing_copies)
        )
        here, there = (
            stated_exposures(scope.risks or (), scope.safe_links or ()) for scope in (own, theirs)
        )
        traits: dict[Link, tuple[list[Traits], list[Traits]]] = {}
        for link, copies in self._unlike.items():
            mine, other = (
                [each.get((link, n), Exposure()) for n in range(len(copies))]
                for each in (here, there)
            )
            prices = [(copy.exists, copy.cost) if is_priced_alike else None for copy in copies]
            if Counter(mine) != Counter(other):
                mine = other = [Exposure()] * len(copies)
            offered, named = (list(map(_described, prices, each)) for each in (mine, other))
            numbers = range(kept[link]) if stated.copies is None else stated.copies.get(link, ())
            traits[link] = [named[n] if n < len(named) else frozenset() for n in numbers], offered
        return traits

    def _matched(
        self, link: Link, wanted: Sequence[Traits], offered: Sequence[Traits]
    ) -> tuple[list[int], bool]:
        """The copies that are kept of one link, and whether no others could have been meant."""
        copies = self._unlike[link]
        # Of copies that fit as well, `pair_off` takes the first: here, the most exposed.
        order = sorted(range(len(copies)), key=lambda n: copies[n].exposure.rank(), reverse=True)
        telling = self._copies.telling.keys
        essential = {*telling, *(f"no {key}" for key in telling), *IDENTIFIERS, "new"}
        left, rivals = dict(enumerate(wanted)), dict[int, list[int]]()
        for _ in range(2):  # the second time, a vendor's own prices and the like do not count
            wanting, free = defaultdict(list), defaultdict(list)
            for entry, traits in left.items():
                wanting[traits].append(entry)
            for place, number in enumerate(order):
                if number not in rivals:
                    free[offered[number], copies[number].exists, False].append(place)
            for entry, place, _keys, alike in pair_off(wanting, free, exact=False):
                rivals[order[place]] = [order[other] for other in alike]
                del left[entry]
            left = {e: frozenset(t for t in own if t[0] in essential) for e, own in left.items()}
        kept = {*rivals, *(number for number, copy in enumerate(copies) if copy.exists)}
        doubts = [
            (copies[number].exposure, copies[other].exposure)
            for number, others in rivals.items()
            for other in others
            if other not in kept
        ]
        name = f"the design's link {shown_link(link)}"
        if left and len(rivals) < len(copies):
            raise InputError(f"{name} has attributes that fit none of the copies on offer")
        if not all(taken.covers(other) for taken, other in doubts):
            several = "any of several copies that are in different risk groups"
            raise InputError(f"{name} could be {several}; {self.advice}")
        surplus = range(len(copies), len(copies) + len(left))  # which the checker rejects
        return [*sorted(kept), *surplus], all(taken == other for taken, other in doubts)


def _described(price: tuple[bool, int] | None, exposure: Exposure) -> Traits:
    return frozenset([("price", price), ("exposure", exposure)])
