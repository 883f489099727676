"""Links that follow their drawn lines, and the trenches that they share."""

import re
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest

import earwitness
from earwitness.report.drawing import courses
from earwitness.report.drawing.layout import WIDTH

SVG = "{http://www.w3.org/2000/svg}"
QUICK = {"engines": []}


@pytest.fixture
def picture(tmp_path):
    def draw(result):
        result.report(tmp_path / "map.svg")
        return ElementTree.parse(tmp_path / "map.svg").getroot()

    return draw


def lines(root, style):
    """Those of a style, as arrays of x + iy."""
    paths = root.findall(f".//{SVG}g[@data-style='{style}']/{SVG}g[1]/{SVG}path")
    outlines = "".join(path.get("d") for path in paths).split("M")[1:]
    found = (re.findall(r"([\d.-]+) ([\d.-]+)", outline) for outline in outlines)
    return [np.array([complex(float(x), float(y)) for x, y in own]) for own in found]


def bends(root, style):
    """How far north of Ash and Birch each line of a style bends, in metres."""
    sides = ((line[1] - line[0]) / (line[-1] - line[0]) for line in lines(root, style))
    return sorted(round(-300 * side.imag) for side in sides)


def texts(root):
    return {element.text for element in root.iter() if element.text}


def on_globe(*links):
    graph = nx.MultiGraph()
    for line in links:
        graph.add_nodes_from((str(at), {"lon": at[0], "lat": at[1]}) for at in (line[0], line[-1]))
        text = ", ".join(f"{x} {y}" for x, y in line)
        graph.add_edge(str(line[0]), str(line[-1]), geometry=f"LINESTRING ({text})")
    return graph


def test_a_line_is_followed_and_lies_in_the_frame(drawn, picture):
    root = picture(earwitness.info(drawn(("Birch", "Ash", [(150, -2000)], {}))))
    (line,), sites = lines(root, "candidate"), np.concatenate(lines(root, "site"))
    assert bends(root, "candidate") == pytest.approx([-2000], abs=5)
    assert {line[0], line[-1]} < set(sites)
    assert 0 < sites.imag.min() < line[1].imag < 760


def test_sites_without_coordinates_stand_at_the_ends_of_their_lines(picture):
    graph = nx.Graph([("Ash", "Birch", {"geometry": "LINESTRING (0 0, 150 900, 300 0)"})])
    assert bends(picture(earwitness.info(graph)), "candidate") == [900]


def test_a_site_without_a_place_stands_where_its_lines_meet(drawn, picture):
    """Its first line is drawn backwards, and leads to another site that has no place."""
    graph = drawn()
    graph.add_edge("Joint", "Kiln", geometry="LINESTRING (150 900, 150 500, 150 100)")
    graph.add_edge("Joint", "Mill", geometry="LINESTRING (150 100, 200 100, 250 100)")
    root = picture(earwitness.info(graph))
    assert list(map(len, lines(root, "candidate"))) == [3, 3]
    assert len({line[end] for line in lines(root, "candidate") for end in (0, -1)}) == 3


def test_a_line_in_another_system_than_its_sites_is_not_drawn(drawn, picture):
    graph = drawn()
    graph.add_edge("Ash", "Birch", geometry="LINESTRING (5e5 6e6, 500100 6000100, 500300 6e6)")
    assert list(map(len, lines(picture(earwitness.info(graph)), "candidate"))) == [2]


def test_sites_at_one_place_keep_their_line(drawn, picture):
    graph = drawn(("Ash", "Cedar", [], {}))
    graph.add_node("Twin", x=0, y=0)
    graph.add_edge("Ash", "Twin", geometry="LINESTRING (0 0, 0 200, -200 0, 0 0)")
    root = picture(earwitness.info(graph))
    loop = max(lines(root, "candidate"), key=len)
    assert len({loop[0], loop[-1]} & set(np.concatenate(lines(root, "site")))) == 2


def test_each_copy_follows_its_own_line(three_ways, picture):
    asked = {"cost": "cost", "pairs": [("Ash", "Birch")], "parallel_links": True, **QUICK}
    root = picture(earwitness.solve(three_ways, **asked))
    assert (bends(root, "kept"), bends(root, "dropped")) == ([60, 120], [-90])
    assert not lines(root, "doubled")
    root = picture(earwitness.solve(three_ways, risk_by="duct", **asked))
    assert (bends(root, "kept"), bends(root, "dropped")) == ([-90, 120], [60])


def test_of_copies_that_count_once_the_cheapest_is_kept(three_ways, picture):
    root = picture(earwitness.solve(three_ways, cost="cost", **QUICK))
    assert (bends(root, "kept"), bends(root, "dropped")) == ([120], [-90, 60])


