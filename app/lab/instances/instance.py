"""One case of a sweep: a graph and a requirement, in plain values."""

from collections.abc import Iterable, Iterator, Set
from dataclasses import asdict, dataclass
from functools import cached_property
from itertools import combinations
from numbers import Real
from typing import Any, Self, TypeAlias

import networkx as nx
import numpy as np

from earwitness.certificates.errors import InputError
from earwitness.certificates.network import Network
from earwitness.certificates.problem import FAILURES, Costs, Demands, Offer, Problem, Survive
from earwitness.jobs.values import failures_of, flag, is_truth, items_of, whole_number
from earwitness.lab.optimum.cheapest import cheapest_design
from earwitness.lab.optimum.definition import Needs, Pair, needs_of
from earwitness.lab.optimum.fewest import smallest_design

Graph: TypeAlias = "nx.Graph[int]"

MAX_SITES = 1000
MAX_COST = 10**9  # of a link; the sum over all possible links then fits a certificate
COST = "weight"  # the attribute that networkx's algorithms read by default

_PRICED_FIELDS = ("costs", "existing", "optional_sites", "connect")


@dataclass(frozen=True)
class Instance:
    """A simple graph on the sites 0 to `sites` - 1, and the pairs that must survive a failure.

    The pairs asked for are every two `critical` sites and the listed `pairs`, or all pairs if no
    site is named. Those that the graph itself protects are `protected`, so a design always exists.

    `costs` has a whole number for each of the `links`; without it a link costs 1. The `existing`
    links are among them, in every design and free. With `optional_sites` only the named sites must
    be connected. `connect` names sites that need just that, and implies `optional_sites`.

    >>> square = Instance(4, ((0, 1), (0, 2), (0, 3), (1, 2), (2, 3)), "site", critical=(1, 3))
    >>> square.protected, square.optimum
    ([(1, 3)], 4)
    >>> Instance(3, ((0, 1), (0, 2), (1, 2)), costs=(2, 9, 3), connect=(0, 2)).optimum
    5
    """

    sites: int
    links: tuple[Pair, ...]
    survive: Survive = "link"
    critical: tuple[int, ...] = ()
    pairs: tuple[Pair, ...] = ()
    costs: tuple[int, ...] = ()
    existing: tuple[Pair, ...] = ()
    optional_sites: bool = False
    connect: tuple[int, ...] = ()

    def __post_init__(self) -> None:
        failures_of(self.survive)
        size = whole_number(self.sites, "an instance's number of sites", 1, MAX_SITES)
        critical = _sites(self.critical, size, "critical")
        connect = _sites(self.connect, size, "connect")
        links, pairs = _pairs(self.links, size, "links"), _pairs(self.pairs, size, "pairs")
        tidy = {
            "sites": size,
            "links": _distinct(links),
            "critical": tuple(sorted(set(critical))),
            "pairs": _distinct(pairs),
            "costs": _costs(self.costs, links),
            "existing": _distinct(_pairs(self.existing, size, "existing")),
            "optional_sites": flag(self.optional_sites, "optional_sites") or bool(connect),
            "connect": tuple(sorted(set(connect))),
        }
        for field, value in tidy.items():
            object.__setattr__(self, field, value)
        if pairs and not named(self):  # it would mean all
            raise InputError("each of the pairs joins a site with itself")
        if self.optional_sites and not named(self):
            raise InputError("optional sites need critical sites, pairs or sites to connect")
        if foreign := set(self.existing).difference(self.links):
            raise InputError(f"the existing link {min(foreign)} is not one of the links")

    def __repr__(self) -> str:
        fields = ", ".join(f"{name}={value!r}" for name, value in as_document(self).items())
        return f"{type(self).__qualname__}({fields})"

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
        """A new networkx graph each time, which the caller may change. A cost is a "weight"."""
        graph: Graph = nx.empty_graph(self.sites)
        graph.add_edges_from(self.links)
        for link, cost in zip(self.links, self.costs, strict=False):
            graph.edges[link][COST] = cost
        return graph

    @property
    def protected(self) -> list[Pair]:
        """The pairs (u, v), u < v, that need two disjoint paths in a design."""
        return self._needs.protected()

    @property
    def terminals(self) -> list[int]:
        """The sites that belong to a protected pair."""
        return [site for site, partners in enumerate(self._needs.partners) if partners]

    @cached_property
    def optimal_design(self) -> tuple[Pair, ...]:
        """The links of one cheapest design, found with neither the solvers nor the checker."""
        if is_priced(self):
            return cheapest_design(self._prices, self._needs)
        return smallest_design(self.links, self._needs)

    @property
    def optimum(self) -> int:
        """The cost of a cheapest design: its size, where every link costs 1."""
        return self.cost_of(self.optimal_design)

    def cost_of(self, design: Iterable[Pair]) -> int:
        """The cost of the links in `design`. Raises `InputError` if one is not in the graph."""
        links = _distinct(_pairs(design, self.sites, "design"))
        if foreign := set(links).difference(self._prices):
            raise InputError(f"{min(foreign)} is not one of the links")
        return sum(self._prices[link] for link in links)

    @property
    def arguments(self) -> dict[str, Any]:
        """All but the graph, as keywords for `earwitness.solve`, `check` and `audit`."""
        priced = {
            "cost": self.costs and COST,
            "existing": self.existing,
            "optional_sites": self.optional_sites,
            "connect": self.connect,
        }
        return {
            "survive": self.survive,
            "critical": self.critical or None,
            "pairs": self.pairs or None,
            "where_possible": len(self.protected) < len(set(self._asked())) or self._lies_apart,
            **{keyword: value for keyword, value in priced.items() if value},
        }

    @property
    def _lies_apart(self) -> bool:
        """Whether the graph fails to connect the sites to connect with all that are named."""
        return bool(self.connect) and len({self._needs.joined[site] for site in named(self)}) > 1

    @cached_property
    def _prices(self) -> dict[Pair, int]:
        listed = zip(self.links, self.costs or [1] * len(self.links), strict=True)
        return dict(listed) | dict.fromkeys(self.existing, 0)

    @cached_property
    def _needs(self) -> Needs:
        sites = named(self) if self.optional_sites else range(self.sites)
        required = sum(1 << site for site in sites)
        return needs_of(self.sites, self.links, self._asked(), FAILURES[self.survive], required)

    def _asked(self) -> Iterator[Pair]:
        yield from combinations(self.critical if named(self) else range(self.sites), 2)
        yield from self.pairs


