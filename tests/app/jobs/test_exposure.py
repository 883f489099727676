"""Risk groups and safe parts, from files and attributes to the problem."""

from itertools import permutations
from pathlib import Path

import networkx as nx
import pytest

import earwitness
from earwitness.api.arguments import request_of
from earwitness.jobs.options import DEFAULTS


def asked(network="net.csv", **options):
    """The groups, the safe parts, and all notes. A copy's number follows its ends, as in "ab1"."""
    request = request_of(network, {**DEFAULTS, **options})[1]
    failures = request.problem.failures

    def spelled(links, sites):
        return " ".join([*(f"{u}{v}{'' if n is None else n}" for u, v, n in links), *sites])

    groups = {risk.name: spelled(risk.links, risk.sites) for risk in failures.risks}
    notes = " ".join([*request.notes, *request.problem_notes])
    return groups, spelled(failures.safe_links, failures.safe_sites), notes


def test_two_routes_over_one_bridge(run, write):
    write(links="from,to,cost,srlg A,B,1,bridge1 A,C,1,bridge1 B,C,1, A,D,5, D,B,5,", core="A B")
    solve = "solve links.csv --cost cost --critical core.csv --optional-sites --json"
    result, notes = run(f"{solve} -o plain.json")
    assert (result["cost"], "--risk-by srlg" in notes) == (3, True)
    assert "--risk-by srlg" in run("check links.csv plain.json --engines networkx")[1]
    result, notes = run(f"{solve} --risk-by srlg")
    assert (result["cost"], result["optimal"], "warning" in notes) == (11, True, False)


@pytest.mark.parametrize(
    ("column", "warns"),
    [
        *(
            (name, True)
            for name in ["SRLG", "srlgs", "duct_id", "Conduit", "trenches", "riskGroup"]
        ),
        *((name, False) for name in ["product", "duct_length", "conductor", "risk_score"]),
    ],
)
def test_which_unused_columns_get_a_warning(write, column, warns):
    write(net=f"from,to,{column} a,b,1 b,c,1 a,c,", built=f"from,to,{column} a,d,1")
    assert (f"--risk-by {column}" in asked()[2]) == warns
    assert ("built.csv" in asked(nx.Graph(["ab"]), existing="built.csv")[2]) == warns


def test_a_column_that_is_used_or_blank_gets_none(write):
    write(net="from,to,risk a,b,1 b,c,1 a,c,2", blank="from,to,duct a,b, b,c,n/a")
    for options in {"cost": "risk"}, {"risk_by": "RISK"}, {"risks": "net.csv"}, {"paths": 1}:
        assert "warning" not in asked(**options)[2]
    assert not asked("blank.csv")[2]
    assert "blank for every link" in asked("blank.csv", risk_by="duct")[2]


def test_an_attribute_counts_on_links_sites_and_added_and_existing_links(write):
    write(
        net="from,to,duct b,a,x;7 b,c,",
        more="from,to,Duct c,d,7.0",
        built="from,to,duct b,c,x e,d,7",
        sites="site,duct a,7 e,x",
    )
    options = {"add": "more.csv", "existing": "built.csv", "sites_file": "sites.csv"}
    assert asked(risk_by="duct", **options)[0] == {"7": "ab cd de a", "x": "ab bc e"}


def test_an_attribute_may_first_appear_late_in_an_edge_list(run):
    rows = [f"n{k} n{k + 1} {{'km': 1}}" for k in range(300)]
    Path("net.txt").write_text("\n".join([*rows, "a b {'duct': ['x', 7]}"]))
    assert asked("net.txt", risk_by="duct")[0] == {"7": "ab", "x": "ab"}


def test_files_and_attributes_add_up(write):
    write(net="from,to,duct a,b,x b,c, a,c,", one="x,c,b y,a", two="risk,site y,b")
    groups, _, notes = asked(risk_by="duct", risks=["one.csv", Path("two.csv")])
    assert groups == {"x": "ab bc", "y": "a b"}
    assert "two.csv: it adds to 1 group of an earlier file" in notes


def test_a_number_under_two_attributes_is_two_groups_unless_they_are_of_one_kind(write):
    write(net="from,to,duct1,duct2,bridge a,b,7,, b,c,8,7,x a,c,x,,7")
    assert asked(risk_by=["duct1", "duct2"])[0] == {"7": "ab bc", "8": "bc", "x": "ac"}
    groups, _, notes = asked(risk_by=["duct1", "bridge"])
    assert groups == {"bridge 7": "ac", "duct 7": "ab", "duct 8": "bc", "x": "ac bc"}
    assert "'bridge 7' and 'duct 7' count as two" in notes


def test_a_cell_that_cannot_be_read_is_refused_with_its_line_and_a_zero_is_queried(write):
    write(net="from,to,duct a,b,0 b,c,0 a,c,1", bad="from,to,duct a,b,1 b,c,#REF!")
    assert "'0' is taken as a risk group, of 2 members" in asked(risk_by="duct")[2]
    with pytest.raises(earwitness.InputError, match=r"bad\.csv, line 3: '#REF!' as its 'duct'"):
        asked("bad.csv", risk_by="duct")


