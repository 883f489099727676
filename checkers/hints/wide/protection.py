"""Hints that a design is feasible, for any problem (Protection.v)."""

import numpy as np

from earwitness.checkers.hints.naming import labels
from earwitness.checkers.hints.wide.naming import causes, need
from earwitness.checkers.hints.wide.stages import Stages
from earwitness.checkers.hints.wide.walks import Walker
from earwitness.checkers.rules.wide.survival import Survival
from earwitness.checkers.trusted.claim import Claim
from earwitness.checkers.trusted.terms import Term


def protection_hints(network: Survival, claim: Claim) -> Term:
    """Single failures need no hint but those that are excused."""
    problem, piece = network.hazards.problem, network.structure.piece
    design = Walker(network.hazards, problem.offer.cables.of(claim.design or (), claim.copies))
    stages = Stages(network, design)
    if problem.demands.paths > 2:  # a source that is to be supplied needs no link
        own = sorted(set(problem.demands.supply).intersection(problem.demands.sources))
        needs = (need(problem.network.number[name], None) for name in own)
        design.ways += [("Ways", each, problem.demands.paths, 0, [[]]) for each in needs]
    label = np.arange(len(piece))
    for sites in np.flatnonzero(problem.required), list(problem.sources):  # a source comes first
        label[piece[sites]] = sites
    return (
        "Protection",
        labels(label[piece] + 1, 1),
        stages.critical.stages,
        stages.supply,
        [((u + 1, v + 1), group.stages) for (u, v), group in stages.pairs.items() if group.stages],
        causes(network.outages if problem.demands.except_unavoidable else ()),
        design.ways,
    )
