"""What the Python functions return."""

import json
import warnings
from collections.abc import Hashable
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from earwitness.api.graphs import Given
from earwitness.api.points import own_points, own_routes
from earwitness.certificates.certificate import encode
from earwitness.certificates.errors import InputError
from earwitness.certificates.problem import Failures
from earwitness.formats.files import Path, write_atomically
from earwitness.formats.phrases import count, printable, shown
from earwitness.jobs.curve.points import Points
from earwitness.jobs.findings import PointOfFailure, WeakPoint
from earwitness.jobs.info import Survey
from earwitness.jobs.options import Graph
from earwitness.jobs.outcome import Outcome
from earwitness.jobs.routes import Route, Routing
from earwitness.jobs.values import path_of
from earwitness.report.words import verdict as words
from earwitness.report.words.amounts import budget_number
from earwitness.report.words.notes import all_notes
from earwitness.report.words.suffixes import METHODS, certificate_warnings, report_warnings


class Result:
    """A checked answer. It is true only if its verdict is "verified", and prints as a summary.

    A figure that is not verified is None, and a design that is not verified has no edges.
    """

    def __init__(self, outcome: Outcome, network: Given) -> None:
        self._outcome, self._network = outcome, network

    @property
    def verdict(self) -> str:
        """One of "verified", "rejected", "infeasible" and "undecided"."""
        return self._outcome.answer

    @property
    def reason(self) -> str | None:
        """Why the verdict is not "verified"."""
        return words.reason(self._outcome)

    @cached_property
    def edges(self) -> list[tuple[Any, Any]]:
        """The kept links, as pairs of the caller's own nodes."""
        return self._network.nodes(self._outcome.verdict.design or ())

    @cached_property
    def graph(self) -> Graph:
        """An undirected graph of all the nodes and the kept links, with their attributes."""
        outcome = self._outcome
        design = outcome.verdict.design or ()
        bought = outcome.bought(design, outcome.verdict.copies)
        return self._network.subgraph(design, outcome.offer.listed_costs, outcome.existing, bought)

    @property
    def kept(self) -> int | None:
        """How many links the design keeps."""
        return self._outcome.verdict.kept

    @property
    def added(self) -> int | None:
        """How many of the kept links are not existing ones."""
        return self._outcome.verdict.added

    @property
    def cost(self) -> int | float | None:
        """What the links cost; without costs, how many of them are new."""
        return self._outcome.amount(self._outcome.verdict.cost)

    @property
    def objective(self) -> int | float | None:
        """What is minimised: `cost`, with any penalties; or under a budget the weight given up."""
        return self._outcome.value(self._outcome.verdict.objective)

    @property
    def budget(self) -> int | float | None:
        """The most that the links may cost, if there is a limit."""
        request = self._outcome.request
        problem = self._outcome.problem or (None if request.checks else request.problem)
        return None if problem is None or problem.limit is None else budget_number(problem)

    @cached_property
    def given_up(self) -> list[Any]:
        """The sites to supply that the design does not secure, under a budget or for penalties."""
        return list(map(self._network.node, self._outcome.verdict.given_up or ()))

    @property
    def lower_bound(self) -> int | float | None:
        """No design that meets the requirement has a lower `objective`."""
        return self._outcome.value(self._outcome.verdict.lower_bound)

    @property
    def optimal(self) -> bool:
        """Whether it is proved that no design has a lower `objective`."""
        return self._outcome.verdict.optimal

    @property
    def ratio(self) -> Fraction | None:
        """The objective over the lower bound; None if the bound is not above 0, and not met."""
        return self._outcome.verdict.ratio

    @property
    def lowered(self) -> int | None:
        """How many pairs were asked for more paths than the network has; None if not counted."""
        return self._outcome.verdict.remarks.lowered

    @cached_property
    def excused(self) -> list[PointOfFailure | WeakPoint]:
        """Each `site`, `link` or `risk` group that no design survives, worst first."""
        return own_points(self._network, self._outcome.unavoidable)

    @cached_property
    def sourceless(self) -> list[Any]:
        """The sites to supply or to connect that even the network connects to no source."""
        return list(map(self._network.node, self._outcome.sourceless))

    def routes(self, site: Hashable | None = None, partner: Hashable | None = None) -> list[Route]:
        """Disjoint routes within the design, as short as it allows. They have passed the checker.

        With two sites they join these, whether the requirement names them or not. With one they
        lead to the sources. With none they are those of every demand, as `--routes` writes them.
        Each has its `sites`, `hops`, `length` and `role`.

        Raises `InputError` if no design was verified, or for a site that has no such routes.
        """
        problem = self._outcome.verdict.problem
        if problem is None or self._outcome.verdict.design is None:
            raise InputError(f"a result that is {self.verdict} has no routes")
        if site is None and partner is None:
            found = self._routing.of_demands()
            if found.omitted:
                omitted = f"the routes of {count(found.omitted, 'demand')} are left out"
                warnings.warn(f"{omitted}; routes(u, v) gives those of any pair", stacklevel=2)
            return own_routes(self._network, found.routes)
        given = replace(self._network, source=self._outcome.source)  # with existing links' sites
        ends = [given.name(end, "routes") for end in (site, partner) if end is not None]
        u, v = ends[0], ends[1] if len(ends) == 2 else None
        if u == v:
            raise InputError(f"routes: {shown(u)} is given twice")
        if v is None and not problem.sources:
            raise InputError("routes: there is no source, so give two sites")
        if v is None and u in problem.demands.sources:
            raise InputError(f"routes: {shown(u)} is a source")
        return own_routes(self._network, self._routing.between(u, v))

    @cached_property
    def _routing(self) -> Routing:
        return Routing(self._outcome)

    @property
    def engines(self) -> list[str]:
        """Those of "networkx", "z3" and "ortools" that ran."""
        return list(self._outcome.verdict.remarks.engines)

    @property
    def formal(self) -> bool:
        """Whether the checker that is proved in Coq ran, and agreed."""
        return self._outcome.verdict.formal

    @property
    def finished(self) -> bool | None:
        """After a search, whether it ran to its end within the time limit."""
        return self._outcome.finished

    @property
    def notes(self) -> list[str]:
        """What to know about how the network and the other arguments were taken."""
        return all_notes(self._outcome)

    @cached_property
    def certificate(self) -> dict[str, Any] | None:
        """The certificate's JSON, as plain dictionaries and lists."""
        certificate = self._outcome.verdict.submitted
        return None if certificate is None else dict(json.loads(encode(certificate)))

    def save(self, path: Path) -> None:
        """Write the certificate to the file `path`, compressed if that ends in .gz, .bz2 or .xz.

        Raises `InputError` if no certificate holds, or if the file cannot be written.
        """
        if self._outcome.verdict.certificate is None:
            raise InputError(f"a result that is {self.verdict} has no certificate to save")
        for warning in certificate_warnings(path_of(path), METHODS):
            warnings.warn(warning, stacklevel=2)
        write_atomically(path_of(path), encode(self._outcome.verdict.certificate))

    def report(self, path: Path) -> None:
        """Write a self-contained page to the file `path`, or the drawing if that ends in `.svg`.

        Raises `InputError` if the file cannot be written.
        """
        save_report(path, self._outcome)

    def _repr_svg_(self) -> str | None:
        from earwitness.report.output import notebook_drawing

        return notebook_drawing(self._outcome)

    def __bool__(self) -> bool:
        return self.verdict == "verified"

    def __str__(self) -> str:
        return "\n".join(map(printable, words.lines(self._outcome)))

    def __repr__(self) -> str:
        if not self:
            return f"<{type(self).__name__} {self.verdict}: {self.reason!r}>"
        problem, facts = self._outcome.problem, [f"kept={self.kept}"]
        if problem and problem.priced:
            facts.append(f"cost={self.cost}")
        if problem and problem.objective.gives_up:
            facts.append(f"objective={self.objective}")
        facts.append(f"lower_bound={self.lower_bound}")
        return f"<{type(self).__name__} {self.verdict}: {', '.join(facts)}>"


class InfeasibleError(Exception):
    """No design meets the requirement. `result` holds the checked certificate of that."""

    def __init__(self, result: Result) -> None:
        super().__init__(result)
        self.result = result

    def __str__(self) -> str:
        return str(self.result.reason)


def save_report(path: Path, found: Outcome | Survey | Points) -> None:
    """What a `report` method does. A warning points at that method's caller."""
    from earwitness.report.output import report_bytes

    path = path_of(path)
    for warning in report_warnings(path, METHODS):
        warnings.warn(warning, stacklevel=3)
    write_atomically(path, report_bytes(path, found))


def failure_model(result: Result) -> Failures:
    """What a result that has a design was made for."""
    verdict = result._outcome.verdict
    problem = verdict.remarks.made_for or verdict.problem
    assert problem is not None
    return problem.failures


def unless_infeasible(outcome: Outcome, network: Given) -> Outcome:
    """The outcome of a search, for which an infeasible requirement is an `InfeasibleError`."""
    if outcome.answer == "infeasible":
        raise InfeasibleError(Result(replace(outcome, findings=None), network))
    return outcome
