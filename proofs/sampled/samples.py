"""Claims that are tested: on every small graph, and on seeded random ones."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache, partial
from itertools import combinations, pairwise
from random import Random
from typing import Any, Generic, TypeAlias, TypeVar

import networkx as nx
import numpy as np

from earwitness.certificates.block import Block
from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Failures
from earwitness.proofs.claims import DEFAULT_SITES, Claim, Method, Part, Searched, Settings
from earwitness.solvers.traversal import SearchTree, adjacency, depth_first

State = TypeVar("State")
Graph: TypeAlias = "nx.Graph[int]"
Link = tuple[int, int]

ATLAS_SITES = 7  # networkx lists all graphs up to this size
RANDOM_SAMPLES = 400
RANDOM_SITES = 30
_KEPT_STATES = 5_000  # all of the default run; a larger one works them out again

TESTED = Method(
    "solver runs",
    "tested",
    lambda sites: f"up to {min(sites, ATLAS_SITES)} sites, random to {RANDOM_SITES}",
    "on runs of the solvers",
    "that the samples stand for all graphs, so it is no proof",
)


@dataclass(frozen=True, eq=False)
class Sample:
    """A connected graph, and groups of sites of which every two are to be protected."""

    size: int
    links: Sequence[Link]  # as in `Network`
    groups: Sequence[Sequence[int]] = ()

    def __str__(self) -> str:
        words = f"{self.size} sites; links " + " ".join(f"{u}-{v}" for u, v in self.links)
        groups = " ".join("+".join(map(str, group)) for group in self.groups)
        return f"{words}; protected {groups}" if groups else words

    @cached_property
    def ends(self) -> Ints:
        """The links as the solvers take them."""
        return np.array(self.links, dtype=np.int64)

    @cached_property
    def terminal(self) -> list[bool]:
        """Which sites have requirement 2."""
        return [any(site in group for group in self.groups) for site in range(self.size)]

    @cached_property
    def search(self) -> SearchTree:
        """The search tree that the solvers start from."""
        return depth_first(adjacency(self.size, self.ends))

    def block(self, failures: Failures) -> Block:
        """The sample as a solver's input."""
        return Block(self.size, self.ends, self.groups, failures)

    def graph(self, kept: Iterable[int] | None = None) -> Graph:
        """The graph of all sites, with the links at these positions or with all."""
        links = self.links if kept is None else [self.links[link] for link in kept]
        return graph_of(links, range(self.size))

    def feasible(self, kept: Iterable[int], failures: Failures) -> bool:
        """Whether the links at these positions are a design."""
        design = self.graph(kept)
        if not nx.is_connected(design):
            return False
        components: Iterable[Any] = nx.biconnected_components(design)
        parts: list[set[int]] = [part for part in components if len(part) > 2]
        if not failures.sites_fail:
            rings = graph_of(link for part in parts for link in pairwise(part))
            parts = list(nx.connected_components(rings))
        # Two blocks share at most one site, and blocks form no ring, so a group lies in one.
        return all(any(part.issuperset(group) for part in parts) for group in self.groups)


@dataclass(frozen=True)
class Property(Generic[State]):
    """What `holds` of a solver's state on every sample, and variants that do not."""

    label: str
    holds: Callable[[State], bool]
    variants: Mapping[str, Callable[[State], bool]]
    says_something: Callable[[State], bool] = lambda state: True


def tested(
    name: str,
    says: str,
    samples: Callable[[int], Sequence[Sample]],
    state: Callable[[Sample], State],
    *properties: Property[State],
) -> Claim:
    """A claim about the state that a solver reaches on each of the samples up to a size."""

    def parts(settings: Settings) -> Iterator[Part]:
        state_of = lru_cache(_KEPT_STATES)(state)

        def first(test: Callable[[State], bool], outcome: bool, sites: int) -> str | None:
            found = (sample for sample in samples(sites) if test(state_of(sample)) == outcome)
            return next(map(str, found), None)

        sites = min(settings.sites, ATLAS_SITES)
        for each in properties:
            # A variant needs one counterexample, and a claim one example. The default samples have
            # them, whatever size was asked for.
            variants = {
                variant: partial(first, test, False, DEFAULT_SITES)
                for variant, test in each.variants.items()
            }
            counterexample = partial(first, each.holds, False, sites)
            example = partial(first, each.says_something, True, DEFAULT_SITES)
            yield Part(each.label, counterexample, example, variants)

    return Searched(name, says, TESTED, parts)


def graph_of(links: Iterable[Link], sites: Iterable[int] = ()) -> Graph:
    """The graph with these links, their ends and any further sites."""
    graph: Graph = nx.Graph()
    graph.add_nodes_from(sites)
    graph.add_edges_from(links)
    return graph


@cache
def connected_graphs(sites: int) -> list[Sample]:
    """Every connected graph from 3 sites up to a size, then random ones."""
    random = Random(0)
    graphs = [graph for graph in _atlas() if len(graph) <= sites and nx.is_connected(graph)]
    for _ in range(RANDOM_SAMPLES // 4):
        graphs.append(graph := _random_block(random))
        graph.remove_edges_from(random.sample(list(graph.edges), random.randint(0, 2)))
    return [_shuffled(graph, (), random) for graph in graphs if nx.is_connected(graph)]


@cache
def blocks(sites: int) -> list[Sample]:
    """Every block up to a size with every group of its sites, then random ones with several.

    Each is numbered at random, which decides the order of the search.
    """
    random = Random(0)
    samples = [
        _shuffled(graph, [group], random)
        for graph in _atlas()
        if len(graph) <= sites and nx.is_biconnected(graph)
        for k in range(2, len(graph) + 1)
        for group in combinations(graph, k)
    ]
    for _ in range(RANDOM_SAMPLES):
        graph = _random_block(random)
        order = random.sample(list(graph), random.randint(2, len(graph)))
        step = random.choice([2, 3, len(order)])
        groups = [order[start : start + step] for start in range(0, len(order) - 1, step)]
        samples.append(_shuffled(graph, groups, random))
    return samples


@cache
def _atlas() -> list[Graph]:
    return [graph for graph in nx.graph_atlas_g() if len(graph) >= 3]


def _random_block(random: Random) -> Graph:
    """A cycle, and open ears: short ones, which are what the lemmas turn on, and chords."""
    graph: Graph = nx.cycle_graph(random.randint(3, 6))
    size = random.randint(ATLAS_SITES + 1, RANDOM_SITES)
    while (first := len(graph)) < size:
        u, v = random.sample(range(first), 2)
        inner = range(first, min(size, first + random.choice([0, 1, 1, 1, 2, 2, 3])))
        nx.add_path(graph, [u, *inner, v])
    return graph


def _shuffled(graph: Graph, groups: Iterable[Iterable[int]], random: Random) -> Sample:
    name = random.sample(range(len(graph)), len(graph))
    links = sorted((min(name[u], name[v]), max(name[u], name[v])) for u, v in graph.edges)
    return Sample(len(graph), links, [sorted(name[site] for site in group) for group in groups])
