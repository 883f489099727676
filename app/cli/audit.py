"""`earwitness audit`."""

import re
import shlex
from typing import Annotated

from typer import Argument, Exit

from earwitness.auditing import words
from earwitness.auditing.findings import Findings, Link
from earwitness.auditing.gate import ratio_of
from earwitness.certificates.certificate import encode
from earwitness.certificates.errors import InputError
from earwitness.cli import terminal
from earwitness.cli.answer import watched
from earwitness.cli.arguments import (
    Engines,
    Json,
    LinksFormat,
    NetworkArguments,
    Output,
    Report,
    RequirementArguments,
    Seed,
    TimeLimit,
    check_outputs,
    text,
    written,
)
from earwitness.files import write_atomically
from earwitness.formats import design_bytes, design_format, read_design
from earwitness.operations import Search
from earwitness.outcome import EXIT_CODES, Outcome
from earwitness.settings import TIME_LIMIT, engines_of
from earwitness.source import Source


def audit(
    network: NetworkArguments,
    design: Annotated[
        str, Argument(metavar="DESIGN", help="The links to audit: a network file or a TSPLIB tour.")
    ],
    requirement: RequirementArguments,
    max_ratio: Annotated[
        str | None,
        text(metavar="R", help="Pass only if proved within R times the optimum: 1.05 or 21/20."),
    ] = None,
    time_limit: TimeLimit = TIME_LIMIT,
    seed: Seed = 0,
    engines: Engines = None,
    given_format: Annotated[
        str | None, text("--design-format", metavar="NAME", help="As --format, for the design.")
    ] = None,
    design_columns: Annotated[
        str | None, text(metavar="A,B", help="As --columns, for the design.")
    ] = None,
    design_encoding: Annotated[
        str | None, text(metavar="NAME", help="As --encoding, for the design.")
    ] = None,
    output: Output = None,
    links: Annotated[
        str | None, written(help="Write the repaired or the smaller design here.")
    ] = None,
    links_format: LinksFormat = None,
    report: Report = None,
    json: Json = False,
) -> None:
    """Judge anyone's design: why it fails and how to repair it, or how close to optimal it is."""
    from earwitness.auditing.operation import audit_design  # which imports the solvers

    if network.network == design == "-":
        raise InputError("the network and the design cannot both come from standard input")
    check_outputs([output, links, report], [network.network, design, *requirement.files])
    if links is not None:
        links_format = design_format(links, links_format)
    limit, chosen = ratio_of(max_ratio), engines_of(engines)
    source = network.read()
    problem = requirement.problem(source)
    encoding = design_encoding or network.encoding
    reading = {"format": given_format, "columns": design_columns, "encoding": encoding}
    listed = _read(design, source, reading)
    with watched(Search(time_limit=time_limit, seed=seed)) as search:
        outcome, findings = audit_design(source, problem, listed, search, limit, chosen)

    terminal.note(*words.notes(outcome, findings, listed))
    if outcome.verdict.verdict == "infeasible":
        terminal.note("--where-possible asks only for what the network offers")
    if output is not None:
        _write_certificate(output, outcome)
    if links is not None:
        _write_links(links, links_format, outcome, findings)
    if report is not None:
        from earwitness.report import write_report

        own = {f"--design-{key}": value for key, value in reading.items()}
        flags = [
            f"{flag}={value}" for flag, value in {**own, "--max-ratio": limit}.items() if value
        ]
        command = f"{network.command('audit', design, requirement)} {shlex.join(flags)}".rstrip()
        if output is not None and outcome.verdict.verdict != "rejected" and limit is None:
            command = network.check_command(output, requirement)
        write_report(report, outcome, command=command, findings=findings)
    if json:
        terminal.say_json(words.as_json(outcome, findings))
    else:
        terminal.say(*words.lines(outcome, findings))
    raise Exit(EXIT_CODES[words.verdict(outcome, findings)])


def _read(path: str, source: Source, reading: dict[str, str | None]) -> list[Link]:
    """Read the design. Where the reader's advice names a flag, it must be the design's own."""

    def own_flags(message: str) -> str:
        return re.sub(r"(?<!\S)--(format|columns|encoding)\b", r"--design-\1", message)

    try:
        links, notes = read_design(path, source, **reading)
    except InputError as error:
        raise InputError(own_flags(str(error))) from None
    terminal.note(*map(own_flags, notes))
    return links


def _write_certificate(path: str, outcome: Outcome) -> None:
    if outcome.verdict.certificate is None:
        terminal.note(f"a design that fails has no certificate, so {path} was not written")
    else:
        write_atomically(path, encode(outcome.verdict.certificate))


def _write_links(path: str, format: str | None, outcome: Outcome, findings: Findings) -> None:
    if outcome.verdict.verdict == "infeasible":
        terminal.note(f"there is no design to write to {path}")
        return
    change = findings.repair or findings.smaller
    if change is None:
        terminal.note(f"no smaller design was found, so {path} holds the audited one")
    design = findings.design if change is None else change.design
    write_atomically(path, design_bytes(path, outcome.source, design, format=format))
