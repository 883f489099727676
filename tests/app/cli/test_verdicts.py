"""A verdict is about the reader's own problem, and says what was waived, rounded or added."""

import html
import json
import os
import pty
import re
import shlex
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest
from folders import STORED

import earwitness

COMMAND = [sys.executable, "-m", "earwitness"]
GOLD = "from,to,cost A,B,1 B,C,1 A,C,1 C,D,1 D,A,100"


def test_a_bound_for_a_stronger_requirement_is_none_for_the_reader(run, write):
    write(net=GOLD, core="A B")
    assert run("solve net.csv --cost cost --critical core.csv --json")[0]["cost"] == 4
    run("solve net.csv --cost cost --all-pairs -o vendor.json")
    flags = "net.csv vendor.json --cost cost --critical core.csv"
    told, _ = run(f"check {flags} --json")
    assert (told["verdict"], told["cost"], told["formal"]) == ("verified", 103, True)
    assert (told["optimal"], told["ratio"], told["lower_bound"]) == (False, None, None)
    assert told["asked"].startswith("every pair of 2 critical sites")
    words, _ = run(f"report {flags} -o page.html")
    for text in words, html.unescape(Path("page.html").read_text()):
        assert "proves none for yours" in text
        assert not re.search("is optimal|costs less than", text)


@pytest.mark.parametrize("command", ["solve net.csv", "audit net.csv design.csv"])
@pytest.mark.parametrize("named", ["--connect both.csv", "--connect c.csv --critical a.csv"])
def test_sites_to_connect_must_be_connected(run, write, command, named):
    write(net="from,to,km A,B,1 B,C,1", design="from,to A,B", forbid="from,to B,C")
    write(both="A C", a="A", c="C")
    line = f"{command} --cost km --forbid forbid.csv {named}"
    told, _ = run(f"{line} -o none.json --json", 3)
    assert (told["obstacle"]["pair"], told["formal"]) == (["A", "C"], True)
    run("check net.csv none.json", 3)
    told, _ = run(f"{line} --where-possible --json")
    assert (told["lowered"], told["apart"]) == (1, [["A"], ["C"]])
    assert re.search(r"Apart: .*\n +'A'\n +'C'", run(f"{line} --where-possible")[0])


def test_a_released_certificate_with_its_sites_apart_says_so(run, write):
    files = f"{STORED}/format-2/split.txt {STORED}/format-2/split-connect.json"
    words, _ = run(f"check {files}")
    assert "must be connected where the network allows it" in words
    assert re.search(r"Apart: .*\n +'a'\n +'c'", words)
    write(sites="a c")
    run(f"check {files} --cost km --connect sites.csv", 1)
    run(f"check {files} --cost km --connect sites.csv --where-possible")


def test_small_costs_are_not_rounded_away(run):
    network = STORED / "format-2" / "tiny.txt"
    told, _ = run(f"solve {network} --cost p --json")
    assert (told["cost"], told["optimal"]) == (4e-9, True)
    released = f"check {network} {network.with_name('tiny-rounded.json')}"
    words, notes = run(released)
    assert "rounded to 0 decimals, which makes 6 links free" in words
    assert "warning: the certificate rounds the costs more coarsely" in notes
    assert "Made for: a problem that differs in a detail" in run(f"{released} --cost p")[0]
    told, _ = run(f"{released} --cost p --json")
    assert (told["cost"] > 0, told["optimal"]) == (True, False)


def test_sites_that_are_centimetres_apart_are_not_free_to_link(run, write):
    write(racks="name,lat,lon a,50,8 b,50.000001,8 c,50.000002,8 d,50.000003,8")
    told, _ = run("solve racks.csv --candidates all --paths 1 --json")
    assert told["cost"] == pytest.approx(0.0003336, rel=1e-3)


@pytest.mark.parametrize("huge", ["1e14", "1e20"])
@pytest.mark.parametrize(("flag", "cost"), [("--forbid", 0.3), ("--existing", 0.2)])
def test_a_cost_that_is_never_paid_takes_no_digits_from_the_others(run, write, huge, flag, cost):
    write(net=f"from,to,p A,B,0.4 B,C,0.1 A,C,0.1 C,D,0.1 B,D,{huge}", link="from,to B,D")
    line = "solve net.csv --cost p --paths 1"
    assert run(f"{line} {flag} link.csv -o plan.json --json")[0]["cost"] == cost
    assert run("check net.csv plan.json --json")[0]["cost"] == cost
    assert "15 digits" in run(line, 2)[1]


