"""From a problem to a certificate: split it into blocks, solve each, and join the answers."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, replace

import networkx as nx
import numpy as np
from msgspec import UNSET, structs

from earwitness.certificates.block import Block, PricedBlock
from earwitness.certificates.certificate import (
    BlockBound,
    Certificate,
    Copies,
    Obstacle,
    guarantee_for,
)
from earwitness.certificates.evidence import Cycle, Rings, Whole
from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Problem
from earwitness.certificates.stored import statement
from earwitness.solvers.blocks import Decomposition, PlacedBlock, decompose
from earwitness.solvers.forest import search_forest
from earwitness.solvers.interface import Options, Solution
from earwitness.solvers.priced_blocks import positions_of, price_blocks
from earwitness.solvers.registry import SOLVERS, choose


@dataclass(frozen=True, eq=False)
class Certified:
    """A certificate that nobody has checked yet."""

    certificate: Certificate
    finished: bool = True  # False if the deadline or an interrupt cut a search short


def certify(problem: Problem, solver: str | None, options: Options) -> Certified:
    """Solve a whole problem with the named solver, or with the default one.

    Here `options.start` lists cables, and `options.progress` hears figures for the whole network.
    """
    name = choose(solver, problem, start=options.start is not None)
    if not problem.is_plain or (problem.priced and problem.most_paths > 2):
        return _certify_whole(problem, options)
    if problem.most_paths > 2:
        return _certify_paths(problem, name, options)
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
    firsts = [_keep_all(placed) for placed in split.blocks]
    solutions = _solve_blocks(split.blocks, firsts, starts, len(split.trees), name, options)
    kept = (placed.links[each.kept] for placed, each in zip(split.blocks, solutions, strict=True))
    certificate = certificate_of(
        problem,
        name,
        kept=np.sort(np.concatenate([split.trees, *kept])),
        lower_bound=len(split.trees) + sum(solution.bound for solution in solutions),
        blocks=_block_bounds(problem, split.blocks, solutions),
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
        replace(_keep_all(placed), bound=bound)
        for placed, bound in zip(priced.blocks, priced.bounds, strict=True)
    ]
    settled = problem.offer.cost_of(np.bincount(priced.trees, minlength=links))
    solutions = _solve_blocks(priced.blocks, firsts, starts, settled, solver, options)
    kept = (placed.links[each.kept] for placed, each in zip(priced.blocks, solutions, strict=True))
    copies = np.bincount(np.concatenate([priced.trees, *kept]), minlength=links)
    bounds = _block_bounds(problem, priced.blocks, solutions)
    certificate = certificate_of(
        problem,
        solver,
        kept=np.arange(links).repeat(np.maximum(copies, problem.offer.built)),
        lower_bound=settled + sum(solution.bound for solution in solutions),
        blocks=[entry for entry in bounds if isinstance(entry.evidence, Rings) and entry.bound],
    )
    return Certified(certificate, all(solution.finished for solution in solutions))


def _certify_whole(problem: Problem, options: Options) -> Certified:
    from earwitness.solvers.best.whole.driver import cheapest_whole

    found, cables = cheapest_whole(problem, options), problem.offer.cables
    if isinstance(found, Obstacle):
        return Certified(certificate_of(problem, "best", obstacle=found))
    kept = found.kept
    if not (problem.risks or problem.safe.cables):  # the first copies then do as well as any
        kept = cables.first_of_each(np.bincount(cables.link[kept], minlength=len(cables)))
    certificate = certificate_of(
        problem,
        "best",
        kept=cables.link[kept],
        copies=cables.design(kept)[1],
        lower_bound=found.bound,
        whole=found.proof,
    )
    return Certified(certificate, found.finished)


def _certify_paths(problem: Problem, solver: str, options: Options) -> Certified:
    """`best` goes on from the design of `sparse`, and keeps its bound unless it finds a better."""
    first = _certify_sparse(problem, solver, options)
    known = first.certificate
    if solver != "best" or known.obstacle is not None or len(known.design) == known.lower_bound:
        return first
    cables = problem.offer.cables
    start = np.flatnonzero(cables.of(known.design, None))
    if options.start is not None and len(options.start) < len(start):
        start = options.start
    if options.expired():
        design = cables.design(np.isin(np.arange(len(cables)), start))[0]
        return Certified(structs.replace(known, design=design), finished=False)

    def report(cost: int, bound: int) -> None:
        options.progress(cost, max(bound, known.lower_bound))

    found = _certify_whole(
        problem, replace(options, start=start, progress=report, bound=known.lower_bound)
    )
    if found.certificate.lower_bound > known.lower_bound:
        return found
    return Certified(structs.replace(known, design=found.certificate.design), found.finished)


def _certify_sparse(problem: Problem, solver: str, options: Options) -> Certified:
    from earwitness.solvers.paths import solve_paths

    design = solve_paths(problem, options, prune=solver == "best")
    if isinstance(design, Obstacle):
        return Certified(certificate_of(problem, solver, obstacle=design))
    split = decompose(problem)
    assert isinstance(split, Decomposition)  # a design exists
    network = problem.network
    needs = dict.fromkeys((name for link in network.named(network.links) for name in link), 1)
    for name, _, paths in design.degrees:
        needs[name] = max(needs[name], paths)
    by_cycles = len(split.trees) + sum(placed.block.size for placed in split.blocks)
    certificate = certificate_of(
        problem,
        solver,
        kept=np.arange(len(network.links)).repeat(design.copies),
        lower_bound=max(by_cycles, (sum(needs.values()) + 1) // 2),
        blocks=_block_bounds(problem, split.blocks, [_keep_all(placed) for placed in split.blocks]),
        degrees=design.degrees,
    )
    return Certified(certificate, design.finished)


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


def _keep_all(placed: PlacedBlock) -> Solution:
    """Feasible for any block, and optimal for a ring."""
    return Solution(np.arange(len(placed.links)), placed.block.size, Cycle())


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


def _block_bounds(
    problem: Problem, blocks: Sequence[PlacedBlock], solutions: Sequence[Solution]
) -> list[BlockBound]:
    name = problem.network.sites.__getitem__
    return [
        BlockBound(list(map(name, placed.sites.tolist())), solution.bound, solution.evidence)
        for placed, solution in zip(blocks, solutions, strict=True)
    ]


def certificate_of(
    problem: Problem,
    solver: str,
    *,
    kept: Ints | None = None,
    copies: Copies = None,
    lower_bound: int = 0,
    blocks: Sequence[BlockBound] = (),
    degrees: Sequence[tuple[str, str, int]] = (),
    whole: Whole | None = None,
    obstacle: Obstacle | None = None,
) -> Certificate:
    """The certificate that states these links, as positions in the network's, and this proof."""
    network = problem.network
    ratio = guarantee_for(solver, problem)
    return Certificate(
        **statement(problem, least_format=1 if whole is None else 3),
        solver=solver,
        guarantee=None if ratio is None else str(ratio),
        lower_bound=lower_bound,
        design=() if kept is None else tuple(network.named(network.links[kept])),
        design_copies=copies or UNSET,
        blocks=list(blocks),
        whole=whole or UNSET,
        degrees=list(degrees),
        obstacle=obstacle,
    )
