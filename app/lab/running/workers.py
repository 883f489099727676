"""Where a sweep's tasks run: in this process, on local processes, or on a Dask cluster."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from multiprocessing.connection import wait
from typing import Any

from earwitness.certificates.errors import InputError, UndecidedError

CONNECT_SECONDS = 10
AHEAD = 8  # tasks for each core, so that one slow task does not leave the others idle

Task = Callable[[], Any]

_ONE_AT_A_TIME = threading.Lock()


@dataclass(frozen=True)
class Workers:
    """`start` begins a task, and gives a function that waits for its result."""

    start: Callable[[Task], Task]
    ahead: Callable[[], int]  # how many tasks to have under way


HERE = Workers(lambda task: task, lambda: 1)


def most_workers() -> int:
    """How many local processes there can be. On Windows, a pool can wait for only so many."""
    return 61 if sys.platform == "win32" else 1024


def cores() -> int:
    """How many cores this process may use, up to that."""
    count = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    return min(count, most_workers())


@contextmanager
def local(count: int) -> Iterator[Workers]:
    """So many processes, which end when this block does or when this process is killed."""
    if count == 1:
        yield HERE
        return
    context = multiprocessing.get_context("spawn")
    watched, lifeline = context.Pipe(duplex=False)
    pool = ProcessPoolExecutor(count, context, _serve, (watched,))
    with watched, pool, lifeline:
        try:
            yield Workers(lambda task: pool.submit(task).result, lambda: AHEAD * count)
        except BrokenExecutor:
            raise UndecidedError("a worker process died") from None


@contextmanager
def cluster(address: str, note: Callable[[str], None]) -> Iterator[Workers]:
    """The workers of a Dask scheduler, which runs a task again if its worker is lost."""
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError("--scheduler needs Dask: pip install distributed") from None
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None

    def start(task: Task) -> Task:
        result: Task = client.submit(partial(_alone, task), pure=False).result
        return result

    with client:
        try:
            if not client.nthreads():
                note("the scheduler has no worker yet; waiting for one")
            # Workers may join at any time.
            yield Workers(start, lambda: AHEAD * max(1, sum(client.nthreads().values())))
        except KilledWorker:
            raise UndecidedError("one task has killed several Dask workers") from None
        except (CancelledError, OSError):
            raise UndecidedError(f"the Dask scheduler at {address} was lost") from None


def _serve(lifeline: Any) -> None:
    """Prepare a worker process. Its parent deals with Ctrl-C, and owns standard output."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    os.dup2(2, 1)

    def end_with_parent() -> None:
        wait([lifeline])
        os._exit(0)

    threading.Thread(target=end_with_parent, daemon=True).start()


def _alone(task: Task) -> Any:
    """A Dask worker may have many threads, which a user's function need not expect."""
    with _ONE_AT_A_TIME:
        return task()
