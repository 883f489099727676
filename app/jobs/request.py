"""What a user asks for, in the same form from the command and from Python."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from fractions import Fraction
from functools import cached_property
from threading import Event
from typing import Any

from earwitness.certificates.certificate import Design
from earwitness.certificates.errors import InputError, Rejection
from earwitness.certificates.limits import MAX_LINKS
from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Problem
from earwitness.certificates.problem.costs import CostRecord, Costs, CostSource
from earwitness.certificates.problem.demands import Demands
from earwitness.certificates.problem.failures import Failures
from earwitness.certificates.problem.offer import Candidates, Offer
from earwitness.formats import read_costs
from earwitness.formats.phrases import count, some
from earwitness.formats.source import Source
from earwitness.jobs.links import forbidden_in, in_order, new_sites
from earwitness.jobs.values import TIME_LIMIT, failures_of, is_truth, whole_number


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
    made_for: Failures | None = None  # the failure model, if the audited design is a certificate's
    files: Files = Files()
    notes: Sequence[str] = ()  # on how the requirement and the design were read
    problem_notes: list[str] = field(default_factory=list)  # which `problem` and `costs_for` add to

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
        source, failures = (
            self.source,
            failures_of("link" if self.survive is None else self.survive),
        )
        if self.terminals and not source.terminals:
            raise InputError(f"--terminals: {source.label} lists no terminals")
        if self.demands and not source.demands:
            raise InputError(f"--demands: {source.label} lists no demands")
        critical = {*(self.critical or ()), *(source.terminals if self.terminals else ())}
        critical.update(*map(source.sites_where, self.critical_where or ()))
        pairs = [*(self.pairs or ()), *((u, v, None) for u, v in source.demands if self.demands)]
        usual, default = _paths(self.paths, 2), not (self.names_sites or self.all_pairs)
        default &= self.connect is None
        all_pairs = default or self.all_pairs
        optional = self.optional_sites or self.connect is not None
        if optional and all_pairs:
            self.problem_notes.append(
                "no site is optional, since the requirement is about every pair"
            )
            optional = False
        demands = Demands(
            all_pairs=all_pairs,
            critical=() if self.all_pairs else tuple(sorted(critical)),
            paths=usual,
            pairs=tuple(sorted({(min(u, v), max(u, v), _paths(k, usual)) for u, v, k in pairs})),
            where_possible=default or self.where_possible,
            optional_sites=optional,
            connect=tuple(sorted(set(self.connect or ()))) if optional else (),
        )
        offer = self.offer
        if self.survive is None and self.made_for and _site_covers_link(offer, demands):
            failures = self.made_for
        return Problem(offer, failures, demands)

    def costs_for(self, record: CostRecord, exempt: Ints) -> Costs:
        """The network's own costs, to compare with those that a certificate names."""
        if self.has_requirement and self.offer.listed_costs is not None:
            return self.offer.listed_costs
        if record.source == "function":
            raise InputError("the certificate's costs came from a function; pass it as cost")
        try:
            return self._costs(record.source, record.name, exempt)
        except InputError as error:
            raise Rejection("costs", str(error)) from None

    @cached_property
    def links(self) -> Offer:
        """The network with the existing links, and without the forbidden ones."""
        source, notes = self.source, self.problem_notes
        if sites := new_sites(source, self.existing):
            added = f"{count(len(sites), 'site')} to the network: {some(sites)}"
            notes.append(f"the existing links add {added}")
        offer = Offer(
            source.network,
            parallel_links=self.counts_copies,
            candidates=source.candidates,
            existing=tuple(in_order(self.existing or (), repeats=self.counts_copies)),
            forbidden=tuple(forbidden_in(source, self.forbid or (), notes)),
        )
        return offer

    @cached_property
    def offer(self) -> Offer:
        """The same with its costs."""
        offer = self.links
        if (wanted := self._cost_source()) is None:
            return offer
        return replace(offer, listed_costs=self._costs(*wanted, offer.exempt))

    def _cost_source(self) -> tuple[CostSource, str | None] | None:
        if (self.cost is not None) + (self.score is not None) + self.distance > 1:
            raise InputError("give only one of --cost, --score and --distance")
        if self.cost is not None:
            return ("attribute", self.cost) if isinstance(self.cost, str) else ("function", None)
        if self.score is not None:
            return "score", self.score
        return ("distance", None) if self.distance or self.source.candidates else None

    def _costs(self, kind: CostSource, name: str | None, exempt: Ints) -> Costs:
        function = self.cost if callable(self.cost) else None
        notes = self.problem_notes
        return read_costs(self.source, kind, name, exempt, function=function, notes=notes)


def asks_anything(values: Mapping[str, Any]) -> bool:
    """Whether any of these values, by the name of its field, is part of a requirement."""
    return any(values[f.name] is not f.default for f in fields(_RequirementFields))


@dataclass(frozen=True, eq=False)
class Watch:
    """How to follow a search, and to end it early."""

    interrupt: Event = field(default_factory=Event)
    progress: Callable[[int, int], None] = lambda cost, bound: None
    notes: list[str] = field(default_factory=list)  # to which the solver adds its own


def _site_covers_link(offer: Offer, demands: Demands) -> bool:
    """Whether site failure asks no less. Lowered, it can give up a pair that link failure keeps."""
    is_every_pair = demands.all_pairs and not offer.parallel_links
    return not demands.where_possible or (is_every_pair and not demands.pairs)


def _paths(count: int | None, default: int) -> int:
    if is_truth(count):
        raise InputError(f"the number of paths must be a number, not {count}")
    return default if count is None else whole_number(count, "the number of paths", 1, MAX_LINKS)
