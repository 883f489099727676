"""The page in a real browser."""

import random
import re
import shutil

import networkx as nx
import pytest
from folders import BACKBONE, EXAMPLES

import earwitness
from earwitness.formats.phrases import printable

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="there is no chromium on the PATH")
playwright = pytest.importorskip("playwright.sync_api")
expect = playwright.expect


@pytest.fixture(scope="module")
def browser():
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def opened(browser, tmp_path):
    """Opens a result's page, which must raise no error and ask for nothing but itself."""
    path, requests, errors = tmp_path / "report.html", [], []
    context = browser.new_context(offline=True, viewport={"width": 1100, "height": 1300})
    page = context.new_page()
    page.on("request", lambda request: requests.append(request.url))
    page.on("pageerror", lambda error: errors.append(error))
    page.on("console", lambda message: errors.append(message.text))

    def open_page(result):
        result.report(path)
        page.goto(path.as_uri())
        page.evaluate("document.getElementById('controls').scrollIntoView()")
        return page

    yield open_page
    context.close()
    assert (requests, errors) == ([path.as_uri()], [])


def position(page, *names):
    """The middle of these sites in the window, once the drawing is up to date."""
    script = """async (names) => {
        while (view.svg.style.transform) await new Promise(requestAnimationFrame);
        return names.map((name) => {
            const at = new DOMPoint(...view.place(data.names.indexOf(name)));
            return at.matrixTransform(view.svg.getScreenCTM()).toJSON();
        });
    }"""
    points = page.evaluate(script, list(names))
    return tuple(sum(point[axis] for point in points) / len(points) for axis in "xy")


def name_at(page, name):
    """Where a name is painted."""
    position(page, name)
    box = page.locator(".names").get_by_text(name, exact=True).bounding_box()
    return complex(box["x"], box["y"])


def test_a_click_tells_what_a_failure_cuts_off(opened, lollipop):
    page = opened(earwitness.solve(lollipop, critical=["Ann", "Fay"], where_possible=True))
    page.mouse.click(*position(page, "Dee", "Eve"))
    expect(page.locator("#answer")).to_contain_text("cuts off 2 sites, shaded: Eve, Fay.")
    expect(page.locator("#answer")).to_contain_text("Critical among them: Fay.")
    expect(page.locator("#lost path")).to_have_attribute("d", re.compile("^(M[^M]+){2}$"))
    page.mouse.click(*position(page, "Eve"))
    expect(page.locator("#answer")).to_contain_text("cuts off 1 site, shaded: Fay.")
    page.mouse.click(*position(page, "Cat", "Eve"))
    expect(page.locator("#answer")).to_be_empty()


def test_a_click_on_a_protected_or_dropped_link(opened, lollipop):
    page = opened(earwitness.solve(lollipop))
    page.mouse.click(*position(page, "Ann", "Bob"))
    expect(page.locator("#answer")).to_contain_text("its failure cuts off no site")
    page.mouse.click(*position(page, "Bob", "Dee"))
    expect(page.locator("#answer")).to_contain_text("It is not in the design")


def test_what_is_cut_off_agrees_with_networkx(opened):
    graph = nx.MultiGraph(nx.gnm_random_graph(60, 70, seed=4))
    graph.add_edges_from(random.Random(4).sample(list(graph.edges()), 15))
    result = earwitness.solve(graph, solver="dfs", parallel_links=True)
    script = """() => [...data.layers.site.marks, ...data.layers.kept.marks].map(
        (mark) => [mark.map((site) => +data.names[site]), afterFailure(mark).lost])"""
    answers = opened(result).evaluate(script)
    for (u, v), lost in answers:
        rest = nx.MultiGraph(result.graph.subgraph(nx.node_connected_component(result.graph, u)))
        rest.remove_node(u) if u == v else rest.remove_edge(u, v)
        assert len(lost) == len(rest) - max(map(len, nx.connected_components(rest)), default=0)
    assert max(len(lost) for _, lost in answers) > 1


