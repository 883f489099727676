"""Measure the figures of docs/figures.md, and write them there. Run nothing else meanwhile.

python benchmarks/figures.py DATA [SECTION ...] [--records FOLDER] [--scip PROGRAM]

Each section is written when it is done. With `--records`, each case of a family is stored there,
and is never run again: a run that is stopped goes on where it was, and new code needs a new folder.
A wrong result stops the run. A target that is missed shows in the exit status.
"""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import best_networks
import exact
import model_networks
import priced_networks
import release
import speed_up
import summary
import targets
from measuring import EARWITNESS, MISSED, measure, table
from outcomes import gap, percent

HERE = Path(__file__).parent
PAGE = HERE.parent / "docs" / "figures.md"
# On the other families SCIP would take hours.
WITH_RIVALS = {"real", "snarks", "sndlib", "topozoo", "risks", "water", "four-paths", "three-paths"}
WITH_RIVALS |= model_networks.STAKE_FAMILIES.keys()
FUZZ_RUNS = {"readers": 60_000, "certificate": 1_000_000}
SWEEPS = {
    "8 sites": "--all 2-connected --sites 8 --requirement default",
    "random": "--random 100000 --sites 6-10",
}
README_EXAMPLE = "solve links.csv --cost km --links - -o plan.json --report plan.svg"
README_SECONDS = 0.55  # the target
README_RUNS = 10

missed = []


@dataclass(frozen=True)
class Setting:
    """What the sections share."""

    data: Path
    records: Path  # a folder, with a file for each family
    release: Path  # the folder into which that is unpacked
    scip: str  # the program with the exact mode


def script(name, *arguments):
    """What a script prints. Each has a process of its own, so that its peak memory is its own."""
    command = [sys.executable, HERE / f"{name}.py", *map(str, arguments)]
    print(name, *arguments, file=sys.stderr, flush=True)
    done = subprocess.run(command, stdout=subprocess.PIPE, text=True)
    if done.returncode == MISSED:
        missed.append(name)
    else:
        done.check_returncode()
    return done.stdout.strip()


def compile_searches(data):
    """Only the first large run after installing waits for that."""
    for network in "gml/power.gml", "priced/tsplib/a280.tsp":
        measure([*EARWITNESS, "solve", data / network, "--time-limit", "60"])


def families(name, known, setting, *flags):
    """The records of each family. Only the cases that are not yet stored are run."""
    by_family = {}
    for family in known:
        own = ["--records", setting.records / f"{name}-{family}.jsonl", *flags]
        if family in WITH_RIVALS and name != "exact":  # which has a rival of its own
            own.append("--rivals")
        lines = script(name, setting.data, family, *own).splitlines()
        by_family[family] = list(map(json.loads, lines))
    return by_family


def counted_families(setting):
    return families("best", best_networks.FAMILIES, setting, "--release", setting.release)


def priced_families(setting):
    return families("priced", priced_networks.FAMILIES, setting, "--release", setting.release)


def fewest(setting):
    records = counted_families(setting)
    summary.plot(records["real"], PAGE.with_name("best.svg"))
    return [*summary.tables(records), *targets.target_table(records, targets.COUNTED)]


def cheapest(setting):
    records = priced_families(setting)
    return [
        *summary.tables(records),
        *targets.target_table(records, targets.PRICED),
        summary.tsplib_table(records["tsplib"], records["tsplib-third"]),
    ]


def beside_release(setting):
    priced, counted = priced_families(setting), counted_families(setting)
    slow = speed_up.slow([record for records in priced.values() for record in records])
    mean = speed_up.mean_speed_up(slow)
    every_family = [*priced.values(), *counted.values()]
    if mean < speed_up.LEAST_SPEED_UP or any(map(speed_up.is_slower, every_family)):
        missed.append("release")
    return [
        f"On the {len(slow):,} priced cases that take the release over {speed_up.SLOW_SECONDS} s, "
        f"the speed-up is {mean:.2f}; the target is {speed_up.LEAST_SPEED_UP}.",
        speed_up.speed_up_table(priced),
        "With counted links:",
        speed_up.speed_up_table(counted),
    ]


def exact_rival(setting):
    return [summary.exact_table(families("exact", exact.FAMILIES, setting, "--scip", setting.scip))]


def model(setting):
    records = families("model", model_networks.FAMILIES, setting)
    large = (
        {
            "case": record["case"],
            "sites": f"{record['sites']:,}",
            "links": f"{record['links']:,}",
            "gap": percent(gap(record)),
            "search + check, s": f"{record['solve']:.1f} + {record['check']:.1f}",
            "peak so far, MB": f"{record['peak_mb']:,}",
        }
        for record in records.pop("large")
    )
    return [*summary.tables(records), table(large)]


def stakes(setting):
    records = families("model", model_networks.STAKE_FAMILIES, setting)
    cases = [record for family in records.values() for record in family]
    unknown = (
        {
            "case": record["case"],
            "weight given up": f"{record['cost']:,}",
            "bound": f"{record['bound']:,}",
            "search + check, s": f"{record['solve']:.1f} + {record['check']:.1f}",
            "SCIP's design": f"{record['scip_cost']:,}",
            "its bound": f"{record['scip_bound']:,}",
            "its s": f"{record['scip']:.1f}",
        }
        for record in cases
        if record["optimum"] is None
    )
    return [*summary.tables(records), table(unknown), script("curves", setting.data)]


