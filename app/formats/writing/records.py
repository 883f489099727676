"""What the writers share: attributes in a form that every format holds, and names that last."""

import json
import math
from collections.abc import Collection, Mapping, Sequence
from numbers import Integral, Real
from typing import Any

from earwitness.certificates.certificate import Link
from earwitness.formats.reading.draft import Data, labels_of, names_of
from earwitness.formats.source import LABEL_KEYS, Source


def has_repeats(links: Sequence[Link]) -> bool:
    return len(set(map(frozenset, links))) < len(links)


def sites_of(source: Source, ids: list[str], *, labelled: bool = False) -> list[Mapping[str, Any]]:
    """Each site's attributes, such that with these ids it reads back under its name.

    With `labelled`, every site gets a label of its own, which networkx demands of GML.
    """
    names = list(source.network.sites)
    data = list(map(source.described, names))
    labels = labels_of(dict(enumerate(data)), len(ids))
    plain = all(isinstance(own.get(key, ""), str) for own in data for key in LABEL_KEYS)
    if plain and not labelled and names_of(ids, labels) == names:
        return data
    return [
        own if own.get("label") == name else {"label": name} | renamed(own, ["label"])
        for name, own in zip(names, data, strict=True)
    ]


def renamed(data: Mapping[str, Any], reserved: Collection[str]) -> Data:
    """The attributes, with "original_" before each key that the format needs for itself."""
    keys = (str(key).strip() or "unnamed" for key in data)
    named = zip(keys, data.values(), strict=True)
    return {f"original_{key}" if key in reserved else key: value for key, value in named}


def flat(data: Mapping[str, Any], reserved: Collection[str] = ()) -> Data:
    """As `renamed`, with only text, finite numbers and truth values. Lists become JSON text."""
    return {k: scalar(value) for k, value in renamed(data, reserved).items() if value is not None}


def scalar(value: object) -> str | int | float:
    if isinstance(value, str | bool):
        return value
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Real) and math.isfinite(value):
        return float(value)
    if isinstance(value, list | tuple | dict):
        return json.dumps(nested(value), ensure_ascii=False)
    return str(value)


def nested(value: object) -> Any:
    """A value as lists, dictionaries and scalars."""
    if isinstance(value, Mapping):
        return {str(key): nested(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(nested, value))
    return None if value is None else scalar(value)


def spelled(value: object) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)
