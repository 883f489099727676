"""Load the libraries and the compiled code of `best`, so that no case is charged for them.

python benchmarks/warm_up.py    compiles that code, as is needed once after installing
"""

import sys
from functools import cache

import networkx as nx
from networks.counted import network_of
from networks.priced import road_problem
from running.measuring import run_best

from earwitness.certificates.problem import SITE_FAILURE, Offer, Problem
from earwitness.solvers.best.branch_cut.separation import flows
from earwitness.solvers.best.cores.cover import separation
from earwitness.solvers.best.cores.search import core
from earwitness.solvers.best.native import compile_kernels
from earwitness.solvers.best.rings.search import draft, kicks

KERNELS = flows, kicks, *separation.KERNELS, *core.KERNELS, *draft.KERNELS
SECONDS = 10


def problems():
    """With counted links and with costs. Their proofs need a linear program, and its library."""
    yield Problem(Offer(network_of(nx.petersen_graph())), SITE_FAILURE)
    yield road_problem(200, "site")


@cache
def warm_up():
    """Once in a process."""
    compile_kernels(KERNELS, expired=lambda: False, note=sys.exit)
    for problem in problems():
        run_best(problem, SECONDS)


if __name__ == "__main__":
    warm_up()
