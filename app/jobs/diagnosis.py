"""Why a design fails: what it leaves apart, and each single point of failure.

This explains a verdict and never decides one.
"""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Problem
from earwitness.jobs.findings import Faults
from earwitness.jobs.separation import parts_of, points_of_failure, to_protect
from earwitness.jobs.weakness import structure_with


def diagnose(problem: Problem, kept: Ints, repaired: Ints) -> Faults:
    """The faults of the design that has `kept` copies of each link.

    `repaired` is a design that holds. It connects and protects the same required pairs as the
    whole network, and is quicker to search.
    """
    names, links = problem.network.sites, problem.network.links
    whole, design = (
        structure_with(problem.network, copies, parallel=problem.copies_protect)
        for copies in (repaired, kept)
    )
    critical, pairs = to_protect(problem)
    groups = whole.protected_parts(critical, problem.failures)
    groups += pairs[whole.protects(pairs, problem.failures)].tolist()
    left_out = np.setdiff1d(links[repaired > 0], links[kept > 0])
    left_out = left_out[problem.required[left_out]]
    parts = parts_of(range(len(names)), design.piece.tolist())
    needed = [part for part in parts if problem.required[part].any()]
    cut_off = _cut_off(needed, whole.piece.tolist())
    return Faults(
        left_out=[names[site] for site in left_out.tolist()],
        cut_off=[[names[site] for site in part] for part in cut_off],
        points=points_of_failure(problem, design, groups),
    )


def _cut_off(parts: Iterable[list[int]], network_piece: Sequence[int]) -> Iterator[list[int]]:
    """The design's parts, but for the largest one in each piece of the network."""
    seen = set()
    for part in sorted(parts, key=len, reverse=True):
        if network_piece[part[0]] in seen:
            yield part
        seen.add(network_piece[part[0]])
