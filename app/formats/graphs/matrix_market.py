"""Matrix Market: an entry off the diagonal of a square matrix is a link."""

import re
from collections.abc import Iterator

from earwitness.formats.graphs.collectors import Numbered
from earwitness.formats.reading.document import Document
from earwitness.formats.reading.draft import Draft

_BANNER = re.compile(r"\s*%+ ?MatrixMarket(.*)", re.IGNORECASE)


def recognise(document: Document) -> bool:
    return bool(_BANNER.match(document.text))


def read(document: Document) -> Draft:
    banner = _BANNER.match(document.text)
    kind = banner[1].lower().split() if banner else []
    lines = document.words(comments="%")
    start, header = next(lines, (1, []))
    if len(header) != (2 if "array" in kind else 3):
        raise document.error("expected the size of the matrix: ROWS COLUMNS ENTRIES", start)
    graph = Numbered(document, header[0], start)
    if document.count(header[1], "sites", start) != graph.size:
        raise document.error("the matrix is not square, so it is no network", start)
    graph.directed = "general" in kind
    if "array" in kind:
        _read_array(graph, kind, lines, start)
    else:
        announced = document.count(header[2], "entries", start)
        for line, words in lines:
            graph.link([*words[:2], _entry(words[2:])] if words[3:] else words, line)
        document.check_count(announced, len(graph.weights), "entries", start)
    if "general" in kind and graph.is_symmetric():
        graph.keep_one_direction()
    return graph.draft()


def _entry(words: list[str]) -> str:
    """A complex entry stays text, so that its real part cannot pass for a cost."""
    return f"{words[0]}+{words[1]}i" if words[1:] else words[0]


def _read_array(
    graph: Numbered, kind: list[str], lines: Iterator[tuple[int, list[str]]], start: int
) -> None:
    """Every entry, column by column; of a symmetric matrix, those below the diagonal."""
    size, skew, general = graph.size, int("skew-symmetric" in kind), "general" in kind
    cells = (
        [str(row + 1), str(column + 1)]
        for column in range(size)
        for row in range(0 if general else column + skew, size)
    )
    found = 0
    for line, words in lines:
        found += 1
        if (cell := next(cells, None)) and not all(graph.is_zero(word, line) for word in words):
            graph.link([*cell, _entry(words)], line)
    entries = size * size if general else size * (size - 1 if skew else size + 1) // 2
    graph.document.check_count(entries, found, "entries", start)
