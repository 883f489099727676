"""The fewest links, from the definition of feasibility and nothing that is under test.

Strip leaves from a design, and in each piece with a protected pair a core is left: it is
connected, has no site of degree 1, and protects the pairs. Any such core extends to a design by
trees, and the design's size grows with the core's links minus its sites. So it is enough to find a
core with the least excess, which is the sum of (degree - 2) over its sites.
"""

from collections.abc import Sequence
from dataclasses import replace
from heapq import heappop, heappush
from itertools import count

from networkx.utils import UnionFind

from earwitness.lab.optimum.definition import (
    Needs,
    Neighbours,
    Pair,
    links_of,
    members,
    neighbours_of,
    pieces,
    toggled,
)
from earwitness.lab.optimum.program import Program

SEARCH_STEPS = 2000  # beyond which CP-SAT is worth the cost of starting it


def smallest_design(links: Sequence[Pair], needs: Needs) -> tuple[Pair, ...]:
    """The links of an optimal design. Takes exponential time at worst."""
    size = len(needs.joined)
    terminals = sum(1 << site for site in range(size) if needs.partners[site])
    joined = [needs.joined[site] & terminals if needs.partners[site] else 0 for site in range(size)]
    of_core = replace(needs, joined=joined)
    core = _by_search(neighbours_of(size, links), of_core) or _by_program(links, of_core)
    useful = sum(piece for piece in pieces(core, (1 << size) - 1) if piece & terminals)
    design = [(u, v) for u, v in links_of(core) if useful >> u & 1]
    together: UnionFind[int] = UnionFind()
    for link in design:
        together.union(*link)
    for u, v in links:
        if together[u] != together[v]:
            together.union(u, v)
            design.append((u, v))
    return tuple(sorted(design))


def _by_search(network: Neighbours, needs: Needs) -> Neighbours | None:
    """Grow the partial core of least excess by each link that could mend one of its faults.

    Returns None if that takes too long. `free` holds the links that are neither kept nor ruled out.
    """
    order = count()
    waiting = [(0, 0, next(order), [0] * len(network), network)]
    for _ in range(SEARCH_STEPS):
        _, depth, _, kept, free = heappop(waiting)
        choices = _choices(kept, free, needs)
        if choices is None:
            return kept
        for link in choices:
            grown, free = toggled(kept, link), toggled(free, link)
            excess = _least_excess(grown, free, needs)
            heappush(waiting, ((excess + 1) // 2, depth - 1, next(order), grown, free))
    return None


def _choices(kept: Neighbours, free: Neighbours, needs: Needs) -> list[Pair] | None:
    """Links of which every completion has one; None if the core is complete."""
    short = [
        (free[site].bit_count() + own.bit_count(), not own, site)
        for site, own in enumerate(kept)
        if own.bit_count() < 2 and (own or needs.partners[site])
    ]
    if short:
        site = min(short)[-1]
        return [(site, other) for other in members(free[site])]
    cut = next(needs.broken_cuts(kept), None)
    return None if cut is None else cut.crossing(free)


def _least_excess(kept: Neighbours, free: Neighbours, needs: Needs) -> int:
    """The excess so far, and that of the links which sites still need from sites that have two."""
    roomy = sum(1 << site for site, own in enumerate(kept) if own.bit_count() < 2)
    excess = 0
    for site, own in enumerate(kept):
        if (degree := own.bit_count()) >= 2:
            excess += degree - 2
        elif own or needs.partners[site]:
            excess += max(0, 2 - degree - (free[site] & roomy).bit_count())
    return excess


def _by_program(links: Sequence[Pair], needs: Needs) -> Neighbours:
    """A core of least excess."""
    program = Program.over(links)
    model, has_link = program.model, program.has_link
    has_site = [model.new_int_var(int(partners > 0), 1, "") for partners in needs.partners]
    for site, inside in enumerate(has_site):
        own = [kept for link, kept in has_link.items() if site in link]
        model.add(sum(own) >= 2 * inside)
        for kept in own:
            model.add(kept <= inside)
    model.minimize(sum(has_link.values()) - sum(has_site))
    return program.solve(needs)
