"""Hypothesis strategies for networks and requirements. They shrink to few sites and links.

>>> from hypothesis import given
>>> import earwitness
>>> from earwitness import strategies
>>> @given(strategies.instances(max_sites=6))
... def test_best_is_optimal(instance):
...     assert earwitness.solve(instance.graph, **instance.arguments).kept == instance.optimum
"""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import networkx as nx

from earwitness.certificates.errors import InputError
from earwitness.certificates.problem import MODELS
from earwitness.jobs.values import items_of, whole_number
from earwitness.lab.instances.extras import DEAREST, T, wide_extras
from earwitness.lab.instances.instance import MAX_SITES, Graph, Instance, named
from earwitness.lab.instances.streams import (
    KINDS,
    USUAL_FORMS,
    check_choices,
    check_extras,
)
from earwitness.lab.optimum.definition import Pair

try:
    from hypothesis import strategies as st
except ImportError:
    raise ImportError("earwitness.strategies needs Hypothesis: pip install hypothesis") from None


def networks(
    *, min_sites: int = 3, max_sites: int = 10, kind: str = "connected"
) -> st.SearchStrategy[Graph]:
    """Graphs on the sites 0, 1, ...

    Parameters
    ----------
    min_sites, max_sites : int
        The fewest and the most sites.
    kind : "graphs", "connected" or "2-connected"
        Which graphs.

    Returns
    -------
    strategy of networkx graphs

    Raises
    ------
    InputError
        If an argument cannot be used.

    Examples
    --------
    >>> from hypothesis import find
    >>> find(networks(kind="2-connected"), lambda graph: True).number_of_edges()
    3
    """
    check_choices("kind of graph", [kind], KINDS)
    least = 3 if kind == "2-connected" else 1
    min_sites = whole_number(min_sites, "min_sites", least, MAX_SITES)
    max_sites = whole_number(max_sites, "max_sites", min_sites, MAX_SITES)
    return st.integers(min_sites, max_sites).flatmap(lambda size: _networks(size, kind))


def requirements(
    sites: Iterable[Hashable], *, survive: str | None = None
) -> st.SearchStrategy[dict[str, Any]]:
    """Keywords for `earwitness.solve`: the default requirement, critical sites, pairs or both.

    They ask only for what is possible, so that a design exists.

    Parameters
    ----------
    sites : collection
        The sites to draw from, such as a graph.
    survive : "link" or "site", optional
        What may fail. By default both are drawn.

    Returns
    -------
    strategy of dicts

    Raises
    ------
    InputError
        If an argument cannot be used.

    Examples
    --------
    >>> from hypothesis import find
    >>> sorted(find(requirements(range(2)), lambda asked: asked["critical"])["critical"])
    [0, 1]
    """
    models = MODELS if survive is None else [survive]
    check_choices("failure model", models, MODELS)
    listed = list(sites) if isinstance(sites, str) else items_of(sites, "sites")
    if hasattr(sites, "columns") or not all(isinstance(site, Hashable) for site in listed):
        raise InputError("sites must be a flat collection of nodes")
    return _requirements(list(dict.fromkeys(listed)), st.sampled_from(models))


def instances(
    *,
    min_sites: int = 3,
    max_sites: int = 10,
    kind: str = "connected",
    survive: str | None = None,
    extras: str | Iterable[str] = (),
) -> st.SearchStrategy[Instance]:
    """A network and a requirement as a `lab.Instance`, which knows its true optimum.

    Parameters
    ----------
    min_sites, max_sites : int
        The fewest and the most sites.
    kind : "graphs", "connected" or "2-connected"
        Which graphs.
    survive : "link" or "site", optional
        What may fail. By default both are drawn.
    extras : str or list of str
        What else an instance may have, out of "costs", "existing", "optional-sites", "sources",
        "supply", "risks", "safe", "except-unavoidable" and "paths".

    Returns
    -------
    strategy of Instance

    Raises
    ------
    InputError
        If an argument cannot be used.

    Examples
    --------
    >>> from hypothesis import find
    >>> find(instances(max_sites=4), lambda instance: instance.protected).optimum
    3
    """
    requirements((), survive=survive)  # refuses a bad argument now, not at the first draw
    wanted = [extras] if isinstance(extras, str) else items_of(extras, "extras")
    check_extras(wanted)

    def on(graph: Graph) -> st.SearchStrategy[Instance]:
        return requirements(graph, survive=survive).map(
            lambda asked: replace(
                Instance.of(graph, asked["survive"]),
                critical=asked["critical"] or (),
                pairs=asked["pairs"] or (),
            )
        )

    plain = networks(min_sites=min_sites, max_sites=max_sites, kind=kind).flatmap(on)
    return plain.flatmap(lambda each: _with_extras(each, wanted)) if wanted else plain


