"""`solve`."""

from collections.abc import Iterable

from earwitness.api.arguments import CostFunction, Design, Pairs, Sites, request_of
from earwitness.api.graphs import Graph
from earwitness.api.networks import Conditions, MoreLinks, SiteData
from earwitness.api.result import Result, unless_infeasible
from earwitness.formats.files import Path
from earwitness.jobs.request import Watch
from earwitness.jobs.values import TIME_LIMIT


def solve(
    graph: "Graph | Path",
    survive: str = "link",
    critical: Sites | None = None,
    pairs: "Pairs | None" = None,
    solver: str | None = None,
    time_limit: float | None = TIME_LIMIT,
    seed: int = 0,
    *,
    critical_where: Conditions | None = None,
    terminals: bool = False,
    demands: bool = False,
    all_pairs: bool = False,
    where_possible: bool = False,
    parallel_links: bool = False,
    paths: int = 2,
    j: int = 1,
    start: "Design | None" = None,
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
    survive : "link" or "site"
        What may fail, and so what the paths of a pair may not share.
    critical : collection or path, optional
        Every two of these sites are protected. A dict may map sites to True or False.
    pairs : collection or path, optional
        These pairs are protected: rows `(u, v)` or `(u, v, paths)`, a dict `{(u, v): paths}`, or
        the edges of a graph, which may have an attribute `paths`.
    solver : str, optional
        "best", "dfs", "cuts", "local", "ears", "j-opt" or "sparse". The default is "best", which
        alone takes costs, existing links and optional sites, and without these keeps at most 3/2
        of the optimum at any time limit; or "sparse" for more than two paths.
    time_limit : float or None
        Seconds for the search, or None for no limit. The check comes on top.
    seed : int
        The same seed gives the same certificate, unless the time limit ends the search.
    critical_where : str, list of str or dict, optional
        Sites with an attribute's value are critical: `"type=core"` or `{"type": "core"}`.
    terminals : bool
        The terminals of an STP file are critical. `graph` must be its path.
    demands : bool
        The demand pairs of an SNDlib file are protected. `graph` must be its path.
    all_pairs : bool
        Every pair is protected.
    where_possible : bool
        A pair needs no more paths than the network has for it.
    parallel_links : bool
        Repeated links fail separately. Otherwise they count once.
    paths : int
        The disjoint paths of each protected pair that has no number of its own.
    j : int
        How many links "j-opt" adds in one exchange.
    start : design, optional
        A feasible design for "best" or "j-opt" to improve, in any form that `audit` takes.
    engines : collection of str, optional
        Which of "z3" and "ortools" confirm the bound. By default both, while they are quick.
    formal : bool, optional
        Whether the checker that is proved in Coq runs. By default it does while it is quick.
    cost : str or function, optional
        Minimise the sum of this link attribute, or of `cost(u, v, data)`. Costs are exact.
    score : str, optional
        A link costs 1 less this attribute, which lies between 0 and 1.
    distance : bool
        A link costs the distance between its ends, by the sites' coordinates.
    candidates : "all" or int, optional
        `graph` lists sites with coordinates. The links are all pairs, or each site's so many
        nearest and enough others to leave no cut site. It implies `distance`.
    existing : links, optional
        These are built: in every design, and free. `graph` need not have them. They take any form
        that a design for `audit` does.
    forbid : links, optional
        These may not be used.
    optional_sites : bool
        Only the sites that the requirement names must be connected.
    connect : collection or path, optional
        These sites need one path. It implies `optional_sites`, and by itself asks no protection.
    add : path, graph, or a list of these; or rows `(u, v)` or `(u, v, data)`, optional
        More links of the same network.
    sites_file : path, dict or data frame, optional
        The sites' coordinates and attributes. A data frame has the sites as its index.
    links_where : str, list of str or dict, optional
        Only links with these attributes count: `"in_service=true"` or `{"in_service": True}`.
        Of several values for one key, any will do.
    copies : str, optional
        This attribute counts a link's circuits. It implies `parallel_links`.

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
    network, request = request_of(**locals())
    from earwitness.jobs import solve as job  # which imports the solvers

    return Result(unless_infeasible(job.solve(request, Watch()), network), network)
