"""The table of formats, and how a file's format is told."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from earwitness.certificates.errors import InputError
from earwitness.formats import delimited, gml
from earwitness.formats.document import Document
from earwitness.formats.draft import Draft, Link
from earwitness.formats.layout import NO_HEADER
from earwitness.formats.rows import BLANKS
from earwitness.source import Source, shown


@dataclass(frozen=True)
class Format:
    suffixes: str
    read: Callable[[Document], Draft]
    recognise: Callable[[Document], bool] | None = None  # whether the content is surely of it
    write: Callable[[Source, Sequence[Link]], str] | None = None
    is_table: bool = False  # whether --columns applies
    has_many: bool = False  # whether --graph applies


FORMATS = {
    "edgelist": Format(
        ".txt .edges .edgelist .el",
        partial(delimited.read, separator=BLANKS),
        lambda document: document.text.startswith(NO_HEADER),
        delimited.write_edge_list,
        is_table=True,
    ),
    "csv": Format(
        ".csv", delimited.read, None, partial(delimited.write, separator=","), is_table=True
    ),
    "tsv": Format(
        ".tsv .tab",
        partial(delimited.read, separator="\t"),
        None,
        partial(delimited.write, separator="\t"),
        is_table=True,
    ),
    "gml": Format(".gml", gml.read, gml.recognise, gml.write, has_many=True),
}


def named(name: str) -> Format:
    """The format with this name, or with this as a suffix."""
    key = name.lower().removeprefix(".")
    found = FORMATS.get(key) or FORMATS.get(by_suffix(f".{key}") or "")
    if not found:
        raise InputError(f"--format {shown(name)} is not one of {', '.join(FORMATS)}")
    return found


def by_suffix(suffix: str) -> str | None:
    return next((name for name, entry in FORMATS.items() if suffix in entry.suffixes.split()), None)


def format_of(document: Document, name: str | None) -> Format:
    """The format that the user names; else that of the content; else that of the suffix."""
    entry = named(name) if name else _told(document)
    if document.columns is not None and not entry.is_table:
        raise document.error("--columns is for tables, and this file is not read as one")
    if not entry.has_many:
        document.pick(1)
    return entry


def _told(document: Document) -> Format:
    for entry in FORMATS.values():
        if entry.recognise and entry.recognise(document):
            return entry
    entry = FORMATS[by_suffix(document.suffix) or "csv"]
    # People put any separator under any of the tables' suffixes, and "csv" finds out which.
    return FORMATS["csv"] if entry.write and entry.is_table else entry
