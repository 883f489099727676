"""A certificate's bound, as the sum of what each block needs. Blocks share no link."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeVar

import numpy as np
from msgspec import UNSET
from networkx.utils import UnionFind

from earwitness.certificates.block import PricedBlock
from earwitness.certificates.certificate import BlockBound, Certificate, guarantee_for
from earwitness.certificates.errors import Rejection
from earwitness.certificates.evidence import Rings
from earwitness.certificates.network import Ints, Mask
from earwitness.certificates.problem import Offer, Problem
from earwitness.checkers.opinions.cases import (
    BlockQuestion,
    DegreeQuestion,
    Question,
    WholeQuestion,
)
from earwitness.checkers.rules.allowance import Allowance
from earwitness.checkers.rules.blocks import cut_out, groups_by_block, protected_blocks
from earwitness.checkers.rules.bounds import check_bound, check_proved
from earwitness.checkers.rules.dual import RingProof
from earwitness.checkers.rules.feasibility import Feasible
from earwitness.checkers.rules.paths import degree_bound, degree_needs
from earwitness.checkers.rules.structure import Groups, Structure
from earwitness.checkers.rules.tolls import near_links
from earwitness.checkers.rules.wide.failures import Hazards
from earwitness.checkers.rules.wide.survival import Survival
from earwitness.checkers.rules.wide.whole import WholeProof

T = TypeVar("T")


@dataclass(frozen=True)
class Sum:
    """A bound in two parts, and what the engines may be asked about the second."""

    forest: int  # what it takes to connect the sites, as far as that needs no evidence
    beyond_forest: int  # what the certificate's blocks add
    questions: list[Question]


def check_lower_bound(
    problem: Problem, feasible: Feasible, certificate: Certificate, allowance: Allowance
) -> Sum:
    """Reject a certificate whose evidence does not give just the bound that it states."""
    if problem.objective.gives_up:  # then the design says nothing of what is possible
        parts = _check_whole(
            Survival(Hazards(problem)), problem.offer.copies, certificate, allowance
        )
    elif certificate.whole is not UNSET or not problem.is_plain:
        network = feasible.survival or Survival(Hazards(problem))
        parts = _check_whole(network, feasible.kept, certificate, allowance)
    else:
        parts = _check_blocks(problem, feasible, certificate, allowance)
    if feasible.objective < certificate.lower_bound:  # only a faulty rule can get here
        raise Rejection("bound", "the design itself is smaller than the bound")
    return parts


def _check_blocks(
    problem: Problem, feasible: Feasible, certificate: Certificate, allowance: Allowance
) -> Sum:
    add = add_costs if problem.priced else count_links
    parts = add(problem, feasible, certificate.blocks, allowance)
    bound = parts.forest + parts.beyond_forest
    if certificate.degrees:
        if problem.priced:
            raise Rejection("degrees", "they count links, not costs")
        needs = degree_needs(problem, feasible, certificate.degrees, allowance)
        if (by_degree := degree_bound(int(needs.sum()))) > bound:
            bound = by_degree
            parts.questions.append(DegreeQuestion(problem, needs, bound))
    if certificate.lower_bound != bound:
        raise Rejection("bound", f"it states {certificate.lower_bound}, but its parts give {bound}")
    return parts


def check_over_budget(
    problem: Problem, certificate: Certificate, allowance: Allowance
) -> list[Question]:
    """Reject it unless what cannot be given up is proved to cost more than the budget."""
    if certificate.design or certificate.given_up:
        raise Rejection("budget", "a certificate is over budget or has a design, not both")
    if problem.limit is None:
        raise Rejection("budget", "there is no budget to exceed")
    if certificate.lower_bound <= problem.limit:
        least = problem.offer.unit.amount(certificate.lower_bound)
        raise Rejection("budget", f"a cost of {least} is within the budget")
    network = Survival(Hazards(problem.firm))
    return _check_whole(network, problem.offer.copies, certificate, allowance).questions


def _check_whole(
    network: Survival, kept: Ints, certificate: Certificate, allowance: Allowance
) -> Sum:
    """Risk groups and sources cross blocks, so one proof is about the whole network."""
    bound, proved, questions = certificate.lower_bound, 0, list[Question]()
    if certificate.blocks or certificate.degrees:
        raise Rejection(
            "block", "this bound must be for the whole network, with no block or degree"
        )
    if certificate.whole is not UNSET:
        proof = WholeProof(network, kept, certificate.whole, allowance)
        proved = certificate.whole.step * proof.bound()
        questions.append(WholeQuestion(proof, certificate.whole, bound))
    if bound > proved:
        raise Rejection("bound", f"it states {bound}, but its evidence proves {proved}")
    return Sum(0, bound, questions)


def check_guarantee(problem: Problem, feasible: Feasible, certificate: Certificate) -> None:
    """Reject a guarantee that is not the solver's, or that the design does not keep."""
    stated = None if certificate.guarantee is None else Fraction(certificate.guarantee)
    own = guarantee_for(certificate.solver, problem)
    if own not in (None, stated):
        raise Rejection("guarantee", f"{certificate.solver} does not guarantee {stated}")
    cost, bound = feasible.objective, certificate.lower_bound
    if stated is not None and cost > stated * bound:
        size = f"a cost of {cost} is" if problem.priced else f"{cost} links are"
        raise Rejection("guarantee", f"{size} more than {stated} times {bound}")


