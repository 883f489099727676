"""A certificate with risk groups, safe parts and sources, against its reader's own."""

from dataclasses import replace
from itertools import combinations

import pytest
from msgspec import UNSET, structs
from wide import Oracle, random_problem

from earwitness.certificates.certificate import encode
from earwitness.certificates.network import Network
from earwitness.certificates.problem import Demands, Failures, Offer, Problem, Risk
from earwitness.checkers.checking import verify
from earwitness.solvers.interface import Options
from earwitness.solvers.pipeline import certify

AB, AC, BC = ("a", "b", None), ("a", "c", None), ("b", "c", None)
OFFER = Offer(Network.of([*combinations("abcde", 2), "ab"]), parallel_links=True)
FAILURES = Failures(True, (Risk("duct", (AB, AC), ("d",)),), (("a", "b", 0),), ("e",))
DEMANDS = Demands(sources=("a", "b"), supply=("c", "d", "e"), except_unavoidable=True)
READER = Problem(OFFER, FAILURES, DEMANDS)


def verdict_on(made_for, asked, **changes):
    document = encode(structs.replace(certify(made_for, None, Options()).certificate, **changes))
    return verify(asked.offer.listed, document, asked=asked, formal=True, engines=[])


def changed(**parts):
    failures = {key: parts.pop(key) for key in list(parts) if hasattr(FAILURES, key)}
    return Problem(OFFER, replace(FAILURES, **failures), replace(DEMANDS, **parts))


@pytest.mark.parametrize(
    ("parts", "detail"),
    [
        ({"risks": ()}, "does not know the risk group 'duct'"),
        ({"risks": (Risk("duct", (AB,), ("d",)),)}, "does not know all of the risk group"),
        ({"risks": (Risk("duct", (AB, AC)),)}, "does not know all of the risk group"),
        ({"risks": (Risk("duct", (("a", "b", 1), AC), ("d",)),)}, "all of the risk group"),
        ({"sources": ("a", "b", "c")}, "takes 'c' as a source"),
        ({"safe_sites": ("d", "e")}, "takes site 'd' as safe"),
        ({"safe_links": (AB,)}, "takes the link between 'a' and 'b' as safe"),
        ({"safe_links": (BC,)}, "takes the link between 'b' and 'c' as safe"),
        ({"supply": ("c", "d")}, "for 'e' and the sources"),
        ({"paths": 1}, "for 'c' and the sources"),
        ({"sites_fail": False}, "link failure, which is weaker"),
    ],
)
def test_a_certificate_that_knows_less_is_rejected_even_with_every_link(parts, detail):
    everything = tuple(OFFER.network.named(OFFER.cables.ends))
    reason = verdict_on(changed(**parts), READER, design=everything, design_copies=UNSET).reason
    assert reason.startswith("requirement: ")
    assert detail in reason


@pytest.mark.parametrize(
    "parts",
    [
        {"risks": (Risk("trench", (AB, AC), ("d",)),)},
        {"risks": (Risk("duct", (AB, AC, BC), ("d",)), Risk("other", (BC,)))},
        {"safe_links": (), "safe_sites": ()},
        {"except_unavoidable": False},
    ],
)
def test_a_certificate_that_knows_more_holds_for_the_reader(parts):
    verdict = verdict_on(changed(**parts), READER)
    assert (verdict.verdict, verdict.problem, verdict.formal) == ("verified", READER, True)


def test_whatever_passes_is_true_of_the_readers_problem():
    """The certificate is made with some other failures, or lowered in another way."""
    passed = bounded = 0
    for seed in range(80):
        asked = random_problem(seed)
        failures, demands, truth = asked.failures, asked.demands, Oracle(asked)
        others = [
            replace(asked, failures=replace(failures, safe_links=(), safe_sites=())),
            replace(asked, failures=replace(failures, sites_fail=True)),
            replace(asked, demands=replace(demands, where_possible=True, except_unavoidable=False)),
        ]
        readers = [(other, asked) for other in others]
        readers.append((asked, replace(asked, failures=Failures(failures.sites_fail))))
        for made_for, reader in readers:
            verdict, own = (
                verdict_on(made_for, reader),
                truth if reader is asked else Oracle(reader),
            )
            assert "formal" not in (verdict.reason or ""), seed
            if verdict.verdict == "infeasible":
                assert own.optimum() is None, seed
            elif verdict.verdict == "verified":
                assert own.holds(own.design_of(verdict.design, verdict.copies)), seed
                assert (verdict.lower_bound or 0) <= own.optimum(), seed
                passed, bounded = passed + 1, bounded + bool(verdict.lower_bound)
    assert 50 < bounded < passed


@pytest.mark.parametrize(("parallel_links", "verdict"), [(False, "verified"), (True, "rejected")])
def test_site_failure_covers_link_failure_unless_it_excuses_a_doubled_link(parallel_links, verdict):
    offer = Offer(Network.of(["ab", "ab"]), parallel_links)
    demands = Demands(sources=("a",), supply=("b",), except_unavoidable=True)
    made_for, asked = (
        Problem(offer, Failures(sites_fail), demands) for sites_fail in (True, False)
    )
    assert (
        verdict_on(made_for, asked, design=(("a", "b"),) * (1 + parallel_links)).verdict == verdict
    )


def test_a_link_that_is_forbidden_twice_is_forbidden():
    once, twice = (
        replace(READER, offer=replace(OFFER, forbidden=(("c", "e"),) * n)) for n in (1, 2)
    )
    assert verdict_on(twice, once).optimal
