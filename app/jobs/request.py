"""What a user asks for, in the same form from the command and from Python."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from threading import Event

from earwitness.certificates.errors import InputError, Rejection
from earwitness.certificates.limits import MAX_LINKS
from earwitness.certificates.network import Network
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
from earwitness.formats.phrases import WARNING
from earwitness.formats.shaping.copies import Match
from earwitness.formats.shaping.selection import links_where
from earwitness.formats.source import Source
from earwitness.jobs.declaring import FileList
from earwitness.jobs.links import with_joining_pairs
from earwitness.jobs.offering import Offering
from earwitness.jobs.options import DEFAULTS, Options, asks_anything
from earwitness.jobs.values import conditions_of, failures_of, is_truth, whole_number

_COARSE = "the certificate rounds the costs more coarsely than they need; solve again"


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
    checks: bool = False  # whether that certificate is handed in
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
        return None if self.checks or self.lists.design is None else self.lists.design.made_for

    @property
    def names_sites(self) -> bool:
        """Whether critical sites or pairs were given, even if there are none."""
        options = self.options
        lists = options["critical"], options["critical_where"], options["pairs"]
        return options["terminals"] or options["demands"] or any(x is not None for x in lists)

    @cached_property
    def problem(self) -> Problem:
        """The canonical form."""
        offer, demands = self._offered[0], self._demands
        if demands.connect and not demands.where_possible:
            demands = replace(demands, pairs=with_joining_pairs(offer.network, demands))
        return Problem(offer, self._failures, demands)

    def network(self) -> Network:
        """The network with the existing links and without the forbidden ones. No cost is read."""
        return self._offering().offer(lambda _: None)[0].network

    @property
    def existing(self) -> Sequence[Match]:
        """Which copy each of the offer's existing links is."""
        return self._offered[1]

    def problem_to_solve(self) -> Problem:
        """The problem. A file that holds nothing is more likely a slip than a question."""
        if self.network_file is not None and not self._offered[0].network.sites:
            advice = "a table needs a row for each link, such as Oslo,Bergen"
            raise InputError(f"{self.source.label}: it holds no sites or links; {advice}")
        return self.problem

    def costs_for(self, record: CostRecord, offer: Offer) -> Costs | None:
        """The network's own costs, to compare with those that a certificate names."""
        wanted = self._cost_source() if self.has_requirement else (record.source, record.name)
        if wanted is None:
            return None
        if wanted[0] == "function" and not self.has_requirement:
            raise InputError("the certificate's costs came from a function; pass it as cost")
        refusal = None
        for usual_decimals in False, True:  # earlier releases gave small costs no more
            try:
                costs = self._costs(*wanted, offer, usual_decimals=usual_decimals)
            except InputError as error:
                refusal = refusal or error
                continue
            if costs.record.content == record.content:
                if usual_decimals:
                    self.problem_notes.append(WARNING + _COARSE)
                return costs
        if refusal is not None:
            raise Rejection("costs", str(refusal))
        return None

    @cached_property
    def _failures(self) -> Failures:
        if (survive := self.options["survive"]) is not None:
            return failures_of(survive)
        if self.made_for and _site_covers_link(self._demands, self.counts_copies):
            return self.made_for
        return LINK_FAILURE

    @cached_property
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
    def _offered(self) -> tuple[Offer, list[Match]]:
        wanted = self._cost_source()
        return self._offering().offer(
            lambda offer: None if wanted is None else self._costs(*wanted, offer)
        )

    def _offering(self) -> Offering:
        source, marked = self.source, LinkList()
        if conditions := conditions_of(self.options["existing_where"], "existing_where"):
            marked = links_where(source.listed, source.label, conditions)
        own = set(map(os.path.realpath, filter(None, [self.network_file, *self.files("add")])))
        files = set(map(os.path.realpath, self.files("existing")))
        return Offering(
            source,
            self.lists.existing,
            marked,
            self.lists.forbid,
            parallel_links=self.counts_copies,
            copies_protect=self.counts_copies and not self._failures.copies_fail_together,
            lists_existing=bool(files) and files <= own,
            notes=self.problem_notes,
        )

    def _cost_source(self) -> tuple[CostSource, str | None] | None:
        options = self.options
        cost, score, distance = options["cost"], options["score"], options["distance"]
        if [cost is not None, score is not None, distance].count(True) > 1:
            raise InputError("give only one of --cost, --score and --distance")
        if cost is not None:
            return ("attribute", cost) if isinstance(cost, str) else ("function", None)
        if score is not None:
            return "score", score
        return ("distance", None) if distance or self.source.candidates else None

    def _costs(
        self, kind: CostSource, name: str | None, offer: Offer, *, usual_decimals: bool = False
    ) -> Costs:
        return read_costs(
            self.source,
            kind,
            name,
            offer.exempt,
            unused=offer.unused,
            usual_decimals=usual_decimals,
            function=self.options["cost"] if callable(self.options["cost"]) else None,
            notes=self.problem_notes,
        )


@dataclass(frozen=True, eq=False)
class Watch:
    """How to follow a search, and to end it early."""

    interrupt: Event = field(default_factory=Event)
    progress: Callable[[int, int], None] = lambda cost, bound: None
    notes: list[str] = field(default_factory=list)  # to which the solver adds its own


def _site_covers_link(demands: Demands, parallel_links: bool) -> bool:
    """Whether site failure asks no less. Lowered, it can give up a pair that link failure keeps."""
    is_every_pair = demands.all_pairs and not parallel_links
    return not demands.where_possible or (is_every_pair and not demands.pairs)


def _paths(count: int | None, default: int) -> int:
    if is_truth(count):
        raise InputError(f"the number of paths must be a number, not {count}")
    return default if count is None else whole_number(count, "the number of paths", 1, MAX_LINKS)
