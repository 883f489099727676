"""Costs, existing and forbidden links and optional sites, through the command and the functions."""

import json
from fractions import Fraction
from pathlib import Path

import networkx as nx
import oracle
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from priced import samples

import earwitness
from earwitness.formats.maps.distances import candidates

# A ring of 10.5 with a chord, and a site that only a detour passes.
LINKS = "from,to,km\na,b,1.5\nb,c,2\nc,d,3\na,d,4\na,c,9\nb,x,7\nd,x,7\n"
TOWNS = "name,x,y\na,0,0\nb,3,0\nc,3,4\nd,0,4\ne,6,0\n"


@pytest.fixture
def run(run):
    """As in any other test, but among these files, and with the notes after the output."""
    files = {"links.csv": LINKS, "towns.csv": TOWNS, "core.txt": "a\nc\n"}
    for name, text in (files | {"built.csv": "from,to\nc,a\n"}).items():
        Path(name).write_text(text)

    def joined(line, code=0):
        out, err = run(line, code)
        return out if "--json" in line else out + err

    return joined


def lies_apart(sample):
    """Whether a sample that has a design leaves a site to connect apart from a named one."""
    links, named = oracle.offered(sample.problem), set(sample.problem.demands.named())
    apart = (not oracle.connected(links, u, v) for u in sample.connect or () for v in named)
    return any(apart) and sample.optimum() is not None


def arguments_of(sample):
    """The graph and the keywords that a caller in Python would give."""
    keywords = oracle.keywords_of(sample.plain)
    if lies_apart(sample):  # which the oracle allows
        keywords["where_possible"] = True
    scope = {"existing": sample.existing, "forbid": sample.forbidden, "connect": sample.connect}
    costs = {"cost": "cost"} if sample.costs else {}
    return sample.graph(), {**keywords, **scope, **costs, "engines": []}


@given(samples())
@settings(max_examples=150)
def test_a_solved_problem_has_its_true_optimum_and_checks_with_or_without_its_keywords(sample):
    graph, keywords = arguments_of(sample)
    if (optimum := sample.optimum()) is None:
        with pytest.raises(earwitness.InfeasibleError):
            earwitness.solve(graph, **keywords)
        return
    result = earwitness.solve(graph, **keywords)
    assert oracle.feasible(sample.problem, result.edges)
    assert result.lower_bound == result.cost == sample.cost_of(result.edges) == optimum
    assert result.added == result.kept - len(sample.existing)
    assert result.graph.number_of_edges() == result.kept
    if sample.costs and not sample.existing:
        assert result.graph.size("cost") == optimum
    for asked in {"engines": []}, keywords:
        assert earwitness.check(graph, result.certificate, **asked).cost == optimum


@given(samples(), st.randoms(use_true_random=True), st.sampled_from(["1", "5/4"]))
@settings(max_examples=150)
def test_an_audit_prices_and_gates_a_design_or_repairs_it_cheapest(sample, random, max_ratio):
    if (optimum := sample.optimum()) is None:
        return
    graph, keywords = arguments_of(sample)
    design = sample.existing + [link for link, _ in sample.for_sale() if random.random() < 0.75]
    result = earwitness.audit(graph, design, max_ratio=max_ratio, **keywords)
    assert result.holds == oracle.feasible(sample.problem, design)
    if result.holds:
        assert result.lower_bound <= optimum <= result.cost == sample.cost_of(design)
        assert bool(result) == (result.cost <= Fraction(max_ratio) * optimum)
        assert result.smaller is None or result.smaller.cost == sample.cost_of(
            result.smaller.design
        )
        return
    paid, repair = sample.cost_of(design), result.repair
    assert (repair.cost, repair.drop, repair.optimal) == (sample.cost_of(repair.design), [], True)
    sample.existing = design
    assert repair.cost - paid == sample.optimum()


