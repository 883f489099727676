"""Running a sweep to its end or its interruption, and saving what it finds on the way."""

import time
from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import replace

from earwitness.certificates.errors import UndecidedError
from earwitness.jobs.workers import Workers
from earwitness.lab.claims import saving
from earwitness.lab.claims.kinds import functions_of
from earwitness.lab.running import checkpoint
from earwitness.lab.running.plan import Claims, Instances
from earwitness.lab.running.run import Sweep
from earwitness.lab.running.tally import Report, maxima, skipped_in
from earwitness.lab.words import Ending, progress

SAVE_SECONDS = 1.0


def run_sweep(
    claims: Claims,
    instances: Instances,
    workers: AbstractContextManager[Workers],
    *,
    state_file: str | None,
    folder: str,
    show: Callable[[str], None],
    note: Callable[[str], None],
) -> Ending:
    """Go on from the state file, if there is one. Ctrl-C and lost workers end the sweep early."""
    record = checkpoint.fresh(instances.settings | claims.settings)
    if state_file is not None:
        record = checkpoint.load(state_file, record, functions_of(claims.claims), note)
    state = record.state
    if state.position:
        note(f"resuming after {state.report.instances:,} instances")
    saved: dict[str, saving.Saved] = {}
    on_disk, due = state, 0.0

    def save_counterexamples() -> None:
        for claim in claims.claims if state.position else ():
            found = state.report.claims[claim.name].counterexample
            if found is not None and claim.name not in saved:
                saved[claim.name] = saving.save_counterexample(folder, claim, found)
                what = "the instance that crashed" if found.traceback else "a counterexample to"
                note(f"{what} {claim.name} is in {saved[claim.name].folder}")

    stopped = None
    try:
        with workers as running:
            sweep = Sweep(claims.claims, claims.climb, running)
            for state in sweep.states(instances.stream, instances.items, record.state):
                show(progress(state.report, instances.total, claims.climb))
                if state_file is not None and time.monotonic() >= due:
                    checkpoint.save(state_file, replace(record, state=state))
                    on_disk, due = state, time.monotonic() + SAVE_SECONDS
                save_counterexamples()
    except KeyboardInterrupt:
        stopped = "interrupted"
    except UndecidedError as error:
        stopped = str(error)
    finally:
        if state_file is not None and state is not on_disk:
            checkpoint.save(state_file, replace(record, state=state))
    save_counterexamples()
    if stopped:
        note("the same command resumes it" if state_file else "with --state a sweep can resume")
    largest = maxima(state.report)
    saved_maxima = {
        claim.name: saving.save_maximum(folder, claim, *largest[claim.name])
        for claim in claims.claims
        if claim.name in largest
    }
    report = _without_unasked(state.report, claims)
    return Ending(report, skipped_in(state.report), saved, saved_maxima, stopped)


def _without_unasked(report: Report, claims: Claims) -> Report:
    """Where no claim was named, the solvers that handled no instance are left out."""
    if not claims.by_default:
        return report
    return replace(report, claims={n: score for n, score in report.claims.items() if score.tested})
