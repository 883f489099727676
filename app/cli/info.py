"""`earwitness info`."""

from collections.abc import Sequence

import numpy as np

from earwitness.checkers.structure import structure_of
from earwitness.cli import terminal
from earwitness.cli.arguments import Json, NetworkArguments
from earwitness.summary import count, network_notes

_SHOWN = 5


def info(network: NetworkArguments, json: Json = False) -> None:
    """Describe a network: its pieces, bridges and cut sites."""
    source = network.read()
    terminal.note(*network_notes(source, parallel_links=False, components=None))
    names, links = source.network.sites, source.network.links
    structure = structure_of(len(names), links, links[:0])
    bridges = source.network.named(links[~structure.cyclic[structure.block_of(links)]])
    blocks_at = np.bincount(structure.top[:-1], minlength=len(names)) + (structure.home >= 0)
    cut_sites = [names[site] for site in np.flatnonzero(blocks_at > 1).tolist()]
    pieces = int((structure.home < 0).sum())
    sizes = [len(block) for block in structure.blocks if len(block) > 2]
    if json:
        terminal.say_json(
            {
                "sites": len(names),
                "links": len(links),
                "components": pieces,
                "bridges": len(bridges),
                "cut_sites": len(cut_sites),
                "blocks": len(sizes),
                "largest_block": max(sizes, default=0),
                "bridge_list": bridges,
                "cut_site_list": cut_sites,
                "digest": source.network.digest(parallel_links=False),
            }
        )
        return
    largest = f"; the largest has {max(sizes):,} sites" if sizes else ""
    terminal.say(
        f"{count(len(names), 'site')} and {count(len(links), 'link')}, in {count(pieces, 'piece')}",
        f"{count(len(sizes), 'block')} in which every pair can be protected{largest}",
        _some("bridge", [f"{u!r} - {v!r}" for u, v in bridges]),
        _some("cut site", list(map(repr, cut_sites))),
    )


def _some(noun: str, items: Sequence[str]) -> str:
    shown = [*items[:_SHOWN], *(["... (all in --json)"] if len(items) > _SHOWN else [])]
    return count(len(items), noun) + (f": {', '.join(shown)}" if items else "")
