"""From an instance that breaks a claim to a small one that breaks it in the same way."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import TypeVar

from earwitness.lab.claims.kinds import Broken, Claim
from earwitness.lab.instances.fields import Parts, links_in, sites_in
from earwitness.lab.instances.instance import Instance, connectivity, named
from earwitness.lab.optimum.definition import Pair

T = TypeVar("T")


@dataclass(frozen=True)
class Counterexample:
    """An instance that breaks a claim, and why. `design` is the solver's, if it gave one.

    With a `traceback`, the function crashed there, and the claim itself may well be true.
    """

    instance: Instance
    rule: str
    reason: str
    design: tuple[Pair, ...] | None
    traceback: str | None = field(default=None, repr=False)


def counterexample_of(instance: Instance, broken: Broken) -> Counterexample:
    """The record of one finding."""
    return Counterexample(instance, broken.rule, broken.detail, broken.design, broken.traceback)


def shrink(claim: Claim, found: Counterexample) -> Counterexample:
    """Take steps down for as long as one breaks the same rule.

    A graph stays connected, or 2-connected, since a claim tested on such graphs may assume it.
    """
    least = connectivity(found.instance)
    while True:
        for smaller in _smaller(found.instance):
            finding = claim.test(smaller) if connectivity(smaller) >= least else None
            if isinstance(finding, Broken) and finding.rule == found.rule:
                found = counterexample_of(smaller, finding)
                break
        else:
            return found


def _smaller(instance: Instance) -> Iterator[Instance]:
    """The instance less a site, a link or part of its requirement, or with a link contracted."""
    links, critical, pairs = instance.links, instance.critical, instance.pairs
    steps = [*((site, None) for site in range(instance.sites)), *((v, u) for u, v in links)]
    for site, heir in steps if instance.sites > 2 else ():
        yield from _without(instance, site, heir)
    for link in links:
        rest = _less(links, link)
        yield replace(
            instance,
            links=rest,
            costs=_costs_of(instance, rest),
            existing=_less(instance.existing, link),
            risks=tuple(_less(group, link) for group in instance.risks),
            safe=_less(instance.safe, link),
        )
    for site in critical if len(critical) > 2 else ():
        yield replace(instance, critical=_less(critical, site))
    for pair in pairs if len(pairs) > 1 else ():
        yield replace(instance, pairs=_less(pairs, pair))
    yield from _narrower(instance)
    yield from _plainer(instance)


def _narrower(instance: Instance) -> Iterator[Instance]:
    """The instance with less of its risk groups, safe parts, sources, supply or paths."""
    risks, sources, supply = instance.risks, instance.sources, instance.supply
    for group in risks:
        others = _less(risks, group)
        yield replace(instance, risks=others)
        for part in group if group[1:] else ():
            yield replace(instance, risks=(*others, _less(group, part)))
    for part in instance.safe:
        yield replace(instance, safe=_less(instance.safe, part))
    if sources:
        names_others = bool(instance.critical or instance.pairs or instance.connect)
        is_optional = instance.optional_sites and names_others
        yield replace(instance, sources=(), supply=(), optional_sites=is_optional)
    for site in sources if sources[1:] else ():
        yield replace(instance, sources=_less(sources, site))
    for site in supply if supply[1:] else ():
        yield replace(instance, supply=_less(supply, site))
    if instance.except_unavoidable:
        yield replace(instance, except_unavoidable=False)
    if instance.paths > 2:
        yield replace(instance, paths=instance.paths - 1)


def _plainer(instance: Instance) -> Iterator[Instance]:
    """The instance with less of its existing links, optional sites, sites to connect or costs."""
    costs, connect = instance.costs, instance.connect
    for link in instance.existing:
        yield replace(instance, existing=_less(instance.existing, link))
    if instance.optional_sites:
        yield replace(instance, optional_sites=False, connect=())
    for site in (
        connect if instance.critical or instance.pairs or instance.supply or connect[1:] else ()
    ):
        yield replace(instance, connect=_less(connect, site))
    if costs:
        yield replace(instance, costs=())
    if max(costs, default=0) > 1:  # all at once, for a fault that lies in how they compare
        yield replace(instance, costs=tuple((cost + 1) // 2 for cost in costs))
    for place, cost in enumerate(costs):
        for lower in (cost - (cost >> shift) for shift in range(cost.bit_length())):
            yield replace(instance, costs=(*costs[:place], lower, *costs[place + 1 :]))


def _without(instance: Instance, gone: int, heir: int | None) -> Iterator[Instance]:
    """Remove a site. An heir takes over its links and its part in the requirement."""
    number = {site: site - (site > gone) for site in range(instance.sites) if site != gone}
    if heir is not None:
        number[gone] = number[heir]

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
    # With nothing listed, the requirement would turn into the default one.
    if len(critical) > 1 or pairs or connect or supply or not named(instance):
        yield replace(
            instance,
            sites=instance.sites - 1,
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


def _costs_of(instance: Instance, links: tuple[Pair, ...]) -> tuple[int, ...]:
    costs = dict(zip(instance.links, instance.costs, strict=False))
    return tuple(costs[link] for link in links if costs)


def _less(items: tuple[T, ...], gone: T) -> tuple[T, ...]:
    return tuple(item for item in items if item != gone)
