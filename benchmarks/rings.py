"""`best` against CP-SAT's circuit constraint, on networks with a ring through every site.

python benchmarks/rings.py --data FOLDER
"""

import argparse
from pathlib import Path

from networks.counted import FAMILIES
from networks.data import add_data
from ortools.sat.python import cp_model
from running.measuring import run_best, table, timed
from warm_up import warm_up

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
    parser.add_argument("--first", type=int, help="run only so many networks")
    add_data(parser)
    arguments = parser.parse_args()
    families = FAMILIES["alb"], FAMILIES["flinders"]
    instances = [each for family in families for each in family.instances(arguments.data)]
    warm_up()
    print(table(map(row, instances[: arguments.first])))


if __name__ == "__main__":
    main()
