"""When the proved checker runs, and what its refusal means."""

from earwitness.certificates.certificate import Certificate
from earwitness.certificates.errors import Rejection
from earwitness.checkers.trusted.statement import Statement

# Unless it is asked for, it runs only while it stays quick. A step takes about a microsecond.
QUICK_STEPS = 3_000_000
_PART_STEPS = 100  # for each site, link and listed pair
_PARTS_A_STEP = 4  # of the network, in the search for one path of a flow


def confirm(
    statement: Statement, certificate: Certificate | None, wanted: bool | None, spent: int = 0
) -> bool:
    """Whether the proved checker ran. Raises `Rejection` unless it then agreed.

    `spent` is what the rules in Python charged for the certificate.
    """
    if wanted is False or (wanted is None and spent + _steps(statement) > QUICK_STEPS):
        return False
    from earwitness.checkers.hints.whole import hints_for

    if not statement.follows_from(hints_for(statement, certificate)):
        raise Rejection("formal", "the checker that is proved in Coq does not confirm it")
    return True


def _steps(statement: Statement) -> int:
    problem, demands = statement.problem, statement.problem.demands
    size = len(problem.network.sites) + int(problem.network.copies.sum())
    steps = _PART_STEPS * (size + len(demands.pairs))
    if statement.design is not None and problem.most_paths > 2:
        sites = len(problem.critical) if demands.paths > 2 else 0
        anchors = sites if demands.where_possible and not demands.all_pairs else demands.paths
        flows = len(demands.pairs) + sites * min(sites, anchors)
        steps += flows * min(problem.most_paths, size) * size // _PARTS_A_STEP
    return steps
