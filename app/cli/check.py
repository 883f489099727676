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
from earwitness.files import make_folder, read_bytes, write_atomically
from earwitness.operations import check_document
from earwitness.settings import engines_of


def check(
    network: NetworkArguments,
    certificate: CertificateFile,
    requirement: RequirementArguments,
    engines: Engines = None,
    smtlib: Annotated[
        str | None, text(metavar="FOLDER", help="Write the z3 queries here, as SMT-LIB 2.")
    ] = None,
    json: Json = False,
) -> None:
    """Verify a certificate. With requirement flags, reject one that was made for less."""
    chosen = engines_of(engines)
    source = network.read()
    on_case = None if smtlib is None else _exporter(smtlib)
    asked, document = requirement.asked(source), read_bytes(certificate)
    outcome = check_document(
        source, document, label=certificate, asked=asked, engines=chosen, on_case=on_case
    )
    conclude(outcome, json=json)


def _exporter(folder: str) -> Callable[[Case], None]:
    make_folder(folder)
    paths = (os.path.join(folder, f"case-{number}.smt2") for number in count(1))
    return lambda case: write_atomically(next(paths), smtlib(case).encode())
