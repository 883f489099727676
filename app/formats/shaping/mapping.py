"""The last step of shaping: a map is snapped and gets its buildings, or else warnings."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from earwitness.formats import registry
from earwitness.formats.files import Path
from earwitness.formats.maps import extra
from earwitness.formats.maps.chart import chart_of
from earwitness.formats.maps.drawing import Buildings
from earwitness.formats.maps.joining.loose import loose_ends
from earwitness.formats.maps.layers.features import LINE, Feature, Layer, system_of_layer
from earwitness.formats.maps.layers.locating import located
from earwitness.formats.maps.lines import drawn_in
from earwitness.formats.maps.places import LON_LAT, placed, places_of
from earwitness.formats.phrases import WARNING, count, some
from earwitness.formats.reading.document import Document, opened
from earwitness.formats.shaping.joining import with_draft
from earwitness.formats.shaping.matching import in_system_of, places_of_draft, sites_matched
from earwitness.formats.source import Source
from earwitness.memory import no_collection


def with_system(source: Source) -> Source:
    """The source in the system of `--crs`, if it has coordinates and declares none."""
    options, own = source.map_options, source.drawing.system
    if options.crs is None or not len((places := places_of(source)).known):
        return source
    if places.keys == LON_LAT:
        options.system_for(places.system)
        return source
    return replace(source, drawing=replace(source.drawing, system=options.system_for(own)))


def with_places(source: Source) -> Source:
    """If only its lines have coordinates, each site lies where its lines meet."""
    if source.drawing.by_place or not source.drawing.has_lines or len(places_of(source).known):
        return source
    rows = zip(source.listed.pairs(), source.listed.attributes.records(), strict=True)
    drawn = ((link, drawn_in(record, source.parsed_lines)[1]) for link, record in rows)
    lines = [(link, course) for link, course in drawn if course]
    places, notes = located(lines, {}), list(source.notes)
    document = Document(source.label, b"", notes=notes, map_options=source.map_options)
    layer = Layer([Feature(1, {}, LINE, [list(places.values())])], system=source.drawing.system)
    system = system_of_layer(document, layer)
    data = {site: placed(source.described(site), at, system) for site, at in places.items()}
    drawing = replace(source.drawing, system=system)
    return replace(source, site_data={**source.site_data, **data}, drawing=drawing, notes=notes)


def on_the_map(
    source: Source, attach: Sequence[Path], existing: Sequence[Path], encoding: str | None
) -> Source:
    """The network after `--snap` and `--attach`, with warnings on what is still not joined."""
    snaps, notes = source.map_options.snap is not None, list[str]()
    with no_collection():
        if source.drawing.by_place and not snaps:
            notes += loose_ends(chart_of(source))
        if snaps or attach:
            extra.require("--snap" if snaps else "--attach", "pyproj", "shapely")
            from earwitness.formats.shaping.redrawing import redrawn

            joint = _with_existing(source, existing, encoding)
            buildings, read = _buildings(joint, attach, encoding) if attach else (None, [])
            source = redrawn(replace(source, notes=[*source.notes, *read]), joint, buildings)
    notes += _on_stray_points(source) if source.drawing.by_place or snaps else ()
    warnings = [f"{WARNING}{source.label}: {note}" for note in notes]
    return replace(source, notes=[*source.notes, *warnings]) if warnings else source


def _with_existing(source: Source, paths: Sequence[Path], encoding: str | None) -> Source:
    """With the lines of those files that are maps. They are read again, and noted then."""
    joint = source
    for path in paths:
        document = opened(path, encoding=encoding, about=joint, again=True)
        draft = registry.read(document, None)
        if draft.drawing.has_lines or draft.drawing.by_place:
            draft, names = sites_matched(document, draft, joint)
            joint = with_draft(joint, document, draft, names, source.selection)
    return replace(joint, label=source.label)


def _buildings(
    source: Source, paths: Sequence[Path], encoding: str | None
) -> tuple[Buildings, list[str]]:
    """And the notes on their files."""
    found, notes = Buildings(), list[str]()
    for path in paths:
        document = opened(path, encoding=encoding, notes=notes, map_options=source.map_options)
        document = replace(document, sites_only=True, to_attach=True)
        draft = in_system_of(source, document, registry.read(document, None))
        names, places = draft.named()[0], places_of_draft(document, draft).each
        if lacking := [name for name, place in zip(names, places, strict=True) if place is None]:
            sites = f"{count(len(lacking), 'site')}: {some(lacking, most=3)}"
            raise document.error(f"--attach needs the coordinates of {sites}")
        if not names:
            raise document.error("it has no points and no buildings to attach")
        found.tables.extend((len(found.names), t) for t in draft.site_tables(document.name, names))
        found.names.extend(names)
        found.places.extend(filter(None, places))
        found.data.extend(draft.site_data[site] for site in range(len(names)))
    return found, notes


def _on_stray_points(source: Source) -> Iterator[str]:
    network = source.unselected or source.network
    alone = np.flatnonzero(np.bincount(network.links.ravel(), minlength=len(network.sites)) == 0)
    if not len(alone):
        return
    looped = {source.listed.names[u] for u, v in source.listed.ends.tolist() if u == v}
    built = {site for link in source.drawing.splits for site in link}
    if strays := {network.sites[site] for site in alone.tolist()} - looped - built:
        ways = "--attach FILE links the points of a file to the nearest line"
        if source.map_options.snap is None:
            ways = f"--snap METRES splits a line that passes one, and {ways}"
        yield f"no line ends at {count(len(strays), 'point')}: {some(strays, most=3)}; {ways}"
