"""What an instance may have beyond the paper's problem, drawn by a seed or by Hypothesis."""

from collections.abc import Collection, Sequence
from random import Random
from typing import Any, Protocol, TypeVar

from earwitness.lab.instances.instance import Instance
from earwitness.lab.optimum.definition import Pair

T = TypeVar("T")

PRICED_EXTRAS = ("costs", "existing", "optional-sites")
WIDE_EXTRAS = ("sources", "supply", "risks", "safe", "except-unavoidable", "paths")
EXTRAS = PRICED_EXTRAS + WIDE_EXTRAS
DEAREST = (2, 10, 1000)  # the highest cost of an instance: from many ties and free links to few
MANY_PATHS = (3, 4)
MOST_SOURCES = 3
MOST_GROUPS = 5
MOST_MEMBERS = 3  # links of a group


class Chance(Protocol):
    """Where the choices come from."""

    def one(self, items: Sequence[T]) -> T:
        """One of them. The first is the plainest."""

    def some(self, items: Sequence[T], most: int) -> list[T]:
        """From one to `most` of them, if there are any; or for Hypothesis, perhaps none."""


class Seeded:
    """Choices by a generator."""

    def __init__(self, random: Random) -> None:
        self._random = random

    def one(self, items: Sequence[T]) -> T:
        """As in `Chance`."""
        return self._random.choice(items)

    def some(self, items: Sequence[T], most: int) -> list[T]:
        """As in `Chance`."""
        return self._random.sample(items, min(self._random.randint(1, max(most, 1)), len(items)))


def wide_extras(plain: Instance, extras: Collection[str], chance: Chance) -> dict[str, Any]:
    """The fields for those of the `WIDE_EXTRAS` that are wanted.

    More paths do not go with groups or excused failures, so an instance gets one or the other.
    """
    sites, links = range(plain.sites), plain.links
    drawn: dict[str, Any] = {}
    if "sources" in extras or "supply" in extras:
        drawn["sources"] = chance.some(sites, min(MOST_SOURCES, plain.sites // 2))
    if "supply" in extras and drawn["sources"]:
        drawn["supply"] = chance.some([s for s in sites if s not in drawn["sources"]], plain.sites)
    if "safe" in extras:
        safe_sites = chance.some(sites, plain.sites // 3) if plain.survive == "site" else []
        drawn["safe"] = [*safe_sites, *chance.some(links, len(links) // 3)]
    has_rivals = "risks" in extras or "except-unavoidable" in extras
    if "paths" in extras:
        drawn["paths"] = chance.one((2, 2, *MANY_PATHS) if has_rivals else MANY_PATHS)
    if drawn.get("paths", 2) == 2:
        groups = chance.one(range(1, MOST_GROUPS + 1)) if "risks" in extras else 0
        drawn["risks"] = [_group(plain, chance) for _ in range(groups)]
        drawn["except_unavoidable"] = "except-unavoidable" in extras
    return drawn


def _group(plain: Instance, chance: Chance) -> list[int | Pair]:
    """Any links; or those that leave one site by one duct; or a site with links elsewhere."""
    kind, site = chance.one(["links", "duct", "site"]), chance.one(range(plain.sites))
    links = [link for link in plain.links if kind != "duct" or site in link]
    return [*([site] if kind == "site" else []), *chance.some(links, MOST_MEMBERS)]
