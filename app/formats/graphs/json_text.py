"""What the formats in JSON share: parsing within limits, ids, and the keys of a link's ends."""

import json
import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from earwitness.formats.phrases import shown, some, tidy
from earwitness.formats.reading.document import Document
from earwitness.formats.reading.draft import Data
from earwitness.formats.reading.headings import are_site_words, pairs_in, words

_GAP = re.compile(r"[\s\x1e]*")  # RFC 7464 puts that mark before each of several texts
_ID_WORDS = frozenset(["id", "uid", "uuid", "key", "index", "idx", "no", "nr", "num", "number"])


def recognise(document: Document) -> bool:
    return bool(re.match(r'\{\s*["}]|\[\s*[\[{\]]', document.opening))


def parse(document: Document) -> Any:
    """The file's value. Objects that each stand on a line of their own make a list."""

    def without_repeats(items: list[tuple[str, Any]]) -> Data:
        data = dict(items)
        if len(data) < len(items):
            seen: dict[str, int] = {}
            key = next(k for place, (k, _) in enumerate(items) if seen.setdefault(k, place) < place)
            raise document.error(f"an object has the key {shown(key)} twice")
        return data

    def integer(digits: str) -> int | str:
        return int(digits) if len(digits) < 100 else digits

    text, position, values = document.text, 0, list[Any]()
    document.check_depth(_depth(text))
    decoder = json.JSONDecoder(object_pairs_hook=without_repeats, parse_int=integer, strict=False)
    try:
        while (gap := _GAP.match(text, position)) and (gap.end() < len(text) or not values):
            if values and ("\n" not in gap[0] or not isinstance(values[-1], dict)):
                raise json.JSONDecodeError("Extra data", text, gap.end())
            value, position = decoder.raw_decode(text, gap.end())
            values.append(value)
    except json.JSONDecodeError as error:
        cut = "" if re.search(r"[]}]", text[error.pos :]) else "; is the file cut short?"
        cause = f"malformed JSON at column {error.colno}: {error.msg.removesuffix(' at')}{cut}"
        raise document.error(cause, error.lineno) from None
    return values if values[1:] else values[0]


def id_text(identifier: object) -> str:
    """networkx writes a tuple, such as a site of a grid, as a list."""
    if isinstance(identifier, list):
        return str(tuple(identifier))
    if isinstance(identifier, dict):  # D3 replaces the ends of a link by their sites
        return id_text(identifier.get("id", identifier.get("name")))
    if isinstance(identifier, float) and identifier.is_integer():
        identifier = int(identifier)
    return "" if identifier is None else tidy(str(identifier))


def end_keys(document: Document, keys: Iterable[str]) -> tuple[str, str] | None:
    """The two keys that `--columns` gives, or else those whose words show that they are ends."""
    keys = list(keys)
    if document.columns is not None:
        given = [tidy(part) for part in document.columns.split(",")]
        if len(given) != 2 or len({*given} & {*keys}) != 2:
            known = f"they have {some(keys, most=30)}" if keys else "they have none"
            cause = f"--columns {shown(document.columns)} should be two keys of its links; {known}"
            raise document.error(cause)
        return given[0], given[1]
    for pair in pairs_in(keys):
        first, second = (keys[column] for column in pair.columns)
        if pair.is_sure or (first, second) in (("src", "dst"), ("u", "v")):
            return first, second
    return None


def id_key(sites: Sequence[Mapping[str, Any]], ends: Collection[str]) -> str | None:
    """The key whose values tell these sites apart, and hold all the ends. An id comes first."""
    keys = [key for key in sites[0] if all(key in site for site in sites)] if sites else []
    for key in sorted(keys, key=lambda key: (not is_id_key(key), key not in ("name", "label"))):
        values = {id_text(site[key]) for site in sites}
        if len(values - {""}) == len(sites) and values.issuperset(ends):
            return key
    return None


def is_id_key(key: str) -> bool:
    """Whether it is like "ID", "node_id" or "bus"."""
    found = {*words(key)}
    return bool(found) and are_site_words(found - _ID_WORDS) and not found & {"name", "label"}


def _depth(text: str) -> int:
    """How deep the brackets outside strings nest."""
    marks = text.encode("utf-8", "replace").replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = marks.translate(None, bytes(set(range(256)) - set(b'"[]{}')))
    codes = np.frombuffer(marks, np.uint8)
    quotes = codes == ord('"')
    brackets = codes[~(np.logical_xor.accumulate(quotes) | quotes)]
    steps = np.where(np.isin(brackets, list(b"[{")), np.int8(1), np.int8(-1))
    return int(steps.cumsum(dtype=np.int32).max(initial=0))
