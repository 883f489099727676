"""The places that a file gives its sites, under whichever keys it uses."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from earwitness.certificates.errors import InputError
from earwitness.formats.maps.metric import Metric, on_sphere
from earwitness.formats.phrases import shown
from earwitness.formats.source import Source

Points = NDArray[np.complex128]  # x + iy
Attributes = Mapping[str, Any]

LONGITUDES = ("longitude", "lon", "lng", "long")
LATITUDES = ("latitude", "lat")
LARGEST = 1e100  # of a coordinate, so that no distance overflows
_NOWHERE = complex(math.nan, math.nan)


@dataclass(frozen=True, eq=False)
class Places:
    """Each site's place, or NaN, in one system of coordinates."""

    points: Points
    keys: str  # that hold them, in words
    kind: Literal["degrees", "plane", "screen"]  # on a screen, y grows downwards

    @property
    def known(self) -> Points:
        """Those of the sites that have one."""
        return self.points[~np.isnan(self.points)]


def systems(source: Source) -> Iterator[Places]:
    """The places in each system that a file may use, with the most telling first."""
    sites = [_lowered(source.site_data.get(name, {})) for name in source.network.sites]

    def points(values: list[Any]) -> Points:
        return np.array(list(map(_point, values)), dtype=np.complex128)

    degrees = points([(_first(site, *LONGITUDES), _first(site, *LATITUDES)) for site in sites])
    yield Places(degrees, "longitude and latitude", "degrees")
    grid = points([(site.get("easting"), site.get("northing")) for site in sites])
    yield Places(grid, "easting and northing", "plane")
    plain = points(list(map(_plain, sites)))
    if _look_like_degrees(plain):  # whatever the file is called, or its name would change costs
        yield Places(plain, "x and y", "degrees")
    else:
        is_pajek = re.search(r"\.(net|paj)\b", source.label.lower())  # whose y points down
        yield Places(plain, "x and y", "screen" if is_pajek else "plane")
    yield Places(points([site.get("graphics") for site in sites]), "the drawing", "screen")


def places_of(source: Source) -> Places:
    """The places in the first system that places any site.

    A later system that places more sites is most likely a diagram, whose lengths mean nothing.
    """
    every = list(systems(source))
    return next((places for places in every if len(places.known)), every[0])


def metric_of(source: Source) -> Metric:
    """The file's own distances, or else those between the places of its sites."""
    if source.metric is not None:
        return source.metric
    places = places_of(source)
    east, north = places.points.real, places.points.imag
    if places.kind != "degrees":
        words = f"distances are straight lines on a plane, from {places.keys}"
        if places.keys == "x and y" and within_degrees(places.known):
            words += "; if these are degrees, name them lon and lat"
        return Metric("plane", np.column_stack([east, north]), words)
    for site in np.flatnonzero((abs(east) > 360) | (abs(north) > 90))[:1]:
        raise InputError(
            f"{source.label}: the site {shown(source.network.sites[site])} has longitude "
            f"{east[site]:g} and latitude {north[site]:g}, which is not on the globe; "
            "are the two swapped? On a plane, name them x and y"
        )
    words = f"distances are great-circle km, from {places.keys}"
    if places.keys == "x and y":
        words += ", which look like longitude and latitude; on a plane, name them "
        words += "easting and northing"
    return Metric("globe", on_sphere(east * (math.pi / 180), north * (math.pi / 180)), words)


def unplaced(source: Source, sites: list[int]) -> InputError:
    """The refusal of these sites, which have no place."""
    names = source.network.sites
    if len(sites) == len(names):
        return InputError(
            f"{source.label}: no site has coordinates, such as lat and lon or x and y, "
            "so there are no distances"
        )
    others = f", like {len(sites) - 1:,} more" if sites[1:] else ""
    return InputError(
        f"{source.label}: the site {shown(names[sites[0]])} has no coordinates{others}, "
        "so its links have no length"
    )


def within_degrees(known: Points) -> bool:
    """Whether there are places, and all could be a longitude and a latitude."""
    return bool(len(known) and abs(known.real).max() <= 360 and abs(known.imag).max() <= 90)


def _look_like_degrees(points: Points) -> bool:
    """Many files keep degrees under x and y. A diagram's are whole, or start near zero."""
    known = points[~np.isnan(points)]
    return within_degrees(known) and bool((known.imag % 1).any() and abs(known.imag).min() > 15)


def _plain(site: Attributes) -> Any:
    if "x" in site and "y" in site:
        return site["x"], site["y"]
    return _first(site, "pos", "position", "coordinates", "coords")


def _point(value: Any) -> complex:
    """From `(x, y)`, `{"x": x, "y": y}`, or text such as Graphviz's `x,y!`."""
    if isinstance(value, str):
        value = re.findall(r"[^\s,;!()\[\]]+", value)
        if len(value) > 3:  # decimal commas, most likely
            return _NOWHERE
    elif isinstance(value, Mapping):
        value = [_lowered(value).get(axis) for axis in "xy"]
    try:
        x, y = float(value[0]), float(value[1])
    except (TypeError, ValueError, LookupError, OverflowError):
        return _NOWHERE
    return complex(x, y) if abs(x) < LARGEST and abs(y) < LARGEST else _NOWHERE


def _lowered(attributes: Attributes) -> Attributes:
    return {str(key).lower(): value for key, value in attributes.items()}


def _first(site: Attributes, *keys: str) -> Any:
    return next((site[key] for key in keys if key in site), None)
