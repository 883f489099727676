"""An outcome in words for a network planner."""

import math
from collections.abc import Iterator
from fractions import Fraction

from earwitness.certificates.certificate import Obstacle
from earwitness.certificates.problem import Candidates, Problem, Unit
from earwitness.checkers.trusted.verdict import Verdict
from earwitness.formats.phrases import count, listing
from earwitness.jobs.outcome import Outcome
from earwitness.report.words.amounts import amount, bound_words, budget_words
from earwitness.report.words.audit import audited_words, finding_lines, gate_words, unknown_words
from earwitness.report.words.offer import offer_clauses
from earwitness.report.words.points import as_lines, link_words, pair_words, waived
from earwitness.report.words.requirement import made_for_words, model_clauses, requirement_words
from earwitness.report.words.stakes import objective_clauses, stake_clauses

ENGINE_NAMES = {"networkx": "networkx", "z3": "z3", "ortools": "OR-Tools"}
_SKIPPED = {
    "not asked for": "not asked for",
    "not quick": "skipped, since it would not be quick; --engines z3,ortools insists",
    "short of memory": "skipped, since memory is short",
    "nothing to ask": "skipped, since the bound only counts the links that connect the sites",
}
_PROGRESS = {"sites": "given up", "weight": "given up", "cost and penalties": "total"}


def problem_clauses(outcome: Outcome) -> dict[str, str]:
    """By title: what the problem has beside its requirement."""
    model = {} if outcome.problem is None else model_clauses(outcome.problem)
    return model | offer_clauses(outcome) | objective_clauses(outcome)


def quality_words(verdict: Verdict, candidates: Candidates | None = None) -> str:
    """`optimal`, or the proved gap, rounded up so that it stays true."""
    among = " among these links" if candidates not in (None, "all") else ""
    if verdict.optimal:
        return f"optimal{among}"
    if verdict.ratio is None:
        return "not proved to be near the optimum"
    return f"at most {_gap(verdict.ratio)} above optimal{among}"


def progress_words(unit: Unit, cost: int, bound: int) -> str:
    """A search's own figures, which nobody has checked yet."""
    gap = f", gap {_gap(Fraction(cost, bound))}" if bound > 0 else ""
    what = _PROGRESS.get(unit.measure, "cost")
    figures = f"{what} {amount(unit, cost)}, bound {amount(unit, bound)}{gap}"
    return f"Searching: {figures}. Ctrl-C keeps the best so far."


def _gap(ratio: Fraction) -> str:
    return f"{math.ceil((ratio - 1) * 10_000) / 100:,.10g}%"


def price_words(outcome: Outcome) -> str:
    """What to add to a count of the kept links: how many are new, and their cost."""
    verdict, unit = outcome.verdict, outcome.offer.unit
    new = (
        f"; {verdict.added:,} {'is' if verdict.added == 1 else 'are'} new"
        if outcome.offer.existing
        else ""
    )
    return new + (f", at a cost of {amount(unit, verdict.cost or 0)}" if unit.is_cost else "")


def checker_lines(outcome: Outcome) -> list[str]:
    """What the proved checker and each engine did for a certificate that holds."""
    verdict, proved = outcome.verdict, "The checker that is proved in Coq"
    if verdict.design is None:
        subject, exact = "it", "Checked by networkx with exact arithmetic."
    else:
        subject = "the design" if verdict.lower_bound is None else "the design and the bound"
        exact = f"Verified by networkx with exact arithmetic: {subject}."
    if verdict.formal:
        formal = f"{proved} confirmed {subject}."
    elif outcome.request.options["formal"] is None:
        formal = f"{proved} was skipped, since it would not be quick; --formal insists."
    else:
        formal = f"{proved} was not asked for."
    return [exact, *_engine_lines(verdict), formal]


def _engine_lines(verdict: Verdict) -> Iterator[str]:
    if ran := [ENGINE_NAMES[engine] for engine in verdict.remarks.engines[1:]]:
        bound = "the certificate's own bound" if verdict.lower_bound is None else "the bound"
        yield f"{listing(ran)} confirmed {bound}, and did not see the design."
    skipped = verdict.remarks.skipped
    for cause in dict.fromkeys(skipped.values()):
        idle = [name for engine, name in ENGINE_NAMES.items() if skipped.get(engine) == cause]
        is_bare = cause == "nothing to ask" and verdict.remarks.survival is not None
        why = "skipped, since there is no evidence to check" if is_bare else _SKIPPED[cause]
        yield f"{listing(idle)} {'were' if idle[1:] else 'was'} {why}."


def bound_clause(outcome: Outcome) -> str:
    """What a verdict with a design says of all others."""
    verdict, unit = outcome.verdict, outcome.unit
    if verdict.lower_bound is None:
        return "the certificate's bound is for its own problem, and it proves none for yours"
    if verdict.ratio is None:
        return "the certificate proves none"
    return f"no design {bound_words(unit)} {amount(unit, verdict.lower_bound)}"


