"""How a certificate stores its problem. The keys follow the history of the format, and end here."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Annotated, Any, NamedTuple

from msgspec import UNSET, Meta, Struct, UnsetType, structs

from earwitness.certificates.errors import InputError, Rejection
from earwitness.certificates.limits import MAX_LINKS
from earwitness.certificates.network import Link, Network
from earwitness.certificates.problem import (
    Candidates,
    CostRecord,
    Costs,
    Demands,
    Failures,
    NamedCopy,
    Objective,
    Offer,
    Problem,
    Risk,
    SiteValues,
    Survive,
)
from earwitness.certificates.problem.cables import CopyNumber
from earwitness.certificates.problem.objective import BUDGET

Paths = Annotated[int, Meta(ge=1, le=MAX_LINKS)]
_FORMAT_2_DECIMALS = 9

# Gives the network's own costs from the source that a record names, for an offer without costs.
CostReader = Callable[[CostRecord, Offer], Costs | None]


class StoredRequirement(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """The key `requirement`."""

    all_pairs: bool = False
    critical: tuple[str, ...] = ()
    paths: Paths = 2
    pairs: tuple[tuple[str, str, Paths], ...] = ()
    where_possible: bool = False
    parallel_links: bool = False


class StoredScope(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """The key `scope`, from format 2 on. What may be unset came with format 3."""

    costs: CostRecord | None = None
    candidates: Candidates | None = None
    existing: tuple[Link, ...] = ()
    forbidden: tuple[Link, ...] = ()
    optional_sites: bool = False
    connect: tuple[str, ...] = ()
    existing_copies: tuple[CopyNumber | None, ...] | UnsetType = UNSET
    risks: tuple[Risk, ...] | UnsetType = UNSET
    safe_links: tuple[NamedCopy, ...] | UnsetType = UNSET
    safe_sites: tuple[str, ...] | UnsetType = UNSET
    sources: tuple[str, ...] | UnsetType = UNSET
    supply: tuple[str, ...] | UnsetType = UNSET
    except_unavoidable: bool | UnsetType = UNSET
    budget: Annotated[str, Meta(pattern=f"^{BUDGET}$")] | UnsetType = UNSET
    weights: SiteValues | UnsetType = UNSET
    penalties: SiteValues | UnsetType = UNSET

    @property
    def least_format(self) -> int:
        """The first format that can hold it."""
        if any(getattr(self, key) is not UNSET for key in _FORMAT_3_KEYS):
            return 3
        costs = self.costs
        if costs is not None and (costs.source == "length" or costs.decimals > _FORMAT_2_DECIMALS):
            return 3
        return 1 if self == StoredScope() else 2


_FORMAT_3_KEYS = [field.name for field in structs.fields(StoredScope) if field.default is UNSET]


class StoredProblem(NamedTuple):
    """Of the network and the costs it has only digests. The reader brings their own."""

    network: str
    survive: Survive
    requirement: StoredRequirement
    scope: StoredScope

    @classmethod
    def of(cls, problem: Problem) -> "StoredProblem":
        """How this problem is stored."""
        offer, failures, demands = problem.offer, problem.failures, problem.demands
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
            existing_copies=offer.existing_copies or UNSET,
            risks=failures.risks or UNSET,
            safe_links=failures.safe_links or UNSET,
            safe_sites=failures.safe_sites or UNSET,
            sources=demands.sources or UNSET,
            supply=demands.supply or UNSET,
            except_unavoidable=demands.except_unavoidable or UNSET,
            budget=problem.objective.budget or UNSET,
            weights=problem.objective.weights or UNSET,
            penalties=problem.objective.penalties or UNSET,
        )
        return cls(offer.digest, failures.name, requirement, scope)

    def check_network(self, listed: Network) -> None:
        """Raises `Rejection` for another network than the one that it is about."""
        if self.network != listed.digest(self.requirement.parallel_links):
            raise Rejection("network", "the certificate was made for another network")

    def on(self, listed: Network, costs_for: CostReader | None) -> Problem:
        """The problem on the reader's network. Raises `Rejection` if they do not fit."""
        requirement, scope = self.requirement, self.scope
        self.check_network(listed)
        with _as_rejection():
            offer = Offer(
                listed,
                parallel_links=requirement.parallel_links,
                candidates=scope.candidates,
                existing=scope.existing,
                forbidden=scope.forbidden,
                existing_copies=scope.existing_copies or (),
            )
        costs = None
        if scope.costs is not None:
            costs = None if costs_for is None else costs_for(scope.costs, offer)
            if costs is None or costs.record.content != scope.costs.content:
                raise Rejection("costs", "the certificate was made for other costs")
        with _as_rejection():
            demands = Demands(
                all_pairs=requirement.all_pairs,
                critical=requirement.critical,
                paths=requirement.paths,
                pairs=requirement.pairs,
                where_possible=requirement.where_possible,
                optional_sites=scope.optional_sites,
                connect=scope.connect,
                sources=scope.sources or (),
                supply=scope.supply or (),
                except_unavoidable=scope.except_unavoidable or False,
            )
            failures = Failures(
                sites_fail=self.survive == "site",
                risks=scope.risks or (),
                safe_links=scope.safe_links or (),
                safe_sites=scope.safe_sites or (),
            )
            objective = Objective(
                budget=scope.budget or None,
                weights=scope.weights or None,
                penalties=scope.penalties or None,
            )
            return Problem(replace(offer, listed_costs=costs), failures, demands, objective)


@contextmanager
def _as_rejection() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise Rejection("requirement", str(error)) from None


def statement(problem: Problem, least_format: int = 1) -> dict[str, Any]:
    """The fields by which a certificate states its problem, in the first format that can."""
    stored = StoredProblem.of(problem)
    format = max(least_format, stored.scope.least_format)
    if problem.priced and problem.most_paths > 2:  # which earlier formats rule out
        format = 3
    return {
        "format": format,
        "network": stored.network,
        "survive": stored.survive,
        "requirement": stored.requirement,
        "scope": UNSET if format == 1 else stored.scope,
    }
