"""What the local search loads, and when."""

import subprocess
import sys

import networkx as nx

import earwitness
from earwitness.solvers.best.cores.search import local as search

SMALL_SEARCH = """
import sys
import networkx as nx, numpy as np
from earwitness.certificates.block import Block
from earwitness.certificates.problem import SITE_FAILURE
from earwitness.solvers.best.cores.search.local import CoreSearch
from earwitness.solvers.interface import Options

links = np.array(nx.petersen_graph().edges)
search = CoreSearch(Block(10, links, [range(10)], SITE_FAILURE), np.arange(15), Options())
for _ in range(3):
    search.run(600, 10, lambda: False)
print(len(search.kept), "numba" in sys.modules, "ortools" in sys.modules)
"""


def test_a_small_block_loads_neither_numba_nor_cp_sat():
    run = subprocess.run([sys.executable, "-c", SMALL_SEARCH], capture_output=True, text=True)
    assert run.stdout.split() == ["11", "False", "False"], run.stderr


def test_without_numba_the_search_is_plain_and_says_so(monkeypatch):
    monkeypatch.setitem(sys.modules, "numba", None)
    monkeypatch.setattr(search, "_SMALL", 0)
    monkeypatch.setattr(search, "_PLAIN_EFFORT", 0)
    result = earwitness.solve(nx.petersen_graph(), engines=[])
    (note,) = result.notes
    assert result.optimal
    assert note.startswith("the search ran as plain Python")
