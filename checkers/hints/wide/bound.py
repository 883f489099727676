"""A proof about the whole network, with what shows that no row is excused (Whole.v, Excuses.v)."""

from collections.abc import Sequence
from typing import assert_never

import numpy as np

from earwitness.certificates.evidence import (
    Climb,
    Limit,
    Reach,
    Rounded,
    Serve,
    Spared,
    Spend,
    Whole,
    WholeRow,
)
from earwitness.checkers.hints.linear import (
    Regions,
    link_variable,
    multipliers,
    node_term,
    site_variable,
)
from earwitness.checkers.hints.naming import Named
from earwitness.checkers.hints.wide.naming import causes, need
from earwitness.checkers.hints.wide.walks import Walker, names
from earwitness.checkers.hints.zones import zones_of
from earwitness.checkers.rules.structure import Structure, structure_of
from earwitness.checkers.rules.wide.survival import Survival
from earwitness.checkers.rules.wide.whole import failures_in
from earwitness.checkers.trusted.terms import Term


class WholeTranslation:
    """From the network's own numbers to those of the claim."""

    def __init__(self, named: Named, network: Survival, whole: Whole) -> None:
        self._named, self._network, self._whole = named, network, whole
        self._problem = problem = network.hazards.problem
        self._regions = Regions(whole.regions)
        self._walker = Walker(network.hazards, network.everything)
        self._names = range(1, len(problem.offer.cables) + 1)
        self._roots = [*problem.sources, *whole.roots]
        piece = network.structure.piece
        rooted = problem.firm.required & np.isin(piece, piece[self._roots])
        self._rooted = dict.fromkeys(np.flatnonzero(rooted).tolist())

    def term(self) -> Term:
        """Of the type `whole`."""
        whole, sites = self._whole, range(1, len(self._problem.network.sites) + 1)
        rules = list(enumerate(map(self._rule, whole.rows), 1))
        return (
            "Whole",
            [root + 1 for root in whole.roots],
            self._prospects(),
            self._regions.growths(whole.rows, sites),
            rules,
            [node_term(node, self._variable) for node in whole.tree],
            whole.step,
        )

    def _rule(self, row: WholeRow) -> Term:
        match row:
            case Limit():
                return "AtMostOne", self._variable(row.variable)
            case Reach():
                site = self._regions.beyond(row.region, min(self._roots, default=0), self._rooted)
                return "Reached", row.region + 1, site + 1
            case Serve():
                return "Reached", row.region + 1, row.site + 1
            case Climb():
                return "Climbed", row.site + 1, [(site + 1, height) for site, height in row.heights]
            case Spend():
                return "Spent", list(map(self._variable, row.variables))
            case Spared():
                demands, failed, walk = self._problem.demands, failures_in(row), []
                if demands.where_possible:
                    self._walker.paths(row.site, row.partner)
                if demands.except_unavoidable and failed:
                    walk = self._walker.avoiding(row.site, row.partner, failed)
                own = need(row.site, row.partner)
                return "Spared", row.region + 1, own, row.paths, causes(failed), names(walk)
            case Rounded():
                return "Divided", multipliers(row.terms), row.divisor
            case _:
                assert_never(row)

    def _prospects(self) -> Term:
        """The links that are no bridges matter only to rows that ask two paths."""
        alone, ties, tied = _no_cycles(self._named.names.tolist()), list[Term](), _no_cycles([])
        if self._problem.demands.except_unavoidable:
            rows = (row for row in self._whole.rows if isinstance(row, Spared) and row.paths > 1)
            to_sources = {row.partner is None for row in rows}
            if False in to_sources:
                alone = self._cycles(self._network.structure, [])
            if True in to_sources:
                ties, tied = self._tied_cycles()
        return "Prospects", self._walker.ways, alone, ties, tied

    def _tied_cycles(self) -> tuple[list[Term], Term]:
        """A tie is a further link from the first source to another."""
        problem, network = self._problem, self._problem.network
        first, *others = problem.sources
        ends = [(first, other) for other in others if (first, other) not in self._named.position]
        ties = [(u, v, name) for name, (u, v) in enumerate(ends, len(self._names) + 1)]
        links = np.concatenate([network.links, np.array(ends, dtype=np.int64).reshape(-1, 2)])
        doubled = network.links[(self._named.offered > 1) & problem.copies_protect]
        cycles = self._cycles(structure_of(len(network.sites), links, doubled), ties)
        return [("MakeLink", name, u + 1, v + 1, 0, False) for u, v, name in ties], cycles

    def _cycles(self, structure: Structure, ties: Sequence[tuple[int, int, int]]) -> Term:
        links = np.column_stack([self._problem.network.links, self._named.names])
        links = np.concatenate([links, np.array(ties, dtype=np.int64).reshape(-1, 3)])
        return zones_of(structure, links).strength(self._problem.failures)

    def _variable(self, variable: int) -> int:
        if (site := variable - 3 * len(self._names)) >= 0:
            return site_variable(site + 1)
        return link_variable(variable, self._names)


def _no_cycles(joining: list[int]) -> Term:
    """Of the type `strength`. It shows only what the links of these names connect."""
    return "Strength", [], [], joining, []
