"""Routes against every simple path, on small problems that mix all parts of the model."""

import random
from itertools import combinations, combinations_with_replacement

import numpy as np
import pytest
from wide import Oracle, random_problem

from earwitness.certificates.network import Network
from earwitness.certificates.problem import Demands, Failures, Offer, Problem, Risk
from earwitness.checkers.routes import Demand, RouteChecker
from earwitness.solvers.routes import risks
from earwitness.solvers.routes.finder import Finder


class Truth:
    """All that a design offers one demand, from the definitions."""

    def __init__(self, oracle, kept, lengths, site, goals, own):
        self.lengths, self.paths = lengths, []
        waiting = [((site,), ())]
        while waiting:
            sites, cables = waiting.pop()
            if sites[-1] in goals:
                self.paths.append(cables)
                continue
            for cable in kept:
                if sites[-1] in (ends := oracle.cables[cable][:2]):
                    other = ends[ends[0] == sites[-1]]
                    waiting += [] if other in sites else [((*sites, other), (*cables, cable))]
        failures = {cables for cables, sites in oracle.failures() if sites.isdisjoint(own)}
        self.fatal = [f for f in failures if all(f.intersection(path) for path in self.paths)]
        self.avoidable = list(failures.difference(self.fatal))

    def length(self, *paths):
        return sum(self.lengths[cable] for path in paths for cable in path)

    def are_disjoint(self, paths):
        return all(sum(bool(f.intersection(p)) for p in paths) < 2 for f in self.avoidable)

    def best(self, number):
        """The least length of so many disjoint paths, or None."""
        choices = filter(self.are_disjoint, combinations_with_replacement(self.paths, number))
        return min((self.length(*paths) for paths in choices), default=None)


def demands_of(seed):
    """Some demands in some of a problem's cables, each with its routes and its truth."""
    problem, draw = random_problem(seed), random.Random(seed)
    oracle, names = Oracle(problem), problem.network.sites
    kept = np.array([draw.random() < 0.9 for _ in oracle.cables])
    lengths = np.array([draw.randrange(5) for _ in oracle.cables])
    finder, checker = Finder(problem, kept, lengths), RouteChecker(problem, kept, lengths)
    needs = draw.sample(pairs := list(combinations(range(len(names)), 2)), min(len(pairs), 3))
    needs += [(site, None) for site in problem.supply[:2]]
    for u, v in needs:
        paths = max(problem.asked(u, v), 2 if problem.risks else draw.randint(1, 3))
        passed = checker.check(Demand(u, v, paths), finder.routes(u, v, paths))
        goals = problem.demands.sources if v is None else [names[v]]
        own = [names[u]] if v is None else [names[u], names[v]]
        yield paths, passed, Truth(oracle, np.flatnonzero(kept), lengths, names[u], goals, own)


def assert_shortest(paths, passed, truth):
    """Returns what kind of answer it was."""
    routes = [tuple(route.cables) for route in passed]
    assert set(routes) <= set(truth.paths)
    assert [route.length for route in passed] == list(map(truth.length, routes))
    if not routes or paths == 1:
        assert [route.length for route in passed] == sorted(map(truth.length, truth.paths))[:1]
        return "one"
    assert bool(passed[0].unavoidable) == bool(truth.fatal)
    if passed[-1].role == "detour":
        assert truth.best(2) is None
        assert passed[0].length == min(map(truth.length, truth.paths))
        for failure in truth.avoidable:
            spared = [[p for p in some if failure.isdisjoint(p)] for some in (routes, truth.paths)]
            assert min(map(truth.length, spared[0])) == min(map(truth.length, spared[1]))
        return "detours"
    number = 2 if truth.fatal else next(n for n in range(paths, 1, -1) if truth.best(n) is not None)
    # A route that nothing avoidable cuts is listed once, however often it counts.
    sturdy = [route for route in routes if truth.are_disjoint([route, route])]
    repeated = sturdy[:1] * (number - len(routes))
    assert len(routes + repeated) == number
    assert truth.are_disjoint(routes)
    assert truth.length(*routes, *repeated) == truth.best(number)
    return "shared" if truth.fatal else f"{number} disjoint"


def test_routes_are_the_shortest_that_the_design_allows():
    kinds = {assert_shortest(*demand) for seed in range(900) for demand in demands_of(seed)}
    assert kinds >= {"one", "shared", "detours", "2 disjoint", "3 disjoint"}


def test_a_search_that_is_cut_off_still_gives_routes_that_pass(monkeypatch):
    monkeypatch.setattr(risks, "SEARCH_STEPS", 0)
    roles = {
        route.role for seed in range(500) for _, passed, _ in demands_of(seed) for route in passed
    }
    assert roles == {"working", "backup", "detour"}


@pytest.mark.parametrize("groups", [(), (Risk("duct", (("a", "s", None), ("b", "s", None))),)])
def test_the_shortest_path_may_be_no_part_of_the_best_two(groups):
    links = {"as": 1, "ab": 1, "bt": 1, "bs": 3, "at": 3, "cs": 9, "ct": 9}
    network = Network.of(map(tuple, links))
    problem = Problem(Offer(network), Failures(False, groups), Demands(critical=("s", "t")))
    lengths = np.array([links[u + v] for u, v in network.named(network.links)])
    finder = Finder(problem, np.ones(len(links), dtype=np.bool_), lengths)
    routes = finder.routes(network.number["s"], network.number["t"], 2)
    assert [lengths[route].sum() for route in routes] == ([3, 18] if groups else [4, 4])
