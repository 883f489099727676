"""`earwitness info`."""

from earwitness.cli import terminal
from earwitness.cli.answer import warn_of_suffixes
from earwitness.cli.arguments import (
    Existing,
    Forbid,
    Json,
    NetworkArguments,
    ParallelLinks,
    Report,
    RequirementArguments,
    check_outputs,
)
from earwitness.jobs import info as job
from earwitness.report.words.info import info_json, info_lines
from earwitness.report.words.notes import survey_notes
from earwitness.report.words.suffixes import FLAGS_OF_SOLVE


def info(
    network: NetworkArguments,
    parallel_links: ParallelLinks = False,
    existing: Existing = None,
    forbid: Forbid = None,
    report: Report = None,
    json: Json = False,
) -> int:
    """Show where a network is weak.

    It ranks the links and sites whose failure splits the network, by how many sites each strands.

    \b
    Example:
      earwitness info candidates.csv --report weak.html
    """
    links = RequirementArguments(
        parallel_links=parallel_links, existing=existing, forbid=forbid, encoding=network.encoding
    )
    check_outputs([report], [*network.files, *links.files])
    warn_of_suffixes(None, report, FLAGS_OF_SOLVE)
    survey = job.info(links.request(network.read(), None, files=network.among(links)))
    terminal.note(*survey_notes(survey))
    if report is not None:
        from earwitness.report.output import write_report

        write_report(report, survey)
    if json:
        terminal.say_json(info_json(survey))
    else:
        terminal.say(*info_lines(survey))
    return 0
