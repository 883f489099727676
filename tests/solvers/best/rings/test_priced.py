"""`best` with costs, existing links and optional sites."""

import random
from itertools import combinations
from threading import Event

import networkx as nx
import numpy as np
import priced
import pytest
from hypothesis import given, settings
from oracle import both_models

from earwitness.certificates.certificate import encode
from earwitness.certificates.errors import InputError
from earwitness.certificates.evidence import Cycle
from earwitness.checkers.rules.allowance import Allowance
from earwitness.checkers.rules.dual import RingProof
from earwitness.checkers.rules.feasibility import check_design
from earwitness.solvers.best.rings.search.local import RingSearch
from earwitness.solvers.best.standing import Standing
from earwitness.solvers.blocks import decompose
from earwitness.solvers.interface import Options
from earwitness.solvers.pipeline import certify
from earwitness.solvers.priced_blocks import price_blocks
from earwitness.solvers.registry import SOLVERS

FORMS = ["all", "critical", "optional", "pairs", "copies", "tree"]


def mesh(side, seed, survive, form, most):
    """A thinned grid with costs from 0 to `most`."""
    chance = random.Random(seed)
    grid = nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side))
    links = [link for link in grid.edges if chance.random() < 0.9]
    links += chance.sample(links, len(links) // 3 * (form == "copies"))
    sites = sorted({site for link in links for site in link})
    some, others = (chance.sample(sites, len(sites) // 4) for _ in range(2))
    requirement = {
        "all": {"all_pairs": True},
        "critical": {"critical": some},
        "optional": {"critical": some, "connect": others},
        "pairs": {"pairs": [(*some[i : i + 2], 2) for i in (0, 2, 3)], "connect": others[:2]},
        "copies": {"critical": some, "connect": others, "parallel_links": True},
        "tree": {"critical": some, "paths": 1, "connect": []},
    }[form]
    rows = [(u, v, chance.randint(0, most)) for u, v in links]
    return priced.sample_of(rows, survive, where_possible=True, **requirement)


def towns(count, survive, clusters=1):
    """A complete network, with distances as costs."""
    x, y = np.random.default_rng(count).random((2, count))
    places = 100 * (x + 1j * y) + 400 * 1j ** (np.arange(count) % clusters)
    rows = [(u, v, int(abs(places[u] - places[v]))) for u, v in combinations(range(count), 2)]
    return priced.sample_of(rows, survive)


def solved(sample, **options):
    """The result and its verdict. The cost is also added up apart from the checker."""
    problem = sample.problem
    certified = certify(problem, "best", Options(**options))
    verdict = sample.verify(encode(certified.certificate))
    assert verdict.verdict in ("verified", "infeasible"), verdict.reason
    if verdict.design is not None:
        assert sample.cost_of(verdict.design) == verdict.cost
    return certified, verdict


@settings(max_examples=400)
@given(priced.samples())
def test_it_proves_the_optimum_of_brute_force(sample):
    certified, verdict = solved(sample)
    assert certified.finished
    assert verdict.cost == verdict.lower_bound == sample.optimum()


@settings(max_examples=200)
@given(priced.samples())
def test_with_no_time_there_is_still_a_design_and_a_true_bound(sample):
    _, verdict = solved(sample, deadline=0)
    if (optimum := sample.optimum()) is not None:
        assert verdict.lower_bound <= optimum <= verdict.cost


@both_models
@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("most", [1, 30, 10**13])
def test_it_closes_meshes_to_the_last_unit(survive, form, most):
    for seed in range(3):
        certified, verdict = solved(mesh(5, seed, survive, form, most), seed=seed)
        assert certified.finished
        assert verdict.optimal


@both_models
@pytest.mark.parametrize("form", FORMS)
def test_every_design_of_the_search_is_feasible(survive, form, monkeypatch):
    sample = mesh(7, 0, survive, form, 5)
    problem, chance = sample.problem, np.random.default_rng(0)
    split = price_blocks(problem, decompose(problem))
    placed = max(split.blocks, key=lambda each: each.block.size)
    others = np.delete(np.arange(len(problem.network.links)), placed.links)
    others = others.repeat(problem.network.copies[others])
    search = RingSearch(placed.block, Options())
    offered = [search.first()]
    standing = Standing(offered[0], 0, Cycle, costs=placed.block.costs)
    monkeypatch.setattr(standing, "offer", offered.append)
    for _ in range(3):
        list(search.turn(standing))
        standing.values = chance.random(3 * len(placed.links)) / 3
    for kept in offered:
        design = np.append(others, placed.links[kept])
        check_design(problem, np.bincount(design, minlength=len(problem.network.links)))


@both_models
def test_a_complete_network_is_proved_for_links_that_never_had_a_column(survive):
    _, verdict = solved(towns(40, survive, clusters=4))
    assert verdict.optimal


def test_optional_sites_that_help_nothing_are_left_out_even_if_they_are_free():
    ring = [(0, 1, 3), (1, 2, 3), (0, 2, 3)]
    free = [(u, v, 0) for u, v in [(0, 3), (3, 4), (4, 5), (5, 3), (5, 0), (2, 6)]]
    _, verdict = solved(priced.sample_of([*ring, *free, (4, 1, 50)], critical=[0, 1], connect=[]))
    assert sorted(verdict.design) == [("0", "1"), ("0", "2"), ("1", "2")]


def test_a_start_is_never_made_worse():
    sample = mesh(8, 0, "site", "critical", 30)
    _, best = solved(sample)
    start = sample.problem.offer.cables.of(best.design, None).nonzero()[0]
    assert solved(sample, deadline=0)[1].cost > best.cost
    assert solved(sample, deadline=0, start=start)[1].cost == best.cost


def test_progress_only_improves_and_ends_at_the_verdict():
    shown = []
    _, verdict = solved(mesh(8, 0, "link", "critical", 30), progress=lambda *f: shown.append(f))
    costs, bounds = map(list, zip(*shown, strict=True))
    assert costs == sorted(costs, reverse=True)
    assert bounds == sorted(bounds)
    assert shown[-1] == (verdict.cost, verdict.lower_bound)


def test_an_interrupt_keeps_what_was_shown():
    interrupt, shown = Event(), []

    def progress(cost, bound):
        shown.append((cost, bound))
        if len(shown) == 2:
            interrupt.set()

    sample = mesh(10, 0, "site", "optional", 30)
    certified, verdict = solved(sample, interrupt=interrupt, progress=progress)
    assert not certified.finished
    assert shown[-1] == (verdict.cost, verdict.lower_bound)


def test_a_seed_gives_the_same_bytes():
    first, second = (solved(mesh(8, 1, "site", "pairs", 9), seed=5)[0] for _ in range(2))
    assert encode(first.certificate) == encode(second.certificate)


@pytest.mark.parametrize("steps", [0, 20_000, 60_000])
def test_evidence_stays_within_the_steps_that_are_allowed(steps):
    sample = towns(25, "site", clusters=3)
    problem = sample.problem
    certified, _ = solved(sample, steps=steps)
    (placed,) = price_blocks(problem, decompose(problem)).blocks
    for entry in certified.certificate.blocks:
        assert (
            RingProof(placed.block, entry.evidence, allowance=Allowance(steps)).bound()
            >= entry.bound
        )


@pytest.mark.parametrize("solver", sorted(set(SOLVERS) - {"best"}))
def test_the_other_solvers_refuse_costs(solver):
    with pytest.raises(InputError, match="only counts links"):
        certify(towns(4, "link").problem, solver, Options())
