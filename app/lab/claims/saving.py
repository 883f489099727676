"""An instance that a sweep has found, as files that the other commands open."""

import os
import shlex
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from hashlib import sha256

import networkx as nx

from earwitness.formats.files import make_folder, write_atomically
from earwitness.lab.claims.kinds import BuiltInSolver, Claim, Lemma, Measure
from earwitness.lab.claims.shrink import Counterexample
from earwitness.lab.instances.fields import Parts, links_in, sites_in
from earwitness.lab.instances.instance import COST, Instance, is_wide, named, named_risks
from earwitness.lab.instances.streams import saved_line
from earwitness.lab.optimum.definition import Pair


@dataclass(frozen=True)
class Saved:
    """Where the files are, and commands that open them, to be run where the sweep was."""

    folder: str
    reproduce: str
    solve: str
    audit: str


def save_counterexample(parent: str, claim: Claim, found: Counterexample) -> Saved:
    """Write a folder named for its content, so that it replaces no other."""
    story = [f"{claim.name}: {found.reason}", *(found.traceback or "").splitlines()]
    return _save(parent, _mark(claim.name, found), claim, found.instance, found.design, story)


def save_maximum(parent: str, claim: Claim, value: Fraction, instance: Instance) -> Saved:
    """Likewise for the instance on which a function or a solver's ratio was largest."""
    story = [f"{claim.name}: the largest value found is {value}"]
    return _save(parent, f"largest-{_mark(claim.name, instance)}", claim, instance, None, story)


def _mark(*content: object) -> str:
    return sha256(repr(content).encode()).hexdigest()[:8]


def _save(
    parent: str,
    mark: str,
    claim: Claim,
    instance: Instance,
    design: Iterable[Pair] | None,
    story: list[str],
) -> Saved:
    folder = os.path.join(parent, f"{claim.name.rpartition(':')[2]}-{mark}")
    make_folder(folder)

    def write(name: str, lines: Iterable[str]) -> str:
        path = os.path.join(folder, name)
        write_atomically(path, os.fsencode("".join(f"{line}\n" for line in lines)))
        return path

    network = write("network.graphml", nx.generate_graphml(instance.graph))
    flags = _flags(instance, write)
    audited = write("optimal.csv", _rows(instance.optimal_design))
    if design is not None:
        audited = write("design.csv", _rows(design))
    replay = write("instance.json", [saved_line(instance)])

    again = _claim_flags(claim)
    search = again if isinstance(claim, BuiltInSolver) else []
    gate = [] if isinstance(claim, Lemma | Measure) else _option("--max-ratio", claim.max_ratio)
    saved = Saved(
        folder,
        _command("sweep", "--replay", replay, *again, *gate, "-o", parent),
        _command("solve", network, *flags, *search),
        _command("audit", network, audited, *flags, *gate),
    )
    write("README.txt", [*story, "", saved.reproduce, saved.solve, saved.audit])
    return saved


def _claim_flags(claim: Claim) -> list[str]:
    if isinstance(claim, Lemma):
        return ["--lemma", claim.name]
    if isinstance(claim, Measure):
        return ["--maximise", claim.name]
    flags = ["--solver", claim.name]
    if isinstance(claim, BuiltInSolver):
        flags += [*_option("--seed", claim.seed), "--time-limit", f"{claim.time_limit:g}"]
        flags += _option("--engines", ",".join(claim.engines))
        flags += ["--formal"] if claim.formal else []
    return flags


def _flags(instance: Instance, write: Callable[[str, Iterable[str]], str]) -> list[str]:
    """Those that ask for the instance. `write` makes each file that they name."""
    flags = ["--survive", instance.survive]
    if instance.critical:
        flags += ["--critical", write("critical.txt", map(str, instance.critical))]
    if instance.pairs:
        flags += ["--pairs", write("pairs.csv", _rows(instance.pairs))]
    if (named(instance) or is_wide(instance)) and instance.arguments["where_possible"]:
        flags.append("--where-possible")
    if instance.costs:
        flags += ["--cost", COST]
    if instance.existing:
        flags += ["--existing", write("existing.csv", _rows(instance.existing))]
    if instance.connect:
        flags += ["--connect", write("connect.txt", map(str, instance.connect))]
    elif instance.optional_sites:
        flags.append("--optional-sites")
    if instance.sources:
        flags += ["--sources", write("sources.txt", map(str, instance.sources))]
    if instance.supply:
        flags += ["--supply", write("supply.txt", map(str, instance.supply))]
    if groups := named_risks(instance):
        rows = (f"{name},{row}" for name, group in groups.items() for row in _members(group))
        flags += ["--risks", write("risks.csv", ["risk,from,to", *rows])]
    if instance.safe:
        flags += ["--safe", write("safe.csv", ["from,to", *_members(instance.safe)])]
    if instance.except_unavoidable:
        flags.append("--except-unavoidable")
    return flags + _option("--paths", instance.arguments.get("paths"))


def _members(parts: Parts) -> list[str]:
    return [*(f"{site}," for site in sites_in(parts)), *_rows(links_in(parts))[1:]]


def _rows(pairs: Iterable[Pair]) -> list[str]:
    return ["source,target", *(f"{u},{v}" for u, v in pairs)]


def _option(flag: str, value: object) -> list[str]:
    return [flag, str(value)] if value else []


def _command(*words: str) -> str:
    return shlex.join(["earwitness", *words])
