"""An instance as solvers and the checker take it."""

from collections.abc import Iterable

import numpy as np

from earwitness.certificates.network import Network
from earwitness.certificates.problem import (
    FAILURES,
    Costs,
    Demands,
    Failures,
    NamedCopy,
    Offer,
    Problem,
    Risk,
)
from earwitness.lab.instances.fields import Parts, links_in, sites_in
from earwitness.lab.instances.instance import COST, Instance, asks_all_pairs, named_risks, supplied


def problem_of(instance: Instance) -> Problem:
    """A site's name is its number."""
    demands = Demands(
        all_pairs=asks_all_pairs(instance),
        critical=_names(instance.critical),
        paths=instance.paths,
        pairs=tuple((str(u), str(v), instance.paths) for u, v in instance.pairs),
        where_possible=instance.arguments["where_possible"],
        optional_sites=instance.optional_sites,
        connect=_names(instance.connect),
        sources=_names(instance.sources),
        supply=_names(supplied(instance)),
        except_unavoidable=instance.except_unavoidable,
    )
    network = Network.build(list(map(str, range(instance.sites))), instance.links)
    costs = None
    if instance.costs:
        places = network.positions((str(u), str(v)) for u, v in instance.links)
        costs = Costs(np.array(instance.costs)[np.argsort(places)], "attribute", COST)
    existing = tuple((str(u), str(v)) for u, v in instance.existing)
    offer = Offer(network, listed_costs=costs, existing=existing)
    risks = tuple(Risk(name, *_members(group)) for name, group in named_risks(instance).items())
    failures = Failures(FAILURES[instance.survive].sites_fail, risks, *_members(instance.safe))
    return Problem(offer, failures, demands)


def _names(sites: Iterable[int]) -> tuple[str, ...]:
    return tuple(sorted(map(str, sites)))


def _members(parts: Parts) -> tuple[tuple[NamedCopy, ...], tuple[str, ...]]:
    return tuple((str(u), str(v), None) for u, v in links_in(parts)), _names(sites_in(parts))
