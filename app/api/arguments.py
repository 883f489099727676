"""From the arguments of a Python function to a request."""

import os
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import MISSING, fields, replace
from typing import Any, TypeAlias

from earwitness.api.collections import design_of, pairs_of, sites_of
from earwitness.api.graphs import Given, Graph
from earwitness.api.networks import Conditions, conditions_of, given
from earwitness.api.result import Result
from earwitness.certificates.certificate import candidates_of
from earwitness.certificates.errors import InputError
from earwitness.certificates.problem.failures import Failures
from earwitness.formats.files import Path
from earwitness.jobs.links import with_new_sites
from earwitness.jobs.request import Files, Request, asks_anything
from earwitness.jobs.values import (
    candidates_from,
    engines_of,
    flag,
    ratio_of,
    text_of,
)

Sites: TypeAlias = Iterable[Hashable] | Path
Pairs: TypeAlias = "Iterable[Sequence[Any]] | Graph | Path"
Design: TypeAlias = "Pairs | Result"
CostFunction: TypeAlias = Callable[[Any, Any, Mapping[str, Any]], Any]

_FLAGS = "terminals", "demands", "all_pairs", "where_possible", "parallel_links"
_SCOPE_FLAGS = "distance", "optional_sites"
_DEFAULTS: dict[str, Any] = {
    field.name: field.default for field in fields(Request) if field.default is not MISSING
}
_SHAPING = "add", "sites_file", "links_where", "copies"


def request_of(graph: "Graph | Path", **arguments: Any) -> tuple[Given, Request]:
    """The network, and the request that the arguments of a public function make."""
    is_audit, arguments = "design" in arguments, _DEFAULTS | arguments
    arguments["files"] = _files(graph, arguments)
    shaping = {key: arguments.pop(key) for key in _SHAPING}
    arguments.pop("certificate", None)
    document = arguments.pop("document", None)  # which is that certificate's JSON
    arguments |= {key: flag(arguments[key], key) for key in (*_FLAGS, *_SCOPE_FLAGS)}
    arguments |= {key: text_of(arguments.get(key), key) for key in ("survive", "solver", "score")}
    arguments["engines"] = engines_of(arguments["engines"])
    if arguments["formal"] is not None:
        arguments["formal"] = flag(arguments["formal"], "formal")
    arguments["max_ratio"] = ratio_of(arguments.get("max_ratio"))
    candidates = arguments["candidates"] = candidates_from(arguments["candidates"])
    if stated := not asks_anything(arguments):  # then a certificate says how to link sites
        candidates = candidates_of(document)
    network, notes = given(graph, candidates, stated=stated, **shaping), list[str]()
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
    if (start := arguments.pop("start", None)) is not None or is_audit:
        design, made_for = arguments["design"] if is_audit else start, list[Failures]()
        arguments["design"] = design_of(named, design, notes, made_for=made_for)
        arguments["made_for"] = made_for[0] if is_audit and made_for else None
    arguments["notes"] = notes
    return network, Request(network.source, **arguments)


def _files(graph: object, arguments: Mapping[str, Any]) -> Files:
    def paths(*values: object) -> list[str]:
        named = (os.fsdecode(value) for value in values if isinstance(value, str | os.PathLike))
        return list(filter(os.path.isfile, named))

    add = arguments["add"]
    others = "critical", "pairs", "connect", "existing", "forbid", "start"
    return Files(
        network=paths(graph, *(add if isinstance(add, list | tuple) else [add])),
        design=next(iter(paths(arguments["design"])), None),
        certificate=next(iter(paths(arguments.get("certificate"))), None),
        others=paths(*map(arguments.get, (*others, "sites_file"))),
    )


def _cost(network: Given, cost: object) -> str | CostFunction | None:
    """A function of the caller's own nodes becomes one of the sites' names."""
    if callable(cost):
        return lambda u, v, data: cost(*network.nodes([(u, v)])[0], data)
    if cost is None or isinstance(cost, str):
        return cost
    expected = "an attribute's name or a function of (u, v, data)"
    raise InputError(f"cost must be {expected}, not {type(cost).__name__}")


def _conditions(conditions: Conditions) -> list[str]:
    if isinstance(conditions, Mapping) and len(conditions) != 1:
        # A dict suggests "and", where repeated flags mean "or".
        raise InputError("critical_where takes a dict of one key, or a list of 'KEY=VALUE'")
    return conditions_of(conditions, "critical_where")
