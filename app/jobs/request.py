"""What a user asks for, in the same form from the command and from Python."""

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property
from threading import Event

from earwitness.certificates.errors import InputError, Rejection
from earwitness.certificates.network import Link
from earwitness.certificates.problem import (
    FAILURES,
    LINK_FAILURE,
    CostRecord,
    Costs,
    CostSource,
    Failures,
    Offer,
    Problem,
)
from earwitness.formats import read_costs
from earwitness.formats.failures.attributes import Holders, unused_risk_warnings
from earwitness.formats.link_list import LinkList
from earwitness.formats.maps.drawing import Trench
from earwitness.formats.phrases import WARNING
from earwitness.formats.shaping.copies import Copies, Match, Telling
from earwitness.formats.shaping.selection import links_where
from earwitness.formats.source import Source
from earwitness.jobs.declaring import FileList
from earwitness.jobs.demanding import Demanding
from earwitness.jobs.diversity import Need, pinches, with_diversity
from earwitness.jobs.exposure import Exposed, Exposing
from earwitness.jobs.given import FAILURE_OPTIONS, any_given, asks_anything, gives_up
from earwitness.jobs.links import with_new_sites
from earwitness.jobs.lists import Lists
from earwitness.jobs.offering import Offered, Offering
from earwitness.jobs.options import DEFAULTS, Options
from earwitness.jobs.trenches import Found, found_within, overlap_warnings
from earwitness.jobs.unlike import Copy
from earwitness.jobs.values import conditions_of, failures_of, names_of
from earwitness.jobs.weighing import Weighing
from earwitness.memory import no_collection

