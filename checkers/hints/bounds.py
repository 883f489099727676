"""Hints for the bound: what each block is asked, and how its share is proved (Bounds.v)."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import compress

import numpy as np
from networkx.utils import UnionFind

from earwitness.certificates.block import Block
from earwitness.certificates.certificate import BlockBound
from earwitness.certificates.evidence import Cut, Cycle, Evidence, Leaf, Region, Rings
from earwitness.certificates.network import Ints
from earwitness.checkers.hints.duals import Translation
from earwitness.checkers.hints.naming import Named
from earwitness.checkers.hints.zones import zone
from earwitness.checkers.rules.blocks import cut_out
from earwitness.checkers.rules.structure import Groups
from earwitness.checkers.rules.sums import required_by_block
from earwitness.checkers.trusted.terms import Term


def block_hints(
    named: Named, groups: Mapping[int, Groups], entries: Sequence[BlockBound]
) -> Iterator[Term]:
    """A term for each block that adds to the bound, in order. It must protect its `groups`."""
    problem, network = named.problem, named.network
    leads = required_by_block(network, problem.required)
    listed = {tuple(map(problem.network.number.get, entry.sites)): entry for entry in entries}
    demands = {position: groups.get(position, []) for position in sorted(leads)}
    for position, links, block in cut_out(problem, network, demands):
        sites = network.blocks[position]
        needed = dict.fromkeys(compress(range(block.size), leads[position]))
        entry, priced = listed.get(tuple(sites)), problem.priced
        spares, way_round = list[Term](), None
        if block.size == 2 and block.groups and not (priced and entry):
            bound, evidence = _bundle(named, int(links[0]), block, sites)
        elif entry is not None:
            bound, proof = entry.bound, entry.evidence
            if not priced and bound <= block.size:
                proof = Cycle()
            main = np.minimum(named.offered[links], 2 if priced and problem.copies_protect else 1)
            names, spares = _copies(named, links, main)
            if spares and problem.copies_protect and not priced:
                ends = problem.network.links[links].tolist()
                way_round = zone(
                    sites[0], [(u, v, n) for (u, v), n in zip(ends, names, strict=True)]
                )
            evidence = Translation(block, sites, names, needed).evidence(proof)
        elif len(needed) == block.size:
            rungs = _rungs([named.claim.links[name - 1] for name in named.names[links].tolist()])
            bound, evidence = sum(rung[4] for rung in rungs), ("Tree", rungs)
        else:
            continue
        members = [sites[site] + 1 for site in needed]
        yield "Block", position + 2, members, spares, way_round, bound, evidence


def _copies(named: Named, links: Ints, main: Ints) -> tuple[list[int], list[Term]]:
    """The names of so many main copies of each link, and the other copies as spares."""
    names, spares = list[int](), list[Term]()
    counts = named.names[links].tolist(), main.tolist(), named.offered[links].tolist()
    for first, own, offered in zip(*counts, strict=True):
        names += range(first, first + own)
        spares += [("Spare", first + copy, first, names[-1]) for copy in range(own, offered)]
    return names, spares


def _bundle(named: Named, link: int, block: Block, sites: Sequence[int]) -> tuple[int, Term]:
    """Two copies must cross the cut between its sites, and cost at least the two cheapest."""
    first = int(named.names[link])
    cheapest, second = (term[4] for term in named.claim.links[first - 1 : first + 1])
    leaf = Leaf([(0, second)] if second else [], 1)
    proof: Evidence = Rings(0, [Region([0], [])], [Cut(0)], [leaf])
    return cheapest + second, Translation(block, sites, [first], (0, 1)).evidence(proof)


def _rungs(links: Sequence[Term]) -> list[Term]:
    """Kruskal's method, where each link that is taken hangs one tree's root from the other's."""
    trees: UnionFind[int] = UnionFind()
    rungs = []
    for _, name, u, v, price, _ in sorted(links, key=lambda link: link[4]):
        if (a := trees[u]) != (b := trees[v]):
            trees.union(a, b)
            root = trees[a]
            rungs.append(("MakeLink", name, b if root == a else a, root, price, False))
    return rungs
