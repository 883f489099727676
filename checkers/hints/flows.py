"""Hints for more than two paths: disjoint routes, and barriers against more (Routes.v)."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import combinations, pairwise

import numpy as np

from earwitness.checkers.hints.naming import Named
from earwitness.checkers.rules.flows import Residual, anchors_for, witness_pairs
from earwitness.checkers.trusted.terms import Term


class Flows:
    """The flows that the requirement needs, and any that are asked for later."""

    def __init__(self, named: Named) -> None:
        self._named, self._problem = named, named.problem
        self._design = Residual(named.problem, named.kept)
        self._network = Residual(named.problem, named.offered)
        self._found: dict[tuple[int, int], int] = {}
        self.terms: list[Term] = []
        self.weak: list[Term] = []
        self.anchors: list[int] = []
        for (u, v), paths in named.problem.pairs.items():
            if paths > 2:
                self.add(u, v)
        if named.problem.demands.paths > 2:
            self._add_critical()

    def add(self, u: int, v: int) -> int:
        """Route as many paths as the pair is asked, or as the design has, and count them."""
        pair = min(u, v), max(u, v)
        if pair not in self._found:
            asked = self._problem.asked(u, v)
            with self._design.flow(u, v, asked) as sent:
                routes = self._routes(u, v, sent)
            self._found[pair] = found = len(routes[2])
            limit = self._barrier(u, v, found) if found < asked else None
            self.terms.append(("Flow", u + 1, v + 1, routes, limit))
        return self._found[pair]

    def _add_critical(self) -> None:
        problem, named, demands = self._problem, self._named, self._problem.demands
        sites, links = problem.critical, problem.network.links
        if demands.where_possible:
            at_site = defaultdict[int, list[Term]](list)
            for link, ends in enumerate(links.tolist()):
                for site in ends:
                    at_site[site] += named.failures(link)
            self.weak = [(site + 1, at_site[site]) for site in sites if len(at_site[site]) <= 2]
            sites = [site for site in sites if len(at_site[site]) > 2]
        anchors = anchors_for(problem.failures, demands.paths)
        pairs: Iterable[Sequence[int]] = witness_pairs(sites, anchors)
        if len(sites) >= anchors and all(self.add(u, v) >= demands.paths for u, v in pairs):
            self.anchors = [site + 1 for site in sites[:anchors]]
            return
        pairs = combinations(sites, 2)
        if demands.all_pairs and demands.where_possible:
            pairs = links[named.kept < (named.offered if problem.copies_protect else 1)].tolist()
        for u, v in pairs:
            self.add(u, v)

    def _routes(self, u: int, v: int, sent: Sequence[tuple[Sequence[int], int]]) -> Term:
        named, leave, size = self._named, self._design.leave, len(self._problem.network.sites)
        net = Counter[tuple[int, int]]()
        for path, amount in sent:
            for tail, head in pairwise(path):
                net[tail, head] += amount
                net[head, tail] -= amount
        # By site: the next site and the link's name, for each unit of flow.
        onward = defaultdict[int, list[tuple[int, int]]](list)
        for (tail, head), amount in net.items():
            if amount > 0 and (site := tail % size) != head % size:
                first = int(named.names[named.position[site, head]])
                onward[site] += [(head, first + copy) for copy in range(amount)]
        owners, walks = [], []
        for number in range(1, 1 + sum(amount for _, amount in sent)):
            site, passed, names = u, [], []
            while site != v:
                site, name = onward[site].pop()
                passed.append(site + 1)
                names.append(name)
            owners += [(key, number) for key in ((passed[:-1] or [u + 1]) if leave else names)]
            walks.append((number, names))
        return "Routes", owners, walks

    def _barrier(self, u: int, v: int, found: int) -> Term:
        """The least cut in the network, if that has no more paths than the design."""
        side, sites = self._network.least_cut(u, v, found + 1)
        return _around(self._named, side, sites)


def _around(named: Named, side: Collection[int], sites: Collection[int]) -> Term:
    """These sites fail, and so does every other link that leaves the side."""
    links = named.problem.network.links
    inside, spared = np.isin(links, list(side)), ~np.isin(links, list(sites)).any(axis=1)
    failed: list[Term] = [("Site", site + 1) for site in sorted(sites)]
    for link in np.flatnonzero((inside[:, 0] != inside[:, 1]) & spared).tolist():
        failed += named.failures(link)
    return "Barrier", [site + 1 for site in sorted(side)], failed
