"""Streams of instances.

A stream is a sequence of cheap items, each of which `expand`s to instances on a worker. What an
item gives depends only on the item and the settings, never on the worker or on earlier items.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, fields, replace
from itertools import combinations
from random import Random
from typing import Any, ClassVar, Protocol

import msgspec
import networkx as nx

from earwitness.certificates.errors import InputError
from earwitness.certificates.problem import MODELS, Survive
from earwitness.lab.instances import orderly
from earwitness.lab.instances.extras import DEAREST, EXTRAS, Seeded, wide_extras
from earwitness.lab.instances.families import FAMILIES, LEAST_SITES, random_pairs
from earwitness.lab.instances.instance import (
    MAX_SITES,
    Instance,
    as_document,
    is_priced,
    is_wide,
    named,
)
from earwitness.lab.optimum.definition import Pair, links_of

KINDS = ("graphs", "connected", "2-connected")
USUAL_FORMS = ("default", "critical", "pairs")
FORMS = (*USUAL_FORMS, "every-critical")
SAVED_FORMAT = 3  # the latest. Format 2 holds priced instances, and format 1 has no such key
SMALL_SIZES = range(3, 7)
RANDOM_SIZES = range(6, 15)
MOST_INSTANCES = 10**15  # that may be asked for


class Stream(Protocol):
    """How a worker turns items into instances."""

    batch: ClassVar[int]  # items that make a task worth sending

    def expand(self, item: Any) -> Iterator[Iterator[Instance]]:
        """The instances of an item, graph by graph."""


@dataclass(frozen=True)
class Variety:
    """The failure models and the forms of requirement to try, and what else to draw."""

    models: Sequence[Survive] = MODELS
    forms: Sequence[str] = USUAL_FORMS
    seed: int = 0
    extras: Sequence[str] = ()

    def __post_init__(self) -> None:
        check_choices("failure model", self.models, MODELS)
        check_choices("requirement", self.forms, FORMS)
        check_extras(self.extras)

    def random(self, key: object) -> Random:
        """A generator that depends on only the seed and the key."""
        return Random(f"{self.seed} {key}")

    def instances(self, graph: Instance, random: Random) -> Iterator[Instance]:
        """The graph under each failure model, with each form of requirement."""
        plain = self._plain(graph, random)
        return map(self._with_extras, plain) if self.extras else plain

    def _with_extras(self, plain: Instance) -> Instance:
        """They have a generator of their own, so that they change nothing else that is drawn."""
        random, links, size = self.random(plain), plain.links, plain.sites
        drawn: dict[str, Any] = {}
        if "costs" in self.extras:
            dearest = random.choice(DEAREST)
            drawn["costs"] = [random.randint(0, dearest) for _ in links]
        if "existing" in self.extras and links:
            drawn["existing"] = random.sample(links, random.randint(1, (len(links) + 2) // 3))
        if "optional-sites" in self.extras:
            count = (
                random.randint(0, size // 3) if named(plain) else random.randint(2, 2 + size // 2)
            )
            drawn["connect"] = random.sample(range(size), min(count, size))
            drawn["optional_sites"] = True
        return replace(plain, **drawn, **wide_extras(plain, self.extras, Seeded(random)))

    def _plain(self, graph: Instance, random: Random) -> Iterator[Instance]:
        size = graph.sites
        for survive in self.models:
            base = replace(graph, survive=survive)
            if "default" in self.forms or size < 2:
                yield base
            if "critical" in self.forms and size > 1:
                critical = random.sample(range(size), random.randint(2, size))
                yield replace(base, critical=tuple(critical))
            if "pairs" in self.forms and size > 1:
                pairs = random_pairs(size, random.randint(1, size // 2), random)
                yield replace(base, pairs=tuple(pairs))
            for count in range(2, size + 1) if "every-critical" in self.forms else ():
                for chosen in combinations(range(size), count):
                    yield replace(base, critical=chosen)


@dataclass(frozen=True)
class AllGraphs:
    """Every graph of a kind up to isomorphism. An item is a graph that lacks the last site."""

    batch: ClassVar[int] = 1
    kind: str
    sizes: Sequence[int]
    variety: Variety

    def __post_init__(self) -> None:
        check_choices("kind of graph", [self.kind], KINDS)
        _check_sizes(self.sizes, 1, orderly.MOST_SITES)

    def items(self) -> Iterator[orderly.Code]:
        """The items, smallest graphs first."""
        for size in self.sizes:
            yield from orderly.codes(size - 1, connected=self.kind != "graphs")

    def expand(self, item: orderly.Code) -> Iterator[Iterator[Instance]]:
        """Sites are shuffled, or every search would start at a site of the largest clique."""
        for code in orderly.extensions(item, connected=self.kind != "graphs"):
            graph = orderly.decode(code)
            if self.kind != "2-connected" or orderly.is_two_connected(graph):
                random = self.variety.random(code)
                yield self.variety.instances(_shuffled(len(code), links_of(graph), random), random)


@dataclass(frozen=True)
class RandomGraphs:
    """The families in turn, each graph with one failure model and form. An item is a number."""

    batch: ClassVar[int] = 24
    families: Sequence[str]
    sizes: Sequence[int]
    variety: Variety

    def __post_init__(self) -> None:
        check_choices("family", self.families, list(FAMILIES))
        _check_sizes(self.sizes, LEAST_SITES, MAX_SITES)

    def expand(self, item: int) -> Iterator[Iterator[Instance]]:
        """The graph with this number."""
        random = self.variety.random(item)
        size = random.choice(self.sizes)
        links = FAMILIES[self.families[item % len(self.families)]](size, random)
        model, form = random.choice(self.variety.models), random.choice(self.variety.forms)
        one = replace(self.variety, models=[model], forms=[form])
        yield one.instances(_shuffled(size, links, random), random)


@dataclass(frozen=True)
class Graph6Lines:
    """Graphs in graph6 or sparse6. An item is a line's number and its text."""

    batch: ClassVar[int] = 8
    label: str  # of the file, for messages
    variety: Variety

    def expand(self, item: tuple[int, bytes]) -> Iterator[Iterator[Instance]]:
        """The graph on this line. Raises `InputError` if there is none."""
        where, line = f"{self.label}, line {item[0]}", item[1]
        line = re.sub(rb"^>>(graph|sparse)6<<", b"", line)
        if not line:
            return
        try:
            # Two tildes start a number of sites that would take all memory to read.
            if not re.fullmatch(rb":?(?!~~)[?-~]+", line):
                raise ValueError("it has other characters, or too many sites")
            read: Any = nx.from_sparse6_bytes if line.startswith(b":") else nx.from_graph6_bytes
            graph = Instance.of(read(line))
        except IndexError:
            raise InputError(f"{where}: the graph is cut short") from None
        except (ValueError, nx.NetworkXError) as error:
            raise InputError(f"{where}: no usable graph6 or sparse6 graph: {error}") from None
        yield self.variety.instances(graph, self.variety.random(graph.links))


