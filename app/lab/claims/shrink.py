"""From an instance that breaks a claim to a small one that breaks it in the same way."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from earwitness.lab.claims.kinds import Broken, Claim
from earwitness.lab.instances.edits import less, with_cost, without_link, without_site
from earwitness.lab.instances.instance import Instance, connectivity
from earwitness.lab.optimum.definition import Pair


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
        if (rest := without_site(instance, site, heir)) is not None:
            yield rest
    for link in links:
        yield without_link(instance, link)
    for site in critical if len(critical) > 2 else ():
        yield replace(instance, critical=less(critical, site))
    for pair in pairs if len(pairs) > 1 else ():
        yield replace(instance, pairs=less(pairs, pair))
    yield from _narrower(instance)
    yield from _plainer(instance)


def _narrower(instance: Instance) -> Iterator[Instance]:
    """The instance with less of its risk groups, safe parts, sources, supply or paths."""
    risks, sources, supply = instance.risks, instance.sources, instance.supply
    for group in risks:
        others = less(risks, group)
        yield replace(instance, risks=others)
        for part in group if len(group) > 1 else ():
            yield replace(instance, risks=(*others, less(group, part)))
    for part in instance.safe:
        yield replace(instance, safe=less(instance.safe, part))
    if sources:
        names_others = bool(instance.critical or instance.pairs or instance.connect)
        is_optional = instance.optional_sites and names_others
        yield replace(instance, sources=(), supply=(), optional_sites=is_optional)
    for site in sources if len(sources) > 1 else ():
        yield replace(instance, sources=less(sources, site))
    for site in supply if len(supply) > 1 else ():
        yield replace(instance, supply=less(supply, site))
    if instance.except_unavoidable:
        yield replace(instance, except_unavoidable=False)
    if instance.paths > 2:
        yield replace(instance, paths=instance.paths - 1)


def _plainer(instance: Instance) -> Iterator[Instance]:
    """The instance with less of its existing links, optional sites, sites to connect or costs."""
    costs, connect = instance.costs, instance.connect
    names_others = instance.critical or instance.pairs or instance.supply
    for link in instance.existing:
        yield replace(instance, existing=less(instance.existing, link))
    if instance.optional_sites:
        yield replace(instance, optional_sites=False, connect=())
    for site in connect if len(connect) > 1 or names_others else ():
        yield replace(instance, connect=less(connect, site))
    if costs:
        yield replace(instance, costs=())
    if max(costs, default=0) > 1:  # all at once, for a fault that lies in how they compare
        yield replace(instance, costs=tuple((cost + 1) // 2 for cost in costs))
    for place, cost in enumerate(costs):
        for lower in (cost - (cost >> shift) for shift in range(cost.bit_length())):
            yield with_cost(instance, place, lower)
