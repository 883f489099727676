"""Keeping the garbage collector from slowing a search."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock

_RARELY = 200_000  # new objects between two collections; Python's default is 700
_lock = Lock()


@contextmanager
def rare_collection() -> Iterator[None]:
    """A search makes many small objects and few cycles, and each collection walks all that live.

    Only the thread that raised the threshold lowers it again.
    """
    with _lock:
        before = gc.get_threshold()
        if is_raised := 0 < before[0] < _RARELY:
            gc.set_threshold(_RARELY)
    try:
        yield
    finally:
        if is_raised:
            with _lock:
                gc.set_threshold(*before)
