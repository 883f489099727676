"""A column of yes and no in a list. It selects nothing, since every listed row counts."""

from collections.abc import Sequence
from typing import NamedTuple

from earwitness.formats.phrases import shown
from earwitness.formats.reading.document import Document
from earwitness.formats.reading.headings import words
from earwitness.formats.values import truth_in


class Role(NamedTuple):
    """What a list makes of its rows."""

    name: str
    flag: str = ""  # that selects by an attribute
    headings: frozenset[str] = frozenset()  # a "no" under one of these words is refused


LISTED = Role("listed")
ROLES = {  # by option
    "safe": Role("safe", "--safe-where", frozenset(["safe"])),
    "sources": Role("a source", "--sources-where", frozenset(["source", "sources"])),
    "supply": Role("to be supplied", "--supply-where", frozenset(["supply", "supplied"])),
    "critical": Role("critical", "--critical-where"),
}


def check_marks(
    document: Document, role: Role, heading: str, cells: Sequence[tuple[int, str]]
) -> None:
    """Refuse a row that denies its role, and warn of other marks. Each cell has its line."""
    first_lines = {cell: line for line, cell in reversed(cells) if cell}
    truths = {cell: truth_in(cell) for cell in first_lines}
    noes = sorted((first_lines[cell], cell) for cell, truth in truths.items() if truth is False)
    if noes and not role.headings.isdisjoint(words(heading)):
        line, cell = noes[0]
        cause = f"its {shown(heading)} is {shown(cell)}; list only what is {role.name}"
        raise document.error(f"{cause}, or use {role.flag}", line)
    if {*truths.values()} == {True, False}:
        advice = f"; {role.flag} selects by an attribute" if role.flag else ""
        document.warn(f"every row counts as {role.name}, whatever its {shown(heading)}{advice}")
