"""`audit`."""

from collections.abc import Iterable
from fractions import Fraction

from earwitness.api.arguments import CostFunction, Design, Pairs, Sites, request_of
from earwitness.api.audit_result import AuditResult
from earwitness.api.graphs import Graph
from earwitness.api.networks import Conditions, MoreLinks, SiteData
from earwitness.api.result import unless_infeasible
from earwitness.formats.files import Path
from earwitness.jobs.request import Watch
from earwitness.jobs.values import TIME_LIMIT


def audit(
    graph: "Graph | Path",
    design: "Design",
    survive: str | None = None,
    critical: Sites | None = None,
    pairs: "Pairs | None" = None,
    time_limit: float | None = TIME_LIMIT,
    seed: int = 0,
    *,
    max_ratio: Fraction | float | str | None = None,
    critical_where: Conditions | None = None,
    terminals: bool = False,
    demands: bool = False,
    all_pairs: bool = False,
    where_possible: bool = False,
    parallel_links: bool = False,
    paths: int = 2,
    engines: Iterable[str] | None = None,
    formal: bool | None = None,
    cost: str | CostFunction | None = None,
    score: str | None = None,
    distance: bool = False,
    candidates: str | int | None = None,
    existing: "Design | None" = None,
    forbid: "Design | None" = None,
    optional_sites: bool = False,
    connect: Sites | None = None,
    add: "MoreLinks | None" = None,
    sites_file: SiteData | None = None,
    links_where: Conditions | None = None,
    copies: str | None = None,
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
    critical, pairs, critical_where, terminals, demands : optional
        The pairs that the design must protect, as in `solve`.
    all_pairs, where_possible, parallel_links, paths : optional
        The rest of that requirement, as in `solve`.
    cost, score, distance, candidates, existing, forbid, optional_sites, connect : optional
        What links cost, which there are, and which sites need them, as in `solve`.
    add, sites_file, links_where, copies : optional
        Further files of the network, and which of its links count, as in `solve`.
    time_limit : float or None
        Seconds to search for a bound and a cheaper design, or for the cheapest repair.
    seed : int
        The same seed gives the same result, unless the time limit ends the search.
    max_ratio : Fraction, float or str, optional
        The design is verified only if it is proved to cost at most so many times a cheapest
        one. 1.05 is exactly 21/20.
    engines : collection of str, optional
        Which of "z3" and "ortools" confirm the bound. By default both, while they are quick.
    formal : bool, optional
        Whether the checker that is proved in Coq runs. By default it does while it is quick.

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
    network, request = request_of(**locals())
    from earwitness.jobs import audit as job  # which imports the solvers

    return AuditResult(unless_infeasible(job.audit(request, Watch()), network), network)
