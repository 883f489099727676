"""Small problems with costs, existing and forbidden links or optional sites, and their optimum."""

import json
from collections import Counter
from dataclasses import dataclass, field, replace
from itertools import combinations

import networkx as nx
import numpy as np
import oracle
from forging import verdict_of
from hypothesis import strategies as st

from earwitness.certificates.certificate import Certificate, encode
from earwitness.certificates.problem import Costs, Problem
from earwitness.certificates.stored import statement


@dataclass
class Sample:
    """A problem as a user would give it. Its truth is worked out here, apart from `Offer`."""

    plain: Problem  # the listed network and the requirement
    rows: list  # (u, v, cost) for each listed copy; every cost is None if links are counted
    existing: list = field(default_factory=list)
    forbidden: list = field(default_factory=list)
    connect: list | None = None  # None if no site is optional

    @property
    def costs(self):
        if not self.rows or self.rows[0][2] is None:
            return None
        return Costs(np.array([row[2] for row in sorted(self.rows)]), "attribute", "cost")

    @property
    def problem(self):
        offer = replace(
            self.plain.offer,
            listed_costs=self.costs,
            existing=tuple(sorted(self.existing)),
            forbidden=tuple(sorted(self.forbidden)),
        )
        demands = replace(
            self.plain.demands,
            optional_sites=self.connect is not None,
            connect=tuple(sorted(self.connect or ())),
        )
        return Problem(offer, self.plain.failures, demands)

    def verify(self, document, **options):
        options = {"costs_for": lambda *_: self.costs, **options}
        return verdict_of(self.plain, document, **options)

    def graph(self):
        graph = nx.MultiGraph([(u, v, {"cost": cost}) for u, v, cost in self.rows])
        graph.add_nodes_from(self.plain.network.sites)
        return graph

    def for_sale(self):
        """The (link, cost) of each copy that could be added to the existing ones."""
        built, copies, found = Counter(self.existing), Counter(), []
        for u, v, cost in sorted(self.rows, key=lambda row: row[2] or 0):
            copies[u, v] += 1
            counts = self.plain.offer.parallel_links or copies[u, v] == 1
            if counts and copies[u, v] > built[u, v] and (u, v) not in self.forbidden:
                found.append(((u, v), 1 if cost is None else cost))
        return found

    def cost_of(self, design):
        """The cost of a design, which must hold the existing links and be for sale otherwise."""
        wanted, total = Counter(tuple(sorted(link)) for link in design), 0
        assert not Counter(self.existing) - wanted
        wanted -= Counter(self.existing)
        for link, cost in self.for_sale():
            if wanted[link]:
                wanted[link] -= 1
                total += cost
        assert not +wanted
        return total

    def optimum(self):
        """The least cost of a design, or None if there is none."""
        problem, sale = self.problem, self.for_sale()
        need = oracle.needs(problem)

        def holds(bought):
            return oracle.feasible(problem, self.existing + [link for link, _ in bought], need)

        if not holds(sale):
            return None
        choices = (each for size in range(len(sale) + 1) for each in combinations(sale, size))
        priced = sorted((sum(cost for _, cost in bought), bought) for bought in choices)
        return next(total for total, bought in priced if holds(bought))


def sample_of(rows, survive="link", existing=(), forbidden=(), connect=None, **requirement):
    """From rows (u, v, cost) of anything printable. With no requirement, the default one."""

    def named(links):
        return [(*sorted(map(str, link[:2])), *link[2:]) for link in links]

    if connect is not None:
        connect, requirement = list(map(str, connect)), {"critical": (), **requirement}
    plain = oracle.problem_of([row[:2] for row in rows], survive, **requirement)
    return Sample(plain, named(rows), named(existing), named(forbidden), connect)


def claiming(sample, design, bound, blocks=()):
    """A certificate for the sample, as parsed JSON."""
    claims = {"solver": "someone", "guarantee": None, "lower_bound": bound, "obstacle": None}
    lists = {"design": list(map(list, design)), "blocks": list(blocks), "degrees": []}
    return json.loads(encode(Certificate(**statement(sample.problem), **claims, **lists)))


@st.composite
def samples(draw, max_sites=6, max_links=9):
    """Every combination of the above with every requirement of up to two paths."""
    plain = draw(oracle.problems(max_sites=max_sites, max_links=max_links))
    random = draw(st.randoms(use_true_random=True))
    network = plain.network
    links = network.named(network.links.repeat(network.copies, axis=0))
    most = random.choice([None, 1, 3, 20, 20, 10**6])
    rows = [(u, v, most and random.randint(0, most)) for u, v in links]
    existing, forbidden, connect = [], [], None
    if random.random() < 0.4:
        pool = [*links, *links, *combinations([*network.sites, "new"], 2)]
        existing = random.choices(pool, k=random.randint(1, 3))
        existing = existing if plain.offer.parallel_links else sorted(set(existing))
    if random.random() < 0.25:
        forbidden = sorted(set(random.sample(links, min(len(links), 1))) - set(existing))
    if not plain.demands.all_pairs and random.random() < 0.6:
        connect = random.sample(network.sites, random.randint(0, 3))
    return Sample(plain, rows, existing, forbidden, connect)
