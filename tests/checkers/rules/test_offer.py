"""A certificate's costs, existing and forbidden links and optional sites, against the truth."""

import hashlib
import struct
from dataclasses import replace
from itertools import combinations

import forging
import numpy as np
import pytest
from priced import claiming, sample_of

from earwitness.certificates.errors import InputError
from earwitness.certificates.network import Network
from earwitness.certificates.problem import Costs, Offer

ROWS = [("a", "b", 1), ("b", "c", 2), ("a", "c", 4), ("c", "d", 8)]
DEARER = [*ROWS[:3], ("c", "d", 9)]
COUNTED = [(u, v, None) for u, v, _ in ROWS]
EVERY = ["ab", "ac", "bc", "cd"]


def document_of(sample, design=EVERY):
    """With the bound that its unlisted blocks give."""
    reason = sample.verify(claiming(sample, design, -1)).reason
    return claiming(sample, design, int(reason.split()[-1]))


@pytest.mark.parametrize(
    ("made", "asked", "reason"),
    [
        (sample_of(ROWS), sample_of(DEARER), "costs: the certificate was made for other costs"),
        (sample_of(COUNTED), sample_of(ROWS), "costs: the certificate was made for no costs"),
        (sample_of(ROWS), sample_of(COUNTED), "costs: the certificate was made for costs, and"),
        (sample_of(ROWS, existing=["ab"]), sample_of(ROWS), "it takes the link between 'a' and"),
        (sample_of(ROWS), sample_of(ROWS, existing=["ab"]), "it does not take the link between"),
        (sample_of(ROWS), sample_of(ROWS, forbidden=["ac"]), "'a' and 'c' as forbidden"),
        (sample_of(ROWS, connect="abd"), sample_of(ROWS, connect="ad"), "it requires site 'b'"),
        (sample_of(ROWS, critical=""), sample_of(ROWS, connect="ad"), "it requires site 'b'"),
        (sample_of(ROWS, connect="ad"), sample_of(ROWS, connect="abd"), "not require site 'b'"),
        (sample_of(ROWS, connect="ab"), sample_of(ROWS, critical="ab", connect=""), "weaker"),
    ],
)
def test_a_certificate_for_another_problem_is_rejected(made, asked, reason):
    document = document_of(made)
    assert made.verify(document, asked=made.problem).verdict == "verified"
    verdict = asked.verify(document, asked=asked.problem)
    assert verdict.verdict == "rejected"
    assert reason in verdict.reason


def test_more_forbidden_links_would_raise_the_bound():
    made = sample_of(ROWS, forbidden=["ab"], paths=1)
    document = document_of(made, EVERY[1:])
    assert made.verify(document).optimal
    verdict = made.verify(document, asked=sample_of(ROWS, paths=1).problem)
    assert verdict.reason == "requirement: it takes the link between 'a' and 'b' as forbidden"


def test_a_stronger_requirement_on_the_same_sites_covers_the_one_asked():
    made = sample_of(ROWS, "site", critical="ab", connect="d")
    asked = sample_of(ROWS, connect="abd").problem
    assert made.verify(document_of(made), asked=asked).verdict == "verified"


def test_the_same_costs_under_another_name_are_the_same_problem():
    sample = sample_of(ROWS)
    document = document_of(sample)
    document["scope"]["costs"]["name"] = "other"
    assert sample.verify(document, asked=sample.problem).problem.offer.listed_costs.name == "cost"


def test_the_costs_are_the_networks_own():
    document = document_of(sample_of(DEARER))
    assert sample_of(ROWS).verify(document).reason.startswith("costs: ")
    assert sample_of(DEARER).verify(document, costs_for=None).reason.startswith("costs: ")


