"""A sweep, as a sequence of states from any of which it can go on.

Results are added in the order of the stream, whichever worker finishes first. So a state is one
position and one report, and the end is the same on any workers and after any interruptions.
A climb follows the stream, and its results are added in the order of its steps.
"""

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial, reduce
from hashlib import sha256
from itertools import islice

from earwitness.certificates.errors import InputError, UndecidedError
from earwitness.jobs.workers import Task, Workers
from earwitness.lab.claims.kinds import Claim, functions_of, with_values
from earwitness.lab.claims.shrink import shrink
from earwitness.lab.instances.instance import Instance
from earwitness.lab.instances.scope import Scope, Survey, widest
from earwitness.lab.instances.streams import Stream
from earwitness.lab.running.climb import Climb, Climber, regrouped
from earwitness.lab.running.imports import Digests, changed, imported
from earwitness.lab.running.tally import Report, Score, tally

_OTHER_INPUT = "the state was saved for other input; give the same, or another state"


@dataclass(frozen=True)
class Findings:
    """What one task has found."""

    report: Report
    modules: Digests
    scope: Scope | None = None


@dataclass(frozen=True)
class State:
    """The report on the first `position` items of a stream, whose digest is `digest`."""

    position: int = 0
    digest: str = ""
    report: Report = field(default_factory=Report)
    modules: Digests = field(default_factory=dict)  # that the user's functions have imported
    scope: Scope | None = None  # of those items' instances, if there is to be a climb
    climbers: dict[str, list[Climber]] = field(default_factory=dict)  # by claim


@dataclass(frozen=True)
class Sweep:
    """What to test, and where."""

    claims: Sequence[Claim]
    climb: Climb | None
    workers: Workers

    def states(self, stream: Stream, items: Iterable[object], start: State) -> Iterator[State]:
        """Every state after `start`. Raises `InputError` if that is of other items or code."""
        remaining, state = iter(items), start
        if reduce(_chained, islice(remaining, start.position), "") != start.digest:
            raise InputError(_OTHER_INPUT)
        if start.climbers and next(remaining, None) is not None:
            raise InputError(_OTHER_INPUT)
        find_changed = partial(changed, functions_of(self.claims), start.modules)
        if start.modules and (module := self.workers.start(find_changed)()):
            fault = f"the module {module} has changed since the state was saved"
            raise InputError(f"{fault}; restore it, or give another --state")
        for state in self._batches(stream, remaining, start):
            yield state
        yield from self._rounds(state)

    def report_on(self, graphs: Iterable[Iterable[Instance]]) -> Report:
        """The whole sweep at once, on instances that belong to no stream."""
        state = self._added(State(), _test(self.claims, self.climb, graphs))
        for later in self._rounds(state):
            state = later
        return state.report

    def _batches(self, stream: Stream, items: Iterator[object], state: State) -> Iterator[State]:
        """The state after each batch of items."""
        batches = iter(lambda: list(islice(items, stream.batch)), [])
        started: deque[tuple[list[object], Task]] = deque()
        while True:
            for batch in islice(batches, max(0, self.workers.ahead() - len(started))):
                task = partial(_test_batch, self.claims, self.climb, stream, batch)
                started.append((batch, self.workers.start(task)))
            if not started:
                return
            batch, result = started.popleft()
            position, digest = state.position + len(batch), reduce(_chained, batch, state.digest)
            state = replace(self._added(state, result()), position=position, digest=digest)
            yield state

    def _rounds(self, state: State) -> Iterator[State]:
        """The state after each round of the climb, in which every climber walks one leg."""
        climb, scope = self.climb, state.scope
        if climb is None or scope is None:
            return
        scores = state.report.claims
        claims = [claim for claim in with_values(self.claims) if _can_climb(scores[claim.name])]
        while True:
            started = []
            for claim in claims:
                score = state.report.claims[claim.name]
                climbers = state.climbers.get(claim.name) or climb.first_climbers(claim.name, score)
                for climber, leg in zip(climbers, climb.legs(score.steps), strict=False):
                    task = partial(_walk, climb, claim, scope, climber, leg)
                    started.append((claim.name, self.workers.start(task)))
            if not started:
                return
            arrived = defaultdict(list)
            for name, result in started:
                climber, findings = result()
                arrived[name].append(climber)
                state = self._added(state, findings)
            state = replace(state, climbers={name: regrouped(arrived[name]) for name in arrived})
            yield state

    def _added(self, state: State, later: Findings) -> State:
        """The state with these findings too, and with each claim's first counterexample shrunk."""
        for module, text in later.modules.items():
            if state.modules.get(module, text) != text:
                raise UndecidedError(f"the module {module} has changed during the sweep")
        report = state.report + later.report
        for claim in self.claims:
            score = later.report.claims.get(claim.name, Score())
            if score.counterexample and score.violations == report.claims[claim.name].violations:
                small = self.workers.start(partial(shrink, claim, score.counterexample))()
                report = report.with_counterexample(claim.name, small)
        modules, scope = state.modules | later.modules, widest(state.scope, later.scope)
        return replace(state, report=report, modules=modules, scope=scope)


def _can_climb(score: Score) -> bool:
    """Not a claim that applied nowhere or only failed, of which the verdict tells already."""
    return score.value is not None or score.tested > score.violations


def _test_batch(
    claims: Sequence[Claim], climb: Climb | None, stream: Stream, batch: list[object]
) -> Findings:
    return _test(claims, climb, (graph for item in batch for graph in stream.expand(item)))


def _test(
    claims: Sequence[Claim], climb: Climb | None, graphs: Iterable[Iterable[Instance]]
) -> Findings:
    survey = Survey()
    report = tally(claims, graphs if climb is None else map(survey.watch, graphs))
    return Findings(report, imported(functions_of(claims)), survey.scope)


def _walk(
    climb: Climb, claim: Claim, scope: Scope, climber: Climber, leg: range
) -> tuple[Climber, Findings]:
    arrived, score = climb.walk(claim, scope, climber, leg)
    return arrived, Findings(Report(claims={claim.name: score}), imported(functions_of([claim])))


def _chained(digest: str, item: object) -> str:
    return sha256(f"{digest} {item!r}".encode()).hexdigest()
