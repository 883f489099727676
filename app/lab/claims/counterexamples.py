"""A counterexample as files that the other commands open."""

import os
import shlex
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from hashlib import sha256

import networkx as nx

from earwitness.formats.files import make_folder, write_atomically
from earwitness.lab.claims.kinds import BuiltInSolver, Claim, Lemma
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


def save(parent: str, claim: Claim, found: Counterexample) -> Saved:
    """Write a folder named for its content, so that it replaces no other counterexample."""
    instance = found.instance
    mark = sha256(repr((claim.name, found)).encode()).hexdigest()[:8]
    folder = os.path.join(parent, f"{claim.name.rpartition(':')[2]}-{mark}")
    make_folder(folder)

    def write(name: str, lines: Iterable[str]) -> str:
        path = os.path.join(folder, name)
        write_atomically(path, os.fsencode("".join(f"{line}\n" for line in lines)))
        return path

    network = write("network.graphml", nx.generate_graphml(instance.graph))
    flags = _flags(instance, write)
    design = write("optimal.csv", _rows(instance.optimal_design))
    if found.design is not None:
        design = write("design.csv", _rows(found.design))
    replay = write("instance.json", [saved_line(instance)])

    gate = [] if isinstance(claim, Lemma) else _option("--max-ratio", claim.max_ratio)
    search = []
    again = ["--lemma" if isinstance(claim, Lemma) else "--solver", claim.name]
    if isinstance(claim, BuiltInSolver):
        search = [*_option("--seed", claim.seed), "--time-limit", f"{claim.time_limit:g}"]
        search = [*again, *search, *_option("--engines", ",".join(claim.engines))]
        search += ["--formal"] if claim.formal else []
    saved = Saved(
        folder,
        _command("sweep", "--replay", replay, *(search or again), *gate, "-o", parent),
        _command("solve", network, *flags, *search),
        _command("audit", network, design, *flags, *gate),
    )
    commands = [saved.reproduce, saved.solve, saved.audit]
    crash = (found.traceback or "").splitlines()
    write("README.txt", [f"{claim.name}: {found.reason}", *crash, "", *commands])
    return saved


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
