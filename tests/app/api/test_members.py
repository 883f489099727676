"""Risk groups and safe parts as Python values."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import earwitness
from earwitness.api.arguments import request_of
from earwitness.certificates.problem import Risk
from earwitness.jobs.options import DEFAULTS

RING = nx.cycle_graph(4)
LINKS = (("0", "1", None), ("2", "3", None))


def failures_of(graph=RING, **options):
    return request_of(graph, {**DEFAULTS, "survive": "site", **options})[1].problem.failures


@pytest.mark.parametrize(
    "members",
    [
        [(1, 0), 2, (2, 3)],
        {frozenset((0, 1)), (3, 2), 2.0},
        [[0, 1], np.array([2, 3]), np.int64(2), ("1", "0")],
        {(0, 1): True, (2, 3): True, 2: True, 0: False},
        [(0, 1, {}), (2, 3, {"note": "any"}), 2],
    ],
    ids=str,
)
def test_members_are_links_and_sites_in_any_collection(members):
    failures = failures_of(risks={7.0: members}, safe=members)
    assert failures.risks == (Risk("7", LINKS, ("2",)),)
    assert (failures.safe_links, failures.safe_sites) == (LINKS, ("2",))


def test_a_graph_stands_for_its_links_and_a_data_frame_for_its_file():
    assert failures_of(safe=nx.Graph([(0, 1), (2, 3)])).safe_links == LINKS
    frame = pd.DataFrame({"risk": [7, 7, 7], "from": [0, 3, 2], "to": [1, 2, None]})
    assert failures_of(risks=frame).risks == (Risk("7", LINKS, ("2",)),)
    assert failures_of(safe=frame[["from", "to"]]).safe_links == LINKS
    assert failures_of(safe=pd.DataFrame([[0, 1], [2, 3]])).safe_links == LINKS


def test_a_node_may_be_a_tuple():
    (risk,) = failures_of(nx.grid_2d_graph(2, 2), risks={"r": [(0, 1), ((0, 0), (1, 0))]}).risks
    assert risk == Risk("r", (("(0, 0)", "(1, 0)", None),), ("(0, 1)",))


def test_a_key_names_one_copy_in_a_multigraph():
    graph = nx.MultiGraph([(0, 1, "dear", {"km": 9}), (0, 1, "cheap", {"km": 1})])
    options = {"parallel_links": True, "cost": "km"}
    failures = failures_of(graph, risks={"r": [(1, 0, "cheap")]}, safe=[(0, 1, "dear")], **options)
    assert (failures.risks[0].links, failures.safe_links) == ((("0", "1", 0),), (("0", "1", 1),))
    with pytest.raises(earwitness.InputError, match="its keys are 'cheap', 'dear'"):
        failures_of(graph, safe=[(0, 1, 0)])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"risks": [(0, 1), (2, 3)]}, "must be a dict"),
        ({"risks": "absent.csv"}, "cannot read absent.csv"),
        ({"risks": {(0, 1): ["duct"]}}, "is no name"),
        ({"risks": {"r": 1}}, "must be a collection"),
        ({"risks": {"r": (0, 1)}}, "one member or two sites"),
        ({"risks": {"r": [(0, 2)]}}, "the risk group 'r': the network has no link '0' - '2'"),
        ({"risks": {"r": [9]}}, "no site '9'"),
        ({"risks": {"r": [(0, 1, 2)]}}, "name it as .u, v."),
        ({"risks": {"r": [(0, 1, 2, 3)]}}, "must be a site"),
        ({"safe": (0, 1)}, "one member or two sites"),
        ({"safe": {0: 0.9}}, "True or False"),
        ({"safe": [True, False, True, True]}, "not a mask"),
        ({"safe": [1, 0, 1, 1]}, "mask"),
        ({"safe": "0"}, "must be a collection"),
    ],
    ids=str,
)
def test_what_has_no_one_meaning_is_refused(options, message):
    with pytest.raises(earwitness.InputError, match=message):
        failures_of(**options)
