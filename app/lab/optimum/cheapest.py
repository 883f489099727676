"""The least cost, from the definition of feasibility and nothing that is under test.

More links never make a design fail, so the free ones, which include the existing ones, are kept.
"""

from collections.abc import Mapping, Sequence
from heapq import heappop, heappush
from itertools import count
from typing import Any

from earwitness.lab.optimum.definition import (
    Needs,
    Neighbours,
    Pair,
    links_of,
    neighbours_of,
    toggled,
)
from earwitness.lab.optimum.program import Program
from earwitness.lab.optimum.wide import WideNeeds

SEARCH_STEPS = 500  # beyond which CP-SAT is quicker


def cheapest_design(prices: Mapping[Pair, int], needs: Needs | WideNeeds) -> tuple[Pair, ...]:
    """The links of a cheapest design. Takes exponential time at worst."""
    is_quick = isinstance(needs, Needs) or needs.paths <= 2  # each step tries all lists of failures
    found = _by_search(prices, needs) if is_quick else None
    return tuple(links_of(found or _by_program(prices, needs)))


def _by_search(prices: Mapping[Pair, int], needs: Needs | WideNeeds) -> Neighbours | None:
    """Grow the cheapest partial design by each link across one cut that it breaks.

    Returns None if that takes too long. `open_links` are neither kept nor ruled out.
    """
    size, order = len(needs.joined), count()
    free = neighbours_of(size, (link for link in prices if not prices[link]))
    waiting = [(0, next(order), free, neighbours_of(size, filter(prices.get, prices)))]
    for _ in range(SEARCH_STEPS):
        cost, _, kept, open_links = heappop(waiting)
        cut = next(needs.broken_cuts(kept), None)
        if cut is None:
            return kept
        for link in cut.crossing(open_links):
            open_links, price = toggled(open_links, link), prices[min(link), max(link)]
            heappush(waiting, (cost + price, next(order), toggled(kept, link), open_links))
    return None


def _by_program(prices: Mapping[Pair, int], needs: Needs | WideNeeds) -> Neighbours:
    program = Program.over(prices)
    model, has_link = program.model, program.has_link
    for link, kept in has_link.items():
        if not prices[link]:
            model.add(kept == 1)
    for site, partners in enumerate(needs.partners):
        if partners and isinstance(needs, Needs):  # with safe links, one may do
            model.add(sum(kept for link, kept in has_link.items() if site in link) >= 2)
    _add_trees(program, needs.joined, needs.roots)
    model.minimize(sum(prices[link] * kept for link, kept in has_link.items()))
    return program.solve(needs)


def _add_trees(program: Program, joined: Sequence[int], roots: set[int]) -> None:
    """A design holds trees from the roots to all required sites.

    The cuts imply that too, but they take many rounds to.
    """
    model, size = program.model, len(joined)
    depth = [model.new_int_var(0, size, "") for _ in joined]
    parents: list[dict[int, Any]] = [{} for _ in joined]
    for (u, v), kept in program.has_link.items():
        parents[u][v], parents[v][u] = model.new_bool_var(""), model.new_bool_var("")
        model.add(parents[u][v] + parents[v][u] <= kept)
    for site, own in enumerate(parents):
        if joined[site] and site not in roots:
            model.add(sum(own.values()) == 1)
        for parent, chosen in own.items():
            model.add(depth[site] > depth[parent]).only_enforce_if(chosen)
            if parent not in roots:
                model.add(sum(parents[parent].values()) - parents[parent][site] >= chosen)
