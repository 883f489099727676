"""A network together with what its file or graph says beyond sites and links."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from earwitness.certificates.errors import InputError
from earwitness.certificates.network import Network
from earwitness.certificates.problem import Candidates
from earwitness.formats.attributes import Attributes, Record, no_attributes
from earwitness.formats.listing import Listing
from earwitness.formats.maps.distances.metric import Metric
from earwitness.formats.maps.drawing import Drawing, MapOptions
from earwitness.formats.maps.lines import Course, point_in
from earwitness.formats.phrases import condition_in, shown, some, suggestion, tidy
from earwitness.formats.shaping.selection import Selection
from earwitness.formats.values import equals, resembles

LABEL_KEYS = ("label", "name", "Label", "Name", "LABEL", "NAME")


class SiteTable(NamedTuple):
    """The cells from which sites have their attributes. "1.200" may mean more than its float."""

    label: str
    sites: Sequence[str]  # by row
    cells: Attributes


@dataclass(frozen=True, eq=False)
class Source:
    """Whatever refers to a site gives its name."""

    network: Network
    label: str = "the network"  # the file's name, for messages
    aliases: Mapping[str, str] = field(default_factory=dict)  # a site's id, to its name
    site_data: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    listing: Listing | None = None  # which a file has only if it says more than the network
    terminals: Sequence[str] = ()
    demands: Sequence[tuple[str, str]] = ()
    notes: Sequence[str] = ()
    metric: Metric | None = None  # by site number, if the format has its own distances
    candidates: Candidates | None = None  # how the links were made, if they were not listed
    selection: Selection = field(default_factory=Selection)  # that its links have been through
    unselected: Network | None = None  # as it was before that
    other_sites: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)  # of other files
    site_tables: Sequence[SiteTable] = ()
    is_shaped: bool = False  # whether it takes more than its file to read it again
    drawing: Drawing = field(default_factory=Drawing)
    map_options: MapOptions = field(default_factory=MapOptions)  # for the files that are about it
    parsed_lines: dict[str, Course] = field(default_factory=dict)  # shared with all made from it

    @cached_property
    def listed(self) -> Listing:
        """The listing, or else one that says no more than the network."""
        network = self.network
        if self.listing is not None:
            return self.listing
        ends = network.links.repeat(network.copies, axis=0)
        return Listing(network.sites, ends, no_attributes(len(ends)))

    @cached_property
    def linked(self) -> set[frozenset[str]]:
        """The ends of each link."""
        return set(map(frozenset, self.network.named(self.network.links)))

    def records_at(self, rows: Sequence[int | None]) -> list[Record]:
        """The attributes in these rows of the listing."""
        wanted = set(rows)
        listed = self.listing.attributes.records() if self.listing else ()
        records: dict[int | None, Record] = {
            row: record for row, record in enumerate(listed) if row in wanted
        }
        return [records.get(row, {}) for row in rows]

    def described(self, site: str) -> Mapping[str, Any]:
        """A site's attributes. It may be one that only the existing links have."""
        return self.site_data.get(site) or self.other_sites.get(site, {})

    def with_sites(self, sites: Iterable[str]) -> "Source":
        """The same with any of these sites that it lacks, for looking them up."""
        if not (new := sorted(set(sites).difference(self.network.number))):
            return self
        network = Network.build([*self.network.sites, *new], self.network.links)
        described = {site: self.other_sites[site] for site in new if site in self.other_sites}
        return replace(self, network=network, site_data={**self.site_data, **described})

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
        hint = self._nearest(name) or suggestion(tidy(name), [*self.network.sites, *self._by_label])
        raise InputError(f"{where}: {self.label} has no site {shown(name)}{hint}")

    def sites_where(self, condition: str, *, any_spelling: bool = False) -> list[str]:
        """The sites whose attribute has a value, as in "type=core". No match is an error.

        Unless `any_spelling` will do, "Core" counts only where no site has "core".
        """
        key, wanted = condition_in(condition)
        self.check_site_key(key)
        values = {site: data[key] for site, data in self.site_data.items() if key in data}
        for matches in [resembles] if any_spelling else [equals, resembles]:
            if sites := sorted(site for site, value in values.items() if matches(value, wanted)):
                return sites
        raise InputError(
            f"no site of {self.label} has {shown(condition)}; "
            f"the values are {some(map(str, values.values()))}"
        )

    @cached_property
    def site_keys(self) -> set[str]:
        """The attributes that any site has."""
        return {name for data in self.site_data.values() for name in data if isinstance(name, str)}

    def check_site_key(self, key: str) -> None:
        """Raises `InputError` if no site has this attribute."""
        if key not in (keys := self.site_keys):
            known = f"; they have {some(keys)}" if keys else "; --sites-file gives sites attributes"
            hint = suggestion(key, keys) or known
            raise InputError(f"no site of {self.label} has the attribute {shown(key)}{hint}")

    def _nearest(self, name: str) -> str:
        """For a name that is a place, the end of a message."""
        if (place := point_in(name)) is None:
            return ""
        named = ((point_in(site), site) for site in self.network.sites)
        gaps = [(math.dist(point, place), site) for point, site in named if point]
        return f"; the nearest is {shown(min(gaps)[1])}" if gaps else ""

    @cached_property
    def _by_label(self) -> dict[str, list[str]]:
        sites: dict[str, list[str]] = {}
        for site, data in self.site_data.items():
            for label in {tidy(str(data[key])) for key in LABEL_KEYS if data.get(key)}:
                sites.setdefault(label, []).append(site)
        return sites
