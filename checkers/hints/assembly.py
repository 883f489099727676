"""From a certificate to hints so explicit that the proved checker needs no search (Check.v).

Nothing here is trusted, so it borrows freely from the rules in Python.
"""

from collections.abc import Sequence

import numpy as np
from msgspec import UNSET
from networkx.utils import UnionFind

from earwitness.certificates.certificate import Certificate
from earwitness.certificates.network import Ints
from earwitness.checkers.hints.bounds import block_hints
from earwitness.checkers.hints.flows import Flows
from earwitness.checkers.hints.naming import Named, commonest, labels, mostly
from earwitness.checkers.hints.wide.bound import WholeTranslation
from earwitness.checkers.hints.wide.obstacle import obstacle_hints
from earwitness.checkers.hints.wide.protection import protection_hints
from earwitness.checkers.hints.zones import Zones, zones_of
from earwitness.checkers.rules.blocks import closing_steps, split_by_block
from earwitness.checkers.rules.feasibility import Feasible
from earwitness.checkers.rules.structure import Groups
from earwitness.checkers.rules.wide.failures import Hazards
from earwitness.checkers.rules.wide.survival import Survival
from earwitness.checkers.trusted.claim import Claim
from earwitness.checkers.trusted.terms import Term


def hints_for(
    claim: Claim, certificate: Certificate | None, feasible: Feasible | None = None
) -> Term:
    """Without a certificate, they show only that the design is feasible."""
    named, problem = Named(claim, feasible), claim.problem
    if certificate is not None and certificate.obstacle is not None:
        return obstacle_hints(problem, certificate.obstacle)
    met = problem.firm if claim.design is None else claim.met
    network = (feasible and feasible.survival) or Survival(Hazards(met))
    whole = None
    if certificate is not None and certificate.whole is not UNSET:
        # A bound covers designs that give up any sites, even if this one gives up none.
        has_stakes = claim.design is not None and problem.objective.gives_up
        bounded = Survival(Hazards(problem)) if has_stakes else network
        whole = WholeTranslation(named, bounded, certificate.whole).term()
    if claim.design is None:
        return "BudgetHints", whole
    if problem.is_plain and claim.copies is None:
        return *_plain_hints(named, certificate if whole is None else None), whole
    return "WideHints", protection_hints(network, claim), whole


def _plain_hints(named: Named, certificate: Certificate | None) -> Term:
    """From the blocks of the design and of the network, which is quicker."""
    problem, network, flows = named.problem, named.network, Flows(named)
    links = np.column_stack([problem.network.links, named.names])
    zones = zones_of(named.design, links[named.kept > 0])
    required, anchor = np.flatnonzero(problem.required), np.arange(len(network.piece))
    anchor[network.piece[required]] = required
    pieces = anchor[network.piece]
    connecting: list[Term] = []
    protecting: list[Term] = []
    blocks: list[Term] = []
    degrees: list[Term] = []
    if certificate is not None:
        asked = (group for group, paths in problem.groups if paths > 1)
        groups = [part for g in asked for part in network.protected_parts(g, problem.failures)]
        if problem.demands.optional_sites:
            connecting, _ = _closure(named, np.column_stack([pieces[required], required]).tolist())
        if not (problem.failures.sites_fail or _are_asked_directly(named, groups)):
            protecting, groups = _closure(named, groups)
        blocks = list(block_hints(named, split_by_block(network, groups), certificate.blocks))
        degrees = _degrees(named, certificate.degrees, flows) if certificate.degrees else []
    islands = _islands(named)
    centres = _centres(named, zones, islands)
    return (
        "DesignHints",
        mostly(network.home + 2),
        list(enumerate((network.top[:-1] + 1).tolist(), 2)),
        zones.strength(problem.failures, flows.terms),
        ("Coverage", mostly(pieces + 1), labels(islands, 1), centres, flows.weak, flows.anchors),
        connecting,
        protecting,
        blocks,
        degrees,
    )


def _islands(named: Named) -> Ints:
    """A label for each site. The largest island has 1, which need not be listed."""
    island = named.network.island
    if named.problem.failures.sites_fail:
        return np.ones_like(island)
    return np.where(island == commonest(island), 1, island + 2)


def _centres(named: Named, zones: Zones, islands: Ints) -> list[tuple[int, int]]:
    """The zone of all critical sites, or of those on each island or in each block."""
    problem, network, critical = named.problem, named.network, named.problem.critical
    if not problem.demands.where_possible:
        parts = {1: critical} if critical else {}
    elif not problem.failures.sites_fail:
        parts = {
            label: [site]
            for site, label in zip(critical, islands[list(critical)].tolist(), strict=True)
        }
    else:
        parts = {int(network.home[site]) + 2: [site] for site in critical}
        parts |= {block + 2: part for block, part in network.by_block(critical)}
    centres = {key: part[0] + 1 for key, part in parts.items()}
    if problem.failures.sites_fail:
        pairs = {key: part[:2] for key, part in parts.items() if len(part) > 1}
        shared = named.design.block_of(np.array(list(pairs.values()), np.int64).reshape(-1, 2))
        centres |= {
            key: zones.summit(block)
            for key, block in zip(pairs, shared.tolist(), strict=True)
            if block in zones.by_block
        }
    return list(centres.items())


def _are_asked_directly(named: Named, groups: Groups) -> bool:
    """Whether each pair that a block must protect is one of critical sites, so needs no steps."""
    problem, network = named.problem, named.network
    if problem.pairs:
        return False
    is_critical = np.zeros(len(network.home), dtype=np.bool_)
    is_critical[list(problem.critical)] = True
    passed = network.cut_sites()
    protected = network.island[[group[0] for group in groups]]
    return bool(is_critical[passed[np.isin(network.island[passed], protected)]].all())


def _closure(named: Named, groups: Groups) -> tuple[list[Term], list[list[int]]]:
    """The steps that add the cut sites between a group's sites, and the groups that result."""
    classes: UnionFind[int] = UnionFind()
    steps = [(u + 1, v + 1) for u, v in closing_steps(named.network, groups, classes)]
    return steps, [sorted(members) for members in classes.to_sets()]


def _degrees(named: Named, entries: Sequence[tuple[str, str, int]], flows: Flows) -> list[Term]:
    """Each site with the partner to which it needs the most paths; at least one to a neighbour."""
    number = named.problem.network.number
    needs = {site: (1, other) for site, other in named.position}
    for name, partner, paths in entries:
        needs[number[name]] = max(needs[number[name]], (paths, number[partner]))
    for site, (paths, other) in needs.items():
        if paths > 2:
            flows.add(site, other)
    return [
        ("Demand", site + 1, other + 1, paths) for site, (paths, other) in sorted(needs.items())
    ]
