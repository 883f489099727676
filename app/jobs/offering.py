"""From a request's links and costs to an offer, in which each existing link is the right copy."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import NamedTuple

from earwitness.certificates.errors import InputError
from earwitness.certificates.problem import Costs, Offer
from earwitness.formats.link_list import LinkList
from earwitness.formats.phrases import WARNING, count, shown_link, some
from earwitness.formats.shaping.copies import Copies, Match, Telling
from earwitness.formats.source import Source
from earwitness.jobs.links import forbidden_in, in_order, new_sites

IDENTIFIERS = {"id", "key", "name", "label"}


class Offered(NamedTuple):
    """An offer, and what its links are in the files."""

    offer: Offer
    copies: Copies
    built: list[Match]  # for each of the offer's existing links
    listed: list[Match]  # for each link that the option `existing` lists


@dataclass(frozen=True, eq=False)
class Offering:
    """What a user says of the links. Remarks are appended to `notes`."""

    source: Source
    existing: LinkList
    marked: LinkList  # the network's own links that are built, by their attributes
    forbid: LinkList
    parallel_links: bool
    copies_protect: bool  # whether a second copy of a link can be of use
    telling: Telling
    lists_existing: bool  # whether the files of the existing links are among the network's
    notes: list[str]

    def offer(self, costs_for: Callable[[Offer], Costs | None]) -> Offered:
        """The offer, and what each of its existing links is."""
        source, existing = self.source, [*self.existing.links, *self.marked.links]
        if sites := new_sites(source, existing):
            added = f"{count(len(sites), 'site')} to the network: {some(sites)}"
            unlinked = "; --candidates makes no link to those" if source.candidates else ""
            self.notes.append(f"the existing links add {added}{unlinked}")
        offer = Offer(
            source.network,
            self.parallel_links,
            candidates=source.candidates,
            existing=tuple(in_order(existing, repeats=self.parallel_links)),
            forbidden=tuple(forbidden_in(source, self.forbid.links, self.notes)),
        )
        copies = Copies(source, costs_for(offer), self.telling)
        self.notes.extend(self._on_forbidden(copies))
        built, listed = self._built(copies) if existing else ([], [])
        offer = replace(offer, listed_costs=copies.costs, existing=tuple(m.link for m in built))
        if self.copies_protect and built:
            _refuse_unpriced(copies, built)
            offer = replace(offer, existing_copies=_ranks(copies, built))
        return Offered(offer, copies, built, listed)

    def _built(self, copies: Copies) -> tuple[list[Match], list[Match]]:
        """In the order of their ends, where one that is marked too counts once; and as listed."""
        marked = copies.match(self.marked) if self.marked.links else []
        known = {match.copy for match in marked if match.copy is not None}
        rows = copies.match(self.existing, preferred=known)
        listed = [m for m in rows if m.copy not in known and m.link[0] != m.link[1]]
        self.notes.extend(self._on_existing(copies, listed))
        built = sorted(chain(marked, listed), key=lambda match: match.link)
        if self.parallel_links:
            return built, rows
        return list({match.link: match for match in reversed(built)}.values())[::-1], rows

    def _on_existing(self, copies: Copies, listed: Sequence[Match]) -> Iterator[str]:
        """Whether an existing link is a listed one decides if a second cable can be bought."""
        found = self.source.network.positions([match.link for match in listed]) >= 0
        shared = [match for match, is_listed in zip(listed, found, strict=True) if is_listed]
        if not self.parallel_links and (others := [m for m in shared if m.copy is None]):
            yield (
                f"the network lists another link beside {_some(others)}; it is not used, unless "
                "--parallel-links counts both"
            )
        if not self.copies_protect or self.lists_existing:
            return
        same = [match for match in shared if match.copy is not None]
        if doubtful := [match for match in same if not _is_sure(copies, match)]:
            yield (
                f"{WARNING}nothing tells {_some(doubtful)} from what the network lists between the "
                "same sites, so each is taken for the cheapest such copy; if that is a second "
                "cable, give both files the cost or an id, or --add the existing links too, or "
                "mark them in one file for --existing-where"
            )
        elif same:
            yield f"the network lists {_some(same)} too, by the attributes that both files give"

    def _on_forbidden(self, copies: Copies) -> Iterator[str]:
        network = self.source.network
        repeated = network.copies_between(self.forbid.links) > 1
        if not self.forbid.attributes.keys or not repeated.any():
            return
        matches = [m for m in copies.match(self.forbid.only(repeated)) if m.copy is not None]
        named = {copy for match in matches for copy in (match.copy, *match.alike)}
        positions = network.positions([match.link for match in matches]).tolist()
        for match, link in zip(matches, positions, strict=True):
            if not named.issuperset(copies.of(link)):
                link_name = shown_link(match.link)
                yield (
                    f"{WARNING}every copy of a forbidden link is barred, though its attributes fit "
                    f"only some, as for {link_name}; --links-where leaves out single copies"
                )
                return


def existing_in(source: Source, offer: Offer) -> list[Match]:
    """What the existing links of a certificate's own offer are, as far as it says."""
    copies, left = Copies(source, offer.listed_costs), set(offer.listed_existing.tolist())
    matches = []
    for (u, v), link in zip(offer.existing, offer.listed.positions(offer.existing), strict=True):
        copy = next((copy for copy in copies.of(link) if copy in left), None)
        left.discard(copy)
        matches.append(Match((min(u, v), max(u, v)), {}, copy))
    return matches


