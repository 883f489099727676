"""With risk groups, safe parts and sources, the proved checker confirms just what is true."""

import sys
from dataclasses import replace
from itertools import pairwise
from random import Random

import numpy as np
import pytest
from forging import damaged
from giving_up import StakeOracle, random_stakes, site_values
from msgspec import structs
from random_proofs import random_whole, whole_proof, whole_variables, with_a_tree
from wide import Oracle, random_problem
from wide_forging import by_proved_checker, certificate_of, problem_of

from earwitness.certificates.evidence import Leaf, Reach, Region, Whole
from earwitness.certificates.network import Network
from earwitness.certificates.problem import Demands, Failures, Objective, Offer, Problem, Risk
from earwitness.checkers.checking import verify, verify_design
from earwitness.checkers.hints.assembly import hints_for
from earwitness.checkers.hints.naming import Named
from earwitness.checkers.hints.wide.bound import WholeTranslation
from earwitness.checkers.rules.wide.failures import Hazards
from earwitness.checkers.rules.wide.survival import Survival
from earwitness.checkers.trusted import extracted
from earwitness.checkers.trusted.claim import Claim
from earwitness.checkers.trusted.terms import follows_from, problem_term, typed
from earwitness.solvers.interface import Options
from earwitness.solvers.pipeline import certify


def claim_of(problem, cables):
    kept = np.isin(range(len(problem.offer.cables)), list(cables))
    design, copies = problem.offer.cables.design(kept)
    return Claim.of(problem, design, copies=copies)


def test_designs_with_their_own_hints_and_with_those_of_others():
    answers = []
    for seed in range(200):
        problem, random = random_problem(seed), Random(seed)
        judge = Oracle(problem)
        kept, hints = judge.everything, hints_for(claim_of(problem, judge.everything), None)
        for cable in None, *random.sample(sorted(kept), len(kept)):
            claim = claim_of(problem, kept - {cable})
            own = hints_for(claim, None)
            answers.append(judge.holds(kept - {cable}))
            assert follows_from(claim, own) == answers[-1], seed
            if answers[-1]:
                kept, hints = kept - {cable}, own
            else:
                assert not follows_from(claim, damaged(hints, random)), seed
    assert min(answers.count(True), answers.count(False)) > 400


def test_what_the_solver_proves_is_confirmed_and_no_more():
    for seed in range(200, 300):
        problem, random = random_problem(seed), Random(seed)
        certificate = certify(problem, None, Options()).certificate
        verdict = verify(problem.offer.listed, certificate, asked=problem, engines=[])
        assert verdict.formal, (seed, verdict.reason)
        claim, hints = verdict.claim, hints_for(verdict.claim, certificate)
        if claim.design is not None:
            too_high = replace(claim, bound=Oracle(problem).optimum() + 1, ratios=())
            for each in hints, damaged(hints, random):
                assert not follows_from(too_high, each), seed
                assert not follows_from(replace(claim, design=None), each), seed


def proved_rows(problem, network, whole):
    """Each row as the proved checker builds it: all its coefficients, and its right side."""
    claim = Claim(problem, ())
    translation = WholeTranslation(Named(claim), network, whole)
    term = translation.term()
    own = typed(problem_term(claim), "problem", extracted.TYPES)
    tables = extracted.catalogue_of_(own), extracted.requirement_of_(own)
    frame = extracted.frame_of_(own, *tables, typed(term, "whole", extracted.TYPES))
    variables, earlier = list(map(translation._variable, whole_variables(problem))), ("Tip",)
    for number, rule in term[4]:
        row = extracted.whole_row_(own, frame, earlier, typed(rule, "whole_rule", extracted.TYPES))
        earlier = extracted.put_(extracted.nothing_, earlier, number, row)
        tally = extracted.enter_(1, row[1], ("Tip",))
        yield [extracted.get_(0, tally, variable) for variable in variables], row[2]


def some_design(problem):
    """As the parts of a certificate, which keeps every cable unless they say otherwise."""
    if not problem.objective.gives_up:
        return {}
    found = certify(problem, None, Options()).certificate
    keys = "design", "design_copies", "given_up"
    return {key: getattr(found, key) for key in keys} if found.has_design else None


