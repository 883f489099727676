"""Which copy of a link exists, and what is said where the files do not tell."""

from itertools import combinations
from pathlib import Path

import networkx as nx
import oracle
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import earwitness

TWIN = "solve cand.csv --cost cost --parallel-links --all-pairs"


@pytest.fixture(autouse=True)
def files(write):
    write(
        cand="from,to,cost Sub,A,5 A,B,5 Sub,B,100",
        priced="from,to,cost Sub,A,50 A,B,50",
        bare="from,to Sub,A A,B",
        routes="from,to,km,route A,B,9,duct A,B,1,fibre",
        duct="from,to,km,route A,B,9,duct",
    )


@pytest.mark.parametrize(
    ("flags", "format"),
    [
        ("--existing priced.csv", 3),
        ("--existing priced.csv --add priced.csv", 3),
        ("--existing bare.csv --add bare.csv", 2),
        ("--existing-where cost=50 --add priced.csv", 3),
        ("--existing-where cost=50 --add priced.csv --existing priced.csv", 3),
    ],
)
def test_a_second_cable_beside_a_built_one_can_be_bought(run, flags, format):
    told, notes = run(f"{TWIN} {flags} -o plan.json --json")
    assert (told["cost"], told["optimal"], told["formal"], told["added"]) == (10, True, True, 2)
    assert "warning" not in notes
    assert f'"format": {format}' in Path("plan.json").read_text()
    added = " ".join(flags.split()[2:4]) if "--add" in flags else ""
    for asked in added, f"--cost cost --parallel-links --all-pairs {flags}":
        told, _ = run(f"check cand.csv plan.json {asked} --json")
        assert (told["cost"], told["optimal"]) == (10, True)


@pytest.mark.parametrize("built", ["from,to Sub,A A,B", "from,to,kind Sub,A,cable A,B,cable"])
def test_copies_that_nothing_tells_apart_get_a_warning(run, write, built):
    write(cand="from,to,cost,kind Sub,A,5,cable A,B,5,cable Sub,B,100,cable", built=built)
    told, notes = run(f"{TWIN} --existing built.csv --json")
    assert told["cost"] == 100
    assert "warning: nothing tells the existing link 'A' - 'Sub' and 1 more" in notes
    assert "--existing-where" in notes


@pytest.mark.parametrize(
    ("listed", "built", "cost"),
    [("1A", "1B", 5), ("7", "7.0", 100), ("Duct", "duct", 100), ("yes", "true", 100)],
)
def test_values_are_compared_however_they_are_spelled(run, write, listed, built, cost):
    write(
        cand=f"from,to,cost,id Sub,A,5,{listed} A,B,0,x A,B,0,y Sub,B,100,z",
        built=f"from,to,ID Sub,A,{built}",
    )
    told, notes = run(f"{TWIN} --existing built.csv --json")
    assert (told["cost"], "warning" in notes) == (cost, False)


def test_without_parallel_links_a_second_cable_gets_a_note(run):
    told, notes = run("solve cand.csv --cost cost --all-pairs --existing priced.csv --json")
    assert (told["cost"], "unless --parallel-links counts both" in notes) == (100, True)


def test_the_copy_that_exists_is_the_one_that_the_file_describes(run):
    line = "solve routes.csv --cost km --existing duct.csv --links out.csv --json"
    assert run(f"{line} --parallel-links -o plan.json")[0]["cost"] == 1
    assert Path("out.csv").read_text().split()[1:] == ["A,B,false,9,duct", "A,B,true,1,fibre"]
    graph = earwitness.check("routes.csv", "plan.json").graph
    assert [route for *_, route in graph.edges(data="route")] == ["duct", "fibre"]
    run(line)
    assert Path("out.csv").read_text().split()[1:] == ["A,B,false,9,duct"]


def test_existing_links_keep_their_attributes(run, write):
    write(cand="from,to,km A,C,5", built="from,to,km A,B,7 B,C,8")
    run("solve cand.csv --cost km --existing built.csv --links out.csv")
    assert Path("out.csv").read_text().split()[1:] == ["A,B,false,7", "A,C,true,5", "B,C,false,8"]
    built = nx.Graph([("A", "B", {"km": 7}), ("B", "C", {"km": 8})])
    for existing in built, list(built.edges(data=True)):
        assert earwitness.solve("cand.csv", cost="km", existing=existing).graph.size("km") == 20


def test_a_copy_with_no_cost_must_be_the_one_that_exists(run, write):
    write(cand="from,to,cost,id A,B,5,x A,B,,y", built="from,to,id A,B,x")
    assert "line 3: this copy of 'A' - 'B' has no cost" in run(f"{TWIN} --existing built.csv", 2)[1]


