"""Run `best` on one family with risk groups, sources or more paths, and print JSON for each case.

    python benchmarks/model.py DATA risks --rivals > risks.jsonl

DATA is a folder with `model/index.tsv` and the files that it lists. The check includes the one that
is proved in Coq. Times are wall seconds. A summary goes to standard error.
"""

from family import chosen_cases, parser_for, print_records
from measuring import run_best, timed
from model_networks import FAMILIES


def run_scip(problem, time_limit):
    from priced_rivals import scip_whole

    (cost, bound), seconds = timed(scip_whole, problem, time_limit)
    return {"scip_cost": cost, "scip_bound": bound, "scip": seconds}


def records(arguments):
    for case, time_limit in chosen_cases(FAMILIES, arguments):
        problem = case.load()
        checking = {"formal": True, "asked": problem, "engines": []}
        yield {
            "case": case.name,
            "optimum": case.optimum,
            **run_best(problem.offer.listed, problem, time_limit, **checking),
            **(run_scip(problem, time_limit) if arguments.rivals else {}),
        }


if __name__ == "__main__":
    arguments = parser_for(FAMILIES, __doc__).parse_args()
    print_records(arguments.family, records(arguments))
