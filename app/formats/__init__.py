"""Reading networks, costs, requirements and designs from files, and writing designs.

A path may be "-" for standard input. Whatever cannot be used raises an `InputError` that names the
file, the line and the cause.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from earwitness.certificates.certificate import Link
from earwitness.certificates.errors import InputError
from earwitness.certificates.network import Network
from earwitness.certificates.scope import Candidates, Costs
from earwitness.formats import files, registry
from earwitness.formats.costs import cost_attributes, read_costs, unused_cost_notes
from earwitness.formats.design import marked, records_at, rows_of
from earwitness.formats.document import Document
from earwitness.formats.draft import finish, labels_of, names_of
from earwitness.formats.files import Path
from earwitness.formats.geometry.candidates import with_candidates
from earwitness.formats.phrases import shown
from earwitness.formats.source import Source, tidy
from earwitness.formats.tables import lists

__all__ = [
    "READABLE",
    "WRITABLE",
    "cost_attributes",
    "design_bytes",
    "design_format",
    "read_costs",
    "read_design",
    "read_network",
    "read_pairs",
    "read_sites",
    "unused_cost_notes",
    "with_candidates",
]

READABLE = tuple(registry.FORMATS)
WRITABLE = tuple(name for name, entry in registry.FORMATS.items() if entry.write)


def read_network(
    path: Path,
    *,
    format: str | None = None,
    columns: str | None = None,
    graph: int | None = None,
    encoding: str | None = None,
    candidates: Candidates | None = None,
    stated: bool = False,
) -> Source:
    """The network in a file, whose format is told from its content and suffix unless given.

    `columns` names the two ends in a table, as in "from,to" or "2,3"; "header" or "no-header" may
    follow or stand alone. `graph` picks one graph of many, from 1. `encoding` names a code page.
    With `candidates`, the file lists sites: see `with_candidates`, also for `stated`. A TSPLIB
    problem that lists no links has "all" unless a number is given.
    """
    document = replace(_open(path, columns, graph, encoding), sites_only=candidates is not None)
    draft = registry.read(document, format)
    source = finish(document, draft)
    if not source.network.sites:
        document.note("it holds no sites")
    if candidates is None:
        return with_candidates(source, "all") if draft.is_complete else source
    return with_candidates(source, candidates, stated=stated and not draft.is_complete)


def read_sites(
    path: Path, source: Source, *, encoding: str | None = None, notes: list[str] | None = None
) -> list[str]:
    """The distinct sites that a file lists, one a line. Remarks are appended to `notes`."""
    return lists.sites_in(_open(path, None, None, encoding, source, notes), source)


def read_pairs(
    path: Path, source: Source, *, encoding: str | None = None, notes: list[str] | None = None
) -> list[tuple[str, str, int | None]]:
    """The pairs of sites that a file lists, each with its number of paths if it has one."""
    return lists.pairs_in(_open(path, None, None, encoding, source, notes), source)


def read_design(
    path: Path,
    source: Source,
    *,
    format: str | None = None,
    columns: str | None = None,
    encoding: str | None = None,
) -> tuple[list[Link], list[str]]:
    """The links in any network file or TSPLIB tour, under the network's names, and notes.

    Repeats are kept, and so is the name of a site that the network lacks.
    """
    document = _open(path, columns, None, encoding, source)
    draft = registry.read(document, format)
    if draft.is_complete:
        raise document.error("it is a TSPLIB problem, which lists no links; is a tour meant?")
    labels = labels_of(draft.site_data, len(draft.ids)) if draft.labels is None else draft.labels
    names = lists.names_in(document, names_of(draft.ids, labels), draft.ids, source)
    ends = map(names.__getitem__, np.asarray(draft.ends).tolist())
    links = list(zip(ends, ends, strict=True))
    if loops := [first for first, second in links if first == second]:
        document.note(f"dropped every self-loop, the first at {shown(loops[0])}")
    return [link for link in links if link[0] != link[1]], document.notes


def design_format(path: Path, format: str | None = None) -> str:
    """The format in which a design would be written to this path: CSV if it has no suffix."""
    suffix = f".{format.lower().removeprefix('.')}" if format else files.suffix(path) or ".csv"
    name = suffix[1:] if suffix[1:] in WRITABLE else registry.by_suffix(suffix)
    if name is None or name not in WRITABLE:
        choices = ", ".join(registry.FORMATS[name].suffixes.split()[0] for name in WRITABLE)
        raise InputError(f"cannot write {path} as {shown(suffix[1:])}; use one of {choices}")
    return name


def design_bytes(
    path: Path,
    source: Source,
    links: Sequence[Link],
    *,
    format: str | None = None,
    existing: Sequence[Link] | None = None,
    costs: Costs | None = None,
) -> bytes:
    """The file that holds these links with their attributes, and reads back as the same design.

    With `existing`, each link gets the attribute `new`. With the `costs` that `read_costs` gave, a
    link that is listed several times has the attributes of its cheapest copies.
    """
    write = registry.FORMATS[design_format(path, format)].write
    assert write is not None
    records = records_at(source, rows_of(source, links, costs))
    if existing is not None:
        records = marked(links, records, existing)
    whole = replace(source, network=Network.of(links, source.network.sites), listing=None)
    for name in whole.network.sites:
        if name != tidy(name) or not name or "\0" in name:
            raise InputError(f"cannot write {path}: the name {shown(name)} would not read back")
    return write(whole, links, records).encode("utf-8", "backslashreplace")


def _open(
    path: Path,
    columns: str | None,
    graph: int | None,
    encoding: str | None,
    about: Source | None = None,
    notes: list[str] | None = None,
) -> Document:
    name, data, suffix = files.label(path), files.read_bytes(path), files.suffix(path)
    notes = [] if notes is None else notes
    return Document(name, data, suffix, columns, graph, encoding, about, notes)
