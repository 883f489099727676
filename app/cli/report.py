"""`earwitness report`."""

from typing import Annotated

from earwitness.cli.answer import conclude, warn_of_suffixes
from earwitness.cli.arguments import (
    CertificateFile,
    Engines,
    Formal,
    Json,
    NetworkArguments,
    RequirementArguments,
    check_outputs,
)
from earwitness.cli.options import OUTPUT
from earwitness.formats.files import read_bytes
from earwitness.jobs.check import check
from earwitness.report.words.suffixes import FLAGS_OF_SOLVE


def report(
    network: NetworkArguments,
    certificate: CertificateFile,
    output: Annotated[
        str,
        OUTPUT.value("FILE", "Write a page (.html) or a drawing (.svg) here.", "-o", "--output"),
    ],
    requirement: RequirementArguments,
    engines: Engines = None,
    formal: Formal = None,
    json: Json = False,
) -> int:
    """Verify a certificate, and show the verdict as a page or a drawing.

    \b
    Example:
      earwitness report candidates.csv plan.json -o plan.html
    """
    check_outputs([output], [*network.files, certificate, *requirement.files])
    warn_of_suffixes(None, output, FLAGS_OF_SOLVE)
    document = read_bytes(certificate)
    request = requirement.request_to_check(network, document, certificate, engines, formal)
    outcome = check(request, document, certificate)
    return conclude(outcome, output, network.check_command(certificate, requirement), json=json)
