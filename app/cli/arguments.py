"""The arguments that several commands share."""

import os
from collections.abc import Iterable
from typing import Annotated, TypeAlias

from typer import Argument

from earwitness.api.arguments import request_of
from earwitness.certificates.errors import InputError
from earwitness.cli import terminal
from earwitness.cli.options import OUTPUT
from earwitness.formats import WRITABLE
from earwitness.formats.files import check_writable
from earwitness.jobs.declaring import FileList
from earwitness.jobs.options import (
    DesignOptions,
    FileOptions,
    LeadingOptions,
    Options,
    ProblemOptions,
)
from earwitness.jobs.request import Request

Text: TypeAlias = str | None
Texts: TypeAlias = list[str] | None  # of an option that may be repeated

NetworkFile = Annotated[
    str, Argument(metavar="NETWORK", help="This file lists the links; - is standard input.")
]
CertificateFile = Annotated[
    str, Argument(metavar="CERTIFICATE", help="This file holds the certificate, as -o wrote it.")
]
Output = Annotated[Text, OUTPUT.written("Write the certificate here, as JSON.", "-o", "--output")]
Report = Annotated[
    Text, OUTPUT.written("Write a page (.html) or a drawing (.svg) here.", "--report")
]
LinksFormat = Annotated[
    Text,
    OUTPUT.value("NAME", f"Write --links as one of {', '.join(WRITABLE)}, whatever its suffix."),
]
Json = Annotated[bool, OUTPUT.switch("Print one JSON object in place of words.", "--json")]


class RequirementOptions(FileOptions, LeadingOptions, ProblemOptions, total=False):
    """What `solve`, `check`, `audit` and `report` all take."""


class CheckOptions(RequirementOptions, DesignOptions, total=False):
    """What `check` and `report` take."""


def read_request(
    network: str, options: Options, certificate: str | None = None, document: bytes | None = None
) -> Request:
    """Read the files, and print the readers' notes."""
    return request_of(
        network, options, certificate_file=certificate, document=document, tell=terminal.note
    )[1]


def files_in(options: Options) -> list[str]:
    """The files that the flags name."""
    return [path for value in options.values() if isinstance(value, FileList) for path in value]


def check_outputs(outputs: Iterable[str | None], inputs: Iterable[str | None]) -> None:
    """Fail before the work if an output cannot be written, or would replace another file in use."""
    inputs = list(inputs)
    if inputs.count("-") > 1:
        raise InputError("two files cannot both come from standard input")
    used = {os.path.realpath(path) for path in inputs if path and path != "-"}
    for path in outputs:
        if path is not None:
            check_writable(path)
            real = os.path.realpath(path)
            if real in used and (os.path.isfile(real) or not os.path.exists(real)):
                raise InputError(f"{path} is already in use by this command; choose another name")
            used.add(real)
