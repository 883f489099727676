"""Time `tradeoff` on two water networks, as a whole command with a worker for each core.

    python benchmarks/curves.py

A point's gap is a share of the total weight.
"""

import argparse
import json
import subprocess
import sys

from networks import water
from running.measuring import EARWITNESS, MISSED, table, timed

WORDS = (
    "tradeoff links.csv --add new.csv --existing links.csv --cost cost --sites-file sites.csv "
    "--sources-where role=source --supply-where role=load --except-unavoidable --weight demand "
    "--steps 10 --formal --json"
)
TARGETS = {"water-ky3": (60, 0), "water-exnet-3": (300, 0.02)}  # seconds, and the largest gap


def gap(point):
    return (point["objective"] - point["lower_bound"]) / (point["objective"] + point["secured"])


def main(names):
    rows, is_missed = [], False
    for name in names:
        most_seconds, most_gap = TARGETS[name]
        options = {"cwd": water.folder_of(name), "stderr": subprocess.DEVNULL}
        output, seconds = timed(subprocess.check_output, [*EARWITNESS, *WORDS.split()], **options)
        points = json.loads(output)["points"]
        worst = max(map(gap, points))
        is_missed |= seconds > most_seconds or worst > most_gap
        rows.append(
            {
                "curve": name,
                "links": f"{points[0]['links']:,}",
                "proved optimal": f"{sum(point['optimal'] for point in points)} of {len(points)}",
                "largest gap": f"{worst:.2%}" if worst else "0",
                "s": f"{seconds:.1f}",
            }
        )
    print(table(rows))
    sys.exit(MISSED if is_missed else 0)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("--networks", nargs="+", choices=TARGETS, default=list(TARGETS))
    main(parser.parse_args().networks)