def test_what_only_the_certificate_has_is_named(run, write):
    write(net="from,to A,B B,C", ghost="from,to A,Ghost C,Ghost")
    run("solve net.csv --existing ghost.csv --survive site -o plan.json")
    added = "only the certificate has 1 site ('Ghost') and 2 links ('A' - 'Ghost', 'C' - 'Ghost')"
    assert added in run("check net.csv plan.json")[0]
    assert added in run("check net.csv plan.json --json")[0]["requirement"]
    assert "only the" not in run("check net.csv plan.json --existing ghost.csv --survive site")[0]
    write(net=GOLD, barred="from,to A,C")
    run("solve net.csv --forbid barred.csv -o plan.json")
    assert "only the certificate forbids 1 link ('A' - 'C')" in run("check net.csv plan.json")[0]


def test_a_cheaper_design_names_a_failure_that_it_makes_worse(run, write):
    write(net="from,to,km A,B,5 B,C,5 C,D,5 D,H,1 H,A,1 H,B,1 H,C,1", path="A,B B,C C,D D,H")
    line = "audit net.csv path.csv --cost km --paths 1"
    worst = run(f"{line} --json")[0]["smaller"]["gives_up"]["points"][0]
    assert worst == {"site": "H", "link": None, "strands": 3}
    assert "site 'H' strands 3 sites" in run(line)[0]


@pytest.mark.parametrize("source", ["attribute", "score"])
def test_costs_with_no_name_are_rejected(run, write, source):
    write(net=GOLD)
    run("solve net.csv --cost cost -o plan.json")
    document = json.loads(Path("plan.json").read_text())
    document["scope"]["costs"].update(source=source, name=None)
    Path("plan.json").write_text(json.dumps(document))
    assert run("check net.csv plan.json", 1)[0].startswith("Rejected: format: ")


def test_site_failure_includes_links_and_makes_copies_one_path(run, write):
    write(twin="from,to Ash,Birch Ash,Birch")
    words, _ = run("solve twin.csv --parallel-links --all-pairs --survive site", 3)
    assert "any one link or site failure; parallel links are one path under site failure" in words
    assert "separately" not in words + run("solve twin.csv --survive site")[1]


@pytest.mark.skipif(sys.platform != "linux", reason="limits the address space")
def test_an_engine_is_skipped_when_memory_is_short(run, write):
    links = (
        f"{hub},s{k},{1 + k * step % 97}"
        for k in range(8000)
        for hub, step in [("a", 7), ("b", 11)]
    )
    write(hubs=" ".join(["from,to,km", *links]))
    run(
        "solve hubs.csv --cost km --survive site --time-limit 0 "
        "--no-formal --engines networkx -o hubs.json"
    )
    line = shlex.join([*COMMAND, "check", "hubs.csv", "hubs.json", "--json"])
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}  # each thread reserves memory
    printed = subprocess.check_output(f"ulimit -v 1048576; {line}", shell=True, env=environment)
    told = json.loads(printed)
    assert (told["verdict"], told["formal"], "z3" in told["engines"]) == ("verified", True, False)


def test_a_file_on_a_terminal_has_no_escape_codes(run, write):
    write(net="from,to \x1b]0;T\x07\x1b[31mA\x9b,B")
    for output in "--links", "-o":
        screen, terminal = pty.openpty()
        subprocess.run([*COMMAND, "solve", "net.csv", output, "-"], stdout=terminal, check=True)
        shown = os.read(screen, 10_000).decode()
        os.close(screen)
        os.close(terminal)
        assert "[31mA\\x9b" in shown
        assert not set(shown) & set("\x1b\x07\x9b")


