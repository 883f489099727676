"""From the arguments of a Python function to a request."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeAlias

from earwitness.api.collections import design_of, pairs_of, sites_of
from earwitness.api.graphs import Given, Graph, given
from earwitness.api.result import Result
from earwitness.certificates.certificate import candidates_of
from earwitness.certificates.errors import InputError
from earwitness.formats.files import Path
from earwitness.jobs.links import with_new_sites
from earwitness.jobs.request import Request, asks_anything
from earwitness.jobs.values import (
    candidates_from,
    engines_of,
    flag,
    items_of,
    ratio_of,
    text_of,
)

Sites: TypeAlias = Iterable[Hashable] | Path
Pairs: TypeAlias = "Iterable[Sequence[Any]] | Graph | Path"
Design: TypeAlias = "Pairs | Result"
Conditions: TypeAlias = str | Iterable[str] | Mapping[str, Any]
CostFunction: TypeAlias = Callable[[Any, Any, Mapping[str, Any]], Any]

_FLAGS = "terminals", "demands", "all_pairs", "where_possible", "parallel_links"
_SCOPE_FLAGS = "distance", "optional_sites"


def request_of(graph: "Graph | Path", **arguments: Any) -> tuple[Given, Request]:
    """The network, and the request that the arguments of `solve`, `check` or `audit` make."""
    certificate = arguments.pop("certificate", None)
    arguments |= {key: flag(arguments[key], key) for key in (*_FLAGS, *_SCOPE_FLAGS)}
    arguments |= {key: text_of(arguments.get(key), key) for key in ("survive", "solver", "score")}
    arguments["engines"] = engines_of(arguments["engines"])
    if arguments["formal"] is not None:
        arguments["formal"] = flag(arguments["formal"], "formal")
    arguments["max_ratio"] = ratio_of(arguments.get("max_ratio"))
    candidates = arguments["candidates"] = candidates_from(arguments["candidates"])
    if stated := not asks_anything(arguments):  # then a certificate says how to link sites
        candidates = candidates_of(certificate)
    network, notes = given(graph, candidates, stated=stated), list[str]()
    for key, instead in ("terminals", "critical"), ("demands", "pairs"):
        if arguments[key] and network.graph is not None:
            raise InputError(f"a graph lists no {key}; pass its file's path, or give {instead}")
    arguments["cost"] = _cost(network, arguments["cost"])
    strangers: dict[Hashable, str] = {}
    for key in "existing", "forbid":
        if arguments[key] is not None:
            arguments[key] = design_of(network, arguments[key], notes, key, strangers)
    if strangers and network.names is not None:
        network = replace(network, names={**network.names, **strangers})
    named = replace(network, source=with_new_sites(network.source, arguments["existing"]))
    for key, paths in ("critical", arguments["paths"]), ("connect", 1):
        if (sites := arguments[key]) is not None:
            arguments[key] = sites_of(named, sites, 2 if paths is None else paths, notes, key)
    if (conditions := arguments["critical_where"]) is not None:
        arguments["critical_where"] = _conditions(conditions)
    if (pairs := arguments["pairs"]) is not None:
        arguments["pairs"] = pairs_of(named, pairs, notes)
    if (start := arguments.pop("start", None)) is not None or "design" in arguments:
        arguments["design"] = design_of(named, arguments.get("design", start), notes)
    return network, Request(network.source, notes=notes, **arguments)


def _cost(network: Given, cost: object) -> str | CostFunction | None:
    """A function of the caller's own nodes becomes one of the sites' names."""
    if callable(cost):
        return lambda u, v, data: cost(*network.nodes([(u, v)])[0], data)
    if cost is None or isinstance(cost, str):
        return cost
    expected = "an attribute's name or a function of (u, v, data)"
    raise InputError(f"cost must be {expected}, not {type(cost).__name__}")


def _conditions(conditions: Conditions) -> list[str]:
    if isinstance(conditions, Mapping) and len(conditions) == 1:
        return [f"{key}={value}" for key, value in conditions.items()]
    if isinstance(conditions, Mapping):  # a dict suggests "and", where repeated flags mean "or"
        raise InputError("critical_where takes a dict of one key, or a list of 'KEY=VALUE'")
    listed = [conditions] if isinstance(conditions, str) else items_of(conditions, "critical_where")
    return [text_of(each, "each item of critical_where") or "" for each in listed]
