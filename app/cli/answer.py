"""The steps that several commands share: showing a search, and ending with a verdict."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import NoReturn

import typer

from earwitness import summary
from earwitness.cli import terminal
from earwitness.operations import Search
from earwitness.outcome import EXIT_CODES, Outcome


@contextmanager
def watched(search: Search) -> Iterator[Search]:
    """The search with its progress on the terminal, and with Ctrl-C to end it early."""
    with terminal.interruptible() as interrupt, terminal.status() as show:

        def progress(kept: int, bound: int) -> None:
            show(f"Design {kept:,}, bound {bound:,}. Ctrl-C keeps the best so far.")

        yield replace(search, interrupt=interrupt, progress=progress)


def conclude(outcome: Outcome, *, json: bool) -> NoReturn:
    """Print the verdict and exit with its code."""
    if outcome.verdict.problem is not None:
        parallel = outcome.verdict.problem.requirement.parallel_links
        terminal.note(*summary.network_notes(outcome.source, parallel, outcome.verdict.components))
    if json:
        terminal.say_json(summary.as_json(outcome))
    else:
        terminal.say(*summary.lines(outcome))
    raise typer.Exit(EXIT_CODES[outcome.verdict.verdict])
