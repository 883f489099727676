"""Measure the figures of docs/figures.md, and write them there. Run nothing else meanwhile.

python benchmarks/figures.py [SECTION ...] --data DATA --records FOLDER --minutes 120

A section is written as soon as all its cases are done. With `--records`, each case is kept, so the
same command goes on where the last one stopped. A wrong result stops the run.

The exit status is 0 if all is done, 3 if it is done but a target is missed, 4 if the minutes are
up, and 5 if a section was left out for want of a file.
"""

import argparse
import json
import math
import os
import re
import shutil
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path

import exact
from networks import counted, model, priced
from networks.data import NO_FILE, add_data
from rivals import release
from running.measuring import EARWITNESS, MISSED, measure, table
from running.piece import Piece
from running.records import STOPPED, Records, add_records, deadline_of
from summaries import speed_up, summary, targets
from summaries.outcomes import gap, percent

ROOT = Path(__file__).parents[1]
PAGE = ROOT / "docs" / "figures.md"
# On the other families SCIP would take hours.
WITH_RIVALS = {"real", "snarks", "sndlib", "topozoo", "risks", "water", "four-paths", "three-paths"}
WITH_RIVALS |= model.STAKE_FAMILIES.keys()
FUZZ_RUNS = {"readers": 60_000, "certificate": 1_000_000}
SWEEPS = {  # the flags, and those of a trial
    "8 sites": ("--all 2-connected --sites 8 --requirement default", "--sites 4"),
    "random": ("--random 100000 --sites 6-10", "--random 20"),
}
README = (ROOT / "README.md").read_text("utf-8").replace("\\\n", "")
README_EXAMPLE = re.search(r"(?m)^earwitness (solve .*)", README)[1]  # its first command
README_SECONDS = 0.55  # the target
README_RUNS = 10


def families(piece, script, known, *flags):
    """The records of each family. One that lacks a file does not keep the others from running."""
    by_family = {}
    for family in known:
        rivals = ["--rivals"] if family in WITH_RIVALS and script != "exact" else []
        options = {"trial": "--first 2 --time-limit 1", "needs_data": True, "resumes": True}
        try:
            lines = piece.script(f"{script} {family}", *flags, *rivals, **options).splitlines()
        except SystemExit as stop:
            if stop.code != NO_FILE:
                raise
        else:
            by_family[family] = list(map(json.loads, lines))
    if len(by_family) < len(known):
        sys.exit(NO_FILE)
    return by_family


def counted_families(piece):
    return families(piece, "best", counted.FAMILIES, "--release", piece.release)


def priced_families(piece):
    return families(piece, "priced", priced.FAMILIES, "--release", piece.release)


def page_of(piece):
    """A trial writes into a copy."""
    return piece.folder / PAGE.name if piece.is_trial else PAGE


def fewest(piece):
    records = counted_families(piece)
    summary.plot(records["real"], page_of(piece).with_name("best.svg"))
    return [*summary.tables(records), *targets.target_table(records, targets.COUNTED)]


def cheapest(piece):
    records = priced_families(piece)
    return [
        *summary.tables(records),
        *targets.target_table(records, targets.PRICED),
        summary.tsplib_table(records["tsplib"], records["tsplib-third"]),
    ]


def beside_release(piece):
    with_costs, without = priced_families(piece), counted_families(piece)
    slow = speed_up.slow([record for records in with_costs.values() for record in records])
    mean = speed_up.mean_speed_up(slow) if slow else math.nan
    every_family = [*with_costs.values(), *without.values()]
    if mean < speed_up.LEAST_SPEED_UP or any(map(speed_up.is_slower, every_family)):
        piece.missed.append("release")
    return [
        f"On the {len(slow):,} priced cases that take the release over {speed_up.SLOW_SECONDS} s, "
        f"the speed-up is {mean:.2f}; the target is {speed_up.LEAST_SPEED_UP}.",
        speed_up.speed_up_table(with_costs),
        "With counted links:",
        speed_up.speed_up_table(without),
    ]


