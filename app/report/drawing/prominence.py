"""Which sites a reader is likeliest to know."""

import re

import numpy as np

from earwitness.certificates.network import Ints, Network
from earwitness.formats.maps.lines import point_in
from earwitness.report.drawing.marks import Marks

_UUID = re.compile(r"(?i)\{?[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}\}?")
_NOTABLE = [
    "listed",
    "given-up",
    "critical",
    "source",
    "apart",
    "cut-off",
    "add",
    "risk-site",
    "failing-link",
    "failing-site",
    "pair",
    "worst-link",
    "worst-site",
]  # last is first


def is_code(name: str) -> bool:
    """Whether a name is only a place or a UUID, which no reader knows a site by."""
    return point_in(name) is not None or _UUID.fullmatch(name) is not None


def notability(network: Network, marks: Marks) -> Ints:
    """By site: how much its mark matters, or 0 if it has none that does."""
    notable = np.zeros(len(network.sites), dtype=np.int64)
    for rank, style in enumerate(_NOTABLE, 1):
        notable[marks.get(style, network.links[:0]).ravel()] = rank
    return notable


def by_prominence(network: Network, marks: Marks, *, names_first: bool = False) -> Ints:
    """Marked sites first; then those with a name and not a number or a code; then by their links.

    With `names_first`, a name counts for more than a mark.
    """
    names, links, notable = network.sites, network.links, notability(network, marks)
    degree = np.bincount(links.ravel(), minlength=len(names))
    scattered = np.random.default_rng(0).random(len(names))
    numbered = np.array([name.isdigit() or is_code(name) for name in names], dtype=np.bool_)
    ranks = (-notable, numbered) if names_first else (numbered, -notable)
    return np.lexsort((scattered, -degree, *ranks))
