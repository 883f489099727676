"""The Python functions: from networkx to a request, and from an outcome to a `Result`."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any

from earwitness.api.arguments import Design, Pairs, Sites, request_of
from earwitness.api.audit_result import AuditResult
from earwitness.api.graphs import Given, Graph, graph_of
from earwitness.api.result import InfeasibleError, Result
from earwitness.certificates.errors import InputError
from earwitness.formats import read_network
from earwitness.formats.files import Path, read_bytes
from earwitness.jobs.check import check as check_document
from earwitness.jobs.outcome import Outcome
from earwitness.jobs.request import Watch
from earwitness.jobs.values import TIME_LIMIT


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
    network, request = request_of(**locals())
    from earwitness.jobs import solve as job  # which imports the solvers

    return Result(_feasible(job.solve(request, Watch()), network), network)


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
    network, request = request_of(**locals())
    return Result(check_document(request, _document(certificate)), network)


def audit(
    graph: "Graph | Path",
    design: "Design",
    survive: str = "link",
    critical: Sites | None = None,
    pairs: Pairs | None = None,
    time_limit: float | None = TIME_LIMIT,
    seed: int = 0,
    *,
    max_ratio: Fraction | float | str | None = None,
    all_pairs: bool = False,
    where_possible: bool = False,
    parallel_links: bool = False,
    paths: int = 2,
    engines: Iterable[str] | None = None,
) -> AuditResult:
    """Judge a design that came with no certificate: a graph, pairs of nodes, or a file's path.

    The network and the requirement are as `solve` takes them. A design that fails gets its reasons
    and a checked repair. One that holds gets a certificate with the best lower bound found in
    `time_limit`, and a smaller design if one turns up. With `max_ratio` it is verified only if it
    is proved to have at most that many times the links of a smallest design.

    Raises `InfeasibleError` if no design exists, `InputError` for a bad argument, and
    `UndecidedError` if the checker reached no verdict.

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

    return AuditResult(_feasible(job.audit(request, Watch()), network), network)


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


def _feasible(outcome: Outcome, network: Given) -> Outcome:
    if outcome.answer == "infeasible":
        raise InfeasibleError(Result(replace(outcome, findings=None), network))
    return outcome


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
