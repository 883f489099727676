"""What a design must hold in each block if sites are optional, on every network up to a size.

Blocks share no link (`lemma-2`), so bounds on these parts add up (`disjoint-sum`).
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from earwitness.certificates.problem import FAILURES
from earwitness.proofs.paper.blocks import any_blocks, design_in, pairs_inside, pairs_passing
from earwitness.proofs.paper.graphs import Graph, any_instance, unknown_sites
from earwitness.proofs.paper.logic import Formula, all_of, any_of, both, implies
from earwitness.proofs.paper.queries import Statement, Variant, bounded


def required_in(
    network: Graph, required: Mapping[int, Formula], block: Sequence[int]
) -> dict[int, Formula]:
    """Which sites of a block are required, or lead to a required site without its links."""
    hangs = network.without(*combinations(block, 2)).paths.has
    return {u: any_of(both(hangs(u, v), asked) for v, asked in required.items()) for u in block}


def _required_blocks(size: int) -> Iterator[Statement]:
    given, required = any_instance(size), unknown_sites("required", range(size))
    network, design = given.network, given.design
    joined = Graph.of(
        given.sites, lambda u, v: both(required[u], required[v], network.paths.has(u, v))
    )
    # Sites have no order, so the first k stand for any block of that size.
    blocks = {
        block: both(any_blocks(size)[block], network.in_order(0, k), network.in_order(k))
        for k in range(2, size + 1)
        for block in [tuple(range(k))]
    }
    own = {block: required_in(network, required, block) for block in blocks}

    def in_each(holds: Mapping[tuple[int, ...], Formula]) -> Formula:
        return all_of(implies(blocks[block], formula) for block, formula in holds.items())

    inside = {block: design_in(size, block) for block in blocks}
    spanned = in_each({block: inside[block].paths.complete for block in blocks})
    yield Statement(
        "required sites",
        {"design": design.within(network), "connected": joined.within(design.paths)},
        in_each({block: Graph.clique(own[block]).within(inside[block].paths) for block in blocks}),
        {
            "every block is spanned": Variant(conclusion=spanned),
            "a design may use other links": Variant(without="design"),
        },
    )
    for survive, pairs_of in zip(FAILURES, (pairs_passing, pairs_inside), strict=True):
        pairs = {block: pairs_of(given, block) for block in blocks}
        protects = {block: inside[block].protects(survive) for block in blocks}
        every = in_each(
            {block: Graph.clique(own[block]).within(protects[block]) for block in blocks}
        )
        yield Statement(
            f"protected pairs under {survive} failure",
            {
                "design": design.within(network),
                "protected": given.protected.within(design.protects(survive)),
                "named": given.protected.within(Graph.clique(required)),
            },
            both(
                in_each({block: pairs[block].within(protects[block]) for block in blocks}),
                in_each({block: pairs[block].within(Graph.clique(own[block])) for block in blocks}),
            ),
            {
                "all its required sites are protected": Variant(conclusion=every),
                "a protected site may be optional": Variant(without="named"),
            },
        )


def _cheapest_tree(size: int) -> Iterator[Statement]:
    # A set of links costs the sum, over each price from 1 up, of its links that cost that or more.
    design = any_instance(size).design
    tree, cheap = Graph.unknown("tree", design.sites), Graph.unknown("cheap", design.sites)
    early = Graph.of(design.sites, lambda u, v: both(tree.has(u, v), cheap.has(u, v)))

    def dear(links: Graph) -> Graph:
        return Graph.of(design.sites, lambda u, v: both(links.has(u, v), ~cheap.has(u, v)))

    cycles = (both(link, tree.without(uv).paths.has(*uv)) for uv, link in tree.pairs.items())
    yield Statement(
        "one price",
        {
            "no cycle": ~any_of(cycles),
            "cheapest first": cheap.within(early.paths),
            "spanning": design.paths.complete,
            "numbering": tree.in_order(),
        },
        dear(design).size >= dear(tree).size,
        {
            "the links may be taken in any order": Variant(without="cheapest first"),
            "the design may leave out a site": Variant(without="spanning"),
        },
    )


CLAIMS = (
    bounded(
        "required-blocks",
        "In each block a design connects the sites that are required or lead to such, and protects "
        "the block's pairs, which lie among them.",
        _required_blocks,
    ),
    bounded(
        "cheapest-tree",
        "From any price up, Kruskal's tree has no more links than a design that spans the block.",
        _cheapest_tree,
    ),
)
