"""`earwitness solve`."""

from typing import Annotated

from typer import Option

from earwitness.certificates.certificate import encode
from earwitness.cli import terminal
from earwitness.cli.answer import conclude, watched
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
from earwitness.operations import Search, solve_problem
from earwitness.settings import TIME_LIMIT, engines_of


def solve(
    network: NetworkArguments,
    requirement: RequirementArguments,
    solver: Annotated[
        str | None,
        text(metavar="NAME", help="best (the default), dfs, cuts, local, ears, j-opt or sparse."),
    ] = None,
    time_limit: TimeLimit = TIME_LIMIT,
    seed: Seed = 0,
    j: Annotated[int, Option("--j", metavar="J", help="How many links j-opt adds at once.")] = 1,
    start: Annotated[
        str | None, text(metavar="DESIGN", help="A design for j-opt or best to improve.")
    ] = None,
    engines: Engines = None,
    output: Output = None,
    links: Annotated[
        str | None, written(help="Write the design here, in the suffix's format.")
    ] = None,
    links_format: LinksFormat = None,
    report: Report = None,
    json: Json = False,
) -> None:
    """Find a design with few links, and prove how good it is."""
    check_outputs([output, links, report], [network.network, *requirement.files])
    if links is not None:
        links_format = design_format(links, links_format)
    chosen = engines_of(engines)
    source = network.read()
    problem = requirement.problem(source)
    design = None
    if start is not None:
        design, notes = read_design(start, source, encoding=network.encoding)
        terminal.note(*notes)
    with watched(Search(solver, time_limit, seed, j, design)) as search:
        outcome = solve_problem(source, problem, search, chosen)

    if output is not None and outcome.verdict.certificate is not None:
        write_atomically(output, encode(outcome.verdict.certificate))
    if outcome.verdict.verdict == "infeasible":
        unwritten = [f"there is no design to write to {links}"] if links is not None else []
        terminal.note(*unwritten, "--where-possible asks only for what the network offers")
    elif links is not None:
        kept = outcome.verdict.design or ()
        write_atomically(links, design_bytes(links, source, kept, format=links_format))
    if report is not None:
        from earwitness.report import write_report

        write_report(report, outcome, command=network.check_command(output))
    conclude(outcome, json=json)