def obstacle_words(obstacle: Obstacle, problem: Problem) -> str:
    """Why a requirement cannot be met."""
    pair = pair_words(obstacle.pair)
    failures = [f"site {site!r}" for site in obstacle.sites]
    failures += (f"the risk group {name!r}" for name in obstacle.risks or ())
    offered = problem.network.copies_between(obstacle.links).tolist()
    for link, copies in zip(obstacle.links, offered, strict=True):
        repeated = copies > 1 and problem.offer.parallel_links
        failures.append(
            f"the link {link_words(link)}" + (f" in all {copies:,} copies" if repeated else "")
        )
    if not failures:
        return f"the network does not connect {pair}"
    if obstacle.pair[1] is None:
        pair = f"{obstacle.pair[0]!r} from every source"
    return f"the failure of {listing(failures)} separates {pair}, whichever links are kept"


def way_out(problem: Problem, verdict: Verdict) -> str:
    """What to ask for in place of an infeasible requirement."""
    if verdict.least_budget is not None:
        raised = f"raise the budget to {amount(problem.offer.unit, verdict.least_budget)} or more"
        if problem.demands.optional_sites or problem.demands.all_pairs:
            return raised
        return f"{raised}; or with --optional-sites, a site that is given up needs no connection"
    if problem.is_plain or problem.most_paths > 2:
        return "--where-possible asks only for what the network offers"
    return "--except-unavoidable excuses just the failures that no design survives"


def next_step(problem: Problem, verdict: Verdict) -> str:
    """What to add to the network, if that can help; and what to ask for in its place."""
    if (obstacle := verdict.obstacle) is None:
        return way_out(problem, verdict)
    failures = len(obstacle.sites) + len(obstacle.links) + len(obstacle.risks or ())
    avoiding = {0: "", 1: " that avoids this failure"}.get(failures, " that avoids these failures")
    route = f"a route between {pair_words(obstacle.pair)}{avoiding}"
    more = f"add links to the network, for {route}; other sites may need one too"
    return f"{more}. Or ask for less: {way_out(problem, verdict)}"


def reason(outcome: Outcome) -> str | None:
    """Why the verdict is not `verified`."""
    gate, obstacle = outcome.gate, outcome.verdict.obstacle
    if gate and gate.verdict != "verified":
        return gate_words(gate, outcome.unit)
    if (least := outcome.verdict.least_budget) is not None and outcome.problem is not None:
        unit, budget = outcome.offer.unit, budget_words(outcome.problem)
        needs = f"costs at least {amount(unit, least)}"
        needs = needs if unit.is_cost else f"takes at least {least:,} {unit.measure}"
        return f"what cannot be given up {needs}, and the budget is {budget}"
    if obstacle is None or outcome.problem is None:
        return outcome.verdict.reason
    return obstacle_words(obstacle, outcome.problem)


def lines(outcome: Outcome) -> list[str]:
    """The plain output."""
    findings = outcome.findings
    return [*_verdict_lines(outcome), *(finding_lines(outcome, findings) if findings else ())]


def _verdict_lines(outcome: Outcome) -> list[str]:
    verdict, problem, findings = outcome.verdict, outcome.problem, outcome.findings
    if problem is None:
        return [f"{verdict.verdict.capitalize()}: {verdict.reason}"]
    network, text = (
        problem.network,
        [f"Required: {requirement_words(problem, verdict.remarks.components)}."],
    )
    if verdict.remarks.made_for is not None:
        text.append(f"Made for: {made_for_words(verdict.remarks.made_for, problem)}.")
    for title, clause in problem_clauses(outcome).items():
        text += as_lines(title, clause)
    text += [f"Unknown:  {words}" for words in (unknown_words(findings) if findings else ())]
    if findings and verdict.verdict == "rejected":
        design = audited_words(outcome, findings) + ("," if outcome.offer.unit.is_cost else "")
        return [*text, f"Rejected: this design of {design} does not hold."]
    for title, (clause, points) in waived(outcome).items():
        text += as_lines(title, clause, points)
    if verdict.design is None:
        advice = [] if problem.is_plain else as_lines("Next", way_out(problem, verdict))
        return [*text, f"Infeasible: {reason(outcome)}.", *advice, *checker_lines(outcome)]
    is_compared = outcome.request.checks and outcome.request.lists.design is not None
    quality = quality_words(verdict, outcome.source.candidates)
    sites = count(len(network.sites), "site")
    links = count(int(problem.offer.copies.sum()), "link")
    return [
        *text,
        f"Kept:     {verdict.kept:,} of {links}, for {sites}{price_words(outcome)}.",
        *(line for each in stake_clauses(outcome).items() for line in as_lines(*each)),
        f"Bound:    {bound_clause(outcome)}, so this one is {quality}.",
        *(["Design:   it is the list of links that was given."] if is_compared else []),
        *_search_lines(outcome),
        *checker_lines(outcome),
    ]


def _search_lines(outcome: Outcome) -> list[str]:
    exchanges = outcome.request.options["solver"] == "j-opt"
    decided = outcome.gate and outcome.gate.verdict != "undecided"  # which stops the search
    if outcome.finished is False and not outcome.verdict.optimal and not decided:
        goal = "it reached a j-optimum" if exchanges else "it was done"
        return [f"Search:   stopped by the time limit or an interrupt before {goal}."]
    if outcome.finished and exchanges:
        return ["Search:   reached a true j-optimum, by the solver's own account."]
    return []
