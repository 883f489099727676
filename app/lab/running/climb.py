"""A search for a larger value, from the instance with the largest that a sweep has found.

Several climbers start there. Each tries a neighbour of its instance, and moves to it unless the
value falls. They climb in rounds, and after each the lowest joins the highest. A climber's leg of a
round depends on only its start, the seed and its first step's number. So it can run on any worker.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import isqrt
from random import Random

from earwitness.certificates.errors import InputError, UndecidedError
from earwitness.jobs.values import is_truth, whole_number
from earwitness.lab.claims.kinds import Claim, with_values
from earwitness.lab.instances.instance import Instance
from earwitness.lab.instances.moves import neighbour
from earwitness.lab.instances.scope import Scope
from earwitness.lab.instances.streams import MOST_INSTANCES
from earwitness.lab.running.tally import Score, score_of

LEG_STEPS = 50  # enough to make a task worth sending, and few enough to lose in an interruption
STEPS_FOR_ONE = 100  # a climb that is n * n times as long has n climbers
FEWEST_CLIMBERS = 2


@dataclass(frozen=True)
class Climber:
    """Where it stands."""

    instance: Instance
    value: Fraction


@dataclass(frozen=True)
class Climb:
    """How many steps to take for each claim that has a value, among all its climbers."""

    steps: int
    seed: int

    def first_climbers(self, name: str, score: Score) -> list[Climber]:
        """Raises `UndecidedError` if the sweep has found no value."""
        if score.worst_instance is None or score.value is None:
            raise UndecidedError(f"{name} has no ratio to climb from, since each optimum was 0")
        count = max(FEWEST_CLIMBERS, isqrt(self.steps // STEPS_FOR_ONE))
        return [Climber(score.worst_instance, score.value)] * count

    def legs(self, done: int) -> Iterator[range]:
        """The numbers of the steps that are left, leg by leg."""
        for first in range(done, self.steps, LEG_STEPS):
            yield range(first, min(first + LEG_STEPS, self.steps))

    def walk(
        self, claim: Claim, scope: Scope, climber: Climber, leg: range
    ) -> tuple[Climber, Score]:
        """Where the leg ends, and how the claim has fared on the way."""
        random, total = Random(f"{self.seed} climb {leg.start}"), Score(steps=len(leg))
        for _ in leg:
            instance = neighbour(climber.instance, scope, random)
            score = score_of(claim, instance)
            total += score
            if score.value is not None and score.value >= climber.value:
                climber = Climber(instance, score.value)
        return climber, total


def climb_of(claims: Sequence[Claim], steps: int | None, seed: int) -> Climb | None:
    """The climb that is asked for, if any. Raises `InputError` if there can be none."""
    if steps is None:
        return None
    if is_truth(steps):
        raise InputError(f"a climb takes a number of steps, not {steps}")
    if not with_values(claims):
        raise InputError("a climb needs a solver or a function to maximise; a lemma has no value")
    return Climb(whole_number(steps, "the steps of a climb", 1, MOST_INSTANCES), seed)


def regrouped(climbers: Sequence[Climber]) -> list[Climber]:
    """Highest first. The lowest joins the highest, unless they are level."""
    ranked = sorted(climbers, key=lambda climber: climber.value, reverse=True)
    return ranked if ranked[-1].value == ranked[0].value else [ranked[0], *ranked[:-1]]