def test_an_existing_copy_has_its_own_line(drawn, picture):
    built, offered = (drawn(("Ash", "Birch", [(150, y)], {})) for y in (-90, 60))
    root = picture(earwitness.solve(offered, existing=built, parallel_links=True, **QUICK))
    assert (bends(root, "existing"), bends(root, "new")) == ([-90], [60])


def test_a_bridge_shows_whether_it_is_new(picture):
    root = picture(earwitness.solve(nx.path_graph(3), existing=[(0, 1)], **QUICK))
    layers = [group.get("data-style") for group in root.iterfind(f".//{SVG}g[@data-style]")]
    assert layers == ["bridge", "existing", "new", "site"]  # from the bottom up
    assert [len(lines(root, style)) for style in layers] == [2, 1, 1, 3]


def test_a_short_link_that_fails_is_ringed_and_lies_over_its_sites(picture):
    graph = nx.Graph(["ab", "bc", "ca", "cd"])
    places = {"a": (0, 0), "b": (0, 500), "c": (900, 0), "d": (902, 0)}
    nx.set_node_attributes(graph, places, "pos")
    with pytest.raises(earwitness.InfeasibleError) as raised:
        earwitness.solve(graph, all_pairs=True, **QUICK)
    root = picture(raised.value.result)
    top = root.findall(f".//{SVG}g[@data-style]")[-1]
    assert top[0].get("class") == "red"
    (link,), (ring,) = lines(root, top.get("data-style")), lines(root, "around-failing")
    assert list(link) == list(ring) == list(lines(root, "failing-link")[0])


def test_a_risk_group_marks_only_its_own_copies(three_ways, picture):
    three_ways.add_edge("Birch", "Cedar", duct="river")
    root = picture(earwitness.info(three_ways, risk_by="duct", parallel_links=True))
    assert bends(root, "risk-link") == [0, 60, 120]


def test_copies_that_a_certificate_does_not_tell_apart_are_drawn_alike(three_ways, picture):
    result = earwitness.solve(three_ways, risk_by="duct", parallel_links=True, **QUICK)
    root = picture(earwitness.check(three_ways, result.certificate, engines=[]))
    assert (bends(root, "kept"), bends(root, "dropped")) == ([-90, 60, 120], [])


def test_a_line_over_the_date_line_stays_whole(picture):
    graph = on_globe([(178, -18), (179, -16), (-179, -16), (-178, -18)])
    (line,) = lines(picture(earwitness.info(graph)), "candidate")
    steps = np.diff(line.real)
    assert steps / steps[0] == pytest.approx([1, 2, 1], abs=0.01)


def test_a_ring_round_the_world_leaves_at_the_edges(picture):
    graph = on_globe(
        [(-120, 30), (-60, 40), (10, 50)], [(10, 50), (120, 30)], [(120, 30), (-120, 30)]
    )
    drawn = lines(picture(earwitness.info(graph)), "candidate")
    assert len(drawn) == 4
    assert max(abs(np.diff(line)).max() for line in drawn) < WIDTH / 3


def test_a_dense_line_is_simplified(drawn, tmp_path, monkeypatch):
    monkeypatch.setattr(courses, "MOST_BENDS", 500)
    wave = [(x, 40 * np.sin(x / 20)) for x in np.linspace(0, 300, 20_000)]
    earwitness.info(drawn(("Ash", "Birch", wave, {}))).report(tmp_path / "map.html")
    assert (tmp_path / "map.html").stat().st_size < 70_000


def test_the_trench_that_fails_an_audit_stands_out(failed_audit, picture):
    root = picture(failed_audit)
    (band,) = lines(root, "failing-trench")
    bend = next(line[1] for line in lines(root, "candidate") if len(line) == 3)
    assert abs(band[-1] - bend) < 3
    assert {"142 m", "trench at 50/50: 142 m"} < texts(root)


def test_trenches_and_crossings_are_marked_and_listed(shared_trench, picture, tmp_path):
    shared_trench.add_edge("Ash", "Cedar", geometry="LINESTRING (0 0, 0 400, 300 400)")
    shared_trench.add_edge("Birch", "Cedar", geometry="LINESTRING (300 0, 100 300, 300 400)")
    found = earwitness.info(shared_trench, risk_within=1)
    assert {"Shared trench (1)", "Crossing (1)", "142 m"} < texts(picture(found))
    found.report(tmp_path / "map.html")
    rows = re.findall(
        r">(\w+) at [\d/]+</button></td><td class.*?>(.*?)<", (tmp_path / "map.html").read_text()
    )
    assert rows == [("trench", "142 m"), ("crossing", "2.2 m")]
