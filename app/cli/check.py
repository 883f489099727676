"""`earwitness check`."""

import os
import shlex
from collections.abc import Callable
from itertools import count
from typing import Annotated

from earwitness.checkers.opinions.cases import Case
from earwitness.checkers.opinions.engines import smtlib
from earwitness.checkers.trusted.verdict import Verdict
from earwitness.cli import terminal
from earwitness.cli.answer import RoutesFile, conclude, routes_file
from earwitness.cli.arguments import (
    CertificateFile,
    CheckOptions,
    Json,
    NetworkFile,
    Text,
    check_outputs,
    files_in,
    read_request,
)
from earwitness.cli.options import OUTPUT
from earwitness.formats.files import base_name, folder_writer, read_bytes
from earwitness.jobs import check as job
from earwitness.jobs.options import DEFAULTS, Options
from earwitness.report.words.routes import check_routes_format


def check(
    network: NetworkFile,
    certificate: CertificateFile,
    options: CheckOptions,
    smtlib: Annotated[
        Text, OUTPUT.value("FOLDER", "Write the z3 queries here, as SMT-LIB 2.")
    ] = None,
    coq: Annotated[
        Text, OUTPUT.written("Write the verdict here as a theorem, for Coq itself to check.")
    ] = None,
    routes: RoutesFile = None,
    json: Json = False,
) -> int:
    """Verify a certificate, without trusting whoever made it.

    With the flags of a requirement, a certificate that was made for less is rejected.

    \b
    Example:
      earwitness check candidates.csv plan.json --cost km --survive site
    """
    given: Options = {**DEFAULTS, **options}
    check_outputs([coq, routes], [network, certificate, *files_in(given)])
    check_routes_format(routes or "")
    document = read_bytes(certificate)
    request = read_request(network, given, certificate, document)
    on_case = None if smtlib is None else _exporter(smtlib)
    outcome = job.check(request, document, certificate, on_case)
    files = [] if coq is None else _theorem(coq, outcome.verdict)
    return conclude(outcome, files + routes_file(routes, outcome), json=json)


def _theorem(path: str, verdict: Verdict) -> list[tuple[str, bytes]]:
    from earwitness.checkers.export import recipe, theorem
    from earwitness.proofs.coq_build import SOURCES

    if verdict.claim is None or verdict.certificate is None:
        terminal.note(f"the certificate was not verified, so {path} was not written")
        return []
    if path != "-":
        terminal.note(
            f"to check it with Coq: {recipe(shlex.quote(str(SOURCES)), shlex.quote(path))}"
        )
    file = base_name(path) if os.path.isabs(path) else path
    return [(path, theorem(verdict.claim, verdict.certificate, file).encode())]


def _exporter(folder: str) -> Callable[[Case], None]:
    write, numbers = folder_writer(folder), count(1)
    return lambda case: write(f"case-{next(numbers)}.smt2", smtlib(case))
