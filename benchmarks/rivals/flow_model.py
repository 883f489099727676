"""A block as a compact integer program of flows, in the LP format, for a solver without callbacks.

A design is oriented: its 2-connected part strongly, and the rest away from a root. One unit flows
from the root to each site that must be connected, and one flows back from each protected site.
Under site failure, two units also flow from each of two roots to each protected site, with at most
one through any other site. One of these roots outlives any failure.
"""

import numpy as np

from earwitness.certificates.block import PricedBlock


def costs_of(block):
    is_priced = isinstance(block, PricedBlock)
    return block.costs if is_priced else np.ones(len(block.links), dtype=np.int64)


def flows_of(block):
    """The source, the sink and the amount of each flow."""
    (protected,) = block.groups or [[]]
    is_priced = isinstance(block, PricedBlock)
    required = np.flatnonzero(block.required).tolist() if is_priced else range(block.size)
    root = protected[0] if block.groups else required[0]
    flows = [(root, site, 1) for site in required if site != root]
    flows += [(site, root, 1) for site in protected[1:]]
    if block.failures.sites_fail:
        for rank, source in enumerate(protected[:2]):
            flows += [(source, site, 2) for site in protected[rank + 1 :]]
    return flows


def lines_of(block):
    """`x` keeps a link. Its arcs have twice its number and the next, and `y` orients it."""
    links = range(len(block.links))
    leaving = [[] for _ in range(block.size)]
    for arc, tail in enumerate(block.links.ravel().tolist()):
        leaving[tail].append(arc)
    yield "Minimize"
    yield from (f" + {cost} x{link}" for link, cost in enumerate(costs_of(block).tolist()))
    yield "Subject To"
    yield from (f" y{2 * link} + y{2 * link + 1} - x{link} <= 0" for link in links)
    for number, flow in enumerate(flows_of(block)):
        yield from flow_rows(f"f{number}_", leaving, links, *flow)
    yield "Binary"
    yield from (f" x{link}" for link in links)
    yield "End"


def flow_rows(name, leaving, links, source, sink, amount):
    for site, arcs in enumerate(leaving):
        supply = {source: amount, sink: -amount}.get(site, 0)
        yield "".join(f" + {name}{arc} - {name}{arc ^ 1}" for arc in arcs) + f" = {supply}"
        if amount == 2 and not supply:
            yield "".join(f" + {name}{arc}" for arc in arcs) + " <= 1"
    for link in links:
        there, back = 2 * link, 2 * link + 1
        if amount == 2:
            yield f" {name}{there} + {name}{back} - x{link} <= 0"
        else:
            yield from (f" {name}{arc} - y{arc} <= 0" for arc in (there, back))
