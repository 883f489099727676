"""A child process that compiles kernels into numba's cache, and goes on if its parent exits."""

import os
import subprocess
import sys
from importlib import import_module
from pathlib import Path
from threading import Thread
from types import ModuleType
from typing import IO

from earwitness.solvers.best.native import compile_kernels

_LOCK_FILE = "compiling.lock"

# By the names of a child's modules: the thread that waits for it, so that it leaves no zombie.
_reapers: dict[tuple[str, ...], Thread] = {}


def delegate(modules: tuple[ModuleType, ...], folder: Path) -> bool:
    """Whether another process is compiling into this folder of the cache. One is started if not.

    Each set of modules gets one child. What that leaves undone is for the caller to compile.
    """
    names = tuple(module.__name__ for module in modules)
    if names in _reapers:
        return _reapers[names].is_alive()
    if not _has_interpreter():
        return False
    try:
        with (folder / _LOCK_FILE).open("a+b") as lock:
            if _acquire(lock):
                reaper = Thread(target=_start(names, lock).wait, daemon=True)
                reaper.start()
                _reapers[names] = reaper
    except OSError:
        return False
    return True


def _has_interpreter() -> bool:
    """Where Python is frozen or embedded, `sys.executable` would start the whole application."""
    is_python = Path(sys.executable or "").name.lower().startswith("python")
    return is_python and not getattr(sys, "frozen", False)


def _acquire(lock: IO[bytes]) -> bool:
    """Without a lock, many workers or many short runs would each start a child for the same job."""
    if sys.platform != "win32":  # where a child cannot inherit one
        import fcntl

        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            return False
    return True


def _start(names: tuple[str, ...], lock: IO[bytes]) -> subprocess.Popen[bytes]:
    import numba

    # The child must find the same source, and the same cache.
    settings = {
        "PYTHONPATH": os.pathsep.join(os.path.abspath(entry) for entry in sys.path),
        "NUMBA_CACHE_DIR": numba.config.CACHE_DIR,
    }
    return subprocess.Popen(
        [sys.executable, "-P", "-m", __name__, *names],
        stdin=lock,  # which it thus holds until it ends, however that happens
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        env=os.environ | settings,
        # Both keep the terminal's Ctrl-C from it.
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


if __name__ == "__main__":
    compile_kernels(tuple(map(import_module, sys.argv[1:])), lambda: False, print)