def test_zoom_pan_and_back(opened, lollipop):
    page = opened(earwitness.solve(lollipop))
    home, width = name_at(page, "Cat"), position(page, "Cat")[0] - position(page, "Bob")[0]
    x, y = position(page, "Cat")
    page.mouse.move(x, y)
    page.keyboard.down("Control")
    page.mouse.wheel(0, -100)
    page.keyboard.up("Control")
    expect(page.locator("#map")).to_have_class(re.compile("zoomed"))
    assert position(page, "Cat") == pytest.approx((x, y), abs=1)
    assert x - position(page, "Bob")[0] > 1.3 * width
    page.mouse.down()
    page.mouse.move(x + 60, y + 40, steps=2)
    page.mouse.up()
    assert name_at(page, "Cat") == pytest.approx(home + 60 + 40j, abs=2)
    expect(page.locator("#answer")).to_be_empty()
    page.get_by_text("Show all").click()
    assert name_at(page, "Cat") == pytest.approx(home, abs=1)


def test_the_evidence_is_shown_on_request(opened):
    page = opened(earwitness.solve(nx.complete_bipartite_graph(2, 5), solver="dfs"))
    layer = page.locator("#map [data-style=evidence-site]")
    entry = page.locator("#legend [data-style=evidence-site]")
    expect(layer).to_be_hidden()
    expect(entry).to_be_hidden()
    page.get_by_label("Show the evidence").check()
    expect(layer).to_be_visible()
    expect(entry).to_be_visible()


def test_names_are_text_and_can_be_found(opened, odd_names):
    graph = nx.path_graph(odd_names)
    page = opened(earwitness.audit(graph, list(graph.edges)[1:], pairs=[odd_names[:2]], paths=1))
    for name in map(printable, odd_names):
        page.get_by_label("Find a site").fill(name)
        expect(page.locator("#answer strong")).to_contain_text(name)
        assert name in page.locator("section").last.inner_text()
    assert page.evaluate("[window.ran, document.scripts.length, document.images.length]") == [
        None,
        2,
        0,
    ]


