"""The search as machine code: the same functions, compiled by numba, on arrays of records.

The arrays reach compiled code as bare pointers. That halves the time to compile and to run, since
a numba array is seven words that every call would copy and every index would be checked against.
"""

import hashlib
import inspect
import operator
from collections.abc import Callable
from pathlib import Path
from threading import Lock
from types import FunctionType
from typing import Any

import numba
from numba import extending, types

from earwitness.solvers.best import detours, moves, workspace
from earwitness.solvers.best.core import PLAIN, Code, record
from earwitness.solvers.best.workspace import Arc, Site, Slot, Tally, Workspace

_MODULES = (workspace, detours, moves)  # a function calls only those that come before it
_compiled: dict[str, Any] = {}
_lock = Lock()


class _Records(types.CPointer):  # type: ignore[misc]
    """The address of an array of records."""


class _Numbers(types.CPointer):  # type: ignore[misc]
    """The address of an array of integers."""


def _record_at(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return builder.gep(arguments[0], [arguments[1]])


def _address(kind: Any, array: Any, call: Any) -> Any:
    numbers = types.Array(kind.dtype, 1, "C")
    view = call.context.make_array(numbers)(call.context, call.builder, call.unbox(numbers, array).value)
    call.context.nrt.decref(call.builder, numbers, view._getvalue()) if call.context.enable_nrt else None
    return extending.NativeValue(view.data)


for _kind in (_Records, _Numbers):
    extending.register_model(_kind)(extending.models.PointerModel)
    extending.unbox(_kind)(_address)
extending.lower_builtin(operator.getitem, _Records, types.Integer)(_record_at)


def compile_search(expired: Callable[[], bool]) -> Code | None:
    """The compiled entry points by name, or None if time ran out first.

    Functions are compiled and cached one by one, so that a deadline is never missed by much, and
    the next call or process goes on from there.
    """
    with _lock:
        for module in _MODULES:
            for name, value in vars(module).items():
                own = inspect.isfunction(value) and value.__module__ == module.__name__
                if own and name not in _compiled:
                    if expired():
                        return None
                    _compiled[name] = _compile(value)
    return {name: _compiled[name].get_overload(_compiled[name].signatures[0]) for name in PLAIN}


def _compile(function: FunctionType) -> Any:
    twin = FunctionType(function.__code__, function.__globals__ | _compiled)
    # numba's cache notices a change to a function's own file, but not to those of its callees.
    files = [__file__, *map(inspect.getfile, _MODULES)]
    sources = b"".join(Path(file).read_bytes() for file in files)
    twin.__qualname__ += hashlib.sha256(sources).hexdigest()[:8]
    kinds: dict[object, Any] = {int: types.int64, bool: types.boolean}
    kinds[list[int]] = _Numbers(types.int64)
    kinds[Tally] = numba.from_dtype(record(Tally))
    for kind in (Site, Arc, Slot):
        kinds[list[kind]] = _Records(numba.from_dtype(record(kind)))
    members = [kinds[kind] for kind in Workspace.__annotations__.values()]
    kinds[Workspace] = types.NamedTuple(members, Workspace)
    parameters = inspect.signature(function).parameters.values()
    signature = tuple(kinds[parameter.annotation] for parameter in parameters)
    options = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}
    options["no_cpython_wrapper"] = function.__name__ not in PLAIN
    try:
        return numba.njit(signature, cache=True, **options)(twin)
    except (RuntimeError, OSError):  # there is nowhere to keep a cache
        return numba.njit(signature, **options)(twin)