def named(instance: Instance) -> set[int]:
    """The sites that the requirement names. There is none in the default one."""
    return {*instance.critical, *instance.connect}.union(*instance.pairs)


def is_priced(instance: Instance) -> bool:
    """Whether it has costs, existing links or optional sites."""
    return any(getattr(instance, field) for field in _PRICED_FIELDS)


def as_document(record: Any) -> dict[str, Any]:
    """A data class as a dict. An instance in it has the keys of a priced one only as needed."""
    return asdict(
        record,
        dict_factory=lambda items: {k: v for k, v in items if v or k not in _PRICED_FIELDS},
    )


def meets(instance: Instance, design: list[Pair]) -> bool:
    """Whether these links are a design, by the definition."""
    links = {(min(u, v), max(u, v)) for u, v in design}
    is_offered = set(instance.existing) <= links <= set(instance.links)
    return is_offered and instance._needs.met_by(links)


def problem_of(instance: Instance) -> Problem:
    """The instance as solvers and the checker take it. A site's name is its number."""
    demands = Demands(
        all_pairs=not named(instance),
        critical=tuple(sorted(map(str, instance.critical))),
        pairs=tuple((str(u), str(v), 2) for u, v in instance.pairs),
        where_possible=instance.arguments["where_possible"],
        optional_sites=instance.optional_sites,
        connect=tuple(sorted(map(str, instance.connect))),
    )
    network = Network.build(list(map(str, range(instance.sites))), instance.links)
    costs = None
    if instance.costs:
        places = network.positions((str(u), str(v)) for u, v in instance.links)
        costs = Costs(np.array(instance.costs)[np.argsort(places)], "attribute", COST)
    existing = tuple((str(u), str(v)) for u, v in instance.existing)
    offer = Offer(network, listed_costs=costs, existing=existing)
    return Problem(offer, FAILURES[instance.survive], demands)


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


def _pairs(collection: Any, size: int, what: str) -> list[Pair]:
    rows = [_sites(row, size, what) for row in _keys(collection, what)]
    if any(len(row) != 2 for row in rows):
        raise InputError(f"each item of an instance's {what} must be (u, v)")
    return [(min(row), max(row)) for row in rows]


def _distinct(pairs: Iterable[Pair]) -> tuple[Pair, ...]:
    return tuple(sorted({(u, v) for u, v in pairs if u != v}))


def _costs(collection: Any, links: list[Pair]) -> tuple[int, ...]:
    """In the order of the distinct links. A repeated link takes its cheapest."""
    costs = [whole_number(cost, "a cost", 0, MAX_COST) for cost in _keys(collection, "costs")]
    if not costs:
        return ()
    if len(costs) != len(links) or isinstance(collection, Set):
        raise InputError(f"an instance needs a list of {len(links)} costs, one for each link")
    cheapest = dict(sorted(zip(links, costs, strict=True), reverse=True))
    return tuple(cheapest[link] for link in _distinct(links))
