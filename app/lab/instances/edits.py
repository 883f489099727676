"""An instance with a link or a site more or less, and with all that refers to it kept in step."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import TypeVar

from earwitness.lab.instances.fields import Parts, links_in, sites_in
from earwitness.lab.instances.instance import Instance, named
from earwitness.lab.optimum.definition import Pair

T = TypeVar("T")


def with_link(instance: Instance, link: Pair, cost: int) -> Instance:
    """The instance with one more link. The cost counts only if the others have one."""
    costs = (*instance.costs, cost) if instance.costs else ()
    return replace(instance, links=(*instance.links, link), costs=costs)


def without_link(instance: Instance, link: Pair) -> Instance:
    """The instance with one link less."""
    rest = less(instance.links, link)
    return replace(
        instance,
        links=rest,
        costs=_costs_of(instance, rest),
        existing=less(instance.existing, link),
        risks=tuple(less(group, link) for group in instance.risks),
        safe=less(instance.safe, link),
    )


def with_cost(instance: Instance, place: int, cost: int) -> Instance:
    """The instance with another cost for the link in this place."""
    return replace(instance, costs=(*instance.costs[:place], cost, *instance.costs[place + 1 :]))


def without_site(instance: Instance, gone: int, heir: int | None) -> Instance | None:
    """As `renumbered`, less a site. An heir takes its links and its part in the requirement."""
    number = {site: site - (site > gone) for site in range(instance.sites) if site != gone}
    if heir is not None:
        number[gone] = number[heir]
    return renumbered(instance, number)


def renumbered(instance: Instance, number: Mapping[int, int]) -> Instance | None:
    """Sites with the same new number become one, and those with none are removed.

    Returns None if nothing is left of the requirement, which would then mean the default one.
    """

    def left(pairs: Iterable[Pair]) -> tuple[Pair, ...]:
        return tuple((u, v) for u, v in pairs if u in number and v in number)

    def moved(pairs: Iterable[Pair]) -> tuple[Pair, ...]:
        return tuple((number[u], number[v]) for u, v in left(pairs))

    def moved_sites(sites: Iterable[int]) -> tuple[int, ...]:
        return tuple({number[site] for site in sites if site in number})

    def moved_parts(parts: Parts) -> Parts:
        return *moved_sites(sites_in(parts)), *moved(links_in(parts))

    critical, connect = moved_sites(instance.critical), moved_sites(instance.connect)
    sources = moved_sites(instance.sources)
    supply = moved_sites(instance.supply if sources else ())
    pairs = tuple((u, v) for u, v in moved(instance.pairs) if u != v)
    if named(instance) and not (len(critical) > 1 or pairs or connect or supply):
        return None
    return replace(
        instance,
        sites=len(set(number.values())),
        links=moved(instance.links),
        critical=critical,
        pairs=pairs,
        costs=_costs_of(instance, left(instance.links)),
        existing=moved(instance.existing),
        connect=connect,
        sources=sources,
        supply=supply,
        risks=tuple(map(moved_parts, instance.risks)),
        safe=moved_parts(instance.safe),
    )


def less(items: tuple[T, ...], gone: T) -> tuple[T, ...]:
    """The items but one."""
    return tuple(item for item in items if item != gone)


def _costs_of(instance: Instance, links: tuple[Pair, ...]) -> tuple[int, ...]:
    costs = dict(zip(instance.links, instance.costs, strict=False))
    return tuple(costs[link] for link in links if costs)
