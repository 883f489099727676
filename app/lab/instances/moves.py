"""The small random changes by which a climb goes from one instance to the next."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import combinations, pairwise
from random import Random
from typing import Any, TypeVar

from earwitness.certificates.errors import InputError
from earwitness.lab.instances import edits
from earwitness.lab.instances.instance import Instance
from earwitness.lab.instances.scope import LISTS, Scope
from earwitness.lab.optimum.definition import Pair

T = TypeVar("T")

ONE_MORE_MOVE = 0.4  # the chance after each move, since some gains take two changes at once
ATTEMPTS = 100  # at a move, after which an instance is taken to have no neighbour

# A move that cannot be made returns None, or raises `InputError` as an ill-formed instance does.
Move = Callable[[Instance, Scope, Random], Instance | None]


def neighbour(instance: Instance, scope: Scope, random: Random) -> Instance:
    """Another instance within the scope, a move or a few away. If none is found, this one."""
    changed = instance
    for move in random.choices(list(MOVES), list(MOVES.values()), k=ATTEMPTS):
        with suppress(InputError):
            moved = move(changed, scope, random)
            if moved is not None and moved not in (instance, changed) and scope.allows(moved):
                changed = moved
                if random.random() >= ONE_MORE_MOVE:
                    break
    return changed


def _add_link(instance: Instance, scope: Scope, random: Random) -> Instance:
    absent = sorted(set(_all_pairs(instance)).difference(instance.links))
    return edits.with_link(instance, _one(absent, random), _new_cost(instance, scope, random))


def _drop_link(instance: Instance, _: Scope, random: Random) -> Instance:
    return edits.without_link(instance, _one(instance.links, random))


def _move_link(instance: Instance, _: Scope, random: Random) -> Instance:
    """One of its ends goes to another site, and its cost stays."""
    link = _one(instance.links, random)
    cost = instance.costs[instance.links.index(link)] if instance.costs else 1
    moved = random.choice(link), random.randrange(instance.sites)
    return edits.without_link(edits.with_link(instance, moved, cost), link)


def _swap_sites(instance: Instance, _: Scope, random: Random) -> Instance | None:
    """The problem stays the same, but a solver breaks its ties in another way."""
    u, v = _one(_all_pairs(instance), random)
    return edits.renumbered(instance, {site: site for site in range(instance.sites)} | {u: v, v: u})


def _add_site(instance: Instance, scope: Scope, random: Random) -> Instance:
    """In the middle of a link, or with links to any two sites."""
    new, splits = instance.sites, random.choice([False, True])
    ends = _one(instance.links if splits else _all_pairs(instance), random)
    grown = replace(instance, sites=new + 1)
    for end in ends:
        grown = edits.with_link(grown, (end, new), _new_cost(instance, scope, random))
    return edits.without_link(grown, ends) if splits else grown


def _contract_link(instance: Instance, _: Scope, random: Random) -> Instance | None:
    return edits.without_site(instance, *_one(instance.links, random))


def _move_site(instance: Instance, scope: Scope, random: Random) -> Instance | None:
    """One site less and one more, which the scope may not allow one at a time."""
    smaller = _contract_link(instance, scope, random)
    return smaller and _add_site(smaller, scope, random)


def _change_cost(instance: Instance, scope: Scope, random: Random) -> Instance:
    place = _one(range(len(instance.costs)), random)
    old = instance.costs[place]
    near = old // 2, 2 * old, old - 1, old + 1, random.randint(old // 2, 2 * old)
    cost = random.choice([random.choice(near), _new_cost(instance, scope, random)])
    return edits.with_cost(instance, place, min(max(cost, 0), scope.highest_cost))


def _new_cost(instance: Instance, scope: Scope, random: Random) -> int:
    """Bad cases tend to have costs that are extreme, or that tie or nearly tie with another."""
    other, highest = random.choice(instance.costs or [0]), scope.highest_cost
    ties = other, max(other - 1, 0), min(other + 1, highest)
    return random.choice([0, highest, *ties, random.randint(0, highest)])


def _change_model(instance: Instance, scope: Scope, random: Random) -> Instance:
    return replace(instance, survive=random.choice(scope.models))


def _change_list(instance: Instance, _: Scope, random: Random) -> Instance | None:
    """One site, pair or link joins a list, or leaves it."""
    name = _one([name for name in LISTS if getattr(instance, name)], random)
    listed, sites = getattr(instance, name), range(instance.sites)
    parts = [*sites, *instance.links]
    changed: Any
    if name == "risks":
        group = random.choice(listed)
        changed = *edits.less(listed, group), _toggled(group, parts, random)
    else:
        offers: dict[str, Sequence[object]]
        offers = {"pairs": _all_pairs(instance), "existing": instance.links, "safe": parts}
        changed = _toggled(listed, offers.get(name, sites), random)
    if name == "critical" and len(changed) == 1:  # which would protect no pair
        return None
    return replace(instance, **{name: changed})


def _change_form(instance: Instance, _: Scope, random: Random) -> Instance:
    """To the default requirement, or to the terminals as critical sites or as a chain of pairs."""
    sites = tuple(instance.terminals) or _one(_all_pairs(instance), random)
    critical, pairs = random.choice([((), ()), (sites, ()), ((), tuple(pairwise(sites)))])
    return replace(instance, critical=critical, pairs=pairs)


def _toggled(listed: tuple[T, ...], offered: Sequence[T], random: Random) -> tuple[T, ...]:
    item = random.choice(random.choice([listed, offered]))
    return edits.less(listed, item) if item in listed else (*listed, item)


def _one(items: Sequence[T], random: Random) -> T:
    if not items:
        raise InputError("there is nothing to change")
    return random.choice(items)


def _all_pairs(instance: Instance) -> list[Pair]:
    return list(combinations(range(instance.sites), 2))


MOVES: dict[Move, int] = {  # with how often each is tried
    _add_link: 4,
    _drop_link: 4,
    _move_link: 4,
    _swap_sites: 4,
    _add_site: 2,
    _contract_link: 1,
    _move_site: 2,
    _change_cost: 12,
    _change_list: 4,
    _change_form: 1,
    _change_model: 1,
}
