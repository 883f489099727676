"""`--snap`, and the warnings that name it."""

import json
import random
from pathlib import Path

import networkx as nx
import pytest
from drawn import at, line, point, save_map

import earwitness
from earwitness.formats.maps.joining.segments import Segments

pytestmark = pytest.mark.usefixtures("run")

A, B, C = (0, 0), (300, 0), (300, 400)
RING = line(A, B, m=300), line(B, C, m=400), line(C, A, m=500)


def size(graph):
    return len(graph), graph.number_of_edges(), nx.number_connected_components(graph)


@pytest.mark.parametrize(
    ("features", "warning", "apart", "snapped"),
    [
        ([line(A, B), line((300.5, 0), C), line(C, A)], "1 near miss", (4, 3, 1), (3, 3, 1)),
        ([line(A, B), line((150, 0), C), line(C, B)], "passes through 1", (4, 3, 1), (4, 4, 1)),
        ([line(A, B), line((150, 0.9), C)], "passes through 1", (4, 2, 2), (4, 3, 1)),
        (
            [line(A, (150, 0), B), line((150, -99), (150, 0), (150, 99))],
            "lines share 1 point",
            (4, 2, 2),
            (5, 4, 1),
        ),
        ([*RING, point(99, 0), point(300, 99)], "no line ends at 2", (5, 3, 3), (5, 5, 1)),
    ],
)
def test_what_nearly_meets_gets_a_warning_or_is_joined(features, warning, apart, snapped):
    path = save_map("net", *features)
    plain, joined = earwitness.read(path), earwitness.read(path, snap=1)
    assert (size(plain), size(joined)) == (apart, snapped)
    notes = plain.graph["notes"].splitlines()
    assert any(n.startswith("warning") and warning in n and "--snap" in n for n in notes)
    assert "warning" not in joined.graph["notes"]


@pytest.mark.filterwarnings("error")
def test_a_line_of_next_to_no_length_is_passed_by_nothing():
    notes = earwitness.read(save_map("net", *RING, line(A, (1e-6, 0)))).graph["notes"]
    assert f"passes through 1 site, such as '{at(*A)}'" not in notes


def test_a_tangle_is_searched_only_at_its_vertices(monkeypatch):
    draw = random.Random(1)
    spots = [(draw.randint(0, 10**5), draw.randint(0, 10**5)) for _ in range(999)]
    tangle = (line(*draw.sample(spots, 2)) for _ in range(4000))
    tee = line((-9000, 0), (-5000, 0), (-1000, 0)), line((-5000, 0), (-5000, 9000))
    path = save_map("net", *tangle, *tee)
    monkeypatch.delattr(Segments, "near")
    notes = "".join(earwitness.info(path).notes)
    assert f"passes through 1 site, such as '{at(-5000, 0)}'" in notes


def test_a_mere_crossing_is_no_junction():
    path = save_map("net", line(A, B), line((150, -99), (150, 99)))
    assert size(earwitness.read(path, snap=5)) == (4, 2, 2)


def test_a_gap_wider_than_the_distance_stays():
    path = save_map("net", line(A, B), line((301.5, 0), C), line((150, 1.5), C))
    assert size(earwitness.read(path, snap=1)) == (5, 3, 2)
    assert size(earwitness.read(path, snap=1.5)) == (4, 4, 1)


@pytest.mark.parametrize(("gap", "expected"), [(0.005, (3, 2, 1)), (0.02, (4, 2, 2))])
def test_what_touches_is_at_most_a_centimetre_apart(gap, expected):
    path = save_map("net", line(A, B), line((300 + gap, 0), C))
    assert size(earwitness.read(path, snap=0)) == expected


def test_the_note_counts_and_names_the_largest_move():
    features = line(A, B), line((300.5, 0), C), line((150, 0.75), C)
    notes = earwitness.read(save_map("net", *features), snap=1).graph["notes"]
    assert "merged 1 end into others and split lines at 1 place" in notes
    assert f"the largest move is 0.75 m, at '{at(150, 0.75)}'" in notes


def test_a_closed_line_is_split_at_its_points():
    points = [point(*place, name=name) for place, name in zip([A, B, C], "abc", strict=True)]
    graph = earwitness.read(save_map("net", line(A, B, C, A), *points), snap=0)
    assert sorted(map(sorted, graph.edges)) == [["a", "b"], ["a", "c"], ["b", "c"]]


def test_a_line_through_a_site_fails_with_it(run):
    save_map("net", line(A, B), line(B, (600, 0)), line(A, B, (600, 0)))
    assert "passes through" in run("solve net.geojson --survive site --all-pairs")[1]
    run("solve net.geojson --survive site --all-pairs --snap 0", code=3)


