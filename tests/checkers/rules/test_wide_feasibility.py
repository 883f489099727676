"""The rules for groups, safe parts and sources agree with the definitions."""

import random

import numpy as np
import pytest
from wide import Oracle, random_problem

from earwitness.checkers.checking import verify_design
from earwitness.checkers.rules.wide.failures import Failure, Hazards
from earwitness.checkers.rules.wide.outages import outages


def designs_around_the_limit(oracle, draw):
    """From all links down to a minimal design, with each step that fails on the way."""
    design = set(oracle.everything)
    yield set(design)
    for cable in draw.sample(sorted(design), len(design)):
        yield design - {cable}
        if oracle.holds(design - {cable}):
            design.remove(cable)


@pytest.mark.parametrize("first", range(0, 600, 150))
def test_a_design_passes_exactly_if_it_meets_the_definition(first):
    verdicts = set()
    for seed in range(first, first + 150):
        problem = random_problem(seed)
        oracle, cables = Oracle(problem), problem.offer.cables
        for design in designs_around_the_limit(oracle, random.Random(seed)):
            links, copies = cables.design(np.isin(np.arange(len(cables)), list(design)))
            verdict = verify_design(problem, links, copies, formal=False)
            assert (verdict.verdict == "verified") == oracle.holds(design), (seed, verdict.reason)
            assert verdict.cost in (None, oracle.cost(design))
            verdicts.add(verdict.verdict)
    assert verdicts == {"verified", "rejected"}


def test_outages_count_what_a_search_after_each_failure_finds():
    for seed in range(150):
        problem = random_problem(seed, most_sites=10, most_links=14)
        hazards, sites = Hazards(problem), range(len(problem.network.sites))
        kept = np.ones(len(problem.offer.cables), dtype=bool)
        found = {each.failure: each for each in outages(hazards, kept, [sites], sites)}
        links = (f for link in range(len(problem.network.links)) for f in hazards.of_link(link))
        others = (Failure(kind, number) for kind in ("site", "risk") for number in range(10))
        before, sources = hazards.pieces_after(kept), list(problem.sources)
        for failure in filter(hazards.can_happen, [*links, *others]):
            after = hazards.pieces_after(kept, [failure])
            left = [site for site in sites if site not in hazards.sites_of(failure)]
            pairs = sum(before[u] == before[v] and after[u] < after[v] for u in left for v in left)
            unfed = sum(
                before[u] in before[sources] and after[u] not in after[sources] for u in left
            )
            outage = found.get(failure)
            assert (pairs, unfed) == ((outage.pairs, outage.unsupplied) if outage else (0, 0))