def exact_rival(piece):
    return [summary.exact_table(families(piece, "exact", exact.FAMILIES, "--scip", piece.scip))]


def wider_model(piece):
    records = families(piece, "model", model.FAMILIES)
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


def stakes(piece):
    records = families(piece, "model", model.STAKE_FAMILIES)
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
    curves = piece.script("curves", trial="--networks water-ky3")
    return [*summary.tables(records), table(unknown), curves]


def sweeps(piece):
    columns = {}
    for title, (flags, trial) in SWEEPS.items():
        output = piece.sweep(f"sweep {title}", f"{flags} {trial}" if piece.is_trial else flags)
        for solver, score in json.loads(output)["claims"].items():
            columns.setdefault(solver, {"solver": f"`{solver}`"}).update(
                {
                    f"{title}: optimal": f"{score['optimal']:,} of {score['tested']:,}",
                    f"{title}: worst ratio": score["worst_ratio"],
                }
            )
    return [table(columns.values())]


def readme_seconds(piece):
    """The example's least, now and in the release. The first run of each caches the bytecode."""
    own = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
    environments = own, release.unpack(piece.release)
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(ROOT / "examples", Path(folder) / "examples")
        command = [*EARWITNESS, *README_EXAMPLE.split()]
        runs = [
            [measure(command, cwd=folder, env=each).seconds for each in environments]
            for _ in range(README_RUNS)
        ]
    return [min(seconds) for seconds in zip(*runs, strict=True)]


def command_seconds(piece):
    grid = piece.data.path("gml/power.gml")
    with tempfile.TemporaryDirectory() as name:
        proof, page = Path(name) / "design.json", Path(name) / "design.html"
        measure([*EARWITNESS, "solve", grid, "--solver", "dfs", "--no-formal", "-o", proof])
        runs = {
            "`check --no-formal`, on a grid of 4,941 sites": ["check", grid, proof, "--no-formal"],
            "`report`, likewise": ["report", grid, proof, "--no-formal", "-o", page],
            "`prove`, with Coq": ["prove"],
        }
        return {title: measure([*EARWITNESS, *words]).seconds for title, words in runs.items()}


def commands(piece):
    now, then = piece.kept("readme", readme_seconds, piece)
    if now > README_SECONDS:
        piece.missed.append("the README's example")
    others = piece.kept("commands", command_seconds, piece)
    cells = {
        "the README's first example": f"{now:.2f}",
        "the same in the release": f"{then:.2f}",
        **{title: f"{seconds:.1f}" for title, seconds in others.items()},
    }
    return [table({"command": title, "seconds": cell} for title, cell in cells.items())]


def fuzz(piece):
    for target, runs in FUZZ_RUNS.items():
        corpus = piece.folder / f"fuzz-{target}"  # an input that fails is saved beside it
        try:
            piece.script(f"fuzz {target}", corpus, f"-runs={runs}", "-seed=1", trial="-runs=100")
        finally:
            shutil.rmtree(corpus, ignore_errors=True)
    runs = "{readers:,} inputs to the readers, and {certificate:,} to the certificate's decoder"
    return [f"atheris finds no fault in {runs.format_map(FUZZ_RUNS)}."]


