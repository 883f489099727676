"""Disjoint paths, counted by flows."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import networkx as nx
import numpy as np

from earwitness.certificates.limits import MAX_LINKS, SEARCH_STEPS
from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Failures, Problem
from earwitness.checkers.rules.allowance import Allowance

SOURCES = -1  # the node that each source leads to
_SAFE = MAX_LINKS + 1  # more room than any demand takes


@dataclass(frozen=True, eq=False)
class Residual:
    """Room for flow, with so many copies of each link."""

    problem: Problem
    copies: Ints
    safe: Ints | None = None  # by link: how many of those are safe

    @property
    def leave(self) -> int:
        """A site is entered at v and left at v + leave; under site failure, with room for 1."""
        return len(self.problem.network.sites) if self.problem.failures.sites_fail else 0

    @cached_property
    def arcs(self) -> "nx.DiGraph[int]":
        """The arcs that have room for more flow."""
        network, leave, present = self.problem.network, self.leave, self.copies > 0
        arcs: nx.DiGraph[int] = nx.empty_graph(len(network.sites) + leave, create_using=nx.DiGraph)
        arcs.add_edges_from(((site, site + leave) for site in range(leave)), room=1)
        arcs.add_edges_from(((s, s + leave) for s in self.problem.safe.sites if leave), room=_SAFE)
        arcs.add_node(SOURCES)
        arcs.add_edges_from(((s + leave, SOURCES) for s in self.problem.sources), room=_SAFE)
        rooms = self.copies if self.problem.copies_protect else np.ones_like(self.copies)
        if self.safe is not None:
            rooms = np.where(self.safe > 0, _SAFE, rooms)
        for (u, v), room in zip(
            network.links[present].tolist(), rooms[present].tolist(), strict=True
        ):
            arcs.add_edges_from([(u + leave, v), (v + leave, u)], room=room)
        return arcs

    def paths(self, u: int, v: int | None, cap: int) -> int:
        """How many there are, up to the cap. None stands for the sources."""
        with self.flow(u, v, cap) as sent:
            return sum(amount for _, amount in sent)

    def least_cut(self, u: int, v: int | None, paths: int) -> tuple[set[int], set[int]]:
        """For sites that have just so many paths: the side of u, and the sites in the cut."""
        with self.flow(u, v, paths):
            reached = {u + self.leave, *nx.descendants(self.arcs, u + self.leave)}
        side = {node - self.leave for node in reached if node >= self.leave}
        return side, {node for node in reached if node < self.leave} - side

    @contextmanager
    def flow(self, u: int, v: int | None, cap: int) -> Iterator[list[tuple[list[int], int]]]:
        """Send as much as fits, up to the cap, for a while. Gives each path and its amount."""
        # networkx's own flows clear every arc first, where most pairs touch only a few.
        arcs, found, sent = self.arcs, 0, []
        while found < cap:
            try:
                path = nx.bidirectional_shortest_path(
                    arcs, u + self.leave, SOURCES if v is None else v
                )
            except nx.NetworkXNoPath:
                break
            amount = min(cap - found, *(arcs.edges[arc]["room"] for arc in pairwise(path)))
            _send(arcs, path, amount)
            sent.append((path, amount))
            found += amount
        yield sent
        for path, amount in reversed(sent):
            _send(arcs, path[::-1], amount)


def _send(arcs: "nx.DiGraph[int]", path: Sequence[int], amount: int) -> None:
    """Flow takes room from each arc of its path, and gives it to the reverse."""
    for tail, head in pairwise(path):
        forth = arcs.get_edge_data(tail, head)
        forth["room"] -= amount
        if not forth["room"]:
            arcs.remove_edge(tail, head)
        arcs.add_edge(head, tail, room=amount + arcs.get_edge_data(head, tail, {}).get("room", 0))


def witness_pairs(group: Sequence[int], anchors: int) -> Iterator[tuple[int, int]]:
    """Pairs that have `anchors` disjoint paths only if every two sites of the group do.

    Fewer failures than that spare one of the first `anchors` sites, and if they separate two sites
    of the group, they separate that one from either.
    """
    for position, anchor in enumerate(group[:anchors]):
        yield from ((anchor, site) for site in group[position + 1 :])


def anchors_for(failures: Failures, paths: int) -> int:
    """How many anchors `witness_pairs` needs. Protection against link failure is transitive."""
    return paths if failures.sites_fail else 1


def pay_for_flows(
    problem: Problem, wanted: Sequence[int], allowance: Allowance | None, times: int = 1
) -> None:
    """A flow for each site is what any such requirement takes. A certificate pays for the rest."""
    sites = len(problem.network.sites)
    if allowance is not None and (flows := len(wanted) * times) > sites:
        searches = times * sum(min(paths, sites) for paths in wanted) * (flows - sites) // flows
        advice = "; a requirement that is given with the check is not charged"
        allowance.spend(search_steps(problem, searches), advice)


def search_steps(problem: Problem, paths: int) -> int:
    """What the search for so many paths is charged."""
    return paths * (len(problem.network.sites) + len(problem.network.links)) * SEARCH_STEPS
