"""The local search keeps every design feasible, finds optima, and obeys its caller."""

import random
from itertools import combinations, count

import networkx as nx
import numpy as np
import pytest
from oracle import both_models
from sample_blocks import block_on, everything, is_large_design

from earwitness.solvers.best.cores.search import chains, moves
from earwitness.solvers.best.cores.search import local as search
from earwitness.solvers.best.cores.search.chains import shorten
from earwitness.solvers.best.cores.search.core import KERNELS, Core
from earwitness.solvers.best.cores.search.gluing import cover, glue
from earwitness.solvers.best.cores.search.local import CoreSearch
from earwitness.solvers.best.cores.search.windows import reoptimise, window_around
from earwitness.solvers.best.native import PLAIN, compile_kernels
from earwitness.solvers.interface import Options

FORMS = ["all", "some", "groups"]


def never():
    return False


def compiled():
    return compile_kernels(KERNELS, never, pytest.fail)


def random_block(seed, survive, form, size, chords):
    """Random ears, so with chains and 2-cuts, and then some chords."""
    draw = random.Random(seed)
    graph = nx.cycle_graph(3)
    while len(graph) < size:
        first, last = draw.sample(range(len(graph)), 2)
        inner = range(len(graph), min(size, len(graph) + draw.randint(1, 4)))
        nx.add_path(graph, [first, *inner, last])
    graph.add_edges_from(draw.sample(range(size), 2) for _ in range(chords))
    sites = draw.sample(range(size), size)
    if form == "all":
        groups = [sites]
    elif form == "some":
        groups = [sites[: draw.randint(2, size // 2)]]
    else:
        groups = [
            sites[:2],
            sites[2 - (survive == "site") * draw.randint(0, 1) : draw.randint(4, 6)],
        ]
    return block_on(graph, survive, groups)


def optimum(block):
    for size in count(block.size):
        for kept in map(list, combinations(everything(block), size)):
            degree = np.bincount(block.links[kept].ravel(), minlength=block.size)
            if (degree > block.terminal).all() and is_large_design(block, kept):
                return size


def core_of(block, code=PLAIN):
    core = Core(block, 0, code)
    core.load(np.ones(len(block.links), dtype=bool))
    return core


def finish(steps):
    while True:
        try:
            next(steps)
        except StopIteration as stop:
            return stop.value


@pytest.fixture
def compiled_at_once(monkeypatch):
    monkeypatch.setattr(search, "_PLAIN_EFFORT", 0)


@pytest.mark.parametrize("form", FORMS)
@both_models
def test_small_blocks_reach_the_optimum(survive, form):
    for seed in range(15):
        block = random_block(seed, survive, form, size=9, chords=1)
        least = optimum(block)
        found = CoreSearch(block, everything(block), Options(seed))
        found.run(500, least, never)
        assert is_large_design(block, found.kept)
        assert len(set(found.kept.tolist())) == len(found.kept) == least


@pytest.mark.parametrize("form", FORMS)
@both_models
def test_every_walk_leaves_a_feasible_core_no_worse_than_before(survive, form):
    for seed in range(20):
        block = random_block(seed, survive, form, size=40, chords=seed)
        core = core_of(block, compiled())
        for _ in range(5):
            before = core.excess
            core.improve(100, -1)
            assert is_large_design(block, core.design())
            assert core.design().sum() - block.size == core.excess <= before


@both_models
def test_separate_groups_may_be_joined_by_a_bridge(survive):
    """Two rings with a group each: one block for both would take both links between them."""
    graph = nx.Graph()
    for path in [0, 1, 2, 3, 0], [4, 5, 6, 7, 4], [0, 4], [2, 6]:
        nx.add_path(graph, path)
    block = block_on(graph, survive, [[1, 3], [5, 7]])
    found = CoreSearch(block, everything(block), Options())
    found.run(10, 0, never)
    assert is_large_design(block, found.kept)
    assert len(found.kept) == 9


@pytest.mark.parametrize("form", FORMS)
@both_models
def test_compiled_code_takes_the_steps_of_plain_code(survive, form):
    block = random_block(0, survive, form, size=60, chords=20)
    spaces = []
    for code in PLAIN, compiled():
        core = core_of(block, code)
        core.weigh(np.random.default_rng(0).random(len(block.links)))
        code[moves.improve](core._space, 50_000, -1)
        spaces.append((core.work, core.design().tolist()))
    assert spaces[0] == spaces[1]


@pytest.mark.parametrize("form", FORMS)
@both_models
def test_a_glued_cover_is_feasible(survive, form):
    glued = 0
    for seed in range(30):
        block = random_block(seed, survive, form, size=60, chords=40)
        core = core_of(block, compiled())
        cycles = finish(cover(core, 0))
        glued += not is_large_design(block, core.design())
        assert finish(glue(core, cycles, ceiling=len(block.links)))
        assert is_large_design(block, core.design())
        assert core.design().sum() == block.size + core.excess
    assert glued


@both_models
def test_a_window_of_the_whole_block_finds_the_optimum_and_no_more(survive):
    for seed in range(15):
        block = random_block(seed, survive, "all", size=9, chords=2)
        design = np.ones(len(block.links), dtype=bool)
        core = core_of(block)
        while found := finish(reoptimise(core, everything(block))):
            assert core.design().sum() < design.sum()
            design = core.design()
            assert is_large_design(block, design)
        assert found is False
        assert design.sum() == optimum(block)


@pytest.mark.parametrize("form", FORMS)
@both_models
def test_a_window_changes_nothing_outside_it(survive, form):
    improved = 0
    for seed in range(10):
        block = random_block(seed, survive, form, size=40, chords=10)
        core = core_of(block)
        window = window_around(block, seed, 25)
        if finish(reoptimise(core, window)):
            improved += 1
            assert is_large_design(block, core.design())
            assert core.excess < len(block.links) - block.size
            assert np.delete(core.links(), window).all()
    assert improved


def test_a_design_that_breaks_a_chain_in_the_middle_keeps_its_size():
    graph = nx.cycle_graph(4)
    nx.add_path(graph, [0, 4, 5, 6, 2])
    block = block_on(graph, "site", [[0, 1]])
    kept = np.flatnonzero((block.links != [4, 5]).any(axis=1))
    short = shorten(block)
    assert short.block.size == 5
    assert len(short.expand(short.contract(kept))) == len(kept)
    assert is_large_design(block, short.expand(short.contract(kept)))


@both_models
@pytest.mark.parametrize(
    "graph", [nx.grid_2d_graph(20, 20), nx.random_regular_graph(4, 2000, seed=0)], ids=["grid", "4"]
)
def test_a_hamiltonian_cycle_is_found(graph, survive, compiled_at_once):
    block = block_on(graph, survive)
    found = CoreSearch(block, everything(block), Options())
    found.run(20_000, block.size, never)
    assert is_large_design(block, found.kept)
    assert len(found.kept) == block.size


def test_the_same_calls_give_the_same_design_through_every_method(monkeypatch):
    monkeypatch.setattr(search, "_PLAIN_EFFORT", 20)
    monkeypatch.setattr(search, "_WINDOWS_AFTER", 20_000)
    block = random_block(0, "site", "all", size=500, chords=100)
    designs = []
    for seed in 1, 1, -2:
        found = CoreSearch(block, everything(block), Options(seed))
        for _ in range(8):
            found.run(20, 0, never)
            found.guide(np.random.default_rng(0).random(len(block.links)))
        assert is_large_design(block, found.kept)
        designs.append(found.kept.tolist())
    assert designs[0] == designs[1] != designs[2]


def test_only_a_smaller_design_is_taken_up():
    block = block_on(nx.grid_2d_graph(8, 8), "site")
    ahead, behind = (CoreSearch(block, everything(block), Options(seed)) for seed in (0, 1))
    ahead.run(30, 0, never)
    behind.run(1, 0, never)
    assert len(ahead.kept) < len(behind.kept)
    ahead.offer(behind.kept)
    behind.offer(ahead.kept)
    behind.run(1, 0, never)
    assert len(behind.kept) <= len(ahead.kept)
    assert is_large_design(block, behind.kept)


def test_it_stops_when_told_with_a_feasible_design(compiled_at_once):
    block = random_block(0, "link", "all", size=500, chords=100)
    compiled()
    for polls in range(12):
        asked = count()
        found = CoreSearch(block, everything(block), Options())
        found.run(10**9, 0, lambda asked=asked, polls=polls: next(asked) >= polls)
        assert is_large_design(block, found.kept)


@pytest.mark.parametrize("form", FORMS)
def test_renumbered_sites_still_give_a_design_of_the_block(form, monkeypatch):
    monkeypatch.setattr(chains, "_CACHED_SITES", 0)
    for seed in range(10):
        block = random_block(seed, "site", form, size=40, chords=10)
        found = CoreSearch(block, everything(block), Options(seed))
        found.run(5, 0, never)
        assert is_large_design(block, found.kept)
        assert len(found.kept) < len(block.links)


def test_a_cover_of_many_cycles_is_left_unglued():
    """Gluing thousands of cycles takes quadratic time, so it is not begun."""
    core = core_of(block_on(nx.grid_2d_graph(70, 70), "site"), compiled())
    cycles = finish(cover(core, 0))
    work = core.work
    assert not finish(glue(core, cycles, ceiling=10**6))
    assert core.work == work
