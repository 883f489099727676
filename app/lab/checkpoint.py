"""The file from which an interrupted sweep goes on."""

import os
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import msgspec

from earwitness.certificates.errors import InputError
from earwitness.formats.files import read_bytes, write_atomically
from earwitness.lab.run import State


@dataclass(frozen=True)
class _Saved:
    settings: dict[str, Any]
    state: State


def load(path: str, settings: dict[str, object]) -> State:
    """The saved state, or a fresh one if there is no file. Refuses one made for other settings."""
    if not os.path.exists(path):
        return State()
    try:
        saved = msgspec.json.decode(read_bytes(path), type=_Saved, dec_hook=_fraction)
    except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
        raise InputError(f"{path} is not the state of a sweep: {error}") from None
    wanted = msgspec.json.decode(msgspec.json.encode(settings))
    for key in wanted | saved.settings:
        if wanted.get(key) != saved.settings.get(key):
            advice = "repeat the same command, or give another --state"
            raise InputError(f"{path} is from a sweep with another {key}; {advice}")
    return saved.state


def save(path: str, settings: dict[str, object], state: State) -> None:
    """Replace the file in one step, so that a kill leaves either the old state or the new."""
    write_atomically(path, msgspec.json.encode(_Saved(settings, state), enc_hook=str) + b"\n")


def _fraction(_: type, text: Any) -> Fraction:
    numerator, _slash, denominator = str(text).partition("/")
    if int(denominator or 1) == 0:
        raise ValueError(f"{text} is no ratio")
    return Fraction(int(numerator), int(denominator or 1))