@pytest.mark.parametrize("change", [{"decimals": 2}, {"rounded": True}, {"digest": "sha256:"}])
def test_what_a_certificate_says_of_its_costs_must_be_true(change):
    sample = sample_of(ROWS)
    document = document_of(sample)
    document["scope"]["costs"] |= change
    assert sample.verify(document).reason.startswith("costs: ")


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"existing": [["a", "d"]]}, "design: it lacks the existing link between 'a' and 'd'"),
        ({"forbidden": [["a", "b"]]}, "design: the network has no link between 'a' and 'b'"),
        ({"existing": [["a", "a"]]}, "requirement: an existing link joins 'a' to itself"),
        ({"existing": [["a", "b"], ["b", "a"]]}, "requirement: the existing link between"),
        ({"existing": [["a", "b"]], "forbidden": [["b", "a"]]}, "requirement: the link between"),
        ({"forbidden": [["a", "d"]]}, "requirement: the network has no link between 'a' and 'd'"),
        ({"forbidden": [["b", "x"]]}, "requirement: the network has no link between 'b' and 'x'"),
        ({"connect": ["a"]}, "requirement: sites to connect are listed, but no site is optional"),
        ({"connect": ["x"], "optional_sites": True}, "requirement: the requirement names 'x'"),
        ({"free": True}, "format: "),
    ],
)
def test_a_scope_that_does_not_fit_is_rejected(change, reason):
    sample = sample_of(ROWS)
    document = document_of(sample)
    document["scope"] |= change
    assert sample.verify(document).reason.startswith(reason)


def test_only_format_2_has_a_scope():
    priced, counted = sample_of(ROWS), sample_of(COUNTED)
    assert (document_of(priced)["format"], document_of(counted)["format"]) == (2, 1)
    assert priced.verify(document_of(priced) | {"format": 1}).reason.startswith("format: ")
    assert counted.verify(document_of(counted) | {"format": 2}).reason.startswith("format: ")


def test_a_bound_by_blocks_stays_true_with_more_paths():
    rows = [(u, v, u + v) for u, v in combinations(range(4), 2)]
    two, three = (sample_of(rows, all_pairs=True, paths=paths) for paths in (2, 3))
    document = forging.document_of(two.problem, None)
    design = [(str(u), str(v)) for u, v, _ in rows]
    verdict = three.verify(claiming(three, design, document["lower_bound"], document["blocks"]))
    assert (verdict.cost, verdict.lower_bound, verdict.formal) == (18, 12, True)
    document["requirement"]["paths"] = 3
    assert three.verify(document).reason.startswith("paths: ")


def test_a_required_site_must_be_reached_and_an_optional_one_need_not():
    sample = sample_of([*ROWS, ("x", "y", 1)], connect="adx")
    assert sample.verify(document_of(sample, ["ac", "cd"])).cost == 12
    reason = sample.verify(claiming(sample, ["ab", "cd"], 8)).reason
    assert reason == "connected: the design does not connect 'a' and 'd'"


def test_existing_copies_take_the_place_of_the_cheapest_listed_ones():
    listed = Network.of(["bc", "bc", "bc", "cd", "de"])
    existing = ("a", "b"), ("b", "c"), ("c", "d"), ("c", "d")
    costs = Costs(np.array([1, 2, 4, 8, 16]), "function")
    offer = Offer(listed, True, costs, existing=existing, forbidden=(("d", "e"),))
    assert offer.network.named(offer.network.links) == [("a", "b"), ("b", "c"), ("c", "d")]
    assert (offer.built.tolist(), offer.costs.tolist()) == ([1, 1, 2], [0, 0, 2, 4, 0, 0])
    assert offer.cost_of(np.array([1, 2, 2])) == 2
    assert offer.exempt.tolist() == [1, 1, 1]
    assert replace(offer, existing=existing[:3], parallel_links=False).exempt.tolist() == [3, 1, 1]


@pytest.mark.parametrize("values", [[1], [1, -1], [10**15 - 1, 1], [2**62, 2**62]])
def test_costs_that_no_sum_could_hold_are_refused(values):
    with pytest.raises(InputError, match="cost"):
        Offer(Network.of(["ab", "bc"]), listed_costs=Costs(np.array(values), "function"))


def test_the_digest_of_costs_follows_its_description():
    costs = Costs(np.array([5, 2**40]), "attribute", "km", decimals=1)
    digest = hashlib.sha256(struct.pack("<3Q", 1, 5, 2**40)).hexdigest()
    assert costs.record.digest == f"sha256:{digest}"
