"""Warnings on an output whose suffix promises another kind of file than it gets."""

import os
from collections.abc import Iterator
from typing import NamedTuple

from earwitness.formats import files, registry
from earwitness.formats.files import Path

_REPORTS = ".html", ".htm", ".xhtml", ".svg"
_PRINTED = ".pdf", ".png", ".jpg", ".jpeg", ".docx"


class Ways(NamedTuple):
    """How a caller asks for each kind of output."""

    certificate: str
    links: str
    report: str


FLAGS = Ways("-o", "--links", "--report")
FLAGS_OF_SOLVE = Ways(*(f"earwitness solve {flag}" for flag in FLAGS))
METHODS = Ways("Result.save", "Result.graph", "Result.report")


def certificate_warnings(path: Path, ways: Ways) -> Iterator[str]:
    """On a path that gets a certificate."""
    suffix, gets = files.suffix(path), f"{os.fspath(path)} gets the certificate, which is JSON"
    if suffix in _REPORTS or suffix in _PRINTED:
        yield f"{gets}; {ways.report} gives a page or a drawing"
    elif suffix != ".json" and registry.by_suffix(suffix):
        yield f"{gets}; {ways.links} gives the links"


def report_warnings(path: Path, ways: Ways) -> Iterator[str]:
    """On a path that gets a report."""
    suffix, gets = files.suffix(path), f"{os.fspath(path)} gets a page in HTML"
    if suffix == ".json":
        yield f"{gets}; {ways.certificate} gives a certificate"
    elif registry.by_suffix(suffix):
        yield f"{gets}; {ways.links} gives a design's links"
    elif suffix and suffix not in _REPORTS:
        yield f"{gets}; name it .html and print that from a browser, or .svg for the drawing"