def test_a_link_that_cannot_be_chosen_is_dropped_from_its_group(write):
    write(net="from,to,up,duct a,b,1,x b,c,0,x a,c,1,x c,d,1,", risks="y,a,b y,b,c y,c,a y,d,c")
    options = {"links_where": "up=1", "forbid": [("a", "c")], "risk_by": "duct"}
    groups, safe, notes = asked(risks="risks.csv", safe=[("b", "c")], **options)
    assert (groups, safe) == ({"x": "ab", "y": "ab cd"}, "")
    assert "passed over 2 links" in notes
    write(built="from,to,up a,d,1 b,d,0")
    groups = {"z": [("a", "d"), ("b", "d")]}
    assert asked(risks=groups, existing="built.csv", links_where="up=1")[0] == {"z": "ad"}


def test_links_that_are_made_from_sites_may_be_at_risk(write):
    write(net="name,x,y a,0,0 b,1,0 c,2,0 d,3,0 e,4,0")
    assert asked(candidates=1, risks={"x": [("a", "b"), ("a", "e")]})[0] == {"x": "ab"}


def test_what_is_safe_by_attribute(write):
    write(net="from,to,kind a,b,Buried b,c,air a,c,", sites="site,kind c,buried")
    write(built="from,to,kind c,d,buried")
    options = {"sites_file": "sites.csv", "existing": "built.csv", "survive": "site"}
    assert asked(safe_where="kind=buried", safe=["a"], **options)[1] == "ab cd a c"
    with pytest.raises(earwitness.InputError, match="the values are 'Buried', 'air'"):
        asked(safe_where="kind=sea")


def test_a_repeated_link_counts_with_the_worst_of_its_rows(write):
    write(net="from,to,duct,buried a,b,x,yes b,a,y,no b,c,x,yes c,b,x,yes")
    groups, safe, notes = asked(risk_by="duct", safe_where="buried=yes")
    assert (groups, safe) == ({"x": "ab bc", "y": "ab"}, "bc")
    assert "1 repeated link differ" in notes
    assert "--parallel-links" in notes


def test_both_directions_of_a_link_count():
    graph = nx.DiGraph([("a", "b", {"duct": "x", "safe": 1}), ("b", "a", {"duct": "y"})])
    options = {"risk_by": "duct", "safe_where": "safe=1", "parallel_links": True}
    assert asked(graph, **options)[:2] == ({"x": "ab", "y": "ab"}, "")


def test_copies_are_numbered_in_the_offers_order_whatever_the_order_of_rows(write):
    rows = ["a,b,5,x,,", "b,a,5,y,,", "a,b,5,y,yes,", "a,b,2,z,,", "a,b,9,x;w,,yes"]
    options = {"cost": "km", "risk_by": "duct", "safe_where": "buried=yes", "parallel_links": True}
    options |= {"existing_where": "built=yes", "risks": {"all": [("b", "a")]}}
    for order in list(permutations(rows))[::7]:
        write(net=" ".join(["from,to,km,duct,buried,built", *order]))
        groups = {"all": "ab", "w": "ab0", "x": "ab0 ab3", "y": "ab2 ab4", "z": "ab1"}
        assert asked(**options) == (groups, "ab2", "")


def test_neither_format_nor_order_changes_a_certificate(write):
    write(net="from,to,duct a,b,7;x b,c,7 a,c, c,d,x a,d,", risks="x,d,c 7,c,b 7,a,b x,b,a")
    graph = nx.Graph(["da", "ca"])
    graph.add_edges_from([("d", "c", {"duct": ["x"]}), ("c", "b", {"duct": 7.0})])
    graph.add_edge("b", "a", duct=("x", 7))
    ways = [("net.csv", {"risk_by": "duct"}), ("net.csv", {"risks": "risks.csv"})]
    groups = {"x": [("d", "c"), ("a", "b")], 7: [("c", "b"), ("a", "b")]}
    ways += [(graph, {"risk_by": "duct"}), (graph, {"risks": groups})]
    first, *others = (earwitness.solve(net, engines=[], **own).certificate for net, own in ways)
    assert others == [first] * 3


def test_a_safe_row_with_attributes_means_only_the_copies_that_fit(write):
    write(net="from,to,id,km a,b,p,9 a,b,q,1 b,c,r,1", safe="from,to,id b,a,p b,c,other")
    _, safe, notes = asked(safe="safe.csv", cost="km", parallel_links=True)
    assert safe == "ab1"
    assert "other attributes to 1 safe link, such as 'b' - 'c'" in notes
    assert asked(safe="safe.csv")[1] == ""
    assert asked(safe=[("a", "b")], parallel_links=True)[1] == "ab"


@pytest.mark.parametrize("survive", ["link", "site"])
def test_an_existing_link_is_the_copy_that_its_groups_say(write, survive):
    write(net="from,to,km,duct a,b,1,x a,b,5,y a,b,7,z", built="from,to,duct a,b,y")
    options = {"cost": "km", "risk_by": "duct", "parallel_links": True, "survive": survive}
    problem = request_of("net.csv", {**DEFAULTS, **options, "existing": "built.csv"})[1].problem
    assert problem.offer.cables.costs.tolist() == [0, 1, 7]
    assert asked(existing="built.csv", **options)[0] == {"x": "ab1", "y": "ab0", "z": "ab2"}
    with pytest.raises(earwitness.InputError, match="could be any of several copies"):
        asked(existing=[("a", "b")], **options)


def test_groups_that_look_like_amounts_still_tell_copies_apart():
    graph = nx.MultiGraph([("a", "b", {"duct": "7 east"}), ("a", "b", {"duct": "7 west"})])
    options = {"risk_by": "duct", "parallel_links": True}
    built = [("a", "b", {"duct": "7 west"})]
    assert asked(graph, existing=built, **options)[0] == {"7 east": "ab1", "7 west": "ab0"}
