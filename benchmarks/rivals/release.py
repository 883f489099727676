"""The last release, in a process of its own, so that it can run each case beside this code."""

import io
import json
import os
import pickle
import subprocess
import sys
import tarfile
from pathlib import Path

import warm_up
from running.family import add_rivals, parser_for, run_family
from running.measuring import run_best

COMMIT = "a68359f"
HERE = Path(__file__).parent


def compare_family(families, usage, targets, run_rivals, **checking):
    """Run the family that the command line names, with the rivals and the release if it asks."""
    parser = parser_for(families, usage)
    add_rivals(parser)
    parser.add_argument(
        "--release", type=Path, help="run the release too, which is unpacked into this folder"
    )
    arguments = parser.parse_args()

    with Release(arguments.release) as release:

        def measure(problem, time_limit):
            theirs = release.run(problem, time_limit)
            rivals = run_rivals(problem, time_limit) if arguments.rivals else {}
            return run_best(problem, time_limit, **checking) | theirs | rivals

        run_family(families, arguments, measure, targets)


def unpack(folder):
    """Lay the release out in a folder, unless it is there. Returns the environment to run it in."""
    package = folder / "earwitness"
    if not package.exists():
        archive = subprocess.check_output(["git", "archive", COMMIT], cwd=HERE.parents[1])
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(folder, filter="data")
        for name in "certificates", "checkers", "proofs", "solvers":
            (folder / name).rename(folder / "app" / name)
        (folder / "app").rename(package)
    paths = os.pathsep.join(str(path.resolve()) for path in (folder, folder / "benchmarks"))
    return os.environ | {"PYTHONPATH": paths, "PYTHONSAFEPATH": "1", "PYTHONDONTWRITEBYTECODE": ""}


def plain(problem):
    """A problem as `release_worker.py` takes it, with no class of this code in it."""
    network, costs, demands = problem.offer.listed, problem.offer.listed_costs, problem.demands
    return {
        "network": (network.sites, network.links.copy(), network.copies.copy()),
        "costs": costs and (costs.values.copy(), costs.source, costs.name, costs.decimals),
        "survive": problem.failures.name,
        "requirement": {
            name: getattr(demands, name)
            for name in ("all_pairs", "critical", "paths", "where_possible")
        },
        "scope": {"optional_sites": demands.optional_sites, "connect": demands.connect},
    }


class Release:
    """Runs cases through the release in `folder`; with no folder, it does nothing.

    Before the first case, it loads its libraries and its compiled code.
    """

    def __init__(self, folder):
        self._folder, self._process = folder, None

    def __enter__(self):
        return self

    def __exit__(self, *_):
        if self._process is not None:
            self._process.kill()
            self._process.wait()

    def run(self, problem, time_limit):
        """The release's part of a record. Its own exact checker has passed the result."""
        if self._folder is None:
            return {}
        if self._process is None:
            self._start()
        record = self._ask(problem, time_limit)
        return {f"release_{key}": record[key] for key in ("cost", "bound", "solve")}

    def _start(self):
        self._process = subprocess.Popen(
            [sys.executable, HERE / "release_worker.py"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=unpack(self._folder),
        )
        for problem in warm_up.problems():
            self._ask(problem, warm_up.SECONDS)

    def _ask(self, problem, time_limit):
        pickle.dump((plain(problem), time_limit), self._process.stdin)
        self._process.stdin.flush()
        answer = self._process.stdout.readline()
        if not answer:
            raise SystemExit("the release has stopped")
        return json.loads(answer)
