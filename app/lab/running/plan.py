"""From the command's options to the claims and the stream of a sweep."""

import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import nullcontext
from dataclasses import dataclass
from hashlib import sha256
from typing import cast

from earwitness.certificates.errors import InputError
from earwitness.certificates.problem import MODELS, Survive
from earwitness.formats.files import label
from earwitness.jobs.values import TIME_LIMIT, engines_of, ratio_of, seconds, whole_number
from earwitness.lab.claims.functions import Function
from earwitness.lab.claims.kinds import BuiltInSolver, Claim, Lemma, Measure, UserSolver, seed_of
from earwitness.lab.instances import streams
from earwitness.lab.instances.families import FAMILIES
from earwitness.lab.instances.orderly import COUNTS
from earwitness.lab.instances.streams import MOST_INSTANCES, Stream, Variety
from earwitness.lab.running.climb import Climb, climb_of
from earwitness.solvers.registry import SOLVERS

MAX_LINE = 2**24  # bytes; more than any instance takes
MOST_COUNTED = 2**26  # bytes, whose lines are counted in a few seconds


@dataclass(frozen=True)
class Instances:
    """A stream and its items."""

    stream: Stream
    items: Iterable[object]
    settings: dict[str, object]  # all that the instances depend on, but a file's content
    total: int | None = None  # of graphs, where it is known


def instances_of(
    *,
    kind: str | None,
    random: int | None,
    graph6: str | None,
    replay: str | None,
    sites: str | None,
    family: str | None,
    survive: str | None,
    requirement: str | None,
    extras: str | None,
    seed: int,
) -> Instances:
    """The one stream that the options name; by default, all small connected graphs."""
    if sum(source is not None for source in (kind, random, graph6, replay)) > 1:
        raise InputError("give only one of --all, --random, --graph6 and --replay")
    if family is not None and random is None:
        raise InputError("--family needs --random")
    if sites is not None and (graph6 is not None or replay is not None):
        raise InputError("--sites is for --all and --random; a file has its own graphs")
    if replay is not None:
        if survive is not None or requirement is not None:
            raise InputError("--replay takes the failure model and requirement from its file")
        if extras is not None:
            raise InputError("--replay takes costs and all other extras from its file")
        saved = streams.SavedLines(label(replay))
        return Instances(saved, _lines(replay), {"--replay": True}, _count(replay))

    models = cast(Sequence[Survive], _listed(survive, MODELS))
    variety = Variety(models, _listed(requirement, streams.USUAL_FORMS), seed, _listed(extras, ()))
    settings = {"--survive": models, "--requirement": variety.forms, "--seed": seed}
    if variety.extras:  # a state from before this option has no such key
        settings["--extras"] = sorted(variety.extras)
    if graph6 is not None:
        stream = streams.Graph6Lines(label(graph6), variety)
        return Instances(stream, _lines(graph6), {"--graph6": True, **settings}, _count(graph6))
    sizes = _sizes(sites, streams.SMALL_SIZES if random is None else streams.RANDOM_SIZES)
    settings["--sites"] = f"{sizes[0]}-{sizes[-1]}"
    if random is None:
        every = streams.AllGraphs("connected" if kind is None else kind, sizes, variety)
        total = sum(COUNTS[every.kind][size - 1] for size in sizes)
        return Instances(every, every.items(), {"--all": every.kind, **settings}, total)
    count = whole_number(random, "--random", 1, MOST_INSTANCES)
    drawn = streams.RandomGraphs(_listed(family, list(FAMILIES)), sizes, variety)
    settings = {"--random": count, "--family": drawn.families, **settings}
    return Instances(drawn, range(count), settings, count)


@dataclass(frozen=True)
class Claims:
    """The claims, and what they depend on."""

    claims: Sequence[Claim]
    climb: Climb | None
    settings: dict[str, object]
    by_default: bool