_COARSE = "the certificate rounds the costs more coarsely than they need; solve again"
_ONE_PATH = "risk groups and safe parts are not used, since no demand asks for more than one path"
_NO_SITE_FAILS = "safe sites are not used, since no site fails by itself without --survive site"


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
    def has_own_problem(self) -> bool:
        """Whether the problem is this request's, and not just what a certificate states."""
        return self.has_requirement or not self.checks

    @property
    def counts_copies(self) -> bool:
        """Whether repeated links fail separately, which some other options imply."""
        is_implied = self.source.selection.copies is not None
        return is_implied or any_given(self.options, "parallel_links", "risk_within")

    @property
    def asks_for_diversity(self) -> bool:
        """Whether a design is audited for trenches, with no demand named and nothing lowered."""
        audits = self.lists.design is not None and not self.checks
        is_lowered = any_given(self.options, "where_possible", "except_unavoidable")
        is_plain = self._demanding.is_default and not (is_lowered or gives_up(self.options))
        return audits and is_plain and self.options["risk_within"] is not None

    @property
    def trenches(self) -> Sequence[Trench]:
        """The risk groups that were found on the map."""
        return () if self.options["risk_within"] is None else self._exposed.trenches

    @property
    def surveyed_exposure(self) -> Exposed:
        """Those, and the copies that differ, for `info`."""
        return self._unpriced[1]

    @property
    def made_for(self) -> Failures | None:
        """Whether sites could fail, if the design to judge is a certificate's."""
        made_for = None if self.checks or self.lists.design is None else self.lists.design.made_for
        return None if made_for is None else FAILURES[made_for.name]

    @property
    def names_sites(self) -> bool:
        """Whether critical sites or pairs were given, even if there are none."""
        return self._demanding.names_sites

    @cached_property
    def problem(self) -> Problem:
        """The canonical form."""
        problem = self._as_asked
        self.warn_of_unused_risks(problem)
        if self.pinches:
            problem = with_diversity(problem, self.pinches, self.problem_notes)
        return self.weighing.with_objective(problem)

    @cached_property
    def pinches(self) -> Mapping[str, Sequence[Need]]:
        """The trenches for which an audit of diversity fails, each with what it parts."""
        return pinches(self._as_asked, self.trenches) if self.asks_for_diversity else {}

    @cached_property
    def weighing(self) -> Weighing:
        """What sites are worth."""
        return Weighing(self._extended, self.options, self.problem_notes)

    def within(self, budget: str) -> "Request":
        """The same under this budget, with no need to read its costs again."""
        exact = Decimal(budget)  # which is no text that a user may have meant otherwise
        options = self.options | {"budget": exact, "penalty": None, "steps": None, "budgets": None}
        other = replace(self, options=options)
        vars(other).update(_offered=self._offered, _exposed=self._exposed)
        return other

    @property
    def left_out(self) -> set[str]:
        """The sites to supply that the problem lacks, since no source is connected to them."""
        return set(self._demanding.asked.supply).difference(self.problem.demands.supply)

    def surveyed(self) -> Problem:
        """The problem that `info` looks at. No cost is read, and what is unavoidable is excused.

        It is under link failure, but keeps the safe sites.
        """
        offer, (failures, *_) = self._unpriced
        demands = self._demanding.under(failures, offer.network)
        if demands.supply:
            demands = replace(demands, except_unavoidable=True)
        problem = Problem(offer, failures, demands)
        self.warn_of_unused_risks(problem)
        return problem

    @property
    def existing(self) -> Sequence[Match]:
        """Which copy each of the offer's existing links is."""
        return self._offered.built

    @property
    def unlike(self) -> Mapping[Link, Sequence[Copy]]:
        """The problem's links whose copies differ in risk groups or safety, with those copies."""
        return self._exposed.unlike

    @property
    def copies(self) -> Copies:
        """The listed copies of the problem's links."""
        return self._offered.copies

    @cached_property
    def holders(self) -> Holders:
        """The attributes of the links, of the existing ones and of the sites."""
        return Holders.of(self._extended, self.source, self.lists.existing)

    def warn_of_unused_risks(self, problem: Problem) -> None:
        """Note each attribute that seems to list risk groups and is not used, and any overlaps."""
        options, used = self.options, names_of(self.options["risk_by"], "risk_by")
        used += (name for name in (options["cost"], options["score"]) if isinstance(name, str))
        is_read = self._are_own(self.files("risks"), *self.files("existing"))
        if problem.most_paths > 1 and not is_read:
            self.problem_notes.extend(unused_risk_warnings(self.holders, used))
        self.warn_of_overlaps(problem)

    def warn_of_overlaps(self, problem: Problem) -> None:
        """Note the lines that lie on each other, and are in no risk group together."""
        if problem.most_paths > 1 and self.options["risk_within"] is None:
            with no_collection():
                self.problem_notes.extend(
                    overlap_warnings(self.source, self.lists.existing, problem)
                )

    def problem_to_solve(self) -> Problem:
        """The problem. A file that holds nothing is more likely a slip than a question."""
        if self.network_file is not None and not self._offered.offer.network.sites:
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
    def _extended(self) -> Source:
        return with_new_sites(self.source, self.lists.existing.links)

    @cached_property
    def _as_asked(self) -> Problem:
        """Without its objective, and without what an audit of diversity adds."""
        offer, failures = self._offered.offer, self._exposed.failures
        return Problem(offer, failures, self._demanding.under(failures, offer.network))

    @cached_property
    def _demanding(self) -> Demanding:
        return Demanding(self.source, self._extended, self.options, self.lists, self.problem_notes)

    @cached_property
    def _model(self) -> Failures:
        """What fails one by one."""
        if (survive := self.options["survive"]) is not None:
            return failures_of(survive)
        if self.made_for and self._demanding.site_covers_link(self.counts_copies):
            return self.made_for
        return LINK_FAILURE

    @cached_property
    def _exposed(self) -> Exposed:
        """Without whatever cannot bear on the demands."""
        exposed = self._exposing(self._offered)
        if (failures := exposed.failures).is_plain:
            return exposed
        if Problem(self._offered.offer, self._model, self._demanding.asked).most_paths < 2:
            self.problem_notes.append(f"{WARNING}{_ONE_PATH}")
            return Exposed(self._model, {})
        if failures.safe_sites and not failures.sites_fail:
            self.problem_notes.append(_NO_SITE_FAILS)
            failures = replace(failures, safe_sites=())
        return exposed._replace(failures=failures)

    def _exposing(self, offered: Offered) -> Exposed:
        options, notes = self.options, self.problem_notes
        if not any_given(options, *FAILURE_OPTIONS):
            return Exposed(self._model, {})
        risk_by = names_of(options["risk_by"], "risk_by")
        safe_where = conditions_of(options["safe_where"], "safe_where")
        with no_collection():
            found = Found()
            if (metres := options["risk_within"]) is not None:
                found = found_within(metres, offered, self.lists.existing, notes)
            exposing = Exposing(
                offered, self.holders, self.lists, risk_by, safe_where, found, notes
            )
            failures = (exposed := exposing.exposed(self._model)).failures
        if any_given(options, "risks", "risk_by") and not failures.risks:
            notes.append(f"{WARNING}no risk group holds a site, or a link that can be chosen")
        if any_given(options, "safe", "safe_where") and replace(failures, risks=()).is_plain:
            notes.append("no site is safe, and no link that can be chosen")
        return exposed

    @cached_property
    def _unpriced(self) -> tuple[Offer, Exposed]:
        offered = self._offering().offer(lambda _: None)
        return offered.offer, self._exposing(offered)

    @cached_property
    def _offered(self) -> Offered:
        wanted = self._cost_source()
        return self._offering().offer(
            lambda offer: None if wanted is None else self._costs(*wanted, offer)
        )

    def _offering(self) -> Offering:
        source, options, marked = self.source, self.options, LinkList()
        if conditions := conditions_of(options["existing_where"], "existing_where"):
            marked = links_where(source.listed, source.label, conditions)
        may_differ = any_given(options, *FAILURE_OPTIONS)
        second_helps = may_differ or not self._model.copies_fail_together
        conditions = conditions_of(options["safe_where"], "safe_where")
        return Offering(
            source,
            self.lists.existing,
            marked,
            self.lists.forbid,
            parallel_links=self.counts_copies,
            copies_protect=self.counts_copies and second_helps,
            telling=Telling.of(names_of(options["risk_by"], "risk_by"), conditions),
            lists_existing=self._are_own(self.files("existing")),
            notes=self.problem_notes,
        )

    def _are_own(self, files: Sequence[str], *others: str) -> bool:
        """Whether there are such files, and all are the network's own or among the others."""
        own = filter(None, [self.network_file, *self.files("add"), *others])
        return bool(files) and set(map(os.path.realpath, files)) <= set(map(os.path.realpath, own))

    def _cost_source(self) -> tuple[CostSource, str | None] | None:
        options = self.options
        cost, score, distance = options["cost"], options["score"], options["distance"]
        if [cost is not None, score is not None, distance, options["length"]].count(True) > 1:
            raise InputError("give only one of --cost, --score, --distance and --length")
        if options["length"]:
            return "length", None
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