def count_links(
    problem: Problem, feasible: Feasible, entries: Sequence[BlockBound], allowance: Allowance
) -> Sum:
    """A spanning forest, and the links that the listed blocks need beyond it."""
    blocks = protected_blocks(problem, feasible.network, feasible.groups)
    extra, questions = 0, list[Question]()
    for entry, _, block in _listed(problem, feasible, entries, blocks, "has no protected pair"):
        check_bound(block, entry.bound, entry.evidence, _namer(entry), allowance)
        extra += entry.bound - (block.size - 1)
        questions.append(BlockQuestion(_where(entry), block, entry.bound, entry.evidence))
    return Sum(len(problem.network.sites) - feasible.network.pieces, extra, questions)


def add_costs(
    problem: Problem, feasible: Feasible, entries: Sequence[BlockBound], allowance: Allowance
) -> Sum:
    """What the listed blocks cost, and a cheapest tree of each other block that must be spanned."""
    network, offer = feasible.network, problem.offer
    required = required_by_block(network, problem.required)
    groups = groups_by_block(problem, network, feasible.groups)
    found = _listed(problem, feasible, entries, required, "connects no required sites")
    listed = {position: entry for entry, position, _ in found}
    questions = list[Question]()
    for position, links, plain in cut_out(problem, network, {b: groups.get(b, []) for b in listed}):
        entry = listed[position]
        if not isinstance(entry.evidence, Rings):
            raise Rejection("block", f"the evidence for {_where(entry)} counts links, not costs")
        copies = np.minimum(problem.network.copies[links], 2 if problem.copies_protect else 1)
        first = offer.first[links].repeat(copies)
        is_second = np.diff(first, prepend=-1) == 0
        costs = offer.costs[np.where(is_second, first + 1, first)]
        ends, mask = plain.links.repeat(copies, axis=0), np.array(required[position])
        block = PricedBlock(plain.size, ends, plain.groups, plain.failures, costs, mask)
        near = near_links(block, entry.evidence, allowance)
        proved = RingProof(block, entry.evidence, _namer(entry), allowance, near=near).bound()
        check_proved(entry.bound, proved, _namer(entry))
        questions.append(BlockQuestion(_where(entry), block, entry.bound, entry.evidence))
    spanned = [b for b, sites in required.items() if b not in listed and all(sites)]
    trees = _cheapest_trees(offer, network, spanned, groups)
    return Sum(trees, sum(entry.bound for entry in entries), questions)


def required_by_block(network: Structure, required: Mask) -> dict[int, list[bool]]:
    """For each block between required sites, which of its sites are such, or lead to such."""
    below = required.astype(np.int64).tolist()  # the required sites at or under each site
    in_piece = np.bincount(network.piece[required], minlength=len(below))[network.piece].tolist()
    found, tops = {}, network.top.tolist()
    for block, sites in reversed(list(enumerate(network.blocks))):
        top = tops[block]
        under = sum(below[site] for site in sites if site != top)
        leads = [under < in_piece[top] if site == top else below[site] > 0 for site in sites]
        below[top] += under
        if sum(leads) > 1:
            found[block] = leads
    return found


def _cheapest_trees(
    offer: Offer, network: Structure, blocks: Sequence[int], groups: Mapping[int, Groups]
) -> int:
    """Kruskal's method in each block. Two sites that must be protected need a second copy too."""
    ends = offer.network.links
    owner = network.block_of(ends)
    bundles = [block for block in blocks if len(network.blocks[block]) == 2 and block in groups]
    kept = np.isin(owner, bundles).astype(np.int64)
    links = np.flatnonzero(np.isin(owner, blocks))
    links = links[np.argsort(offer.costs[offer.first[links]])]
    joined: UnionFind[int] = UnionFind()
    for link, (u, v) in zip(links.tolist(), ends[links].tolist(), strict=True):
        if joined[u] != joined[v]:
            joined.union(u, v)
            kept[link] += 1
    return offer.cost_of(kept)


def _listed(
    problem: Problem,
    feasible: Feasible,
    entries: Sequence[BlockBound],
    blocks: Mapping[int, T],
    otherwise: str,
) -> Iterator[tuple[BlockBound, int, T]]:
    """Each entry with the position of its block, which must be one of these, and what they hold."""
    name = problem.network.sites.__getitem__
    unused = {tuple(map(name, feasible.network.blocks[position])): position for position in blocks}
    for entry in entries:
        if (position := unused.pop(tuple(entry.sites), None)) is None:
            fault = f"is counted twice, is not a block of the network, or {otherwise}"
            raise Rejection("block", f"{_where(entry)} {fault}")
        yield entry, position, blocks[position]


def _where(entry: BlockBound) -> str:
    return "the block of " + " and ".join(map(repr, entry.sites[:2]))


def _namer(entry: BlockBound) -> Callable[[int], str]:
    return lambda site: repr(entry.sites[site])
