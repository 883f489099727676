"""`earwitness info`."""

from earwitness.api.arguments import request_of
from earwitness.api.surveying import SurveyOptions
from earwitness.cli import terminal
from earwitness.cli.answer import warn_of_suffixes
from earwitness.cli.arguments import (
    Json,
    NetworkFile,
    Report,
    check_outputs,
    files_in,
)
from earwitness.formats.files import write_atomically
from earwitness.jobs import info as job
from earwitness.jobs.options import DEFAULTS, FileOptions, Options
from earwitness.report.words.info import info_json, info_lines
from earwitness.report.words.notes import survey_notes
from earwitness.report.words.suffixes import FLAGS_OF_SOLVE


class InfoOptions(FileOptions, SurveyOptions, total=False):
    """The options of `info`."""


def info(
    network: NetworkFile,
    options: InfoOptions,
    report: Report = None,
    json: Json = False,
) -> int:
    """Show where a network is weak.

    It ranks the links and sites whose failure splits the network, by how many sites each strands.
    Risk groups rank beside them. With sources, all rank by the sites that lose their supply.

    \b
    Example:
      earwitness info candidates.csv --report weak.html
    """
    given: Options = {**DEFAULTS, **options}
    check_outputs([report], [network, *files_in(given)])
    warn_of_suffixes(None, report, FLAGS_OF_SOLVE)
    survey = job.info(request_of(network, given, chooses=False, tell=terminal.note)[1])
    terminal.note(*survey_notes(survey))
    if report is not None:
        from earwitness.report.output import report_bytes

        write_atomically(report, report_bytes(report, survey))
    if json:
        terminal.say_json(info_json(survey))
    else:
        terminal.say(*info_lines(survey))
    return 0