def claims_of(
    lemmas: Sequence[str],
    solvers: Sequence[str],
    measures: Sequence[str],
    *,
    steps: int | None,
    max_ratio: str | None,
    engines: str | None,
    formal: bool,
    survive: str | None,
    time_limit: float,
    seed: int,
    note: Callable[[str], None],
) -> Claims:
    """The claims that the options name; by default, every built-in solver."""
    limit, opinions = ratio_of(max_ratio), tuple(engines_of(engines) or ())
    time_limit, seed = seconds(time_limit), seed_of(seed)
    names = [name for each in solvers for name in ([each] if ":" in each else _listed(each, ()))]
    if by_default := not (lemmas or solvers or measures):
        names = list(SOLVERS)
    if limit is not None and not names:
        raise InputError("--max-ratio needs a --solver")
    if twice := set(lemmas) & set(names):
        raise InputError(f"{min(twice)} is given both as a lemma and as a solver")
    if twice := set(measures) & {*lemmas, *names}:
        raise InputError(f"{min(twice)} is given both to maximise and as a lemma or a solver")
    own = *lemmas, *measures, *(name for name in names if ":" in name)
    functions = {name: Function.read(name) for name in own}
    claims: list[Claim] = [Lemma(name, functions[name]) for name in dict.fromkeys(lemmas)]
    claims += [Measure(name, functions[name]) for name in dict.fromkeys(measures)]
    for name in dict.fromkeys(names):
        if name in functions:
            claims.append(UserSolver(name, functions[name], limit))
        else:
            streams.check_choices("solver", [name], [*SOLVERS, "FILE.py:NAME"])
            if survive == "site" and not by_default and not SOLVERS[name].site_failure:
                raise InputError(f"solver {name} handles only link failure")
            claims.append(BuiltInSolver(name, limit, opinions, time_limit, seed, formal))
    if not any(isinstance(claim, BuiltInSolver) for claim in claims):
        given = {
            "--engines": opinions,
            "--formal": formal,
            "--time-limit": time_limit != TIME_LIMIT,
        }
        for option in filter(given.get, given):
            note(f"{option} is not used, since no built-in solver is tested")
    settings: dict[str, object] = {
        "--lemma": lemmas,
        "--solver": names,
        "--max-ratio": str(limit),
        "--engines": opinions,
        "--time-limit": str(time_limit),
        "--seed": seed,
    }
    # These stand only if they are given, so that a state from before them still fits.
    later = {"--formal": formal, "--maximise": measures, "--climb": steps}
    settings |= {option: value for option, value in later.items() if value}
    for function in functions.values():
        settings[f"text of {function.path}"] = sha256(function.text.encode()).hexdigest()
    return Claims(claims, climb_of(claims, steps, seed), settings, by_default)


def _listed(text: str | None, default: Sequence[str]) -> list[str]:
    return list(default if text is None else dict.fromkeys(map(str.strip, text.split(","))))


def _sizes(text: str | None, default: range) -> range:
    if text is None:
        return default
    match = re.fullmatch(r"([0-9]{1,6})(?:-([0-9]{1,6}))?", text)
    if not match or not (sizes := range(int(match[1]), int(match[2] or match[1]) + 1)):
        raise InputError(f"--sites takes a number or a range, such as 8 or 4-8, not {text!r}")
    return sizes


def _count(path: str) -> int | None:
    """The graphs in a file, unless it can be read only once, or would keep the sweep waiting."""
    if path == "-" or not os.path.isfile(path) or os.path.getsize(path) > MOST_COUNTED:
        return None
    return sum(line not in (b">>graph6<<", b">>sparse6<<") for _, line in _lines(path))


def _lines(path: str) -> Iterator[tuple[int, bytes]]:
    """The lines that are not blank, with their numbers, read only as they are needed."""
    try:
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as stream:
            for number, line in enumerate(iter(lambda: stream.readline(MAX_LINE), b""), 1):
                if len(line) == MAX_LINE:
                    raise InputError(f"{label(path)}, line {number}: it is too long")
                if line := line.removeprefix(b"\xef\xbb\xbf").strip():
                    yield number, line
    except OSError as error:
        raise InputError(f"cannot read {label(path)}: {error.strerror}") from None
