"""Costs, existing and forbidden links, and candidates, in words."""

from decimal import Decimal

from earwitness.certificates.scope import Pricing, Scope
from earwitness.formats.phrases import count
from earwitness.jobs.outcome import Outcome


def amount(scope: Scope, cost: int) -> str:
    """A cost in the unit of its source, with every decimal."""
    return f"{Decimal(f'{cost}e-{scope.costs.decimals if scope.costs else 0}'):,f}"


def scope_clauses(outcome: Outcome) -> dict[str, str]:
    """By title: what links cost, and which there are, where that is not plain."""
    scope, candidates = outcome.scope, outcome.request.source.candidates
    links = []
    if candidates == "all":
        links.append("any two sites may be linked")
    elif candidates is not None:
        links.append(f"a site may be linked to its {candidates:,} nearest and to a few others")
    if built := len(scope.existing):
        links.append(f"{count(built, 'existing link')} {'is' if built == 1 else 'are'} free")
    if barred := len(set(map(frozenset, scope.forbidden))):
        links.append(f"{count(barred, 'link')} {'is' if barred == 1 else 'are'} forbidden")
    clauses = {"Costs": scope.costs and _cost_words(scope.costs), "Links": "; ".join(links)}
    return {title: clause for title, clause in clauses.items() if clause}


def bound_words(scope: Scope) -> str:
    """What no design does, to be followed by the bound."""
    if scope.costs is not None:
        return "costs less than"
    return "adds fewer than" if scope.existing else "has fewer than"


def _cost_words(costs: Pricing) -> str:
    words = {
        "attribute": f"a link costs its {costs.name!r}",
        "score": f"a link costs 1 less its {costs.name!r}",
        "distance": "a link costs the distance between its ends",
        "function": "a link costs what the caller's function gives",
    }[costs.source]
    return f"{words}, rounded to {count(costs.decimals, 'decimal')}" if costs.rounded else words
