"""An outcome as JSON, for a script."""

from typing import Any

from earwitness.certificates.certificate import Obstacle
from earwitness.certificates.problem import Problem
from earwitness.jobs.findings import Change, Findings, PointOfFailure, WeakPoint
from earwitness.jobs.outcome import Outcome
from earwitness.report.words.amounts import budget_number
from earwitness.report.words.offer import offer_clauses
from earwitness.report.words.requirement import model_clauses, requirement_words
from earwitness.report.words.stakes import objective_clauses
from earwitness.report.words.verdict import reason


def as_json(outcome: Outcome) -> dict[str, Any]:
    """The object that `--json` prints. What is not verified is null."""
    verdict, network = outcome.verdict, outcome.source.network
    problem = verdict.remarks.made_for or outcome.problem
    document: dict[str, Any] = {
        "verdict": outcome.answer,
        "sites": len(network.sites),
        "links": len(network.links),
        "kept": verdict.kept,
        "added": verdict.added,
        "cost": outcome.amount(verdict.cost),
        "objective": outcome.value(verdict.objective),
        "given_up": verdict.given_up,
        "lower_bound": outcome.value(verdict.lower_bound),
        "optimal": verdict.optimal,
        "ratio": None if verdict.ratio is None else float(verdict.ratio),
        "engines": list(verdict.remarks.engines),
        "formal": verdict.formal,
        "survive": problem and problem.failures.name,
        "requirement": problem
        and "; ".join(
            [
                requirement_words(problem, verdict.remarks.components),
                *model_clauses(problem).values(),
                *offer_clauses(outcome).values(),
                *objective_clauses(outcome).values(),
            ]
        ),
        "lowered": verdict.remarks.lowered,
        "solver": verdict.certificate and verdict.certificate.solver,
    }
    if verdict.problem is not None and verdict.remarks.made_for is not None:
        document["asked"] = "; ".join(
            [requirement_words(verdict.problem), *model_clauses(verdict.problem).values()]
        )
    if outcome.problem is not None and not outcome.problem.is_plain:
        document |= model_json(outcome.problem) | {
            "except_unavoidable": outcome.problem.demands.except_unavoidable,
            "excused": [point_json(point, plain=False) for point in outcome.unavoidable],
            "sourceless": outcome.sourceless,
        }
    if outcome.problem is not None and outcome.problem.objective.budget is not None:
        document["budget"] = budget_number(outcome.problem)
        document["secured"] = outcome.value(verdict.secured)
        document["least_budget"] = outcome.amount(verdict.least_budget)
    if outcome.apart:
        document["apart"] = outcome.apart
    if outcome.finished is not None:
        document["finished"] = outcome.finished
    if outcome.answer != "verified":
        document["reason"] = reason(outcome)
    if verdict.obstacle is not None:
        document["obstacle"] = _obstacle(verdict.obstacle, outcome)
    return document | (_audit(outcome, outcome.findings) if outcome.findings else {})


def _audit(outcome: Outcome, findings: Findings) -> dict[str, Any]:
    faults, gate, plain = findings.faults, outcome.gate, outcome.request.problem.is_plain
    return {
        "holds": outcome.verdict.verdict == "verified",
        "kept": len(findings.design),
        "audited_cost": outcome.amount(findings.cost),
        "unknown_sites": [
            {"site": site, "nearest": near} for site, near in findings.unknown.items()
        ],
        "foreign_links": faults.foreign,
        "left_out": faults.left_out,
        "cut_off": faults.cut_off,
        **({} if plain else {"unsupplied": faults.unsupplied}),
        "points_of_failure": [point_json(point, plain=plain) for point in faults.points],
        "cut": faults.cut and _obstacle(faults.cut, outcome),
        "repair": _change(outcome, findings.repair),
        "smaller": _change(outcome, findings.smaller),
        "gate": gate and {"max_ratio": str(gate.max_ratio), "verdict": gate.verdict},
        **({} if findings.value is None else {"value": findings.value.figures()._asdict()}),
    }


def _change(outcome: Outcome, change: Change | None) -> dict[str, Any] | None:
    if change is None:
        return None
    document = {
        "kept": len(change.design),
        "drop": change.drop,
        "add": change.add,
        "cost": outcome.amount(change.cost),
        "objective": outcome.value(change.objective),
        "given_up": change.given_up,
        "optimal": change.optimal,
    }
    if change.changed_copies is not None:
        document["drop_copies"], document["add_copies"] = change.changed_copies
    if (lost := change.gives_up) is not None:
        points = [point_json(point, plain=True) for point in lost.points]
        document["gives_up"] = {
            "link": lost.link,
            "site": lost.site,
            "connection": lost.connection,
            "points": points,
        }
    return document


def model_json(problem: Problem) -> dict[str, Any]:
    """The sources, risk groups and safe parts of a problem that is not plain."""
    network, safe = problem.network, problem.safe
    return {
        "sources": [network.sites[site] for site in problem.sources],
        "supply": len(problem.supply),
        "risk_groups": len(problem.risks),
        "safe_links": network.named(problem.offer.cables.ends[list(safe.cables)]),
        "safe_sites": [network.sites[site] for site in safe.sites],
    }


def point_json(point: WeakPoint | PointOfFailure, *, plain: bool) -> dict[str, Any]:
    """A failure and what it does. In a plain problem, it has no group and lists no sites."""
    document: dict[str, Any] = {"site": point.site, "link": point.link}
    if isinstance(point, WeakPoint):
        document["strands"] = point.strands
    else:
        document |= {"pair": point.pair, "affected": point.affected}
    further = () if plain else ("risk", "cut_off", "unsupplied", "unsupplied_sites")
    document |= {} if point.weight is None else {"weight": point.weight}
    return document | {key: getattr(point, key) for key in further}


def _obstacle(obstacle: Obstacle, outcome: Outcome) -> dict[str, Any]:
    document = {"pair": obstacle.pair, "sites": obstacle.sites, "links": obstacle.links}
    is_plain = outcome.problem is None or outcome.problem.is_plain
    return document if is_plain else document | {"risks": obstacle.risks or ()}
