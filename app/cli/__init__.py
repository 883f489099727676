"""The `earwitness` command."""

import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Annotated

import typer

from earwitness.certificates.errors import InputError, UndecidedError
from earwitness.cli import terminal
from earwitness.cli.arguments import grouped
from earwitness.version import __version__

# Each is a function in the module of the same name, which is imported only if it is needed.
COMMANDS = ("solve", "check", "audit", "report", "info", "prove", "sweep")


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command and return its exit code. No failure ends in a traceback."""
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    try:
        _application(arguments)(arguments, prog_name="earwitness")
    except SystemExit as stop:
        if stop.code == 130:  # typer's code for Ctrl-C
            return _undecided("interrupted before there was a result", arguments)
        return int(stop.code or 0)
    except InputError as error:
        terminal.warn(f"error: {error}")
        return 2
    except UndecidedError as error:
        return _undecided(str(error), arguments)
    except Exception as error:
        return _undecided(f"internal error: {error!r}", arguments)
    return 0


def _application(arguments: Sequence[str]) -> typer.Typer:
    application = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    application.callback()(_earwitness)
    for name in [name for name in COMMANDS if name in arguments[:1]] or COMMANDS:
        application.command()(grouped(getattr(import_module(f"{__name__}.{name}"), name)))
    return application


def _show_version(wanted: bool) -> None:
    if wanted:
        terminal.say(f"earwitness {__version__}")
        raise typer.Exit


def _earwitness(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Survivable network design that proves its answers.

    Exit codes: 0 verified, 1 rejected, 2 bad usage or input, 3 infeasible, 4 undecided.
    """


def _undecided(reason: str, arguments: Sequence[str]) -> int:
    terminal.warn(f"undecided: {reason}")
    if "--json" in arguments:
        unknown: dict[str, object] = dict.fromkeys(["sites", "links", "kept", "lower_bound"])
        document = {"verdict": "undecided", **unknown, "optimal": False, "engines": []}
        try:
            terminal.say_json({**document, "reason": reason})
        except InputError as error:
            terminal.warn(f"error: {error}")
    return 4
