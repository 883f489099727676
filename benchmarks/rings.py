"""`best` against CP-SAT's circuit constraint, on networks with a ring through every site.

python benchmarks/rings.py DATA
"""

import argparse
from pathlib import Path

from best_networks import FAMILIES
from measuring import run_best, table, timed
from ortools.sat.python import cp_model

from earwitness.certificates.problem import SITE_FAILURE, Offer, Problem

TIME_LIMIT = 10
SETTINGS = {
    "CP-SAT": {},
    "CP-SAT, one thread and no relaxation": {"num_workers": 1, "linearization_level": 0},
}


def has_circuit(network, settings):
    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    ways = (way for u, v in network.links.tolist() for way in ((u, v), (v, u)))
    model.add_circuit([(*way, model.new_bool_var("")) for way in ways])
    for name, value in {"max_time_in_seconds": TIME_LIMIT, **settings}.items():
        setattr(solver.parameters, name, value)
    return solver.solve(model) == cp_model.OPTIMAL


def row(instance):
    network = instance.load()
    ours = run_best(Problem(Offer(network), SITE_FAILURE), TIME_LIMIT, formal=False)
    runs = {"Earwitness": (ours["cost"] == ours["bound"], ours["solve"])}
    runs |= {name: timed(has_circuit, network, settings) for name, settings in SETTINGS.items()}
    cells = {name: f"{seconds:.1f}" if closed else "-" for name, (closed, seconds) in runs.items()}
    return {"network": Path(instance.name).stem, "sites": f"{len(network.sites):,}", **cells}


def main():
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("data", type=Path, help="the folder with hcp/")
    data = parser.parse_args().data
    instances = (each for name in ("alb", "flinders") for each in FAMILIES[name].instances(data))
    print(table(map(row, instances)))


if __name__ == "__main__":
    main()