def test_the_words_and_the_json_give_costs_in_the_files_own_unit(run):
    line = "solve links.csv --cost km --critical core.txt --optional-sites"
    assert run(line).splitlines()[:4] == [
        "Required: every pair of 2 critical sites survives any one link failure; "
        "only the 2 named sites must be connected, and not the other 3.",
        "Costs:    a link costs its 'km'.",
        "Kept:     4 of 7 links, for 5 sites, at a cost of 10.5.",
        "Bound:    no design costs less than 10.5, so this one is optimal.",
    ]
    figures = {"cost": 10.5, "lower_bound": 10.5, "kept": 4, "added": 4, "ratio": 1}
    assert run(f"{line} --json").items() >= figures.items()
    assert "not used" not in run(line)


def test_without_a_flag_costs_are_not_used_and_the_format_is_the_first(run):
    assert "every link counts 1" in run("solve links.csv -o plan.json")
    assert json.loads(Path("plan.json").read_text())["format"] == 1
    assert run("check links.csv plan.json --json").items() >= {"cost": 5, "added": 5}.items()


def test_a_certificate_says_its_whole_problem_and_is_held_to_the_flags(run):
    flags = "--cost km --existing built.csv --critical core.txt"
    solved = run(f"solve links.csv {flags} -o plan.json --links plan.csv")
    assert "1 existing link is free" in solved
    assert run("check links.csv plan.json") == run(f"check links.csv plan.json {flags}") == solved
    assert "as existing" in run("check links.csv plan.json --cost km --critical core.txt", 1)
    assert "costs: " in run("check links.csv plan.json --existing built.csv", 1)
    assert "new" in Path("plan.csv").read_text().splitlines()[0]
    assert run(f"audit links.csv plan.csv {flags} --max-ratio 1 --json")["optimal"]
    for changed in LINKS.replace("1.5", "1.4"), LINKS.replace("km", "miles"):
        Path("links.csv").write_text(changed)
        assert run("check links.csv plan.json", 1).startswith("Rejected: costs: ")


def test_existing_links_need_no_cost_and_may_add_sites(run):
    Path("links.csv").write_text(LINKS.replace("a,c,9", "a,c,"))
    assert "line 6" in run("solve links.csv --cost km", 2)
    Path("built.csv").write_text("from,to\na,c\nx,far\n")
    Path("ends.txt").write_text("far\nc\n")
    out = run("solve links.csv --cost km --existing built.csv --connect ends.txt")
    assert "add 1 site to the network: 'far'" in out
    assert "2 are new, at a cost of 8.5" in out


@pytest.mark.parametrize("slip", ["A", "a.", "\N{FULLWIDTH LATIN SMALL LETTER A}"])
def test_a_slip_in_an_existing_link_is_no_new_site(run, slip):
    Path("built.csv").write_text(f"from,to\nb,c\nc,{slip}\n")
    assert "did you mean 'a'?" in run("solve links.csv --existing built.csv", 2)


def test_existing_links_alone_ask_for_the_fewest_additions(run):
    out = run("solve links.csv --existing built.csv --critical core.txt --optional-sites")
    assert "no design adds fewer than 2, so this one is optimal" in out


def test_forbidden_links_go_with_any_solver_and_must_name_real_sites(run):
    for flags in "--solver dfs", "--paths 3":
        run(f"solve links.csv --forbid built.csv {flags} -o plan.json")
        assert ["a", "c"] not in json.loads(Path("plan.json").read_text())["design"]
        assert "1 link is forbidden" in run("check links.csv plan.json")
    Path("slip.csv").write_text("from,to\na,cc\n")
    assert "has no site 'cc'" in run("solve links.csv --forbid slip.csv", 2)
    Path("absent.csv").write_text("from,to\na,x\n")
    assert "lacks 1 forbidden link anyway" in run("solve links.csv --forbid absent.csv")


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--cost km --solver dfs", "best"),
        ("--connect core.txt --solver j-opt", "best"),
        ("--cost km --paths 3 --except-unavoidable", "up to 2 paths"),
        ("--cost km --score km", "only one of"),
        ("--cost price", "'km'"),
        ("--existing built.csv --forbid built.csv", "both existing and forbidden"),
        ("--candidates some", "'all' or a number"),
        ("--cost km --existing built.csv --links built.csv", "already in use"),
    ],
)
def test_what_cannot_be_done_is_refused(run, flags, message):
    assert message in run(f"solve links.csv {flags}", 2)


