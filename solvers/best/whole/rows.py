"""The rows about a whole network. Its cables are the links of one block, with no group."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from earwitness.certificates.block import PricedBlock
from earwitness.certificates.evidence import Branch, Leaf, Region, Whole
from earwitness.certificates.network import Mask
from earwitness.certificates.problem import Problem
from earwitness.solvers.best.branch_cut.rows import NOTHING_FAILS, Row, Spared, Vector
from earwitness.solvers.best.rings.rows import RingRows
from earwitness.solvers.best.whole.breaches import Breach
from earwitness.solvers.best.whole.needs import Needs

_SIDES_A_LINK = 50  # sites in the first rows for bridges; a long chain of them has far more


class WholeRows(RingRows):
    """The roots are the sources, and in each other piece a site of its largest group."""

    def __init__(self, problem: Problem, needs: Sequence[Needs], more_variables: int = 0) -> None:
        self.needs = [each.asked() for each in needs]
        self._own_roots, protected = _roots(needs)
        self._roots = frozenset([*self._own_roots, *problem.sources])
        cables, size = problem.offer.cables, len(problem.network.sites)
        required = np.isin(
            np.arange(size), [*self._roots, *(s for n in needs for s in n.groups_at)]
        )
        block = PricedBlock(size, cables.ends, [], problem.failures, cables.costs, required)
        super().__init__(block, more_variables)
        self.costs, self._degrees = cables.costs, dict[int, Row]()
        self.root = min(self._roots)
        # A safe link protects as a spur too, so with such links every site must be reached.
        self.home = sorted(self._roots.union(() if problem.safe.cables else protected))
        self.reached = frozenset(self.home)
        self.most_paths = max((int(each.paths_at.max()) for each in needs), default=1)

    @property
    def useful(self) -> Mask:
        """Only a reach row prefers a spur to a ring link."""
        is_reached = len(self.home) == len(self.required) and not self.waivable
        spurs = ~np.isin(self.heads, list(self._roots)) & (not is_reached)
        return np.append(np.ones(self.links, dtype=np.bool_), spurs)

    def of_single_sites(self) -> Iterator[Row]:
        """The rows of each site that has one, and those of bridges."""
        yield from (self.leading_to([site]) for site in self.required if site not in self.reached)
        yield from self.of_degrees()
        yield from self._of_bridges()

    def of_degrees(self) -> Iterator[Row]:
        """For each site that needs two paths or more, the row for the most."""
        most = np.max([needs.paths_at[:-1] for needs in self.needs], axis=0, initial=0)
        for site in np.flatnonzero(most > 1).tolist():
            if site not in self._degrees:
                side, paths = frozenset([site]), int(most[site])
                needs = next(each for each in self.needs if each.paths_at[site] == paths)
                need = needs.lost(side, paths, NOTHING_FAILS)
                assert need is not None  # the site is in a group
                self._degrees[site] = self.spared(Breach(needs.graph, side, need, paths))
            yield self._degrees[site]

    def _of_bridges(self) -> Iterator[Row]:
        """A flow would find them only a few at a time, since their sides are large."""
        room = _SIDES_A_LINK * self.links
        for needs in self.needs:
            graph = needs.graph
            for bridge in graph.network.bridges():
                if bridge < self.links and room > 0 and not needs.aside[bridge]:
                    (nodes,) = map(frozenset, graph.network.split([bridge]).smaller_parts())
                    room -= len(nodes)
                    if need := needs.lost(nodes, 2, NOTHING_FAILS):
                        yield self.spared(Breach(graph, nodes - {graph.hub}, need, 2))

    def spared(self, breach: Breach) -> Row:
        """The row that a breach breaks."""
        (site, partner), failed, links = breach.need, breach.failed, self.links
        inside, right = self._smaller_side(breach.side), breach.paths - failed.count
        arcs = self._entering([inside], None)[0]
        if failed.cables:
            arcs = arcs[[link not in failed.cables for link in (arcs % links).tolist()]]
        sturdy = breach.graph.sturdy[arcs % links] | (breach.paths == 1)
        variables, coefficients = arcs % links, np.where(sturdy, right, 1)
        if sturdy.any():
            inwards, outwards = arcs[sturdy], (arcs[sturdy] + links) % (2 * links)
            if partner is not None and partner not in self._roots:
                spurs = np.append(inwards, outwards)
            else:
                spurs = inwards if site in inside else outwards
            variables = np.append(variables, spurs + links)
            coefficients = np.append(coefficients, np.full(len(spurs), right))
        reason = Spared(inside, site, partner, breach.paths, failed)
        return Row(reason, Vector(variables, coefficients, -right))

    def evidence(self, regions: list[Region], rows: list[Any], tree: list[Branch | Leaf]) -> Whole:
        return Whole(self._own_roots, regions, rows, tree)


def _roots(all_needs: Sequence[Needs]) -> tuple[list[int], list[int]]:
    """A root for each piece without a source, and the sites that need two paths to a root."""
    roots, protected = [], list[int]()
    for needs in all_needs:
        groups = sorted(needs.groups, key=lambda group: (group.paths < 2, -len(group.sites)))
        if needs.graph.to_sources:
            protected += (site for group in groups if group.paths > 1 for site in group.sites)
            continue
        piece = needs.graph.network.pieces.tolist()
        rootless = {piece[group.sites[0]] for group in groups if not group.is_asked}
        for sites, paths, _ in groups:
            if piece[sites[0]] in rootless:
                rootless.remove(piece[sites[0]])
                roots.append(sites[0])
                protected += sites if paths > 1 else ()
    return sorted(roots), protected
