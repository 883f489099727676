"""The two ways in which formats give their sites: declared with ids, or numbered from 1."""

from array import array
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import compress

import numpy as np

from earwitness.certificates.network import Ints
from earwitness.formats.attributes import attributes_in, weighted
from earwitness.formats.phrases import count, shown, some, tidy
from earwitness.formats.reading.document import Document, is_count, typed
from earwitness.formats.reading.draft import Data, Draft


class Declared:
    """Collects a file in which sites are declared with ids, and links refer to these."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.place: dict[str, int] = {}
        self.site_data: dict[int, Data] = {}
        self.links: list[tuple[str, str, Data, int | None]] = []
        self.directed = False  # for the links that come next
        self.arcs: list[bool] = []
        self.groups: set[str] = set()  # the ids of boxes that are drawn around sites

    def site(self, identifier: str, data: Data, line: int | None = None) -> None:
        identifier = tidy(identifier)
        if not identifier:
            raise self.document.error("a site has no id", line)
        if identifier in self.place:
            raise self.document.error(f"two sites have the id {shown(identifier)}", line)
        if data:
            self.site_data[len(self.place)] = data
        self.place[identifier] = len(self.place)

    def link(self, first: str, second: str, data: Data, line: int | None = None) -> None:
        self.links.append((first, second, data, line))
        self.arcs.append(self.directed)

    def find(self, identifier: str, line: int | None) -> int:
        place = self.place.get(tidy(identifier))
        if place is not None:
            return place
        if not tidy(identifier):
            raise self.document.error("a link lacks its source or its target", line)
        raise self.document.error(f"the site {shown(identifier)} is used but not declared", line)

    def draft(self) -> Draft:
        self._drop_groups()
        ends = array("q", (self.find(end, link[3]) for link in self.links for end in link[:2]))
        lines = [link[3] for link in self.links]
        attributes = replace(
            attributes_in([link[2] for link in self.links]), line=lines.__getitem__
        )
        return Draft(list(self.place), ends, self.site_data, attributes, directed=self.arcs)

    def _drop_groups(self) -> None:
        """A group is a site only if a link ends at it."""
        groups = self.groups & self.place.keys()
        linked = (
            groups & {tidy(end) for link in self.links for end in link[:2]} if groups else groups
        )
        if linked:
            self.document.note(f"links end at the group {some(linked)}, so it counts as a site")
        if boxes := groups - linked:
            self.document.note(f"skipped {count(len(boxes), 'group')} of sites: {some(boxes)}")
            sites = [(key, self.site_data.get(place)) for key, place in self.place.items()]
            self.place, self.site_data = {}, {}
            for identifier, data in sites:
                if identifier not in boxes:
                    self.site(identifier, data or {})


class Numbered:
    """Collects a file whose sites are the numbers from 1 to a count that its header announces."""

    def __init__(self, document: Document, size: str, line: int) -> None:
        self.document = document
        self.size = document.count(size, "sites", line)
        self.ends = array("q")
        self.weights: list[str] = []  # one for each link; "" for none
        self.unfolded: tuple[Ints, Ints, list[str]] | None = None  # see `keep_one_direction`
        self.site_data: dict[int, Data] = {}
        self.directed = False  # for the links that come next
        self.arcs: list[bool] = []

    def find(self, word: str, line: int) -> int:
        if is_count(word) and 0 < (site := int(word)) <= self.size:
            return site - 1
        raise self.document.error(
            f"expected a site from 1 to {self.size}, as the header announces, found {shown(word)}",
            line,
        )

    def link(self, words: Sequence[str], line: int) -> None:
        """Add the link that has these two ends, and perhaps a weight."""
        if len(words) < 2:
            raise self.document.error("a link needs two ends; is the file cut short?", line)
        self.ends.extend((self.find(words[0], line), self.find(words[1], line)))
        self.weights.append(words[2] if len(words) > 2 else "")
        self.arcs.append(self.directed)

    def link_all(self, site: str, neighbours: Sequence[str], line: int, listed: int = 1) -> None:
        """Add a link to each neighbour, in a file that lists a link so many times."""
        self.document.count(str((len(self.weights) + len(neighbours)) // listed), "links", line)
        ends = array("q", [self.find(site, line)]) * (2 * len(neighbours))
        place = {word: self.find(word, line) for word in dict.fromkeys(neighbours)}
        ends[1::2] = array("q", map(place.__getitem__, neighbours))
        self.ends += ends
        self.weights += [""] * len(neighbours)
        self.arcs += [self.directed] * len(neighbours)

    def locate(self, site: str, coordinates: Sequence[str], line: int) -> None:
        data = self.site_data.setdefault(self.find(site, line), {})
        data.update(zip("xyz", map(typed, coordinates), strict=False))

    def is_zero(self, entry: str, line: int) -> bool:
        """Whether an entry of a matrix stands for no link."""
        try:
            return float(entry) == 0
        except ValueError:
            raise self.document.error(f"expected a number, found {shown(entry)}", line) from None

    def count_without_loops(self) -> int:
        first, second = self._columns()
        return int(np.count_nonzero(first != second))

    def is_symmetric(self) -> bool:
        """Whether each link is listed as often from one end as from the other."""
        first, second = self._columns()
        forth, back = first * self.size + second, second * self.size + first
        return np.array_equal(np.sort(forth), np.sort(back))

    def keep_one_direction(self) -> None:
        """Fold a symmetric listing, in which the two directions are one link and not two."""
        first, second = self._columns()
        kept = first <= second
        if any(self.weights):
            self.unfolded = first, second, self.weights
        self.ends = array("q", np.column_stack([first[kept], second[kept]]).tobytes())
        self.weights = list(compress(self.weights, kept.tolist()))
        self.arcs = [False] * len(self.weights)

    def _columns(self) -> tuple[Ints, Ints]:
        ends = np.array(self.ends, dtype=np.int64)
        return ends[::2], ends[1::2]

    def draft(self) -> Draft:
        draft = Draft(list(map(str, range(1, self.size + 1))), self.ends, self.site_data)
        draft.directed = self.arcs
        if any(self.weights):
            draft.attributes = replace(weighted(self._weights), own_column=self._costs)
        return draft

    def _weights(self) -> list[object]:
        return [typed(word) if word else None for word in self.weights]

    def _costs(self, key: str) -> list[object]:
        """The weights, which the two directions of a folded link must agree on."""
        if key != "weight":
            return [None] * len(self.weights)
        if self.unfolded:
            first, second, words = self.unfolded
            arcs = Counter(zip(first.tolist(), second.tolist(), map(typed, words), strict=True))
            for (u, v, weight), times in arcs.items():
                if arcs[v, u, weight] != times:
                    raise self.document.error(
                        f"the weight from site {u + 1} to site {v + 1} is not the weight back, "
                        "but a link has one cost"
                    )
        return self._weights()