def test_a_table_of_sites_is_a_network_and_optimal_says_among_which_links(run):
    assert run("solve towns.csv --candidates all --json -o all.json")["cost"] == 18
    assert "any two sites may be linked" in run("check towns.csv all.json")
    assert "optimal among these links" in run("solve towns.csv --candidates 2 -o near.json")
    assert "its 2 nearest" in run("check towns.csv near.json")
    assert run("check towns.csv near.json --candidates all", 1).count("another network") == 1
    assert earwitness.check("towns.csv", "all.json").cost == 18


def test_the_report_shows_the_cost_and_existing_against_new_links(run):
    run("solve links.csv --cost km --existing built.csv --connect core.txt -o free.json")
    assert "at a cost of 0.0 km, and is optimal" in page(run, "free.json")
    run("solve links.csv --cost km --existing built.csv -o plan.json")
    for words in "Existing link (1)", "New link (", "no design costs less than", "Rings and spurs":
        assert words in page(run, "plan.json")


def page(run, certificate):
    run(f"report links.csv {certificate} -o page.html")
    return Path("page.html").read_text()


def test_a_failed_audit_blames_no_optional_site_and_prices_its_repair(run):
    Path("design.csv").write_text("from,to\na,b\n")
    line = "audit links.csv design.csv --cost km --connect core.txt"
    found = run(f"{line} --json", 1)
    assert (found["left_out"], found["cost"]) == (["c"], None)
    assert found["repair"].items() >= {"add": [["b", "c"]], "cost": 3.5, "optimal": True}.items()
    assert "at a cost of 3.5 km, and no repair costs less" in run(line, 1)


def test_a_cost_function_sees_the_callers_own_nodes_and_is_needed_to_check():
    graph = nx.grid_2d_graph(2, 3)

    def cost(u, v, data):
        return 0.1 if u[0] == v[0] else 0.7

    result = earwitness.solve(graph, cost=cost)
    assert (result.cost, result.optimal) == (1.8, True)
    assert earwitness.check(graph, result, cost=cost)
    assert not earwitness.check(graph, result, cost=lambda *_: 1)
    with pytest.raises(earwitness.InputError, match="came from a function"):
        earwitness.check(graph, result)
    with pytest.raises(earwitness.InputError, match="cost must be"):
        earwitness.solve(graph, cost={((0, 0), (0, 1)): 1})


def test_a_score_is_a_cost_turned_round():
    graph = nx.Graph([(0, 1, {"fit": 0.9}), (1, 2, {"fit": 0.8}), (0, 2, {"fit": 0.1})])
    assert earwitness.solve(graph, score="fit", paths=1).cost == 0.3


def test_an_existing_link_may_bring_a_node_of_any_type():
    result = earwitness.solve(nx.path_graph(3), existing=[(2, 3), (3, 0)], critical=[0, 3])
    assert sorted(map(sorted, result.edges)) == [[0, 1], [0, 3], [1, 2], [2, 3]]
    assert nx.is_biconnected(result.graph)


def test_with_no_time_there_is_a_design_and_a_true_bound():
    graph = nx.complete_graph(30)
    result = earwitness.solve(graph, "site", cost=lambda u, v, _: abs(u - v), time_limit=0)
    assert nx.is_biconnected(result.graph)
    assert result.lower_bound <= 58 <= result.cost


def test_a_certificate_alone_cannot_ask_for_any_number_of_links(run, monkeypatch):
    run("solve towns.csv --candidates all -o all.json")
    monkeypatch.setattr(candidates, "MAX_STATED_LINKS", 9)
    assert "give --candidates" in run("check towns.csv all.json", 2)
    run("check towns.csv all.json --candidates all")
    for network in "towns.csv", earwitness.read("towns.csv", candidates=1):
        with pytest.raises(earwitness.InputError, match="give --candidates"):
            earwitness.check(network, "all.json")


def test_paths_that_no_pair_has_get_a_note(run):
    assert "paths is not used" in run("solve links.csv --connect core.txt --paths 3")
