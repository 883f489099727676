"""An audit's findings in words."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import TypeVar

from earwitness.certificates.certificate import Link
from earwitness.certificates.problem import Offer, Unit
from earwitness.formats.phrases import count, listing
from earwitness.jobs.findings import Change, Faults, Findings, PointOfFailure
from earwitness.jobs.gate import Gate
from earwitness.jobs.outcome import Outcome
from earwitness.report.words.amounts import amount, budget_words, cost_words
from earwitness.report.words.points import (
    INDENT,
    as_lines,
    first_few,
    given_up_words,
    link_words,
    pair_words,
    point_words,
)
from earwitness.report.words.stakes import value_words

_Item = TypeVar("_Item")


def gate_words(gate: Gate, unit: Unit) -> str:
    """Why the gate's verdict is what it is."""
    decimal = f"{float(gate.max_ratio):.10g}"  # if that is exact
    limit = (
        f"{decimal if Fraction(decimal) == gate.max_ratio else gate.max_ratio} times the optimum"
    )
    least, most = amount(unit, gate.least), amount(unit, gate.most)
    return {
        "verified": f"the design is within {limit}, which is at least {least}",
        "rejected": f"the design is more than {limit}, which is at most {most}",
        "undecided": f"the design may or may not be within {limit}, which is {least} to {most}",
    }[gate.verdict]


def finding_lines(outcome: Outcome, findings: Findings) -> list[str]:
    """The findings, with the first few items of each list."""
    gate, unit = outcome.gate, outcome.offer.unit
    text = list(_fault_lines(findings.faults, outcome.offer))
    if excess := excess_words(outcome):
        text += as_lines("Too dear", excess)
    if findings.value is not None:
        text += as_lines("Value", value_words(findings.value))
    if (repair := findings.repair) is not None:
        proved = f", and no repair {'costs less' if unit.is_cost else 'adds fewer'}"
        design = design_words(repair, outcome) + (proved if repair.optimal else "")
        text += [f"Repair:   these changes give a verified design of {design}:"]
        text += _change_lines(repair)
    if (smaller := findings.smaller) is not None:
        kind = "an optimal" if smaller.optimal else "a verified"
        title = f"{better_word(outcome).capitalize()}:".ljust(len(INDENT))
        design = design_words(smaller, outcome)
        text += [f"{title}{kind} design has {design}, {_saving_words(outcome, smaller)}:"]
        text += _change_lines(smaller)
        text += as_lines("Gives up", *forgone_words(outcome, smaller))
    if gate is not None:
        state = {"verified": "passed", "rejected": "failed", "undecided": "undecided"}[gate.verdict]
        text.append(f"Gate:     {state}: {gate_words(gate, outcome.unit)}.")
    return text


def audited_words(outcome: Outcome, findings: Findings) -> str:
    """The size of an audited design, and its cost."""
    if not outcome.offer.unit.is_cost:
        return _links(findings.design)
    is_whole = findings.kept.sum() == len(findings.design)
    but = "" if is_whole else " without those that the network lacks"
    cost = cost_words(outcome.offer, findings.cost)
    return f"{_links(findings.design)}, at a cost of {cost}{but}"


def change_words(outcome: Outcome, change: Change) -> str:
    """The first links to drop and to add, and the design that this gives."""
    steps = [
        f"{verb} {_links(links)} ({', '.join(first_few(links, link_words))})"
        for verb, links in [("drop", change.drop), ("add", change.add)]
        if links
    ]
    return f"{' and '.join(steps)}, for a checked design of {design_words(change, outcome)}"


def forgone_words(outcome: Outcome, smaller: Change) -> tuple[str, list[str]]:
    """What the audited design offers and a better one does not: a clause, and its worst points."""
    assert smaller.gives_up is not None
    if outcome.problem is None or not outcome.problem.objective.gives_up:
        return given_up_words(smaller.gives_up)
    sites = sorted(set(smaller.given_up).difference(outcome.verdict.given_up or ()))
    clause = f"{count(len(sites), 'site') if sites else 'no site'} that the audited design secures"
    return clause + (f": {_some(sites, repr)}" if sites else ""), []


def better_word(outcome: Outcome) -> str:
    """What a design is that has a lower objective."""
    if outcome.unit != outcome.offer.unit:
        return "better"
    return "cheaper" if outcome.unit.is_cost else "smaller"


def excess_words(outcome: Outcome) -> str | None:
    """That an audited design is over the budget, if it is."""
    problem, findings = outcome.problem, outcome.findings
    if problem is None or problem.limit is None or findings is None:
        return None
    if findings.cost <= problem.limit:
        return None
    cost = amount(problem.offer.unit, findings.cost)
    return f"it costs {cost}, and the budget is {budget_words(problem)}"


