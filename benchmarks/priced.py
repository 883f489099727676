"""Run `best` on one family of priced problems, and print a line of JSON for each case.

    python benchmarks/priced.py DATA sndlib --rivals > sndlib.jsonl

DATA is a folder with `priced/index.tsv`, the files that it lists, and `priced/topohub-optima.tsv`.
Times are wall seconds. A summary goes to standard error.
"""

from family import chosen_cases, parser_for, print_records
from measuring import run_best, timed
from priced_networks import FAMILIES


def run_rivals(problem, time_limit):
    from priced_rivals import networkx_cost, scip_cost

    (cost, bound), seconds = timed(scip_cost, problem, time_limit)
    theirs = networkx_cost(problem)
    return {"scip_cost": cost, "scip_bound": bound, "scip": seconds, "networkx_cost": theirs}


def records(arguments):
    for case, time_limit in chosen_cases(FAMILIES, arguments):
        problem = case.load()
        yield {
            "case": case.name,
            "optimum": case.optimum,
            "tour": case.tour,
            **run_best(problem.offer.listed, problem, time_limit, asked=problem, engines=[]),
            **(run_rivals(problem, time_limit) if arguments.rivals else {}),
        }


if __name__ == "__main__":
    arguments = parser_for(FAMILIES, __doc__).parse_args()
    print_records(arguments.family, records(arguments))
