"""From an instance that breaks a claim to a small one that breaks it in the same way."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from earwitness.lab.claims import Broken, Claim
from earwitness.lab.definition import Pair
from earwitness.lab.instance import Instance, connectivity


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
        yield replace(instance, links=tuple(other for other in links if other != link))
    for site in critical if len(critical) > 2 else ():
        yield replace(instance, critical=tuple(other for other in critical if other != site))
    for pair in pairs if len(pairs) > 1 else ():
        yield replace(instance, pairs=tuple(other for other in pairs if other != pair))


def _without(instance: Instance, gone: int, heir: int | None) -> Iterator[Instance]:
    """Remove a site. An heir takes over its links and its part in the requirement."""
    number = {site: site - (site > gone) for site in range(instance.sites) if site != gone}
    if heir is not None:
        number[gone] = number[heir]

    def moved(pairs: tuple[Pair, ...]) -> tuple[Pair, ...]:
        return tuple((number[u], number[v]) for u, v in pairs if u in number and v in number)

    critical = tuple({number[site] for site in instance.critical if site in number})
    pairs = tuple((u, v) for u, v in moved(instance.pairs) if u != v)
    # With nothing listed, the requirement would turn into the default one.
    if len(critical) > 1 or pairs or not (instance.critical or instance.pairs):
        yield Instance(instance.sites - 1, moved(instance.links), instance.survive, critical, pairs)
