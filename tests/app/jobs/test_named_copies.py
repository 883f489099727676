"""Designs that must say which copy of a link they keep, since the copies fail differently."""

import csv
import math
from itertools import combinations
from pathlib import Path
from random import Random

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


def survives(rows, taken, site, sources):
    reached, links = {site}, [{row["from"], row["to"]} for row in rows if row["id"] not in taken]
    for _ in links:
        reached = reached.union(*(link for link in links if link & reached))
    return not reached.isdisjoint(sources)


def musts_of(rows, sources, survive):
    """By the rows alone: each site, with each set of ids that it must stay supplied without."""
    weak = [row for row in rows if row["buried"] != "yes"]
    failures = [set(), *({r["id"] for r in rows if duct in r["duct"]} for duct in "xyz")]
    for row in weak:
        twins = {r["id"] for r in weak if {r["from"], r["to"]} == {row["from"], row["to"]}}
        failures.append(twins if survive == "site" else {row["id"]})
    sites = {row[end] for row in rows for end in ("from", "to")}
    for site in sorted(sites - sources):
        others = sites - {site} if survive == "site" else ()
        hit = [{r["id"] for r in rows if other in (r["from"], r["to"])} for other in others]
        yield from (
            (site, taken) for taken in failures + hit if survives(rows, taken, site, sources)
        )


@pytest.mark.parametrize("seed", range(30))
def test_the_written_rows_are_the_cheapest_that_survive_by_the_files_own_words(run, seed):
    draw, survive = Random(seed), ["link", "site"][seed % 2]
    ends = [("a", "b"), ("b", "c"), *(draw.sample("abc", 2) for _ in range(5))]
    rows = [
        {"from": u, "to": v, "id": f"n{number}", "km": str(draw.randint(1, 3))}
        | {
            "duct": draw.choice(["", "x", "y", "x;z", "z"]),
            "buried": draw.choice(["yes", "no", "", ""]),
        }
        for number, (u, v) in enumerate(ends)
    ]
    built = rows[2 : 2 + draw.randint(0, 2)]
    listed = [row for row in rows if row not in built[1:]]  # one existing link is not listed
    for name, own in ("net", draw.sample(listed, len(listed))), ("built", built):
        Path(f"{name}.csv").write_text(
            "\n".join(map(",".join, [rows[0], *(r.values() for r in own)]))
        )
    Path("sources.txt").write_text("a")
    flags = "--cost km --risk-by duct --parallel-links --sources sources.txt --engines networkx"
    flags += f" --survive {survive} --no-formal --json" + " --existing built.csv" * bool(built)
    flags += " --safe-where buried=yes" * any(row["buried"] == "yes" for row in rows)
    musts = list(musts_of(rows, {"a"}, survive))

    def cost_of(design):
        holds = all(survives(design, taken, site, {"a"}) for site, taken in musts)
        return sum(int(row["km"]) for row in design if row not in built) if holds else math.inf

    new = [row for row in rows if row not in built]
    subsets = (some for size in range(len(new) + 1) for some in combinations(new, size))
    optimum = min(cost_of([*built, *some]) for some in subsets)
    assert run(f"solve net.csv {flags} --links plan.csv")[0]["cost"] == optimum
    written = {row["id"] for row in csv.DictReader(Path("plan.csv").read_text().splitlines())}
    assert cost_of([row for row in rows if row["id"] in written]) == optimum
    assert run(f"audit net.csv plan.csv {flags}")[0]["cost"] == optimum
