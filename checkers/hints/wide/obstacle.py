"""Hints that no design exists (Walks.v)."""

import numpy as np

from earwitness.certificates.certificate import Obstacle
from earwitness.certificates.problem import Problem
from earwitness.checkers.hints.wide.naming import fence, need
from earwitness.checkers.rules.wide.failures import Failure, Hazards
from earwitness.checkers.trusted.terms import Term


def obstacle_hints(problem: Problem, obstacle: Obstacle) -> Term:
    """The fence around all that the pair's first site still reaches."""
    hazards, network = Hazards(problem), problem.network
    first, second = obstacle.pair
    site, partner = network.number[first], None if second is None else network.number[second]
    groups = {risk.name: number for number, risk in enumerate(problem.failures.risks)}
    failed = {Failure("site", network.number[name]) for name in obstacle.sites}
    failed.update(Failure("risk", groups[name]) for name in obstacle.risks or ())
    failed.update(*map(hazards.of_link, network.positions(obstacle.links).tolist()))
    piece = hazards.pieces_after(np.ones(len(problem.offer.cables), dtype=np.bool_), failed)
    side = np.flatnonzero(piece == piece[site]).tolist()
    return "ObstacleHints", need(site, partner), fence(side, sorted(failed))
