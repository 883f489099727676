"""The steps that several commands share: showing a search, and ending with a verdict."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Self

from earwitness.certificates.certificate import Design, encode
from earwitness.certificates.problem import Objective
from earwitness.cli import terminal
from earwitness.formats import design_bytes
from earwitness.formats.files import write_together
from earwitness.formats.phrases import WARNING
from earwitness.formats.source import Source
from earwitness.formats.writing.design import check_design_format, design_format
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


@dataclass(frozen=True)
class Outputs:
    """The files that a search is to write."""

    certificate: str | None
    links: str | None
    links_format: str | None
    report: str | None

    @classmethod
    def of(
        cls, certificate: str | None, links: str | None, format: str | None, report: str | None
    ) -> Self:
        """Raises `InputError` if the links have no format that can be written."""
        warn_of_suffixes(certificate, report)
        return cls(
            certificate, links, None if links is None else design_format(links, format), report
        )

    def check_against(self, source: Source) -> None:
        """Fail before the search, if the links' format cannot hold a design of this network."""
        if self.links is not None and self.links_format is not None:
            terminal.note(*check_design_format(self.links, self.links_format, source))

    def files(self, outcome: Outcome, design: Design) -> list[tuple[str, bytes]]:
        """Each path with its content. A note says why one is left out."""
        files, certificate = [], outcome.verdict.certificate
        if self.certificate is not None and certificate is not None:
            files.append((self.certificate, encode(certificate)))
        elif self.certificate is not None:
            unwritten = f"{self.certificate} was not written"
            terminal.note(f"a design that fails has no certificate, so {unwritten}")
        if outcome.answer == "infeasible":
            if self.links is not None:
                terminal.note(f"there is no design to write to {self.links}")
            terminal.note("--where-possible asks only for what the network offers")
        elif self.links is not None:
            data = design_bytes(
                self.links,
                outcome.request.source,
                design,
                format=self.links_format,
                existing=outcome.existing,
                costs=outcome.offer.listed_costs,
            )
            files.append((self.links, data))
        if self.report is not None:
            from earwitness.report.output import report_bytes

            files.append((self.report, report_bytes(self.report, outcome)))
        return files


def conclude(outcome: Outcome, files: Sequence[tuple[str, bytes]], *, json: bool) -> int:
    """Write the files, print the verdict, and give its exit code."""
    write_together(files)
    terminal.note(*job_notes(outcome))
    if json:
        terminal.say_json(as_json(outcome))
    else:
        terminal.say(*lines(outcome))
    return EXIT_CODES[outcome.answer]
