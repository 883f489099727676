"""Seeded random graphs. Each family gives links among exactly so many sites, four or more."""

from collections.abc import Callable
from itertools import combinations, pairwise
from random import Random

import networkx as nx

from earwitness.lab.optimum.definition import Pair

LEAST_SITES = 4


def sparse(size: int, random: Random) -> list[Pair]:
    """One to two links a site, anywhere; so often with bridges, and at times in several pieces."""
    pairs = list(combinations(range(size), 2))
    return random.sample(pairs, min(len(pairs), random.randint(size, 2 * size)))


def cubic(size: int, random: Random) -> list[Pair]:
    """Three links at every site. An odd number of sites needs one site in the middle of a link."""
    links: list[Pair] = sorted(nx.random_regular_graph(3, size - size % 2, seed=random).edges)
    if size % 2:
        u, v = links.pop(random.randrange(len(links)))
        links += [(u, size - 1), (v, size - 1)]
    return links


def planar(size: int, random: Random) -> list[Pair]:
    """The Delaunay triangulation of random points, less up to a third of its links."""
    from scipy.spatial import Delaunay

    triangles = Delaunay([(random.random(), random.random()) for _ in range(size)]).simplices
    links = sorted({link for each in triangles.tolist() for link in combinations(sorted(each), 2)})
    return random.sample(links, len(links) - random.randint(0, len(links) // 3))


def ears(size: int, random: Random) -> list[Pair]:
    """A triangle, open ears with up to three inner sites, and a few chords. It is 2-connected."""
    links, used = [(0, 1), (1, 2), (2, 0)], 3
    while used < size:
        inner = range(used, min(size, used + random.randint(1, 3)))
        first, last = random.sample(range(used), 2)
        links += pairwise([first, *inner, last])
        used += len(inner)
    return links + random_pairs(size, random.randint(0, size // 4), random)


def hubs(size: int, random: Random) -> list[Pair]:
    """A few hubs, other sites with two or three links to them, and a few links anywhere."""
    count = random.randint(2, max(3, size // 3))
    links = random_pairs(size, random.randint(0, size // 3), random)
    for site in range(count, size):
        chosen = random.sample(range(count), min(count, random.choice([2, 2, 3])))
        links += [(hub, site) for hub in chosen]
    return links


def blocks(size: int, random: Random) -> list[Pair]:
    """Bridges and small 2-connected blocks, each joined to the earlier ones at one site."""
    links: list[Pair] = []
    used = 1
    while used < size:
        sites = [random.randrange(used), *range(used, min(size, used + random.randint(1, 5)))]
        own = [(0, 1)] if len(sites) == 2 else ears(len(sites), random)
        links += [(sites[u], sites[v]) for u, v in own]
        used += len(sites) - 1
    return links


def random_pairs(size: int, count: int, random: Random) -> list[Pair]:
    """Pairs of different sites, which may repeat."""
    return [(u, v) for u, v in (random.sample(range(size), 2) for _ in range(count))]


FAMILIES: dict[str, Callable[[int, Random], list[Pair]]] = {
    family.__name__: family for family in (sparse, cubic, planar, ears, hubs, blocks)
}
