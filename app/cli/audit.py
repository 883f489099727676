"""`earwitness audit`."""

import re
import shlex
from typing import Annotated, Any

from typer import Argument

from earwitness.certificates.certificate import Link
from earwitness.certificates.errors import InputError
from earwitness.cli import terminal
from earwitness.cli.answer import conclude, save, watched
from earwitness.cli.arguments import (
    Engines,
    Formal,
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
from earwitness.formats import check_design_format, design_format, read_design
from earwitness.formats.source import Source
from earwitness.jobs.values import TIME_LIMIT, ratio_of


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
    formal: Formal = None,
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
) -> int:
    """Judge anyone's design: why it fails and how to repair it, or how close to optimal it is."""
    from earwitness.jobs import audit as job  # which imports the solvers

    check_outputs([output, links, report], [*network.files, design, *requirement.files])
    if links is not None:
        links_format = design_format(links, links_format)
    limit, source = ratio_of(max_ratio), network.read()
    if links is not None and links_format is not None:
        terminal.note(*check_design_format(links, links_format, source))
    encoding = design_encoding or network.encoding
    reading = {"format": given_format, "columns": design_columns, "encoding": encoding}
    listed, notes = _read(design, source, reading)
    search = {"max_ratio": limit, "time_limit": time_limit, "seed": seed}
    request = requirement.request(
        source, engines, formal=formal, design=listed, notes=notes, **search
    )
    with watched(request.problem.scope) as watch:
        outcome = job.audit(request, watch)

    assert outcome.findings is not None
    change = outcome.findings.repair or outcome.findings.smaller
    save(outcome, output, (change or outcome.findings).design, links, links_format)
    if links is not None and change is None and outcome.answer != "infeasible":
        terminal.note(f"no smaller design was found, so {links} holds the audited one")
    own = {f"--design-{key}": value for key, value in reading.items()}
    flags = [f"{flag}={value}" for flag, value in {**own, "--max-ratio": limit}.items() if value]
    command = f"{network.command('audit', design, requirement)} {shlex.join(flags)}".rstrip()
    if output is not None and outcome.verdict.verdict != "rejected" and limit is None:
        command = network.check_command(output, requirement)
    return conclude(outcome, report, command, json=json)


def _read(path: str, source: Source, reading: dict[str, Any]) -> tuple[list[Link], list[str]]:
    """Read the design. Where the reader's advice names a flag, it must be the design's own."""

    def own_flags(message: str) -> str:
        return re.sub(r"(?<!\S)--(format|columns|encoding)\b", r"--design-\1", message)

    try:
        links, notes = read_design(path, source, **reading)
    except InputError as error:
        raise InputError(own_flags(str(error))) from None
    return links, list(map(own_flags, notes))
