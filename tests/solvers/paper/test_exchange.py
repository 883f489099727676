"""The j-opt heuristic, against its definition in section 2.4.1."""

from dataclasses import replace
from itertools import combinations, pairwise

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sample_blocks import block_of, blocks, everything, is_design, links_of

from earwitness.checkers.rules.bounds import check_bound
from earwitness.solvers.feasibility import feasible
from earwitness.solvers.interface import Options
from earwitness.solvers.paper.cuts import cuts
from earwitness.solvers.paper.dfs import dfs
from earwitness.solvers.paper.ears import ears, local
from earwitness.solvers.paper.exchange import j_opt

randoms = st.randoms(use_true_random=True)


def random_minimal_design(block, random):
    kept = everything(block)
    for link in random.sample(kept.tolist(), len(kept)):
        if feasible(block, kept[kept != link]):
            kept = kept[kept != link]
    return kept


def has_exchange(block, kept, j):
    kept = set(kept.tolist())
    unused = set(everything(block).tolist()) - kept
    return any(
        is_design(block, kept.difference(dropped).union(added))
        for size in range(j + 1)
        for added in combinations(unused, size)
        for dropped in combinations(kept, size + 1)
    )


@settings(max_examples=400)
@given(blocks(), randoms)
def test_feasible_is_the_definition(block, random):
    size = random.randint(block.size - 1, len(block.links))
    kept = np.array(random.sample(range(len(block.links)), size))
    assert feasible(block, kept) == is_design(block, kept)


@settings(max_examples=200)
@given(blocks(max_sites=8, max_chords=4), st.integers(0, 2), randoms)
def test_the_result_is_a_j_optimum(block, j, random):
    start = random.choice([everything(block), random_minimal_design(block, random)])
    solution = j_opt(block, Options(j=j, start=start))
    assert solution.finished
    assert is_design(block, solution.kept)
    assert not has_exchange(block, solution.kept, j)
    if not has_exchange(block, start, j):
        assert solution.kept.tolist() == start.tolist()


@given(blocks(max_sites=16))
def test_the_evidence_is_the_best_of_the_other_rules(block):
    solution = j_opt(block, Options(j=0))
    check_bound(block, solution.bound, solution.evidence)
    assert solution.bound == max(
        other(block, Options()).bound for other in (dfs, cuts, local, ears)
    )


def test_a_huge_j_ends_at_the_optimum():
    petersen = block_of(nx.petersen_graph().edges, survive="site")
    solution = j_opt(petersen, Options(j=10**9, start=everything(petersen)))
    assert (len(solution.kept), solution.bound, solution.finished) == (11, 10, True)


def test_the_deadline_returns_the_start_unfinished():
    block = block_of(nx.complete_graph(6).edges, survive="site")
    solution = j_opt(block, Options(start=everything(block), deadline=0))
    assert (len(solution.kept), solution.finished) == (15, False)


@pytest.mark.parametrize("stop_at", [14, 10])
def test_an_interrupt_keeps_the_progress_so_far(stop_at):
    block = block_of(nx.complete_graph(6).edges, survive="site")
    options = Options(start=everything(block))

    def progress(kept, bound):
        if kept == stop_at:
            options.interrupt.set()

    solution = j_opt(block, replace(options, progress=progress))
    assert (len(solution.kept), solution.finished) == (stop_at, False)
    assert is_design(block, solution.kept)


def random_open_ears(links, random):
    """Any open ear decomposition of 2-connected links can come out of this."""
    unused = nx.Graph(links)
    covered, decomposition = {random.choice(list(unused))}, []
    while unused.number_of_edges():
        ear = [random.choice([site for site in covered if unused[site]])]
        while steps := [s for s in unused[ear[-1]] if s not in ear[1:] + ear[-2:-1]]:
            ear.append(random.choice(steps))
            if ear[-1] in covered:
                if ear[0] != ear[-1] or not decomposition:
                    decomposition.append(ear)
                    covered.update(ear)
                    unused.remove_edges_from(pairwise(ear))
                break
    return decomposition


@settings(max_examples=150)
@given(blocks("site", max_sites=12, max_chords=4), randoms)
def test_the_two_ears_of_a_one_optimum_are_terminal(block, random):
    """The claim in Lemma 12, for 1-optimality with respect to 2-connectivity."""
    block = replace(block, groups=[range(block.size)])
    kept = j_opt(block, Options(j=1, start=random_minimal_design(block, random))).kept
    for _ in range(5):
        decomposition = random_open_ears(links_of(block, kept), random)
        assert all(len(ear) > 2 for ear in decomposition)
        inner = {ear[1] for ear in decomposition if len(ear) == 3}
        assert not any(inner & {ear[0], ear[-1]} for ear in decomposition)
        assert not any(inner.issuperset(link) for link in block.links.tolist())
