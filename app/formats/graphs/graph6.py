"""graph6, sparse6 and digraph6: one graph a line, with sites numbered from 0."""

import re
from array import array
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from earwitness.certificates.network import Ints
from earwitness.formats.reading.document import Document
from earwitness.formats.reading.draft import Draft

_CHUNK = 2**18  # characters
_GRAPH = re.compile(
    r"(?:>>(?:graph|sparse|digraph)6<<)?([:&]?)(~~[?-~]{6}|~[?-~]{3}|[?-}])([?-~]*)"
)


def recognise(document: Document) -> bool:
    """A word such as "Cat" has the right letters, so every line must have the right length too."""
    if document.opening.startswith((">>graph6<<", ">>sparse6<<", ">>digraph6<<")):
        return True
    lines = islice(document.words(comments="#%"), 100)
    graphs = [_GRAPH.fullmatch(" ".join(words)) for _, words in lines]
    return bool(graphs) and all(graph and _is_whole(graph) for graph in graphs)


def read(document: Document) -> Draft:
    wanted = document.pick(sum(1 for _ in document.words(comments="#%")))
    line, words = next(islice(document.words(comments="#%"), wanted, None))
    graph = _GRAPH.fullmatch(" ".join(words))
    if not graph:
        raise document.error("this is not a graph in graph6, sparse6 or digraph6", line)
    size = document.count(str(_size(graph)), "sites", line)
    if graph[1] != ":":
        document.check_count(_length(graph), len(graph[3]), "characters of links", line)
    codes = np.frombuffer(graph[3].encode(), np.uint8) - np.uint8(63)
    if graph[1] == ":":
        return Draft(list(map(str, range(size))), _sparse(document, codes, size, line))
    links = document.count(str(np.bitwise_count(codes).sum()), "links", line)
    ends, found = np.empty((links, 2), dtype=np.int64), 0
    starts = np.cumsum(np.arange(size))  # graph6 has the upper triangle, column by column
    for first in range(0, len(codes), _CHUNK):
        ones = 6 * first + np.flatnonzero(_bits(codes[first : first + _CHUNK]))
        if graph[1] == "&":
            pairs = np.divmod(ones[ones < size * size], max(size, 1))
        else:
            ones = ones[ones < size * (size - 1) // 2]
            column = np.searchsorted(starts, ones, side="right")
            pairs = ones - starts[column - 1], column
        ends[found : found + len(pairs[0])] = np.column_stack(pairs)
        found += len(pairs[0])
    return Draft(list(map(str, range(size))), ends[:found].ravel(), directed=graph[1] == "&")


def _size(graph: re.Match[str]) -> int:
    digits = graph[2][{1: 0, 4: 1, 8: 2}[len(graph[2])] :]
    return sum((ord(digit) - 63) << 6 * place for place, digit in enumerate(reversed(digits)))


def _length(graph: re.Match[str]) -> int:
    size = _size(graph)
    return ((size * size if graph[1] else size * (size - 1) // 2) + 5) // 6


def _is_whole(graph: re.Match[str]) -> bool:
    return graph[1] == ":" or len(graph[3]) == _length(graph)


def _bits(codes: NDArray[np.uint8]) -> NDArray[np.uint8]:
    return np.unpackbits(codes[:, None], axis=1)[:, 2:]


def _sparse(document: Document, codes: NDArray[np.uint8], size: int, line: int) -> "array[int]":
    """Each item is a bit that steps to the next site, and a site to link to or to jump to."""
    width = max(size - 1, 1).bit_length()
    items = 6 * len(codes) // (width + 1)
    document.count(str(max(items - size - 6, 0)), "links", line)
    bits = _bits(codes).ravel()[: items * (width + 1)].reshape(items, width + 1)
    others: Ints = np.zeros(items, dtype=np.int64)
    for place in range(1, width + 1):
        others = 2 * others + bits[:, place]
    ends, site = array("q"), 0
    for step, other in zip(bits[:, 0].tolist(), others.tolist(), strict=True):
        site += step
        if max(site, other) >= size:
            break
        if other > site:
            site = other
        else:
            ends.extend((other, site))
    return ends
