"""The positions that a file gives its sites, under whichever keys it uses."""

import math
import re
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from earwitness.formats.source import Source

Points = NDArray[np.complex128]  # x + iy, with y growing downwards as on a screen
Attributes = Mapping[str, Any]

_NOWHERE = complex(math.nan, math.nan)
_LARGEST = 1e100  # so that no distance overflows


def coordinates(source: Source) -> Points:
    """Each site's position, or NaN, in the one system of coordinates that most sites have."""
    sites = [_lowered(source.site_data.get(name, {})) for name in source.network.sites]

    def read(point: Callable[[Attributes], complex]) -> Points:
        return np.array([point(site) for site in sites], dtype=np.complex128)

    plain = read(_plain)
    if not re.search(r"\.(net|paj)\b", source.label.lower()):  # Pajek's y points down already
        plain = _map(plain) if _look_like_degrees(plain) else plain.conj()
    systems = [_map(read(_geographic)), plain, read(lambda site: _point(site.get("graphics")))]
    return max(systems, key=lambda points: len(np.unique(points[~np.isnan(points)])))


def _geographic(site: Attributes) -> complex:
    longitude = _first(site, "longitude", "lon", "lng", "long")
    return _point([longitude, _first(site, "latitude", "lat")])


def _plain(site: Attributes) -> complex:
    if "x" in site and "y" in site:
        return _point([site["x"], site["y"]])
    return _point(_first(site, "pos", "position", "coordinates", "coords"))


def _point(value: Any) -> complex:
    """From `(x, y)`, `{"x": x, "y": y}`, or text such as Graphviz's `x,y!`."""
    if isinstance(value, str):
        value = re.findall(r"[^\s,;!()\[\]]+", value)
    elif isinstance(value, Mapping):
        value = [_lowered(value).get(axis) for axis in "xy"]
    try:
        x, y = float(value[0]), float(value[1])
    except (TypeError, ValueError, LookupError, OverflowError):
        return _NOWHERE
    return complex(x, y) if abs(x) < _LARGEST and abs(y) < _LARGEST else _NOWHERE


def _map(points: Points) -> Points:
    """Longitude and latitude, projected to keep shapes true at the middle latitude."""
    known = points[~np.isnan(points)]
    if not _within_degrees(known):
        return points.conj()
    across_date_line = np.ptp(known.real % 360) < np.ptp(known.real) / 2
    east = points.real % 360 if across_date_line else points.real
    middle = math.radians(known.imag.min() + known.imag.max()) / 2
    projected: Points = east * math.cos(middle) - 1j * points.imag
    return projected


def _look_like_degrees(points: Points) -> bool:
    """Many files keep degrees under x and y. A diagram's are whole, or start near zero."""
    known = points[~np.isnan(points)]
    return _within_degrees(known) and bool((known.imag % 1).any() and abs(known.imag).min() > 15)


def _within_degrees(known: Points) -> bool:
    return bool(len(known) and abs(known.real).max() <= 360 and abs(known.imag).max() <= 90)


def _lowered(attributes: Attributes) -> Attributes:
    return {str(key).lower(): value for key, value in attributes.items()}


def _first(site: Attributes, *keys: str) -> Any:
    return next((site[key] for key in keys if key in site), None)
