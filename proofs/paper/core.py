"""The core of a design and the rows that dual evidence may use, on every block up to a size."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache

import numpy as np

from earwitness.certificates.problem import Block
from earwitness.checkers.rules.rows import Rows
from earwitness.proofs.paper.graphs import Graph, any_instance, sides, unknown_sites
from earwitness.proofs.paper.inequalities import merged, obey, obey_all
from earwitness.proofs.paper.logic import (
    TRUE,
    Count,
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


@cache
def _core(size: int) -> tuple[Graph, Mapping[int, Formula]]:
    """The links x and the sites y that are left when leaves are stripped until none remains."""
    design = any_instance(size).design
    links, left = design, dict.fromkeys(design.sites, TRUE)
    for _ in range(size):  # a round that changes anything strips a site
        left = {site: at_least(2, links.at(site)) for site in design.sites}
        stay = {(u, v): both(link, left[u], left[v]) for (u, v), link in design.pairs.items()}
        links = Graph(design.sites, stay)
    return links, left


# A design that survives a site failure survives a link failure, by definition. So what is shown
# under link failure holds under both.


def _core_size(size: int) -> Iterator[Statement]:
    given, (x, y) = any_instance(size), _core(size)
    yield Statement(
        "size",
        given.in_block("link"),
        given.design.size == size + x.size - count(y.values()),
        {"the design may be a tree": Variant(without="protected pair")},
    )
    yield Statement(
        "sites of requirement 2",
        given.in_block("link"),
        all_of(implies(given.terminal(site), left) for site, left in y.items()),
        {"every site is in the core": Variant(conclusion=all_of(y.values()))},
    )


def _core_rows(size: int) -> Iterator[Statement]:
    given, (x, y) = any_instance(size), _core(size)
    hypotheses, links = given.in_block("link"), list(x.pairs)
    # The checker's own rows, for one protected pair at a time. Its two sites have no variable.
    block = Block(size, np.array(links), [], "link")
    builders = [
        (protected, Rows(replace(block, groups=[pair])))
        for pair, protected in given.protected.pairs.items()
    ]
    values = [*x.pairs.values(), *y.values()]

    degrees = merged((when, rows.degree(site)) for when, rows in builders for site in given.sites)
    three = obey_all(values, ((when, replace(row, right=row.right + 1)) for when, row in degrees))
    yield Statement(
        "degree",
        hypotheses,
        obey_all(values, degrees),
        {"one link more": Variant(conclusion=three)},
    )
    ends = merged(
        (when, rows.end(link, site))
        for when, rows in builders
        for link, pair in enumerate(links)
        for site in pair
    )
    of_design = Variant(conclusion=obey_all([*given.design.pairs.values(), *y.values()], ends))
    yield Statement(
        "end", hypotheses, obey_all(values, ends), {"for every link of the design": of_design}
    )
    cuts = merged((when, rows.cut(side)) for when, rows in builders for side in sides(given.sites))
    every = Variant(conclusion=all_of(obey(values, replace(row, right=2)) for _, row in cuts))
    yield Statement("cut", hypotheses, obey_all(values, cuts), {"for every cut": every})


def _partition_rows(size: int) -> Iterator[Statement]:
    given, (x, y) = any_instance(size), _core(size)
    same = Graph.unknown("together", given.sites)
    optional = unknown_sites("optional", given.sites)
    row = {
        "partition": same.paths.within(same),
        "alone": ~any_of(both(chosen, any_of(same.at(v))) for v, chosen in optional.items()),
        "requirement 1": ~any_of(both(chosen, given.terminal(v)) for v, chosen in optional.items()),
    }

    def obeyed(parts: Graph, wanted: Graph) -> Formula:
        between = count(both(x.has(u, v), ~inside) for (u, v), inside in parts.pairs.items())
        in_core = count(both(optional[site], y[site]) for site in parts.sites)
        return between >= joins_needed(parts, wanted) + in_core

    terminals = Graph.clique({site: given.terminal(site) for site in given.sites})
    everyone = Graph.of(given.sites, lambda u, v: TRUE)
    yield Statement(
        "no site removed",
        given.in_block("link") | row,
        obeyed(same, terminals),
        {
            "every part must be joined": Variant(conclusion=obeyed(same, everyone)),
            "an optional site may have requirement 2": Variant(without="requirement 1"),
            "an optional site may share its part": Variant(without="alone"),
        },
    )
    rest = same.among(given.sites[1:])  # sites have no order, so 0 stands for any
    yield Statement(
        "a site removed",
        given.in_block("site", named=1) | row | {"minimal": given.minimal("site")},
        obeyed(rest, given.protected),
        {
            "under link failure too": Variant(without="feasible", instead=given.feasible("link")),
            "all sites of requirement 2 stay joined": Variant(conclusion=obeyed(rest, terminals)),
            "the design need not be minimal": Variant(without="minimal"),
        },
    )


def joins_needed(same: Graph, wanted: Graph) -> Count:
    """The constant of a partition row: the parts, less the pieces that they must form."""
    joined = Graph.of(same.sites, lambda u, v: either(same.has(u, v), wanted.has(u, v))).paths
    return _classes(same) - _classes(joined)


def _classes(same: Graph) -> Count:
    return count(~any_of(same.has(u, v) for u in same.sites if u < v) for v in same.sites)


CLAIMS = (
    bounded(
        "core",
        "A design has size + x - y links, where its core has x links and y sites, among them all "
        "of requirement 2.",
        _core_size,
    ),
    bounded(
        "core-rows",
        "The core obeys the degree, end and cut rows that the checker builds.",
        _core_rows,
    ),
    bounded(
        "partition-rows", "The core of a minimal design obeys every partition row.", _partition_rows
    ),
)
