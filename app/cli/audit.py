"""`earwitness audit`."""

import re
import shlex
from typing import Annotated, Any

from typer import Argument

from earwitness.certificates.errors import InputError
from earwitness.certificates.problem.failures import Failures
from earwitness.cli import terminal
from earwitness.cli.answer import conclude, save, warn_of_suffixes, watched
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
    Text,
    TimeLimit,
    check_outputs,
)
from earwitness.cli.options import CHECKING, OUTPUT, READING
from earwitness.formats import check_design_format, design_format, read_design
from earwitness.formats.source import Source
from earwitness.jobs.values import TIME_LIMIT, ratio_of


def audit(
    network: NetworkArguments,
    design: Annotated[
        str, Argument(metavar="DESIGN", help="This file lists the links to audit, in any format.")
    ],
    requirement: RequirementArguments,
    max_ratio: Annotated[
        Text,
        CHECKING.value(
            "R", "Pass only a design that is proved within R times the optimum, such as 1.05."
        ),
    ] = None,
    time_limit: TimeLimit = TIME_LIMIT,
    seed: Seed = 0,
    engines: Engines = None,
    formal: Formal = None,
    given_format: Annotated[
        Text, READING.value("NAME", "Do what --format does, for the design.", "--design-format")
    ] = None,
    design_columns: Annotated[
        Text, READING.value("A,B", "Do what --columns does, for the design.")
    ] = None,
    design_encoding: Annotated[
        Text, READING.value("NAME", "Do what --encoding does, for the design.")
    ] = None,
    output: Output = None,
    links: Annotated[
        Text, OUTPUT.written("Write the links of the repaired or the smaller design here.")
    ] = None,
    links_format: LinksFormat = None,
    report: Report = None,
    json: Json = False,
) -> int:
    """Judge a list of links that someone else chose.

    It says why the design fails and how to repair it, or how close to optimal it is.

    \b
    Example:
      earwitness audit candidates.csv plan.csv --cost km --report audit.html
    """
    from earwitness.jobs import audit as job  # which imports the solvers

    check_outputs([output, links, report], [*network.files, design, *requirement.files])
    warn_of_suffixes(output, report)
    if links is not None:
        links_format = design_format(links, links_format)
    limit, source = ratio_of(max_ratio), network.read()
    if links is not None and links_format is not None:
        terminal.note(*check_design_format(links, links_format, source))
    encoding = design_encoding or network.encoding
    reading = {"format": given_format, "columns": design_columns, "encoding": encoding}
    given = _read(design, source, reading)
    search = {"max_ratio": limit, "time_limit": time_limit, "seed": seed}
    files = network.among(requirement, design=design, certificate=output)
    request = requirement.request(source, engines, formal=formal, files=files, **given, **search)
    with watched(request.problem.objective) as watch:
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


def _read(path: str, source: Source, reading: dict[str, Any]) -> dict[str, Any]:
    """The design's part of the request. Advice that names a flag must name the design's own."""

    def own_flags(message: str) -> str:
        return re.sub(r"(?<!\S)--(format|columns|encoding)\b", r"--design-\1", message)

    made_for: list[Failures] = []
    try:
        links, notes = read_design(path, source, made_for=made_for, **reading)
    except InputError as error:
        raise InputError(own_flags(str(error))) from None
    notes = list(map(own_flags, notes))
    return {"design": links, "notes": notes, "made_for": next(iter(made_for), None)}
