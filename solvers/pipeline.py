"""From a problem to a certificate: split it into blocks, solve each, and join the answers."""

import time
from collections.abc import Sequence
from dataclasses import replace

import networkx as nx
import numpy as np

from earwitness.certificates.block import Block, PricedBlock
from earwitness.certificates.certificate import (
    Obstacle,
)
from earwitness.certificates.evidence import Rings
from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Problem
from earwitness.memory import rare_collection
from earwitness.solvers.blocks import Decomposition, PlacedBlock, decompose
from earwitness.solvers.certified import Certified, block_bounds, certificate_of, keep_all
from earwitness.solvers.forest import search_forest
from earwitness.solvers.interface import Options, Solution
from earwitness.solvers.priced_blocks import positions_of, price_blocks
from earwitness.solvers.registry import SOLVERS, choose


@rare_collection()
def certify(problem: Problem, solver: str | None, options: Options) -> Certified:
    """Solve a whole problem with the named solver, or with the default one.

    Here `options.start` lists cables, and `options.progress` hears figures for the whole network.
    """
    name = choose(solver, problem, start=options.start is not None)
    if not problem.is_plain or problem.most_paths > 2:
        from earwitness.solvers.unsplit import certify_sparse, certify_whole

        return certify_sparse(problem) if name == "sparse" else certify_whole(problem, options)
    split = decompose(problem)
    if isinstance(split, Obstacle):
        return Certified(certificate_of(problem, name, obstacle=split))
    if options.start is not None:  # which copies they are does not matter from here on
        options = replace(options, start=problem.offer.cables.link[options.start])
    if problem.priced:
        return _certify_priced(problem, name, split, options)
    starts: Sequence[Ints | None] = [None] * len(split.blocks)
    if options.start is not None:
        copies = np.bincount(options.start, minlength=len(problem.network.links))
        starts = [_start_in(placed, copies[placed.links]) for placed in split.blocks]
        split = replace(split, trees=_trees_within(problem, split, np.flatnonzero(copies)))
    firsts = [keep_all(placed) for placed in split.blocks]
    solutions = _solve_blocks(split.blocks, firsts, starts, len(split.trees), name, options)
    kept = (placed.links[each.kept] for placed, each in zip(split.blocks, solutions, strict=True))
    certificate = certificate_of(
        problem,
        name,
        kept=np.sort(np.concatenate([split.trees, *kept])),
        lower_bound=len(split.trees) + sum(solution.bound for solution in solutions),
        blocks=block_bounds(problem, split.blocks, solutions),
    )
    return Certified(certificate, all(solution.finished for solution in solutions))


def _certify_priced(
    problem: Problem, solver: str, split: Decomposition, options: Options
) -> Certified:
    priced, links = price_blocks(problem, split), len(problem.network.links)
    starts: Sequence[Ints | None] = [None] * len(priced.blocks)
    if options.start is not None:
        copies = np.maximum(np.bincount(options.start, minlength=links), problem.offer.built)
        starts = [positions_of(copies, placed.links) for placed in priced.blocks]
    # A block is listed only if its evidence beats the tree that the checker counts by itself.
    firsts = [
        replace(keep_all(placed), bound=bound)
        for placed, bound in zip(priced.blocks, priced.bounds, strict=True)
    ]
    settled = problem.offer.cost_of(np.bincount(priced.trees, minlength=links))
    solutions = _solve_blocks(priced.blocks, firsts, starts, settled, solver, options)
    kept = (placed.links[each.kept] for placed, each in zip(priced.blocks, solutions, strict=True))
    copies = np.bincount(np.concatenate([priced.trees, *kept]), minlength=links)
    bounds = block_bounds(problem, priced.blocks, solutions)
    certificate = certificate_of(
        problem,
        solver,
        kept=np.arange(links).repeat(np.maximum(copies, problem.offer.built)),
        lower_bound=settled + sum(solution.bound for solution in solutions),
        blocks=[entry for entry in bounds if isinstance(entry.evidence, Rings) and entry.bound],
    )
    return Certified(certificate, all(solution.finished for solution in solutions))


def _solve_blocks(
    blocks: Sequence[PlacedBlock],
    firsts: Sequence[Solution],
    starts: Sequence[Ints | None],
    settled: int,
    name: str,
    options: Options,
) -> list[Solution]:
    """Solve small blocks first, so that the time which they leave goes to the large ones.

    A block that ran out of its share goes on from its design if time is left at the end. `firsts`
    are what is known without a solver, and `settled` is the cost of the rest of the network.
    """
    solver, solutions = SOLVERS[name].load(), list(firsts)
    costs = [_cost(placed.block, each.kept) for placed, each in zip(blocks, firsts, strict=True)]
    cost, bound = settled + sum(costs), settled + sum(solution.bound for solution in solutions)
    steps = options.steps  # what the blocks so far have left of the one budget
    waiting = [
        position
        for position, solution in enumerate(solutions)
        # Links that cost nothing may still be of no use.
        if costs[position] > solution.bound or isinstance(blocks[position].block, PricedBlock)
    ]
    waiting.sort(key=lambda position: len(blocks[position].links))

    def report(own_cost: int, own_bound: int) -> None:
        options.progress(cost + own_cost, bound + max(own_bound, old.bound))

    for again in (False, True):
        links_left = sum(len(blocks[position].links) for position in waiting)
        for done, position in enumerate(waiting):
            if again and options.expired():
                break
            placed, old = blocks[position], solutions[position]
            share = max(len(placed.links) / links_left, 1 / (1 + len(waiting) - done))
            links_left -= len(placed.links)
            deadline = options.deadline
            if share < 1:
                deadline = (now := time.monotonic()) + (deadline - now) * share
            cost, bound = cost - _cost(placed.block, old.kept), bound - old.bound
            start = old.kept if again else starts[position]
            steps += old.steps
            own = replace(options, deadline=deadline, start=start, steps=steps, progress=report)
            new = solver(placed.block, replace(own, built=placed.built))
            if new.bound < old.bound:
                new = replace(new, bound=old.bound, evidence=old.evidence, steps=old.steps)
            solutions[position] = new
            cost += _cost(placed.block, new.kept)
            bound, steps = bound + new.bound, steps - new.steps
        waiting = [position for position in waiting if not solutions[position].finished]
    return solutions


def _cost(block: Block, kept: Ints) -> int:
    return int(block.costs[kept].sum()) if isinstance(block, PricedBlock) else len(kept)


def _start_in(placed: PlacedBlock, copies: Ints) -> Ints:
    """A block's share of a design, with each second copy that matters swapped for another link."""
    links = placed.block.links
    for doubled in np.flatnonzero(copies > 1).tolist() if placed.block.size > 2 else ():
        copies[doubled] = 0
        graph: nx.Graph[int] = nx.empty_graph(placed.block.size)
        graph.add_edges_from(links[copies > 0].tolist())
        side = np.isin(links, list(nx.node_connected_component(graph, int(links[doubled, 0]))))
        crossing = np.flatnonzero(side[:, 0] != side[:, 1])
        copies[[doubled, *crossing[crossing != doubled][:1]]] = 1
    return np.flatnonzero(copies)


def _trees_within(problem: Problem, split: Decomposition, design: Ints) -> Ints:
    """Spanning trees of the blocks that need no more, made of a given design's links."""
    network = problem.network
    tree = design[search_forest(len(network.sites), network.links[design]).in_tree]
    return np.setdiff1d(
        tree, np.concatenate([tree[:0], *(placed.links for placed in split.blocks)])
    )
