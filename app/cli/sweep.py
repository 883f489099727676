"""`earwitness sweep`."""

import sys
from contextlib import redirect_stdout
from typing import Annotated

from earwitness.certificates.errors import InputError
from earwitness.cli import terminal
from earwitness.cli.arguments import Json, Text, Texts, check_outputs
from earwitness.cli.options import CLAIMS, INSTANCES, OUTPUT, RUNNING
from earwitness.jobs.options import OPTIONS
from earwitness.jobs.outcome import EXIT_CODES
from earwitness.jobs.values import TIME_LIMIT

LOG_SECONDS = 30  # between lines of progress, where standard error is no terminal


def sweep(
    kind: Annotated[
        Text,
        INSTANCES.value(
            "KIND", "Take all of a kind: graphs, connected (the default) or 2-connected.", "--all"
        ),
    ] = None,
    random: Annotated[int | None, INSTANCES.value("N", "Draw N random instances.")] = None,
    graph6: Annotated[
        Text, INSTANCES.value("FILE", "Read graphs in graph6 or sparse6; - is standard input.")
    ] = None,
    replay: Annotated[
        Text, INSTANCES.value("FILE", "Read saved instances, such as a counterexample's.")
    ] = None,
    sites: Annotated[
        Text,
        INSTANCES.value(
            "N|A-B", "Take so many sites. The default is 3-6 for --all, and 6-14 for --random."
        ),
    ] = None,
    family: Annotated[
        Text, INSTANCES.value("LIST", "Draw from these of sparse,cubic,planar,ears,hubs,blocks.")
    ] = None,
    survive: Annotated[
        Text, INSTANCES.value("link|site", "Let only this fail. By default each does in turn.")
    ] = None,
    requirement: Annotated[
        Text,
        INSTANCES.value(
            "LIST",
            "Ask for these of default,critical,pairs,every-critical. The default is the first "
            "three.",
        ),
    ] = None,
    extras: Annotated[
        Text,
        INSTANCES.value(
            "LIST",
            "Also draw these of costs, existing, optional-sites, sources, supply, risks, safe, "
            "except-unavoidable and paths.",
        ),
    ] = None,
    seed: Annotated[
        int, INSTANCES.value("N", "Draw from this seed; the same one gives the same instances.")
    ] = 0,
    lemma: Annotated[
        Texts, CLAIMS.value("FILE.py:NAME", "Test this function as a lemma. It may be repeated.")
    ] = None,
    solver: Annotated[
        Texts,
        CLAIMS.value("NAME|FILE.py:NAME", "Test this solver or function. It may be repeated."),
    ] = None,
    maximise: Annotated[
        Texts,
        CLAIMS.value("FILE.py:NAME", "Report this function's largest value. It may be repeated."),
    ] = None,
    climb: Annotated[
        int | None,
        CLAIMS.value("STEPS", "Then search so many steps for a larger value, or a worse ratio."),
    ] = None,
    max_ratio: Annotated[
        Text, CLAIMS.value("R", "Let a design cost at most R times the optimum.")
    ] = None,
    engines: Annotated[
        Text, CLAIMS.value("LIST", "Also ask these of z3,ortools about each certificate.")
    ] = None,
    formal: Annotated[
        bool, CLAIMS.switch("Also run the checker that is proved in Coq on each.", "--formal")
    ] = False,
    time_limit: Annotated[
        float,
        RUNNING.value(
            "S", f"Give a built-in solver S seconds an instance. The default is {TIME_LIMIT:g}."
        ),
    ] = TIME_LIMIT,
    workers: Annotated[int | None, RUNNING.value("N", OPTIONS["workers"].help)] = None,
    scheduler: Annotated[Text, RUNNING.value("ADDRESS", OPTIONS["scheduler"].help)] = None,
    state: Annotated[
        Text, RUNNING.value("FILE", "Keep the progress in this file, and resume from it.")
    ] = None,
    output: Annotated[
        str,
        OUTPUT.value(
            "FOLDER",
            "Save the instances found here. The default is counterexamples.",
            "-o",
            "--output",
        ),
    ] = "counterexamples",
    json: Json = False,
) -> int:
    """Test lemmas and solvers on many graphs, or search for a worst case.

    By default it tests every built-in solver. The exit code is 1 if a claim has a violation.

    \b
    Example:
      earwitness sweep --all 2-connected --sites 3-4 --solver dfs --max-ratio 3/2
    """
    from earwitness.jobs.workers import workers_for
    from earwitness.lab import words
    from earwitness.lab.running import plan
    from earwitness.lab.running.job import run_sweep

    running = workers_for(workers, scheduler, terminal.note)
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
    with redirect_stdout(sys.stderr), terminal.progress(first=0, every=LOG_SECONDS) as show:
        claims = plan.claims_of(
            lemma or (),
            solver or (),
            maximise or (),
            steps=climb,
            max_ratio=max_ratio,
            engines=engines,
            formal=formal,
            survive=survive,
            time_limit=time_limit,
            seed=seed,
            note=terminal.note,
        )
        ending = run_sweep(
            claims,
            instances,
            running,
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
