"""The job of `info`."""

from collections.abc import Sequence
from typing import Any

from earwitness.certificates.network import Network
from earwitness.checkers.structure import structure_of


def info(network: Network, cost_attributes: Sequence[str] = ()) -> dict[str, Any]:
    """The network's pieces, bridges, cut sites and possible costs, as `--json` prints them."""
    names, links = network.sites, network.links
    structure = structure_of(len(names), links, links[:0])
    bridges = network.named(links[structure.bridges(links)])
    cut_sites = [names[site] for site in structure.cut_sites().tolist()]
    sizes = [len(block) for block in structure.blocks if len(block) > 2]
    return {
        "sites": len(names),
        "links": len(links),
        "components": structure.pieces,
        "bridges": len(bridges),
        "cut_sites": len(cut_sites),
        "blocks": len(sizes),
        "largest_block": max(sizes, default=0),
        "bridge_list": bridges,
        "cut_site_list": cut_sites,
        "cost_attributes": list(cost_attributes),
        "digest": network.digest(parallel_links=False),
    }
