"""The steps that several commands share: showing a search, and ending with a verdict."""

from collections.abc import Iterator
from contextlib import contextmanager

from earwitness.certificates.certificate import Design, encode
from earwitness.certificates.problem.objective import Objective
from earwitness.cli import terminal
from earwitness.formats import design_bytes
from earwitness.formats.files import write_atomically
from earwitness.formats.phrases import WARNING
from earwitness.jobs.outcome import EXIT_CODES, Outcome
from earwitness.jobs.request import Watch
from earwitness.report.words.json_output import as_json
from earwitness.report.words.notes import job_notes
from earwitness.report.words.suffixes import FLAGS, Ways, certificate_warnings, report_warnings
from earwitness.report.words.verdict import lines, progress_words

LOG_SECONDS = 3  # before and between lines of progress, where standard error is no terminal


def warn_of_suffixes(certificate: str | None, report: str | None, ways: Ways = FLAGS) -> None:
    """Warn before the work, if an output's name promises another kind of file."""
    warnings = [
        *certificate_warnings(certificate or "", ways),
        *report_warnings(report or "", ways),
    ]
    terminal.note(*(WARNING + warning for warning in warnings))


@contextmanager
def watched(objective: Objective) -> Iterator[Watch]:
    """Show a search's progress, and let Ctrl-C end it early."""
    shown = terminal.progress(first=LOG_SECONDS, every=LOG_SECONDS)
    with terminal.interruptible() as interrupt, shown as show:
        yield Watch(interrupt, lambda cost, bound: show(progress_words(objective, cost, bound)))


def save(
    outcome: Outcome, output: str | None, design: Design, links: str | None, format: str | None
) -> None:
    """Write the certificate to `output` and a design to `links`, or say why there is none."""
    if output is not None and outcome.verdict.certificate is not None:
        write_atomically(output, encode(outcome.verdict.certificate))
    elif output is not None:
        terminal.note(f"a design that fails has no certificate, so {output} was not written")
    if outcome.answer == "infeasible":
        unwritten = [f"there is no design to write to {links}"] if links is not None else []
        terminal.note(*unwritten, "--where-possible asks only for what the network offers")
    elif links is not None:
        source, existing = outcome.request.source, outcome.offer.existing or None
        data = design_bytes(
            links,
            source,
            design,
            format=format,
            existing=existing,
            costs=outcome.offer.listed_costs,
        )
        write_atomically(links, data)


def conclude(
    outcome: Outcome, report: str | None = None, command: str | None = None, *, json: bool
) -> int:
    """Write any report, with the command to re-check it; print the verdict; give its code."""
    if report is not None:
        from earwitness.report.output import write_report

        write_report(report, outcome, command)
    terminal.note(*job_notes(outcome))
    if json:
        terminal.say_json(as_json(outcome))
    else:
        terminal.say(*lines(outcome))
    return EXIT_CODES[outcome.answer]
