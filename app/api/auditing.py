"""`audit`."""

from fractions import Fraction
from typing import Unpack

from earwitness.api.arguments import request_of
from earwitness.api.audit_result import AuditResult
from earwitness.api.keywords import with_options
from earwitness.api.result import unless_infeasible
from earwitness.certificates.errors import InputError
from earwitness.formats.files import Path
from earwitness.jobs.options import DEFAULTS, Graph, Links, Options, Pairs, ProblemOptions, Sites
from earwitness.jobs.request import Watch
from earwitness.jobs.values import TIME_LIMIT


@with_options
def audit(
    graph: "Graph | Path",
    design: "Links",
    survive: str | None = None,
    critical: Sites | None = None,
    pairs: "Pairs | None" = None,
    time_limit: float | None = TIME_LIMIT,
    seed: int = 0,
    *,
    paths: int = 2,
    max_ratio: Fraction | float | str | None = None,
    **options: Unpack[ProblemOptions],
) -> AuditResult:
    """Judge a design that came with no certificate.

    A design that fails gets its reasons and a checked repair. One that holds gets a certificate
    with the best lower bound that is found in time, and a smaller design if one turns up.

    Parameters
    ----------
    graph : networkx graph or path
        The sites and candidate links.
    design : graph, collection, Result or path
        Its links: a graph's edges, rows `(u, v)`, or a dict `{(u, v): 0 or 1}`.
    survive : "link" or "site", optional
        What may fail. By default a link, or what a `Result` or a certificate's file was made for.

    Returns
    -------
    AuditResult
        The verdict, with the faults and the repair, or with the bound and any smaller design.

    Raises
    ------
    InfeasibleError
        If no design at all meets the requirement.
    InputError
        If an argument or a file cannot be used.
    UndecidedError
        If the checker reached no verdict.

    Examples
    --------
    >>> import networkx as nx
    >>> result = audit(nx.complete_graph(4), nx.path_graph(4))
    >>> result.verdict, result.repair.add
    ('rejected', [(0, 3)])
    >>> worst = result.points_of_failure[0]
    >>> worst.link, worst.affected
    ((1, 2), 4)
    >>> audit(nx.complete_graph(4), nx.complete_graph(4)).ratio
    Fraction(3, 2)
    """
    if design is None:
        raise InputError("the design must be a collection, such as a list, not None")
    given: Options = {**DEFAULTS, **options}
    given.update({"survive": survive, "critical": critical, "pairs": pairs, "paths": paths})
    given.update({"design": design, "time_limit": time_limit, "seed": seed, "max_ratio": max_ratio})
    network, request = request_of(graph, given)
    from earwitness.jobs import audit as job  # which imports the solvers

    return AuditResult(unless_infeasible(job.audit(request, Watch()), network), network)
