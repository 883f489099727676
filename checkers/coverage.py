"""How what a certificate was made for compares with what was asked."""

from math import comb

import numpy as np

from earwitness.certificates.certificate import Certificate
from earwitness.certificates.errors import Rejection
from earwitness.certificates.problem import Problem
from earwitness.checkers.feasibility import Feasible, check_design, kept_copies
from earwitness.checkers.paths import Flows, check_paths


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


def count_lowered(problem: Problem, feasible: Feasible, flows: Flows | None) -> int | None:
    """The pairs that get fewer paths than were asked, if they can be counted without a list."""
    network, critical, paths = feasible.network, problem.critical, problem.requirement.paths
    if not problem.requirement.where_possible:
        return 0
    full = flows.full if flows else 0
    if paths == 1:
        full = sum(comb(size, 2) for size in np.bincount(network.piece[list(critical)]).tolist())
    elif paths == 2:
        full = sum(
            comb(len(part), 2) for part in network.protected_parts(critical, problem.survive)
        )
    if full is None:
        return None
    pairs = np.array(list(problem.pairs), dtype=np.int64).reshape(-1, 2)
    has = network.protects(pairs, problem.survive).astype(int)
    has += network.piece[pairs[:, 0]] == network.piece[pairs[:, 1]]
    members = set(critical)
    others = sum(
        found < asked and not (found < paths and members.issuperset(pair))
        for (pair, asked), found in zip(
            problem.pairs.items(), flows.listed if flows else has.tolist(), strict=True
        )
    )
    return comb(len(critical), 2) - full + others
