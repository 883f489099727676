"""What the page and the drawing say, read without a browser."""

import html
import json
import re
import shlex
import shutil
import subprocess
import sys
from base64 import b64decode
from importlib.metadata import version
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pytest
from folders import BACKBONE

import earwitness
from earwitness.checkers.opinions import engines
from earwitness.cli import main
from earwitness.report.drawing import svg as drawing
from earwitness.report.page import folds

SVG = "{http://www.w3.org/2000/svg}"
QUICK = {"engines": [], "formal": False}


def words(path):
    """The text that a reader sees."""
    markup = re.sub(r"(?s)<(script|style).*?</\1>", "", path.read_text(encoding="utf-8"))
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", markup)).split())


def marks(path):
    """By style, the sites or links that a page draws."""
    page = path.read_text(encoding="utf-8")
    data = json.loads(re.search(r'(?s)type="application/json">(.*?)</script>', page)[1])
    return {
        style: {"-".join(sorted({data["names"][site] for site in mark})) for mark in layer["marks"]}
        for style, layer in data["layers"].items()
    }


@pytest.fixture
def page(tmp_path):
    return tmp_path / "report.html"


@pytest.fixture
def certificate(tmp_path):
    path = tmp_path / "my design.json"
    earwitness.solve(BACKBONE, solver="dfs", critical=["Paris", "Milan"], engines=[]).save(path)
    return path


