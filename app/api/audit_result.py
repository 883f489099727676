"""What `audit` returns."""

from dataclasses import replace
from functools import cached_property
from typing import Any

from earwitness.api.graphs import Given
from earwitness.api.points import own_points
from earwitness.api.result import Result
from earwitness.jobs.findings import Change, PointOfFailure, ValueFigures
from earwitness.jobs.outcome import Outcome


class AuditResult(Result):
    """A checked audit, in the caller's own nodes.

    It is true only if the design holds and, where `max_ratio` is given, is proved to be within it.
    """

    def __init__(self, outcome: Outcome, network: Given) -> None:
        super().__init__(outcome, network)
        assert outcome.findings is not None
        self._findings = outcome.findings

    @property
    def holds(self) -> bool:
        """Whether the design meets the requirement, whatever its ratio."""
        return self._outcome.verdict.verdict == "verified"

    @property
    def kept(self) -> int:
        """How many links the design has, whether it holds or not."""
        return len(self._findings.design)

    @property
    def audited_cost(self) -> int | float | None:
        """What those cost, likewise. Links that the network lacks have no cost."""
        return self._outcome.amount(self._findings.cost)

    @cached_property
    def unknown_sites(self) -> dict[str, Any]:
        """The design's sites that the network lacks, each with the nearest site or None."""
        unknown = self._findings.unknown.items()
        return {site: near and self._network.node(near) for site, near in unknown}

    @cached_property
    def foreign_links(self) -> list[tuple[Any, Any]]:
        """The design's links that the network lacks. A site that it lacks is given as text."""
        return self._network.nodes(self._findings.faults.foreign)

    @cached_property
    def left_out(self) -> list[Any]:
        """The required sites that have links in the network and none in the design."""
        return list(map(self._network.node, self._findings.faults.left_out))

    @cached_property
    def cut_off(self) -> list[list[Any]]:
        """Groups of linked sites that the design does not connect to its largest part."""
        return [list(map(self._network.node, part)) for part in self._findings.faults.cut_off]

    @cached_property
    def points_of_failure(self) -> list[PointOfFailure]:
        """Each `site`, `link` or `risk` group whose failure breaks a demand, worst first.

        It separates so many `affected` pairs, such as `pair`, and leaves so many `unsupplied`.
        """
        return own_points(self._network, self._findings.faults.points)

    @cached_property
    def unsupplied(self) -> list[Any]:
        """The required sites that have a path to a source in the network, but not in the design."""
        return list(map(self._network.node, self._findings.faults.unsupplied))

    @cached_property
    def repair(self) -> Change | None:
        """If the design fails: a checked `design`, its `cost`, and the links to `drop` and `add`.

        It is `optimal` if it is proved that no repair costs less.
        """
        return self._change(self._findings.repair)

    @cached_property
    def smaller(self) -> Change | None:
        """If the design holds and a cheaper one was found: that one, as in `repair`.

        Its `gives_up` counts the pairs that lose their protection against a `link` or a `site`
        failure, or their `connection`, and has its new `points` of failure.
        """
        return self._change(self._findings.smaller)

    @property
    def value(self) -> ValueFigures | None:
        """With weights or a budget: the design's `price`, and the weight that it has `secured`.

        The same money can secure so much `more`, and it is proved that it gains at `most` so much.
        """
        return None if self._findings.value is None else self._findings.value.figures()

    def _change(self, change: Change | None) -> Change | None:
        if change is None:
            return None
        design, drop, add = map(self._network.nodes, (change.design, change.drop, change.add))
        lost = change.gives_up
        lost = lost and replace(lost, points=own_points(self._network, lost.points))
        return replace(
            change,
            design=design,
            drop=drop,
            add=add,
            cost=self._outcome.amount(change.cost),
            gives_up=lost,
            objective=self._outcome.value(change.objective),
            given_up=list(map(self._network.node, change.given_up)),
        )
