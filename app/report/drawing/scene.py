"""What a report may show. A certificate enters it only if the checker has passed it."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np

from earwitness.certificates.certificate import Certificate
from earwitness.certificates.network import Ints, Mask, Network
from earwitness.certificates.problem import Problem
from earwitness.checkers.rules.structure import structure_with
from earwitness.formats.maps.drawing import Trench
from earwitness.formats.phrases import count
from earwitness.jobs.findings import PointOfFailure, WeakPoint
from earwitness.jobs.outcome import Outcome
from earwitness.jobs.request import Request
from earwitness.report.drawing.copies import DrawnCopies
from earwitness.report.drawing.layout import Layout, layout_of
from earwitness.report.drawing.marks import (
    Marks,
    audit_marks,
    model_marks,
    obstacle_marks,
    risk_marks,
    site_marks,
)
from earwitness.report.drawing.tracing import traced
from earwitness.report.origin import without_folders
from earwitness.report.words import verdict as words
from earwitness.report.words.amounts import cost_words
from earwitness.report.words.audit import (
    audited_words,
    change_words,
    excess_words,
    faults_words,
    gate_words,
)
from earwitness.report.words.points import point_words
from earwitness.report.words.requirement import made_for_words, requirement_words
from earwitness.report.words.stakes import value_words


class Drawable(Protocol):
    """A network with what is drawn on it, and the words above the drawing."""

    @property
    def request(self) -> Request: ...
    @property
    def network(self) -> Network: ...
    @property
    def headline(self) -> str: ...
    @property
    def statements(self) -> list[tuple[str, str]]: ...
    @property
    def offered(self) -> Ints: ...
    @property
    def kept(self) -> Ints | None: ...
    @property
    def problem(self) -> Problem | None: ...
    @property
    def cables(self) -> Mask | None: ...
    @property
    def points(self) -> Sequence[WeakPoint | PointOfFailure]: ...
    @property
    def trenches(self) -> Sequence[Trench]: ...
    @property
    def failing_trenches(self) -> Collection[str]: ...
    @property
    def layout(self) -> Layout: ...
    @property
    def marks(self) -> Marks: ...


@dataclass(frozen=True, eq=False)
class Scene:
    """An outcome, with what is derived from it for drawing."""

    outcome: Outcome

    @property
    def request(self) -> Request:
        """What was asked."""
        return self.outcome.request

    @property
    def network(self) -> Network:
        """The network, with any existing links, and without forbidden ones."""
        return self.outcome.source.network

    @property
    def verdict(self) -> str:
        """The checker's verdict."""
        return self.outcome.verdict.verdict

    @property
    def statements(self) -> list[tuple[str, str]]:
        """Titled sentences to follow the headline: what was required, and why that verdict."""
        problem, statements = self.outcome.problem, []
        if problem is not None:
            required = requirement_words(problem, self.outcome.verdict.remarks.components)
            statements.append(("Requirement", sentence(required)))
            if (made_for := self.outcome.verdict.remarks.made_for) is not None:
                statements.append(("Made for", sentence(made_for_words(made_for, problem))))
            clauses = words.problem_clauses(self.outcome).items()
            statements += [(title, sentence(clause)) for title, clause in clauses]
        gate = self.outcome.gate
        reason = gate_words(gate, self.outcome.unit) if gate else words.reason(self.outcome)
        reason = reason and without_folders(reason, self.request)
        if (findings := self.outcome.findings) is not None and self.verdict == "rejected":
            worst = findings.faults.points[:1]  # the headline has the reasons
            statements += [("Worst failure", sentence(point_words(point))) for point in worst]
        elif reason and self.verdict == "rejected":
            rule, _, detail = reason.partition(": ")
            statements.append(("Reason", sentence(f'{detail} (the checker\'s rule "{rule}")')))
        elif reason:
            statements.append(("Reason", sentence(reason)))
        if findings is not None and self.verdict != "verified":
            statements.append(("Design", sentence(audited_words(self.outcome, findings))))
        if findings is not None and findings.repair is not None:
            statements.append(("Repair", sentence(change_words(self.outcome, findings.repair))))
        if findings is not None and (excess := excess_words(self.outcome)):
            statements.append(("Too dear", sentence(excess)))
        if findings is not None and findings.value is not None:
            statements.append(("Value", sentence(value_words(findings.value))))
        if self.verdict == "infeasible" and problem is not None:
            statements.append(
                ("Next step", sentence(words.next_step(problem, self.outcome.verdict)))
            )
        return statements

    @property
    def certificate(self) -> Certificate | None:
        """The certificate, if it holds."""
        return self.outcome.verdict.certificate

    @cached_property
    def offered(self) -> Ints:
        """How many copies of each link a design may keep."""
        return self.outcome.offer.copies

    @property
    def problem(self) -> Problem | None:
        """What can fail, and what must survive it."""
        return self.outcome.problem

    @cached_property
    def cables(self) -> Mask | None:
        """Those of the verified or audited design, if there is one."""
        verdict, findings = self.outcome.verdict, self.outcome.findings
        if self.verdict == "rejected" and findings is not None:
            return findings.kept
        if verdict.design is None:
            return None
        return self.outcome.offer.cables.of(verdict.design, verdict.copies)

    @cached_property
    def kept(self) -> Ints | None:
        """The copies of each link in that design."""
        return None if self.cables is None else self.outcome.offer.cables.by_link(self.cables)

    @property
    def points(self) -> Sequence[WeakPoint | PointOfFailure]:
        """The failures that the page is about, worst first."""
        findings = self.outcome.findings
        if findings is not None and self.verdict == "rejected":
            return findings.faults.points
        if (obstacle := self.outcome.verdict.obstacle) is not None:
            return [WeakPoint(None, None, 0, name) for name in obstacle.risks or ()]
        return self.outcome.unavoidable

    @cached_property
    def trenches(self) -> Sequence[Trench]:
        """Those of the problem's risk groups that were found on the map."""
        names = {risk.name for risk in self.problem.failures.risks} if self.problem else set()
        return [each for each in self.request.trenches if each.name in names] if names else []

    @cached_property
    def failing_trenches(self) -> Collection[str]:
        """The names of those among the `points`, and of all for which an audit of routes fails."""
        if not self.trenches:
            return set()
        names = {*(point.risk for point in self.points), *self.request.pinches}
        return {trench.name for trench in self.trenches if trench.name in names}

    @cached_property
    def layout(self) -> Layout:
        """Where each site and line is drawn."""
        kept = (
            None if self.kept is None or not self.kept.any() else self.network.links[self.kept > 0]
        )
        copies = DrawnCopies(self.request, self.network, self.problem)
        return layout_of(self.outcome.source, kept, traced(copies, self.trenches))

    @property
    def headline(self) -> str:
        """The verdict in a sentence."""
        verdict, gate = self.outcome.verdict, self.outcome.gate
        excess = "too high a cost" if self.outcome.offer.unit.is_cost else "too many links"
        excess = excess if self.outcome.unit == self.outcome.offer.unit else "too much given up"
        if gate is not None and gate.verdict == "rejected":
            return f"Rejected: the design meets the requirement, but with {excess}."
        if gate is not None and gate.verdict == "undecided":
            return f"Undecided: the design meets the requirement, but may have {excess}."
        if verdict.kept is not None:
            links = count(int(self.offered.sum()), "link")
            kept = f"the design keeps {verdict.kept:,} of {links}"
            if self.outcome.offer.unit.is_cost:
                kept += f" at a cost of {cost_words(self.outcome.offer, verdict.cost or 0)}"
            if verdict.problem is not None and verdict.problem.objective.gives_up:
                kept += f", gives up {count(len(verdict.given_up or ()), 'site')}"
            quality = words.quality_words(verdict, self.outcome.source.candidates)
            return f"Verified: {kept}, and is {quality}."
        if verdict.least_budget is not None:
            return "Infeasible: the budget is too small for what cannot be given up."
        if self.verdict == "infeasible":
            return "Infeasible: no design can meet the requirement."
        if self.verdict == "undecided":
            return "Undecided: the check did not finish, so nothing is proved."
        if self.outcome.findings is not None:
            return f"Rejected: {faults_words(self.outcome, self.outcome.findings)}."
        return "Rejected: the certificate does not hold."

    @cached_property
    def marks(self) -> Marks:
        """All that is drawn, but for the evidence."""
        network = self.network
        marks = {**self._design_marks(), "site": site_marks(network, network.sites)}
        if (problem := self.outcome.problem) is not None:
            demands = problem.demands
            marks |= model_marks(problem)
            marks["given-up"] = site_marks(network, self.outcome.verdict.given_up or ())
            listed = {site for pair in demands.pairs for site in pair[:2]}
            connect = set(demands.connect) - listed - set(demands.critical)
            marks["connect"] = site_marks(network, connect)
            marks["listed"] = site_marks(network, listed.difference(demands.critical))
            marks["critical"] = site_marks(network, demands.critical)
        if self.certificate is not None and self.certificate.obstacle is not None:
            marks |= obstacle_marks(network, self.certificate.obstacle)
        elif self.outcome.findings is not None:
            marks |= audit_marks(network, self.outcome.findings)
        if problem is not None and self.verdict != "verified":
            marks |= risk_marks(problem, self.points[:1])
        return {style: pairs for style, pairs in marks.items() if len(pairs)}

    def _design_marks(self) -> Marks:
        links, kept = self.network.links, self.kept
        if (problem := self.outcome.problem) is None:
            return {"candidate": links}
        bridge, cut_sites = self._unprotected(problem)
        if kept is None:
            return {"candidate": links, "bridge": links[bridge], "cut-site": cut_sites}
        built = problem.offer.built
        return {
            "cut-site": cut_sites,
            "dropped": links[kept == 0],
            "existing": links[built > 0],
            "new" if built.any() else "kept": links[kept > built],
            "doubled": links[(kept > 1) & (kept > built)],
            "existing-doubled": links[(kept > 1) & (kept == built)],
            "bridge": links[bridge & (kept > 0)],
        }

    def _unprotected(self, problem: Problem) -> tuple[Mask, Ints]:
        """By link, whether it is a bridge that no design protects; and the marks of such sites."""
        network = self.network
        if not problem.is_plain:  # then a bridge may be safe, or lie between two sources
            points = self.outcome.feasible.unavoidable
            sites = site_marks(network, (point.site for point in points if point.site is not None))
            return network.copies_in(point.link for point in points if point.link) > 0, sites
        structure = structure_with(network, self.offered, parallel=problem.copies_protect)
        spanning = problem.failures.sites_fail and not problem.demands.optional_sites
        splits = structure.cut_sites() if spanning else network.links[:0, 0]
        return structure.bridges(network.links), np.column_stack([splits, splits])


def sentence(clause: str) -> str:
    """With a capital and a full stop."""
    return f"{clause[:1].upper()}{clause[1:]}."