@st.composite
def _with_extras(draw: st.DrawFn, plain: Instance, extras: list[str]) -> Instance:
    drawn: dict[str, Any] = {}
    if "costs" in extras:
        cost = st.integers(0, draw(st.sampled_from(DEAREST)))
        drawn["costs"] = [draw(cost) for _ in plain.links]
    if "existing" in extras and plain.links:
        drawn["existing"] = draw(st.lists(st.sampled_from(plain.links), unique=True))
    if "optional-sites" in extras:
        drawn["connect"] = draw(st.lists(st.integers(0, plain.sites - 1), unique=True))
        drawn["optional_sites"] = bool(named(plain)) and draw(st.booleans())
    drawn |= wide_extras(plain, extras, _Drawing(draw))
    if "optional-sites" in extras and drawn.get("supply") and not named(plain):
        drawn["optional_sites"] = draw(st.booleans())
    return replace(plain, **drawn)


@dataclass(frozen=True)
class _Drawing:
    """A `Chance` whose choices Hypothesis makes, and shrinks."""

    draw: st.DrawFn

    def one(self, items: Sequence[T]) -> T:
        return self.draw(st.sampled_from(items))

    def some(self, items: Sequence[T], most: int) -> list[T]:
        if not items:
            return []
        return self.draw(st.lists(st.sampled_from(items), max_size=max(most, 1), unique=True))


@st.composite
def _networks(draw: st.DrawFn, size: int, kind: str) -> Graph:
    """Paths of new sites, tied to the old ones at two ends, one or none; then any other links."""
    links: list[Pair] = []
    used = 1
    while used < size:
        first_cycle = kind == "2-connected" and used == 1
        inner = range(used, used + draw(st.integers(1 + first_cycle, size - used)))
        ends = draw(st.sampled_from((2, 1, 0)[: 3 - KINDS.index(kind)]))
        distinct = kind == "2-connected" and not first_cycle
        old = draw(
            st.lists(st.integers(0, used - 1), min_size=ends, max_size=ends, unique=distinct)
        )
        links += pairwise([*old[:1], *inner, *old[1:]])
        used += len(inner)
    if size > 1:
        links += draw(st.lists(_pairs(list(range(size))), max_size=size * (size - 1) // 2))
    number = draw(st.permutations(range(size)))
    return _Drawn(Instance(size, tuple((number[u], number[v]) for u, v in links)).graph)


class _Drawn(nx.Graph):  # type: ignore[type-arg]
    """A graph that a failing example prints as code, where networkx would give an address."""

    def __repr__(self) -> str:
        return f"nx.Graph({nx.to_dict_of_lists(self)})"


@st.composite
def _requirements(
    draw: st.DrawFn, sites: list[Hashable], models: st.SearchStrategy[str]
) -> dict[str, Any]:
    survive, critical, pairs = draw(models), None, None
    form = draw(st.sampled_from([*USUAL_FORMS, "both"])) if len(sites) > 1 else "default"
    if form in ("critical", "both"):
        critical = draw(st.lists(st.sampled_from(sites), min_size=2, unique=True))
    if form in ("pairs", "both"):
        pairs = draw(st.lists(_pairs(sites), min_size=1, max_size=len(sites)))
    return {"survive": survive, "critical": critical, "pairs": pairs, "where_possible": True}


def _pairs(sites: list[Any]) -> st.SearchStrategy[tuple[Any, Any]]:
    different = st.lists(st.sampled_from(sites), min_size=2, max_size=2, unique=True)
    return different.map(lambda pair: (pair[0], pair[1]))
