"""The exact rule for each kind of evidence. Each reads like the lemma that it applies."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import assert_never

import numpy as np

from earwitness.certificates.block import Block
from earwitness.certificates.errors import Rejection
from earwitness.certificates.evidence import (
    Cycle,
    Dual,
    Evidence,
    IndependentSet,
    MarkedCuts,
    Rings,
    TerminalEars,
)
from earwitness.certificates.network import Mask
from earwitness.checkers.rules.allowance import Allowance
from earwitness.checkers.rules.dual import Proof

Namer = Callable[[int], str]


@dataclass(frozen=True)
class EarClass:
    """A class of ear, and the links that every design keeps at its inner sites."""

    inner_sites: int
    has_terminal: bool
    worth: int


SITE_WORTH = 2
CUT_WORTH = 2
EAR_CLASSES = {
    "p1": EarClass(inner_sites=1, has_terminal=False, worth=1),
    "p2": EarClass(inner_sites=1, has_terminal=True, worth=2),
    "q1": EarClass(inner_sites=2, has_terminal=False, worth=2),
    "q2": EarClass(inner_sites=2, has_terminal=True, worth=3),
}


def check_bound(
    block: Block,
    bound: int,
    evidence: Evidence,
    name: Namer = str,
    allowance: Allowance | None = None,
) -> None:
    """Reject evidence that is flawed, or that proves less than `bound`."""
    match evidence:
        case Cycle():
            proved = block.size
        case IndependentSet():
            proved = _independent_set(block, evidence, name)
        case MarkedCuts():
            proved = _marked_cuts(block, evidence, name)
        case TerminalEars():
            proved = _terminal_ears(block, evidence, name)
        case Dual():
            proved = Proof(block, evidence, name, allowance).bound()
        case Rings():
            raise Rejection("block", "evidence of the kind rings is only for priced problems")
        case _:
            assert_never(evidence)
    check_proved(bound, max(proved, block.size), name)


def check_proved(bound: int, proved: int, name: Namer) -> None:
    """Reject a block's bound that is more than was proved."""
    if bound > proved:
        where = f"the block of {name(0)} and {name(1)}"
        raise Rejection("bound", f"{where} claims {bound}, but its evidence proves {proved}")


def classed_ears(evidence: TerminalEars) -> Iterator[tuple[str, list[int]]]:
    """Each ear with the name of its class."""
    return ((label, ear) for label in EAR_CLASSES for ear in getattr(evidence, label))


def separated_pairs(block: Block, cuts: MarkedCuts) -> list[tuple[int, int] | None]:
    """For each cut, a protected pair that it separates, if there is one; in linear time."""
    # Number the cuts in preorder, so that the size[c] cuts inside cut c start at first[c].
    # The last entry of each list belongs to -1, the outside.
    size = [1] * (len(cuts.parent) + 1)
    for cut in reversed(range(len(cuts.parent))):
        size[cuts.parent[cut]] += size[cut]
    first, free = [0] * len(size), [1] * len(size)
    for cut, parent in enumerate(cuts.parent):
        first[cut], free[cut] = free[parent], free[parent] + 1
        free[parent] += size[cut]
    # How far the partners of a cut's sites lie, each time with such a pair.
    low = [(number, (0, 0)) for number in first]
    high = low.copy()
    for group in block.groups:
        places = [(first[cuts.innermost[site]], site) for site in group]
        (least, earliest), (most, latest) = min(places), max(places)
        for cut, site in {cuts.innermost[site]: site for site in group}.items():
            low[cut] = min(low[cut], (least, (site, earliest)))
            high[cut] = max(high[cut], (most, (site, latest)))
    for cut, parent in reversed(list(enumerate(cuts.parent))):
        low[parent], high[parent] = min(low[parent], low[cut]), max(high[parent], high[cut])

    def pair_across(cut: int) -> tuple[int, int] | None:
        (least, with_earliest), (most, with_latest) = low[cut], high[cut]
        if least < first[cut]:
            return with_earliest
        return with_latest if most >= first[cut] + size[cut] else None

    return list(map(pair_across, range(len(cuts.parent))))


def _independent_set(block: Block, evidence: IndependentSet, name: Namer) -> int:
    chosen = np.zeros(block.size, dtype=np.bool_)
    for site in _sites(block, evidence.sites):
        if chosen[site]:
            raise Rejection("independent-set", f"site {name(site)} is repeated")
        if not block.terminal[site]:
            raise Rejection("independent-set", f"site {name(site)} has requirement 1")
        chosen[site] = True
    u, v = block.links.T
    _refuse_link(block, chosen[u] & chosen[v], "independent-set", "joins two of its sites", name)
    return SITE_WORTH * len(evidence.sites)


def _marked_cuts(block: Block, cuts: MarkedCuts, name: Namer) -> int:
    count = len(cuts.parent)
    if (
        len(cuts.innermost) != block.size
        or not all(-1 <= cut < count for cut in cuts.innermost)
        or not all(-1 <= parent < cut for cut, parent in enumerate(cuts.parent))
    ):
        raise Rejection("marked-cuts", "the cuts do not form a tree over the block's sites")
    for cut, pair in enumerate(separated_pairs(block, cuts)):
        if pair is None:
            raise Rejection("marked-cuts", f"cut {cut} separates no protected pair")
    parent = np.array([*cuts.parent, -1])
    of_u, of_v = np.array(cuts.innermost)[block.links.T]
    overlap = (of_u != of_v) & (parent[of_u] != of_v) & (parent[of_v] != of_u)
    _refuse_link(block, overlap, "marked-cuts", "crosses two cuts", name)
    return CUT_WORTH * count


def _terminal_ears(block: Block, evidence: TerminalEars, name: Namer) -> int:
    u, v = block.links.T
    terminal = block.terminal.tolist()
    ear_of = [-1] * block.size
    steps: list[int] = []
    total = 0
    for position, (label, ear) in enumerate(classed_ears(evidence)):
        kind, inner = EAR_CLASSES[label], _sites(block, ear)[1:-1]
        if len(inner) != kind.inner_sites or len(set(ear)) != len(ear):
            path = ", ".join(map(name, ear[:5]))
            raise Rejection("ears", f"{path} is no open path of the length of {label}")
        if any(terminal[site] for site in inner) != kind.has_terminal:
            raise Rejection("ears", f"the ear through {name(inner[0])} is not of class {label}")
        for site in inner:
            if ear_of[site] >= 0:
                raise Rejection("ears", f"site {name(site)} is inside two ears")
            ear_of[site] = position
        steps.extend(min(step) * block.size + max(step) for step in pairwise(ear))
        total += kind.worth
    if missing := np.setdiff1d(steps, u * block.size + v).tolist():
        ends = " and ".join(map(name, divmod(missing[0], block.size)))
        raise Rejection("ears", f"the network has no link between {ends}")
    of_u, of_v = np.array(ear_of)[block.links.T]
    _refuse_link(block, (of_u >= 0) & (of_v >= 0) & (of_u != of_v), "ears", "joins two ears", name)
    return total


def _sites(block: Block, sites: Sequence[int]) -> Sequence[int]:
    for site in sites:
        if not 0 <= site < block.size:
            raise Rejection("range", f"there is no site {site}")
    return sites


def _refuse_link(block: Block, wrong: Mask, rule: str, fault: str, name: Namer) -> None:
    if wrong.any():
        u, v = block.links[wrong.argmax()].tolist()
        raise Rejection(rule, f"the link between {name(u)} and {name(v)} {fault}")
