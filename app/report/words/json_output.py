"""An outcome as JSON, for a script."""

from typing import Any

from msgspec import structs

from earwitness.jobs.findings import Change, Findings, WeakPoint
from earwitness.jobs.outcome import Outcome
from earwitness.report.words.offer import offer_clauses
from earwitness.report.words.verdict import reason, requirement_words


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
        "lower_bound": outcome.amount(verdict.lower_bound),
        "optimal": verdict.optimal,
        "ratio": None if verdict.ratio is None else float(verdict.ratio),
        "engines": list(verdict.remarks.engines),
        "formal": verdict.formal,
        "survive": problem and problem.failures.name,
        "requirement": problem
        and "; ".join(
            [
                requirement_words(problem, verdict.remarks.components),
                *offer_clauses(outcome).values(),
            ]
        ),
        "lowered": verdict.remarks.lowered,
        "solver": verdict.certificate and verdict.certificate.solver,
    }
    if verdict.problem is not None and verdict.remarks.made_for is not None:
        document["asked"] = requirement_words(verdict.problem)
    if outcome.apart:
        document["apart"] = outcome.apart
    if outcome.finished is not None:
        document["finished"] = outcome.finished
    if outcome.answer != "verified":
        document["reason"] = reason(outcome)
    if verdict.obstacle is not None:
        document["obstacle"] = structs.asdict(verdict.obstacle)
    return document | (_audit(outcome, outcome.findings) if outcome.findings else {})


def _audit(outcome: Outcome, findings: Findings) -> dict[str, Any]:
    faults, gate = findings.faults, outcome.gate
    return {
        "holds": outcome.verdict.verdict == "verified",
        "kept": len(findings.design),
        "unknown_sites": [
            {"site": site, "nearest": near} for site, near in findings.unknown.items()
        ],
        "foreign_links": faults.foreign,
        "left_out": faults.left_out,
        "cut_off": faults.cut_off,
        "points_of_failure": [
            {"site": p.site, "link": p.link, "pair": p.pair, "affected": p.affected}
            for p in faults.points
        ],
        "cut": faults.cut and structs.asdict(faults.cut),
        "repair": _change(outcome, findings.repair),
        "smaller": _change(outcome, findings.smaller),
        "gate": gate and {"max_ratio": str(gate.max_ratio), "verdict": gate.verdict},
    }


def _change(outcome: Outcome, change: Change | None) -> dict[str, Any] | None:
    if change is None:
        return None
    document = {
        "kept": len(change.design),
        "drop": change.drop,
        "add": change.add,
        "cost": outcome.amount(change.cost),
        "optimal": change.optimal,
    }
    if (lost := change.gives_up) is not None:
        points = list(map(weak_point_json, lost.points))
        document["gives_up"] = {
            "link": lost.link,
            "site": lost.site,
            "connection": lost.connection,
            "points": points,
        }
    return document


def weak_point_json(point: WeakPoint) -> dict[str, Any]:
    """A cut site or a bridge."""
    return {"site": point.site, "link": point.link, "strands": point.strands}
