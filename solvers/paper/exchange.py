"""The j-opt heuristic of section 2.4.1: add up to j links and drop more, until that is impossible.

A design stays feasible when it gains links, so it is enough to drop one more than were added.
Each try is a linear-time test, and a round makes about links ** j * sites of them.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np

from earwitness.certificates.block import Block
from earwitness.certificates.network import Ints
from earwitness.solvers.feasibility import feasible
from earwitness.solvers.interface import Options, Solution
from earwitness.solvers.paper.cuts import cuts
from earwitness.solvers.paper.dfs import dfs
from earwitness.solvers.paper.ears import ears, local
from earwitness.solvers.traversal import adjacency


def j_opt(block: Block, options: Options) -> Solution:
    """Improve `options.start`, or else the best design of the paper's other solvers.

    The evidence is the best of theirs. If the result is `finished`, it is a true j-optimum.
    """
    others = [dfs(block, options)]
    if len(others[0].kept) > others[0].bound:
        others += (solver(block, options) for solver in (local, cuts, ears))
    proof = max(others, key=lambda solution: solution.bound)
    # A bound for link failure holds for site failure too, but a design need not.
    fitting = others if not block.failures.sites_fail else others[:2]
    smallest = min((solution.kept for solution in fitting), key=len)
    kept = np.sort(smallest if options.start is None else options.start)
    for smaller in _improvements(block, kept, proof.bound, options):
        kept = smaller
        options.progress(len(kept), proof.bound)
    finished = len(kept) == proof.bound or not options.expired()
    return Solution(kept, proof.bound, proof.evidence, finished)


def _improvements(block: Block, kept: Ints, bound: int, options: Options) -> Iterator[Ints]:
    """Ever smaller designs. Exchanges of one size are tried once no smaller one is left."""
    size = 0
    while size <= min(options.j, len(block.links) - len(kept)) and len(kept) > bound:
        before = len(kept)
        if size == 0:
            for link in _candidates(block, kept):
                if options.expired():
                    return
                if feasible(block, rest := kept[kept != link]):
                    yield (kept := rest)
        else:
            unused = np.setdiff1d(np.arange(len(block.links)), kept).tolist()
            for added in combinations(unused, size):
                if options.expired() or len(kept) == bound:
                    return
                union = np.union1d(kept, added)
                count = len(union) - len(kept) + 1
                if (smaller := _drop(block, union, count, None, options)) is not None:
                    yield (kept := smaller)
        size = 0 if size and len(kept) < before else size + 1


def _drop(
    block: Block, kept: Ints, count: int, among: Sequence[int] | None, options: Options
) -> Ints | None:
    """A feasible design with `count` links fewer, if one is found in time. Recurses j + 1 deep."""
    candidates = _candidates(block, kept)
    if among is not None:
        candidates = sorted(set(among).intersection(candidates))
    if len(candidates) < count:
        return None
    spare = []
    for link in candidates:
        if options.expired():
            return None
        rest: Ints = kept[kept != link]
        if feasible(block, rest):
            if count == 1:
                return rest
            spare.append(link)
    for tried, link in enumerate(spare[: max(0, len(spare) - count + 1)], 1):
        smaller = _drop(block, kept[kept != link], count - 1, spare[tried:], options)
        if smaller is not None or options.expired():
            return smaller
    return None


def _candidates(block: Block, kept: Ints) -> list[int]:
    """The links of a feasible design that are worth trying to drop, in ascending order.

    Strip the leaves, and what is left falls into chains between sites with three links or more.
    Whichever link a chain loses, the rest of it is left hanging. So its least link stands for all,
    and a chain through a site of requirement 2 must stay. `kept` is in ascending order.
    """
    graph, terminal = adjacency(block.size, block.links[kept]), block.terminal.tolist()
    degree = np.diff(graph.start).tolist()
    leaves = [site for site in range(block.size) if degree[site] == 1]
    for leaf in leaves:
        degree[leaf] = 0
        for arc in graph.arcs(leaf):
            if degree[site := graph.head[arc]]:
                degree[site] -= 1
                if degree[site] == 1:
                    leaves.append(site)
    found = set()
    for fork in (site for site in range(block.size) if degree[site] > 2):
        for arc in graph.arcs(fork):
            least = link = graph.link[arc]
            while degree[site := graph.head[arc]] == 2 and not terminal[site]:
                arc = next(
                    arc
                    for arc in graph.arcs(site)
                    if degree[graph.head[arc]] and graph.link[arc] != link
                )
                least = min(least, link := graph.link[arc])
            if degree[site] > 2:
                found.add(least)
    candidates: list[int] = kept[sorted(found)].tolist()
    return candidates
