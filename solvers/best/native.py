"""Kernels as machine code: the same functions, compiled by numba, on arrays.

A *kernel* is a function that runs both as plain Python and compiled. Each of its parameters is
annotated with one of these:

| annotation | plain | compiled |
| --- | --- | --- |
| `int`, `float`, `bool` | a number | the same |
| `Ints`, `Floats`, `Mask` | a contiguous array of one dimension | the same |
| `list[int]`, `list[float]` | a list, which Python reads faster | an array; see `Code.numbers` |
| a data class of numbers | an object | a record; see `Code.record` |
| a list of such | a list of objects | an array of records; see `Code.table` |
| a named tuple of all these | a named tuple | the same |

A kernel calls others by their bare names, and never in a circle. Compiled, it releases the GIL,
checks no index, and its integers wrap round at 64 bits.

Importing this module does not load numba.
"""

import hashlib
import inspect
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, fields, is_dataclass
from functools import cache
from itertools import chain
from pathlib import Path
from threading import Lock
from types import FunctionType, ModuleType
from typing import Any, TypeVar, cast, get_args, get_origin

import numpy as np
from numpy.typing import NDArray

Kernel = TypeVar("Kernel", bound=Callable[..., Any])
Record = TypeVar("Record")

# Bytes of bytecode, callees included, up to which a kernel is inlined. A call copies seven words
# for each array and counts a reference to it, but inlining all doubles the time to compile.
_SHORT = 1000

_twins: dict[Callable[..., Any], Any] = {}  # by kernel
_lock = Lock()


@dataclass(frozen=True)
class Code:
    """One of the two ways to run kernels, with the form of data that it takes."""

    is_compiled: bool

    def __getitem__(self, kernel: Kernel) -> Kernel:
        """The kernel, or its compiled twin."""
        return cast(Kernel, _twins[kernel]) if self.is_compiled else kernel

    def numbers(self, values: NDArray[Any]) -> Any:
        """A copy, as a `list[float]` if these are floats, and else as a `list[int]`."""
        numbers = values.astype(np.float64 if values.dtype.kind == "f" else np.int64)
        return numbers if self.is_compiled else numbers.tolist()

    def zeros(self, length: int) -> list[int]:
        """Room for so many integers."""
        return cast(list[int], np.zeros(length, np.int64)) if self.is_compiled else [0] * length

    def record(self, value: Record) -> Record:
        """An object of a data class, in the form that kernels take."""
        if not self.is_compiled:
            return value
        kind = _record_type(type(value))
        row = tuple(getattr(value, name) for name in kind.names or ())
        return cast(Record, np.array([row], dtype=(np.record, kind))[0])

    def table(self, kind: type[Record], length: int, **columns: NDArray[Any]) -> list[Record]:
        """So many objects of a data class, with these fields. The others are 0."""
        rows = np.zeros(length, dtype=_record_type(kind))
        for name, column in columns.items():
            rows[name] = column
        return cast(list[Record], rows) if self.is_compiled else [kind(*r) for r in rows.tolist()]

    def read(self, table: Any, field: str) -> NDArray[Any]:
        """A copy of one field of a table."""
        return np.array(table[field] if self.is_compiled else [getattr(r, field) for r in table])

    def write(self, table: Any, field: str, column: NDArray[Any]) -> None:
        """Set one field throughout a table."""
        if self.is_compiled:
            table[field] = column
        else:
            for row, value in zip(table, column.tolist(), strict=True):
                setattr(row, field, value)


PLAIN, COMPILED = Code(is_compiled=False), Code(is_compiled=True)


class _Delegated(BaseException):
    """Another process compiles the kernel. This is no failure, and passes the handlers of those."""


def compile_kernels(
    modules: tuple[ModuleType, ...],
    expired: Callable[[], bool],
    note: Callable[[str], None],
    delegate: Callable[[Path], bool] = lambda folder: False,
) -> Code | None:
    """`COMPILED`, once it has every function of these modules, or None if time ran out first.

    Kernels are compiled and cached one by one, so that a deadline is never missed by much, and the
    next call or process goes on from there. If numba fails, the user gets a note and the caller
    gets `PLAIN`, and should not ask again.

    `delegate` is told the folder of the cache that lacks a kernel. If it answers that another
    process is compiling there, the result is None too.
    """
    try:
        import numba

        if numba.config.DISABLE_JIT:
            return PLAIN
        for kernel in chain.from_iterable(map(_kernels_of, modules)):
            with _lock:
                if kernel not in _twins:
                    if expired():
                        return None
                    _twins[kernel] = _compile(kernel, delegate)
    except _Delegated:
        return None
    except Exception as error:  # from a numba that is missing, broken, or has changed
        cause = f"{type(error).__name__}: {error}".splitlines()[0]
        note(f"the search ran as plain Python, far slower, since numba failed ({cause})")
        return PLAIN
    return COMPILED


