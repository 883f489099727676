"""Risk groups and safe parts by the attributes of links and sites."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from shlex import quote
from typing import NamedTuple

from earwitness.certificates.errors import InputError
from earwitness.certificates.problem.failures import check_risk_limits
from earwitness.formats.attributes import Attributes, attributes_in, no_attributes
from earwitness.formats.failures.names import Names, NamesError, names_in_column, outline
from earwitness.formats.link_list import LinkList
from earwitness.formats.phrases import WARNING, condition_in, count, shown, some, suggestion, tidy
from earwitness.formats.reading.headings import words
from earwitness.formats.shaping.selection import matching
from earwitness.formats.source import Source
from earwitness.formats.values import text_in

_RISKS = re.compile(
    r"(\w+ )?(srlg|srng|srg|(sub ?)?duct|conduit|trench(e(?=s))?|risk( link)?( group)?)s?"
    r"( (id|name|no|nr|number|code|ref|list)s?)?( \d+| [ab])?"
)
_PERHAPS_NONE = ("0", "-1")


class Holder(NamedTuple):
    """Something that has attributes: the listed links, the existing ones, or the sites."""

    label: str
    attributes: Attributes
    size: int


@dataclass(frozen=True, eq=False)
class Holders:
    """All that has attributes, as one table: listed links, then existing ones, and then sites."""

    parts: Sequence[Holder]
    sites: Sequence[str]  # in the order of their rows

    @classmethod
    def of(cls, source: Source, listed: Source, existing: LinkList) -> "Holders":
        """`source` has the sites that the existing links add, and `listed` the links."""
        listing, sites = listed.listing, list(source.site_data)
        size = len(listing.ends) if listing else int(listed.network.copies.sum())
        parts = [
            Holder(source.label, listing.attributes if listing else no_attributes(size), size),
            Holder(existing.label or "existing", existing.attributes, len(existing.links)),
            Holder(source.label, attributes_in(list(source.site_data.values())), len(sites)),
        ]
        return cls(parts, sites)

    @property
    def keys(self) -> set[str]:
        """The names of the attributes."""
        return {key for part in self.parts for key in part.attributes.keys}

    @property
    def size(self) -> int:
        """How many rows there are."""
        return sum(part.size for part in self.parts)

    def column(self, key: str) -> list[object]:
        """Each row's value."""
        return [
            cell
            for _, attributes, size in self.parts
            for cell in (attributes.column(key) if attributes.keys else [None] * size)
        ]

    def spellings(self, name: str, flag: str) -> list[str]:
        """The attributes with this name, in any case. Raises `InputError` if there is none."""
        keys = sorted(key for key in self.keys if tidy(key).casefold() == tidy(name).casefold())
        if not keys and any(cell is not None for cell in self.column(name)):
            return [name]  # an edge list's keys are only those of its first rows
        if not keys:
            known = f"they have {some(self.keys, most=30)}" if self.keys else "they have none"
            missing = f"no link or site of {self.parts[0].label} has the attribute {shown(name)}"
            raise InputError(f"{flag}: {missing}; {known}{suggestion(name, self.keys)}")
        return keys

    def where(self, row: int) -> str:
        """For a message."""
        for label, attributes, size in self.parts[:-1]:
            if row < size:
                return attributes.where(row, label)
            row -= size
        return f"{self.parts[-1].label}, site {shown(self.sites[row])}"


def groups_by(holders: Holders, attributes: Sequence[str], notes: list[str]) -> list[Names]:
    """The risk groups of each row, as these attributes list them."""
    by_kind = defaultdict(list)  # `duct1` and `duct2` are of one kind
    for key in sorted({k for name in attributes for k in holders.spellings(name, "--risk-by")}):
        kind = " ".join(word for word in words(key) if not word.isdecimal())
        by_kind[kind].append(_groups_in(holders, key, notes))
    numbers = [
        {name for column in columns for names in set(column) for name in names if name.isdecimal()}
        for columns in by_kind.values()
    ]
    if shared := [
        n for n, kinds in Counter(n for own in numbers for n in own).items() if kinds > 1
    ]:
        first, second, *_ = (
            k for k, own in zip(by_kind, numbers, strict=True) if min(shared) in own
        )
        apart = f"{shown(f'{first} {min(shared)}')} and {shown(f'{second} {min(shared)}')}"
        notes.append(f"{WARNING}{apart} count as two risk groups; if they are one, use one column")
    groups = [frozenset[str]()] * holders.size
    for kind, columns in by_kind.items():
        for column in columns:
            if shared:
                column = [
                    frozenset(f"{kind} {n}" if n.isdecimal() else n for n in c) for c in column
                ]
            groups = [a | b if a else b for a, b in zip(groups, column, strict=True)]
    return groups


def safe_where(holders: Holders, conditions: Sequence[str]) -> list[bool]:
    """Whether each row meets any of the conditions. One that nothing meets is refused."""
    is_safe = [False] * holders.size
    for condition in conditions:
        name, value = condition_in(condition)
        columns = [holders.column(key) for key in holders.spellings(name, "--safe-where")]
        rows = [
            row for column in columns for row in matching(column, [value]).nonzero()[0].tolist()
        ]
        if not rows:
            values = {text_in(cell) for column in columns for cell in column} - {""}
            missing = f"no link or site of {holders.parts[0].label} has {shown(condition)}"
            raise InputError(f"--safe-where: {missing}; the values are {some(values) or 'blank'}")
        for row in rows:
            is_safe[row] = True
    return is_safe


def risk_columns(attributes: Attributes) -> Iterator[str]:
    """The attributes that seem to list risk groups, and are not all blank."""
    for key in sorted(attributes.keys):
        if not _RISKS.fullmatch(" ".join(words(key))):
            continue
        if any(outline(record.get(key)) - {"no"} for record in attributes.records()):
            yield key


def unused_risk_warnings(holders: Holders, used: Collection[str]) -> Iterator[str]:
    """For each attribute, but the `used` ones, that seems to list risk groups."""
    settled = {tidy(name).casefold() for name in used}
    for label, attributes, _ in holders.parts:
        for key in risk_columns(attributes):
            if tidy(key).casefold() not in settled:
                settled.add(tidy(key).casefold())
                yield (
                    f"{WARNING}{label}: {shown(key)} is not used, so what shares one is not taken "
                    f"to fail together; --risk-by {quote(key)} makes risk groups of it"
                )


def _groups_in(holders: Holders, key: str, notes: list[str]) -> list[Names]:
    cells, remarks = holders.column(key), list[str]()
    try:
        groups = names_in_column(cells, key, remarks)
    except NamesError as error:
        cell = f"{shown(cells[error.place])} as its {shown(key)}"
        raise InputError(f"{holders.where(error.place)}: {cell} {error.cause}") from None
    check_risk_limits(0, sum(map(len, groups)))
    sizes = Counter(name for names in groups for name in names)
    check_risk_limits(len(sizes), 0)
    for remark in remarks:
        level = WARNING if remark.startswith(WARNING) else ""
        notes.append(f"{level}in {shown(key)}, {remark.removeprefix(WARNING)}")
    if not sizes:
        notes.append(f"{WARNING}{shown(key)} is blank for every link and site, so it adds no group")
    for name, size in sizes.most_common(1):
        if name in _PERHAPS_NONE and size > 1:
            group = f"{shown(name)} is taken as a risk group, of {count(size, 'member')}"
            notes.append(f"{WARNING}in {shown(key)}, {group}; if it means none, leave it blank")
    return groups
