"""HTML and SVG in which a string is always text, unless it was built here."""

import json
from collections.abc import Iterable
from html import escape
from importlib.resources import files

from earwitness.formats.phrases import printable


class Markup(str):
    """Finished markup, which is not escaped again."""


def tag(name: str, /, *children: str, **attributes: object) -> Markup:
    """An element. `class_` and `stroke_width` stand for `class` and `stroke-width`."""
    listed = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{_text(str(value))}"'
        for key, value in attributes.items()
        if value is not None
    )
    return Markup(f"<{name}{listed}>{joined(children)}</{name}>")


def joined(children: Iterable[str]) -> Markup:
    """Text and elements, one after the other."""
    return Markup("".join(c if isinstance(c, Markup) else _text(c) for c in children))


def script_data(document: object) -> Markup:
    """JSON that cannot end its script element, or open a comment in it."""
    return Markup(json.dumps(document, separators=(",", ":")).replace("<", "\\u003c"))


def asset(name: str) -> Markup:
    """A file of this package."""
    return Markup(files("earwitness.report").joinpath(name).read_text(encoding="utf-8"))


def _text(text: str) -> str:
    return escape(printable(text))  # XML forbids most control characters even as entities
