"""One case of a sweep: a graph and a requirement, in plain values."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from numbers import Real
from typing import Any, Self, TypeAlias, get_args

import networkx as nx

from earwitness.certificates.errors import InputError
from earwitness.certificates.network import Network
from earwitness.certificates.problem import Problem, Requirement, Survive
from earwitness.jobs.values import is_truth, items_of, text_of, whole_number
from earwitness.lab.definition import Demands, Pair, demands_of
from earwitness.lab.optimum import smallest_design

Graph: TypeAlias = "nx.Graph[int]"

MAX_SITES = 1000


@dataclass(frozen=True)
class Instance:
    """A simple graph on the sites 0 to `sites` - 1, and the pairs that must survive a failure.

    The pairs asked for are every two `critical` sites and the listed `pairs`, or all pairs if both
    are empty. Those that the graph itself protects are `protected`, so a design always exists.

    >>> square = Instance(4, ((0, 1), (0, 2), (0, 3), (1, 2), (2, 3)), "site", critical=(1, 3))
    >>> square.protected, square.optimum
    ([(1, 3)], 4)
    """

    sites: int
    links: tuple[Pair, ...]
    survive: Survive = "link"
    critical: tuple[int, ...] = ()
    pairs: tuple[Pair, ...] = ()

    def __post_init__(self) -> None:
        if text_of(self.survive, "survive") not in get_args(Survive):
            raise InputError(f"survive must be 'link' or 'site', not {self.survive!r}")
        size = whole_number(self.sites, "an instance's number of sites", 1, MAX_SITES)
        object.__setattr__(self, "sites", size)
        critical = _sites(self.critical, size, "critical")
        object.__setattr__(self, "critical", tuple(sorted(set(critical))))
        for field in ("links", "pairs"):
            rows = [_sites(row, size, field) for row in _keys(getattr(self, field), field)]
            if any(len(row) != 2 for row in rows):
                raise InputError(f"each item of an instance's {field} must be (u, v)")
            listed = {(min(u, v), max(u, v)) for u, v in rows if u != v}
            if field == "pairs" and rows and not (listed or critical):  # else it would mean all
                raise InputError("each of the pairs joins a site with itself")
            object.__setattr__(self, field, tuple(sorted(listed)))

    @classmethod
    def of(cls, graph: "nx.Graph[Any]", survive: Survive = "link") -> Self:
        """The networkx `graph` with the default requirement, for failure of a "link" or "site".

        Sites are numbered in the graph's order. Raises `InputError` if it is empty or too large.

        >>> Instance.of(nx.Graph(["ab", "bc"]), survive="site").links
        ((0, 1), (1, 2))
        """
        if not isinstance(graph, nx.Graph):
            raise InputError(f"expected a networkx graph, not {type(graph).__name__}")
        number = {node: site for site, node in enumerate(graph)}
        return cls(len(number), tuple((number[u], number[v]) for u, v in graph.edges()), survive)

    @property
    def graph(self) -> Graph:
        """A new networkx graph each time, which the caller may change."""
        graph: Graph = nx.empty_graph(self.sites)
        graph.add_edges_from(self.links)
        return graph

    @property
    def protected(self) -> list[Pair]:
        """The pairs (u, v), u < v, that need two disjoint paths in a design."""
        return self._demands.protected()

    @property
    def terminals(self) -> list[int]:
        """The sites that belong to a protected pair."""
        return [site for site, partners in enumerate(self._demands.partners) if partners]

    @cached_property
    def optimal_design(self) -> tuple[Pair, ...]:
        """The links of one smallest design, found with neither the solvers nor the checker."""
        return smallest_design(self.links, self._demands)

    @property
    def optimum(self) -> int:
        """The size of a smallest design."""
        return len(self.optimal_design)

    @property
    def arguments(self) -> dict[str, Any]:
        """The requirement as keywords for `earwitness.solve`, `check` and `audit`."""
        return {
            "survive": self.survive,
            "critical": self.critical or None,
            "pairs": self.pairs or None,
            "where_possible": len(self.protected) < len(set(self._asked())),
        }

    @cached_property
    def _demands(self) -> Demands:
        return demands_of(self.sites, self.links, self._asked(), self.survive)

    def _asked(self) -> Iterator[Pair]:
        everyone = not self.critical and not self.pairs
        yield from combinations(range(self.sites) if everyone else self.critical, 2)
        yield from self.pairs


def meets(instance: Instance, design: list[Pair]) -> bool:
    """Whether these links are a design, by the definition."""
    links = {(min(u, v), max(u, v)) for u, v in design}
    return links <= set(instance.links) and instance._demands.met_by(links)


def problem_of(instance: Instance) -> Problem:
    """The instance as solvers and the checker take it. A site's name is its number."""
    requirement = Requirement(
        all_pairs=not instance.critical and not instance.pairs,
        critical=tuple(sorted(map(str, instance.critical))),
        pairs=tuple((str(u), str(v), 2) for u, v in instance.pairs),
        where_possible=instance.arguments["where_possible"],
    )
    network = Network.build(list(map(str, range(instance.sites))), instance.links)
    return Problem(network, instance.survive, requirement)


def connectivity(instance: Instance) -> int:
    """2 if the graph is 2-connected, 1 if it is only connected, and otherwise 0."""
    graph = instance.graph
    return 2 if instance.sites > 2 and nx.is_biconnected(graph) else int(nx.is_connected(graph))


def _keys(collection: Any, what: str) -> list[Any]:
    """The items of a collection that says nothing more about them."""
    if type(collection) is tuple:
        return list(collection)
    has_values = isinstance(collection, dict) and any(v is not None for v in collection.values())
    if has_values or hasattr(collection, "columns"):
        raise InputError(f"an instance takes {what} as a list, not {type(collection).__name__}")
    return items_of(collection, what)


def _sites(collection: Any, size: int, what: str) -> list[int]:
    sites = _keys(collection, what)
    for site in sites:
        is_number = type(site) is int or (isinstance(site, Real) and not is_truth(site))
        if not is_number or site not in range(size):
            raise InputError(f"{site!r} is not one of the sites 0 to {size - 1}")
    return list(map(int, sites))
