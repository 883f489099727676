"""What every reader produces, and how it becomes a `Source`."""

import re
import unicodedata
from array import array
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from earwitness.certificates.certificate import Link
from earwitness.certificates.errors import InputError
from earwitness.certificates.network import Ints, Network
from earwitness.formats.document import Document
from earwitness.formats.phrases import count, shown
from earwitness.formats.source import LABEL_KEYS, Source, tidy

Data = dict[str, Any]

COSTS = re.compile(
    r"(?i)weight|cost|length|dist(?!r)|price|delay|latency|^(len|km|miles|time|value)$"
)


@dataclass(eq=False)
class Draft:
    """Sites and links in the file's order. Whatever refers to a site gives its place in `ids`."""

    ids: list[str]
    ends: "array[int] | Ints" = field(default_factory=lambda: array("q"))  # two for each link
    site_data: dict[int, Data] = field(default_factory=dict)
    link_data: Callable[[], Iterable[Data]] = tuple  # called only if somebody asks for them
    link_keys: Collection[str] = ()
    terminals: list[int] = field(default_factory=list)
    demands: list[tuple[int, int]] = field(default_factory=list)
    labels: Sequence[str] | None = None  # where `site_data` does not give them


def labels_of(site_data: Mapping[int, Mapping[str, Any]], size: int) -> list[str]:
    """Each site's label or "", from the attribute that tells most sites apart."""
    best: list[str] = []
    for key in LABEL_KEYS:
        values = {site: data[key] for site, data in site_data.items() if key in data}
        plain = {site: value for site, value in values.items() if isinstance(value, str | int)}
        labels = [tidy(str(plain.get(site, ""))) for site in range(size if plain else 0)]
        if len({"", *labels}) > len({"", *best}):
            best = labels
    return best


def names_of(ids: list[str], labels: Sequence[str]) -> list[str]:
    """A site goes by its label if no other has it, else by its id. If these clash, all by id."""
    if not labels:
        return ids
    uses = Counter(labels)
    pairs = zip(ids, labels, strict=True)
    names = [label if label and uses[label] == 1 else identifier for identifier, label in pairs]
    return names if len(set(names)) == len(names) else ids


def finish(document: Document, draft: Draft) -> Source:
    """Name the sites, put the network in canonical form, and note what a user should know."""
    ids = draft.ids
    labels = labels_of(draft.site_data, len(ids)) if draft.labels is None else draft.labels
    names = names_of(ids, labels)
    ends = np.asarray(draft.ends, dtype=np.int64).reshape(-1, 2)
    try:
        network = Network.build(names, ends)
    except InputError as error:
        raise document.error(str(error)) from None
    _check_names(document, names)
    by_id = [site for site, label in enumerate(labels) if label and label != names[site]]
    if by_id:
        document.note(
            f"labels repeat, so the id is the name of {count(len(by_id), 'site')}, "
            f"such as {shown(names[by_id[0]])} for {shown(labels[by_id[0]])}"
        )
    for note in unused_notes(names, ends, draft.link_keys):
        document.note(note)
    return Source(
        network,
        label=document.name,
        aliases={} if names == ids else dict(zip(ids, names, strict=True)),
        site_data={names[site]: data for site, data in draft.site_data.items()},
        link_data=_LinkData(names, ends, draft.link_data) if draft.link_keys else {},
        terminals=[names[site] for site in dict.fromkeys(draft.terminals)],
        demands=[(names[u], names[v]) for u, v in dict.fromkeys(draft.demands) if u != v],
        notes=document.notes,
    )


def unused_notes(names: Sequence[str], ends: Ints, link_keys: Iterable[str]) -> Iterator[str]:
    """What a network leaves out of these links and their attributes."""
    if len(loops := ends[ends[:, 0] == ends[:, 1], 0]):
        yield f"dropped {count(len(loops), 'self-loop')}, the first at {shown(names[loops[0]])}"
    if costs := sorted(filter(COSTS.search, link_keys)):
        keys = ", ".join(map(shown, costs[:3]))
        yield f"lengths and costs ({keys}) are not used: every link counts 1"


def _check_names(document: Document, names: list[str]) -> None:
    together = "".join(names)
    if broken := re.search("[\0\ud800-\udfff]", together):
        raise document.error(f"a site's name holds {shown(broken[0])}, which is not a character")
    if "\n" in together:
        name = next(name for name in names if "\n" in name)
        document.note(f"the name {shown(name)} holds a line break")
    if not re.search("[^a-z0-9_-]", together):
        return  # no two such names are alike, and most large networks have no others
    seen: dict[str, str] = {}
    twins = [
        (seen[key], name) for name in names if seen.setdefault(key := _gist(name), name) != name
    ]
    if twins:
        first, second = twins[0]
        way = "case" if first.casefold() == second.casefold() else "case, spacing or a full stop"
        more = f", as do {count(len(twins) - 1, 'more name')}" if twins[1:] else ""
        document.note(
            f"{shown(first)} and {shown(second)} differ only in {way}{more}; "
            "they count as different sites"
        )


def _gist(name: str) -> str:
    """What is left of a name without the differences that a slip of the hand makes."""
    plain = name if name.isascii() else unicodedata.normalize("NFKC", name)
    return " ".join(plain.casefold().split()).removesuffix(".0").removesuffix(".")


@dataclass(frozen=True, eq=False)
class _LinkData(Mapping[Link, Data]):
    """The attributes of each link's first copy, which are gathered on first use."""

    names: list[str]
    ends: Ints
    load: Callable[[], Iterable[Data]]

    @cached_property
    def _data(self) -> dict[Link, Data]:
        found: dict[Link, Data] = {}
        names = map(self.names.__getitem__, self.ends.ravel().tolist())
        for first, second, data in zip(names, names, self.load(), strict=True):
            if data and first != second:
                found.setdefault((first, second) if first < second else (second, first), data)
        return found

    def __getitem__(self, link: Link) -> Data:
        return self._data[link]

    def __iter__(self) -> Iterator[Link]:
        return iter(self._data)

    def __len__(self) -> int:
        return len(self._data)

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (self._data,)
