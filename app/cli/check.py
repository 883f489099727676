"""`earwitness check`."""

import os
from collections.abc import Callable
from itertools import count
from typing import Annotated

from earwitness.checkers.cases import Case
from earwitness.checkers.engines import smtlib
from earwitness.cli.answer import conclude
from earwitness.cli.arguments import (
    CertificateFile,
    Engines,
    Json,
    NetworkArguments,
    RequirementArguments,
    text,
)
from earwitness.formats.files import make_folder, read_bytes, write_atomically
from earwitness.jobs import check as job


def check(
    network: NetworkArguments,
    certificate: CertificateFile,
    requirement: RequirementArguments,
    engines: Engines = None,
    smtlib: Annotated[
        str | None, text(metavar="FOLDER", help="Write the z3 queries here, as SMT-LIB 2.")
    ] = None,
    json: Json = False,
) -> int:
    """Verify a certificate. With requirement flags, reject one that was made for less."""
    document = read_bytes(certificate)
    request = requirement.request_to_check(network, document, engines)
    on_case = None if smtlib is None else _exporter(smtlib)
    return conclude(job.check(request, document, certificate, on_case), json=json)


def _exporter(folder: str) -> Callable[[Case], None]:
    make_folder(folder)
    paths = (os.path.join(folder, f"case-{number}.smt2") for number in count(1))
    return lambda case: write_atomically(next(paths), smtlib(case).encode())
