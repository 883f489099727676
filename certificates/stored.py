"""How a certificate stores its problem. The keys follow the history of the format, and end here."""

from typing import Annotated, Any, NamedTuple

from msgspec import UNSET, Meta, Struct

from earwitness.certificates.limits import MAX_LINKS
from earwitness.certificates.network import Link, Network
from earwitness.certificates.problem import (
    FAILURES,
    Candidates,
    CostRecord,
    Demands,
    Offer,
    Problem,
    Survive,
)

Paths = Annotated[int, Meta(ge=1, le=MAX_LINKS)]


class StoredRequirement(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """The key `requirement`."""

    all_pairs: bool = False
    critical: tuple[str, ...] = ()
    paths: Paths = 2
    pairs: tuple[tuple[str, str, Paths], ...] = ()
    where_possible: bool = False
    parallel_links: bool = False


class StoredScope(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """The key `scope`, from format 2 on."""

    costs: CostRecord | None = None
    candidates: Candidates | None = None
    existing: tuple[Link, ...] = ()
    forbidden: tuple[Link, ...] = ()
    optional_sites: bool = False
    connect: tuple[str, ...] = ()


class StoredProblem(NamedTuple):
    """All but the network and the costs themselves, which the reader brings."""

    survive: Survive
    requirement: StoredRequirement
    scope: StoredScope

    @classmethod
    def of(cls, problem: Problem) -> "StoredProblem":
        """How this problem is stored."""
        offer, demands = problem.offer, problem.demands
        requirement = StoredRequirement(
            all_pairs=demands.all_pairs,
            critical=demands.critical,
            paths=demands.paths,
            pairs=demands.pairs,
            where_possible=demands.where_possible,
            parallel_links=offer.parallel_links,
        )
        scope = StoredScope(
            costs=None if offer.listed_costs is None else offer.listed_costs.record,
            candidates=offer.candidates,
            existing=offer.existing,
            forbidden=offer.forbidden,
            optional_sites=demands.optional_sites,
            connect=demands.connect,
        )
        return cls(problem.failures.name, requirement, scope)

    def offer(self, listed: Network) -> Offer:
        """The offer, as yet without its costs."""
        return Offer(
            listed,
            parallel_links=self.requirement.parallel_links,
            candidates=self.scope.candidates,
            existing=self.scope.existing,
            forbidden=self.scope.forbidden,
        )

    def problem(self, offer: Offer) -> Problem:
        """The problem on that offer."""
        demands = Demands(
            all_pairs=self.requirement.all_pairs,
            critical=self.requirement.critical,
            paths=self.requirement.paths,
            pairs=self.requirement.pairs,
            where_possible=self.requirement.where_possible,
            optional_sites=self.scope.optional_sites,
            connect=self.scope.connect,
        )
        return Problem(offer, FAILURES[self.survive], demands)


def statement(problem: Problem) -> dict[str, Any]:
    """The fields by which a certificate states its problem, in the first format that can."""
    stored, offer = StoredProblem.of(problem), problem.offer
    is_plain = stored.scope == StoredScope()
    return {
        "format": 1 if is_plain else 2,
        "network": offer.listed.digest(offer.parallel_links),
        "survive": stored.survive,
        "requirement": stored.requirement,
        "scope": UNSET if is_plain else stored.scope,
    }
