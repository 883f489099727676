"""Run `best` on a family with risk groups, sources, more paths, budgets or prizes.

    python benchmarks/model.py water --rivals > water.jsonl

The check includes the one that is proved in Coq. Each case gives a line of JSON, in which `cost` is
the objective and times are wall seconds. A summary goes to standard error.
"""

from networks.model import FAMILIES, STAKE_FAMILIES
from running.family import add_rivals, parser_for, run_family
from running.measuring import run_best, timed

ALL = FAMILIES | STAKE_FAMILIES


def run_scip(problem, time_limit):
    from rivals.priced import scip_stakes, scip_whole

    scip = scip_stakes if problem.objective.gives_up else scip_whole
    (cost, bound), seconds = timed(scip, problem, time_limit)
    return {"scip_cost": cost, "scip_bound": bound, "scip": seconds}


def main():
    parser = parser_for(ALL, __doc__)
    add_rivals(parser)
    arguments = parser.parse_args()

    def measure(problem, time_limit):
        ours = run_best(problem, time_limit, formal=True, engines=[])
        return ours | (run_scip(problem, time_limit) if arguments.rivals else {})

    run_family(ALL, arguments, measure)


if __name__ == "__main__":
    main()
