"""Needs, failures and fences as terms (Spec.v, Causes.v, Walks.v)."""

from collections.abc import Iterable

from earwitness.checkers.rules.wide.failures import Failure
from earwitness.checkers.trusted.terms import Term

_CAUSES = {"link": "LinkNamed", "site": "SiteNamed", "risk": "RiskNamed"}


def need(site: int, partner: int | None) -> Term:
    """No partner stands for the sources."""
    return ("Supplied", site + 1) if partner is None else ("Between", site + 1, partner + 1)


def causes(failed: Iterable[Failure]) -> list[Term]:
    """Links, sites and groups all count from 1 there."""
    return [(_CAUSES[failure.kind], failure.number + 1) for failure in failed]


def fence(side: Iterable[int], failed: Iterable[Failure]) -> Term:
    """The failures must take every link that leaves the side."""
    return "Fence", [site + 1 for site in side], causes(failed)