def sweeps(_):
    columns = {}
    for title, flags in SWEEPS.items():
        output = subprocess.check_output([*EARWITNESS, "sweep", "--json", *flags.split()])
        for solver, score in json.loads(output)["claims"].items():
            columns.setdefault(solver, {"solver": f"`{solver}`"}).update(
                {
                    f"{title}: optimal": f"{score['optimal']:,} of {score['tested']:,}",
                    f"{title}: worst ratio": score["worst_ratio"],
                }
            )
    return [table(columns.values())]


def readme_example(setting):
    """Its least seconds, now and in the release. The first run of each caches the bytecode."""
    own = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
    environments = own, release.unpack(setting.release)
    with tempfile.TemporaryDirectory() as folder:
        shutil.copy(HERE.parent / "examples" / "links.csv", folder)
        command = [*EARWITNESS, *README_EXAMPLE.split()]
        runs = [
            [measure(command, cwd=folder, env=each).seconds for each in environments]
            for _ in range(README_RUNS)
        ]
    return map(min, zip(*runs, strict=True))


def commands(setting):
    now, then = readme_example(setting)
    if now > README_SECONDS:
        missed.append("the README's example")
    grid = setting.data / "gml" / "power.gml"
    with tempfile.TemporaryDirectory() as name:
        proof, page = Path(name) / "design.json", Path(name) / "design.html"
        measure([*EARWITNESS, "solve", grid, "--solver", "dfs", "--no-formal", "-o", proof])
        runs = {
            "`check --no-formal`, on a grid of 4,941 sites": ["check", grid, proof, "--no-formal"],
            "`report`, likewise": ["report", grid, proof, "--no-formal", "-o", page],
            "`prove`, with Coq": ["prove"],
        }
        costs = {title: measure([*EARWITNESS, *words]) for title, words in runs.items()}
    seconds = {
        "the README's first example": f"{now:.2f}",
        "the same in the release": f"{then:.2f}",
        **{title: f"{cost.seconds:.1f}" for title, cost in costs.items()},
    }
    return [table({"command": title, "seconds": cell} for title, cell in seconds.items())]


def fuzz(_):
    for target, runs in FUZZ_RUNS.items():
        with tempfile.TemporaryDirectory() as corpus:
            script("fuzz", target, Path(corpus) / "inputs", f"-runs={runs}", "-seed=1")
    runs = "{readers:,} inputs to the readers, and {certificate:,} to the certificate's decoder"
    return [f"atheris finds no fault in {runs.format_map(FUZZ_RUNS)}."]


SECTIONS = {
    "fewest": fewest,
    "rings": lambda setting: [script("rings", setting.data)],
    "cheapest": cheapest,
    "release": beside_release,
    "exact": exact_rival,
    "model": model,
    "stakes": stakes,
    "outputs": lambda _: [script("outputs")],
    "scale": lambda _: [script("scaling")],
    "formal": lambda setting: [
        script("formal", part, setting.data) for part in ("accept", "commands", "scaling")
    ],
    "audit": lambda _: [script("audit", "scaling"), script("audit", "repairs")],
    "reading": lambda setting: [
        script("reading", "counts", setting.data),
        script("reading", "field", setting.data / "field"),
        script("reading", "speed"),
        script("reading", "growth"),
    ],
    "maps": lambda setting: [script("maps", "town", setting.data), script("maps", "growth")],
    "fuzz": fuzz,
    "paper": lambda _: [
        script("paper", "topohub", "--opinion-sites", 0),
        script("paper", "worst"),
        script("paper", "speed"),
    ],
    "sweeps": sweeps,
    "commands": commands,
}


def write_section(name, paragraphs):
    text = "\n\n".join(paragraphs)
    head, _, tail = re.split(rf"(?s)(?<=<!-- {name} -->)(.*?)(?=<!-- end)", PAGE.read_text())
    PAGE.write_text(f"{head}\n\n{text}\n\n{tail}")


def main():
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("data", type=Path, help="the folder with the files that the page names")
    parser.add_argument("sections", nargs="*", help=f"out of {', '.join(SECTIONS)}")
    parser.add_argument("--records", type=Path, help="a folder that keeps the families' records")
    parser.add_argument("--scip", default="scip", help="SCIP 10, if it is not on the PATH")
    arguments = parser.parse_args()
    sections = arguments.sections or SECTIONS
    if unknown := set(sections) - SECTIONS.keys():
        parser.error(f"there is no section {min(unknown)}")
    if "exact" in sections:
        exact.find_scip(arguments.scip)  # so that it is not missed only after hours
    compile_searches(arguments.data)
    with tempfile.TemporaryDirectory() as folder:
        records = arguments.records or Path(folder)
        records.mkdir(parents=True, exist_ok=True)
        setting = Setting(arguments.data, records, Path(folder) / "release", arguments.scip)
        for name in sections:
            write_section(name, SECTIONS[name](setting))
    if missed:
        sys.exit(f"missed a target: {', '.join(dict.fromkeys(missed))}")


if __name__ == "__main__":
    main()
