"""Why a network can be solved block by block, on every network up to a size.

Sites have no order, so a statement about the first few is one about any so many.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import combinations, product

from earwitness.certificates.problem import LINK_FAILURE, SITE_FAILURE, Failures
from earwitness.proofs.paper.graphs import Graph, Instance, any_instance
from earwitness.proofs.paper.logic import Formula, all_of, any_of, at_least, both, implies
from earwitness.proofs.paper.queries import Statement, Variant, bounded

Sites = tuple[int, ...]
BlockRequirement = Callable[[Instance, Sites], Graph]


def _lemma_2(size: int) -> Iterator[Statement]:
    wrong = Variant(without="network")
    yield from _decomposition(
        size, SITE_FAILURE, pairs_inside, "the network need not meet the requirement", lambda: wrong
    )


def _lemma_3(size: int) -> Iterator[Statement]:
    def wrong() -> Variant:
        return Variant(
            without="blocks", instead=_all_blocks_feasible(size, LINK_FAILURE, pairs_inside)
        )

    yield from _decomposition(
        size,
        LINK_FAILURE,
        pairs_passing,
        "pairs that only pass through a block do not count",
        wrong,
    )


def _decomposition(
    size: int,
    failures: Failures,
    requirement: BlockRequirement,
    misreading: str,
    wrong: Callable[[], Variant],
) -> Iterator[Statement]:
    given = any_instance(size)
    network, design = given.network, given.design
    served = both(
        implies(network.has(0, 1), design.paths.has(0, 1)),
        implies(given.protected.has(0, 1), design.protects(failures).has(0, 1)),
    )
    yield Statement(
        "the blocks' designs form a design",
        {
            "network": given.protected.within(network.protects(failures)),
            "blocks": _all_blocks_feasible(size, failures, requirement),
            "design": design.within(network),
            "numbering": network.in_order(2),
        },
        served,
        {misreading: wrong()},
    )
    solved = []
    for k in range(2, size + 1):
        block = tuple(range(k))
        is_block = both(_any_blocks(size)[block], network.in_order(0, k), network.in_order(k))
        solved.append(implies(is_block, _feasible_in(size, block, failures, requirement)))
    any_pair = _feasible_in(size, (0, 1), failures, requirement)
    yield Statement(
        "a design is one in each block",
        {"feasible": given.feasible(failures)},
        all_of(solved),
        {"any two sites will do for a block": Variant(conclusion=any_pair)},
    )
    homes = [is_block for block, is_block in _any_blocks(size).items() if block[:2] == (0, 1)]
    of_site = [is_block for block, is_block in _any_blocks(size).items() if block[0] == 0]
    yield Statement(
        "a link is in one block",
        {"link": network.has(0, 1)},
        both(any_of(homes), ~at_least(2, homes)),
        {"so is a site": Variant(conclusion=~at_least(2, of_site))},
    )


@cache
def _any_blocks(size: int) -> dict[Sites, Formula]:
    """Whether each set of sites is a block: a link or 2-connected, and in no larger such set."""
    network = any_instance(size).network
    solid = {
        sites: network.among(sites).protects(SITE_FAILURE).complete
        if k > 2
        else network.has(*sites)
        for k in range(2, size + 1)
        for sites in combinations(network.sites, k)
    }
    return {
        sites: both(own, ~any_of(solid[more] for more in solid if set(more) > set(sites)))
        for sites, own in solid.items()
    }


def _all_blocks_feasible(size: int, failures: Failures, requirement: BlockRequirement) -> Formula:
    return all_of(
        implies(is_block, _feasible_in(size, block, failures, requirement))
        for block, is_block in _any_blocks(size).items()
    )


def _feasible_in(size: int, block: Sites, failures: Failures, own: BlockRequirement) -> Formula:
    given = any_instance(size)
    part = Instance(given.network.among(block), own(given, block), _design_in(size, block))
    return part.feasible(failures)


@cache
def _design_in(size: int, block: Sites) -> Graph:
    """The design's links in a block."""
    return any_instance(size).design.among(block)


def pairs_inside(given: Instance, block: Sequence[int]) -> Graph:
    """A block's requirement under site failure (2.1.1)."""
    return given.protected.among(block)


def pairs_passing(given: Instance, block: Sequence[int]) -> Graph:
    """Under link failure a site of a block stands for all that hangs from it (2.1.2)."""
    hangs = given.network.without(*combinations(block, 2)).paths.has
    outside = [site for site in given.sites if site not in block]

    def passed(u: int, v: int) -> Formula:
        ends = [(x, y) for x, y in product([u, *outside], [v, *outside]) if x != y]
        return any_of(both(hangs(u, x), hangs(v, y), given.protected.has(x, y)) for x, y in ends)

    return Graph.of(block, passed)


CLAIMS = (
    bounded(
        "lemma-2",
        "Under site failure a design is feasible just if it is in each block, for the pairs that "
        "lie inside.",
        _lemma_2,
    ),
    bounded(
        "lemma-3",
        "Under link failure a design is feasible just if it is in each block, for the pairs that "
        "pass through.",
        _lemma_3,
    ),
)
