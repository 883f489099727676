"""The rows over rings and spurs, on every design up to a size. Site 0 is the root.

The checker builds its rows here for the block that has every link twice. Those of another block
lack only the variables of its missing links, which are 0 in a design.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import combinations

import numpy as np

from earwitness.certificates.evidence import Rings
from earwitness.certificates.problem import PricedBlock
from earwitness.checkers.rules.dual import RingProof
from earwitness.checkers.rules.rows import Rows
from earwitness.proofs.paper.blocks import survives_with_copies
from earwitness.proofs.paper.core import joins_needed
from earwitness.proofs.paper.graphs import Graph, any_instance, sides, unknown_sites
from earwitness.proofs.paper.inequalities import merged, obey, obey_all
from earwitness.proofs.paper.logic import (
    FALSE,
    Formula,
    all_of,
    any_of,
    at_least,
    both,
    count,
    either,
    implies,
)
from earwitness.proofs.paper.queries import Statement, Variant, bounded

_ROOT = 0


@dataclass(frozen=True, eq=False)
class _Roles:
    """What a design makes of each link of the block, in the block's order."""

    kept: Sequence[Formula]
    ring: Sequence[Formula]
    forward: Sequence[Formula]  # a spur from the link's first end
    backward: Sequence[Formula]

    @property
    def variables(self) -> list[Formula]:
        """Which are 1, numbered as in `evidence`."""
        return [*self.ring, *self.forward, *self.backward]


def _block(size: int) -> PricedBlock:
    """Each link costs its own position, so that a cost tells whose it is."""
    links = np.array(list(combinations(range(size), 2))).repeat(2, axis=0)
    return PricedBlock(size, links, [], "link", np.arange(len(links)), np.ones(size, np.bool_))


def _twice(size: int) -> Graph:
    return Graph.unknown("twice", range(size))


@cache
def _roles(size: int) -> _Roles:
    """A link's first copy, then its second, which is on a cycle with the first."""
    design, twice = any_instance(size).design, _twice(size)
    copies = []
    for (u, v), link in design.pairs.items():
        without, rooted = design.without((u, v)).paths.has, design.paths.has(_ROOT, u)
        second, on_cycle = both(link, twice.has(u, v)), either(twice.has(u, v), without(u, v))
        spurs = (both(link, ~on_cycle, without(_ROOT, tail)) for tail in (u, v))
        copies.append((link, both(link, rooted, on_cycle), *spurs))
        copies.append((second, both(second, rooted), FALSE, FALSE))
    return _Roles(*zip(*copies, strict=True))


def _ring_cost(size: int) -> Iterator[Statement]:
    roles, charged = _roles(size), defaultdict(list)
    values = roles.variables
    objective = RingProof(_block(size), Rings(_ROOT, [], [], [])).objective(range(len(values)))
    for variable, link in objective.coefficients.items():
        charged[link].append(values[variable])
    kept = dict(enumerate(roles.kept))
    once = all_of(
        both(implies(any_of(own), kept.get(link, FALSE)), ~at_least(2, own))
        for link, own in charged.items()
    )
    every = all_of(implies(link, any_of(charged[position])) for position, link in kept.items())
    yield Statement(
        "each link",
        {},
        once if objective.right >= 0 else FALSE,
        {"every kept link is charged": Variant(conclusion=every)},
    )


def _reach_rows(size: int) -> Iterator[Statement]:
    given, roles, rows = any_instance(size), _roles(size), Rows(_block(size))
    required = unknown_sites("required", given.sites[1:])
    exactly = {
        frozenset((_ROOT, *chosen)): all_of(r if v in chosen else ~r for v, r in required.items())
        for chosen in sides(given.sites)
    }
    built = merged(
        (is_so, rows.reach(inside, _ROOT, chosen))
        for side in sides(given.sites)
        for inside in (set(side), set(given.sites) - set(side))
        for chosen, is_so in exactly.items()
    )
    connected = all_of(implies(r, given.design.paths.has(_ROOT, v)) for v, r in required.items())
    reversed_spurs = replace(roles, forward=roles.backward, backward=roles.forward)
    everywhere = all_of(obey(roles.variables, replace(row, right=2)) for _, row in built)
    yield Statement(  # with no assumed numbering, since the order of a link's ends matters here
        "either side of a cut",
        {
            "required sites": any_of(required.values()),
            "connected": connected,
        },
        obey_all(roles.variables, built),
        {
            "a spur may point to the root": Variant(
                conclusion=obey_all(reversed_spurs.variables, built)
            ),
            "the far side needs no required site": Variant(conclusion=everywhere),
            "the root need not be connected to the required sites": Variant(without="connected"),
        },
    )


def _ring_rows(size: int) -> Iterator[Statement]:
    given, roles, block = any_instance(size), _roles(size), _block(size)
    design, twice = given.design, _twice(size)
    common = {
        "protected pair": any_of(given.protected.pairs.values()),
        "rooted": all_of(
            implies(given.terminal(v), design.paths.has(_ROOT, v)) for v in given.sites
        ),
    }
    rows = {pair: Rows(replace(block, groups=[pair])) for pair in design.pairs}
    cuts = merged(
        (protected, rows[pair].cut(side))
        for pair, protected in given.protected.pairs.items()
        for side in sides(given.sites)
    )
    yield Statement(
        "cut",
        {
            **common,
            "protected": survives_with_copies(given, twice),
            "numbering": design.in_order(1),
        },
        obey_all(roles.variables, cuts),
        {
            "one path is enough": Variant("protected", given.protected.within(design.paths)),
            "a protected pair need not be connected to the root": Variant(without="rooted"),
        },
    )

    rings = Graph(given.sites, dict(zip(design.pairs, roles.ring[::2], strict=True)))
    same = Graph.unknown("together", given.sites)

    def obeyed(parts: Graph, wanted: Graph) -> Formula:
        between = count(both(rings.has(u, v), ~inside) for (u, v), inside in parts.pairs.items())
        return between >= joins_needed(parts, wanted)

    terminals = Graph.clique({site: given.terminal(site) for site in given.sites})
    for label, removed in ("partition without the root", _ROOT), ("partition without a site", 1):
        rest = same.among(set(given.sites) - {removed})
        yield Statement(
            label,
            {
                **common,
                "protected": given.protected.within(design.protects("site")),
                "no copies": ~any_of(twice.pairs.values()),
                "partition": same.paths.within(same),
                "numbering": design.in_order(removed + 1),
            },
            obeyed(rest, given.protected),
            {
                "under link failure too": Variant(
                    "protected", given.protected.within(design.protects("link"))
                ),
                "as for a core, with no site removed": Variant(conclusion=obeyed(same, terminals)),
            },
        )


CLAIMS = (
    bounded(
        "ring-cost",
        "Rings and spurs are charged for each link at most once, and only if the design keeps it.",
        _ring_cost,
    ),
    bounded(
        "reach-rows",
        "A design that connects the required sites to the root obeys every reach row.",
        _reach_rows,
    ),
    bounded(
        "ring-rows",
        "The ring links of a design obey every cut row, and every partition row that removes a "
        "site.",
        _ring_rows,
    ),
)
