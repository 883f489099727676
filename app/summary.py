"""An outcome in words for a network planner, and as JSON for a script."""

import math
from collections.abc import Sequence
from typing import Any

from earwitness.certificates.certificate import Certificate, Obstacle
from earwitness.certificates.problem import Requirement
from earwitness.checkers.verdict import Verdict
from earwitness.outcome import Outcome
from earwitness.source import Source

ENGINE_NAMES = {"networkx": "networkx", "z3": "z3", "ortools": "OR-Tools"}
_SKIPPED = {
    "not asked for": "not asked for",
    "not quick": "skipped, since it would not be quick; --engines z3,ortools insists",
    "nothing to ask": "skipped, since the bound only counts the links that connect the sites",
}


def count(number: int, noun: str) -> str:
    """`1 link`, `2 links`."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listing(items: Sequence[str]) -> str:
    """`a`, `a and b`, `a, b and c`."""
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def printable(text: str) -> str:
    """The text with its control characters spelled out."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def requirement_words(survive: str, requirement: Requirement) -> str:
    """What is required, as a clause."""
    paths = requirement.paths
    pairs: dict[tuple[str, str], int] = {}  # a pair that is listed again gets its largest need
    for u, v, wanted in sorted(requirement.pairs, key=lambda pair: pair[2]):
        pairs[min(u, v), max(u, v)] = wanted
    critical = len(set(requirement.critical))
    clauses = []
    if requirement.all_pairs:
        clauses.append(f"every pair of sites {_needs(survive, {paths})}")
    elif critical > 1:
        clauses.append(f"every pair of {critical:,} critical sites {_needs(survive, {paths})}")
    if pairs:
        listed = f"each of {len(pairs):,} listed pairs"
        if len(pairs) == 1:
            listed = "the pair {!r} and {!r}".format(*next(iter(pairs)))
        clauses.append(f"{listed} {_needs(survive, set(pairs.values()))}")
    words = listing(clauses) or "sites stay connected, but no pair is protected against a failure"
    if clauses and requirement.where_possible:
        words += ", wherever the network allows it"
    return f"{words}; parallel links fail separately" if requirement.parallel_links else words


def quality_words(verdict: Verdict) -> str:
    """`optimal`, or the proved gap, rounded up so that it stays true."""
    if verdict.optimal:
        return "optimal"
    if verdict.ratio is None:
        return "not proved to be near the optimum"
    return f"at most {math.ceil((verdict.ratio - 1) * 10_000) / 100:,.10g}% above optimal"


def engine_lines(verdict: Verdict) -> list[str]:
    """What each engine did for a certificate that holds."""
    if verdict.obstacle is not None:
        return ["Checked by networkx with exact arithmetic."]
    text = ["Verified by networkx with exact arithmetic: the design and the bound."]
    ran = [ENGINE_NAMES[engine] for engine in verdict.engines[1:]]
    idle = [name for engine, name in ENGINE_NAMES.items() if engine not in verdict.engines]
    if ran:
        text.append(f"{listing(ran)} confirmed the bound, and did not see the design.")
    if idle and verdict.skipped:
        text.append(f"{listing(idle)} {'were' if idle[1:] else 'was'} {_SKIPPED[verdict.skipped]}.")
    return text


def obstacle_words(obstacle: Obstacle) -> str:
    """Why a requirement cannot be met."""
    pair = "{!r} and {!r}".format(*obstacle.pair)
    failures = [f"site {site!r}" for site in obstacle.sites]
    failures += [f"the link {u!r} - {v!r}" for u, v in obstacle.links]
    if not failures:
        return f"the network does not connect {pair}"
    return f"the failure of {listing(failures)} separates {pair}, whichever links are kept"


def reason(outcome: Outcome) -> str | None:
    """Why the verdict is not `verified`."""
    obstacle = outcome.verdict.obstacle
    return outcome.verdict.reason if obstacle is None else obstacle_words(obstacle)


def lines(outcome: Outcome) -> list[str]:
    """The plain output."""
    verdict, certificate = outcome.verdict, outcome.verdict.certificate
    if certificate is None:
        return [f"{verdict.verdict.capitalize()}: {verdict.reason}"]
    network = outcome.source.network
    text = [f"Required: {requirement_words(certificate.survive, certificate.requirement)}."]
    if verdict.lowered and not certificate.requirement.all_pairs:
        text.append(f"Lowered:  {count(verdict.lowered, 'pair')}, to what the network offers.")
    elif verdict.lowered:
        offers = "cannot have that even with every link"
        text.append(f"Lowered:  {count(verdict.lowered, 'pair')} {offers}.")
    if verdict.lower_bound is None:
        return [*text, f"Infeasible: {reason(outcome)}.", *engine_lines(verdict)]
    bound = f"no design has fewer than {verdict.lower_bound:,}"
    if verdict.ratio is None:
        bound = "the certificate proves none"
    parallel = certificate.requirement.parallel_links
    links = count(int(network.copies.sum()) if parallel else len(network.links), "link")
    return [
        *text,
        f"Kept:     {verdict.kept:,} of {links}, for {count(len(network.sites), 'site')}.",
        f"Bound:    {bound}, so this one is {quality_words(verdict)}.",
        *_search_lines(outcome, certificate),
        *engine_lines(verdict),
    ]


def as_json(outcome: Outcome) -> dict[str, Any]:
    """The object that `--json` prints. What is not verified is null."""
    verdict, network = outcome.verdict, outcome.source.network
    certificate, obstacle = verdict.certificate, verdict.obstacle
    document: dict[str, Any] = {
        "verdict": verdict.verdict,
        "sites": len(network.sites),
        "links": len(network.links),
        "kept": verdict.kept,
        "lower_bound": verdict.lower_bound,
        "optimal": verdict.optimal,
        "ratio": None if verdict.ratio is None else float(verdict.ratio),
        "engines": list(verdict.engines),
        "survive": certificate and certificate.survive,
        "requirement": certificate
        and requirement_words(certificate.survive, certificate.requirement),
        "lowered": verdict.lowered,
        "solver": certificate and certificate.solver,
    }
    if outcome.finished is not None:
        document["finished"] = outcome.finished
    if verdict.verdict != "verified":
        document["reason"] = reason(outcome)
    if obstacle is not None:
        document["obstacle"] = {key: getattr(obstacle, key) for key in obstacle.__struct_fields__}
    return document


def network_notes(source: Source, parallel_links: bool, components: int | None) -> list[str]:
    """What a user should know about how the network was taken."""
    notes = []
    repeated = int((source.network.copies > 1).sum())
    if repeated and not parallel_links:
        notes.append(
            f"{count(repeated, 'repeated link')} counted once; "
            "--parallel-links counts repeats as links that fail separately"
        )
    if components is not None and components > 1:
        notes.append(f"the network is in {components:,} pieces, and so is the design")
    return notes


def _needs(survive: str, paths: set[int]) -> str:
    if paths == {1}:
        return "is connected"
    if paths == {2}:
        return f"survives any one {survive} failure"
    least, most = min(paths), max(paths)
    number = most if least == most else f"its {least} to {most}"
    return f"has {number} paths that share no {survive}"


def _search_lines(outcome: Outcome, certificate: Certificate) -> list[str]:
    exchanges = certificate.solver == "j-opt"
    if outcome.finished is False and not outcome.verdict.optimal:
        goal = "it reached a j-optimum" if exchanges else "it was done"
        return [f"Search:   stopped by the time limit or an interrupt before {goal}."]
    if outcome.finished and exchanges:
        return ["Search:   reached a true j-optimum, by the solver's own account."]
    return []
