"""Silencing a library's warnings about a file's content."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from threading import RLock

_lock = RLock()


@contextmanager
def quietly() -> Iterator[None]:
    """One thread at a time, since two would restore each other's filters and leave all silent."""
    with _lock, warnings.catch_warnings(action="ignore"):
        yield
