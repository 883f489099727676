"""An audit in words for a network planner, and as JSON for a script."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any, TypeVar

from earwitness import summary
from earwitness.auditing.findings import Change, Faults, Findings, Link, PointOfFailure
from earwitness.certificates.certificate import Obstacle
from earwitness.checkers.comparison import Gate
from earwitness.outcome import Outcome
from earwitness.summary import count

_SHOWN = 5  # of each list
_INDENT = " " * 10
_Item = TypeVar("_Item")


def verdict(outcome: Outcome, findings: Findings) -> str:
    """The checker's verdict on the design; or, if it holds and there is a gate, the gate's."""
    return (findings.gate or outcome.verdict).verdict


def reason(outcome: Outcome, findings: Findings) -> str | None:
    """Why that verdict is not `verified`."""
    gate = findings.gate
    return gate_words(gate) if gate and gate.verdict != "verified" else summary.reason(outcome)


def gate_words(gate: Gate) -> str:
    """Why the gate's verdict is what it is."""
    decimal = f"{float(gate.max_ratio):.10g}"  # if that is exact
    limit = (
        f"{decimal if Fraction(decimal) == gate.max_ratio else gate.max_ratio} times the optimum"
    )
    return {
        "verified": f"the design is within {limit}, which is at least {gate.least:,}",
        "rejected": f"the design is more than {limit}, which is at most {gate.most:,}",
        "undecided": f"the design may or may not be within {limit}, "
        f"which is {gate.least:,} to {gate.most:,}",
    }[gate.verdict]


def notes(outcome: Outcome, findings: Findings, listed: Sequence[Link]) -> list[str]:
    """What a user should know about how the network, and the design as `listed`, were taken."""
    parallel = findings.problem.requirement.parallel_links
    text = summary.network_notes(outcome.source, parallel, outcome.verdict.components)
    if loops := sum(u == v for u, v in listed):
        text.append(f"{count(loops, 'self-loop')} of the design dropped")
    if repeats := len(listed) - loops - len(findings.design):
        text.append(
            f"the design lists {count(repeats, 'link')} again; without --parallel-links, "
            "each link counts once"
        )
    return text


def lines(outcome: Outcome, findings: Findings) -> list[str]:
    """The plain output."""
    problem, gate = findings.problem, findings.gate
    if outcome.verdict.verdict == "rejected":
        head = [
            f"Required: {summary.requirement_words(problem.survive, problem.requirement)}.",
            f"Rejected: this design of {_links(findings.design)} does not hold.",
        ]
    elif gate and gate.verdict != "undecided":  # the search stopped because it had the answer
        head = summary.lines(replace(outcome, finished=None))
    else:
        head = summary.lines(outcome)
    return [*head, *finding_lines(outcome, findings)]


def finding_lines(outcome: Outcome, findings: Findings) -> list[str]:
    """The findings, with the first few items of each list."""
    text = list(_fault_lines(findings.faults))
    if (repair := findings.repair) is not None:
        text += [f"Repair:   these changes give a verified design of {_links(repair.design)}:"]
        text += _change_lines(repair)
    if (smaller := findings.smaller) is not None:
        saved = len(smaller.drop) - len(smaller.add)
        kind = "an optimal" if findings.rival and findings.rival.optimal else "a verified"
        saving = f"{saved:,} fewer ({saved / len(findings.design):.1%})"
        text += [f"Smaller:  {kind} design has {_links(smaller.design)}, {saving}:"]
        text += _change_lines(smaller)
    if (gate := findings.gate) is not None:
        state = {"verified": "passed", "rejected": "failed", "undecided": "undecided"}[gate.verdict]
        text.append(f"Gate:     {state}: {gate_words(gate)}.")
    return text


def as_json(outcome: Outcome, findings: Findings) -> dict[str, Any]:
    """The object that `--json` prints, with every list complete."""
    problem, faults, gate = findings.problem, findings.faults, findings.gate
    document = summary.as_json(outcome) | {
        "verdict": verdict(outcome, findings),
        "holds": outcome.verdict.verdict == "verified",
        "kept": len(findings.design),
        "survive": problem.survive,
        "requirement": summary.requirement_words(problem.survive, problem.requirement),
        "foreign_links": faults.foreign,
        "left_out": faults.left_out,
        "cut_off": faults.cut_off,
        "points_of_failure": list(map(_point_json, faults.points)),
        "cut": faults.cut and {key: getattr(faults.cut, key) for key in Obstacle.__struct_fields__},
        "repair": _change_json(findings.repair),
        "smaller": _change_json(findings.smaller),
        "gate": gate and {"max_ratio": str(gate.max_ratio), "verdict": gate.verdict},
    }
    if (why := reason(outcome, findings)) is not None:
        document["reason"] = why
    return document


def _fault_lines(faults: Faults) -> Iterator[str]:
    if foreign := faults.foreign:
        yield f"Foreign:  {_links(foreign)} that the network does not have: {_some(foreign, _link)}"
    if left_out := faults.left_out:
        yield f"Left out: {count(len(left_out), 'site')} with no link: {_some(left_out, repr)}"
    if parts := faults.cut_off:
        yield f"Cut off:  {count(len(parts), 'part')} with no path to the rest:"
        yield from _rows(parts, lambda part: f"{count(len(part), 'site')}: {_some(part, repr)}")
    if points := faults.points:
        yield f"Exposed:  {count(len(points), 'single point')} of failure:"
        yield from _rows(points, _point_words)
    if (cut := faults.cut) is not None and len(cut.sites) + len(cut.links) > (1 if points else 0):
        failures = [f"site {site!r}" for site in cut.sites]
        failures += [f"link {_link(link)}" for link in cut.links]
        pair = _pair(cut.pair)
        yield f"Cut:      {pair} have too few paths, all through {summary.listing(failures)}."


def _point_words(point: PointOfFailure) -> str:
    what = f"site {point.site!r}" if point.link is None else f"link {_link(point.link)}"
    others = f", and {count(point.affected - 1, 'other pair')}" if point.affected > 1 else ""
    return f"{what} separates {_pair(point.pair)}{others}"


def _change_lines(change: Change) -> Iterator[str]:
    for verb, links in ("drop", change.drop), ("add", change.add):
        if links:
            yield f"{_INDENT}{verb} {_links(links)}: {_some(links, _link)}"


def _rows(items: Sequence[_Item], words: Callable[[_Item], str]) -> list[str]:
    return [_INDENT + row for row in _first(items, words)]


def _some(items: Sequence[_Item], words: Callable[[_Item], str]) -> str:
    return ", ".join(_first(items, words))


def _first(items: Sequence[_Item], words: Callable[[_Item], str]) -> list[str]:
    rest = [f"and {len(items) - _SHOWN:,} more (all in --json)"] if len(items) > _SHOWN else []
    return [*map(words, items[:_SHOWN]), *rest]


def _links(links: Sequence[Link]) -> str:
    return count(len(links), "link")


def _link(link: Link) -> str:
    return "{!r} - {!r}".format(*link)


def _pair(pair: tuple[str, str]) -> str:
    return "{!r} and {!r}".format(*pair)


def _point_json(point: PointOfFailure) -> dict[str, Any]:
    return {"site": point.site, "link": point.link, "pair": point.pair, "affected": point.affected}


def _change_json(change: Change | None) -> dict[str, Any] | None:
    if change is None:
        return None
    return {"kept": len(change.design), "drop": change.drop, "add": change.add}
