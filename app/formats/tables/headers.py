"""The words that people put at the head of a table's columns."""

import re
from collections.abc import Iterable, Sequence

# Words for the two ends of a link that nobody gives to two sites.
_ENDS = """
    source:target from:to src:dst src:dest src:tgt src:trg source:destination source:dest
    origin:destination origin:dest orig:dest start:end begin:end start:stop tail:head parent:child
    local:remote sender:receiver departure:arrival upstream:downstream fbus:tbus aend:zend aend:bend
    von:nach von:bis quelle:ziel start:ziel origine:destination de:vers origen:destino desde:hasta
    origem:destino origine:destinazione van:naar
"""
# Words that may just as well be sites.
_PERHAPS_ENDS = "1:2 a:b a:z u:v i:j 0:1 x:y s:t f:t left:right first:second one:two source:sink"
_SITE_WORDS = """
    site node vertex station city town bus router switch device host endpoint end point location
    place airport pop hub ligand molecule gene protein id name label code standort knoten ort ville
"""
_OTHER_WORDS = """
    link edge line index no nr number row weight cost length distance capacity type paths critical
    terminal pair neighbour neighbor peer partner network topology list table export total
"""
_CERTAIN, _PERHAPS = ([pair.split(":") for pair in text.split()] for text in (_ENDS, _PERHAPS_ENDS))
_SITES = frozenset(_SITE_WORDS.split())
_GENERIC = ("v", "n", "col", "column", "field", "var")  # as programs name columns: V1, V2
_KNOWN = _SITES | {*_OTHER_WORDS.split(), *(word for pair in _CERTAIN for word in pair)}


def words(cell: str) -> list[str]:
    """The words of "FromNodeId", "from_node_id" or "From node ID", in lower case."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", cell[:100]).casefold()
    glued = r"\b(from|to|source|target|src|dst|start|end)(node|site|bus|id|name)\b"
    return re.findall(r"[^\W\d_]+|\d+", re.sub(glued, r"\1 \2", spaced))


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


def end_columns(cells: Sequence[str], *, certain: bool = False) -> list[tuple[int, int]]:
    """The pairs of columns whose headings differ just as the two ends of a link do, best first.

    With `certain`, only headings such as "from" and "to" count, and not "node1" and "node2".
    """
    headings = [words(cell) for cell in cells[:200]]
    present = set[str]().union(*headings)
    found = []
    for pair in _CERTAIN if certain else _CERTAIN + _PERHAPS:
        if not present.issuperset(pair):
            continue
        first, second = (_rests(headings, word) for word in pair)
        for rest in first.keys() & second.keys():
            about_sites = _SITES.issuperset(rest)
            if first[rest] != second[rest] and (about_sites or not certain):
                # "start" and "end" alone may be dates, but the first two pairs need no "site".
                doubt = (pair not in _CERTAIN) + (not rest and pair not in _CERTAIN[:2])
                found.append((not about_sites, doubt, first[rest], second[rest]))
    best = min(found, default=(False,))[0]
    return list(dict.fromkeys((u, v) for other, _, u, v in sorted(found) if other == best))


def names_sites(cell: str) -> bool:
    """Whether, but for the word that tells the two ends apart, a heading speaks of sites."""
    return sum(word not in _SITES and word not in _GENERIC for word in words(cell)) <= 1


def _rests(headings: list[list[str]], word: str) -> dict[tuple[str, ...], int]:
    """For each heading with this word, the other words and its column."""
    rests: dict[tuple[str, ...], int] = {}
    for column, heading in enumerate(headings):
        if word in heading:
            place = heading.index(word)
            rests.setdefault((*heading[:place], *heading[place + 1 :]), column)
    return rests
