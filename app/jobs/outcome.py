"""What a job found."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from earwitness.certificates.certificate import Copies, Design
from earwitness.certificates.problem import Offer, Problem, Unit
from earwitness.checkers.rules.wide.failures import Hazards
from earwitness.checkers.rules.wide.survival import Survival
from earwitness.checkers.trusted.verdict import Verdict
from earwitness.formats import design_bytes
from earwitness.formats.shaping.copies import Match
from earwitness.formats.source import Source
from earwitness.jobs.designs import Designs
from earwitness.jobs.findings import Findings, PointOfFailure, WeakPoint
from earwitness.jobs.gate import Gate
from earwitness.jobs.outages import Loss, outage_points
from earwitness.jobs.request import Request
from earwitness.jobs.weakness import unavoidable
from earwitness.jobs.weighing import Weights
from earwitness.memory import no_collection

EXIT_CODES = {"verified": 0, "rejected": 1, "infeasible": 3, "undecided": 4}


@dataclass(frozen=True, eq=False)
class Outcome:
    """The checker's verdict, with the request that it answers."""

    request: Request
    verdict: Verdict
    finished: bool | None = None  # after a search: whether it ran to its end
    findings: Findings | None = None  # of an audit
    gate: Gate | None = None  # on an audited design that holds, if `max_ratio` was given
    notes: Sequence[str] = ()  # the job's own, and its solver's
    values_unchecked: bool = False  # whether only a certificate gives the weights or penalties

    @property
    def answer(self) -> str:
        """The verdict in a word; where there is a gate, the gate's."""
        return (self.gate or self.verdict).verdict

    @property
    def problem(self) -> Problem | None:
        """What was required, if more than a failed certificate says so."""
        return self.request.problem if self.findings else self.verdict.problem

    @property
    def offer(self) -> Offer:
        """That problem's links and costs; without one, the network as it was read."""
        return Offer(self.request.source.network) if self.problem is None else self.problem.offer

    @property
    def unit(self) -> Unit:
        """That of what the problem minimises."""
        return Unit() if self.problem is None else self.problem.unit

    @cached_property
    def weights(self) -> Weights | None:
        """What the sites weigh, if they are weighed."""
        return None if self.problem is None else self.request.weighing.weights(self.problem)

    @cached_property
    def exposed(self) -> list[int]:
        """The sites to supply that are not given up, and lose it in some excused failure."""
        if (survival := self._survival) is None or not self.is_excused:
            return []
        return [site for site in survival.supply if site not in survival.protected_supply]

    @cached_property
    def source(self) -> Source:
        """The network that the verdict is about: with existing links, without forbidden ones."""
        source, network = self.request.source, self.offer.network
        return source if network is source.network else replace(source, network=network)

    @cached_property
    def designs(self) -> Designs | None:
        """What tells that problem's copies apart."""
        return None if self.problem is None else Designs(self.request, self.problem)

    @property
    def existing(self) -> Sequence[Match]:
        """Which copy each existing link is."""
        return [] if self.designs is None else self.designs.existing

    @property
    def existing_cables(self) -> list[Match]:
        """The same in the order of the cables, which their risks decide where copies differ."""
        unlike = self.request.unlike if self.request.has_requirement else {}
        built = [match for match in self.existing if match.link not in unlike]
        built += (copy.match for copies in unlike.values() for copy in copies if copy.exists)
        return sorted(built, key=lambda match: match.link)

    def bought(self, design: Design, copies: Copies) -> Sequence[Match]:
        """Which copy each new link of a design is, where that matters."""
        return [] if self.designs is None else self.designs.bought(design, copies)

    def links_bytes(self, path: str, format: str | None, design: Design, copies: Copies) -> bytes:
        """The file that lists a design of that problem."""
        return design_bytes(
            path,
            self.request.source,
            design,
            format=format,
            existing=self.existing,
            costs=self.offer.listed_costs,
            bought=self.bought(design, copies),
        )

    @cached_property
    def feasible(self) -> "Outcome":
        """Itself; or of a failed audit the repair, whose verdict tells what no design can avoid."""
        repaired = None if self.findings is None else self.findings.repaired
        return self if repaired is None else Outcome(self.request, repaired)

    @property
    def is_excused(self) -> bool:
        """Whether a problem that is not plain had a demand lowered, or a failure excused."""
        return self._survival is not None and self.verdict.remarks.lowered != 0

    @cached_property
    def apart(self) -> list[list[str]]:
        """The sites that the requirement names, piece by piece, if it was lowered for that."""
        problem, structure = self.verdict.problem, self.verdict.remarks.structure
        if self._survival is not None and self.is_excused:
            structure = self._survival.structure
        if problem is None or structure is None or problem.demands.all_pairs:
            return []
        demands, number, piece = problem.demands, problem.network.number, structure.piece
        connects = demands.connect and not demands.sources
        together = set(demands.named() if connects else demands.critical)
        if len({piece[number[site]] for site in together}) < 2:
            together = set()
        for u, v, _ in demands.pairs:
            together.update((u, v) if piece[number[u]] != piece[number[v]] else ())
        parts = defaultdict(list)
        for site in sorted(together):
            parts[piece[number[site]]].append(site)
        return list(parts.values())

    @cached_property
    def sourceless(self) -> list[str]:
        """The sites to supply or to connect that even the network connects to no source."""
        problem, survival = self.verdict.problem, self._survival
        if problem is None or survival is None or not problem.sources:
            return []
        sites = {*survival.hazards.problem.demands.supply, *problem.demands.connect}
        if self.request.has_requirement:
            sites |= self.request.left_out
        return sorted(site for site in sites if not survival.fed[problem.network.number[site]])

    @cached_property
    def unavoidable(self) -> Sequence[WeakPoint | PointOfFailure]:
        """The failures for which the requirement was lowered, or that were excused, worst first."""
        problem, structure = self.verdict.problem, self.verdict.remarks.structure
        if problem is not None and self._survival is not None and self.is_excused:
            with no_collection():
                losses = list(map(Loss.of, self._survival.outages.values()))
                return outage_points(self._survival.hazards.problem, losses, self.weights)
        if problem is None or structure is None:
            return []
        if self.weights is None:
            return unavoidable(problem, structure)
        losses = list(map(Loss.of, Survival(Hazards(problem)).outages.values()))
        return outage_points(problem, losses, self.weights)

    @property
    def _survival(self) -> Survival | None:
        survival: Survival | None = self.verdict.remarks.survival
        return survival

    def amount(self, cost: int | None) -> int | float | None:
        """A cost of the checker's, in the unit of the costs' source."""
        return None if cost is None else self.offer.unit.amount(cost)

    def value(self, objective: int | None) -> int | float | None:
        """Likewise for a value of the objective, or a bound."""
        return None if objective is None else self.unit.amount(objective)
