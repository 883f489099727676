"""How what a certificate was made for compares with what was asked."""

from math import comb

import numpy as np

from earwitness.certificates.certificate import Certificate
from earwitness.certificates.errors import Rejection
from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Problem
from earwitness.checkers.feasibility import Feasible, check_design, kept_copies
from earwitness.checkers.paths import check_paths


def check_covers(made_for: Problem, asked: Problem, certificate: Certificate) -> None:
    """Reject a certificate made for a weaker requirement, even if its design would do."""
    if (made_for.survive, asked.survive) == ("link", "site"):
        raise Rejection("requirement", "it was made for link failure, which is weaker")
    try:
        kept = kept_copies(asked, certificate.design)
        feasible = check_design(asked, kept)
        if asked.most_paths > 2:
            check_paths(asked, kept)
    except Rejection as rejection:
        raise Rejection(
            "requirement", f"it was made for a weaker one: {rejection.detail}"
        ) from None
    critical = set(made_for.critical)
    for whole, paths in asked.demands:
        if paths == 1:
            continue  # every design connects all that can be connected
        for group in feasible.network.protected_parts(whole, asked.survive):
            # Pairs of critical sites are covered at once, and each other pair must be listed.
            covered = critical if made_for.requirement.paths >= paths else set()
            for u, v in ((u, v) for u in group if u not in covered for v in group if v != u):
                if made_for.asked(u, v) < paths:
                    pair = f"{asked.network.sites[u]!r} and {asked.network.sites[v]!r}"
                    raise Rejection("requirement", f"it was made for a weaker one, for {pair}")


def count_lowered(problem: Problem, feasible: Feasible) -> int:
    """The pairs that get fewer paths than were asked, counted without listing them."""
    network, critical = feasible.network, problem.critical
    if not problem.requirement.where_possible:
        return 0
    lowered = comb(len(critical), 2)
    if problem.requirement.paths == 1:
        sizes = np.bincount(network.piece[list(critical)]).tolist()
    else:
        sizes = list(map(len, network.protected_parts(critical, problem.survive)))
    lowered -= sum(comb(size, 2) for size in sizes)
    pairs: Ints = np.array(list(problem.pairs), dtype=np.int64).reshape(-1, 2)
    has = network.protects(pairs, problem.survive).astype(int)
    has += network.piece[pairs[:, 0]] == network.piece[pairs[:, 1]]
    members = set(critical)
    for (pair, paths), found in zip(problem.pairs.items(), has.tolist(), strict=True):
        counted = members.issuperset(pair) and found < problem.requirement.paths
        lowered += found < paths and not counted
    return lowered
