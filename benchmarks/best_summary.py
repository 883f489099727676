"""Turn the lines that `best.py` printed into a table in Markdown, and a plot.

python benchmarks/best_summary.py *.jsonl --plot docs/best.svg
"""

import argparse
import json
from collections import defaultdict
from pathlib import Path
from statistics import mean

from best_networks import FAMILIES


def gap(record):
    return record["cost"] / record["bound"] - 1


def seconds(record):
    return record["solve"] + record["check"]


def scip_closed(record):
    return record["scip_cost"] == record["scip_bound"]


def table_row(family, records):
    with_scip = [record for record in records if "scip" in record]
    with_networkx = [record for record in records if "networkx" in record]
    excess = [r["networkx_cost"] / r["bound"] - 1 for r in with_networkx if r["networkx_cost"]]
    cells = {
        "family": family,
        "most links": f"{max(record['links'] for record in records):,}",
        "proved optimal": f"{sum(gap(record) == 0 for record in records):,} of {len(records):,}",
        "largest gap": f"{max(map(gap, records)):.2%}",
        "solve + check, s": f"{sum(r['solve'] for r in records):.1f} + "
        f"{sum(r['check'] for r in records):.1f}",
        "SCIP optimal": "",
        "SCIP, s": "",
        "networkx excess": "",
    }
    if with_scip:
        cells["SCIP optimal"] = f"{sum(map(scip_closed, with_scip)):,} of {len(with_scip):,}"
        cells["SCIP, s"] = f"{sum(record['scip'] for record in with_scip):.1f}"
    if excess:
        failed = len(with_networkx) - len(excess)
        cells["networkx excess"] = f"{mean(excess):.1%}; fails {failed} of {len(with_networkx)}"
    return cells


def plot(records, path):
    """How many of the cases that both ran are closed within a given time."""
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    both = [record for record in records if "scip" in record]
    figure = Figure(figsize=(8, 3.2), layout="constrained")
    panels = {
        "real": [record for record in both if record["family"] == "real"],
        "backbone and gabriel": [r for r in both if r["family"] in ("backbone", "gabriel")],
    }
    for axes, (title, cases) in zip(figure.subplots(1, 2), panels.items(), strict=True):
        times = {
            "best, proof checked": sorted(seconds(r) for r in cases if gap(r) == 0),
            "SCIP, no proof": sorted(r["scip"] for r in cases if scip_closed(r)),
        }
        for (label, closed), style in zip(times.items(), ("-", "--"), strict=True):
            counts = [*range(1, len(closed) + 1), len(closed)]
            axes.step([*closed, 12], counts, style, where="post", label=label)
        axes.set(xscale="log", xlabel="seconds", ylabel="cases closed", ylim=(0, len(cases) * 1.03))
        axes.set_title(f"{title}: {len(cases):,} cases")
    figure.axes[0].legend(loc="lower right")
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "best"}):
        figure.savefig(path, metadata={"Date": None})


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("results", nargs="+", type=Path)
    parser.add_argument("--plot", type=Path)
    arguments = parser.parse_args()
    records = [json.loads(line) for p in arguments.results for line in p.read_text().splitlines()]
    by_family = defaultdict(list)
    for record in records:
        by_family[record["family"]].append(record)
    rows = [table_row(family, by_family[family]) for family in FAMILIES if family in by_family]
    for cells in (rows[0].keys(), ["---"] * len(rows[0]), *(row.values() for row in rows)):
        print(f"| {' | '.join(cells)} |")
    slow = [record for record in records if record["check"] > max(record["solve"], 1)]
    print(f"\nChecking took longer than both solving and a second in {len(slow)} cases.")
    print(f"Peak memory was {max(record['peak_mb'] for record in records):,} MB.")
    if arguments.plot:
        plot(records, arguments.plot)


if __name__ == "__main__":
    main()
