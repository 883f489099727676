"""The words with which people head a table's columns, or name the properties of a link."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

# Words for the two ends of a link that nobody gives to two sites.
_ENDS = """
    source:target from:to src:dst src:dest src:tgt src:trg source:destination source:dest
    origin:destination origin:dest orig:dest start:end begin:end start:stop tail:head parent:child
    local:remote sender:receiver departure:arrival upstream:downstream fbus:tbus aend:zend aend:bend
    fnode:tnode von:nach von:bis quelle:ziel start:ziel origine:destination de:vers origen:destino
    desde:hasta origem:destino origine:destinazione van:naar
"""
# Words that may just as well be sites.
_PERHAPS_ENDS = "1:2 a:b a:z u:v i:j 0:1 x:y s:t f:t left:right first:second one:two source:sink"
# Words that stand for ends only beside one for a site.
_HALF_ENDS = "hv:lv in:out inlet:outlet init:term initial:final fr:to us:ds near:far"
_SITE_WORDS = """
    site node vertex station city town bus router switch device host endpoint end point location
    place airport pop hub ligand molecule gene protein id name label code standort knoten ort ville
    substation junction manhole hostname side
"""
_OTHER_WORDS = """
    link edge line index no nr number row weight cost length distance capacity type paths critical
    terminal pair neighbour neighbor peer partner network topology list table export total
"""
_CERTAIN, _PERHAPS, _HALF = (
    [tuple(pair.split(":")) for pair in text.split()] for text in (_ENDS, _PERHAPS_ENDS, _HALF_ENDS)
)
_PLAIN = _CERTAIN[:2]  # "start" and "end" alone may be dates, but these need no word for a site
_SITES = frozenset(_SITE_WORDS.split())
_GENERIC = ("v", "n", "col", "column", "field", "var")
_KNOWN = _SITES | {*_OTHER_WORDS.split(), *(word for pair in _CERTAIN for word in pair)}
_GLUED = re.compile(r"\b(from|to|source|target|src|dst|start|end)(node|site|bus|id|name)\b")
_MOST = 200  # headings


class Pair(NamedTuple):
    """Two columns whose headings differ just as the two ends of a link do."""

    columns: tuple[int, int]
    rest: tuple[str, ...]  # the words that they share
    ends: tuple[str, ...]  # and the two that differ

    @property
    def is_certain(self) -> bool:
        """Whether those are like "from" and "to", and not like "a" and "b"."""
        return self.ends in _CERTAIN

    @property
    def is_plain(self) -> bool:
        """Whether they are just "from" and "to", or "source" and "target"."""
        return self.ends in _PLAIN and not self.rest

    @property
    def is_axes(self) -> bool:
        """Whether they may be one place's coordinates, as point_x and point_y are."""
        return self.ends == ("x", "y")

    @property
    def about_sites(self) -> bool:
        """Whether they share no word but those for a site."""
        return _SITES.issuperset(self.rest)

    @property
    def is_generic(self) -> bool:
        """Whether they are what a program calls any columns, such as V1 and V2."""
        return len(self.rest) == 1 and self.rest[0] in _GENERIC and not self.is_certain

    @property
    def is_sure(self) -> bool:
        """Whether the headings alone show that these are the ends."""
        return self.is_plain or (self.about_sites and bool(self.rest) and not self.is_axes)


def words(cell: str) -> list[str]:
    """The words of "FromNodeId", "from_node_id" or "From node ID", in lower case."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", cell[:100]).casefold()
    return re.findall(r"[^\W\d_]+|\d+", _GLUED.sub(r"\1 \2", spaced))


def is_heading(cell: str) -> bool:
    """Whether all its words are ones that describe a column, as in "Site name"."""
    found = words(cell)
    return bool(found) and all(word in _KNOWN or word.removesuffix("s") in _KNOWN for word in found)


def are_site_words(found: Iterable[str]) -> bool:
    """Whether each of these words is one for a site or its name."""
    return all(word in _SITES or word.removesuffix("s") in _SITES for word in found)


def is_link_id(cell: str) -> bool:
    """Whether a column with this heading would number or name the links."""
    return {"id", "link", "edge", "line", "index", "no", "nr", "row", "name"} >= {*words(cell)}


def pairs_in(cells: Sequence[str]) -> list[Pair]:
    """The pairs among these headings, with the likeliest to be a link's ends first."""
    headings = [words(cell) for cell in cells[:_MOST]]
    present = set[str]().union(*headings)
    found = []
    for ends in filter(present.issuperset, _CERTAIN + _PERHAPS + _HALF):
        first, second = (_rests(headings, word) for word in ends)
        for rest in first.keys() & second.keys():
            pair = Pair((first[rest], second[rest]), rest, ends)
            if first[rest] != second[rest] and (pair.is_sure or ends not in _HALF):
                doubt = (not pair.is_certain) + (not rest and not pair.is_plain) + (ends in _HALF)
                found.append((not pair.about_sites, doubt, pair))
    return [pair for *_, pair in sorted(found)]


def names_ends(cells: Sequence[str]) -> bool:
    """Whether these can only be headings, like "from" and "to" and unlike "node1" and "node2"."""
    return any(pair.is_certain and pair.about_sites for pair in pairs_in(cells))


def _rests(headings: list[list[str]], word: str) -> dict[tuple[str, ...], int]:
    """For each heading with this word, the other words and its column."""
    rests: dict[tuple[str, ...], int] = {}
    for column, heading in enumerate(headings):
        if word in heading:
            place = heading.index(word)
            rests.setdefault((*heading[:place], *heading[place + 1 :]), column)
    return rests
