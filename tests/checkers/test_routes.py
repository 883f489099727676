"""The checker of routes rejects each kind of flaw."""

from itertools import pairwise

import numpy as np
import pytest

from earwitness.certificates.errors import Rejection
from earwitness.certificates.network import Network
from earwitness.certificates.problem import Demands, Failures, Offer, Problem, Risk
from earwitness.checkers.routes import Demand, RouteChecker

# Three ways from s to t, two of which meet at a; a drop from t to x; and a site z by itself.
LINKS = ["as", "at", "bs", "bt", "cs", "ct", "ab", "tx", "st", "ac"]
NETWORK = Network.of(map(tuple, LINKS), "z")
UNBUILT = "st"


def group(name, *links, sites=()):
    return Risk(name, tuple((*link, None) for link in links), tuple(sites))


def check(demand, *routes, paths=2, sites_fail=False, sources="", **failures):
    """A demand and a route are their sites' letters. A demand of one letter is for supply."""
    supply = (demand,) if sources else ()
    demands = Demands(all_pairs=True, paths=max(paths, 2), sources=tuple(sources), supply=supply)
    problem = Problem(Offer(NETWORK), Failures(sites_fail, **failures), demands)
    kept = NETWORK.copies_in([tuple(UNBUILT)]) == 0
    checker = RouteChecker(problem, kept, np.arange(len(LINKS)) + 1)
    site, partner = [*map(NETWORK.number.get, demand), None][:2]
    cables = [
        [int(link) for part in route.split() for link in NETWORK.positions(pairwise(part))]
        for route in routes
    ]
    return checker.check(Demand(site, partner, paths), cables)


DUCT = {"risks": (group("duct", "as", "bs"),)}
PAIRWISE = {"risks": (group("ab", "as", "bs"), group("bc", "bs", "cs"), group("ac", "as", "cs"))}


@pytest.mark.parametrize(
    ("demand", "routes", "settings", "fault"),
    [
        ("st", [], {}, "no route, though"),
        ("st", ["sat"], {"paths": 1}, "asked more routes"),
        ("st", ["sat", "sat"], {}, "same route twice"),
        ("st", ["sat", "st"], {}, "does not keep"),
        ("st", ["sat", "sxt"], {}, "does not keep"),
        ("st", ["sat", "sb ct"], {}, "a gap"),
        ("st", ["sct", "sabsbt"], {}, "a site twice"),
        ("st", ["sat", "sb"], {}, "ends elsewhere"),
        ("st", ["sat"], {}, "lose every route with the link"),
        ("st", ["sat", "sabt"], {}, "lose every route with the link between 'a' and 's'"),
        ("sx", ["satx", "sbatx"], {}, "lose every route with the link between 'a' and 't'"),
        ("st", ["sat", "sbact"], {"sites_fail": True}, "lose every route with site 'a'"),
        ("st", ["sat", "sbt"], DUCT, "lose every route with the risk group 'duct'"),
        ("st", ["sat", "sbt"], {"risks": (group("town", sites="ab"),)}, "risk group 'town'"),
        ("st", ["sat", "sbt", "sct"], {}, "more than 2 routes"),
        ("st", ["sat", "sbt"], {"paths": 3}, "the design has more"),
        ("st", ["sat", "sabt", "sct"], {"paths": 3}, "two that fail together"),
        ("st", ["sat", "sct", "sbt"], DUCT, "the way round no failure"),
        ("st", ["sat", "sbt"], PAIRWISE, "lose every route with the risk group 'ab'"),
        ("s", ["sa", "sbt"], {"sources": "ac"}, "ends elsewhere"),
        ("s", ["sa", "sba"], {"sources": "ac", "sites_fail": True}, "with site 'a'"),
        ("t", ["tx"], {"sources": "sx"}, "lose every route with the link"),
    ],
)
def test_a_flaw_is_rejected(demand, routes, settings, fault):
    with pytest.raises(Rejection, match=fault):
        check(demand, *routes, **settings)


@pytest.mark.parametrize(
    ("demand", "routes", "settings", "unavoidable"),
    [
        ("st", ["sat", "sbact"], {}, []),
        ("st", ["sat", "sbt", "sct"], {"paths": 4}, []),
        ("sx", ["satx", "sbtx"], {"sites_fail": True, "paths": 3}, ["site", "link"]),
        ("st", ["sat", "sabt"], {"safe_links": (("a", "s", None),)}, []),
        ("st", ["sat", "sbact"], {"sites_fail": True, "safe_sites": ("a",)}, []),
        ("st", ["sat", "sbt"], {"risks": (group("all", "as", "bs", "cs"),)}, ["risk"]),
        ("st", ["sat", "sbt"], {"risks": (group("own", "as", "bs", sites="t"),)}, []),
        ("s", ["sa", "sba"], {"sources": "a", "sites_fail": True}, ["site"]),
    ],
)
def test_only_what_is_safe_or_unavoidable_is_shared(demand, routes, settings, unavoidable):
    passed = check(demand, *routes, **settings)
    assert [route.role for route in passed] == ["working", *["backup"] * (len(routes) - 1)]
    assert [failure.kind for failure in passed[0].unavoidable] == unavoidable
    assert ["".join(NETWORK.sites[site] for site in route.sites) for route in passed] == routes


def test_each_detour_is_listed_with_the_failures_that_it_avoids():
    working, first, second = check("st", "sat", "sbt", "sct", **PAIRWISE)
    assert (working.role, first.role, second.role) == ("working", "detour", "detour")
    assert [failure.kind for failure in first.avoids] == ["link", "risk", "link"]
    assert (working.avoids, second.avoids) == ([], [("risk", 0)])


def test_sites_that_the_design_does_not_connect_have_no_route():
    assert check("sz") == []
