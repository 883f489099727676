"""What the local search loads, and when."""

import subprocess
import sys

import networkx as nx
import numba
import pytest

import earwitness
from earwitness.solvers.best import native
from earwitness.solvers.best.cores.search import local as search
from earwitness.solvers.best.cores.search import workspace
from earwitness.solvers.best.cores.search.core import PLAIN

SMALL_SEARCH = """
import sys
import networkx as nx, numpy as np
from earwitness.certificates.block import Block
from earwitness.certificates.problem import SITE_FAILURE
from earwitness.solvers.best.cores.search.local import CoreSearch

links = np.array(nx.petersen_graph().edges)
search = CoreSearch(Block(10, links, [range(10)], SITE_FAILURE), np.arange(15), 0)
for _ in range(3):
    search.run(600, 10, lambda: False)
print(len(search.kept), "numba" in sys.modules, "ortools" in sys.modules)
"""


def test_a_small_block_loads_neither_numba_nor_cp_sat():
    run = subprocess.run([sys.executable, "-c", SMALL_SEARCH], capture_output=True, text=True)
    assert run.stdout.split() == ["11", "False", "False"], run.stderr


def test_compiling_stops_when_time_is_up(monkeypatch):
    monkeypatch.setattr(native, "_compiled", {})
    assert native.compile_search(lambda: len(native._compiled) == 2) is None
    assert len(native._compiled) == 2


def test_compiling_needs_no_place_for_a_cache(monkeypatch):
    monkeypatch.setattr(numba.core.caching.CacheImpl, "_locator_classes", [])
    with pytest.raises(RuntimeError, match="no locator"):
        numba.njit(cache=True)(workspace.below)
    assert len(native._compile(workspace.below).signatures) == 1


def test_numba_can_be_switched_off(monkeypatch):
    monkeypatch.setattr(numba.config, "DISABLE_JIT", True)
    assert native.compile_search(lambda: False) is PLAIN


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
@pytest.mark.parametrize("content", [b"", b"damaged"])
def test_a_damaged_cache_is_rebuilt(suffix, content, tmp_path, monkeypatch):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))
    native._compile(workspace.below)
    (file,) = tmp_path.rglob(f"*.{suffix}")
    file.write_bytes(content)
    assert not native._compile(workspace.below).stats.cache_hits
    assert native._compile(workspace.below).stats.cache_hits


def test_without_numba_the_search_is_plain_and_says_so(monkeypatch):
    monkeypatch.setitem(sys.modules, native.__name__, None)
    monkeypatch.setattr(search, "_SMALL", 0)
    monkeypatch.setattr(search, "_PLAIN_EFFORT", 0)
    result = earwitness.solve(nx.petersen_graph(), engines=[])
    (note,) = result.notes
    assert result.optimal
    assert note.startswith("the search ran as plain Python")