def test_two_named_sites_merge_only_with_a_warning():
    features = line(A, B), line((301, 0), C), point(*B, name="b"), point(301, 0, name="c")
    assert (
        "merged 1 site with a name"
        in earwitness.read(save_map("n", *features), snap=1).graph["notes"]
    )


def test_metres_are_metres_in_degrees_too():
    def ends(gap):
        lines = [[[8, 60], [8.01, 60]], [[8.01 + gap, 60], [8.02, 60.01]]]
        shapes = [{"type": "LineString", "coordinates": each} for each in lines]
        Path("n.geojson").write_text(json.dumps(shapes))
        return len(earwitness.read("n.geojson", snap=1))

    assert (ends(1.7e-5), ends(1.9e-5)) == (3, 4)  # 0.95 m and 1.06 m


def test_the_order_and_direction_of_lines_change_nothing(run):
    draw, digests = random.Random(1), set()
    spans = [((x, y), (x + 200, y)) for x in (0, 200) for y in (0, 100, 200)]
    spans += [((x, 0), (x, 200)) for x in (0, 100, 300, 400)]
    spans = [[(x + draw.randint(-3, 3) / 10, y) for x, y in span] for span in spans]
    for _ in range(4):
        draw.shuffle(spans)
        save_map("net", *(line(*draw.sample(span, 2)) for span in spans))
        found = run("info net.geojson --snap 1 --json")[0]
        digests.add((found["sites"], found["links"], found["digest"]))
    assert [each[:2] for each in digests] == [(13, 16)]


def test_a_split_line_shares_out_its_cost_and_keeps_its_groups(run):
    features = line(A, B, m=90, duct="d"), line((100, 0), C, m=5, duct="d"), line(C, B, m=7)
    path = save_map("net", *features)
    assert earwitness.solve(path, snap=0, cost="m").cost == 102
    assert earwitness.solve(path, snap=0, cost=lambda u, v, data: 2 * data["m"]).cost == 204
    out = run("solve net.geojson --snap 0 --cost m --risk-by duct --links plan.csv")[0]
    assert "'d' of 3 links" in out
    plan = earwitness.read("plan.csv")
    assert plan.edges[at(0, 0), at(100, 0)]["cost_of_link"] == pytest.approx(30, abs=1e-3)
    assert earwitness.solve("plan.csv", cost="m").cost == 102
    assert earwitness.solve("plan.csv", cost="cost_of_link").cost == 102
    further = nx.Graph([(at(0, 0), "far", {"cost_of_link": 1})])
    built = earwitness.solve(further, existing="plan.csv", cost="cost_of_link", engines=[])
    assert built.routes("far", at(100, 0))[0].length == pytest.approx(31, abs=1e-3)


def test_the_parts_of_a_line_share_its_cost():
    parts = line(A, B, price=70)
    parts["geometry"] = {
        "type": "MultiLineString",
        "coordinates": [line(*part)["geometry"]["coordinates"] for part in [(A, B), (C, B)]],
    }
    assert earwitness.solve(save_map("net", parts, line(C, A, price=1)), cost="price").cost == 71


@pytest.mark.parametrize("share", [2, -1, "half"])
def test_a_share_that_is_none_is_refused(run, share):
    save_map("net", line(A, B, m=1, share_of_line=share))
    assert "not from 0 to 1" in run("solve net.geojson --cost m", code=2)[1]


class TestALinkThatIsNamedByItsEnds:
    """It means all the pieces of its line."""

    @pytest.fixture(autouse=True)
    def net(self, run):
        lines = line(A, B, ends="ab"), line(B, C, ends="bc"), line(C, A, ends="ca")
        save_map("net", *lines, point(100, 0, name="p"))

    def test_in_a_risk_group(self, run, write):
        write(risks="risk,from,to r,a,b")
        assert "'r' of 2 links" in run("solve net.geojson --snap 0 --risks risks.csv")[0]
        result = earwitness.solve("net.geojson", snap=0, risks={"r": [("b", "a")]})
        (risk,) = result.certificate["scope"]["risks"]
        assert [tuple(link[:2]) for link in risk["links"]] == [("a", "p"), ("b", "p")]

    def test_if_it_exists_or_is_forbidden(self, run, write):
        write(ab="from,to a,b")
        for links in "ab.csv", [("a", "b")]:
            assert earwitness.solve("net.geojson", snap=0, length=True, existing=links).cost == 0.9
            assert earwitness.solve("net.geojson", snap=0, length=True, forbid=links).cost == 0.9

    def test_in_a_design(self):
        assert earwitness.audit("net.geojson", [*map(tuple, ["ab", "bc", "ca"])], snap=0).cost == 4

    def test_if_it_is_safe(self):
        asked = {"snap": 0, "pairs": [("a", "b")], "optional_sites": True}
        assert earwitness.solve("net.geojson", **asked).cost == 4
        assert earwitness.solve("net.geojson", safe=[("a", "b")], **asked).cost == 2