SECTIONS = {
    "fewest": fewest,
    "rings": lambda piece: [piece.script("rings", trial="--first 1", needs_data=True)],
    "cheapest": cheapest,
    "release": beside_release,
    "exact": exact_rival,
    "model": wider_model,
    "stakes": stakes,
    "outputs": lambda piece: [piece.script("outputs", trial="--side 6")],
    "scale": lambda piece: [piece.script("scaling", trial="--links 1000 random")],
    "formal": lambda piece: [
        piece.script("formal accept", trial="--first 2", resumes=True),
        piece.script("formal commands", trial="--first 1", resumes=True),
        piece.script("formal scaling", trial="--links 300", resumes=True),
    ],
    "audit": lambda piece: [
        piece.script("audit scaling", trial="--sites 50"),
        piece.script("audit repairs", trial="--networks 1"),
    ],
    "reading": lambda piece: [
        piece.script("reading counts", needs_data=True),
        piece.script("reading field", needs_data=True),
        piece.script("reading speed", trial="--links 1000"),
        piece.script("reading growth", trial="--links 100"),
    ],
    "maps": lambda piece: [
        piece.script("maps town", trial="--plants 1", needs_data=True),
        piece.script("maps growth", trial="--lines 500"),
    ],
    "fuzz": fuzz,
    "paper": lambda piece: [
        piece.script("paper topohub", "--opinion-sites=0", trial="--first 2", resumes=True),
        piece.script("paper worst", trial="--steps 100", resumes=True),
        piece.script("paper speed", trial="--links 1000", resumes=True),
    ],
    "sweeps": sweeps,
    "commands": commands,
}


def write_section(page, name, paragraphs):
    text = "\n\n".join(paragraphs)
    head, _, tail = re.split(rf"(?s)(?<=<!-- {name} -->)(.*?)(?=<!-- end)", page.read_text("utf-8"))
    page.write_text(f"{head}\n\n{text}\n\n{tail}", "utf-8")


def write_sections(names, piece):
    """Returns the exit status."""
    left_out = []
    for place, name in enumerate(names):
        try:
            write_section(page_of(piece), name, SECTIONS[name](piece))
        except SystemExit as stop:
            if stop.code == STOPPED:
                still = " ".join([*left_out, *names[place:]])
                print(f"The minutes are up. Still to do: {still}", file=sys.stderr)
            if stop.code != NO_FILE:
                raise
            left_out.append(name)
    if piece.missed:
        print(f"Missed a target: {', '.join(dict.fromkeys(piece.missed))}", file=sys.stderr)
    if left_out:
        print(f"Left out, for want of a file: {' '.join(left_out)}", file=sys.stderr)
    return NO_FILE if left_out else MISSED if piece.missed else 0


def check_tools(sections, scip):
    """Exit now if one is missing, rather than after hours."""
    if "exact" in sections:
        exact.find_scip(scip)
    if "fuzz" in sections and not find_spec("atheris"):
        sys.exit("the section fuzz needs atheris: pip install atheris")
    if "commands" in sections and not shutil.which("coqc"):
        sys.exit("the section commands needs Coq")


def parse_arguments():
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("sections", nargs="*", help=f"out of {', '.join(SECTIONS)}")
    add_data(parser)
    add_records(parser, "FOLDER")
    parser.add_argument("--scip", default="scip", help="SCIP 10, if it is not on the PATH")
    parser.add_argument(
        "--trial", action="store_true", help="run a little of each, into a copy of the page"
    )
    arguments = parser.parse_args()
    if unknown := set(arguments.sections) - SECTIONS.keys():
        parser.error(f"there is no section {min(unknown)}")
    return arguments


def main():
    arguments = parse_arguments()
    sections, deadline = arguments.sections or list(SECTIONS), deadline_of(arguments)
    check_tools(sections, arguments.scip)
    with tempfile.TemporaryDirectory() as scratch:
        folder = (arguments.records or Path(scratch)) / ("trial" if arguments.trial else "")
        folder.mkdir(parents=True, exist_ok=True)
        for file in folder.glob("*.jsonl"):
            Records(file, mix=arguments.mix)  # which exits now if it is of other code
        piece = Piece(
            data=arguments.data,
            folder=folder,
            deadline=deadline,
            mix=arguments.mix,
            is_trial=arguments.trial,
            release=Path(scratch) / "release",
            scip=arguments.scip,
        )
        if piece.is_trial:
            shutil.copy(PAGE, page_of(piece))
        sys.exit(write_sections(sections, piece))


if __name__ == "__main__":
    main()
