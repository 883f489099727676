"""Several files that are one network: `--add` and `--sites-file`."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from earwitness.certificates.errors import InputError
from earwitness.formats.attributes import joined
from earwitness.formats.listing import Listing
from earwitness.formats.maps.drawing import Drawing
from earwitness.formats.phrases import count, shown, some, suggestion
from earwitness.formats.reading.document import Document
from earwitness.formats.reading.draft import Data, Draft, finish, name_notes
from earwitness.formats.shaping.selection import Selection
from earwitness.formats.source import Source


def with_draft(
    source: Source,
    document: Document,
    draft: Draft,
    names: Sequence[str],
    selection: Selection | None = None,
) -> Source:
    """With the links of a file, whose sites have these names in the network."""
    other = finish(document, draft)
    if selection:
        listing, _ = selection.apply(other.listed, other.label, [], strict=False)
        other = replace(other, listing=listing)
    return with_links(source, other, dict(zip(draft.named()[0], names, strict=True)))


def with_links(source: Source, other: Source, names: Mapping[str, str]) -> Source:
    """Both as one network. `names` says which sites of the other go by another name in it."""

    def name(site: str) -> str:
        return names.get(site, site)

    if source.metric is not None or other.metric is not None:
        raise InputError("--add cannot join a TSPLIB problem, which has distances of its own")
    first, second = source.listed, other.listed
    place = {
        site: k for k, site in enumerate(dict.fromkeys([*first.names, *map(name, second.names)]))
    }
    moved = np.array([place[name(site)] for site in second.names], dtype=np.int64)
    parts, sizes = (first, second), [len(first.ends), len(second.ends)]
    arcs = [
        np.zeros(len(part.ends), np.bool_) if part.arcs is None else part.arcs for part in parts
    ]
    listing = Listing(
        list(place),
        np.concatenate([first.ends, moved[second.ends]]),
        joined([first.attributes, second.attributes], sizes, [source.label, other.label]),
        np.concatenate(arcs) if any(each.any() for each in arcs) else None,
        [*first.keys, *(second.keys or [None] * sizes[1])] if first.keys else (),
    )
    site_data = {name(site): data for site, data in other.site_data.items()}
    site_data |= {
        site: {**site_data.get(site, {}), **data} for site, data in source.site_data.items()
    }
    label, notes = f"{source.label} + {other.label}", [*source.notes, *other.notes]
    if len(place) == len(first.names) + len(second.names) and source.map_options.snap is None:
        notes.append(f"{other.label}: it shares no site with {source.label}")
    notes += (f"{label}: {n}" for n in name_notes(listing.names) if not any(n in o for o in notes))
    return replace(
        source,
        network=listing.network(),
        label=label,
        site_data=site_data,
        listing=listing,
        terminals=[*source.terminals, *map(name, other.terminals)],
        demands=[*source.demands, *((name(u), name(v)) for u, v in other.demands)],
        notes=notes,
        drawing=Drawing(
            source.drawing.system or other.drawing.system,
            source.drawing.has_lines or other.drawing.has_lines,
            source.drawing.by_place or other.drawing.by_place,
        ),
    )


def with_site_data(source: Source, label: str, sites: Sequence[tuple[str, Data]]) -> Source:
    """The same network, in which these attributes take the place of any that its sites have."""
    known = {site: data for site, data in sites if site in source.network.number}
    notes, strangers = list(source.notes), [site for site, _ in sites if site not in known]
    hint = suggestion(strangers[0], source.network.sites) if strangers else ""
    if not known:
        example = f", such as {shown(strangers[0])}{hint}" if strangers else ""
        raise InputError(f"{label}: {source.label} has none of its sites{example}")
    if len(known) + len(strangers) < len(sites):
        raise InputError(f"{label}: it lists a site twice, under two names")
    if strangers:
        lacks = f"{count(len(strangers), 'site')} that {source.label} lacks"
        only = "such a site counts only if an existing link ends there"
        notes.append(f"{label}: it has {lacks}, such as {shown(strangers[0])}; {only}{hint}")
    if missing := [site for site in source.network.sites if site not in known]:
        notes.append(f"{label}: it lacks {count(len(missing), 'site')}: {some(missing, most=3)}")
    merged = {site: {**source.site_data.get(site, {}), **data} for site, data in known.items()}
    others = {site: data for site, data in sites if site not in known}
    return replace(
        source, site_data={**source.site_data, **merged}, other_sites=others, notes=notes
    )
