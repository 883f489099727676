"""`earwitness report`."""

from typing import Annotated

from earwitness.cli.answer import conclude
from earwitness.cli.arguments import (
    CertificateFile,
    Engines,
    Formal,
    Json,
    NetworkArguments,
    RequirementArguments,
    check_outputs,
    text,
)
from earwitness.formats.files import read_bytes
from earwitness.jobs.check import check


def report(
    network: NetworkArguments,
    certificate: CertificateFile,
    output: Annotated[
        str, text("-o", "--output", metavar="FILE", help="A page (.html) or drawing (.svg).")
    ],
    requirement: RequirementArguments,
    engines: Engines = None,
    formal: Formal = None,
    json: Json = False,
) -> int:
    """Verify a certificate, and show the verdict as a page or a drawing."""
    check_outputs([output], [*network.files, certificate, *requirement.files])
    document = read_bytes(certificate)
    request = requirement.request_to_check(network, document, engines, formal)
    outcome = check(request, document, certificate)
    return conclude(outcome, output, network.check_command(certificate, requirement), json=json)
