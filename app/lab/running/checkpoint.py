"""The file from which an interrupted sweep goes on."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

import msgspec

from earwitness.certificates.errors import InputError
from earwitness.formats.files import read_bytes, write_atomically
from earwitness.lab.claims.functions import Function
from earwitness.lab.instances.instance import as_document
from earwitness.lab.running.imports import has_own_imports, own_digest
from earwitness.lab.running.run import State

FORMAT = 5  # earlier readers know neither a largest value nor a climb


@dataclass(frozen=True)
class Checkpoint:
    """The defaults are for format 1, which has neither key."""

    settings: dict[str, Any]
    state: State
    format: int = 1
    started_by: str = ""  # a digest of the code of the Earwitness that tested the first instances


def fresh(settings: dict[str, object]) -> Checkpoint:
    """The start of a sweep, with its settings as they come back from JSON."""
    stored = msgspec.json.decode(msgspec.json.encode(settings))
    return Checkpoint(stored, State(), FORMAT, own_digest())


def load(
    path: str, start: Checkpoint, functions: Sequence[Function], note: Callable[[str], None]
) -> Checkpoint:
    """What was saved, or `start` if there is no file. Refuses one made for other settings."""
    if not os.path.exists(path):
        return start
    try:
        document = msgspec.json.decode(read_bytes(path), type=dict)
        if isinstance(version := document.get("format"), int) and version > FORMAT:
            raise InputError(f"{path} is from a later Earwitness; upgrade this one")
        saved = msgspec.convert(document, Checkpoint, dec_hook=_fraction)
    except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
        raise InputError(f"{path} is not the state of a sweep: {error}") from None
    for key in start.settings | saved.settings:
        if key != "version of Earwitness" and start.settings.get(key) != saved.settings.get(key):
            advice = "repeat the same command, or give another --state"
            raise InputError(f"{path} is from a sweep with another {key}; {advice}")
    if saved.format == 1 and any(map(has_own_imports, functions)):
        note(f"{path} does not record the modules that your file imports, so the sweep starts anew")
        return start
    if saved.started_by != start.started_by:
        note(f"another release of Earwitness began {path}; its results are kept, and not retested")
    return replace(saved, settings=start.settings, format=FORMAT)


def save(path: str, checkpoint: Checkpoint) -> None:
    """Replace the file in one step, so that a kill leaves either the old state or the new."""
    write_atomically(path, msgspec.json.encode(as_document(checkpoint), enc_hook=str) + b"\n")


def _fraction(_: type, text: Any) -> Fraction:
    numerator, _slash, denominator = str(text).partition("/")
    if int(denominator or 1) == 0:
        raise ValueError(f"{text} is no ratio")
    return Fraction(int(numerator), int(denominator or 1))