def _saving_words(outcome: Outcome, smaller: Change) -> str:
    """By how much its objective is lower; or if that is the same, its cost."""
    unit, own, other = outcome.unit, outcome.verdict.objective, smaller.objective
    if own == other:
        unit, own, other = outcome.offer.unit, outcome.verdict.cost, smaller.cost
    assert own is not None
    less = "fewer" if unit.measure in ("links", "new links", "sites") else "less"
    saving = f"{amount(unit, own - other)} {less} ({(own - other) / own:.1%})"
    return saving if unit == outcome.unit else f"as the audited one does, for {saving}"


def faults_words(outcome: Outcome, findings: Findings) -> str:
    """All that is wrong with a design, as a clause."""
    faults = findings.faults
    groups = _groups(faults)
    numbers = {
        ("risk group", "that breaks it" if len(groups) == 1 else "that break it"): len(groups),
        ("single point", "of failure"): len(faults.points) - len(groups),
        ("site", "without supply"): len(faults.unsupplied),
        ("site", "left out"): len(faults.left_out),
        ("site", "cut off"): sum(map(len, faults.cut_off)),
        ("link", "that the network does not offer"): len(faults.foreign),
        ("unknown site", ""): len(findings.unknown),
    }
    found = [f"{count(n, noun)} {rest}".rstrip() for (noun, rest), n in numbers.items() if n]
    if _is_cut_news(faults):
        found.append("too few paths between some sites")
    if excess_words(outcome):
        found.append("a cost above the budget")
    return f"the design has {listing(found)}" if found else "the design fails the audit"


def unknown_words(findings: Findings) -> list[str]:
    """The first sites of the design that the network lacks."""

    def words(site: str) -> str:
        near = findings.unknown[site]
        return f"the network has no site {site!r}" + (f"; did you mean {near!r}?" if near else ".")

    return _first(list(findings.unknown), words)


def design_words(change: Change, outcome: Outcome) -> str:
    """The size of a repaired or smaller design, its cost, and any other objective."""
    offer, objective = outcome.offer, amount(outcome.unit, change.objective)
    cost = f" at a cost of {cost_words(offer, change.cost)}" if offer.unit.is_cost else ""
    further = {
        "sites": f", giving up {count(change.objective, 'site')}",
        "weight": f", giving up a weight of {objective}",
        "cost and penalties": f", for a total of {objective}",
    }
    return _links(change.design) + cost + further.get(outcome.unit.measure, "")


def _fault_lines(faults: Faults, offer: Offer) -> Iterator[str]:
    if foreign := faults.foreign:
        lacks = "the network does not have" + (" or allow" if offer.forbidden else "")
        yield f"Foreign:  {_links(foreign)} that {lacks}: {_some(foreign, link_words)}"
    if left_out := faults.left_out:
        yield f"Left out: {count(len(left_out), 'site')} with no link: {_some(left_out, repr)}"
    if parts := faults.cut_off:
        yield f"Cut off:  {count(len(parts), 'part')} with no path to the rest:"
        yield from _rows(parts, lambda part: f"{count(len(part), 'site')}: {_some(part, repr)}")
    if sites := faults.unsupplied:
        unfed = f"{count(len(sites), 'site')} with no path to a source"
        yield f"Unfed:    {unfed}: {_some(sites, repr)}"
    if groups := _groups(faults):
        yield f"Broken:   by {count(len(groups), 'risk group')}:"
        yield from _rows(groups, point_words)
    if points := [point for point in faults.points if point.risk is None]:
        yield f"Exposed:  {count(len(points), 'single point')} of failure:"
        yield from _rows(points, point_words)
    if (cut := faults.cut) is not None and _is_cut_news(faults):
        failures = [f"site {site!r}" for site in cut.sites]
        failures += [f"link {link_words(link)}" for link in cut.links]
        pair = pair_words(cut.pair)
        yield f"Cut:      {pair} have too few paths, all through {listing(failures)}."


def _groups(faults: Faults) -> list[PointOfFailure]:
    return [point for point in faults.points if point.risk is not None]


def _is_cut_news(faults: Faults) -> bool:
    """Whether there is a cut that the other faults do not show already."""
    cut = faults.cut
    return cut is not None and len(cut.sites) + len(cut.links) > (1 if faults.points else 0)


def _change_lines(change: Change) -> Iterator[str]:
    for verb, links in ("drop", change.drop), ("add", change.add):
        if links:
            yield f"{INDENT}{verb} {_links(links)}: {_some(links, link_words)}"


def _rows(items: Sequence[_Item], words: Callable[[_Item], str]) -> list[str]:
    return [INDENT + row for row in _first(items, words)]


def _some(items: Sequence[_Item], words: Callable[[_Item], str]) -> str:
    return ", ".join(_first(items, words))


def _first(items: Sequence[_Item], words: Callable[[_Item], str]) -> list[str]:
    return first_few(items, words, " (all in --json)")


def _links(links: Sequence[Link]) -> str:
    return count(len(links), "link")
