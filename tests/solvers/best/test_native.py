"""Kernels give the same results plain and compiled, whatever the state of numba and its cache."""

import importlib
import sys

import numba
import numpy as np
import pytest

from earwitness.solvers.best import chance, native
from earwitness.solvers.best.cores.search import workspace
from earwitness.solvers.best.native import COMPILED, PLAIN, compile_kernels

WEIGHING = """
from dataclasses import dataclass
from earwitness.certificates.network import Ints, Mask
from earwitness.solvers.best.branch_cut.rows import Floats

@dataclass
class Item:
    count: int
    weight: float

def weigh(items: list[Item], at: Ints, weights: Floats, taken: Mask, tare: float) -> None:
    for index in range(len(at)):
        if taken[index]:
            add(items[at[index]], weights[index] - tare)

def add(item: Item, weight: float) -> None:
    item.count += 1
    item.weight += weight
"""


def never():
    return False


def test_every_kind_of_argument_works_in_both_forms(tmp_path, monkeypatch):
    (tmp_path / "weighing.py").write_text(WEIGHING)
    monkeypatch.syspath_prepend(tmp_path)
    weighing = importlib.import_module("weighing")
    assert compile_kernels((weighing,), never, pytest.fail) is COMPILED
    for code in PLAIN, COMPILED:
        items = code.table(weighing.Item, 2, count=np.array([5, 0]))
        taken = np.array([True, True, False])
        code[weighing.weigh](items, np.array([1, 1, 0]), np.array([1.0, 2.0, 4.0]), taken, 0.25)
        assert code.read(items, "count").tolist() == [5, 2]
        assert code.read(items, "weight").tolist() == [0, 2.5]


def test_compiling_stops_when_time_is_up(monkeypatch):
    monkeypatch.setattr(native, "_twins", {})
    assert compile_kernels((workspace,), lambda: len(native._twins) == 2, pytest.fail) is None
    assert len(native._twins) == 2


def test_compiling_needs_no_place_for_a_cache(monkeypatch):
    monkeypatch.setattr(numba.core.caching.CacheImpl, "_locator_classes", [])
    with pytest.raises(RuntimeError, match="no locator"):
        numba.njit(cache=True)(workspace.below)
    assert len(native._compile(chance.next_state).signatures) == 1


def test_numba_can_be_switched_off(monkeypatch):
    monkeypatch.setattr(numba.config, "DISABLE_JIT", True)
    assert compile_kernels((workspace,), never, pytest.fail) is PLAIN


def test_without_numba_there_is_a_note(monkeypatch):
    monkeypatch.setitem(sys.modules, "numba", None)
    notes = []
    assert compile_kernels((workspace,), never, notes.append) is PLAIN
    assert len(notes) == 1


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
@pytest.mark.parametrize("content", [b"", b"damaged"])
def test_a_damaged_cache_is_rebuilt(suffix, content, tmp_path, monkeypatch):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))
    native._compile(chance.next_state)
    (file,) = tmp_path.rglob(f"*.{suffix}")
    file.write_bytes(content)
    assert not native._compile(chance.next_state).stats.cache_hits
    assert native._compile(chance.next_state).stats.cache_hits


def test_a_changed_constant_is_not_served_from_the_cache(monkeypatch):
    before = native._fingerprint(workspace.below)
    monkeypatch.setattr(chance, "MULTIPLIER", 16807)
    assert native._fingerprint(workspace.below) != before