@pytest.mark.parametrize(
    ("key", "value", "is_kept"),
    [
        ("URL", "javascript:alert(1)", False),
        ("headhref", "data:text/html", False),
        ("image", "/etc/passwd", False),
        ("fontname", 'x"onload="alert(1)', False),
        ("URL", "https://example.org/a", True),
    ],
)
def test_an_attribute_is_no_script_in_dot(run, write, key, value, is_kept):
    write(net=f"from,to,{key} A,B,{value}")
    run("solve net.csv --links out.dot")
    assert f'["{"" if is_kept else "original_"}{key}"=' in Path("out.dot").read_text()


@pytest.mark.parametrize(
    ("name", "text"),
    [("a.csv", ""), ("a.csv", "from,to,km\n"), ("a.txt", "# none\n"), ("a.gml", "graph [ ]")],
)
def test_a_file_that_holds_nothing_is_explained(run, name, text):
    Path(name).write_text(text)
    for line in f"solve {name}", f"audit {name} {name}":
        assert "it holds no sites or links" in run(line, 2)[1]
    with pytest.raises(earwitness.InputError, match="no sites or links"):
        earwitness.solve(name)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_command_writes_all_its_files_or_none(run):
    Path("c.json").write_text("earlier")
    before = sorted(os.listdir())
    run("solve links.csv -o c.json --links l.csv --report /dev/full", 2)
    assert (sorted(os.listdir()), Path("c.json").read_text()) == (before, "earlier")


def to_recheck(page):
    text = Path(page).read_text()
    return html.unescape(re.search(r"(?s)To re-check.*?<code>(.*?)</code>", text)[1])


@pytest.mark.parametrize("asked", ["", "--critical core.csv --survive site", "--cost cost"])
@pytest.mark.parametrize("page_by", ["solve", "report", "python"])
def test_the_command_to_recheck_rejects_a_weaker_certificate(run, write, asked, page_by):
    write(net=GOLD, core="A B")
    run(f"solve net.csv {asked} -o certificate.json --report page.html")
    if page_by == "report":
        flags = asked if "critical" in asked else ""  # or else the certificate says it all
        run(f"report net.csv certificate.json {flags} -o page.html")
    elif page_by == "python":
        words = asked.replace("--", "").split()
        earwitness.solve("net.csv", **dict(zip(words[::2], words[1::2], strict=True))).report(
            "page.html"
        )
    command = to_recheck("page.html").removeprefix("earwitness ")
    assert run(f"{command} --json")[0]["optimal"]
    run(f"solve net.csv {asked} --paths 1 -o certificate.json")
    run(command, 1)


def test_the_call_to_recheck_names_what_only_python_has(run):
    earwitness.solve(nx.cycle_graph(4), "site", critical=[0, 1]).report("page.html")
    call = "earwitness.check(network, 'certificate.json', survive='site', critical=critical)"
    assert to_recheck("page.html").startswith(call)


def test_check_holds_a_certificate_to_a_list_of_links(run, write):
    flags = "--cost km --existing built.csv"
    run(f"solve candidates.csv {flags} -o plan.json --links plan.csv")
    rows = Path("plan.csv").read_text().splitlines()
    Path("new.csv").write_text("\n".join(row for row in rows if ",false" not in row))
    Path("short.csv").write_text("\n".join(rows[:1] + [row for row in rows if ",true" in row][1:]))
    for asked in "", flags:
        check = f"check candidates.csv plan.json {asked} --design"
        for name in "plan.csv", "new.csv":
            assert "it is the list of links that was given" in run(f"{check} {name}")[0]
        assert (
            "design: the certificate has 1 link that the list lacks"
            in run(f"{check} short.csv", 1)[0]
        )
        assert "Rejected: design: the list has" in run(f"{check} candidates.csv", 1)[0]
    assert not earwitness.check("candidates.csv", "plan.json", design=[])
    run("solve built.csv --all-pairs -o none.json", 3)
    run("check built.csv none.json --design built.csv", 1)


@pytest.mark.parametrize("flag", ["format csv", "columns from,to", "encoding utf-8"])
def test_a_flag_for_the_designs_file_needs_a_design(run, flag):
    run("solve candidates.csv -o plan.json")
    assert "needs --design" in run(f"check candidates.csv plan.json --design-{flag}", 2)[1]