def test_find_among_five_thousand_sites(opened):
    graph = nx.grid_2d_graph(50, 100)
    nx.set_node_attributes(graph, {site: site for site in graph}, "pos")
    page = opened(
        earwitness.solve(nx.relabel_nodes(graph, {(7, 9): "Zürich", (9, 9): "Førde"}), solver="dfs")
    )
    assert page.locator("#map *").count() < 2000
    search = page.get_by_label("Find a site")
    search.fill("zur")
    search.press("Enter")
    expect(page.locator("#answer strong")).to_contain_text("Zürich")
    box = page.locator("#map").bounding_box()
    middle = complex(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    assert abs(name_at(page, "Zürich") - middle) < 70
    search.fill("Forde")
    search.press("Enter")
    expect(page.locator("#answer strong")).to_contain_text("Førde")
    search.fill("Geneva")
    search.press("Enter")
    expect(page.locator("#answer")).to_contain_text("No site's name contains")


def test_print_is_dark_on_white_and_has_no_controls(opened, lollipop):
    page = opened(earwitness.solve(lollipop))
    page.emulate_media(media="print", color_scheme="dark")
    expect(page.locator("#controls")).to_be_hidden()
    expect(page.locator("#legend")).to_be_visible()
    expect(page.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")
    expect(page.locator(".names text").first).to_have_css("fill", "rgb(28, 36, 48)")
    assert 1 <= len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) <= 2


def test_the_drawing_follows_the_window(opened, lollipop):
    page = opened(earwitness.solve(lollipop))
    spans = []
    for width, height in (1100, 700), (2200, 1400), (500, 1400):
        page.set_viewport_size({"width": width, "height": height})
        page.evaluate("new Promise(requestAnimationFrame)")
        box = page.locator("#map").bounding_box()
        (left, low), (right, high) = position(page, "Ann"), position(page, "Fay")
        assert box["x"] < left < right < box["x"] + box["width"] > 0.9 * width
        assert box["y"] < min(low, high) < max(low, high) < box["y"] + box["height"]
        assert page.locator("figure").bounding_box()["height"] <= height
        spans.append(right - left)
    assert spans[1] > 1.8 * spans[0] > 1.8 * spans[2]


def test_a_risk_group_shows_what_it_takes_and_cuts_off(opened, lollipop):
    risks = {"</option>culvert": [("Ann", "Bob"), ("Ann", "Dee")], "flood": ["Dee", ("Bob", "Dee")]}
    page = opened(earwitness.solve(lollipop, risks=risks))
    answer = page.locator("#answer")
    page.get_by_label("Let a risk group fail").select_option(label="flood")
    expect(answer).to_contain_text("It takes 1 link (0 in the design) and 1 site (Dee)")
    expect(answer).to_contain_text("cuts off 2 sites, shaded: Eve, Fay.")
    expect(page.locator("#chosen path")).to_have_count(2)
    page.mouse.click(*position(page, "Ann", "Bob"))
    answer.get_by_role("button", name="</option>culvert").click()
    expect(answer).to_contain_text("cuts off 1 site, shaded: Ann.")
    expect(page.locator("#lost path")).to_have_attribute("d", re.compile("^M[^M]+$"))


def test_a_click_heeds_sources_and_safe_links(opened, lollipop):
    page = opened(earwitness.solve(lollipop, sources=["Fay"], safe=[("Eve", "Fay")]))
    expect(page.locator("#legend")).to_contain_text("Source (1)")
    expect(page.locator("#legend")).to_contain_text("Safe link (1)")
    expect(page.get_by_label("Let a risk group fail")).to_be_hidden()
    page.mouse.click(*position(page, "Dee", "Eve"))
    expect(page.locator("#answer")).to_contain_text("4 sites from the sources, shaded: Ann, Bob")
    page.mouse.click(*position(page, "Eve", "Fay"))
    expect(page.locator("#answer")).to_contain_text("It is safe")


def test_what_loses_its_supply_agrees_with_info(opened):
    graph, draw = nx.MultiGraph(nx.gnm_random_graph(40, 46, seed=2)), random.Random(2)
    graph.add_edges_from(draw.sample(list(graph.edges()), 10))
    risks = {f"r{n}": [*draw.sample(list(graph.edges), 4), n] for n in range(12)}
    found = earwitness.info(graph, sources=[3, 30], risks=risks, parallel_links=True)
    script = """() => Object.fromEntries(data.risks.map(({ name }, number) => (
        [name, afterRisk(number).lost.map((site) => +data.names[site])])))"""
    lost = {name: set(sites) for name, sites in opened(found).evaluate(script).items() if sites}
    groups = [point for point in found.points_of_failure if point.risk and point.unsupplied]
    assert lost == {point.risk: set(point.unsupplied_sites) for point in groups}
    assert len(lost) > 3


def test_a_route_is_shown_on_the_drawing(opened, lollipop):
    asked = {"pairs": [("Ann", "Fay")], "except_unavoidable": True, "forbid": [("Bob", "Dee")]}
    page = opened(earwitness.solve(lollipop, **asked))
    page.get_by_role("button", name="backup").click()
    expect(page.locator("#answer")).to_contain_text("Backup route, Ann to Fay")
    expect(page.locator("#answer")).to_contain_text("5 hops, in grey: Ann, Bob, Cat, Dee, Eve, Fay")
    expect(page.locator("#map")).to_be_in_viewport()


def test_a_point_of_the_curve_shows_its_design(opened):
    options = {"sources": [0], "existing": nx.star_graph(4), "workers": 1}
    page = opened(earwitness.tradeoff(nx.wheel_graph(5), **options))
    for point, given_up in (0, 4), (1, 2), (2, 0):
        page.locator(f'tr[data-point="{point}"] button').click()
        expect(page.locator(f'[data-of-point="{point}"]').first).to_be_visible()
        expect(page.locator(f'[data-of-point="{(point + 1) % 3}"]').first).to_be_hidden()
        expect(page.locator("#legend")).to_contain_text(f"given up ({given_up})")
        assert page.evaluate("data.kept.filter(Boolean).length") == 4 + point


def on_map(page, x, y):
    """Where a point of a map with Ash and Birch is in the window."""
    (left, level), (right, _) = position(page, "Ash"), position(page, "Birch")
    return left + x * (right - left) / 300, level - y * (right - left) / 300


def shaded_bends(page):
    """How far north of Ash and Birch each shaded line bends, in tens of metres."""
    position(page, "Ash")
    outline = page.locator("#chosen > g").first.locator("path").get_attribute("d")
    lines = ([*map(float, re.split("[ L]", line))] for line in outline.split("M")[1:])
    return sorted(round(30 * (y0 - y1) / (x2 - x0)) for x0, y0, _, y1, x2, _ in lines)


def test_each_copy_is_picked_and_shaded_along_its_own_line(opened, three_ways):
    asked = {"cost": "cost", "pairs": [("Ash", "Birch")], "risk_by": "duct", "engines": []}
    page = opened(earwitness.solve(three_ways, parallel_links=True, **asked))
    answer = page.locator("#answer")
    page.mouse.click(*on_map(page, 150, 0))
    expect(answer).to_be_empty()
    page.mouse.click(*on_map(page, 150, -90))
    expect(answer).to_contain_text("kept link")
    expect(answer).not_to_contain_text("river")
    page.mouse.click(*on_map(page, 150, 60))
    expect(answer).to_contain_text("It is not in the design")
    answer.get_by_role("button", name="river").click()
    assert shaded_bends(page) == [6, 12]
    for role, bend in ("working", 12), ("backup", -9):
        page.get_by_role("button", name=role).click()
        assert shaded_bends(page) == [bend]


def test_a_trench_is_named_and_can_be_chosen(opened, failed_audit):
    page = opened(failed_audit)
    answer, words = page.locator("#answer"), "trench at 50/50, 142 m long"
    expect(page.locator(".names .length")).to_have_text("142 m")
    page.mouse.move(*on_map(page, 60, 60))
    expect(page.locator("#map")).to_have_attribute("title", words)
    page.mouse.click(*on_map(page, 60, 60))
    expect(answer).to_contain_text(words)
    expect(answer).to_contain_text("cuts off 1 site, shaded: Ash.")
    page.mouse.click(*on_map(page, 40, 40))
    expect(answer).to_contain_text("It is in 1 risk group")
    page.locator(".trenches button").click()
    expect(answer).to_contain_text(words)
    expect(page.locator("#map")).to_have_class(re.compile("zoomed"))


@pytest.fixture
def two_shores():
    """Rings far apart. Hub has a long spur, and lies next to Twin, which has a short one."""
    graph = nx.cycle_graph(["Ash", "Birch", "Cedar", "Twin", "Hub"])
    nx.add_path(graph, ["Hub", *(f"Spur {number}" for number in range(7))])
    graph.add_edge("Twin", "Stub")
    places = {"Ash": (0, 0), "Birch": (0, 90), "Cedar": (800, 90), "Stub": (800, 40)}
    places |= {"Twin": (897, 0), "Hub": (900, 0)}
    places |= {f"Spur {number}": (1000, 40 * number) for number in range(7)}
    nx.set_node_attributes(graph, places, "pos")
    graph.add_edge("Hub", "Spur 2")
    return graph


def test_a_click_picks_what_is_seen_and_the_zoom_follows_it(opened, two_shores):
    page = opened(earwitness.info(two_shores))
    title, box = page.locator("#answer strong"), page.locator("#map").bounding_box()
    middle = pytest.approx((box["x"] + box["width"] / 2, box["y"] + box["height"] / 2), abs=2)
    for name in "Hub", "Twin":
        page.mouse.click(*position(page, "Twin"))
        expect(title).to_contain_text(name)
    name = name_at(page, "Ash")
    page.mouse.click(name.real + 8, name.imag + 8)
    expect(title).to_have_text("Ash")
    page.get_by_label("Zoom in").click()
    assert position(page, "Ash") == middle
    page.get_by_text("Show all").click()
    page.locator("#map").press("Escape")
    page.get_by_label("Zoom in").click()
    assert middle in [position(page, "Cedar"), position(page, "Stub")]


def test_the_wheel_the_keys_and_the_rows(opened, lollipop):
    page = opened(earwitness.info(lollipop))
    title = page.locator("#answer strong")
    page.set_viewport_size({"width": 1100, "height": 600})
    page.locator("td", has_text=re.compile("^Fay$")).last.click()
    expect(title).to_contain_text("Eve \N{EN DASH} Fay")
    expect(page.locator("#map")).to_be_in_viewport()
    expect(page.locator("#map")).to_be_focused()
    expect(page.locator("#keys")).to_contain_text("L its next link")
    page.keyboard.press("Escape")
    for key, chosen in ("s", "Dee "), ("l", "Ann . Dee"), ("l", "Bob . Dee"), ("L", "Ann . Dee"):
        page.keyboard.press(key)
        expect(title).to_have_text(re.compile(f"^{chosen}"))
    page.keyboard.press("+")
    zoom, top = page.evaluate("[view.zoom, scrollY]")
    page.locator("#map").hover()
    page.mouse.wheel(0, -100)
    page.wait_for_function("(top) => scrollY < top", arg=top)
    assert page.evaluate("view.zoom") == zoom


# The height of the smallest name in the drawing, and each word of a table that is broken.
LEAST_NAME = """async () => {
    while (view.svg.style.transform) await new Promise(requestAnimationFrame);
    const names = [...document.querySelectorAll(".names text")];
    return names.length && Math.min(...names.map((name) => name.getBoundingClientRect().height));
}"""
BROKEN_WORDS = """() => [...document.querySelectorAll(".rows td, .rows button")]
    .flatMap((cell) => [...cell.childNodes].filter((node) => node.nodeType === Node.TEXT_NODE))
    .flatMap((node) => [...node.data.matchAll(/\\p{L}+/gu)].filter((word) => {
        const range = new Range();
        range.setStart(node, word.index);
        range.setEnd(node, word.index + word[0].length);
        return range.getClientRects().length > 1;
    }))"""


@pytest.fixture(scope="module")
def vendors_page(tmp_path_factory):
    path = tmp_path_factory.mktemp("audit") / "audit.html"
    asked = {"critical": EXAMPLES / "critical.txt", "engines": [], "formal": False}
    earwitness.audit(BACKBONE, EXAMPLES / "vendor.csv", "site", **asked).report(path)
    return path


@pytest.mark.parametrize("width", [360, 390])
def test_a_phone_has_readable_names_whole_words_and_a_pinch(browser, vendors_page, width):
    screen = {"width": width, "height": 800}
    with browser.new_context(viewport=screen, is_mobile=True, has_touch=True) as phone:
        page = phone.new_page()
        page.goto(vendors_page.as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") == width
        assert page.evaluate(BROKEN_WORDS) == []
        assert page.evaluate(LEAST_NAME) >= 12
        expect(page.locator(".names")).to_contain_text("Bordeaux")
        expect(page.get_by_text("Pinch to zoom")).to_be_visible()

        page.evaluate("document.getElementById('controls').scrollIntoView()")
        (x, y), home = position(page, "Lyon"), page.evaluate("view.zoom")
        screen = phone.new_cdp_session(page)
        for kind, gap in ("touchStart", 30), ("touchMove", 60), ("touchMove", 90), ("touchEnd", 0):
            fingers = [{"x": x + side * gap, "y": y, "id": side + 1} for side in (-1, 1) if gap]
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
        assert position(page, "Lyon") == pytest.approx((x, y), abs=2)
        assert page.evaluate("view.zoom") == pytest.approx(3 * home, rel=0.02)
        assert page.evaluate(LEAST_NAME) >= 12
        page.touchscreen.tap(*position(page, "Lyon"))
        expect(page.locator("#answer strong")).to_have_text("Lyon")
