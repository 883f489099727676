"""What a sweep has found so far, in a size that does not grow with the sweep."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Literal, Self

from earwitness.lab.claims.kinds import Broken, Claim, Measured, Skipped
from earwitness.lab.claims.shrink import Counterexample, counterexample_of
from earwitness.lab.instances.instance import Instance


@dataclass(frozen=True)
class Score:
    """How one claim has fared. Of instances that tie, the first is kept."""

    tested: int = 0  # instances that it applied to
    violations: int = 0
    optimal: int = 0  # instances on which a solver's design was optimal
    worst_ratio: Fraction | None = None  # of a solver's cost to the optimum, where that is not 0
    worst_instance: Instance | None = None  # that has the worst ratio, or the largest value
    counterexample: Counterexample | None = None
    crashes: int = 0  # those of the violations in which the function raised an exception
    skipped: int = 0  # instances with extras, for a built-in solver that refuses them
    largest_value: Fraction | None = None  # of a function to maximise
    steps: int = 0  # of its climb, whose instances count in the other fields too

    @property
    def value(self) -> Fraction | None:
        """What a climb raises: a function's largest value, or a solver's worst ratio."""
        return self.worst_ratio if self.largest_value is None else self.largest_value

    def __add__(self, later: "Score") -> "Score":
        is_worse = later.value is not None and (self.value is None or later.value > self.value)
        worst = later if is_worse else self
        return Score(
            self.tested + later.tested,
            self.violations + later.violations,
            self.optimal + later.optimal,
            worst.worst_ratio,
            worst.worst_instance,
            self.counterexample or later.counterexample,
            self.crashes + later.crashes,
            self.skipped + later.skipped,
            worst.largest_value,
            self.steps + later.steps,
        )


@dataclass(frozen=True)
class Report:
    """The score of each claim, by name. It prints as a table, and is true only if "verified"."""

    graphs: int = 0
    instances: int = 0
    claims: dict[str, Score] = field(default_factory=dict)

    @property
    def verdict(self) -> Literal["verified", "rejected", "undecided"]:
        """A claim that applied to no instance has not passed, and leaves the sweep undecided."""
        if any(score.violations for score in self.claims.values()):
            return "rejected"
        tested = [score.tested for score in self.claims.values()]
        return "verified" if tested and all(tested) else "undecided"

    def __bool__(self) -> bool:
        return self.verdict == "verified"

    def __str__(self) -> str:
        from earwitness.lab.words import Ending, lines  # which import this module

        return "\n".join(lines(Ending(self, skipped_in(self))))

    def __repr__(self) -> str:
        violations = sum(score.violations for score in self.claims.values())
        return f"<Report {self.verdict}: instances={self.instances}, violations={violations}>"

    def __add__(self, later: "Report") -> "Report":
        added = {name: self.claims.get(name, Score()) + new for name, new in later.claims.items()}
        return Report(
            self.graphs + later.graphs, self.instances + later.instances, self.claims | added
        )

    def with_counterexample(self, name: str, counterexample: Counterexample) -> Self:
        """The report with a smaller counterexample for one claim."""
        score = replace(self.claims[name], counterexample=counterexample)
        return replace(self, claims=self.claims | {name: score})


def skipped_in(report: Report) -> dict[str, int]:
    """How many instances each solver skipped, if any."""
    return {name: score.skipped for name, score in report.claims.items() if score.skipped}


def maxima(report: Report) -> dict[str, tuple[Fraction, Instance]]:
    """The largest value and its instance, for each claim that was maximised or climbed."""
    return {
        name: (score.value, score.worst_instance)
        for name, score in report.claims.items()
        if score.largest_value is not None or score.steps
        if score.value is not None and score.worst_instance is not None
    }


def tally(claims: Sequence[Claim], graphs: Iterable[Iterable[Instance]]) -> Report:
    """Test every claim on the instances of every graph. Counterexamples are left as found."""
    scores = {claim.name: Score() for claim in claims}
    graph_count = instance_count = 0
    for instances in graphs:
        graph_count += 1
        for instance in instances:
            instance_count += 1
            for claim in claims:
                scores[claim.name] += score_of(claim, instance)
    return Report(graph_count, instance_count, scores)


def score_of(claim: Claim, instance: Instance) -> Score:
    """Test the claim on one instance."""
    finding = claim.test(instance)
    if finding is None:
        return Score()
    if isinstance(finding, Skipped):
        return Score(skipped=1)
    if isinstance(finding, Measured):
        return Score(tested=1, worst_instance=instance, largest_value=finding.value)
    ratio = finding.ratio
    score = Score(1, 0, int(ratio == 1), ratio, None if ratio is None else instance)
    if isinstance(finding, Broken):
        found, crashes = counterexample_of(instance, finding), int(finding.traceback is not None)
        return replace(score, violations=1, counterexample=found, crashes=crashes)
    return score
