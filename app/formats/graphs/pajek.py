"""Pajek: optional lines for sites, then any number of sections of links, lists or matrices."""

import re
from collections.abc import Iterator
from itertools import takewhile

from earwitness.formats.graphs.collectors import Numbered
from earwitness.formats.phrases import shown
from earwitness.formats.reading.document import Document, typed
from earwitness.formats.reading.draft import Draft

_WORD = re.compile(r'"((?:[^"\\]|\\.)*)"(?!\S)|"([^"]*)"|(\S+)')
_LINKS = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")
_OTHER_OBJECTS = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")

_Lines = list[tuple[int, list[str]]]


def recognise(document: Document) -> bool:
    return bool(re.match(r"\*(?:network|vertices)\b", document.opening, re.IGNORECASE))


def read(document: Document) -> Draft:
    networks = list(_networks(document))
    (start, header, sites), *sections = networks[document.pick(len(networks))]
    graph = Numbered(document, "".join(header[1:2]), start)
    for line, words in sites:
        if words[1:]:
            graph.site_data.setdefault(graph.find(words[0], line), {})["label"] = words[1]
        numbers = takewhile(lambda word: not isinstance(typed(word), str), words[2:])
        graph.locate(words[0], list(numbers), line)
    if not sections and graph.size > 1 and not document.sites_only:
        raise document.error("it has no *Edges, *Arcs or *Matrix; is it cut short?")
    for start, (keyword, *_), lines in sections:
        graph.directed = not keyword.lower().startswith("*edges")
        if keyword.lower() == "*matrix":
            first_mode = document.count("".join(header[2:3]) or "0", "sites", start)
            _read_matrix(graph, lines, first_mode, start)
            continue
        for line, words in lines:
            if keyword.lower().endswith("list"):
                graph.link_all(words[0], [word.removeprefix("-") for word in words[1:]], line)
            else:
                words = words[1:] if words[0].endswith(":") else words  # its relation's number
                weighted = words[2:] and not isinstance(typed(words[2]), str)
                graph.link(words[: 3 if weighted else 2], line)
    return graph.draft()


def _networks(document: Document) -> Iterator[list[tuple[int, list[str], _Lines]]]:
    """The sections of each network in a project file, each with its line, header and lines."""
    sections: list[tuple[int, list[str], _Lines]] = []
    skipping = False
    for line, text in document.lines():
        words = list(map(_word, _WORD.findall(text))) if '"' in text else text.split()
        keyword = words[0].lower() if words else "%"
        if keyword == "*network" or keyword in _OTHER_OBJECTS:
            skipping = keyword != "*network"
        elif skipping or keyword.startswith(("%", "#")):
            continue
        elif keyword == "*vertices":
            if sections:
                yield sections
            sections = [(line, words, [])]
        elif not sections:
            raise document.error("expected *Vertices first", line)
        elif keyword in _LINKS:
            sections.append((line, words, []))
        elif keyword.startswith("*"):
            raise document.error(f"{shown(words[0])} is not a section that can be read", line)
        else:
            sections[-1][2].append((line, words))
    if sections:
        yield sections


def _word(forms: tuple[str, str, str]) -> str:
    """Pajek has no escapes, but networkx and igraph put a backslash before a quote."""
    escaped = forms[0]
    return re.sub(r'\\(["\\])', r"\1", escaped) if '\\"' in escaped else "".join(forms)


def _read_matrix(graph: Numbered, lines: _Lines, first_mode: int, start: int) -> None:
    """In a two-mode network, the rows are the first mode's sites and the columns the others."""
    rows, columns = first_mode or graph.size, max(graph.size - first_mode, 0)
    found = sum(len(words) for _, words in lines)
    graph.document.check_count(rows * columns, found, "entries of a matrix", start)
    entries = ((line, entry) for line, words in lines for entry in words)
    alone = not graph.weights
    for place, (line, entry) in enumerate(entries):
        if not graph.is_zero(entry, line):
            row, column = divmod(place, columns)
            graph.link([str(row + 1), str(first_mode + column + 1), entry], line)
    if alone and graph.is_symmetric():
        graph.keep_one_direction()
