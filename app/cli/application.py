"""From the arguments to a command, and from every way in which it can end to an exit code."""

from collections.abc import Callable, Sequence
from functools import wraps
from importlib import import_module
from typing import Annotated, Any

import typer

from earwitness.certificates.errors import InputError, UndecidedError
from earwitness.cli import terminal
from earwitness.cli.options import GroupedHelp, with_flags
from earwitness.version import __version__

# Each is a function in the module of the same name, which is imported only if it is needed.
COMMANDS = ("solve", "tradeoff", "check", "audit", "report", "info", "prove", "sweep")

_BAD_USAGE, _UNDECIDED = 2, 4  # exit codes
_CTRL_C = 130  # as typer exits
_INTERRUPTED = "interrupted before there was a result"


def run(arguments: Sequence[str]) -> int:
    """The exit code. Only a command that returns one can give 0, 1 or 3 as a verdict."""
    codes: list[int] = []

    def guarded(command: Callable[..., int]) -> Callable[..., None]:
        @wraps(command)
        def call(**values: Any) -> None:
            try:
                codes.append(command(**values))
            except (EOFError, OSError, SystemExit) as error:  # which typer would make a verdict
                raise UndecidedError(f"internal error: {error!r}") from error

        return call

    try:
        _application(arguments, guarded)(arguments, prog_name="earwitness")
    except SystemExit as stop:
        if codes:
            return codes[0]
        if stop.code in (0, _BAD_USAGE):  # no command ran, so 0 is for help or the version
            return int(stop.code or 0)
        reason = _INTERRUPTED if stop.code == _CTRL_C else "it stopped before there was a result"
    except InputError as error:
        terminal.warn(f"error: {error}")
        return _BAD_USAGE
    except UndecidedError as error:
        reason = str(error)
    except KeyboardInterrupt:
        reason = _INTERRUPTED
    except MemoryError:
        reason = "there is not enough memory"
    except BaseException as error:
        reason = f"internal error: {error!r}"
    return _undecided(reason, arguments)


def _application(
    arguments: Sequence[str], guarded: Callable[[Callable[..., int]], Callable[..., None]]
) -> typer.Typer:
    application = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    application.callback()(_earwitness)
    names_a_command = bool(arguments) and arguments[0] in COMMANDS
    for name in arguments[:1] if names_a_command else COMMANDS:
        command = getattr(import_module(f"{__package__}.{name}"), name)
        application.command(cls=GroupedHelp)(guarded(with_flags(command)))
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

    The exit code is 0 for verified, 1 for rejected, 2 for bad usage or input, 3 for infeasible and
    4 for undecided. Each command has its own --help.

    \b
    Example:
      earwitness solve candidates.csv --cost km --links plan.csv -o plan.json
      earwitness check candidates.csv plan.json
    """


def _undecided(reason: str, arguments: Sequence[str]) -> int:
    terminal.warn(f"undecided: {reason}")
    if "--json" in arguments:
        figures = "sites", "links", "kept", "added", "cost", "objective", "given_up", "lower_bound"
        document: dict[str, object] = {
            "verdict": "undecided",
            **dict.fromkeys(figures),
            "optimal": False,
            "engines": [],
            "formal": False,
            "reason": reason,
        }
        try:
            terminal.say_json(document)
        except InputError as error:
            terminal.warn(f"error: {error}")
    return _UNDECIDED
