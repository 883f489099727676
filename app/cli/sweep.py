"""`earwitness sweep`."""

import math
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stdout
from typing import Annotated

from typer import Option

from earwitness.certificates.errors import InputError
from earwitness.cli import terminal
from earwitness.cli.arguments import Json, check_outputs, text
from earwitness.jobs.outcome import EXIT_CODES
from earwitness.jobs.values import TIME_LIMIT, whole_number

LOG_SECONDS = 30  # between lines of progress, where standard error is no terminal


def sweep(
    kind: Annotated[
        str | None,
        text("--all", metavar="KIND", help="All graphs, connected (the default) or 2-connected."),
    ] = None,
    random: Annotated[int | None, text(metavar="N", help="So many random instances.")] = None,
    graph6: Annotated[
        str | None, text(metavar="FILE", help="Graphs in graph6 or sparse6; - is standard input.")
    ] = None,
    replay: Annotated[
        str | None, text(metavar="FILE", help="Saved instances, such as a counterexample's.")
    ] = None,
    sites: Annotated[
        str | None, text(metavar="N|A-B", help="By default 3-6 for --all, and 6-14 for --random.")
    ] = None,
    family: Annotated[
        str | None, text(metavar="LIST", help="Out of sparse,cubic,planar,ears,hubs,blocks.")
    ] = None,
    survive: Annotated[
        str | None, text(metavar="link|site", help="What may fail. By default each in turn.")
    ] = None,
    requirement: Annotated[
        str | None,
        text(metavar="LIST", help="Out of default,critical,pairs (the default),every-critical."),
    ] = None,
    extras: Annotated[
        str | None, text(metavar="LIST", help="Also draw these: costs,existing,optional-sites.")
    ] = None,
    seed: Annotated[int, Option(metavar="N", help="The same seed gives the same instances.")] = 0,
    lemma: Annotated[
        list[str] | None, text(metavar="FILE.py:NAME", help="A lemma to test; may be repeated.")
    ] = None,
    solver: Annotated[
        list[str] | None,
        text(metavar="NAME|FILE.py:NAME", help="A solver to test; may be repeated."),
    ] = None,
    max_ratio: Annotated[
        str | None, text(metavar="R", help="A design may cost at most R times the optimum.")
    ] = None,
    engines: Annotated[
        str | None, text(metavar="LIST", help="Also ask z3,ortools about each certificate.")
    ] = None,
    formal: Annotated[
        bool, Option("--formal", help="Also run the checker that is proved in Coq on each.")
    ] = False,
    time_limit: Annotated[
        float, Option(metavar="S", help="Seconds for a built-in solver on one instance.")
    ] = TIME_LIMIT,
    workers: Annotated[
        int | None, text(metavar="N", help="Local processes. By default one for each core.")
    ] = None,
    scheduler: Annotated[
        str | None, text(metavar="ADDRESS", help="Run on the workers of this Dask scheduler.")
    ] = None,
    state: Annotated[
        str | None, text(metavar="FILE", help="Keep progress here, and resume from it.")
    ] = None,
    output: Annotated[
        str, Option("-o", "--output", metavar="FOLDER", help="Save counterexamples here.")
    ] = "counterexamples",
    json: Json = False,
) -> int:
    """Test lemmas and solvers on many graphs; by default, every built-in solver.

    Exit codes: 0 no violation, 1 a violation, 2 bad usage or input, 4 interrupted or undecided.
    """
    from earwitness.lab import plan, words
    from earwitness.lab.job import run_sweep
    from earwitness.lab.workers import cluster, cores, local

    if workers is not None and scheduler is not None:
        raise InputError("give either --workers or --scheduler")
    count = cores() if workers is None else whole_number(workers, "--workers", 1, 1024)
    if state == "-":
        raise InputError("--state needs a file")
    check_outputs([state], [graph6, replay])
    instances = plan.instances_of(
        kind=kind,
        random=random,
        graph6=graph6,
        replay=replay,
        sites=sites,
        family=family,
        survive=survive,
        requirement=requirement,
        extras=extras,
        seed=seed,
    )
    # What a user's function prints must not end up in the result.
    with redirect_stdout(sys.stderr), _progress() as show:
        claims = plan.claims_of(
            lemma or (),
            solver or (),
            max_ratio=max_ratio,
            engines=engines,
            formal=formal,
            survive=survive,
            time_limit=time_limit,
            seed=seed,
        )
        ending = run_sweep(
            claims,
            instances,
            local(count) if scheduler is None else cluster(scheduler, terminal.note),
            state_file=state,
            folder=output,
            show=show,
            note=terminal.note,
        )
    if json:
        terminal.say_json(words.as_json(ending))
    else:
        terminal.say(*words.lines(ending))
    return EXIT_CODES[ending.verdict]


@contextmanager
def _progress() -> Iterator[Callable[[str], None]]:
    """A live line on a terminal; in a log, a line now and then."""
    shown = -math.inf

    def log(line: str) -> None:
        nonlocal shown
        if time.monotonic() >= shown + LOG_SECONDS:
            shown = time.monotonic()
            terminal.warn(line)

    with terminal.status() as live:
        yield live if sys.stderr and sys.stderr.isatty() else log
