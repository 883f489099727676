"""Hints that no design exists (Walks.v)."""

import numpy as np

from earwitness.certificates.certificate import Obstacle
from earwitness.certificates.problem import Problem
from earwitness.checkers.hints.wide.naming import fence, need
from earwitness.checkers.rules.feasibility import numbered_obstacle
from earwitness.checkers.rules.wide.failures import Hazards
from earwitness.checkers.trusted.terms import Term


def obstacle_hints(problem: Problem, obstacle: Obstacle) -> Term:
    """The fence around all that the pair's first site still reaches."""
    hazards = Hazards(problem)
    site, partner, failed = numbered_obstacle(hazards, obstacle)
    piece = hazards.pieces_after(np.ones(len(problem.offer.cables), dtype=np.bool_), failed)
    side = np.flatnonzero(piece == piece[site]).tolist()
    return "ObstacleHints", need(site, partner), fence(side, sorted(failed))
