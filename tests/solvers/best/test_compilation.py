"""On a first run a child process compiles, and only a run with time to spare waits for it."""

import importlib.util
import math
import subprocess
import sys
import time
from itertools import islice
from threading import Event

import networkx as nx
import numba
import numpy as np
import pytest

from earwitness.certificates.block import Block
from earwitness.certificates.evidence import Cycle
from earwitness.certificates.problem import SITE_FAILURE
from earwitness.solvers.best import background, compilation, native
from earwitness.solvers.best.compilation import Compilation
from earwitness.solvers.best.cores.search import local
from earwitness.solvers.best.native import COMPILED
from earwitness.solvers.best.side_by_side import side_by_side
from earwitness.solvers.best.standing import Standing
from earwitness.solvers.interface import Options

LEAVING_EARLY = """
import doubling
from earwitness.solvers.best.compilation import Compilation
from earwitness.solvers.interface import Options

print(Compilation((doubling,), Options()).poll())
"""

with_locks = pytest.mark.skipif(sys.platform == "win32", reason="there is no flock")


@pytest.fixture
def doubling(tmp_path, monkeypatch):
    """A module of one kernel, which is in no cache."""
    (file := tmp_path / "doubling.py").write_text("def double(x: int) -> int:\n    return 2 * x\n")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    numba.config.reload_config()
    monkeypatch.setattr(background, "_reapers", {})
    spec = importlib.util.spec_from_file_location("doubling", file)
    module = importlib.util.module_from_spec(spec)
    monkeypatch.setitem(sys.modules, "doubling", module)
    spec.loader.exec_module(module)
    yield module
    monkeypatch.undo()
    numba.config.reload_config()


@pytest.fixture
def endless_child(monkeypatch):
    monkeypatch.setattr(background, "delegate", lambda modules, folder: True)


@pytest.fixture
def short_limit(monkeypatch):
    """Options with too little time to wait, and the notes that they get."""
    monkeypatch.setattr(compilation, "_TIME_TO_WAIT", math.inf)
    notes = []
    return Options(deadline=time.monotonic() + 3600, note=notes.append), notes


def was_loaded(module):
    return bool(COMPILED[module.double].stats.cache_hits)


def test_a_run_with_no_limit_waits_for_the_child_at_no_charge(doubling):
    assert set(Compilation((doubling,), Options(note=pytest.fail)).steps()) == {0}
    assert was_loaded(doubling)
    assert COMPILED[doubling.double](21) == 42


@with_locks
def test_the_child_outlives_its_parent_in_silence_and_gets_no_rival(doubling, tmp_path):
    command = [sys.executable, "-W", "always::ResourceWarning", "-c", LEAVING_EARLY]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("None\n", "")
    assert Compilation((doubling,), Options()).wait(lambda: False) is COMPILED
    assert was_loaded(doubling)
    assert not background._reapers


@pytest.mark.parametrize("interpreter", [None, "qgis", "missing/python"])
def test_without_a_child_this_process_compiles(interpreter, doubling, short_limit, monkeypatch):
    options, notes = short_limit
    monkeypatch.setattr(sys, "executable", interpreter)
    assert Compilation((doubling,), options).poll() is COMPILED
    assert not was_loaded(doubling)
    assert not notes


def test_what_a_failed_child_leaves_is_compiled_here(doubling, tmp_path):
    (tmp_path / "numpy.py").write_text("raise SystemExit(1)")  # which only the child will import
    assert Compilation((doubling,), Options()).wait(lambda: False) is COMPILED
    assert not was_loaded(doubling)


def test_a_stuck_child_is_not_awaited_for_ever(doubling, endless_child, monkeypatch):
    monkeypatch.setattr(compilation, "_LONGEST_WAIT", 0.01)
    assert Compilation((doubling,), Options()).wait(lambda: False) is COMPILED


def test_a_short_run_passes_its_turns_with_one_note(doubling, endless_child, short_limit):
    options, notes = short_limit
    assert all(islice(Compilation((doubling,), options).steps(), 3))
    (note,) = notes
    assert note.startswith("the search was still being compiled")


def test_a_short_run_with_a_warm_cache_has_no_note(doubling, endless_child, short_limit):
    options, notes = short_limit
    native._compile(doubling.double)
    assert list(Compilation((doubling,), options).steps()) == notes == []


def test_a_short_run_goes_on_walking_in_plain_python(
    doubling, endless_child, short_limit, monkeypatch
):
    options, notes = short_limit
    monkeypatch.setattr(local, "KERNELS", (doubling,))
    monkeypatch.setattr(local, "_SMALL", 0)
    monkeypatch.setattr(local, "_PLAIN_EFFORT", 0)
    block = Block(10, np.array(nx.petersen_graph().edges), [range(10)], SITE_FAILURE)
    search = local.CoreSearch(block, np.arange(15), options)
    search.run(600, 11, lambda: False)
    assert (len(search.kept), len(notes)) == (11, 1)


def race(doubling, options, rounds, ending):
    """A prover that works for some rounds and then ends the run, beside a search that waits."""
    standing, waiting = Standing(np.arange(3), 0, Cycle), Event()

    def prover():
        waiting.wait()
        yield from [250_000] * rounds
        ending(standing)

    def search(own):
        for work in Compilation((doubling,), options).steps():
            waiting.set()
            yield work

    side_by_side(standing, options, prover(), search, head_start=0)
    return standing


def test_a_short_run_lets_the_prover_go_on_alone(doubling, endless_child, short_limit):
    options, _ = short_limit
    assert race(doubling, options, 5, lambda standing: standing.prove(3, Cycle)).closed
    assert doubling.double not in native._twins


def test_closing_the_block_releases_a_search_that_waits(doubling, endless_child):
    assert race(doubling, Options(), 0, lambda standing: standing.prove(3, Cycle)).closed
    assert doubling.double not in native._twins


def test_an_interrupt_releases_a_search_that_waits(doubling, endless_child):
    options = Options()
    assert not race(doubling, options, 0, lambda standing: options.interrupt.set()).closed
    assert doubling.double not in native._twins
