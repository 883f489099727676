"""`earwitness solve`."""

from typing import Annotated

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
from earwitness.cli.options import OUTPUT, SEARCH
from earwitness.formats import check_design_format, design_format, read_design
from earwitness.jobs.values import TIME_LIMIT

_NOTHING_WRITTEN = (
    "nothing was written; --links design.csv gives the chosen links (--links - prints them), "
    "-o design.json the certificate, and --report design.html a page"
)


def solve(
    network: NetworkArguments,
    requirement: RequirementArguments,
    solver: Annotated[
        Text,
        SEARCH.value("NAME", "Use best (the default), dfs, cuts, local, ears, j-opt or sparse."),
    ] = None,
    time_limit: TimeLimit = TIME_LIMIT,
    seed: Seed = 0,
    j: Annotated[
        int, SEARCH.value("J", "Let j-opt add up to J links at once. The default is 1.", "--j")
    ] = 1,
    start: Annotated[
        Text, SEARCH.value("DESIGN", "Let best or j-opt improve the design in this file.")
    ] = None,
    engines: Engines = None,
    formal: Formal = None,
    output: Output = None,
    links: Annotated[
        Text, OUTPUT.written("Write the chosen links here, in the format of the suffix.")
    ] = None,
    links_format: LinksFormat = None,
    report: Report = None,
    json: Json = False,
) -> int:
    """Find a design with few links or a low cost, and prove how good it is.

    \b
    Example:
      earwitness solve candidates.csv --cost km --survive site \\
          --links plan.csv -o plan.json --report plan.html
    """
    from earwitness.jobs import solve as job  # which imports the solvers

    check_outputs([output, links, report], [*network.files, *requirement.files])
    warn_of_suffixes(output, report)
    if links is not None:
        links_format = design_format(links, links_format)
    source, design, notes = network.read(), None, list[str]()
    if links is not None and links_format is not None:
        terminal.note(*check_design_format(links, links_format, source))
    if start is not None:
        design, notes = read_design(start, source, encoding=network.encoding)
    search = {"solver": solver, "time_limit": time_limit, "seed": seed, "j": j}
    files = network.among(requirement, start, certificate=output)
    request = requirement.request(
        source, engines, formal=formal, design=design, notes=notes, files=files, **search
    )
    with watched(request.problem.objective) as watch:
        outcome = job.solve(request, watch)
    save(outcome, output, outcome.verdict.design or (), links, links_format)
    code = conclude(outcome, report, network.check_command(output), json=json)
    if outcome.verdict.design is not None and not (output or links or report or json):
        terminal.note(_NOTHING_WRITTEN)
    return code