def _is_sure(copies: Copies, match: Match) -> bool:
    """Whether the files leave no doubt that bears on the cost."""
    assert match.copy is not None
    if copies.lacks_cost(match.copy):  # which is nothing that could be bought
        return True
    if any(copies.cost(other) != copies.cost(match.copy) for other in match.alike):
        return False
    price = copies.costs and copies.costs.name
    if not isinstance(price, str):
        return bool(match.agreed)
    return not match.agreed.isdisjoint({price.casefold(), *IDENTIFIERS})


def _ranks(copies: Copies, built: Sequence[Match]) -> tuple[int | None, ...]:
    """As in `Offer.existing_copies`. Of copies that cost the same, the first stand for them all."""
    own = defaultdict[int, list[int]](list)
    positions = copies.source.network.positions([match.link for match in built]).tolist()
    for match, link in zip(built, positions, strict=True):
        own[link] += [] if match.copy is None else [copies.cost(match.copy)]
    ranks: dict[int, list[int]] = {}
    for link, costs in own.items():
        wanted, ranks[link] = Counter(costs), []
        for rank, copy in enumerate(copies.of(link)):
            if wanted[copies.cost(copy)] > 0:
                wanted[copies.cost(copy)] -= 1
                ranks[link].append(rank)
    entries = Counter(positions)
    if all(ranks[link] == [*range(min(entries[link], len(copies.of(link))))] for link in ranks):
        return ()
    remaining = {link: iter(listed) for link, listed in ranks.items()}
    return tuple(next(remaining[link], None) for link in positions)


def _refuse_unpriced(copies: Copies, built: Sequence[Match]) -> None:
    """A copy may lack a cost if it exists, but not because another copy of its link does."""
    source, existing = copies.source, {match.copy for match in built}
    positions = source.network.positions([match.link for match in built]).tolist()
    for link, match in dict(zip(positions, built, strict=True)).items():
        for copy in copies.of(link):
            if copies.lacks_cost(copy) and copy not in existing:
                where = source.listed.attributes.where(int(copies.rows[copy]), source.label)
                name = shown_link(match.link)
                raise InputError(
                    f"{where}: this copy of {name} has no cost, and does not exist yet"
                )


def _some(matches: Sequence[Match]) -> str:
    first = shown_link(matches[0].link)
    others = f" and {len(matches) - 1:,} more" if len(matches) > 1 else ""
    return f"the existing link {first}{others}"
