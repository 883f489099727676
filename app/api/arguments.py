"""From the options of a command or a Python function to a request."""

import os
import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, cast

from earwitness.api.collections import Reader, is_file
from earwitness.api.graphs import Given
from earwitness.api.members import MemberReader
from earwitness.api.networks import network_of
from earwitness.certificates.certificate import candidates_of
from earwitness.certificates.errors import InputError
from earwitness.formats import read_design
from earwitness.formats.failures.members import Catalogue
from earwitness.formats.files import Path
from earwitness.formats.link_list import LinkList
from earwitness.formats.phrases import WARNING, count, shown_link
from earwitness.jobs.declaring import FileList, flag_of
from earwitness.jobs.given import any_given, asks_anything
from earwitness.jobs.links import with_existing_lines
from earwitness.jobs.lists import Lists
from earwitness.jobs.options import OPTIONS, DesignFileOptions, Graph, Options, checked
from earwitness.jobs.request import Request
from earwitness.memory import no_collection


def request_of(
    graph: "Graph | Path",
    options: Options,
    *,
    certificate_file: str | None = None,
    document: object = None,
    chooses: bool = True,
    tell: Callable[..., None] = lambda *notes: None,
) -> tuple[Given, Request]:
    """The network and the request. `tell` hears the readers' notes as soon as there are any.

    With no requirement among the options, a certificate's `document` says how to link sites.
    """
    options = checked(options)
    stated = None if asks_anything(options) else candidates_of(document)
    network = network_of(graph, options, stated, chooses=chooses)
    tell(*network.source.notes)
    if network.graph is not None:
        if options["terminals"]:
            raise InputError("a graph lists no terminals; pass its file's path, or give critical")
        if options["demands"]:
            raise InputError("a graph lists no demands; pass its file's path, or give pairs")
    notes: list[str] = []
    with no_collection():
        network, lists = _lists(network, options, notes)
    tell(*notes)
    network.source.map_options.refuse_unused()
    plain = _with_file_lists(options)
    if callable(cost := options["cost"]):  # which is to see the caller's own nodes
        plain["cost"] = lambda u, v, data: cost(*network.nodes([(u, v)])[0], data)
    named = network.with_sites_of(lists.existing.links)
    for name in "weight", "penalty":
        if isinstance(numbers := options[name], Mapping):
            plain[name] = _by_name(named, numbers, name)
    network_file = None if network.graph is not None else os.fsdecode(cast(Path, graph))
    checks = document is not None
    request = Request(network.source, plain, lists, network_file, certificate_file, checks, notes)
    return network, request


def _lists(network: Given, options: Options, notes: list[str]) -> tuple[Given, Lists]:
    """What the options list, and the network with any nodes that existing links bring."""
    reader = Reader(network, notes, options["encoding"])
    existing = reader.links(options["existing"], "existing")
    forbid = reader.links(options["forbid"], "forbid")
    if reader.strangers and network.names is not None:
        network = replace(network, names={**network.names, **reader.strangers})
    network = replace(network, source=with_existing_lines(network.source, existing))
    named = network.with_sites_of(existing.links)
    reader = Reader(named, notes, options["encoding"])
    paths = 2 if options["paths"] is None else options["paths"]
    members = MemberReader(
        named,
        Catalogue(named.source, [*existing.links, *existing.left_out]),
        notes,
        options["encoding"],
    )
    lists = Lists(
        critical=reader.sites(options["critical"], "critical", paths),
        connect=reader.sites(options["connect"], "connect", paths=1),
        pairs=reader.pairs(options["pairs"]),
        sources=reader.sites(options["sources"], "sources", paths=None),
        supply=reader.sites(options["supply"], "supply", paths),
        risks=members.risks(options["risks"]),
        safe=members.safe(options["safe"]),
        existing=existing,
        forbid=forbid,
        start=None if options["start"] is None else reader.links(options["start"], "the design"),
        design=_design(reader, options),
    )
    if lists.design is not None and lists.design.astray:
        notes.append(_on_astray(lists.design, options))
    return network, lists


def _by_name(network: Given, numbers: Mapping[Any, object], what: str) -> dict[str, object]:
    """A caller's number for each site."""
    named = {network.name(node, what): number for node, number in numbers.items()}
    if len(named) < len(numbers):
        raise InputError(f"{what} lists a site twice, under two names")
    return named


def _design(reader: Reader, options: Options) -> LinkList | None:
    """Advice that names a flag must name the design's own."""
    if options["design"] is None:
        for name in DesignFileOptions.__annotations__:
            if options.get(name) is not None:
                raise InputError(f"{flag_of(name)} needs --design")
        return None
    if not isinstance(options["design"], FileList):
        return reader.links(options["design"], "the design")

    def own_flags(message: str) -> str:
        return re.sub(r"(?<!\S)--(format|columns|encoding)\b", r"--design-\1", message)

    notes: list[str] = []
    try:
        design = read_design(
            options["design"][0],
            reader.network.source,
            format=options["design_format"],
            columns=options["design_columns"],
            encoding=options["design_encoding"] or options["encoding"],
            notes=notes,
        )
    except InputError as error:
        raise InputError(own_flags(str(error))) from None
    said = reader.network.source.notes  # if the network's file is the design too
    reader.notes += (own_flags(note) for note in notes if note not in said)
    return design


def _on_astray(design: LinkList, options: Options) -> str:
    """A design names its links by their ends. Refused if the way between those is what counts."""
    fault = (
        f"{design.label}: the network has another line than this for "
        f"{count(len(design.astray), 'link')}, such as {shown_link(design.astray[0])}"
    )
    if any_given(options, "length", "risk_within"):
        raise InputError(f"{fault}; to judge the design's own lines, give it as the network too")
    return f"{WARNING}{fault}; the network's lines are judged"


def _with_file_lists(options: Options) -> Options:
    """A request holds the paths of its lists, and none of the caller's own collections."""
    plain: dict[str, object] = dict(options)
    for name, value in options.items():
        if OPTIONS[name].names_files and value is not None:
            plain[name] = value if isinstance(value, FileList) else _files_in(name, value)
    return cast(Options, plain)


def _files_in(name: str, value: Any) -> FileList:
    """The paths that an option was given. It is empty if any part is a Python collection."""
    lists_files = name in ("add", "attach", "risks") and isinstance(value, list | tuple)
    parts = value if lists_files else [value]
    return FileList(map(os.fsdecode, parts)) if all(map(is_file, parts)) else FileList()
