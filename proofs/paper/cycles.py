"""What protects a pair, and which links it can do without, on every graph up to a size.

Sites have no order, so a statement about sites 0 and 1 is one about any two.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, pairwise, permutations

from earwitness.certificates.problem import FAILURES, LINK_FAILURE, SITE_FAILURE
from earwitness.proofs.paper.graphs import Graph, any_instance, is_trail
from earwitness.proofs.paper.logic import all_of, any_of, at_least, both
from earwitness.proofs.paper.queries import Statement, Variant, bounded


def _menger(size: int) -> Iterator[Statement]:
    design = any_instance(size).design
    paths = [(0, *inner, 1) for k in range(size - 1) for inner in permutations(range(2, size), k)]
    kept = {path: all_of(map(design.has, path, path[1:])) for path in paths}
    parts = {
        LINK_FAILURE: {path: set(map(frozenset, pairwise(path))) for path in paths},
        SITE_FAILURE: {path: {frozenset([site]) for site in path[1:-1]} for path in paths},
    }
    two_paths = {
        failures: any_of(
            both(kept[one], kept[other])
            for one, other in combinations(paths, 2)
            if of[one].isdisjoint(of[other])
        )
        for failures, of in parts.items()
    }
    for failures, other in permutations(FAILURES.values()):
        survives = design.protects(failures).has(0, 1)
        yield Statement(
            f"{failures.name} failure",
            {"numbering": design.in_order(2)},
            survives == two_paths[failures],
            {
                f"the paths are {other.name}-disjoint": Variant(
                    conclusion=survives == two_paths[other]
                )
            },
        )


def _lemma_1(size: int) -> Iterator[Statement]:
    design = any_instance(size).design
    cycle = Graph.unknown("cycle", design.sites)
    rest = design.without((0, 1))
    for failures in FAILURES.values():
        yield Statement(
            f"{failures.name} failure",
            {
                "numbering": design.in_order(2),
                "2-connected": design.protects(failures).complete,
                "cycle": both(cycle.within(design), is_trail(cycle, 0, 0)),
                "ends on it": any_of(cycle.at(1)),
                "chord": both(design.has(0, 1), ~cycle.has(0, 1)),
            },
            rest.protects(failures).complete,
            {
                "the link may be one of the cycle's": Variant(without="chord"),
                "one end on the cycle is enough": Variant(without="ends on it"),
            },
        )


def _lemma_8(size: int) -> Iterator[Statement]:
    given = any_instance(size)
    design, sites = given.design, given.sites
    cycle, path, gone = (Graph.unknown(name, sites) for name in ("cycle", "path", "deleted"))
    rest = Graph.of(sites, lambda u, v: both(design.has(u, v), ~gone.has(u, v)))
    after = replace(given, design=rest)
    inner = {site: any_of(path.at(site)) for site in sites[2:]}
    chordal = {
        "cycle": both(cycle.within(design), is_trail(cycle, 0, 0), any_of(cycle.at(1))),
        "path": both(path.within(design), is_trail(path, 0, 1)),
        "apart": ~any_of(map(both, cycle.pairs.values(), path.pairs.values())),
        "degree 2": ~any_of(both(on, at_least(3, design.at(site))) for site, on in inner.items()),
        "requirement 1": ~any_of(both(on, given.terminal(site)) for site, on in inner.items()),
        "one link": both(gone.within(path), ~at_least(2, gone.pairs.values())),
    }
    for failures in FAILURES.values():
        yield Statement(
            f"{failures.name} failure",
            {"feasible": given.feasible(failures), "numbering": design.in_order(2), **chordal},
            after.feasible(failures),
            {
                "the path may run along the cycle, as printed": Variant(without="apart"),
                "an inner site may have requirement 2": Variant(without="requirement 1"),
                "an inner site may have more links": Variant(without="degree 2"),
            },
        )


CLAIMS = (
    bounded(
        "menger", "A pair survives any one failure just if it has two disjoint paths.", _menger
    ),
    bounded("lemma-1", "A 2-connected graph stays so without a chord of a cycle.", _lemma_1),
    bounded("lemma-8", "A design stays feasible without one link of a chordal path.", _lemma_8),
)
