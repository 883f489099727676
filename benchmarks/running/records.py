"""A file of the cases that were measured, so that a long run can be done in pieces.

Each line has a case's name, its result, and the code and the machine that gave it.
"""

import json
import math
import os
import platform
import re
import sys
import time
from functools import cache
from hashlib import sha256
from importlib import import_module
from pathlib import Path

STOPPED = 4  # the exit status of a script whose minutes are up
PACKAGES = "", ".certificates", ".checkers", ".proofs", ".solvers"  # which may be installed apart


class Records:
    """With no path, nothing is kept. Exits if the file is of other code, unless `mix` is set."""

    def __init__(self, path=None, deadline=math.inf, mix=False):
        self._path, self._deadline = path, deadline
        lines = _whole_lines(path) if path and path.exists() else []
        self._results = {line["case"]: line["result"] for line in lines}
        stamp = _stamp()
        for key, own in stamp.items():
            others = [line[key] for line in lines if line[key] != own]
            if not others:
                continue
            fault = f"{path} has {len(others):,} records of other {key}: {others[0]}, not {own}"
            if key == "code" and not mix:
                sys.exit(f"{fault}. Delete it to measure them again, or give --mix to keep them.")
            print(f"note: {fault}", file=sys.stderr)

    @classmethod
    def of(cls, arguments):
        """For the options of `add_records`."""
        return cls(arguments.records, deadline_of(arguments), arguments.mix)

    def __contains__(self, name):
        return name in self._results

    def case(self, name, measure, *arguments):
        """The stored result, or else a new one. The name must tell all options that it depends on.

        Exits with `STOPPED` rather than begin a case after the deadline.
        """
        if name not in self:
            if time.monotonic() >= self._deadline:
                sys.exit(STOPPED)
            line = json.dumps({"case": name, "result": measure(*arguments), **_stamp()})
            self._results[name] = json.loads(line)["result"]
            if self._path:
                with self._path.open("a") as file:
                    file.write(f"{line}\n")
        return self._results[name]


def add_records(parser, kind="FILE"):
    add = parser.add_argument
    add("--records", type=Path, metavar=kind, help="keeps each case, which is then not run again")
    add("--minutes", type=float, default=math.inf, help="begin no case after so many minutes")
    add("--mix", action="store_true", help="keep the records that other code has made")


def deadline_of(arguments):
    if arguments.records is None and (arguments.mix or arguments.minutes < math.inf):
        sys.exit("--minutes and --mix need --records")
    return time.monotonic() + 60 * arguments.minutes


@cache
def code_digest():
    """Of the Earwitness that is imported, and of the benchmarks with their indexes."""
    roots = [Path(import_module(f"earwitness{name}").__file__).parent for name in PACKAGES]
    files = {
        Path(folder, name).resolve()
        for root in (*roots, Path(__file__).parents[1])
        for folder, _, names in os.walk(root, followlinks=True)
        for name in names
        if name.endswith((".py", ".tsv"))
    }
    digests = sorted(sha256(file.read_bytes()).digest() for file in files)
    return sha256(b"".join(digests)).hexdigest()[:12]


@cache
def _stamp():
    processors = Path("/proc/cpuinfo")
    named = processors.exists() and re.search(r"model name\s*: (.*)", processors.read_text())
    processor = named[1] if named else platform.machine()
    return {"code": code_digest(), "hardware": f"{os.cpu_count()} cores of {processor}"}


def _whole_lines(path):
    """A kill may have cut the last line short. It is then removed from the file."""
    content = path.read_bytes()
    whole = content[: content.rfind(b"\n") + 1]
    if whole != content:
        os.truncate(path, len(whole))
    return list(map(json.loads, whole.splitlines()))
