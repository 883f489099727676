"""`earwitness tradeoff`."""

import os
from typing import Annotated

from earwitness.certificates.errors import InputError
from earwitness.cli import terminal
from earwitness.cli.answer import warn_of_suffixes
from earwitness.cli.arguments import (
    Json,
    NetworkFile,
    Report,
    Text,
    check_outputs,
    files_in,
    read_request,
)
from earwitness.cli.options import OUTPUT
from earwitness.formats import WRITABLE, check_design_format, design_format
from earwitness.formats.files import make_folder, write_atomically
from earwitness.jobs.curve.points import Points
from earwitness.jobs.options import DEFAULTS, CurveOptions, FileOptions, LeadingOptions, Options
from earwitness.jobs.outcome import EXIT_CODES
from earwitness.report.curve_files import POINT_PREFIX, TABLES, CurveFolder
from earwitness.report.words.curve import curve_json, curve_lines, curve_notes, progress_words

_NOTHING_WRITTEN = (
    "nothing was written; -o FOLDER gives each point's certificate and links, and "
    "--report curve.html a page"
)


class TradeoffOptions(FileOptions, LeadingOptions, CurveOptions, total=False):
    """The options of `tradeoff`."""


def tradeoff(
    network: NetworkFile,
    options: TradeoffOptions,
    output: Annotated[
        Text,
        OUTPUT.value(
            "FOLDER",
            "Write curve.csv, curve.json, and each point's certificate and links here.",
            "-o",
            "--output",
        ),
    ] = None,
    links_format: Annotated[
        Text, OUTPUT.value("NAME", f"Write the links as one of {', '.join(WRITABLE)}.")
    ] = None,
    report: Report = None,
    json: Json = False,
) -> int:
    """Show what each budget buys: one proved design for each, with the least weight given up.

    \b
    Example:
      earwitness tradeoff feeders.csv --add ties.csv --existing feeders.csv \\
          --cost eur --sites-file stations.csv --sources-where role=source \\
          --weight customers --steps 4 -o curve --report curve.html
    """
    from earwitness.jobs.curve.tracing import trace  # which imports the solvers
    from earwitness.jobs.workers import workers_for

    given: Options = {**DEFAULTS, **options, "budget": 0}  # each point gets its own
    inputs = [network, *files_in(given)]
    check_outputs([report], inputs)
    warn_of_suffixes(None, report)
    workers = workers_for(given["workers"], given["scheduler"], terminal.note)
    folder = _folder(output, links_format, [*inputs, *filter(None, [report])])
    request = read_request(network, given)
    request.problem_to_solve()  # whose refusal should leave no folder
    if folder is not None:
        terminal.note(*check_design_format(folder.path, folder.links_format, request.source))
        make_folder(folder.path)
    with terminal.progress(first=0, every=0) as show:

        def on_point(points: Points) -> None:
            if folder is not None:
                folder.save(points)
            show(progress_words(points))

        points = trace(request, workers, on_point)
    if folder is not None and points.outcomes:
        folder.save(points)
    if report is not None and points.outcomes:
        from earwitness.report.output import report_bytes

        write_atomically(report, report_bytes(report, points))
    terminal.note(*curve_notes(points))
    if json:
        terminal.say_json(curve_json(points, {} if folder is None else folder.files))
    else:
        terminal.say(*curve_lines(points))
    if points.answer == "verified" and not (output or report or json):
        terminal.note(_NOTHING_WRITTEN)
    return EXIT_CODES[points.answer]


def _folder(path: str | None, links_format: str | None, used: list[str]) -> CurveFolder | None:
    """Raises `InputError` if its files could replace one that this command uses."""
    if path is None:
        if links_format is not None:
            raise InputError("--links-format needs -o FOLDER")
        return None
    if path == "-":
        raise InputError("-o needs a folder; --json prints the curve")
    for file in used:
        place, name = os.path.split(os.path.realpath(file))
        if place == os.path.realpath(path) and (name in TABLES or name.startswith(POINT_PREFIX)):
            raise InputError(f"{file} is in use by this command; choose another folder for -o")
    return CurveFolder(path, design_format("the links", links_format))
