"""From the arguments that give and shape a network to that network."""

import os
from collections.abc import Hashable, Mapping
from typing import Any

import networkx as nx

from earwitness.api.collections import files_of, is_table
from earwitness.api.graphs import Given, names_of, node_text, source_of
from earwitness.certificates.errors import InputError
from earwitness.certificates.problem import Candidates
from earwitness.formats import Shape, read_network, shaped
from earwitness.formats.files import Path
from earwitness.formats.maps.drawing import MapOptions
from earwitness.formats.maps.systems import system_of
from earwitness.formats.phrases import shown
from earwitness.formats.shaping.selection import Selection
from earwitness.formats.values import text_in
from earwitness.jobs import values
from earwitness.jobs.declaring import FileList
from earwitness.jobs.options import Graph, Options
from earwitness.jobs.values import candidates_from, conditions_of, items_of, path_of


def network_of(
    network: "Graph | Path",
    options: Options,
    stated: Candidates | None = None,
    *,
    chooses: bool = False,
) -> Given:
    """Take any networkx graph or a file, with any candidates that a certificate has `stated`.

    A job that `chooses` among links can take some of them as built.
    """
    if not isinstance(network, str | os.PathLike | nx.Graph):
        raise InputError(f"expected a networkx graph or a path, not {type(network).__name__}")
    parts = [] if options["add"] is None else _parts(options["add"])
    graphs = [part for part in (network, *parts) if isinstance(part, nx.Graph)]
    names = names_of(list(dict.fromkeys(node for graph in graphs for node in graph)))
    shape = Shape(
        add=[
            source_of(each, names, "add") if isinstance(each, nx.Graph) else each for each in parts
        ],
        sites=_site_data(options["sites_file"], names),
        selection=Selection(
            conditions_of(options["links_where"], "links_where"), options["copies"]
        ),
        maps=MapOptions(
            values.names_of(options["layer"], "layer"),
            None if options["crs"] is None else system_of(str(options["crs"])),
            options["snap"],
        ),
        attach=_paths(options["attach"]),
        existing=files_of(options["existing"]) or (),
        candidates=candidates_from(options["candidates"]) or stated,
        stated=stated is not None,
        built=conditions_of(options["existing_where"], "existing_where") if chooses else None,
    )
    if isinstance(network, nx.Graph):
        return Given(shaped(source_of(network, names), shape), network, names)
    source = read_network(
        path_of(network),
        shape,
        format=options["format"],
        columns=options["columns"],
        graph=options["graph"],
        encoding=options["encoding"],
    )
    return Given(source)


def _parts(add: Any) -> "list[Graph | Path]":
    """The files and graphs in `add`. Rows of links are one graph."""
    if is_table(add) or (isinstance(add, Mapping) and not hasattr(add, "data")):
        raise InputError("add takes paths, graphs or rows (u, v); make a graph of a table or dict")
    is_one = isinstance(add, str | os.PathLike | nx.Graph)
    items = [add] if is_one else items_of(add, "add")
    if all(isinstance(item, str | os.PathLike | nx.Graph) for item in items):
        return [item if isinstance(item, nx.Graph) else path_of(item) for item in items]
    graph: nx.MultiGraph[Any] = nx.MultiGraph()
    graph.add_edges_from(map(_added_link, items))
    return [graph]


def _added_link(item: object) -> tuple[Hashable, Hashable, dict[str, Any]]:
    row = items_of(item, "each link of add")
    ends, data = row[:2], row[2] if len(row) == 3 else {}
    are_sites = all(end is not None and isinstance(end, Hashable) for end in ends)
    if len(row) not in (2, 3) or not are_sites or not isinstance(data, Mapping):
        raise InputError(f"each link of add must be (u, v) or (u, v, data), not {shown(item)}")
    return ends[0], ends[1], dict(data)


def _paths(paths: object) -> list[Path]:
    if paths is None:
        return []
    is_one = isinstance(paths, str | os.PathLike)
    return list(map(path_of, [paths] if is_one else items_of(paths, "attach")))


def _site_data(sites: Any, names: Mapping[Hashable, str]) -> Path | dict[str, Any] | None:
    """A data frame has the sites as its index."""
    if isinstance(sites, FileList):
        return sites[0]
    if sites is None:
        return None
    if isinstance(sites, str | os.PathLike):
        return path_of(sites)
    if is_table(sites) and hasattr(sites, "index"):
        if type(sites.index).__name__ == "RangeIndex":
            raise InputError(
                "as a table, sites_file must have the sites as its index; use set_index"
            )
        rows = zip(sites.index, sites.to_dict("records"), strict=True)
    elif isinstance(sites, Mapping) and all(isinstance(data, Mapping) for data in sites.values()):
        rows = zip(sites.keys(), sites.values(), strict=True)
    else:
        raise InputError("sites_file must be a path, a data frame, or a dict of each site's dict")
    return {names.get(site) or node_text(site): _without_blanks(data) for site, data in rows}


def _without_blanks(data: Mapping[Any, Any]) -> dict[Any, Any]:
    return {key: value for key, value in data.items() if text_in(value)}
