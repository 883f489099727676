"""`audit`, and what it returns."""

import os
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

from earwitness.arguments import Design, Pairs, Sites, design_from, problem_from
from earwitness.auditing import words
from earwitness.auditing.findings import Change, Findings, Link, PointOfFailure
from earwitness.auditing.gate import ratio_of
from earwitness.certificates.errors import InputError
from earwitness.files import Path
from earwitness.formats import read_design
from earwitness.graphs import Given, Graph, given
from earwitness.operations import Search
from earwitness.outcome import Outcome
from earwitness.result import InfeasibleError, Result
from earwitness.settings import TIME_LIMIT, engines_of
from earwitness.summary import printable


class AuditResult(Result):
    """A checked audit, in the caller's own nodes.

    It is true only if the design holds and, where `max_ratio` is given, is proved to be within it.
    """

    def __init__(
        self, outcome: Outcome, network: Given, findings: Findings, notes: Sequence[str]
    ) -> None:
        super().__init__(outcome, network)
        self._findings, self._notes = findings, notes

    @property
    def verdict(self) -> str:
        """One of "verified", "rejected" and, if `max_ratio` was left open, "undecided"."""
        return words.verdict(self._outcome, self._findings)

    @property
    def reason(self) -> str | None:
        """Why the verdict is not "verified"."""
        return words.reason(self._outcome, self._findings)

    @property
    def holds(self) -> bool:
        """Whether the design meets the requirement, whatever its ratio."""
        return self._outcome.verdict.verdict == "verified"

    @property
    def kept(self) -> int:
        """How many links the design has, whether it holds or not."""
        return len(self._findings.design)

    @cached_property
    def foreign_links(self) -> list[tuple[Any, Any]]:
        """The design's links that the network lacks. A site that it lacks is given as text."""
        return self._network.nodes(self._findings.faults.foreign)

    @cached_property
    def left_out(self) -> list[Any]:
        """The sites that have links in the network and none in the design."""
        return list(map(self._node, self._findings.faults.left_out))

    @cached_property
    def cut_off(self) -> list[list[Any]]:
        """Groups of linked sites that the design does not connect to its largest part."""
        return [list(map(self._node, part)) for part in self._findings.faults.cut_off]

    @cached_property
    def points_of_failure(self) -> list[PointOfFailure]:
        """Each `site` or `link` whose failure separates a `pair`, by how many are `affected`."""
        return [
            PointOfFailure(
                None if point.site is None else self._node(point.site),
                point.link and self._pair(point.link),
                self._pair(point.pair),
                point.affected,
            )
            for point in self._findings.faults.points
        ]

    @cached_property
    def repair(self) -> Change | None:
        """If the design fails: a checked `design`, and the links to `drop` and `add` for it."""
        return self._change(self._findings.repair)

    @cached_property
    def smaller(self) -> Change | None:
        """If the design holds and a smaller one was found: that one, as in `repair`."""
        return self._change(self._findings.smaller)

    @property
    def notes(self) -> list[str]:
        """What to know about how the network and the design were read."""
        return [*self._outcome.source.notes, *self._notes]

    @cached_property
    def certificate(self) -> dict[str, Any] | None:
        """The JSON of the design's own certificate, if it holds."""
        return Result(self._outcome, self._network).certificate if self.holds else None

    def save(self, path: Path) -> None:
        """Write the design's certificate to a file."""
        if not self.holds:
            raise InputError("a design that fails has no certificate to save")
        Result(self._outcome, self._network).save(path)

    def report(self, path: Path) -> None:
        """Write a self-contained page, or the drawing alone if the path ends in `.svg`."""
        from earwitness.report import write_report

        write_report(path, self._outcome, findings=self._findings)

    def _repr_svg_(self) -> str | None:
        from earwitness.report import notebook_drawing

        return notebook_drawing(self._outcome, findings=self._findings)

    def __str__(self) -> str:
        return "\n".join(map(printable, words.lines(self._outcome, self._findings)))

    def _pair(self, pair: Link) -> tuple[Any, Any]:
        return self._network.nodes([pair])[0]

    def _node(self, site: str) -> Any:
        return self._pair((site, site))[0]

    def _change(self, change: Change | None) -> Change | None:
        if change is None:
            return None
        return Change(*map(self._network.nodes, (change.design, change.drop, change.add)))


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
    from earwitness.auditing.operation import audit_design  # which imports the solvers

    limit, chosen = ratio_of(max_ratio), engines_of(engines)
    network = given(graph)
    problem = problem_from(
        network, survive, critical, pairs, all_pairs, where_possible, parallel_links, paths
    )
    if isinstance(design, str | os.PathLike):
        links, notes = read_design(design, network.source)
    else:
        links, notes = design_from(network, design), []
    search = Search(time_limit=time_limit, seed=seed)
    outcome, findings = audit_design(network.source, problem, links, search, limit, chosen)
    if outcome.verdict.verdict == "infeasible":
        raise InfeasibleError(Result(outcome, network))
    return AuditResult(outcome, network, findings, notes + words.notes(outcome, findings, links))
