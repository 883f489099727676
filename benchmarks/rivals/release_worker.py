"""Solves the problems that `release.py` sends, and answers each with a line of JSON.

Every import here is the release's own, `measuring` included.
"""

import json
import pickle
import sys

from measuring import run_best

from earwitness.certificates.network import Network
from earwitness.certificates.problem import Problem, Requirement
from earwitness.certificates.scope import Costs, Scope
from earwitness.solvers.best.native import compile_kicks, compile_search


def solve(network, costs, survive, requirement, scope, time_limit):
    listed = Network(*network)
    problem = Problem.of(
        listed, survive, Requirement(**requirement), Scope(**scope), costs and Costs(*costs)
    )
    return run_best(listed, problem, time_limit, asked=problem, engines=[])


if __name__ == "__main__":
    compile_search(expired=lambda: False)
    compile_kicks(expired=lambda: False)
    while sys.stdin.buffer.peek():
        parts, time_limit = pickle.load(sys.stdin.buffer)
        print(json.dumps(solve(**parts, time_limit=time_limit)), flush=True)
