"""Costs, weights and bounds as they are printed."""

from decimal import Decimal

from earwitness.certificates.problem import Offer, Problem, Unit
from earwitness.formats.costs.links import ListedCosts
from earwitness.formats.reading.headings import words

# The last word of a heading such as "length_km" or "Cost (EUR)", and how it is written.
_UNITS = {unit: unit for unit in ["km", "m", "mi", "miles", "ft", "ms"]}
_UNITS |= {unit: unit.upper() for unit in ["eur", "usd", "gbp", "chf", "nok", "sek", "dkk", "jpy"]}
_UNITS |= {"keur": "kEUR", "meur": "MEUR", "kusd": "kUSD", "musd": "MUSD"}

_BELOW = {
    "links": "has fewer than",
    "new links": "adds fewer than",
    "cost": "costs less than",
    "sites": "within the budget gives up fewer than",
    "weight": "within the budget gives up less than",
    "cost and penalties": "totals less than",
}


def amount(unit: Unit, value: int) -> str:
    """In the unit of its source, with every decimal."""
    return f"{Decimal(f'{value}e-{unit.decimals}'):,f}"


def unit_words(offer: Offer) -> str:
    """What follows an amount of costs: ` km`, or ` in 'capex'` if only a name tells the unit."""
    costs = offer.listed_costs
    if costs is None:
        return f" {offer.unit.measure}"
    if isinstance(costs, ListedCosts) and costs.in_km:
        return " km"
    if costs.source == "distance":
        return " in the file's unit of distance"
    if costs.source != "attribute" or (heading := words(costs.name or "")) in ([], ["cost"]):
        return ""
    is_rate = "per" in heading or "/" in (costs.name or "")
    if heading[-1] in _UNITS and not is_rate:
        return f" {_UNITS[heading[-1]]}"
    return f" in {costs.name!r}"


def cost_words(offer: Offer, cost: int) -> str:
    """An amount of costs with its unit."""
    return amount(offer.unit, cost) + unit_words(offer)


def plain_amount(value: int | float) -> str:
    """Likewise for one that is in that unit already."""
    return f"{Decimal(repr(value)):,f}"


def budget_words(problem: Problem) -> str:
    """As it was given."""
    return f"{Decimal(problem.objective.budget or 0):,f}"


def budget_number(problem: Problem) -> int | float:
    """Likewise, for a program."""
    budget = Decimal(problem.objective.budget or 0)
    return int(budget) if budget == int(budget) else float(budget)


def bound_words(unit: Unit) -> str:
    """What no design does, to be followed by the bound."""
    return _BELOW[unit.measure]
