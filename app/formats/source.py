"""A network together with what its file or graph says beyond sites and links."""

import difflib
import heapq
import unicodedata
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from earwitness.certificates.errors import InputError
from earwitness.certificates.network import Network
from earwitness.certificates.scope import Candidates
from earwitness.formats.geometry.metric import Metric
from earwitness.formats.listing import Listing
from earwitness.formats.phrases import shown

LABEL_KEYS = ("label", "name", "Label", "Name", "LABEL", "NAME")


def tidy(name: str) -> str:
    """A name as it is compared: in NFC, with one kind of line end and no blanks around it."""
    if "\r" in name:
        name = name.replace("\r\n", "\n").replace("\r", "\n")
    if not name.isascii():
        name = unicodedata.normalize("NFC", name.replace("\ufeff", "").replace("\u200b", ""))
    return name.strip()


@dataclass(frozen=True, eq=False)
class Source:
    """Whatever refers to a site gives its name."""

    network: Network
    label: str = "the network"  # the file's name, for messages
    aliases: Mapping[str, str] = field(default_factory=dict)  # a site's id, to its name
    site_data: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    listing: Listing | None = None  # which a file has only if its links have attributes
    terminals: Sequence[str] = ()
    demands: Sequence[tuple[str, str]] = ()
    notes: Sequence[str] = ()
    metric: Metric | None = None  # by site number, if the format has its own distances
    candidates: Candidates | None = None  # how the links were made, if they were not listed

    def find(self, name: str) -> str | None:
        """The site with this name, else with this id, else the only one with this label."""
        if name in self.network.number:
            return name
        for form in (tidy(name), " ".join(tidy(name).split())):
            if form in self.network.number:
                return form
            if form in self.aliases:
                return self.aliases[form]
        labelled = self._by_label.get(tidy(name), ())
        return labelled[0] if len(labelled) == 1 else None

    def resolve(self, name: str, where: str) -> str:
        """As `find`, but an unknown name raises an `InputError` that starts with `where`."""
        site = self.find(name)
        if site is not None:
            return site
        if labelled := self._by_label.get(tidy(name)):
            raise InputError(
                f"{where}: {len(labelled)} sites of {self.label} have the label {shown(name)}; "
                f"name one by its id: {some(labelled)}"
            )
        hint = suggestion(tidy(name), [*self.network.sites, *self._by_label])
        raise InputError(f"{where}: {self.label} has no site {shown(name)}{hint}")

    def sites_where(self, condition: str) -> list[str]:
        """The sites whose attribute has a value, as in "type=core". No match is an error."""
        key, equals, wanted = map(tidy, condition.partition("="))
        if not (key and equals):
            raise InputError(f"{shown(condition)} is not of the form ATTRIBUTE=VALUE")
        keys = {name for data in self.site_data.values() for name in data if isinstance(name, str)}
        if key not in keys:
            known = f"; they have {some(keys)}" if keys else ""
            hint = suggestion(key, keys) or known
            raise InputError(f"no site of {self.label} has the attribute {shown(key)}{hint}")
        values = {site: data[key] for site, data in self.site_data.items() if key in data}
        sites = sorted(site for site, value in values.items() if _equals(value, wanted))
        if not sites:
            raise InputError(
                f"no site of {self.label} has {shown(condition)}; "
                f"the values are {some(map(str, values.values()))}"
            )
        return sites

    @cached_property
    def _by_label(self) -> dict[str, list[str]]:
        sites: dict[str, list[str]] = {}
        for site, data in self.site_data.items():
            for label in {tidy(str(data[key])) for key in LABEL_KEYS if data.get(key)}:
                sites.setdefault(label, []).append(site)
        return sites


def _equals(value: object, wanted: str) -> bool:
    if isinstance(value, bool):
        return wanted.lower() in (("true", "1") if value else ("false", "0"))
    if isinstance(value, float):
        try:
            return value == float(wanted)
        except ValueError:
            return False
    if isinstance(value, list | tuple):
        return any(_equals(item, wanted) for item in value)
    return tidy(str(value)) == wanted


def some(values: Iterable[str], most: int = 8) -> str:
    """The first few of the distinct values, for a message."""
    distinct = sorted(set(values))
    return ", ".join(map(shown, distinct[:most])) + (", ..." if len(distinct) > most else "")


def suggestion(name: str, known: Collection[str]) -> str:
    """The nearest known name, whatever its case and accents, as the end of a message."""

    def plain(text: str) -> str:
        letters = unicodedata.normalize("NFKD", text[:100].casefold())
        return letters if letters.isascii() else "".join(filter(str.isalnum, letters))

    # difflib is slow, so it sees only the names that have most letters in common with this one.
    letters = set(name.casefold())
    likely = heapq.nsmallest(2000, known, key=lambda other: len(letters ^ set(other.casefold())))
    spelled = {plain(other): other for other in reversed(likely)}
    nearest = difflib.get_close_matches(plain(name), spelled, n=1)
    return f"; did you mean {shown(spelled[nearest[0]])}?" if nearest else ""
