"""Keeping the garbage collector out of the way. Each of its passes walks all objects that live.

Only the thread that changed a setting changes it back, so that busy threads cannot keep it changed.
"""

import atexit
import gc
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from threading import Lock
from typing import TypeVar

_RARELY = 200_000  # new objects between two passes. Python's own number is 700

_Setting = TypeVar("_Setting")
_lock = Lock()


def tune_for_command() -> None:
    """For a process that is the command's own, before its libraries load."""
    gc.set_threshold(_RARELY)
    atexit.register(gc.freeze)  # or Python would take every module apart before it exits


@contextmanager
def rare_collection() -> Iterator[None]:
    """For a search, which makes many small objects and few cycles."""

    def raised(threshold: int) -> int:
        return _RARELY if 0 < threshold < _RARELY else threshold  # 0 means never

    with _changed(lambda: gc.get_threshold()[0], gc.set_threshold, raised):
        yield


def no_collection() -> AbstractContextManager[None]:
    """For work on a large network, which makes millions of objects and frees none."""
    return _changed(gc.isenabled, _switch, lambda _: False)


def _switch(is_on: bool) -> None:
    if is_on:
        gc.enable()
    else:
        gc.disable()


@contextmanager
def _changed(
    read: Callable[[], _Setting],
    write: Callable[[_Setting], None],
    change: Callable[[_Setting], _Setting],
) -> Iterator[None]:
    with _lock:
        before = read()
        write(wanted := change(before))
    try:
        yield
    finally:
        if wanted != before:
            with _lock:
                write(before)
