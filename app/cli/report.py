"""`earwitness report`."""

from typing import Annotated

from earwitness.cli.answer import RoutesFile, conclude, routes_file, warn_of_suffixes
from earwitness.cli.arguments import (
    CertificateFile,
    CheckOptions,
    Json,
    NetworkFile,
    check_outputs,
    files_in,
    read_request,
)
from earwitness.cli.options import OUTPUT
from earwitness.formats.files import read_bytes
from earwitness.jobs.check import check
from earwitness.jobs.options import DEFAULTS, Options
from earwitness.report.words.routes import check_routes_format
from earwitness.report.words.suffixes import FLAGS_OF_SOLVE


def report(
    network: NetworkFile,
    certificate: CertificateFile,
    output: Annotated[
        str,
        OUTPUT.value("FILE", "Write a page (.html) or a drawing (.svg) here.", "-o", "--output"),
    ],
    options: CheckOptions,
    routes: RoutesFile = None,
    json: Json = False,
) -> int:
    """Verify a certificate, and show the verdict as a page or a drawing.

    \b
    Example:
      earwitness report candidates.csv plan.json -o plan.html
    """
    from earwitness.report.output import report_bytes

    given: Options = {**DEFAULTS, **options}
    check_outputs([output, routes], [network, certificate, *files_in(given)])
    check_routes_format(routes or "")
    warn_of_suffixes(None, output, FLAGS_OF_SOLVE)
    document = read_bytes(certificate)
    outcome = check(read_request(network, given, certificate, document), document, certificate)
    files = [(output, report_bytes(output, outcome)), *routes_file(routes, outcome)]
    return conclude(outcome, files, json=json)