def test_the_two_directions_of_an_existing_link_are_not_two_copies():
    streets = nx.MultiDiGraph()
    streets.add_edge(0, 1, km=2, reversed=False)
    streets.add_edge(1, 0, km=2, reversed=True)
    with pytest.raises(earwitness.InfeasibleError):
        earwitness.solve(
            streets,
            cost="km",
            all_pairs=True,
            parallel_links=True,
            existing=[(1, 0, {"km": 2, "reversed": True})],
        )


def test_an_audit_tells_a_new_cable_from_the_built_one(run, write):
    write(new="from,to,cost Sub,A,5 A,B,5", half="from,to,cost Sub,A,5")
    flags = "--cost cost --parallel-links --all-pairs --existing priced.csv --json"
    told, _ = run(f"audit cand.csv new.csv {flags}")
    assert (told["cost"], told["optimal"]) == (10, True)
    told, _ = run(f"audit cand.csv half.csv {flags}", 1)
    assert (told["repair"]["add"], told["repair"]["cost"]) == ([["A", "B"]], 10)


def test_a_dearer_or_a_forbidden_copy_that_cannot_be_told_apart_gets_a_warning(run, write):
    assert (
        "warning: the design names a dearer copy" in run("audit routes.csv duct.csv --cost km")[1]
    )
    assert "warning: every copy of a forbidden" in run("solve routes.csv --forbid duct.csv")[1]
    write(fibre="from,to,km,route A,B,1,fibre")
    assert "warning" not in run("audit routes.csv fibre.csv --cost km")[1]
    assert "forbidden link is barred" not in run("solve routes.csv --forbid routes.csv")[1]


@pytest.mark.parametrize(
    ("column", "values", "condition"),
    [
        ("existing", "0 1 0", "existing=1"),
        ("is_built", "no yes no", "is_built=yes"),
        ("planned", "true false true", "planned=false"),
        ("status", "planned built planned", "status=built"),
        ("stage", "new existing candidate", "stage=existing"),
        ("status", "planned active planned", "status=active"),
    ],
)
def test_a_column_that_marks_built_links_gets_a_warning_whose_flag_works(
    run, write, column, values, condition
):
    rows = map(",".join, zip(["p,a,100", "a,b,300", "p,b,120"], values.split(), strict=True))
    write(net=" ".join([f"from,to,km,{column}", *rows]))
    line = "solve net.csv --cost km --paths 1 --all-pairs --json"
    told, notes = run(line)
    assert (told["cost"], f"--existing-where {condition}" in notes) == (220, True)
    assert ("--links-where" in notes) == (condition == "status=active")
    told, notes = run(f"{line} --existing-where {condition}")
    assert (told["cost"], "warning" in notes) == (100, False)


def test_planned_links_are_candidates_but_retired_ones_are_still_dead(run, write):
    write(
        net="from,to,km,status a,b,9,built b,c,2,planned c,d,2,planned d,a,2,planned "
        "a,c,1,planned b,d,1,planned"
    )
    assert run("solve net.csv --cost km --existing-where status=built --json")[0]["cost"] == 4
    assert "--links-where status=built" in run("info net.csv")[1]
    assert "no link has 'status=there'" in run("solve net.csv --existing-where status=there", 2)[1]
    write(net="from,to,status a,b,built b,c,planned a,c,retired")
    assert "1 link as dead ('retired')" in run("solve net.csv --existing-where status=built")[1]


@given(st.randoms(use_true_random=True))
@settings(max_examples=100)
def test_the_optimum_is_that_of_the_cables_themselves(random):
    pairs = list(combinations("abcd", 2))
    cables = [(*random.choice(pairs), {"id": k, "cost": random.randint(0, 4)}) for k in range(9)]
    built, for_sale = cables[: random.randint(1, 3)], cables[3:]
    listed = [cable for cable in built if random.random() < 0.5] + for_sale
    graph = nx.MultiGraph(random.sample(listed, len(listed)))
    graph.add_nodes_from("abcd")

    def holds(bought):
        links = [cable[:2] for cable in (*built, *bought)]
        return all(oracle.survives(links, u, v, 1, "link") for u, v in pairs)

    if not holds(for_sale):
        return
    choices = (each for size in range(7) for each in combinations(for_sale, size))
    least = min(sum(cable[2]["cost"] for cable in bought) for bought in choices if holds(bought))
    result = earwitness.solve(
        graph, cost="cost", existing=built, all_pairs=True, parallel_links=True, engines=[]
    )
    assert (result.cost, result.optimal, result.formal) == (least, True, True)
    assert earwitness.check(graph, result, engines=[]).cost == least
    ids = [number for *_, number in result.graph.edges(data="id")]
    assert len(set(ids)) == len(ids)
    assert sum(cables[number][2]["cost"] for number in ids if number >= 3) == least
