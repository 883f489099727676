"""One case of a sweep: a graph and a requirement, in plain values."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass
from fractions import Fraction
from functools import cached_property
from itertools import combinations
from typing import Any, Self, TypeAlias

import networkx as nx

from earwitness.certificates.errors import InputError
from earwitness.certificates.problem import FAILURES, Survive
from earwitness.jobs.values import failures_of, flag, whole_number
from earwitness.lab.instances.fields import (
    Parts,
    costs_of,
    distinct,
    groups_of,
    links_in,
    pairs_of,
    parts_of,
    sites_in,
    sites_of,
)
from earwitness.lab.optimum.cheapest import cheapest_design
from earwitness.lab.optimum.definition import Needs, Pair, needs_of, neighbours_of
from earwitness.lab.optimum.fewest import smallest_design
from earwitness.lab.optimum.relaxation import relaxation_of
from earwitness.lab.optimum.wide import Demand, Failure, WideNeeds

Graph: TypeAlias = "nx.Graph[int]"

MAX_SITES = 1000
MAX_PATHS = 6  # the optimum tries every list of fewer failures
COST = "weight"  # the attribute that networkx's algorithms read by default

_PRICED_FIELDS = ("costs", "existing", "optional_sites", "connect")
_WIDE_FIELDS = ("sources", "supply", "risks", "safe", "except_unavoidable")


@dataclass(frozen=True)
class Instance:
    """A simple graph on the sites 0 to `sites` - 1, and the pairs that must survive a failure.

    The pairs asked for are every two `critical` sites and the listed `pairs`, or all pairs if no
    site is named. Those that the graph itself protects are `protected`, so a design always exists.

    `costs` has a whole number for each of the `links`; without it a link costs 1. The `existing`
    links are among them, in every design and free. With `optional_sites` only the named sites must
    be connected. `connect` names sites that need just that, and implies `optional_sites`.

    The sites in `supply`, or all if none is named, must keep a path to one of the `sources`. Each
    of the `risks` lists sites and links that fail together, and what is `safe` never fails by
    itself. Every demand asks so many `paths`, as far as the graph has them; or, with
    `except_unavoidable`, to survive each failure that it survives in the graph.

    >>> square = Instance(4, ((0, 1), (0, 2), (0, 3), (1, 2), (2, 3)), "site", critical=(1, 3))
    >>> square.protected, square.optimum
    ([(1, 3)], 4)
    >>> Instance(3, ((0, 1), (0, 2), (1, 2)), costs=(2, 9, 3), connect=(0, 2)).optimum
    5
    >>> Instance(3, ((0, 1), (0, 2), (1, 2)), sources=(0,), safe=((0, 1), (0, 2))).optimum
    2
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
    sources: tuple[int, ...] = ()
    supply: tuple[int, ...] = ()
    risks: tuple[Parts, ...] = ()
    safe: Parts = ()
    except_unavoidable: bool = False
    paths: int = 2

    def __post_init__(self) -> None:
        failures_of(self.survive)
        size = whole_number(self.sites, "an instance's number of sites", 1, MAX_SITES)
        critical = sites_of(self.critical, size, "critical")
        connect = sites_of(self.connect, size, "connect")
        links, pairs = pairs_of(self.links, size, "links"), pairs_of(self.pairs, size, "pairs")
        tidy = {
            "sites": size,
            "links": distinct(links),
            "critical": tuple(sorted(set(critical))),
            "pairs": distinct(pairs),
            "costs": costs_of(self.costs, links),
            "existing": distinct(pairs_of(self.existing, size, "existing")),
            "optional_sites": flag(self.optional_sites, "optional_sites") or bool(connect),
            "connect": tuple(sorted(set(connect))),
            "sources": tuple(sorted(set(sites_of(self.sources, size, "sources")))),
            "supply": tuple(sorted(set(sites_of(self.supply, size, "supply")))),
            "risks": groups_of(self.risks, size),
            "safe": parts_of(self.safe, size, "safe"),
            "except_unavoidable": flag(self.except_unavoidable, "except_unavoidable"),
            "paths": whole_number(self.paths, "an instance's number of paths", 1, MAX_PATHS),
        }
        for field, value in tidy.items():
            object.__setattr__(self, field, value)
        if pairs and not named(self):  # it would mean all
            raise InputError("each of the pairs joins a site with itself")
        if self.optional_sites and not named(self):
            raise InputError(
                "optional sites need critical sites, pairs, or sites to connect or supply"
            )
        if foreign := set(self.existing).difference(self.links):
            raise InputError(f"the existing link {min(foreign)} is not one of the links")
        if foreign := set(links_in(sum(self.risks, self.safe))).difference(self.links):
            raise InputError(f"{min(foreign)} is safe or at risk, but not one of the links")
        if self.supply and not self.sources:
            raise InputError("sites to supply need a source")
        if self.paths > 2 and (self.risks or self.except_unavoidable):
            raise InputError("risks and except_unavoidable work with up to 2 paths")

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
        """The pairs (u, v), u < v, that must survive any one failure in a design."""
        return self._needs.protected()

    @property
    def terminals(self) -> list[int]:
        """The sites that belong to a protected pair."""
        return [site for site, partners in enumerate(self._needs.partners) if partners]

    @cached_property
    def optimal_design(self) -> tuple[Pair, ...]:
        """The links of one cheapest design, found with neither the solvers nor the checker."""
        if is_priced(self) or not isinstance(self._needs, Needs):
            return cheapest_design(self._prices, self._needs)
        return smallest_design(self.links, self._needs)

    @property
    def optimum(self) -> int:
        """The cost of a cheapest design: its size, where every link costs 1."""
        return self.cost_of(self.optimal_design)

    @cached_property
    def relaxation(self) -> Fraction:
        """The optimum of the textbook cut relaxation, exactly, and checked by its dual.

        A link may be bought in any share from 0 to 1. A cut that separates a demand of k paths
        needs shares of k, and of k - j among the links that j failures spare. One safe link is
        enough for a cut. Raises `InputError` with `except_unavoidable`, where a demand has no k.

        >>> star = ((0, 1), (0, 2), (0, 3))
        >>> wheel = Instance(4, (*star, (1, 2), (1, 3), (2, 3)), existing=star)
        >>> wheel.relaxation, wheel.optimum
        (Fraction(3, 2), 2)
        """
        if self.except_unavoidable:
            raise InputError(
                "an instance with except_unavoidable has no textbook cut relaxation, "
                "since its demands have no fixed number of paths"
            )
        program = relaxation_of(self._prices, self._wide_needs)
        return program.checked_value(program.solve())

    def cost_of(self, design: Iterable[Pair]) -> int:
        """The cost of the links in `design`. Raises `InputError` if one is not in the graph."""
        links = distinct(pairs_of(design, self.sites, "design"))
        if foreign := set(links).difference(self._prices):
            raise InputError(f"{min(foreign)} is not one of the links")
        return sum(self._prices[link] for link in links)

    @property
    def arguments(self) -> dict[str, Any]:
        """All but the graph, as keywords for `earwitness.solve`, `check` and `audit`."""
        further = {
            "cost": self.costs and COST,
            "existing": self.existing,
            "optional_sites": self.optional_sites,
            "connect": self.connect,
            "sources": self.sources,
            "supply": self.supply,
            "risks": {name: list(group) for name, group in named_risks(self).items()},
            "safe": list(self.safe),
            "except_unavoidable": self.except_unavoidable,
            "paths": self.paths != 2 and self.paths,
        }
        return {
            "survive": self.survive,
            "critical": self.critical or None,
            "pairs": self.pairs or None,
            "where_possible": not self.except_unavoidable
            and (self._is_lowered or self._lies_apart),
            **{keyword: value for keyword, value in further.items() if value},
        }

    @property
    def _is_lowered(self) -> bool:
        if isinstance(self._needs, WideNeeds):
            return self._needs.is_lowered
        return len(self.protected) < len(set(self._asked()))

    @property
    def _lies_apart(self) -> bool:
        """Whether the graph fails to connect the sites to connect with all that are named."""
        return bool(self.connect) and len({self._needs.joined[site] for site in named(self)}) > 1

    @cached_property
    def _prices(self) -> dict[Pair, int]:
        listed = zip(self.links, self.costs or [1] * len(self.links), strict=True)
        return dict(listed) | dict.fromkeys(self.existing, 0)

    @cached_property
    def _needs(self) -> Needs | WideNeeds:
        if is_wide(self):
            return self._wide_needs
        failures = FAILURES[self.survive]
        return needs_of(self.sites, self.links, self._asked(), failures, self._required)

    @cached_property
    def _wide_needs(self) -> WideNeeds:
        return WideNeeds(
            neighbours_of(self.sites, self.links),
            Demand(neighbours_of(self.sites, self._asked()), _set_of(supplied(self))),
            self.paths,
            self._required,
            _set_of(self.sources),
            FAILURES[self.survive].sites_fail,
            list(map(_failure_of, self.risks)),
            _failure_of(self.safe),
            one_by_one=self.except_unavoidable,
        )

    @property
    def _required(self) -> int:
        return _set_of(named(self) if self.optional_sites else range(self.sites))

    def _asked(self) -> Iterator[Pair]:
        yield from combinations(range(self.sites) if asks_all_pairs(self) else self.critical, 2)
        yield from self.pairs


