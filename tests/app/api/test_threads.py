"""The public functions, called from many threads at once."""

import subprocess
import sys

# In a process of its own, so that the first imports race too, and a crash fails only this test.
SCRIPT = """
import gc, sys, warnings
from concurrent.futures import ThreadPoolExecutor
import networkx as nx
from openpyxl import Workbook
import earwitness

book = Workbook()
for row in [("from", "to"), *nx.petersen_graph().edges]:
    book.active.append(row)
book.save("links.xlsx")
sys.setswitchinterval(1e-5)


def work(seed):
    from earwitness import lab

    graph = nx.disjoint_union(earwitness.read("links.xlsx"), nx.gnm_random_graph(25, 40, seed))
    solved = earwitness.solve(graph, ["link", "site"][seed % 2], time_limit=None)
    solved.report(f"{seed}.html")
    checked = earwitness.check(graph, solved)
    audited = earwitness.audit(graph, solved.edges[1:])
    swept = lab.sweep(lab.random_instances(3, seed=seed), solvers=["best"])
    assert checked.optimal and len(checked.engines) == 3 and swept
    return solved.certificate, audited.repair


with ThreadPoolExecutor(6) as pool:
    first = list(pool.map(work, range(6)))
    filters = list(warnings.filters)
    assert list(pool.map(work, range(6))) == first == list(map(work, range(6)))
assert gc.isenabled() and warnings.filters == filters
assert ("ignore", None, Warning, None, 0) not in filters
"""


def test_threads_get_the_results_of_one_thread(tmp_path):
    done = subprocess.run(
        [sys.executable, "-c", SCRIPT], cwd=tmp_path, capture_output=True, text=True
    )
    assert (done.returncode, done.stderr) == (0, "")
