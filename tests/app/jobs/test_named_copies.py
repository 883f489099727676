"""Designs that must say which copy of a link they keep, since the copies fail differently."""

from pathlib import Path

import pytest

import earwitness
from earwitness.api.arguments import request_of
from earwitness.jobs.designs import Designs
from earwitness.jobs.options import DEFAULTS

# The cheapest pair of copies that share no duct is q, or p, with the dear one.
NET = "from,to,id,km,duct a,b,p,1,x;y a,b,q,1,x a,b,r,2,x a,b,s,5,y a,b,t,9,"
FLAGS = "--cost km --risk-by duct --parallel-links --all-pairs --engines networkx"
OPTIONS = {"cost": "km", "risk_by": "duct", "parallel_links": True, "all_pairs": True}


@pytest.fixture(autouse=True)
def network(write):
    write(net=NET)


def read(design, **options):
    """The copies of a design, in the order q, p, r, s, t; and the notes."""
    request = request_of("net.csv", {**DEFAULTS, **OPTIONS, **options, "design": design})[1]
    chosen = Designs(request, request.problem).read(request.lists.design)
    assert len(chosen.links) == len(chosen.copies or chosen.links)
    return chosen.cables(request.problem).nonzero()[0].tolist(), " ".join(request.problem_notes)


@pytest.mark.parametrize(
    ("rows", "copies", "is_sure"),
    [
        ("id a,b,q b,a,s", [0, 3], True),
        ("duct a,b,y;x a,b,", [1, 4], True),
        ("km,duct a,b,2,x", [2], True),
        ("km,id a,b,2.5,r", [2], True),
        ("duct a,b,x", [0], True),
        ("km a,b,1", [1], False),
        ("km a,b,1 a,b,1", [0, 1], True),
        ("note a,b,new", [1], False),
    ],
)
def test_a_listed_link_is_the_copy_that_fits_or_else_the_most_exposed(write, rows, copies, is_sure):
    write(design=f"from,to,{rows}")
    found, notes = read("design.csv")
    assert (found, "does not say which copy" not in notes) == (copies, is_sure)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("note a,b,1 a,b,2", "could be any of several copies"),
        ("duct a,b,z", "fit none"),
        ("id a,b,q a,b,q", "fit none"),
    ],
)
def test_a_list_that_leaves_the_copy_open_is_refused(write, rows, message):
    write(design=f"from,to,{rows}")
    with pytest.raises(earwitness.InputError, match=message):
        read("design.csv")


def test_more_copies_than_are_offered_are_left_to_the_checker():
    assert read([("a", "b")] * 6 + [("a", "z")])[0] == [0, 1, 2, 3, 4]
    result = earwitness.audit("net.csv", [("a", "b")] * 6, engines=[], **OPTIONS)
    assert result.verdict == "rejected"


def test_an_existing_copy_is_in_the_design_and_a_bare_row_means_it(write):
    write(built="from,to,id a,b,s")
    assert read([("a", "b")], existing="built.csv")[0] == [0]
    assert read([("a", "b", {"id": "r"})], existing="built.csv")[0] == [0, 3]


@pytest.mark.parametrize("suffix", ["csv", "graphml", "gml", "dot", "json", "txt"])
def test_a_written_design_has_its_copies_attributes_and_reads_back(run, write, suffix):
    write(net="from,to,km,duct a,b,1,x a,b,1, a,c,0, b,c,0,", risks="x,b,c")
    run(f"solve net.csv {FLAGS} --risks risks.csv --links plan.{suffix} -o proof.json")
    kept = earwitness.read(f"plan.{suffix}", parallel_links=True)
    assert [duct or None for *_, duct in kept.edges(data="duct")] == [None] * 3
    assert read(f"plan.{suffix}", risks="risks.csv") == ([0, 2, 3], "")
    run(f"check net.csv proof.json {FLAGS} --risks risks.csv --design plan.{suffix}")


def test_a_dearer_copy_is_written_audited_and_started_from(run):
    result, _ = run(f"solve net.csv {FLAGS} --links plan.csv -o proof.json --json")
    assert result["cost"] == 6
    assert Path("plan.csv").read_text().split()[1:] == ["a,b,q,1,x", "a,b,s,5,y"]
    for design in "plan.csv", "proof.json":
        result, notes = run(f"audit net.csv {design} {FLAGS} --json")
        assert (result["cost"], result["optimal"], "warning" in notes) == (6, True, False)
    assert run(f"solve net.csv {FLAGS} --start plan.csv --json")[0]["cost"] == 6


def test_another_copy_is_another_design(run, write):
    run(f"solve net.csv {FLAGS} -o proof.json")
    write(
        other="from,to,id a,b,r a,b,s",
        unsafe="from,to,id a,b,p a,b,s",
        vague="from,to,km a,b,1 a,b,5",
    )
    assert "keeps another copy" in run(f"check net.csv proof.json {FLAGS} --design other.csv", 1)[0]
    assert "could be any" in run(f"check net.csv proof.json {FLAGS} --design vague.csv", 2)[1]
    assert "give the flags" in run("check net.csv proof.json --design unsafe.csv", 2)[1]
    assert "start from fails" in run(f"solve net.csv {FLAGS} --start unsafe.csv", 2)[1]


def test_a_certificates_numbers_are_taken_in_its_own_order():
    made = earwitness.solve("net.csv", engines=[], **OPTIONS)
    assert sorted(name for *_, name in made.graph.edges(data="id")) == ["q", "s"]
    assert read(made) == ([0, 3], "")
    assert read(made, cost=None) == ([1, 3], "")  # with no costs, the order is t, q, r, s, p
    blind = earwitness.solve("net.csv", engines=[], **OPTIONS | {"risk_by": None})
    assert read(blind) == ([0, 1], "")


def test_without_its_flags_a_certificate_gives_tied_copies_only_what_they_share():
    made = earwitness.solve("net.csv", engines=[], **OPTIONS)
    graph = earwitness.check("net.csv", made, engines=[]).graph
    assert [data for *_, data in graph.edges(data=True)] == [
        {"km": 1},
        {"id": "s", "km": 5, "duct": "y"},
    ]