def ready(module: ModuleType) -> Code:
    """`COMPILED` if the module's kernels are, for a caller to whom only the speed differs."""
    return COMPILED if all(kernel in _twins for kernel in _kernels_of(module)) else PLAIN


@cache
def _kernels_of(module: ModuleType) -> tuple[FunctionType, ...]:
    """Its own functions, each after all that it calls."""
    functions = [value for value in vars(module).values() if isinstance(value, FunctionType)]
    own = [function for function in functions if function.__module__ == module.__name__]
    return tuple(dict.fromkeys(each for kernel in own for each in _with_callees(kernel)))


@cache
def _with_callees(kernel: FunctionType) -> tuple[FunctionType, ...]:
    callees = [value for value in _globals_of(kernel).values() if isinstance(value, FunctionType)]
    return (*dict.fromkeys(each for callee in callees for each in _with_callees(callee)), kernel)


def _globals_of(kernel: FunctionType) -> Mapping[str, Any]:
    """Those that it names. An attribute's name counts too, so its own is left out."""
    names, known = kernel.__code__.co_names, kernel.__globals__
    return {name: known[name] for name in names if name in known and name != kernel.__name__}


def _fingerprint(kernel: FunctionType) -> str:
    """numba's cache notices a change to a kernel's own file, but not to what that imports."""
    digest = hashlib.sha256(Path(__file__).read_bytes())
    for each in _with_callees(kernel):
        constants = [value for value in _globals_of(each).values() if np.isscalar(value)]
        digest.update(Path(inspect.getfile(each)).read_bytes() + repr(constants).encode())
    return digest.hexdigest()[:8]


def _compile(kernel: FunctionType, delegate: Callable[[Path], bool] = lambda folder: False) -> Any:
    import numba

    named = _globals_of(kernel)
    callees = {name: _twins[each] for name, each in named.items() if isinstance(each, FunctionType)}
    twin = FunctionType(kernel.__code__, kernel.__globals__ | callees)
    twin.__qualname__ += _fingerprint(kernel)
    parameters = inspect.signature(kernel).parameters.values()
    signature = tuple(_numba_type(parameter.annotation) for parameter in parameters)
    is_short = sum(len(each.__code__.co_code) for each in _with_callees(kernel)) <= _SHORT
    options = {"nogil": True, "error_model": "numpy", "forceinline": is_short}
    with _unless_delegated(twin, delegate):
        with suppress(Exception):  # a damaged cache can raise anything
            return numba.njit(signature, cache=True, **options)(twin)
        with suppress(Exception):
            numba.njit(cache=True, **options)(twin).recompile()  # which empties it
            return numba.njit(signature, cache=True, **options)(twin)
    return numba.njit(signature, **options)(twin)  # there is nowhere to keep a cache


@contextmanager
def _unless_delegated(twin: FunctionType, delegate: Callable[[Path], bool]) -> Iterator[None]:
    """numba announces that it will compile a function once it has looked in the cache in vain."""
    from numba.core import event

    class Listener(event.Listener):  # type: ignore[misc]
        def on_start(self, announced: Any) -> None:
            dispatcher = announced.data["dispatcher"]
            if dispatcher.py_func is twin and delegate(Path(dispatcher.stats.cache_path)):
                raise _Delegated

        def on_end(self, announced: Any) -> None:
            pass

    with event.install_listener("numba:compile", Listener()):
        yield


def _numba_type(annotation: Any) -> Any:
    import numba

    if get_origin(annotation) is list:
        return _numba_type(get_args(annotation)[0])[::1]
    if get_args(annotation):  # an `NDArray`, whose last argument is a `dtype` of some scalar
        (scalar,) = get_args(get_args(annotation)[-1]) or get_args(annotation)
        return numba.from_dtype(np.dtype(scalar))[::1]
    if is_dataclass(annotation):
        return numba.from_dtype(_record_type(annotation))
    if issubclass(annotation, tuple):
        members = [_numba_type(member) for member in annotation.__annotations__.values()]
        return numba.types.BaseTuple.from_types(members, annotation)
    return numba.from_dtype(np.dtype(annotation))


def _record_type(kind: Any) -> np.dtype[np.void]:
    return np.dtype([(field.name, field.type) for field in fields(kind)], align=True)
