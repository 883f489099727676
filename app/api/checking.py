"""`check`."""

import os
from collections.abc import Mapping
from typing import Any, Unpack

from earwitness.api.arguments import request_of
from earwitness.api.collections import is_file
from earwitness.api.keywords import with_options
from earwitness.api.result import Result
from earwitness.certificates.errors import InputError
from earwitness.formats.files import Path, read_bytes
from earwitness.jobs import check as job
from earwitness.jobs.options import DEFAULTS, Graph, Links, Options, Pairs, ProblemOptions, Sites
from earwitness.jobs.values import path_of


@with_options
def check(
    graph: "Graph | Path",
    certificate: Mapping[str, Any] | bytes | Path | Result | None,
    survive: str | None = None,
    critical: Sites | None = None,
    pairs: "Pairs | None" = None,
    *,
    paths: int | None = None,
    design: "Links | None" = None,
    **options: Unpack[ProblemOptions],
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
    given: Options = {**DEFAULTS, **options}
    given.update({"survive": survive, "critical": critical, "pairs": pairs, "paths": paths})
    given["design"] = design
    path = os.fsdecode(path_of(certificate)) if is_file(certificate) else None
    network, request = request_of(graph, given, certificate_file=path, document=document)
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
