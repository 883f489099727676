"""`earwitness report`."""

from typing import Annotated

from earwitness.cli.answer import conclude
from earwitness.cli.arguments import (
    CertificateFile,
    Engines,
    Json,
    NetworkArguments,
    RequirementArguments,
    check_outputs,
    text,
)
from earwitness.files import read_bytes
from earwitness.operations import check_document
from earwitness.settings import engines_of


def report(
    network: NetworkArguments,
    certificate: CertificateFile,
    output: Annotated[
        str, text("-o", "--output", metavar="FILE", help="A page (.html) or drawing (.svg).")
    ],
    requirement: RequirementArguments,
    engines: Engines = None,
    json: Json = False,
) -> None:
    """Verify a certificate, and show the verdict as a page or a drawing."""
    from earwitness.report import write_report

    check_outputs([output], [network.network, certificate, *requirement.files])
    chosen = engines_of(engines)
    source = network.read()
    asked, document = requirement.asked(source), read_bytes(certificate)
    outcome = check_document(source, document, label=certificate, asked=asked, engines=chosen)
    write_report(output, outcome, command=network.check_command(certificate, requirement))
    conclude(outcome, json=json)
