"""Options in titled groups, and the help that shows them so."""

import sys
from collections import defaultdict
from contextlib import redirect_stdout
from dataclasses import dataclass
from typing import Any

from typer import Context, Option
from typer.core import TyperCommand


@dataclass(frozen=True)
class Group:
    """Makes the options that stand under one title."""

    title: str

    def value(self, metavar: str, help: str, *names: str, **settings: Any) -> Any:
        """An option that takes a value."""
        return self.switch(help, *names, metavar=metavar, **settings)

    def switch(self, help: str, *names: str, **settings: Any) -> Any:
        """An option that takes none."""
        return Option(*names, help=help, show_default=False, rich_help_panel=self.title, **settings)

    def written(self, help: str, *names: str) -> Any:
        """An option that names a file to write. With "-", the verdict goes to standard error."""
        return self.value("FILE", help, *names, callback=_make_room)


REQUIREMENT = Group("What must survive")
COSTS = Group("What links cost, and which there are")
OUTPUT = Group("Output")
SEARCH = Group("The search")
READING = Group("Reading the files")
CHECKING = Group("The check")
INSTANCES = Group("Which graphs")
CLAIMS = Group("What to test")
RUNNING = Group("Running")
_ORDER = INSTANCES, CLAIMS, REQUIREMENT, COSTS, OUTPUT, SEARCH, RUNNING, READING, CHECKING


class GroupedHelp(TyperCommand):
    """A command whose plain help lists its options group by group."""

    def format_options(self, ctx: Any, formatter: Any) -> None:
        entries = defaultdict(list)
        for parameter in self.get_params(ctx):
            other = "Arguments" if parameter.param_type_name == "argument" else "Help"
            title = getattr(parameter, "rich_help_panel", None) or other
            entries[title].append(parameter.get_help_record(ctx))
        for title in filter(entries.get, ["Arguments", *(g.title for g in _ORDER), "Help"]):
            with formatter.section(title):
                formatter.write_dl(entries[title])


def _make_room(context: Context, path: str | None) -> str | None:
    if path == "-":
        context.with_resource(redirect_stdout(sys.stderr))
    return path
