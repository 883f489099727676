"""Run `best` beside the one rival that certifies: SCIP 10 in exact mode, on a model of flows.

    micromamba create -y -p ./scip -c conda-forge scip
    python benchmarks/exact.py sndlib --scip scip/bin/scip > sndlib.jsonl

SCIP gets the same blocks. It writes a VIPR certificate for each, which is measured but not checked.
Its seconds are those that it reports for solving, and so leave out starting it and reading a model.
"""

import math
import re
import shutil
import subprocess
import tempfile
from functools import partial
from pathlib import Path

import best
import numpy as np
from networks import priced
from networks.counted import Family, from_topohub
from rivals.flow_model import costs_of, lines_of
from running.family import parser_for, run_family
from running.measuring import run_best

from earwitness.certificates.block import PricedBlock
from earwitness.solvers.blocks import decompose
from earwitness.solvers.priced_blocks import price_blocks

# SCIP leaves cases open even in these small networks, so it is not run on the larger families.
FAMILIES = {
    "sndlib-counted": best.with_cases(Family(partial(from_topohub, ["sndlib"]), 10)),
    "sndlib": priced.FAMILIES["sndlib"],
    "topozoo": priced.FAMILIES["topozoo"],
}
INSTALL = "install SCIP 10 with `micromamba create -y -p ./scip -c conda-forge scip`"


def find_scip(name):
    """The path of the program. Exits unless it has the exact mode."""
    if (path := shutil.which(name)) is None:
        raise SystemExit(f"there is no program {name}; {INSTALL}, and give --scip scip/bin/scip")
    if "exact/enable = TRUE" not in scip_output(path, ["set exact enable TRUE"]):
        raise SystemExit(f"{path} has no exact mode; {INSTALL}")
    return str(Path(path).absolute())


def scip_output(scip, commands, folder=None):
    words = [word for command in [*commands, "quit"] for word in ("-c", command)]
    return subprocess.check_output([scip, *words], cwd=folder, text=True)


def blocks_of(problem):
    """The cost of what lies outside the blocks, and the blocks."""
    split = decompose(problem)
    if not problem.priced:
        return len(split.trees), [part.block for part in split.blocks]
    with_costs = price_blocks(problem, split)
    kept = np.bincount(with_costs.trees, minlength=len(problem.network.links))
    return problem.offer.cost_of(kept), [part.block for part in with_costs.blocks]


def solve_block(scip, block, time_limit):
    """A cost, a bound, the seconds and the bytes of the certificate."""
    every_link = int(costs_of(block).sum())
    if not isinstance(block, PricedBlock) and len(block.links) <= block.size:  # one ring
        return every_link, every_link, 0, 0
    if time_limit <= 0:
        return every_link, 0, 0, 0
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "block.lp").write_text("".join(f"{line}\n" for line in lines_of(block)))
        commands = [
            "set exact enable TRUE",
            "set certificate filename block.vipr",
            "set presolving maxrounds 0",  # which the certificate would not cover
            f"set limits time {time_limit}",
            "read block.lp",
            "optimize",
        ]
        output = scip_output(scip, commands, folder)
        size = sum(path.stat().st_size for path in folder.glob("block.vipr*"))
    cost, bound, seconds = (
        float(re.search(rf"(?m)^{re.escape(label)} *: (\S+)", output)[1])
        for label in ("Primal Bound", "Dual Bound", "Solving Time (sec)")
    )
    return min(round(cost), every_link), max(math.ceil(bound), 0), seconds, size


def measure(scip, problem, time_limit):
    cost, blocks = blocks_of(problem)
    bound, seconds, size = cost, 0, 0
    for block in sorted(blocks, key=lambda block: block.size):
        own_cost, own_bound, own_seconds, own_size = solve_block(scip, block, time_limit - seconds)
        cost, bound = cost + own_cost, bound + own_bound
        seconds, size = seconds + own_seconds, size + own_size
    theirs = {"exact_cost": cost, "exact_bound": bound, "exact": seconds, "exact_mb": size / 1e6}
    return run_best(problem, time_limit, engines=[]) | theirs


def main():
    parser = parser_for(FAMILIES, __doc__)
    parser.add_argument("--scip", default="scip", help="the program, if it is not on the PATH")
    arguments = parser.parse_args()
    run_family(FAMILIES, arguments, partial(measure, find_scip(arguments.scip)))


if __name__ == "__main__":
    main()
