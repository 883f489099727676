"""The search with costs keeps every design feasible, and finds optima, plain or compiled."""

import random
import sys
from itertools import combinations, pairwise

import numpy as np
import pytest
from oracle import both_models, connected, survives

from earwitness.certificates.block import PricedBlock
from earwitness.certificates.evidence import Cycle
from earwitness.certificates.problem import FAILURES
from earwitness.solvers.best import compilation, estimates
from earwitness.solvers.best.native import PLAIN, compile_kernels
from earwitness.solvers.best.rings.search import draft as drafts
from earwitness.solvers.best.rings.search import local
from earwitness.solvers.best.rings.search.draft import KERNELS, Draft
from earwitness.solvers.best.rings.search.local import RingSearch
from earwitness.solvers.best.standing import Standing
from earwitness.solvers.interface import Options

FORMS = ["all", "some", "optional", "groups", "tree"]


def compiled():
    return compile_kernels(KERNELS, lambda: False, pytest.fail)


def random_block(seed, survive, form, size, chords):
    """Random ears and chords. Costs are often 0, and under link failure some links come twice."""
    draw = random.Random(seed)
    links, sites = {(0, 1), (1, 2), (0, 2)}, 3
    while sites < size:
        first, last = draw.sample(range(sites), 2)
        inner = range(sites, sites := min(size, sites + draw.randint(1, 4)))
        links.update(tuple(sorted(link)) for link in pairwise([first, *inner, last]))
    links.update(tuple(sorted(draw.sample(range(size), 2))) for _ in range(chords))
    links = sorted([*links, *draw.sample(sorted(links), seed % 3 * (survive == "link"))])
    most = draw.choice([1, 9, 10**13])
    costs = np.array([draw.randint(0, most) for _ in links])
    order = draw.sample(range(size), size)
    some = order[: draw.randint(2, size // 2)]
    overlapping = order[2 - (survive == "site") * draw.randint(0, 1) : draw.randint(4, 6)]
    groups = {"all": [order], "groups": [order[:2], overlapping], "tree": []}.get(form, [some])
    required = np.array([form in ("all", "some") or draw.random() < 0.3 for _ in order])
    required[[*some, *(site for group in groups for site in group)]] = True
    groups = list(map(sorted, groups))
    return PricedBlock(size, np.array(links), groups, FAILURES[survive], costs, required)


def complete_block(places, survive, critical):
    links = np.array(list(combinations(range(len(places)), 2)))
    costs = np.abs(places[links[:, 0]] - places[links[:, 1]]).astype(np.int64)
    required = np.ones(len(places), dtype=bool)
    return PricedBlock(len(places), links, [critical], FAILURES[survive], costs, required)


def is_design(block, kept):
    """A site that is protected from two of its group is protected from all."""
    links = list(map(tuple, block.links[kept].tolist()))
    first, *others = np.flatnonzero(block.required).tolist()
    pairs = [(u, v) for group in block.groups for u in group[:2] for v in group if u < v]
    return (
        len(set(kept.tolist())) == len(kept)
        and all(connected(links, first, site) for site in others)
        and all(survives(links, *pair, 1, block.failures.name) for pair in pairs)
    )


def optimum(block):
    masks = np.arange(2 ** len(block.links))[:, None] >> np.arange(len(block.links)) & 1
    degrees = masks @ np.eye(block.size, dtype=int)[block.links].sum(axis=1)
    masks = masks[(degrees >= block.required.astype(int) + block.terminal).all(axis=1)]
    designs = map(np.flatnonzero, masks[np.argsort(masks @ block.costs)])
    return next(block.costs[kept].sum() for kept in designs if is_design(block, kept))


def wandering(block, seed, code):
    """The designs of a draft that is hot enough to take most kicks."""
    links, chance = np.arange(len(block.links)), np.random.default_rng(seed)
    first = RingSearch(block, Options(seed=seed)).first()
    yield first
    draft = Draft(block, links, 64 * block.costs + 1, first if seed % 2 else links, code, chance)
    for steps in draft.descend(np.arange(block.size)), draft.anneal(np.arange(block.size), 900, 9):
        for _ in steps:
            yield draft.kept


def searched(block, options, turns, goal=0):
    search = RingSearch(block, options)
    standing = Standing(search.first(), 0, Cycle, costs=block.costs)
    for _ in range(turns):
        if standing.cost > goal:
            sum(search.turn(standing))
    return standing


@pytest.fixture
def short_slices(monkeypatch):
    """Of the same work in both kinds of code."""
    monkeypatch.setattr(estimates, "exchange_pace", lambda sites, compiled: 100)
    monkeypatch.setattr(drafts, "_SLICE", 150)
    monkeypatch.setattr(drafts, "_PLAIN_SLICE", 150)


@pytest.mark.parametrize("form", FORMS)
@both_models
def test_every_step_leaves_a_design_and_the_same_in_compiled_code(survive, form, short_slices):
    for seed in range(12):
        block = random_block(seed, survive, form, size=12, chords=seed)
        designs = [kept.tolist() for kept in wandering(block, seed, PLAIN)]
        assert all(is_design(block, np.array(kept)) for kept in set(map(tuple, designs)))
        assert designs == [kept.tolist() for kept in wandering(block, seed, compiled())]


@pytest.mark.parametrize("form", FORMS)
@both_models
def test_small_blocks_reach_the_optimum(survive, form):
    for seed in range(6):
        block = random_block(seed, survive, form, size=7, chords=2)
        least = optimum(block)
        standing = searched(block, Options(seed=seed), 30, least)
        assert is_design(block, standing.incumbent)
        assert standing.cost == least


@both_models
def test_free_links_apart_from_the_design_are_no_part_of_it(survive):
    """Site 3 hangs by a dear link, and has a cheap one to some free rings that lead nowhere."""
    rings = dict.fromkeys([(0, 1), (0, 2), (1, 2)], 1) | dict.fromkeys(
        combinations(range(4, 8), 2), 0
    )
    kept, others = rings | {(2, 3): 9}, {(3, 4): 1, (0, 5): 20}
    links = sorted(kept | others)
    costs = np.array([(kept | others)[link] for link in links])
    block = PricedBlock(8, np.array(links), [[0, 1]], FAILURES[survive], costs, np.arange(8) < 4)
    design = np.flatnonzero([link in kept for link in links])
    search, standing = RingSearch(block, Options()), Standing(design, 0, Cycle, costs=costs)
    search.first()
    sum(search.turn(standing))
    assert standing.cost == 12
    assert len(search.without_idle_links(design, np.flatnonzero(costs == 0))) == 4


@pytest.mark.parametrize("has_numba", [True, False])
def test_a_tour_finds_the_order_of_towns_on_a_circle(has_numba, monkeypatch):
    monkeypatch.setattr(local, "_PLAIN_WORK", 0)
    if not has_numba:
        monkeypatch.setitem(sys.modules, "numba", None)
    places = 1000 * np.exp(2j * np.pi * np.random.default_rng(0).permutation(60) / 60)
    block, notes = complete_block(places, "site", range(60)), []
    assert searched(block, Options(note=notes.append), 1).cost == 60 * block.costs.min()
    assert len(notes) == (not has_numba)


def test_a_seed_gives_the_same_design_through_every_method(monkeypatch):
    monkeypatch.setattr(local, "_PLAIN_WORK", 1)
    monkeypatch.setattr(local, "_FIRST_LENGTH", 1)
    x, y = 1000 * np.random.default_rng(0).random((2, 150))
    block = complete_block(x + 1j * y, "link", range(50))
    first, second = (searched(block, Options(seed=3), 4).incumbent for _ in range(2))
    assert first.tolist() == second.tolist()


def test_a_small_block_never_asks_for_the_compiler(monkeypatch):
    monkeypatch.setattr(local, "_PLAIN_WORK", 0)
    monkeypatch.setattr(compilation, "compile_kernels", pytest.fail)
    searched(random_block(0, "site", "some", size=30, chords=20), Options(), 3)
