"""Costs, existing and forbidden links, and candidates, in words."""

from decimal import Decimal

from earwitness.certificates.problem import Costs, Objective
from earwitness.formats.phrases import count
from earwitness.jobs.outcome import Outcome


def amount(objective: Objective, cost: int) -> str:
    """A cost in the unit of its source, with every decimal."""
    return f"{Decimal(f'{cost}e-{objective.decimals}'):,f}"


def offer_clauses(outcome: Outcome) -> dict[str, str]:
    """By title: what links cost, and which there are, where that is not plain."""
    offer, candidates = outcome.offer, outcome.request.source.candidates
    links = []
    if candidates == "all":
        links.append("any two sites may be linked")
    elif candidates is not None:
        links.append(f"a site may be linked to its {candidates:,} nearest and to a few others")
    if built := len(offer.existing):
        links.append(f"{count(built, 'existing link')} {'is' if built == 1 else 'are'} free")
    if barred := len(set(map(frozenset, offer.forbidden))):
        links.append(f"{count(barred, 'link')} {'is' if barred == 1 else 'are'} forbidden")
    costs = offer.listed_costs
    clauses = {"Costs": costs and _cost_words(costs), "Links": "; ".join(links)}
    return {title: clause for title, clause in clauses.items() if clause}


def bound_words(objective: Objective) -> str:
    """What no design does, to be followed by the bound."""
    words = {"links": "has fewer than", "new links": "adds fewer than", "cost": "costs less than"}
    return words[objective.measure]


def _cost_words(costs: Costs) -> str:
    words = {
        "attribute": f"a link costs its {costs.name!r}",
        "score": f"a link costs 1 less its {costs.name!r}",
        "distance": "a link costs the distance between its ends",
        "function": "a link costs what the caller's function gives",
    }[costs.source]
    return f"{words}, rounded to {count(costs.decimals, 'decimal')}" if costs.rounded else words
