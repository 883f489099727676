"""`check`."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

from earwitness.api.arguments import CostFunction, Design, Pairs, Sites, request_of
from earwitness.api.graphs import Graph
from earwitness.api.networks import Conditions, MoreLinks, SiteData
from earwitness.api.result import Result
from earwitness.certificates.errors import InputError
from earwitness.formats.files import Path, read_bytes
from earwitness.jobs import check as job
from earwitness.jobs.values import path_of


def check(
    graph: "Graph | Path",
    certificate: Mapping[str, Any] | bytes | Path | Result | None,
    survive: str | None = None,
    critical: Sites | None = None,
    pairs: "Pairs | None" = None,
    *,
    critical_where: Conditions | None = None,
    terminals: bool = False,
    demands: bool = False,
    all_pairs: bool = False,
    where_possible: bool = False,
    parallel_links: bool = False,
    paths: int | None = None,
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
    """Verify a certificate, without trusting whoever made it.

    A certificate states its own requirement, and its bound is for that one. If you give any part
    of a requirement, a certificate that was made for a weaker one is rejected, and so is one for
    other costs, links or sites.

    Parameters
    ----------
    graph : networkx graph or path
        The network that the certificate should be about.
    certificate : Result, dict, JSON text or path
        What to verify.
    survive, critical, pairs, critical_where, terminals, demands : optional
        What may fail, and the pairs that the certificate must protect, as in `solve`.
    all_pairs, where_possible, parallel_links, paths : optional
        The rest of that requirement, as in `solve`.
    cost, score, distance, candidates, existing, forbid, optional_sites, connect : optional
        What links cost, which there are, and which sites need them, as in `solve`.
    add, sites_file, links_where, copies : optional
        Further files of the network, and which of its links count, as in `solve`.
    engines : collection of str, optional
        Which of "z3" and "ortools" confirm the bound. By default both, while they are quick.
    formal : bool, optional
        Whether the checker that is proved in Coq runs. By default it does while it is quick.

    Returns
    -------
    Result
        It is false unless its verdict is "verified", and then has a `reason`.

    Raises
    ------
    InputError
        If an argument or a file cannot be used, or if the certificate is not JSON at all.

    Examples
    --------
    >>> import networkx as nx
    >>> from earwitness import solve
    >>> graph = nx.complete_graph(5)
    >>> check(graph, solve(graph).certificate).verdict
    'verified'
    >>> check(graph, solve(graph).certificate, survive="site").reason
    'requirement: it was made for link failure, which is weaker'
    """
    document = _document(certificate)
    network, request = request_of(**locals())
    return Result(job.check(request, document), network)


def _document(certificate: object) -> bytes | Mapping[str, Any]:
    if isinstance(certificate, Result):
        certificate = certificate.certificate
    if isinstance(certificate, str) and certificate.lstrip().startswith("{"):
        return certificate.encode(errors="surrogatepass")
    if isinstance(certificate, str | os.PathLike):
        return read_bytes(path_of(certificate))
    if isinstance(certificate, bytes | Mapping):
        return certificate
    raise InputError(f"expected a certificate or its path, not {type(certificate).__name__}")