def test_existing_lines_of_another_file_get_a_warning_or_are_joined(run):
    save_map("net", *RING)
    save_map("built", line((0.02, 0.02), (300.03, 0)), line((300.03, 0), (300, 400.03)))
    found, notes = run("solve net.geojson --cost m --existing built.geojson --json")
    assert found["cost"] == 1200
    assert "warning: built.geojson: 3 near misses" in notes
    assert (
        run("solve net.geojson --cost m --existing built.geojson --snap 1 --json")[0]["cost"] == 500
    )


def test_a_new_line_may_end_on_an_existing_one(run):
    save_map("net", line((100, 0), (100, 50), m=1), line((200, 0), (100, 50), m=2))
    save_map("built", line(A, B))
    found = run("info net.geojson --existing built.geojson --snap 0 --json")[0]
    assert (found["sites"], found["links"], found["bridges"]) == (5, 5, 2)


def test_a_piece_of_an_existing_line_is_no_other_line_with_those_ends(run, write):
    save_map("net", line(A, C, B), line(C, (0, 400)))
    save_map("built", line(A, (600, 0)))
    write(plan=f"from,to {at(*A)},{at(*B)}")
    found = run("audit net.geojson plan.csv --snap 0 --existing built.geojson --json", code=1)[0]
    assert sorted(found["left_out"]) == [at(0, 400), at(*C)]


def test_an_existing_line_is_still_itself_after_a_way_through_degrees(run):
    save_map("net", *RING[:2])
    save_map("built", line(C, (0.123, 400.456), A))
    flags = "--existing built.geojson --parallel-links --length --json"
    run(f"solve net.geojson {flags} --links plan.kml")
    assert run(f"audit net.geojson plan.kml {flags}")[0]["kept"] == 3


def test_attributes_tell_apart_two_lines_that_a_way_through_degrees_makes_alike(run):
    built = line(A, (150, 0.001), B, m=1)
    save_map("net", line(A, (150, 0), B, m=2), built)
    save_map("built", built)
    flags = "--existing built.geojson --parallel-links --cost m --json"
    run(f"solve net.geojson {flags} --links plan.kml")
    assert run(f"audit net.geojson plan.kml {flags}")[0]["cost"] == 2


def test_a_piece_is_not_split_like_a_whole_line_that_is_drawn_as_it_is(run):
    there_and_back = line((300, 100), (0, 200), (0, 300), (0, 0))
    save_map("net", there_and_back, line((0, 100), (0, 300)), line((0, 200), (100, 0)))
    kept = run("solve net.geojson --snap 0 --links plan.geojson --json")[0]["kept"]
    assert run("audit net.geojson plan.geojson --snap 0 --json")[0]["kept"] == kept


def test_a_certificate_needs_the_same_snap(run):
    save_map("net", line(A, B), line((300.5, 0), C), line(C, A))
    run("solve net.geojson --snap 1 --length -o proof.json --links plan.gpkg")
    run("check net.geojson proof.json --snap 1 --design plan.gpkg")
    assert "--snap" in run("check net.geojson proof.json", code=1)[1]


@pytest.mark.parametrize("flags", ["--snap -1", "--snap nan", "--snap 1e9", "--risk-within -1"])
def test_a_distance_that_is_none_is_refused(run, flags):
    assert "metres" in run(f"info {save_map('net', *RING)} {flags}", code=2)[1]


@pytest.mark.parametrize("flags", ["--snap 1", "--risk-within 1", "--length"])
def test_links_with_no_place_are_refused(run, write, flags):
    write(net="from,to a,b b,c c,a")
    assert "no line, and no coordinates" in run(f"solve net.csv {flags}", code=2)[1]


class TestPointsInAFileOfTheirOwn:
    @pytest.fixture(autouse=True)
    def files(self, run):
        save_map("net", *RING)
        points = point(*A, name="a", kind="hub"), point(300.5, 0, name="b"), point(99, 0, name="p")
        save_map("points", *points)

    def test_they_name_the_ends_and_split_the_lines(self):
        graph = earwitness.read("net.geojson", add="points.geojson", snap=1)
        assert (sorted(graph), graph.number_of_edges()) == ([at(*C), "a", "b", "p"], 4)

    def test_without_snapping_they_get_a_warning(self):
        notes = earwitness.read("net.geojson", add="points.geojson").graph["notes"]
        assert "no line ends at 2 points: 'b', 'p'" in notes

    def test_they_describe_the_sites_within_reach(self):
        graph = earwitness.read("net.geojson", sites_file="points.geojson", snap=1)
        assert sorted(name for _, name in graph.nodes(data="name") if name) == ["a", "b"]