@dataclass(frozen=True)
class SavedLines:
    """Instances in JSON, as counterexamples are saved. An item is as in `Graph6Lines`."""

    batch: ClassVar[int] = 8
    label: str

    def expand(self, item: tuple[int, bytes]) -> Iterator[Iterator[Instance]]:
        """The instance on this line. Raises `InputError` if there is none."""
        where, line = f"{self.label}, line {item[0]}", item[1]
        try:
            document = msgspec.json.decode(line, type=dict)
            if (version := document.pop("format", 1)) not in range(1, SAVED_FORMAT + 1):
                raise ValueError(f"its format is {version!r}; a later Earwitness may read it")
            if unknown := document.keys() - {field.name for field in fields(Instance)}:
                raise ValueError(f"it has an unknown key, {min(unknown)!r}")
            instance = msgspec.convert(document, Instance)
        except (ValueError, msgspec.DecodeError, RecursionError) as error:
            raise InputError(f"{where}: no saved instance: {error}") from None
        yield iter([instance])


def saved_line(instance: Instance) -> str:
    """What `SavedLines` reads, in the first format that can hold the instance."""
    version = {"format": 3} if is_wide(instance) else {"format": 2} if is_priced(instance) else {}
    return msgspec.json.encode(version | as_document(instance)).decode()


def check_extras(extras: Sequence[str]) -> None:
    """Raises `InputError` unless each is known. There may be none."""
    if extras:
        check_choices("extra", extras, EXTRAS)


def check_choices(what: str, chosen: Sequence[str], known: Sequence[str]) -> None:
    """Raises `InputError` unless something is chosen, and all of it is known."""
    for name in chosen or [""]:
        if not isinstance(name, str) or name not in known:
            raise InputError(f"there is no {what} {name!r}; choose from {', '.join(known)}")


def _check_sizes(sizes: Sequence[int], least: int, most: int) -> None:
    if not sizes or not all(least <= size <= most for size in sizes):
        raise InputError(f"these graphs have from {least} to {most:,} sites")


def _shuffled(size: int, links: Iterable[Pair], random: Random) -> Instance:
    number = random.sample(range(size), size)
    return Instance(size, tuple((number[u], number[v]) for u, v in links))
