"""Output. Whatever a file holds is printed as text, never as an escape sequence or as markup."""

import json
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, TextIO

from earwitness.certificates.errors import InputError
from earwitness.formats.phrases import WARNING, printable


def say(*lines: str) -> None:
    """Print results on standard output."""
    try:
        _write(sys.stdout, lines)
    except OSError as error:
        # What is left in the buffer would fail again, noisily, when Python exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise InputError(f"cannot write to standard output: {error.strerror}") from None


def say_json(document: dict[str, Any]) -> None:
    """Print one JSON object on standard output."""
    say(json.dumps(document))


def warn(*lines: str) -> None:
    """Print on standard error, if there still is one."""
    with suppress(OSError):
        _write(sys.stderr, lines)


def note(*notes: str) -> None:
    """Print notes and warnings on standard error."""
    warn(*(text if text.startswith(WARNING) else f"note: {text}" for text in notes))


@contextmanager
def status() -> Iterator[Callable[[str], None]]:
    """A line of progress that is shown only on a terminal, and is gone afterwards."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield lambda text: None
        return
    from rich.console import Console
    from rich.text import Text

    with Console(stderr=True).status("Working") as line:
        yield lambda text: line.update(Text(printable(text)))


@contextmanager
def progress(*, first: float, every: float) -> Iterator[Callable[[str], None]]:
    """A live line on a terminal. In a log, a line after `first` seconds, and then if it changed."""
    due, shown = time.monotonic() + first, ""

    def log(line: str) -> None:
        nonlocal due, shown
        if line != shown and time.monotonic() >= due:
            due, shown = time.monotonic() + every, line
            warn(line)

    with status() as live:
        yield live if sys.stderr and sys.stderr.isatty() else log


@contextmanager
def interruptible() -> Iterator[threading.Event]:
    """The first Ctrl-C sets the event, so that a search can return what it has. The next stops."""
    interrupt = threading.Event()

    def first(*_: object) -> None:
        interrupt.set()
        signal.signal(signal.SIGINT, signal.default_int_handler)

    if threading.current_thread() is not threading.main_thread():
        yield interrupt
        return
    before = signal.signal(signal.SIGINT, first)
    try:
        yield interrupt
    finally:
        signal.signal(signal.SIGINT, before)


def _write(stream: TextIO | None, lines: tuple[str, ...]) -> None:
    if stream is not None:
        text = "".join(f"{printable(line)}\n" for line in lines)
        encoding = stream.encoding or "utf-8"
        stream.write(text.encode(encoding, "backslashreplace").decode(encoding))
        stream.flush()
