"""Options in titled groups, and the help that shows them so."""

import inspect
import sys
from collections import defaultdict
from collections.abc import Callable
from contextlib import redirect_stdout
from dataclasses import dataclass
from functools import wraps
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from earwitness.jobs.declaring import (
    CHECKING,
    COSTS,
    EITHER,
    READING,
    REQUIREMENT,
    SEARCH,
    WEIGHTS,
    WORKERS,
    FileList,
    Option,
    declared_in,
    flag_of,
)


@dataclass(frozen=True)
class Flags:
    """Makes those flags of a group that only the command has."""

    title: str

    def value(self, metavar: str, help: str, *names: str, **settings: Any) -> Any:
        """An option that takes a value."""
        return self.switch(help, *names, metavar=metavar, **settings)

    def switch(self, help: str, *names: str, **settings: Any) -> Any:
        """An option that takes none."""
        return typer.Option(
            *names, help=help, show_default=False, rich_help_panel=self.title, **settings
        )

    def written(self, help: str, *names: str) -> Any:
        """An option that names a file to write. With "-", the verdict goes to standard error."""
        return self.value("FILE", help, *names, callback=_make_room)


OUTPUT = Flags("Output")
INSTANCES = Flags("Which graphs")
CLAIMS = Flags("What to test")
RUNNING = Flags(WORKERS)
_ORDER = (
    INSTANCES.title,
    CLAIMS.title,
    REQUIREMENT,
    COSTS,
    WEIGHTS,
    OUTPUT.title,
    SEARCH,
    RUNNING.title,
    READING,
    CHECKING,
)


def with_flags(command: Callable[..., int]) -> Callable[..., int]:
    """Let a command take its declared `options` as one parameter; typer sees a flag for each."""
    own = dict(inspect.signature(command).parameters)
    if "options" not in own:
        return command
    declared = declared_in(own.pop("options").annotation)

    @wraps(command)
    def flat(**values: Any) -> int:
        options = {name: _given(option, values.pop(name)) for name, option in declared.items()}
        return command(options=options, **values)

    parameters = [each.replace(kind=inspect.Parameter.KEYWORD_ONLY) for each in own.values()]
    parameters += (_parameter(name, option) for name, option in declared.items())
    flat.__dict__["__signature__"] = inspect.Signature(parameters)
    flat.__annotations__ = {each.name: each.annotation for each in parameters}
    return flat


def _parameter(name: str, option: Option) -> inspect.Parameter:
    flag = flag_of(name) + (f"/--no-{name}" if option.form == EITHER else "")
    details = Flags(option.group).switch(option.help, flag, metavar=option.form.value)
    kind: Any = Annotated[option.form.flag_type, details]
    return inspect.Parameter(
        name, inspect.Parameter.KEYWORD_ONLY, default=option.form.default, annotation=kind
    )


def _given(option: Option, value: Any) -> Any:
    if value is None or value == []:
        return None
    if option.names_files:
        return FileList([value] if isinstance(value, str) else value)
    return value


class GroupedHelp(TyperCommand):
    """A command whose plain help lists its options group by group."""

    def format_options(self, ctx: Any, formatter: Any) -> None:
        entries = defaultdict(list)
        for parameter in self.get_params(ctx):
            other = "Arguments" if parameter.param_type_name == "argument" else "Help"
            title = getattr(parameter, "rich_help_panel", None) or other
            entries[title].append(parameter.get_help_record(ctx))
        for title in filter(entries.get, ["Arguments", *_ORDER, "Help"]):
            with formatter.section(title):
                formatter.write_dl(entries[title])


def _make_room(context: typer.Context, path: str | None) -> str | None:
    if path == "-":
        context.with_resource(redirect_stdout(sys.stderr))
    return path
