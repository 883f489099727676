"""Keeping the garbage collector out of work on large networks."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock

_lock = Lock()


@contextmanager
def no_collection() -> Iterator[None]:
    """The collector would walk millions of live objects again and again, and free none.

    Only the thread that switched it off switches it on, so that busy threads cannot keep it off.
    """
    with _lock:
        enabled = gc.isenabled()
        gc.disable()
    try:
        yield
    finally:
        if enabled:
            with _lock:
                gc.enable()