@pytest.mark.parametrize("problem_for", [random_problem, random_stakes])
def test_any_row_of_the_rules_is_the_proved_one(problem_for):
    compared = 0
    for seed in range(250):
        problem, random = problem_for(seed), Random(seed)
        judge, network = Oracle(problem.firm), Survival(Hazards(problem))
        if not judge.holds(judge.everything):
            continue
        whole, variables = random_whole(network, random), whole_variables(problem)
        rows = whole_proof(network, whole).rows
        for row, (proved, right) in zip(rows, proved_rows(problem, network, whole), strict=True):
            own = np.array([row.coefficients.get(variable, 0) for variable in variables])
            assert right == row.right, seed
            assert (own == proved).all(), seed
            compared += 1
        if rows:
            whole = with_a_tree(whole, variables, random)
            whole = structs.replace(whole, step=random.choice([1, 1, 2, 3]))
            bound = whole.step * whole_proof(network, whole).bound()
            if (design := some_design(problem)) is not None:
                for claimed in bound, bound + 1:
                    certificate = certificate_of(problem, claimed, whole=whole, **design)
                    assert by_proved_checker(problem, certificate) == (claimed == bound), seed
    assert compared > 1000


@pytest.mark.parametrize("given_up", [(), ("a",)])
def test_a_reach_row_rests_on_no_site_at_stake_whatever_the_design_gives_up(given_up):
    """Only c must be reached, and a comes before it in the region."""
    aim = Objective(penalties=site_values({"a": 0}))
    demands = {"sources": "d", "supply": "a", "connect": "c", "paths": 1}
    problem = problem_of("ab:0 bc:0 cd:5", aim=aim, **demands)
    whole = Whole([], [Region([0, 1, 2], [])], [Reach(0)], [Leaf([(0, 5)], 2)])
    certificate = certificate_of(problem, 5, whole=whole, given_up=given_up)
    verdict = verify(problem.offer.listed, certificate, asked=problem, engines=[], formal=True)
    assert (verdict.verdict, verdict.formal) == ("verified", True), verdict.reason


@pytest.mark.parametrize("survive", ["link", "site"])
def test_a_safe_path_gives_any_number_of_paths_with_one_walk(survive):
    problem = problem_of("ab:1 bc:1 ac:1", survive, safe="ab bc b", pair="ac1000000")
    assert verify_design(problem, [("a", "b"), ("b", "c")]).formal


@pytest.mark.parametrize("lowering", ["where_possible", "except_unavoidable"])
def test_no_recursion_is_as_deep_as_the_network(lowering):
    sites = [f"{number:05}" for number in range(sys.getrecursionlimit() + 100)]
    links = [*pairwise(sites), (sites[0], sites[-3])]
    long = Risk("long", tuple((u, v, None) for u, v in links[5:-5]), tuple(sites[5:-5]))
    demands = Demands(all_pairs=True, sources=(sites[0],), supply=tuple(sites), **{lowering: True})
    problem = Problem(Offer(Network.of(links)), Failures(False, (long,)), demands)
    assert verify_design(problem, links, formal=True).formal


def test_a_design_is_confirmed_just_if_it_gives_up_enough_and_fits_the_budget():
    answers = []
    for seed in range(150):
        problem, random = random_stakes(seed), Random(seed)
        judge = StakeOracle(problem)
        built = {cable for cable, row in enumerate(judge.firm.cables) if row[4]}
        kept = built | {cable for cable in judge.firm.everything if random.random() < 0.8}
        budget = problem.objective.budget
        fits = judge.firm.holds(kept) and (budget is None or judge.firm.cost(kept) <= int(budget))
        lost = sorted(judge.given_up(kept))
        for given_up in lost, lost[1:], sorted(judge.at_stake):
            claim = replace(claim_of(problem, kept), given_up=tuple(given_up))
            answers.append(fits and set(lost) <= set(given_up))
            assert follows_from(claim, hints_for(claim, None)) == answers[-1], seed
            by_rules = verify_design(problem, claim.design, claim.copies, given_up, formal=False)
            assert (by_rules.verdict == "verified") == answers[-1], seed
    assert min(answers.count(True), answers.count(False)) > 100