def named(instance: Instance) -> set[int]:
    """The sites that the requirement names. There is none in the default one."""
    return {*instance.critical, *instance.connect, *instance.supply}.union(*instance.pairs)


def asks_all_pairs(instance: Instance) -> bool:
    """Whether it has the default requirement, and no source."""
    return not (named(instance) or instance.sources)


def supplied(instance: Instance) -> list[int]:
    """The sites to supply that are no sources themselves."""
    is_default = instance.sources and not named(instance)
    sites = range(instance.sites) if is_default else instance.supply
    return [site for site in sites if site not in instance.sources]


def named_risks(instance: Instance) -> dict[str, Parts]:
    """The risk groups, under the names that files and certificates give them."""
    return {f"r{number}": group for number, group in enumerate(instance.risks)}


def is_priced(instance: Instance) -> bool:
    """Whether it has costs, existing links or optional sites."""
    return any(getattr(instance, field) for field in _PRICED_FIELDS)


def is_wide(instance: Instance) -> bool:
    """Whether it has sources, risk groups, safe parts, excused failures or other than two paths."""
    return instance.paths != 2 or any(getattr(instance, field) for field in _WIDE_FIELDS)


def as_document(record: Any) -> dict[str, Any]:
    """A data class as a dict. An instance in it has the keys of later formats only as needed."""

    def is_needed(key: str, value: object) -> bool:
        if key == "paths":
            return value != 2
        return bool(value) or key not in _PRICED_FIELDS + _WIDE_FIELDS

    return asdict(record, dict_factory=lambda items: {k: v for k, v in items if is_needed(k, v)})


def meets(instance: Instance, design: list[Pair]) -> bool:
    """Whether these links are a design, by the definition."""
    links = {(min(u, v), max(u, v)) for u, v in design}
    is_offered = set(instance.existing) <= links <= set(instance.links)
    return is_offered and not any(instance._needs.broken_cuts(neighbours_of(instance.sites, links)))


def connectivity(instance: Instance) -> int:
    """2 if the graph is 2-connected, 1 if it is only connected, and otherwise 0."""
    graph = instance.graph
    return 2 if instance.sites > 2 and nx.is_biconnected(graph) else int(nx.is_connected(graph))


def _set_of(sites: Iterable[int]) -> int:
    return sum(1 << site for site in sites)


def _failure_of(parts: Parts) -> Failure:
    return Failure(_set_of(sites_in(parts)), frozenset(links_in(parts)))