def test_the_page_has_what_an_auditor_needs(certificate, page, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1000000000")
    assert main(["report", str(BACKBONE), str(certificate), "-o", str(page)]) == 0
    text, stated = words(page), json.loads(certificate.read_text())
    for fact in (
        f"Verified: the design keeps {len(stated['design'])} of 66 links",
        "Every pair of 2 critical sites survives any one link failure",
        f"no design has fewer than {stated['lower_bound']}",
        stated["network"],
        f"networkx {version('networkx')}, z3 {version('z3-solver')} and OR-Tools",
        "earwitness check backbone.gml 'my design.json'",
        "report of 2001-09-09 on the certificate my design.json, for backbone.gml",
    ):
        assert fact in text
    attached = re.search(r'href="data:application/json;base64,(.*?)"', page.read_text())[1]
    assert b64decode(attached) == certificate.read_bytes()


def test_the_page_says_what_each_engine_did(certificate, page):
    main(["report", str(BACKBONE), str(certificate), "-o", str(page), "--engines", "ortools"])
    said = "OR-Tools confirmed the bound, and did not see the design. z3 was not asked for."
    assert said in words(page)
    assert words(page).count("z3") == 1


@pytest.mark.parametrize("suffix", ["html", "svg"])
@pytest.mark.parametrize("fault", ["design", "bound", "network", "format", "weaker", "undecided"])
def test_a_certificate_that_did_not_pass_shows_no_claim(certificate, fault, suffix, monkeypatch):
    stated = json.loads(certificate.read_text())
    stated |= {
        "design": {"design": stated["design"][2:]},
        "bound": {"lower_bound": stated["lower_bound"] + 1},
        "network": {"network": "sha256:claimed"},
        "format": {"blocks": None},
    }.get(fault, {})
    certificate.write_text(json.dumps(stated))
    monkeypatch.setitem(engines.ENGINES, "z3", lambda *_: "unknown")
    flags = ["--survive", "site"] if fault == "weaker" else []
    output = certificate.with_suffix(f".{suffix}")
    code = main(["report", str(BACKBONE), str(certificate), "-o", str(output), *flags])
    assert code == (4 if fault == "undecided" else 1)
    assert ("Undecided: " if fault == "undecided" else "Rejected: ") in words(output)
    assert not re.search("(?i)verified|optimal|kept|critical|claimed|base64", words(output))
    assert set(re.findall(r'<g data-style="(.*?)"', output.read_text())) == {"candidate", "site"}


def test_the_command_on_the_page_gives_the_same_verdict(certificate, page, monkeypatch):
    monkeypatch.chdir(Path(shutil.copy(BACKBONE, page.parent)).parent)
    flags = ["--survive", "site", "--critical-where", "type=core"]
    assert main(["report", str(BACKBONE), str(certificate), "-o", str(page), *flags]) == 1
    command = html.unescape(re.search("<code>earwitness (.*?)</code>", page.read_text())[1])
    assert main(shlex.split(command)) == 1


def test_a_report_does_not_replace_its_certificate(certificate):
    before = certificate.read_bytes()
    assert main(["report", str(BACKBONE), str(certificate), "-o", str(certificate)]) == 2
    assert certificate.read_bytes() == before


def test_a_report_needs_no_solver(certificate, page):
    script = (
        "import sys; sys.modules['earwitness.solvers'] = None;"
        "from earwitness.cli import main; sys.exit(main())"
    )
    arguments = ["report", BACKBONE, certificate, "-o", page, "--engines", "networkx"]
    subprocess.run([sys.executable, "-c", script, *arguments], check=True, timeout=300)
    assert "Verified: " in words(page)


def test_the_marks_of_a_design(lollipop, page):
    earwitness.solve(lollipop, "site", critical=["Ann", "Cat"], pairs=[("Ann", "Bob")]).report(page)
    drawn = marks(page)
    assert drawn["kept"] == {"Ann-Bob", "Bob-Cat", "Cat-Dee", "Ann-Dee", "Dee-Eve", "Eve-Fay"}
    assert drawn["dropped"] == {"Bob-Dee"}
    assert drawn["bridge"] == {"Dee-Eve", "Eve-Fay"}
    assert drawn["cut-site"] == {"Dee", "Eve"}
    assert (drawn["critical"], drawn["listed"]) == ({"Ann", "Cat"}, {"Bob"})


@pytest.mark.parametrize(("parallel", "bridges"), [(False, {"a-b", "b-c"}), (True, {"b-c"})])
def test_a_doubled_link_is_no_bridge_if_copies_count(page, parallel, bridges):
    earwitness.solve(nx.MultiGraph(["ab", "ab", "bc"]), parallel_links=parallel).report(page)
    assert marks(page)["bridge"] == bridges
    assert marks(page).get("doubled") == ({"a-b"} if parallel else None)


def test_an_infeasible_requirement_shows_its_obstacle(tmp_path, page):
    network, proof = str(tmp_path / "bowtie.txt"), str(tmp_path / "proof.json")
    Path(network).write_text("a b\nb m\nm a\nm x\nx y\ny m\n")
    assert main(["solve", network, "--all-pairs", "--survive", "site", "-o", proof]) == 3
    assert main(["report", network, proof, "-o", str(page)]) == 3
    assert "Infeasible: " in words(page)
    assert "The failure of site 'm' separates" in words(page)
    assert re.search("Next step Add links .* avoids this failure.* --where-possible", words(page))
    assert marks(page)["failing-site"] == {"m"}
    assert len(marks(page)["pair"] & {"a", "b"}) == len(marks(page)["pair"] & {"x", "y"}) == 1


def test_a_failed_audit_shows_its_faults_and_repair(lollipop, page):
    design = [("Ann", "Bob"), ("Bob", "Cat"), ("Cat", "Dee"), ("Bob", "Dee"), ("Dee", "Eve")]
    earwitness.audit(lollipop, [*design, ("Ann", "Fay"), ("Ann", "Nowhere")]).report(page)
    drawn = marks(page)
    assert (
        "Rejected: the design has 1 single point of failure, 1 site left out, 2 links that the "
        "network does not offer and 1 unknown site."
    ) in words(page)
    assert "Ann \N{EN DASH} Nowhere" in words(page)
    assert (drawn["failing-link"], drawn["foreign"]) == ({"Ann-Bob"}, {"Ann-Fay"})
    assert (drawn["apart"], drawn["add"]) == ({"Fay"}, {"Ann-Dee", "Eve-Fay"})
    assert not any(style.startswith("evidence") for style in drawn)


@pytest.mark.parametrize(("max_ratio", "verdict"), [(None, "Verified"), (1.1, "Rejected")])
def test_an_audit_that_holds_shows_the_smaller_design(lollipop, page, max_ratio, verdict):
    earwitness.audit(lollipop, list(lollipop.edges), max_ratio=max_ratio).report(page)
    assert re.findall("(Verified|Rejected): ", words(page)) == [verdict]
    assert marks(page)["drop"] == {"Bob-Dee"}


K23 = [(hub, spoke) for hub in "mn" for spoke in "xyz"]
K23_LINKS = {f"{hub}-{spoke}" for hub, spoke in K23}
# The sites of the block are m, n, x, y, z in this order, and a leaf, a, comes before them all.
EVIDENCE = {
    "Cycle (5 sites": ({"kind": "cycle"}, 5, set("mnxyz"), None),
    "Independent set (3 sites": (
        {"kind": "independent-set", "sites": [2, 3, 4]},
        6,
        set("xyz"),
        None,
    ),
    "Cuts (3 cuts": (
        {"kind": "marked-cuts", "parent": [-1, -1, -1], "innermost": [-1, -1, 0, 1, 2]},
        6,
        None,
        K23_LINKS,
    ),
    "Ears (3 ears": (
        {
            "kind": "terminal-ears",
            "p1": [],
            "p2": [[1, k, 0] for k in (2, 3, 4)],
            "q1": [],
            "q2": [],
        },
        6,
        set("xyz"),
        K23_LINKS,
    ),
    "Weighted cuts (3 constraints and 1 case": (
        {
            "kind": "dual",
            "regions": [
                [[0, 1], []],
                [[2, 3], [0]],
            ],
            "rows": [["degree", 2], ["degree", 3], ["cut", 1]],
            "tree": [["leaf", [[0, 1], [1, 1], [2, 1]], 1]],
        },
        6,
        {"x", "y"},
        {"m-z", "n-z"},
    ),
}


@pytest.mark.parametrize("title", EVIDENCE)
def test_evidence_is_marked_at_its_own_sites_and_explained(title, page):
    evidence, bound, sites, links = EVIDENCE[title]
    graph = nx.Graph([*K23, ("a", "m")])
    block = {"sites": list("mnxyz"), "bound": bound, "evidence": evidence}
    stated = earwitness.solve(graph).certificate | {"blocks": [block], "lower_bound": bound + 1}
    earwitness.check(graph, stated).report(page)
    assert (marks(page).get("evidence-site"), marks(page).get("evidence-link")) == (sites, links)
    assert f"{title} in 1 block)" in words(page)
    assert f"at least {bound - 4} more, which makes {bound + 1}." in words(page)


def test_evidence_that_adds_nothing_is_not_explained(page):
    graph, evidence = nx.Graph(K23), {"kind": "independent-set", "sites": [2]}
    block = {"sites": list("mnxyz"), "bound": 5, "evidence": evidence}
    stated = earwitness.solve(graph).certificate | {"blocks": [block], "lower_bound": 5}
    earwitness.check(graph, stated).report(page)
    assert "Cycle (5 sites in 1 block)" in words(page)
    assert "Independent" not in words(page)
    earwitness.solve(nx.complete_graph(6), all_pairs=True, paths=4).report(page)
    assert not re.search("Cycle|Sum|Blocks", words(page))


def test_a_block_goes_by_its_best_known_sites(page):
    graph = nx.cycle_graph(["144", "147", "Ayr", "150", "Zug", "151"])
    graph.add_edge("Zug", "Leaf")
    earwitness.solve(graph).report(page)
    assert "Zug, Ayr and 4 other sites Cycle" in words(page)


def test_the_legend_leaves_out_marks_that_others_cover(page):
    earwitness.solve(nx.path_graph(3), critical=range(3), where_possible=True).report(page)
    legend = re.findall(r'<li data-style="(.*?)"', page.read_text())
    assert legend == ["kept", "bridge", "critical"]


def test_links_are_listed_with_their_costs(page):
    graph = nx.MultiGraph()
    graph.add_weighted_edges_from([("a", "b", 1.5), ("a", "b", 2), ("b", "c", 4), ("a", "c", 9)])
    earwitness.solve(graph, critical=["a", "b"], cost="weight", parallel_links=True).report(page)
    text = words(page).replace("\N{EN DASH}", "-")
    assert "Kept links, with their costs (3) a - b (2 copies): 3.5 b - c: 4.0" in text
    assert "Dropped links, with their costs (1) a - c: 9.0" in text


def test_copies_count_alike_in_the_headline_the_legend_and_the_lists(page):
    graph = nx.MultiGraph(["ab", "ab", "ab", "bc", "bc", "cd", "cd", "de"])
    asked = {"existing": [("c", "d")] * 2, "risks": {"duct": [("b", "c")]}, **QUICK}
    earwitness.solve(graph, parallel_links=True, **asked).report(page)
    text = words(page).replace("\N{EN DASH}", "-")
    assert "keeps 7 of 8 links" in text
    assert "New link (5)" in text
    assert "Existing links (2) c - d (2 copies) New links (5) a - b (2 copies) b - c (2" in text
    assert "Dropped links (1) a - b" in text
    assert "duct b - c (2 copies)" in text
    assert (marks(page)["existing-doubled"], marks(page)["doubled"]) == ({"c-d"}, {"a-b", "b-c"})


@pytest.mark.parametrize(
    ("asked", "cost"),
    [
        ({"cost": "length_km"}, "7 km"),
        ({"cost": "Price (eur)"}, "7 EUR"),
        ({"cost": "eur per km"}, "7 in 'eur per km'"),
        ({"cost": "capex"}, "7 in 'capex'"),
        ({"cost": "cost"}, "7"),
        ({"distance": True}, "111.195 km"),
    ],
)
def test_the_headline_has_the_unit_of_the_costs(page, asked, cost):
    graph = nx.Graph([("a", "b", {asked.get("cost", "other"): 7})])
    nx.set_node_attributes(graph, {"a": {"lon": 0, "lat": 50}, "b": {"lon": 0, "lat": 51}})
    earwitness.solve(graph, **asked, **QUICK).report(page)
    assert f"1 link at a cost of {cost}, and is optimal" in words(page)


@pytest.mark.parametrize("suffix", ["html", "svg"])
def test_a_failed_audit_says_who_is_cut_off_what_to_add_and_its_total(lollipop, page, suffix):
    nx.set_edge_attributes(lollipop, 2.5, "km")
    design = [link for link in lollipop.edges if set(link) != {"Ann", "Dee"}]
    asked = {"critical": ["Ann", "Bob", "Cat"], "cost": "km", **QUICK}
    found = earwitness.audit(lollipop, [*design, ("Ann", "Fay")], "site", **asked)
    found.report(page := page.with_suffix(f".{suffix}"))
    assert (found.cost, found.audited_cost) == (None, 15)
    for fact in (
        "Link 'Ann' - 'Bob' separates 2 pairs by cutting off 'Ann'.",
        "7 links, at a cost of 15.0 km without those that the network lacks.",
        "Drop 1 link ('Ann' - 'Fay') and add 1 link ('Ann' - 'Dee'), for a checked design of 7",
        "Site that the worst failure cuts off (1)",
    ):
        assert fact in words(page)


@pytest.mark.parametrize(
    ("asked", "why"),
    [
        (
            {"critical": ["Ann", "Cat"]},
            "2 bridges in orange. These do not count, since none of them",
        ),
        (
            {"survive": "site"},
            "2 bridges and 2 cut sites in orange. These do not count, since prot",
        ),
        ({"sources": ["Cat"]}, "failure of 2 links. What these cut off even with every link in"),
    ],
)
def test_a_failed_audit_says_why_the_unavoidable_does_not_count(lollipop, page, asked, why):
    design = [link for link in lollipop.edges if set(link) != {"Ann", "Dee"}]
    earwitness.audit(lollipop, design, **asked, **QUICK).report(page)
    assert why in words(page)
    assert marks(page)["bridge"] == {"Dee-Eve", "Eve-Fay"}


def test_the_start_of_a_long_ranking_is_never_folded(page):
    earwitness.info(nx.path_graph(130)).report(page)
    first, rest = re.findall(r"(?s)<details.*?</details>", page.read_text())
    assert first.startswith('<details open="">')
    assert rest.startswith("<details>")
    assert (first.count("<button"), rest.count("<button")) == (100, 157)
    assert "(the first 100 of 257) Failure of Sites stranded Stranded link 64" in words(page)


def test_a_site_of_the_existing_links_stands_at_its_place_in_the_table_of_sites(page):
    places = {"a": {"x": 0, "y": 0}, "b": {"x": 4, "y": 0}, "far": {"x": 40, "y": 0}}
    asked = {"existing": [("b", "far")], "sites_file": places, **QUICK}
    earwitness.solve(nx.Graph(["ab"]), **asked).report(page)
    a, b, far = json.loads(re.search(r'"x":(\[.*?\])', page.read_text())[1])
    assert far - a == pytest.approx(10 * (b - a))


@pytest.mark.parametrize("suffix", ["html", "svg"])
@pytest.mark.parametrize("job", ["solve", "audit", "report", "info", "python"])
def test_no_folder_is_named(tmp_path, job, suffix):
    """Each file gives a note, which starts with its path."""
    folder, page = tmp_path / "private", str(tmp_path / f"page.{suffix}")
    folder.mkdir()
    network, more, design, pairs, proof = (str(folder / f"{name}.csv") for name in "nmdpc")
    for path in network, more, design, pairs:
        Path(path).write_text("A title\nSite A,Site B\nx,y\ny,z\n")
    flags = ["--add", more, "--pairs", pairs, "--where-possible"]
    assert main(["solve", network, "-o", proof, *flags]) == 0
    if job == "python":
        earwitness.audit(network, design, add=[more], pairs=pairs, where_possible=True).report(page)
    else:
        files = {"solve": ["-o", proof, *flags], "audit": [design, *flags], "info": flags[:2]}
        rest = [*files[job], "--report"] if job in files else [proof, *flags, "-o"]
        assert main([job, network, *rest, page]) == 0
    assert "private" not in Path(page).read_text()
    second = {"info": "on", "audit": "d.csv, for", "python": "d.csv, for"}.get(job, "c.csv, for")
    assert f"{second} n.csv and m.csv" in words(Path(page))


def test_a_date_that_cannot_be_read_is_refused(page, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "yesterday")
    with pytest.raises(earwitness.InputError, match="SOURCE_DATE_EPOCH"):
        earwitness.info(nx.path_graph(2)).report(page)


def test_a_bound_by_degrees_is_explained(page):
    earwitness.solve(nx.complete_graph(6), all_pairs=True, paths=4).report(page)
    assert "no design has fewer than 12" in words(page)
    assert "Degrees. A site needs a link for each" in words(page)


def test_names_are_text_in_the_drawing(odd_names):
    root = ElementTree.fromstring(earwitness.solve(nx.cycle_graph(odd_names))._repr_svg_())
    kinds = {element.tag.removeprefix(SVG) for element in root.iter()}
    assert kinds == {"svg", "title", "style", "rect", "g", "path", "text"}
    texts = {element.text for element in root.iter(f"{SVG}text")}
    assert texts >= {
        "<!--<script>",
        "it's ]]> &amp; $headline",
        r"\x1b[31mred\x00\x0b\ufffe",
        "東京",
    }


def test_a_notebook_shows_the_drawing_that_is_saved(lollipop, tmp_path):
    result = earwitness.solve(lollipop)
    result.report(tmp_path / "drawing.SVG")
    assert (tmp_path / "drawing.SVG").read_text(encoding="utf-8") == result._repr_svg_() + "\n"
    assert "Bridge that no design can protect (2)" in words(tmp_path / "drawing.SVG")


@pytest.mark.parametrize("limit", ["MOST_SITES", "MOST_LINKS"])
def test_beyond_the_limit_there_are_tables(lollipop, page, monkeypatch, limit):
    monkeypatch.setattr(drawing, limit, 5)
    monkeypatch.setattr(folds, "MOST_ROWS", 4)
    result = earwitness.solve(lollipop)
    result.report(page)
    assert "too large to draw" in words(page)
    assert "Kept links (the first 4 of 6) Ann \N{EN DASH} Bob" in words(page)
    assert "<svg" not in page.read_text()
    result.report(page.with_suffix(".svg"))
    assert "too large to draw" in words(page.with_suffix(".svg"))
    assert result._repr_svg_() is None


@pytest.mark.parametrize("size", [0, 1])
def test_a_network_without_links(size, page):
    earwitness.solve(nx.empty_graph(size)).report(page)
    assert "keeps 0 of 0 links" in words(page)
