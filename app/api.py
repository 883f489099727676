"""`solve`, `check` and `read`."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

from earwitness.arguments import Design, Pairs, Sites, design_from, problem_from
from earwitness.certificates.errors import InputError
from earwitness.files import Path, read_bytes
from earwitness.formats import read_network
from earwitness.graphs import Graph, given, graph_of
from earwitness.operations import Search, check_document, solve_problem
from earwitness.result import InfeasibleError, Result
from earwitness.settings import TIME_LIMIT, engines_of


def solve(
    graph: "Graph | Path",
    survive: str = "link",
    critical: Sites | None = None,
    pairs: Pairs | None = None,
    solver: str | None = None,
    time_limit: float | None = TIME_LIMIT,
    seed: int = 0,
    *,
    all_pairs: bool = False,
    where_possible: bool = False,
    parallel_links: bool = False,
    paths: int = 2,
    j: int = 1,
    start: "Design | None" = None,
    engines: Iterable[str] | None = None,
) -> Result:
    """Keep as few links as possible, such that chosen pairs survive any one failure.

    `graph` is any networkx graph, or the path of a network file. `survive` is "link" or "site".
    Every two `critical` sites are protected, and so are the `pairs`, given as (u, v) or
    (u, v, paths). With neither, and without `all_pairs`, every pair that is protected today stays
    so. The default solver is "best", which keeps at most 3/2 of the optimum at any time limit, or
    "sparse" where more than two paths are asked. The result has passed the independent checker.

    Raises `InfeasibleError` if no design exists, `InputError` for a bad argument, and
    `UndecidedError` if the check did not end in a pass.

    >>> import networkx as nx
    >>> result = solve(nx.wheel_graph(8), survive="site", critical=[1, 4])
    >>> result.kept, result.optimal
    (8, True)
    """
    network = given(graph)
    problem = problem_from(
        network, survive, critical, pairs, all_pairs, where_possible, parallel_links, paths
    )
    links = None if start is None else design_from(network, start)
    search = Search(solver, time_limit, seed, j, links)
    result = Result(solve_problem(network.source, problem, search, engines_of(engines)), network)
    if result.verdict == "infeasible":
        raise InfeasibleError(result)
    return result


def check(
    graph: "Graph | Path",
    certificate: Mapping[str, Any] | bytes | Path | Result | None,
    survive: str | None = None,
    critical: Sites | None = None,
    pairs: Pairs | None = None,
    *,
    all_pairs: bool = False,
    where_possible: bool = False,
    parallel_links: bool = False,
    paths: int | None = None,
    engines: Iterable[str] | None = None,
) -> Result:
    """Verify a certificate: a result, its `certificate`, JSON text, or the path of a file.

    With any part of a requirement, as `solve` takes it, a certificate that was made for a weaker
    one is rejected. The result is false unless its verdict is "verified".

    >>> import networkx as nx
    >>> graph = nx.complete_graph(5)
    >>> check(graph, solve(graph).certificate).verdict
    'verified'
    >>> check(graph, solve(graph).certificate, survive="site").reason
    'requirement: it was made for link failure, which is weaker'
    """
    network = given(graph)
    flags = all_pairs, where_possible, parallel_links
    asked = None
    if any(flags) or any(part is not None for part in (survive, critical, pairs, paths)):
        asked = problem_from(network, survive, critical, pairs, *flags, paths)
    document = _document(certificate)
    outcome = check_document(network.source, document, asked=asked, engines=engines_of(engines))
    return Result(outcome, network)


def read(
    path: Path,
    *,
    format: str | None = None,
    columns: str | None = None,
    graph: int | None = None,
    encoding: str | None = None,
    parallel_links: bool = False,
) -> Graph:
    """Read a network file as the command does, into a graph whose nodes are the sites' names.

    With `parallel_links` it is a multigraph that keeps repeated links. Notes on how the file was
    read are in its `graph["notes"]`, if there are any.
    """
    source = read_network(path, format=format, columns=columns, graph=graph, encoding=encoding)
    network = graph_of(source, parallel_links=parallel_links)
    if source.notes:
        network.graph["notes"] = "\n".join(source.notes)
    return network


def _document(certificate: object) -> bytes | Mapping[str, Any]:
    if isinstance(certificate, Result):
        certificate = certificate.certificate
    if isinstance(certificate, str) and certificate.lstrip().startswith("{"):
        return certificate.encode(errors="surrogatepass")
    if isinstance(certificate, str | os.PathLike):
        return read_bytes(certificate)
    if isinstance(certificate, bytes | Mapping):
        return certificate
    raise InputError(f"expected a certificate or its path, not {type(certificate).__name__}")
