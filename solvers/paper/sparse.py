"""Nagamochi and Ibaraki's forests: at most k times the optimum, for k paths (Proposition 2)."""

from collections import defaultdict

import numpy as np

from earwitness.certificates.block import Block
from earwitness.certificates.evidence import Cycle
from earwitness.certificates.network import Ints
from earwitness.solvers.interface import Options, Solution
from earwitness.solvers.traversal import adjacency


def sparse(block: Block, options: Options) -> Solution:
    """Two forests, so fewer than twice as many links as sites. Linear time."""
    once = np.ones(len(block.links), dtype=np.int64)
    kept = np.flatnonzero(scan_first_forests(block.size, block.links, once, 2))
    return Solution(kept, block.size, Cycle())


def scan_first_forests(size: int, links: Ints, copies: Ints, forests: int) -> Ints:
    """How many copies of each link lie in the first so many scan-first forests.

    Every pair keeps its disjoint paths up to that number. Any maximal forests would do that under
    link failure; under site failure they must be scan-first. One pass builds them all: it scans
    the site that the most forests have reached, and a link joins the first forest that has not
    reached its other end.
    """
    graph = adjacency(size, links)
    start, head, link, offered = graph.start, graph.head, graph.link, copies.data
    kept = np.zeros(len(links), dtype=np.int64)
    taken = kept.data
    reached = [0] * size  # by how many forests; a scanned site counts as reached by all
    scanned = bytearray(size)
    waiting = defaultdict(list, {0: list(reversed(range(size)))})  # sites, by `reached`
    most = 0
    while most >= 0:
        if not waiting.get(most):
            most -= 1
        elif not scanned[site := waiting[most].pop()]:
            scanned[site], reached[site] = True, forests
            for arc in range(start[site], start[site + 1]):
                if room := forests - reached[other := head[arc]]:
                    taken[link[arc]] = count = min(offered[link[arc]], room)
                    reached[other] += count
                    waiting[reached[other]].append(other)
                    most = max(most, reached[other])
    return kept
