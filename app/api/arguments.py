"""From the arguments of a Python function to a request."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from earwitness.api.collections import design_of, pairs_of, sites_of
from earwitness.api.graphs import Given, Graph, given
from earwitness.api.result import Result
from earwitness.certificates.errors import InputError
from earwitness.formats.files import Path
from earwitness.jobs.request import Request
from earwitness.jobs.values import engines_of, flag, items_of, ratio_of, text_of

Sites: TypeAlias = Iterable[Hashable] | Path
Pairs: TypeAlias = "Iterable[Sequence[Any]] | Graph | Path"
Design: TypeAlias = "Pairs | Result"
Conditions: TypeAlias = str | Iterable[str] | Mapping[str, Any]

_FLAGS = "terminals", "demands", "all_pairs", "where_possible", "parallel_links"


def request_of(graph: "Graph | Path", **arguments: Any) -> tuple[Given, Request]:
    """The network, and the request that the arguments of `solve`, `check` or `audit` make."""
    arguments.pop("certificate", None)
    arguments |= {key: flag(arguments[key], key) for key in _FLAGS}
    arguments |= {key: text_of(arguments.get(key), key) for key in ("survive", "solver")}
    arguments["engines"] = engines_of(arguments["engines"])
    arguments["max_ratio"] = ratio_of(arguments.get("max_ratio"))
    network, notes = given(graph), list[str]()
    for key, instead in ("terminals", "critical"), ("demands", "pairs"):
        if arguments[key] and network.graph is not None:
            raise InputError(f"a graph lists no {key}; pass its file's path, or give {instead}")
    if (critical := arguments["critical"]) is not None:
        paths = 2 if arguments["paths"] is None else arguments["paths"]
        arguments["critical"] = sites_of(network, critical, paths, notes)
    if (conditions := arguments["critical_where"]) is not None:
        arguments["critical_where"] = _conditions(conditions)
    if (pairs := arguments["pairs"]) is not None:
        arguments["pairs"] = pairs_of(network, pairs, notes)
    if (start := arguments.pop("start", None)) is not None or "design" in arguments:
        arguments["design"] = design_of(network, arguments.get("design", start), notes)
    return network, Request(network.source, notes=notes, **arguments)


def _conditions(conditions: Conditions) -> list[str]:
    if isinstance(conditions, Mapping) and len(conditions) == 1:
        return [f"{key}={value}" for key, value in conditions.items()]
    if isinstance(conditions, Mapping):  # a dict suggests "and", where repeated flags mean "or"
        raise InputError("critical_where takes a dict of one key, or a list of 'KEY=VALUE'")
    listed = [conditions] if isinstance(conditions, str) else items_of(conditions, "critical_where")
    return [text_of(each, "each item of critical_where") or "" for each in listed]
