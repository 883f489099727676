"""Which sites a reader is likeliest to know."""

import numpy as np

from earwitness.certificates.network import Ints, Network
from earwitness.report.drawing.marks import Marks

_NOTABLE = [
    "listed",
    "critical",
    "source",
    "apart",
    "risk-site",
    "failing-link",
    "failing-site",
    "pair",
    "worst-link",
    "worst-site",
]  # last is first


def by_prominence(network: Network, marks: Marks, *, names_first: bool = False) -> Ints:
    """Marked sites first; then those with a name and not a number; then by their links.

    With `names_first`, a name counts for more than a mark.
    """
    names, links = network.sites, network.links
    notable = np.zeros(len(names), dtype=np.int64)
    for rank, style in enumerate(_NOTABLE, 1):
        notable[marks.get(style, links[:0]).ravel()] = rank
    degree = np.bincount(links.ravel(), minlength=len(names))
    scattered = np.random.default_rng(0).random(len(names))
    numbered = np.array([name.isdigit() for name in names], dtype=np.bool_)
    ranks = (-notable, numbered) if names_first else (numbered, -notable)
    return np.lexsort((scattered, -degree, *ranks))
