"""What a user asks for, in the same form from the command and from Python."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from threading import Event

from earwitness.certificates.errors import InputError, Rejection
from earwitness.certificates.limits import MAX_LINKS
from earwitness.certificates.network import Ints
from earwitness.certificates.problem import (
    LINK_FAILURE,
    CostRecord,
    Costs,
    CostSource,
    Demands,
    Failures,
    Offer,
    Problem,
)
from earwitness.formats import read_costs
from earwitness.formats.link_list import LinkList
from earwitness.formats.phrases import count, some
from earwitness.formats.source import Source
from earwitness.jobs.declaring import FileList
from earwitness.jobs.links import forbidden_in, in_order, new_sites
from earwitness.jobs.options import DEFAULTS, Options, asks_anything
from earwitness.jobs.values import conditions_of, failures_of, is_truth, whole_number


@dataclass(frozen=True, eq=False)
class Lists:
    """What the options that list sites or links hold, in the names of the network's sites."""

    critical: Sequence[str] = ()
    pairs: Sequence[tuple[str, str, int | None]] = ()
    connect: Sequence[str] = ()
    existing: LinkList = field(default_factory=LinkList)
    forbid: LinkList = field(default_factory=LinkList)
    start: LinkList | None = None
    design: LinkList | None = None


@dataclass(frozen=True, eq=False)
class Request:
    """A network, a requirement, and how to search and to check."""

    source: Source
    options: Options = field(default_factory=lambda: DEFAULTS.copy())  # each list as a `FileList`
    lists: Lists = field(default_factory=Lists)
    network_file: str | None = None
    certificate_file: str | None = None  # that is checked, or written
    notes: Sequence[str] = ()  # on how the lists were read
    problem_notes: list[str] = field(default_factory=list)  # which `problem` and `costs_for` add to

    def files(self, option: str) -> Sequence[str]:
        """The paths that an option names."""
        value = self.options.get(option)
        return value if isinstance(value, FileList) else ()

    @property
    def has_requirement(self) -> bool:
        """Whether any part of a requirement was given."""
        return asks_anything(self.options)

    @property
    def counts_copies(self) -> bool:
        """Whether repeated links fail separately, which counting a link's circuits implies."""
        return self.options["parallel_links"] or self.source.selection.copies is not None

    @property
    def made_for(self) -> Failures | None:
        """What could fail, if the design to judge is a certificate's."""
        return None if self.lists.design is None else self.lists.design.made_for

    @property
    def names_sites(self) -> bool:
        """Whether critical sites or pairs were given, even if there are none."""
        options = self.options
        lists = options["critical"], options["critical_where"], options["pairs"]
        return options["terminals"] or options["demands"] or any(x is not None for x in lists)

    @cached_property
    def problem(self) -> Problem:
        """The canonical form."""
        survive = self.options["survive"]
        failures = LINK_FAILURE if survive is None else failures_of(survive)
        demands, offer = self._demands(), self._offer
        if survive is None and self.made_for and _site_covers_link(offer, demands):
            failures = self.made_for
        return Problem(offer, failures, demands)

    @cached_property
    def links(self) -> Offer:
        """The network with the existing links and without the forbidden ones, but with no costs."""
        source, notes = self.source, self.problem_notes
        if sites := new_sites(source, self.lists.existing.links):
            added = f"{count(len(sites), 'site')} to the network: {some(sites)}"
            notes.append(f"the existing links add {added}")
        return Offer(
            source.network,
            parallel_links=self.counts_copies,
            candidates=source.candidates,
            existing=tuple(in_order(self.lists.existing.links, repeats=self.counts_copies)),
            forbidden=tuple(forbidden_in(source, self.lists.forbid.links, notes)),
        )

    def costs_for(self, record: CostRecord, offer: Offer) -> Costs:
        """The network's own costs, to compare with those that a certificate names."""
        if self.has_requirement and self._offer.listed_costs is not None:
            return self._offer.listed_costs
        if record.source == "function":
            raise InputError("the certificate's costs came from a function; pass it as cost")
        try:
            return self._costs(record.source, record.name, offer.exempt)
        except InputError as error:
            raise Rejection("costs", str(error)) from None

    def _demands(self) -> Demands:
        """With no site named, whatever is protected today stays so."""
        source, options = self.source, self.options
        critical, pairs = set(self.lists.critical), list(self.lists.pairs)
        if options["terminals"]:
            if not source.terminals:
                raise InputError(f"--terminals: {source.label} lists no terminals")
            critical.update(source.terminals)
        if options["demands"]:
            if not source.demands:
                raise InputError(f"--demands: {source.label} lists no demands")
            pairs += ((u, v, None) for u, v in source.demands)
        for condition in conditions_of(options["critical_where"], "critical_where"):
            critical.update(source.sites_where(condition))
        connects = options["connect"] is not None
        is_default = not (self.names_sites or options["all_pairs"] or connects)
        all_pairs = is_default or options["all_pairs"]
        optional = options["optional_sites"] or connects
        if optional and all_pairs:
            note = "no site is optional, since the requirement is about every pair"
            self.problem_notes.append(note)
            optional = False
        paths = _paths(options["paths"], 2)
        return Demands(
            all_pairs=all_pairs,
            critical=() if all_pairs else tuple(sorted(critical)),
            paths=paths,
            pairs=tuple(sorted({(min(u, v), max(u, v), _paths(k, paths)) for u, v, k in pairs})),
            where_possible=is_default or options["where_possible"],
            optional_sites=optional,
            connect=tuple(sorted(set(self.lists.connect))) if optional else (),
        )

    @cached_property
    def _offer(self) -> Offer:
        if (wanted := self._cost_source()) is None:
            return self.links
        return replace(self.links, listed_costs=self._costs(*wanted, self.links.exempt))

    def _cost_source(self) -> tuple[CostSource, str | None] | None:
        cost, score, distance = (
            self.options["cost"],
            self.options["score"],
            self.options["distance"],
        )
        if [cost is not None, score is not None, distance].count(True) > 1:
            raise InputError("give only one of --cost, --score and --distance")
        if cost is not None:
            return ("attribute", cost) if isinstance(cost, str) else ("function", None)
        if score is not None:
            return "score", score
        return ("distance", None) if distance or self.source.candidates else None

    def _costs(self, kind: CostSource, name: str | None, exempt: Ints) -> Costs:
        function = self.options["cost"] if callable(self.options["cost"]) else None
        notes = self.problem_notes
        return read_costs(self.source, kind, name, exempt, function=function, notes=notes)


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
