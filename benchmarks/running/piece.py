"""One piece of a long run of figures.py: the scripts that it starts, and what it keeps of them."""

import math
import subprocess
import sys
import time
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from networks.data import NO_FILE, Data

from running.measuring import EARWITNESS, MISSED
from running.records import STOPPED, Records, code_digest

SCRIPTS = Path(__file__).parents[1]


@dataclass(frozen=True)
class Piece:
    """What the sections share."""

    data: Data
    folder: Path  # of the records, with a file for each script or family
    deadline: float
    mix: bool
    is_trial: bool
    release: Path  # the folder into which that is unpacked
    scip: str  # the program with the exact mode
    missed: list[str] = field(default_factory=list)  # the names of what has missed a target

    def kept(self, name, measure, *arguments):
        """What the function returns, or has returned in an earlier piece."""

        def compiled_and_measured():
            _compile()
            return measure(*arguments)

        records = Records(self._file(name), self.deadline, self.mix)
        return records.case("the whole", compiled_and_measured)

    def script(self, name, *flags, trial="", needs_data=False, resumes=False):
        """What a script prints. `name` is the script's, with the words that choose its part.

        Each has a process of its own, so that its peak memory is its own. One that `resumes` keeps
        its cases one by one. Any other is one case. The flags of `trial` make it short.
        """
        script, *words = name.split()

        def run():
            command = [sys.executable, SCRIPTS / f"{script}.py", *words, *map(str, flags)]
            command += trial.split() if self.is_trial else []
            command += ["--data", self.data.folder] if needs_data and self.data.folder else []
            if resumes:
                command += ["--records", self._file(name), f"--minutes={self._seconds_left / 60}"]
                command += ["--mix"] if self.mix else []
            print(f"{time.strftime('%H:%M')} {name}", file=sys.stderr, flush=True)
            done = subprocess.run(command, stdout=subprocess.PIPE, text=True)
            if done.returncode in (STOPPED, NO_FILE):
                sys.exit(done.returncode)
            if done.returncode not in (0, MISSED):
                sys.exit(f"{name} has failed")
            return done.stdout.strip(), done.returncode == MISSED

        output, has_missed = self.kept(name, run)
        if has_missed:
            self.missed.append(name)
        return output

    def sweep(self, name, flags):
        """What `earwitness sweep --json` prints. At the deadline it is stopped, to resume later."""

        def run():
            state = self.folder / f"{name.replace(' ', '-')}-{code_digest()}.json"
            command = [*EARWITNESS, "sweep", "--json", "--state", state, *flags.split()]
            timeout = None if self.deadline == math.inf else self._seconds_left
            try:
                done = subprocess.run(command, stdout=subprocess.PIPE, text=True, timeout=timeout)
            except subprocess.TimeoutExpired:
                sys.exit(STOPPED)
            if done.returncode:
                sys.exit(f"{name} has failed: {done.stdout}")
            return done.stdout

        return self.kept(name, run)

    @property
    def _seconds_left(self):
        return self.deadline - time.monotonic()

    def _file(self, name):
        return self.folder / f"{name.replace(' ', '-')}.jsonl"


@cache
def _compile():
    """The first large run on a machine would wait for that, or go on without it."""
    subprocess.run([sys.executable, SCRIPTS / "warm_up.py"], check=True)
