"""Solve a window of the block exactly with CP-SAT, while the core outside it stays as it is.

The model asks for a smaller excess under the degree constraints alone. Each answer that one failure
would split adds the cuts that show it, until an answer is feasible or none is left.
"""

from collections import defaultdict
from collections.abc import Generator, Iterator
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

from earwitness.certificates.block import Block
from earwitness.certificates.network import Ints, Mask
from earwitness.solvers.best import estimates
from earwitness.solvers.best.cores.cp_sat import lean_solver
from earwitness.solvers.best.cores.search.core import Core
from earwitness.solvers.forest import search_forest

_MOST_ROUNDS = 25
_PATIENCE = 0.03  # for one round, in CP-SAT's deterministic seconds


def window_around(block: Block, centre: int, size: int) -> Ints:
    """About `size` links near the site `centre`: all those between the sites of a ball."""
    inside = np.zeros(block.size, dtype=np.bool_)
    inside[centre] = True
    while True:
        held = inside[block.links].sum(axis=1)
        window = np.flatnonzero(held == 2)
        if len(window) >= min(size, len(held)):
            return window
        inside[block.links[held == 1][: 1 + (size - len(window)) // 4]] = True


def reoptimise(core: Core, window: Ints) -> Generator[int, None, bool | None]:
    """Look for a better core that differs only in `window`, yielding the microseconds of each step.

    Returns True with `core` improved, False if there is no such core, and None if the window was
    too hard. Only after True is `core` of any use.
    """
    block, links = core.block, core.links()
    model, keep = _degree_model(block, links, window)
    solver = lean_solver(_PATIENCE, relaxed=True)  # to which most windows fall
    for _ in range(_MOST_ROUNDS):
        status = solver.solve(model)
        yield estimates.window_round(len(window), block.size, solver.deterministic_time)
        if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return False if status == cp_model.INFEASIBLE else None
        links[window] = list(map(solver.boolean_value, keep))
        core.load(links)
        if not (cuts := sorted(set(_cuts(core, window)))):
            return True
        for crossing, need in cuts:
            model.add(cp_model.LinearExpr.sum([keep[link] for link in crossing]) >= need)
    return None


def _degree_model(block: Block, links: Mask, window: Ints) -> tuple[Any, list[Any]]:
    """The model, and its variable for each link of the window."""
    model = cp_model.CpModel()
    keep = [model.new_bool_var("") for _ in window]
    around = defaultdict(list)
    for link, variable in zip(window, keep, strict=True):
        model.add_hint(variable, bool(links[link]))
        for site in block.links[link].tolist():
            around[site].append(variable)
    degree = np.bincount(block.links[links].ravel(), minlength=block.size)
    fixed = degree - np.bincount(block.links[window[links[window]]].ravel(), minlength=block.size)
    used: list[Any] = []
    for site, variables in around.items():
        if block.terminal[site] or fixed[site]:
            used.append(1)
        else:
            used.append(model.new_bool_var(""))
            for variable in variables:
                model.add_implication(variable, used[-1])
        model.add(cp_model.LinearExpr.sum(variables) + int(fixed[site]) >= 2 * used[-1])
    excess = int(links[window].sum()) - int(np.count_nonzero(degree[list(around)]))
    model.add(cp_model.LinearExpr.sum(keep) - cp_model.LinearExpr.sum(used) < excess)
    return model, keep


def _cuts(core: Core, window: Ints) -> Iterator[tuple[tuple[int, ...], int]]:
    """Each split of the core: the positions in `window` that cross it, and how many are needed.

    A site outside the core goes with the side it hangs from, or else a detour that came back to its
    own side would count as crossing.
    """
    block, links = core.block, core.links()
    forest = search_forest(block.size, block.links[core.design()])
    descendants = [1] * block.size
    for site in reversed(forest.order):
        if (above := forest.parent[site]) >= 0:
            descendants[above] += descendants[site]
    rank = np.argsort(forest.order)
    in_core = np.bincount(block.links[links].ravel(), minlength=block.size) > 0
    earlier = np.append(0, np.cumsum(in_core[forest.order])).tolist()
    bridge = np.bincount(forest.block_of) == 1
    links[window] = False
    ends = rank[block.links[np.append(window, np.flatnonzero(links))]]
    for low, site in enumerate(forest.order):
        above, home, high = forest.parent[site], forest.home[site], low + descendants[site]
        failed = above >= 0 and block.failures.sites_fail
        if above >= 0 and not (forest.top[home] == above if failed else bridge[home]):
            continue
        if 0 < earlier[high] - earlier[low] < earlier[-1] - failed:
            side = (low <= ends) & (ends < high)
            crosses = side[:, 0] != side[:, 1]
            if failed:
                crosses &= (ends != rank[above]).all(axis=1)
            need = 2 - failed - int(crosses[len(window) :].sum())
            yield tuple(np.flatnonzero(crosses[: len(window)]).tolist()), need
