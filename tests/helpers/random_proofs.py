"""Proofs that no solver would write, made of any rows that the checker lets stand."""

import numpy as np
from forging import blocks
from hypothesis import strategies as st
from msgspec import structs
from sample_blocks import block_of

from earwitness.certificates.block import PricedBlock
from earwitness.certificates.errors import Rejection
from earwitness.certificates.evidence import (
    Branch,
    Climb,
    Cut,
    Degree,
    Dual,
    End,
    Leaf,
    Limit,
    Partition,
    Reach,
    Region,
    Rings,
    Rounded,
    Serve,
    Spared,
    Spend,
    Whole,
)
from earwitness.checkers.rules.allowance import Allowance
from earwitness.checkers.rules.dual import Proof, RingProof
from earwitness.checkers.rules.wide.whole import WholeProof


def priced(block, costs, required):
    mask = np.isin(range(block.size), list(required)) | block.terminal
    return PricedBlock(block.size, block.links, block.groups, block.failures, np.array(costs), mask)


@st.composite
def priced_blocks(draw, max_links):
    block, random = draw(blocks(max_links)), draw(st.randoms(use_true_random=True))
    block = block_of(block.links, block.groups[: random.choice([0, 1, 3])], block.failures.name)
    costs = [random.randint(0, 9) for _ in block.links]
    return priced(block, costs, random.sample(range(block.size), 2))


def random_proof(block, random):
    """Rows of every kind that the checker lets stand, with no tree."""
    sites, links = range(block.size), range(len(block.links))
    label = [random.randrange(5) for _ in sites]
    regions = [Region([site for site in sites if label[site] == part], []) for part in range(5)]
    regions.append(Region([], random.sample(range(5), 2)))
    optional = [site for site in sites if label[site] > 1 and not block.terminal[site]]
    listed = []
    for _ in range(30):
        earlier = random.sample(range(len(listed)), min(len(listed), 3))
        row = random.choice(
            [
                Degree(random.choice(sites)),
                End(random.choice(links), random.choice(sites)),
                Limit(random.randrange(len(links) + len(sites))),
                Cut(random.randrange(6)),
                Partition(random.sample(range(6), random.randint(1, 4)), None),
                Partition(random.sample(range(6), random.randint(1, 3)), random.choice(sites)),
                Partition([0, 1], random.choice([None, *sites]), optional),
                Rounded([(row, random.randint(1, 3)) for row in earlier], random.randint(1, 4)),
            ]
        )
        try:
            Proof(block, Dual(regions, [*listed, row], []))
        except Rejection:
            continue
        listed.append(row)
    return Dual(regions, listed, [])


def random_rings(block, random):
    """Rows of every kind, as far as the checker lets them stand."""
    sites = range(block.size)
    regions = [Region(random.sample(sites, random.randint(1, 3)), []) for _ in range(6)]
    root, listed = random.choice(np.flatnonzero(block.required).tolist()), []
    for _ in range(16):
        earlier = random.choices(range(len(listed)), k=3) if listed else []
        row = random.choice(
            [
                Reach(random.randrange(6)),
                Reach(random.randrange(6)),
                Cut(random.randrange(6)),
                Limit(random.randrange(3 * len(block.links))),
                Partition(random.sample(range(6), random.randint(1, 2)), random.choice(sites)),
                Rounded([(row, random.randint(1, 3)) for row in earlier], random.randint(1, 4)),
            ]
        )
        try:
            RingProof(block, Rings(root, regions, [*listed, row], []))
        except Rejection:
            continue
        listed.append(row)
    return Rings(root, regions, listed, [])


def whole_proof(network, whole):
    """As the rules build it, for the `Survival` of a problem that is feasible."""
    return WholeProof(network, network.hazards.problem.offer.copies, whole, Allowance())


def whole_variables(problem):
    """Three for each cable, and one for each site that may be given up."""
    first_stake = 3 * len(problem.offer.cables)
    return [*range(first_stake), *(first_stake + site for site in problem.stakes)]


def random_whole(network, random):
    """Rows of every kind about a whole network, as far as the checker lets them stand."""
    problem = network.hazards.problem
    sites, cables = range(len(problem.network.sites)), range(len(problem.offer.cables))
    regions = [Region(random.sample(sites, random.randrange(1, len(sites))), []) for _ in range(5)]
    regions.append(Region([random.choice(sites)], random.sample(range(5), 1)))
    required = np.flatnonzero(problem.firm.required).tolist()
    roots = random.sample(required, min(len(required), random.choice([0, 1, 1, 2])))
    needs = [(u, v) for u in sites for v in (*sites, None) if problem.asked(u, v)] or [(0, None)]

    def sometimes(items):
        return random.choices(items, k=random.choice([0, 0, 0, 0, 1, 1, 2]) if items else 0)

    listed, variables = [], whole_variables(problem)
    for _ in range(30):
        region, earlier = random.randrange(6), sometimes(range(len(listed))) * 2
        failed = map(sometimes, (cables, sites, range(len(problem.risks))))
        need = random.choice(needs)
        spared = Spared(region, *need, problem.asked(*need) - random.choice([0, 0, 1]), *failed)
        others = [
            Reach(region),
            Serve(region, random.choice(sites)),
            Climb(random.choice(sites), [(s, random.randint(1, 4)) for s in regions[region].sites]),
            Spend(random.sample(variables, random.randint(0, len(variables) // 2))),
            Limit(random.choice(variables)),
            Rounded([(row, random.randint(1, 3)) for row in earlier], random.randint(1, 4)),
        ]
        (row,) = random.choices([spared, *others], [12, 3, 3, 3, 1, 1, 1])
        try:
            whole_proof(network, Whole(roots, regions, [*listed, row], []))
        except Rejection:
            continue
        listed.append(row)
    return Whole(roots, regions, listed, [])


def with_a_tree(proof, variables, random):
    """The proof with random multipliers at one leaf, or at three."""

    def leaf():
        chosen = random.choices(range(len(proof.rows)), k=random.randint(1, 6))
        return Leaf([(row, random.randint(1, 9)) for row in chosen], random.randint(1, 3))

    first, second = map(Branch, random.sample(variables, 2))
    tree = random.choice([[leaf()], [first, leaf(), second, leaf(), leaf()]])
    return structs.replace(proof, tree=tree)
