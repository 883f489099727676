"""The cut relaxation, against a program that lists every cut; and its check, against forgeries."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from scipy.optimize import linprog

from earwitness import InputError, UndecidedError
from earwitness.lab import Instance, random_instances
from earwitness.lab.instances.instance import supplied
from earwitness.lab.optimum.relaxation import Bound, Crossing, Optimum, Relaxation, relaxation_of

STAR = (0, 1), (0, 2), (0, 3)
WHEEL = Instance(4, (*STAR, (1, 2), (1, 3), (2, 3)), existing=STAR)
BOW_TIE = (0, 1), (0, 2), (1, 2), (2, 3), (2, 4), (3, 4)
TRIANGLE = (0, 1), (0, 2), (1, 2)


def by_every_cut(instance):
    """The relaxation in floats, from the instance's fields and networkx alone."""
    sites, sources, graph = set(range(instance.sites)), set(instance.sources), instance.graph
    parts = [*instance.links, *(sites if instance.survive == "site" else ())]
    singles = [*((part,) for part in parts if part not in instance.safe), *instance.risks]
    lists = [(j, set().union(*f)) for j in range(instance.paths) for f in combinations(singles, j)]
    named = {*instance.critical, *instance.connect, *instance.supply}.union(*instance.pairs)
    required = named if instance.optional_sites else sites
    pairs = [*combinations(instance.critical if named or sources else sites, 2), *instance.pairs]
    demands = [(u, {v}, False) for u, v in pairs] + [(u, sources, True) for u in supplied(instance)]
    paths = [instance.paths] * len(demands)
    for j, failed in lists:
        left = nx.restricted_view(graph, failed & sites, failed - sites)
        piece = {site: own for own in nx.connected_components(left) for site in own}
        for place, (start, ends, is_supply) in enumerate(demands):
            is_void = start in failed or (not is_supply and ends <= failed)
            if not is_void and not piece[start] & ends:
                paths[place] = min(paths[place], j)
    for piece in nx.connected_components(graph):
        if piece & sources:
            demands += [(site, sources, True) for site in piece & required - sources]
        else:
            demands += [(u, {v}, False) for u, v in combinations(piece & required, 2)]
    paths += [1] * (len(demands) - len(paths))

    rows = {(0,) * (len(instance.links) + 1)}
    for j, failed in lists:
        alive = sites - failed
        for side in (set(s) for size in range(1, len(alive)) for s in combinations(alive, size)):
            asked = (
                k - j
                for (start, ends, _), k in zip(demands, paths, strict=True)
                if start in side and ends & alive and not ends & side
            )
            if (least := max(asked, default=0)) > 0:
                spared = (e not in failed and alive >= {*e} for e in instance.links)
                weights = (
                    (least if e in instance.safe else 1) * (ok and len(side & {*e}) == 1)
                    for e, ok in zip(instance.links, spared, strict=True)
                )
                rows.add((*weights, least))
    matrix, costs = -np.array(list(rows)), [instance.cost_of([e]) for e in instance.links]
    return linprog(costs, matrix[:, :-1], matrix[:, -1], bounds=(0, 1)).fun


@pytest.mark.parametrize(
    ("extras", "count"),
    [
        ("", 15),
        ("costs existing", 15),
        ("costs optional-sites", 15),
        ("costs sources", 10),
        ("costs supply optional-sites safe", 15),
        ("costs risks safe", 15),
        ("costs paths safe", 4),
        ("costs paths supply", 4),
    ],
)
def test_it_is_the_optimum_over_every_cut_and_no_more_than_the_true_one(extras, count):
    for instance in random_instances(count, 5 if "paths" in extras else 6, extras=extras.split()):
        assert instance.relaxation == pytest.approx(by_every_cut(instance)), instance
        assert instance.relaxation <= instance.optimum, instance


@pytest.mark.parametrize(
    ("instance", "value"),
    [
        (Instance.of(nx.petersen_graph()), 10),
        (Instance.of(nx.complete_bipartite_graph(2, 5)), 10),  # no link can be bought twice
        (Instance.of(nx.path_graph(4)), 3),
        (Instance.of(nx.empty_graph(2)), 0),
        (Instance(5, nx.cycle_graph(5).edges, paths=1), Fraction(5, 2)),
        (WHEEL, Fraction(3, 2)),
        (replace(WHEEL, costs=(1, 1, 1, 10**9, 10**9 - 1, 10**9)), Fraction(3 * 10**9 - 1, 2)),
        (Instance(5, (*BOW_TIE, (0, 4)), "link", existing=BOW_TIE), 0),
        (Instance(5, (*BOW_TIE, (0, 4)), "site", existing=BOW_TIE), 1),
        (Instance(3, TRIANGLE, costs=(2, 9, 3), connect=(0, 2)), 5),
        (Instance(3, TRIANGLE, sources=(0, 1)), 2),  # sources need no path to each other
        (Instance(3, TRIANGLE, safe=TRIANGLE), Fraction(3, 2)),
        (Instance(3, TRIANGLE, safe=TRIANGLE, risks=[[(0, 1)]]), 2),
    ],
)
def test_known_values(instance, value):
    assert (instance.relaxation, type(instance.relaxation)) == (value, Fraction)


def test_excused_failures_are_refused():
    with pytest.raises(InputError, match="no textbook cut relaxation"):
        _ = replace(WHEEL, except_unavoidable=True).relaxation


def forgeries(shares, dual):
    """Each is wrong in one way. The last three links of the wheel have a half each."""
    cut = next(row for row in dual if isinstance(row, Crossing) and dual[row])
    others = {row: dual[row] for row in dual if row != cut}

    def with_row(**changes):
        return others | {cut._replace(**changes): dual[cut]}

    yield "between 0 and 1", [Fraction(2), *shares[1:]], dual
    yield "break a cut", [*shares[:3], Fraction(1), Fraction(1, 2), Fraction(0)], dual
    yield "break a cut", [*shares[:5], shares[5] - Fraction(1, 10**30)], dual
    yield "another value", [Fraction(1)] * 6, dual
    yield "another value", shares, dual | {Bound(3, False): 1, Bound(3, True): 1}
    yield "negative", shares, dual | {Bound(3, False): -1, Bound(3, True): -1}
    yield "add up to the costs", shares, dual | {cut: dual[cut] + Fraction(1, 10**30)}
    yield "add up to the costs", shares, others
    yield "no row", shares, with_row(flow=cut.flow._replace(amount=3))
    yield "no row", shares, with_row(side=cut.side | cut.flow.ends)
    yield "no row", shares, with_row(side=0)
    yield "no row", shares, dual | {Bound(-1, False): 0}


def test_the_check_rejects_each_wrong_optimum():
    program = relaxation_of(WHEEL._prices, WHEEL._wide_needs)
    for fault, *wrong in forgeries(*program.solve()):
        with pytest.raises(UndecidedError, match=fault):
            program.checked_value(Optimum(*wrong))


def test_no_value_leaves_unchecked(monkeypatch):
    monkeypatch.setattr(Relaxation, "solve", lambda _: Optimum([Fraction(0)] * 6, {}))
    with pytest.raises(UndecidedError, match="break a cut"):
        _ = replace(WHEEL).relaxation
