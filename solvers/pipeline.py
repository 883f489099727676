"""From a problem to a certificate: split it into blocks, solve each, and join the answers."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, replace

import networkx as nx
import numpy as np

from earwitness.certificates.certificate import (
    BlockBound,
    Certificate,
    Obstacle,
    guarantee,
    statement,
)
from earwitness.certificates.evidence import Cycle
from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Problem
from earwitness.solvers.blocks import Decomposition, PlacedBlock, decompose
from earwitness.solvers.forest import search_forest
from earwitness.solvers.interface import Options, Solution, Solver
from earwitness.solvers.registry import SOLVERS, choose


@dataclass(frozen=True, eq=False)
class Certified:
    """A certificate that nobody has checked yet."""

    certificate: Certificate
    finished: bool = True  # False if the deadline or an interrupt cut a search short


def certify(problem: Problem, solver: str | None, options: Options) -> Certified:
    """Solve a whole problem with the named solver, or with the default one.

    Here `options.start` lists positions in the network's links, once for each copy that it keeps,
    and `options.progress` hears figures for the whole network.
    """
    name = choose(solver, problem, start=options.start is not None)
    if problem.most_paths > 2:
        return _certify_paths(problem, options, prune=solver is None)
    split = decompose(problem)
    if isinstance(split, Obstacle):
        return Certified(certificate_of(problem, name, obstacle=split))
    starts: Sequence[Ints | None] = [None] * len(split.blocks)
    if options.start is not None:
        copies = np.bincount(options.start, minlength=len(problem.network.links))
        starts = [_start_in(placed, copies[placed.links]) for placed in split.blocks]
        split = replace(split, trees=_trees_within(problem, split, np.flatnonzero(copies)))
    solutions = _solve_blocks(split, SOLVERS[name].load(), starts, options)
    kept = (placed.links[each.kept] for placed, each in zip(split.blocks, solutions, strict=True))
    certificate = certificate_of(
        problem,
        name,
        kept=np.sort(np.concatenate([split.trees, *kept])),
        lower_bound=len(split.trees) + sum(solution.bound for solution in solutions),
        blocks=_block_bounds(problem, split, solutions),
    )
    return Certified(certificate, all(solution.finished for solution in solutions))


def _certify_paths(problem: Problem, options: Options, *, prune: bool) -> Certified:
    from earwitness.solvers.paths import solve_paths

    design = solve_paths(problem, options, prune=prune)
    if isinstance(design, Obstacle):
        return Certified(certificate_of(problem, "sparse", obstacle=design))
    split = decompose(problem)
    assert isinstance(split, Decomposition)  # a design exists
    network = problem.network
    needs = dict.fromkeys((name for link in network.named(network.links) for name in link), 1)
    for name, _, paths in design.degrees:
        needs[name] = max(needs[name], paths)
    by_cycles = len(split.trees) + sum(placed.block.size for placed in split.blocks)
    certificate = certificate_of(
        problem,
        "sparse",
        kept=np.arange(len(network.links)).repeat(design.copies),
        lower_bound=max(by_cycles, (sum(needs.values()) + 1) // 2),
        blocks=_block_bounds(problem, split, [_keep_all(placed) for placed in split.blocks]),
        degrees=design.degrees,
    )
    return Certified(certificate, design.finished)


def _solve_blocks(
    split: Decomposition, solver: Solver, starts: Sequence[Ints | None], options: Options
) -> list[Solution]:
    """Solve small blocks first, so that the time which they leave goes to the large ones.

    A block that ran out of its share goes on from its design if time is left at the end.
    """
    blocks = split.blocks
    solutions = [_keep_all(placed) for placed in blocks]
    kept = len(split.trees) + sum(len(solution.kept) for solution in solutions)
    bound = len(split.trees) + sum(solution.bound for solution in solutions)
    steps = options.steps  # what the blocks so far have left of the one budget
    waiting = [p for p, solution in enumerate(solutions) if len(solution.kept) > solution.bound]
    waiting.sort(key=lambda position: len(blocks[position].links))

    def report(own_kept: int, own_bound: int) -> None:
        options.progress(kept + own_kept, bound + own_bound)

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
            kept, bound = kept - len(old.kept), bound - old.bound
            start = old.kept if again else starts[position]
            steps += old.steps
            own = replace(options, deadline=deadline, start=start, steps=steps, progress=report)
            new = solver(placed.block, own)
            if new.bound < old.bound:
                new = replace(new, bound=old.bound, evidence=old.evidence, steps=old.steps)
            solutions[position] = new
            kept, bound, steps = kept + len(new.kept), bound + new.bound, steps - new.steps
        waiting = [position for position in waiting if not solutions[position].finished]
    return solutions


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
    problem: Problem, split: Decomposition, solutions: Sequence[Solution]
) -> list[BlockBound]:
    name = problem.network.sites.__getitem__
    return [
        BlockBound(list(map(name, placed.sites.tolist())), solution.bound, solution.evidence)
        for placed, solution in zip(split.blocks, solutions, strict=True)
    ]


def certificate_of(
    problem: Problem,
    solver: str,
    *,
    kept: Ints | None = None,
    lower_bound: int = 0,
    blocks: Sequence[BlockBound] = (),
    degrees: Sequence[tuple[str, str, int]] = (),
    obstacle: Obstacle | None = None,
) -> Certificate:
    """The certificate that states these links, as positions in the network's, and this proof."""
    network = problem.network
    ratio = guarantee(solver, problem.most_paths, priced=problem.scope.priced)
    return Certificate(
        **statement(problem),
        solver=solver,
        guarantee=None if ratio is None else str(ratio),
        lower_bound=lower_bound,
        design=[] if kept is None else network.named(network.links[kept]),
        blocks=list(blocks),
        degrees=list(degrees),
        obstacle=obstacle,
    )
