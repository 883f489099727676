"""Where sites and their names go."""

from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from scipy.spatial.distance import pdist
from sources import given_network

import earwitness
from earwitness.report.drawing.coordinates import coordinates
from earwitness.report.drawing.labels import labels_of
from earwitness.report.drawing.layout import WIDTH, ink, layout_of
from earwitness.report.drawing.lettering import short_names
from earwitness.report.drawing.scene import Scene

pytestmark = pytest.mark.filterwarnings("error")


def placed(graph):
    source = given_network(graph).source
    layout = layout_of(source)
    return layout, dict(zip(source.network.sites, layout.points, strict=True))


def path_with(*attributes):
    graph = nx.path_graph(len(attributes))
    nx.set_node_attributes(graph, dict(enumerate(attributes)))
    return graph


@pytest.mark.parametrize(
    "keys",
    [
        lambda x, y: {"Longitude": x, "Latitude": y},
        lambda x, y: {"lon": str(x), "lat": str(y)},
        lambda x, y: {"lng": x, "lat": y, "x": 0, "y": 0},
        lambda x, y: {"X": x, "Y": y},
        lambda x, y: {"pos": [x, y]},
        lambda x, y: {"pos": np.array([x, y, 7.0])},
        lambda x, y: {"pos": f"{x},{y}!"},
        lambda x, y: {"position": {"x": x, "y": y}},
        lambda x, y: {"graphics": {"x": x, "y": -y, "w": 30}},
    ],
)
def test_east_is_right_and_north_is_up(keys):
    layout, at = placed(path_with(keys(0, -1), keys(3, -1), keys(3, 1)))
    assert layout.located == 3
    east, north = at["1"] - at["0"], at["2"] - at["1"]
    assert east.real > 0
    assert (east / east.real, north / east.real) == pytest.approx((1, -2j / 3))


@pytest.mark.parametrize("keys", [("lon", "lat"), ("x", "y")])
def test_a_degree_of_longitude_is_half_as_long_at_sixty_north(keys):
    corners = [(10, 59.5), (11, 59.5), (11, 60.5)]
    a, b, c = coordinates(
        given_network(path_with(*(dict(zip(keys, at, strict=True)) for at in corners))).source
    )
    assert abs(b - a) / abs(c - b) == pytest.approx(0.5)


def test_a_network_across_the_date_line_stays_together():
    _, at = placed(path_with(*({"lon": lon, "lat": -17} for lon in (177, 179, -179))))
    assert at["2"] - at["1"] == pytest.approx(at["1"] - at["0"])


@pytest.mark.parametrize("value", ["", "north", "nan", "inf", None, 10**400, 1e308, [], {}])
def test_a_site_without_usable_coordinates_goes_between_its_neighbours(value):
    sites = [{"x": 0, "y": 0}, {"x": value, "y": 900}, {"x": 100, "y": 0}, {"x": 900, "y": 900}]
    layout, at = placed(path_with(*sites))
    assert layout.located == 3
    assert abs(at["1"] - (at["0"] + at["2"]) / 2) < abs(at["3"] - at["0"]) / 10


def test_sites_at_one_place_are_parted():
    _, at = placed(path_with(*[{"x": 0, "y": 0}] * 4, {"x": 9, "y": 9}))
    gaps = [abs(at[u] - at[v]) for u, v in combinations("0123", 2)]
    assert 5 < min(gaps) <= max(gaps) < abs(at["4"] - at["0"]) / 5


@pytest.mark.parametrize(
    "graph",
    [
        nx.path_graph(2),
        nx.path_graph(30),
        nx.empty_graph(40),
        nx.star_graph(60),
        nx.complete_graph(9),
        nx.disjoint_union_all([nx.cycle_graph(n) for n in (3, 3, 12)] + [nx.empty_graph(3)]),
        nx.disjoint_union(path_with({"pos": (0, 0)}, {"pos": (1, 1)}, {}, {}), nx.cycle_graph(5)),
        path_with(*[{"x": 0, "y": 0}] * 5),
    ],
)
def test_sites_are_on_the_canvas_and_apart_and_the_same_each_time(graph):
    layout, _ = placed(graph)
    x, y = layout.points.real, layout.points.imag
    assert ((x > 0) & (x < WIDTH) & (y > 0) & (y < layout.height)).all()
    assert pdist(np.column_stack([x, y])).min() > 12
    assert (placed(graph)[0].points == layout.points).all()


@pytest.mark.parametrize("side", [8, 36])
def test_a_grid_is_not_folded(side):
    _, at = placed(nx.grid_2d_graph(side, side))
    grid = np.array([[at[str((i, j))] for j in range(side)] for i in range(side)])
    turns = np.sign((np.diff(grid, axis=0)[:, :-1] / np.diff(grid, axis=1)[:-1]).imag)
    assert abs(turns.mean()) > 0.99


def test_a_tangle_is_laid_out_by_its_design():
    source = given_network(nx.complete_graph(60)).source
    ring = np.column_stack([np.arange(60), np.roll(np.arange(60), 1)])
    assert ink(layout_of(source, ring).points[ring]) < ink(layout_of(source).points[ring]) / 3


@pytest.fixture(scope="module")
def labelled():
    """A crowded drawing's places, and its labels."""
    graph = nx.relabel_nodes(nx.random_geometric_graph(400, 0.08, seed=1), "Site no. {}".format)
    scene = Scene(earwitness.solve(graph, solver="dfs", engines=[])._outcome)
    return scene.layout.points, labels_of(scene, scene.layout)


def test_every_site_is_named_at_the_greatest_zoom(labelled):
    _, labels = labelled
    assert sorted(label.spot for label in labels if label.until == np.inf) == list(range(400))


@pytest.mark.parametrize("zoom", [0.5, 1])
def test_the_first_names_do_not_overlap(labelled, zoom):
    points, labels = labelled
    shown = [label for label in labels if label.zoom <= zoom < label.until]
    boxes = [(zoom * points[label.spot] + label.box[0], label.box[1]) for label in shown]
    assert 2 < len(boxes) < 400
    for (a, half_a), (b, half_b) in combinations(boxes, 2):
        apart, reach = a - b, half_a + half_b
        assert abs(apart.real) >= reach.real or abs(apart.imag) >= reach.imag


@pytest.mark.parametrize("zoom", [1, 3, 20])
def test_a_name_is_nearest_to_its_own_site_unless_a_line_leads_to_it(labelled, zoom):
    points, labels = labelled
    shown = [label for label in labels if label.zoom <= zoom < label.until and not label.leader]
    assert shown
    for label in shown:
        apart, half = zoom * (points - points[label.spot]) - label.box[0], label.box[1]
        gaps = np.hypot(
            (abs(apart.real) - half.real).clip(0), (abs(apart.imag) - half.imag).clip(0)
        )
        assert gaps.argmin() == label.spot


def test_long_names_are_cut_so_that_they_differ():
    north, stem = (
        "Substation Kristiansand North",
        "Regional distribution hub {} of the western grid",
    )
    names = [north, "Substation Kristiansand South", stem.format("A"), stem.format("B"), "Oslo"]
    short = short_names(names)
    assert short[0] == "Substation Kr…ansand North"
    assert ("hub A" in short[2], "hub B" in short[3], short[4]) == (True, True, "Oslo")
    assert max(map(len, short)) <= 26
    names = [f"{'x' * 20}{a}{'y' * 40}{b}{'z' * 20}" for a in "12" for b in "12"]
    assert len(set(short_names(names))) == 4
