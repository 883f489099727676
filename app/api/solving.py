"""`solve`."""

from typing import Unpack

from earwitness.api.arguments import request_of
from earwitness.api.keywords import with_options
from earwitness.api.result import Result, unless_infeasible
from earwitness.formats.files import Path
from earwitness.jobs.options import DEFAULTS, Graph, Links, Options, Pairs, ProblemOptions, Sites
from earwitness.jobs.request import Watch
from earwitness.jobs.values import TIME_LIMIT


@with_options
def solve(
    graph: "Graph | Path",
    survive: str = "link",
    critical: Sites | None = None,
    pairs: "Pairs | None" = None,
    solver: str | None = None,
    time_limit: float | None = TIME_LIMIT,
    seed: int = 0,
    *,
    paths: int = 2,
    j: int = 1,
    start: "Links | None" = None,
    **options: Unpack[ProblemOptions],
) -> Result:
    """Keep the fewest links, or the cheapest, such that chosen pairs survive any one failure.

    A design connects all that the network connects, and gives each *protected* pair two disjoint
    paths. The arguments that name pairs add up. With none of them, every pair that the network
    protects today stays so.

    Parameters
    ----------
    graph : networkx graph or path
        The sites and candidate links. The two directions of a link are one link. Without costs,
        a new link counts 1.

    Returns
    -------
    Result
        The design and its bound, which have passed the independent checker.

    Raises
    ------
    InfeasibleError
        If no design exists. It holds the checked certificate of that.
    InputError
        If an argument or a file cannot be used.
    UndecidedError
        If the check did not end in a pass.

    Examples
    --------
    >>> import networkx as nx
    >>> result = solve(nx.wheel_graph(8), survive="site", critical=[1, 4])
    >>> result.kept, result.optimal
    (8, True)
    >>> solve(nx.complete_graph(4), cost=lambda u, v, data: abs(u - v), existing=[(0, 3)]).cost
    3
    """
    given: Options = {**DEFAULTS, **options}
    given.update({"survive": survive, "critical": critical, "pairs": pairs, "paths": paths})
    given.update({"solver": solver, "time_limit": time_limit, "seed": seed, "j": j, "start": start})
    network, request = request_of(graph, given)
    from earwitness.jobs import solve as job  # which imports the solvers

    return Result(unless_infeasible(job.solve(request, Watch()), network), network)
