"""What a user asks for, in the same form from the command and from Python."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from fractions import Fraction
from functools import cached_property
from threading import Event
from typing import Any

from earwitness.certificates.certificate import Design
from earwitness.certificates.errors import InputError, Rejection
from earwitness.certificates.limits import MAX_LINKS
from earwitness.certificates.network import Ints, Network
from earwitness.certificates.problem import Problem, Requirement
from earwitness.certificates.scope import (
    Candidates,
    Costs,
    CostSource,
    Offer,
    Pricing,
    Scope,
    unpriced,
)
from earwitness.formats import read_costs
from earwitness.formats.phrases import count, some
from earwitness.formats.source import Source
from earwitness.jobs.links import forbidden_in, in_order, new_sites
from earwitness.jobs.values import TIME_LIMIT, is_truth, survive_of, whole_number


@dataclass(frozen=True, eq=False, kw_only=True)
class _RequirementFields:
    """A field for each flag of the requirement. Its default says that it was not given."""

    survive: str | None = None
    critical: Sequence[str] | None = None
    critical_where: Sequence[str] | None = None
    terminals: bool = False
    pairs: Sequence[tuple[str, str, int | None]] | None = None
    demands: bool = False
    all_pairs: bool = False
    paths: int | None = None
    where_possible: bool = False
    parallel_links: bool = False
    cost: str | Callable[[str, str, Mapping[str, Any]], Any] | None = None
    score: str | None = None
    distance: bool = False
    candidates: Candidates | None = None  # the source was read with them
    existing: Design | None = None
    forbid: Design | None = None
    optional_sites: bool = False
    connect: Sequence[str] | None = None


@dataclass(frozen=True)
class Files:
    """The paths that a request names."""

    network: Sequence[str] = ()  # and those that add links to it
    design: str | None = None  # that is audited
    certificate: str | None = None  # that is checked, or written
    others: Sequence[str] = ()

    @property
    def paths(self) -> list[str]:
        """All of them."""
        return list(filter(None, [*self.network, self.design, self.certificate, *self.others]))


@dataclass(frozen=True, eq=False)
class Request(_RequirementFields):
    """A network, a requirement in the names of its sites, and how to search and to check."""

    source: Source
    design: Design | None = None  # to start from, or to audit
    max_ratio: Fraction | None = None
    solver: str | None = None
    time_limit: float | None = TIME_LIMIT
    seed: int = 0
    j: int = 1
    engines: Sequence[str] | None = None
    formal: bool | None = None
    made_for: str | None = None  # the failure model, if the audited design is a certificate's
    files: Files = Files()
    notes: Sequence[str] = ()  # on how the requirement and the design were read
    scope_notes: list[str] = field(default_factory=list)  # which `problem` and `costs_for` add to

    @property
    def has_requirement(self) -> bool:
        """Whether any part of a requirement was given."""
        return asks_anything(vars(self))

    @property
    def counts_copies(self) -> bool:
        """Whether repeated links fail separately, which counting a link's circuits implies."""
        return self.parallel_links or self.source.selection.copies is not None

    @property
    def names_sites(self) -> bool:
        """Whether critical sites or pairs were given, even if there are none."""
        lists = self.critical, self.critical_where, self.pairs
        return self.terminals or self.demands or any(each is not None for each in lists)

    @cached_property
    def problem(self) -> Problem:
        """The canonical form. With no pairs named, it protects what is protected today."""
        source, survive = self.source, survive_of("link" if self.survive is None else self.survive)
        if self.terminals and not source.terminals:
            raise InputError(f"--terminals: {source.label} lists no terminals")
        if self.demands and not source.demands:
            raise InputError(f"--demands: {source.label} lists no demands")
        critical = {*(self.critical or ()), *(source.terminals if self.terminals else ())}
        critical.update(*map(source.sites_where, self.critical_where or ()))
        pairs = [*(self.pairs or ()), *((u, v, None) for u, v in source.demands if self.demands)]
        usual, default = _paths(self.paths, 2), not (self.names_sites or self.all_pairs)
        default &= self.connect is None
        requirement = Requirement(
            all_pairs=default or self.all_pairs,
            critical=() if self.all_pairs else tuple(sorted(critical)),
            paths=usual,
            pairs=tuple(sorted({(min(u, v), max(u, v), _paths(k, usual)) for u, v, k in pairs})),
            where_possible=default or self.where_possible,
            parallel_links=self.counts_copies,
        )
        if self.survive is None and self.made_for == "site" and _site_covers_link(requirement):
            survive = "site"
        return Problem.of(source.network, survive, requirement, *self._scope_and_costs(requirement))

    def costs_for(self, pricing: Pricing, unpriced: Ints) -> Costs:
        """The network's own costs, to compare with those that a certificate names."""
        if self.has_requirement and self.problem.costs is not None:
            return self.problem.costs
        if pricing.source == "function":
            raise InputError("the certificate's costs came from a function; pass it as cost")
        try:
            return self._costs(pricing.source, pricing.name, unpriced)
        except InputError as error:
            raise Rejection("costs", str(error)) from None

    def built_on(self) -> Network:
        """The network with the existing links, and without the forbidden ones."""
        offer = Offer.of(self.source.network, self._scope(optional=False), None, self.counts_copies)
        return self.source.network if offer is None else offer.network

    def _scope_and_costs(self, requirement: Requirement) -> tuple[Scope, Costs | None]:
        network, is_asked = self.source.network, self.optional_sites or self.connect is not None
        if is_asked and requirement.all_pairs:
            self.scope_notes.append(
                "no site is optional, since the requirement is about every pair"
            )
        scope, costs = self._scope(optional=is_asked and not requirement.all_pairs), None
        if (wanted := self._cost_source()) is not None:
            costs = self._costs(*wanted, unpriced(network, scope, self.counts_copies))
        return scope, costs

    def _scope(self, *, optional: bool) -> Scope:
        source, notes = self.source, self.scope_notes
        if sites := new_sites(source, self.existing):
            added = f"{count(len(sites), 'site')} to the network: {some(sites)}"
            notes.append(f"the existing links add {added}")
        return Scope(
            candidates=source.candidates,
            existing=tuple(in_order(self.existing or (), repeats=self.counts_copies)),
            forbidden=tuple(forbidden_in(source, self.forbid or (), notes)),
            optional_sites=optional,
            connect=tuple(sorted(set(self.connect or ()))) if optional else (),
        )

    def _cost_source(self) -> tuple[CostSource, str | None] | None:
        if (self.cost is not None) + (self.score is not None) + self.distance > 1:
            raise InputError("give only one of --cost, --score and --distance")
        if self.cost is not None:
            return ("attribute", self.cost) if isinstance(self.cost, str) else ("function", None)
        if self.score is not None:
            return "score", self.score
        return ("distance", None) if self.distance or self.source.candidates else None

    def _costs(self, kind: CostSource, name: str | None, unpriced: Ints) -> Costs:
        function = self.cost if callable(self.cost) else None
        notes = self.scope_notes
        return read_costs(self.source, kind, name, unpriced, function=function, notes=notes)


def asks_anything(values: Mapping[str, Any]) -> bool:
    """Whether any of these values, by the name of its field, is part of a requirement."""
    return any(values[f.name] is not f.default for f in fields(_RequirementFields))


@dataclass(frozen=True, eq=False)
class Watch:
    """How to follow a search, and to end it early."""

    interrupt: Event = field(default_factory=Event)
    progress: Callable[[int, int], None] = lambda cost, bound: None
    notes: list[str] = field(default_factory=list)  # to which the solver adds its own


def _site_covers_link(requirement: Requirement) -> bool:
    """Whether site failure asks no less. Lowered, it can give up a pair that link failure keeps."""
    is_every_pair = requirement.all_pairs and not requirement.parallel_links
    return not requirement.where_possible or (is_every_pair and not requirement.pairs)


def _paths(count: int | None, default: int) -> int:
    if is_truth(count):
        raise InputError(f"the number of paths must be a number, not {count}")
    return default if count is None else whole_number(count, "the number of paths", 1, MAX_LINKS)
