"""Run `best` on one family of priced problems, and print a line of JSON for each case.

    python benchmarks/priced.py DATA sndlib --rivals > sndlib.jsonl

DATA is a folder with `priced/index.tsv`, the files that it lists, and `priced/topohub-optima.tsv`.
Times are wall seconds. A summary goes to standard error.
"""

from family import add_rivals, parser_for, run_family
from measuring import run_best, timed
from priced_networks import FAMILIES
from release import Release
from targets import PRICED


def run_rivals(problem, time_limit):
    from priced_rivals import networkx_cost, scip_cost

    (cost, bound), seconds = timed(scip_cost, problem, time_limit)
    theirs = networkx_cost(problem)
    return {"scip_cost": cost, "scip_bound": bound, "scip": seconds, "networkx_cost": theirs}


def main():
    parser = parser_for(FAMILIES, __doc__)
    add_rivals(parser, release=True)
    arguments = parser.parse_args()

    with Release(arguments.release, arguments.data) as release:

        def measure(problem, time_limit):
            theirs = release.run(problem, time_limit)
            rivals = run_rivals(problem, time_limit) if arguments.rivals else {}
            return run_best(problem, time_limit, engines=[]) | theirs | rivals

        run_family(FAMILIES, arguments, measure, PRICED)


if __name__ == "__main__":
    main()
