"""Risk groups, safe parts and sources by their definitions, apart from the product's own."""

import random
from functools import cache
from itertools import combinations

import numpy as np
from oracle import asked

from earwitness.certificates.network import Network
from earwitness.certificates.problem import Costs, Demands, Failures, Offer, Problem, Risk


class Oracle:
    """A design is a set of positions in `cables`, each of which is (u, v, copy, cost, exists)."""

    def __init__(self, problem):
        self.problem, self.cables, offer = problem, [], problem.offer
        for link, (u, v) in enumerate(offer.network.named(offer.network.links)):
            for copy in range(offer.network.copies[link] if offer.parallel_links else 1):
                cost = int(offer.costs[offer.first[link] + copy])
                self.cables.append((u, v, copy, cost, copy < offer.built[link]))
        self.everything = frozenset(range(len(self.cables)))
        self._reached = cache(self._reached)
        self.musts = list(self._musts())

    def failures(self):
        """Each as the cables and the sites that it takes."""
        failures, safe = self.problem.failures, self._named(self.problem.failures.safe_links)
        found = []
        for cable in sorted(self.everything - safe):
            twins = self._named([(*self.cables[cable][:2], None)]) - safe
            found.append((twins if failures.sites_fail else {cable}, set()))
        if failures.sites_fail:
            sites = self.problem.network.sites
            found += [(set(), {site}) for site in sites if site not in failures.safe_sites]
        found += [(self._named(risk.links), set(risk.sites)) for risk in failures.risks]
        for cables, sites in found:
            own = {c for c, (u, v, *_) in enumerate(self.cables) if u in sites or v in sites}
            yield frozenset(cables | own), sites

    def holds(self, design):
        existing = {cable for cable in self.everything if self.cables[cable][4]}
        design = frozenset(design)
        return existing <= design and all(
            self.joins(design - taken, site, goals) for site, goals, taken in self.musts
        )

    def cost(self, design):
        return sum(self.cables[cable][3] for cable in design)

    def optimum(self):
        """The least cost of a design, or None. No part of a design that fails can hold."""
        best, waiting = None, [(self.everything, 0)] if self.holds(self.everything) else []
        while waiting:
            design, start = waiting.pop()
            best = self.cost(design) if best is None else min(best, self.cost(design))
            for cable in range(start, len(self.cables)):
                if self.holds(design - {cable}):
                    waiting.append((design - {cable}, cable + 1))
        return best

    def design_of(self, links, copies=None):
        """The positions of a design as a certificate lists it."""
        links = [tuple(sorted(link)) for link in links]
        copies = copies or [links[:at].count(link) for at, link in enumerate(links)]
        return self._named([(*link, copy) for link, copy in zip(links, copies, strict=True)])

    def joins(self, cables, site, goals):
        return not self._reached(cables, site).isdisjoint(goals)

    def _musts(self):
        """(site, goals, cables): without these cables, the site must reach one of the goals."""
        problem, demands, everything = self.problem, self.problem.demands, self.everything
        needs = [((u, v), (v,), paths) for (u, v), paths in asked(problem).items()]
        needs += [((site,), demands.sources, demands.paths) for site in demands.supply]
        failures = list(self.failures())
        for ends, goals, paths in needs:
            own = {cables for cables, sites in failures if sites.isdisjoint(ends)}
            for count in range(paths):
                lists = {frozenset().union(*some) for some in combinations(own, count)}
                possible = [t for t in lists if self.joins(everything - t, ends[0], goals)]
                if demands.where_possible and len(possible) < len(lists):
                    break
                for taken in possible if demands.except_unavoidable else lists:
                    yield ends[0], goals, taken
        required = problem.network.sites
        if demands.optional_sites and not demands.all_pairs:
            pairs = (site for pair in demands.pairs for site in pair[:2])
            required = {*demands.critical, *demands.connect, *demands.supply, *pairs}
        for site in sorted(required):
            if self.joins(everything, site, demands.sources):
                yield site, demands.sources, frozenset()
            else:
                others = self._reached(everything, site).intersection(required)
                yield site, (min(others),), frozenset()

    def _named(self, links):
        return {
            cable
            for cable, (a, b, own, *_) in enumerate(self.cables)
            for u, v, copy in links
            if {u, v} == {a, b} and copy in (None, own)
        }

    def _reached(self, cables, site):
        reached, size = {site}, 0
        while len(reached) > size:
            size = len(reached)
            for u, v, *_ in map(self.cables.__getitem__, cables):
                if u in reached or v in reached:
                    reached.update((u, v))
        return reached


def random_problem(seed, most_sites=6, most_links=10):
    """A small problem that mixes all parts of the model. Some are plain, and some infeasible."""
    draw = random.Random(seed)
    sites = [f"s{number}" for number in range(draw.randint(2, most_sites))]

    def sometimes(chance, items, most):
        count = draw.randint(1, min(most, len(items))) if items and draw.random() < chance else 0
        return tuple(sorted(draw.sample(items, count), key=str))

    links = [tuple(draw.sample(sites, 2)) for _ in range(draw.randint(len(sites), most_links))]
    network, parallel = Network.of(links, sites), draw.random() < 0.5
    costs = [sorted(draw.choices(range(10), k=copies)) for copies in network.copies.tolist()]
    costs = Costs(np.concatenate(costs), "attribute", "cost") if draw.random() < 0.7 else None
    named = network.named(network.links)
    offer = Offer(network, parallel, costs, existing=sometimes(0.25, named, 3))
    copies = [(*link, None) for link in named]
    copies += [
        (*link, copy) for link, n in zip(named, offer.copies, strict=True) for copy in range(n)
    ]
    paths = draw.choice([1, 2, 2, 2, 2, 3, 3, 4])
    risks = [
        Risk(f"r{number}", sometimes(0.9, copies, 3), sometimes(0.3, sites, 2))
        for number in range(draw.choice([0, 1, 2, 4]) if paths <= 2 else 0)
    ]
    failures = Failures(
        draw.random() < 0.5, tuple(risks), sometimes(0.4, copies, 3), sometimes(0.3, sites, 3)
    )
    sources, all_pairs = sometimes(0.6, sites, 3), draw.random() < 0.25
    pairs = sometimes(0.35, list(combinations(sites, 2)), 3)
    lowering = draw.choice(["none", "where", "except" if paths <= 2 else "where"])
    optional = not all_pairs and draw.random() < 0.5
    demands = Demands(
        all_pairs=all_pairs,
        critical=() if all_pairs else sometimes(0.5, sites, len(sites)),
        paths=paths,
        pairs=tuple((u, v, draw.randint(1, max(paths, 2))) for u, v in pairs),
        where_possible=lowering == "where",
        except_unavoidable=lowering == "except",
        optional_sites=optional,
        connect=sometimes(0.4 * optional, sites, 2),
        sources=sources,
        supply=sometimes(0.85 * bool(sources), sites, len(sites)),
    )
    return Problem(offer, failures, demands)
