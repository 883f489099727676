"""`earwitness solve`."""

from typing import Annotated

from typer import Option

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
from earwitness.jobs.values import TIME_LIMIT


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
    formal: Formal = None,
    output: Output = None,
    links: Annotated[
        str | None, written(help="Write the design here, in the suffix's format.")
    ] = None,
    links_format: LinksFormat = None,
    report: Report = None,
    json: Json = False,
) -> int:
    """Find a design with few links or a low cost, and prove how good it is."""
    from earwitness.jobs import solve as job  # which imports the solvers

    check_outputs([output, links, report], [*network.files, *requirement.files])
    if links is not None:
        links_format = design_format(links, links_format)
    source, design, notes = network.read(), None, list[str]()
    if links is not None and links_format is not None:
        terminal.note(*check_design_format(links, links_format, source))
    if start is not None:
        design, notes = read_design(start, source, encoding=network.encoding)
    search = {"solver": solver, "time_limit": time_limit, "seed": seed, "j": j}
    request = requirement.request(
        source, engines, formal=formal, design=design, notes=notes, **search
    )
    with watched(request.problem.scope) as watch:
        outcome = job.solve(request, watch)
    save(outcome, output, outcome.verdict.design or (), links, links_format)
    return conclude(outcome, report, network.check_command(output), json=json)
