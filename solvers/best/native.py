"""The search as machine code: the same functions, compiled by numba, on arrays of records.

The arrays reach compiled code as bare pointers. A numba array is seven words that every call would
copy, which makes both compiling and running about a third slower.
"""

import hashlib
import inspect
import operator
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from threading import Lock
from types import FunctionType, ModuleType
from typing import Any

import numba
from numba import extending, types

from earwitness.solvers.best.cores.search import detours, moves, workspace
from earwitness.solvers.best.cores.search.core import PLAIN, Code, record
from earwitness.solvers.best.cores.search.workspace import Arc, Site, Slot, Tally, Workspace
from earwitness.solvers.best.rings.search import kicks

_MODULES = (workspace, detours, moves)  # a function calls only those that come before it
_compiled: dict[str, Any] = {}  # by name, which differs among all these modules and `kicks`
_lock = Lock()


class _Numbers(types.CPointer):  # type: ignore[misc]
    """The address of an array of integers."""


class _Records(types.CPointer):  # type: ignore[misc]
    """The address of an array of records."""


@dataclass(frozen=True, slots=True)
class _Address:
    """An array on its way into compiled code."""

    kind: Any
    address: int


def _unbox(pointer: Any, handle: Any, call: Any) -> Any:
    number = call.pyapi.object_getattr_string(handle, "address")
    address = call.unbox(types.uintp, number)
    call.pyapi.decref(number)
    value = call.builder.inttoptr(address.value, call.context.get_value_type(pointer))
    return extending.NativeValue(value, address.is_error)


def _record_at(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return builder.gep(arguments[0], [arguments[1]])


for _pointer in (_Numbers, _Records):
    extending.register_model(_pointer)(extending.models.PointerModel)
    extending.unbox(_pointer)(_unbox)
extending.lower_builtin(operator.getitem, _Records, types.Integer)(_record_at)
extending.typeof_impl.register(_Address)(lambda handle, _: handle.kind)


def compile_search(expired: Callable[[], bool]) -> Code | None:
    """The compiled counterpart of `PLAIN`, or None if time ran out first.

    Functions are compiled and cached one by one, so that a deadline is never missed by much, and
    the next call or process goes on from there.
    """
    if numba.config.DISABLE_JIT:
        return PLAIN
    return _entries() if _compile_all(_MODULES, expired) else None


def compile_kicks(expired: Callable[[], bool]) -> Callable[..., None] | None:
    """Likewise for `kicks.shorten`, which then takes arrays."""
    if numba.config.DISABLE_JIT:
        return kicks.shorten
    return partial(_call, _compiled["shorten"]) if _compile_all((kicks,), expired) else None


def _compile_all(modules: tuple[ModuleType, ...], expired: Callable[[], bool]) -> bool:
    with _lock:
        for module in modules:
            for name, value in vars(module).items():
                own = inspect.isfunction(value) and value.__module__ == module.__name__
                if own and name not in _compiled:
                    if expired():
                        return False
                    _compiled[name] = _compile(value)
    return True


@cache
def _entries() -> Code:
    return {name: partial(_call, _compiled[name]) for name in PLAIN}


def _call(function: Any, *arguments: Any) -> None:
    function(*map(_passed, function.signatures[0], arguments))


def _passed(kind: Any, value: Any) -> Any:
    if isinstance(value, Workspace):
        return Workspace(*map(_passed, kind, value))
    return _Address(kind, value.ctypes.data) if isinstance(kind, types.CPointer) else value


def _compile(function: FunctionType) -> Any:
    twin = FunctionType(function.__code__, function.__globals__ | _compiled)
    # numba's cache notices a change to a function's own file, but not to those of its callees.
    files = [__file__, *map(inspect.getfile, _MODULES)]
    sources = b"".join(Path(file).read_bytes() for file in files)
    twin.__qualname__ += hashlib.sha256(sources).hexdigest()[:8]
    signature = tuple(
        _numba_type(parameter.annotation)
        for parameter in inspect.signature(function).parameters.values()
    )
    options = {"nogil": True, "error_model": "numpy"}
    with suppress(Exception):  # a damaged cache can raise anything
        return numba.njit(signature, cache=True, **options)(twin)
    with suppress(Exception):
        numba.njit(cache=True, **options)(twin).recompile()  # which empties it
        return numba.njit(signature, cache=True, **options)(twin)
    return numba.njit(signature, **options)(twin)  # there is nowhere to keep a cache


def _numba_type(annotation: type) -> Any:
    if annotation is Workspace:
        return types.NamedTuple([*map(_numba_type, Workspace.__annotations__.values())], Workspace)
    return {
        int: types.int64,
        bool: types.boolean,
        Tally: numba.from_dtype(record(Tally)),
        list[int]: _Numbers(types.int64),
        list[Site]: _Records(numba.from_dtype(record(Site))),
        list[Arc]: _Records(numba.from_dtype(record(Arc))),
        list[Slot]: _Records(numba.from_dtype(record(Slot))),
    }[annotation]
