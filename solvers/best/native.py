"""The search as machine code: the same functions, compiled by numba, on arrays of records."""

import hashlib
import inspect
from collections.abc import Callable, Iterator
from dataclasses import astuple, fields
from pathlib import Path
from threading import Lock
from types import FunctionType, SimpleNamespace
from typing import Any

import numpy as np

from earwitness.solvers.best import detours, moves, workspace
from earwitness.solvers.best.workspace import Arc, Site, Slot, Tally, Workspace

_MODULES = (workspace, detours, moves)  # a function calls only those that come before it
_compiled: dict[str, Any] = {}
_lock = Lock()


def record(kind: type) -> np.dtype[np.void]:
    """The record type with the fields of a data class."""
    return np.dtype([(field.name, np.int64) for field in fields(kind)], align=True)


def compile_search(expired: Callable[[], bool]) -> SimpleNamespace | None:
    """The compiled functions by name, or None if time ran out first.

    They are compiled and cached one by one, so that a deadline is never missed by much, and the
    next call or process goes on from there.
    """
    with _lock:
        for name, function in _functions():
            if name not in _compiled:
                if expired():
                    return None
                _compiled[name] = _compile(function)
        return SimpleNamespace(**_compiled)


def _functions() -> Iterator[tuple[str, FunctionType]]:
    for module in _MODULES:
        for name, value in vars(module).items():
            if inspect.isfunction(value) and value.__module__ == module.__name__:
                yield name, value


def _compile(function: FunctionType) -> Any:
    import numba

    twin = FunctionType(function.__code__, function.__globals__ | _compiled)
    # numba's cache notices a change to a function's own file, but not to those of its callees.
    sources = b"".join(Path(inspect.getfile(module)).read_bytes() for module in _MODULES)
    twin.__qualname__ += hashlib.sha256(sources).hexdigest()[:8]
    types: dict[object, Any] = {int: numba.int64, bool: numba.boolean, list[int]: numba.int64[::1]}
    types[Tally] = numba.from_dtype(record(Tally))
    for kind in (Site, Arc, Slot):
        types[list[kind]] = numba.from_dtype(record(kind))[::1]
    members = [types[kind] for kind in Workspace.__annotations__.values()]
    types[Workspace] = numba.types.NamedTuple(members, Workspace)
    parameters = inspect.signature(function).parameters.values()
    signature = tuple(types[parameter.annotation] for parameter in parameters)
    options = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}
    options["no_cpython_wrapper"] = function.__name__ not in ("load", "span", "improve")
    try:
        return numba.njit(signature, cache=True, **options)(twin)
    except (RuntimeError, OSError):  # there is nowhere to keep a cache
        return numba.njit(signature, **options)(twin)
