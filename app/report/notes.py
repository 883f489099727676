"""What a user should know about how a request was taken."""

from collections.abc import Iterator

from earwitness.certificates.network import Network
from earwitness.formats import unused_cost_notes
from earwitness.formats.phrases import count
from earwitness.jobs.links import in_order
from earwitness.jobs.outcome import Outcome


def all_notes(outcome: Outcome) -> list[str]:
    """The readers' notes, and then those of the job."""
    return [*outcome.request.source.notes, *outcome.request.notes, *job_notes(outcome)]


def job_notes(outcome: Outcome) -> Iterator[str]:
    """The notes that are known only once the job is done."""
    request, verdict, findings = outcome.request, outcome.verdict, outcome.findings
    yield from dict.fromkeys(request.scope_notes)
    if outcome.problem is not None and outcome.scope.costs is None:
        yield from unused_cost_notes(request.source)
    if request.names_sites and not request.problem.demands:
        yield "the requirement names no pair of sites, so none is protected"
    if (
        request.connect is not None
        and request.paths not in (None, 1, 2)
        and not request.problem.demands
    ):
        yield "paths is not used, since the sites to connect need one path"
    yield from dict.fromkeys(outcome.notes)
    if request.j != 1 and request.solver != "j-opt":
        yield "j is not used, since the solver is not j-opt"
    problem = outcome.problem
    if verdict.kept is not None and request.has_requirement and problem is not request.problem:
        own = "the bound and the ratio are for the certificate's own requirement"
        yield f"{own}, which covers yours; yours may take less"
    if problem is not None and not problem.requirement.parallel_links:
        yield from repeat_notes(problem.network, priced=problem.scope.costs is not None)
    if verdict.components is not None and verdict.components > 1:
        apart = (
            "which no design can join" if outcome.scope.optional_sites else "and so is the design"
        )
        yield f"the network is in {verdict.components:,} pieces, {apart}"
    if findings is not None and (listed := request.design):
        if loops := sum(u == v for u, v in listed):
            yield f"{count(loops, 'self-loop')} of the design dropped"
        distinct = in_order(listed, repeats=request.parallel_links)
        if repeats := len(listed) - loops - len(distinct):
            again = f"the design lists {count(repeats, 'link')} again"
            yield f"{again}; without --parallel-links, each link counts once"


def repeat_notes(network: Network, *, priced: bool = False) -> Iterator[str]:
    """For a network that is taken without its parallel links."""
    if repeated := int((network.copies > 1).sum()):
        once = f"{count(repeated, 'repeated link')} counted once" + ", at its cheapest" * priced
        yield f"{once}; --parallel-links counts repeats as links that fail separately"
