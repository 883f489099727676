"""The solve, check and info commands."""

import errno
import json
import os
import pty
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import networkx as nx
import pytest

from earwitness.jobs import solve

COMMAND = [sys.executable, "-m", "earwitness"]


def test_solve_then_check(run):
    solved, _ = run("solve backbone.gml --survive site -o design.json --links design.csv")
    assert solved.splitlines() == [
        "Required: every pair of sites survives any one link or site failure, "
        "wherever the network allows it.",
        "Lowered:  no design can avoid 7 single points of failure; the worst:",
        "          site 'London' strands 3 sites",
        "          site 'Barcelona' strands 1 site",
        "          site 'Rome' strands 1 site",
        "Kept:     37 of 66 links, for 36 sites.",
        "Bound:    no design has fewer than 37, so this one is optimal.",
        "Verified by networkx with exact arithmetic: the design and the bound.",
        "z3 and OR-Tools confirmed the bound, and did not see the design.",
        "The checker that is proved in Coq confirmed the design and the bound.",
    ]
    assert run("check backbone.gml design.json")[0] == solved
    assert run("info design.csv --json")[0]["links"] == 37
    checked, _ = run("check backbone.gml design.json --json --engines networkx,z3")
    figures = {"verdict": "verified", "sites": 36, "links": 66, "kept": 37, "lower_bound": 37}
    assert checked.items() >= {**figures, "optimal": True, "engines": ["networkx", "z3"]}.items()
    assert "reason" not in checked


def test_requirement_flags_are_a_union_and_check_holds_them_against_the_certificate(run):
    both = "--critical critical.txt --pairs pairs.csv"
    out, _ = run(f"solve backbone.gml {both} --solver dfs -o design.json")
    assert "5 critical sites" in out
    assert "3 listed pairs" in out
    run("check backbone.gml design.json --pairs pairs.csv")
    for stronger in ("--critical-where type=core", "--where-possible", f"{both} --survive site"):
        found, _ = run(f"check backbone.gml design.json --json {stronger}", 1)
        assert (found["verdict"], found["optimal"], found["kept"]) == ("rejected", False, None)
        assert found["reason"].startswith("requirement: ")


def test_requirements_from_the_network_file(run):
    ring = "".join(f"E {site} {site % 4 + 1} 1\n" for site in range(1, 5))
    Path("ring.stp").write_text(
        f"33D32945 STP File\nSECTION Graph\nNodes 4\nEdges 4\n{ring}END\n"
        "SECTION Terminals\nTerminals 2\nT 1\nT 3\nEND\nEOF\n"
    )
    assert "2 critical sites" in run("solve ring.stp --terminals")[0]
    Path("ring.txt").write_text(
        "?SNDlib native format; type: network; version: 1.0\n"
        "NODES (\n a ( 0 0 )\n b ( 1 0 )\n c ( 0 1 )\n)\nLINKS (\n"
        + "".join(f" {u}{v} ( {u} {v} ) 0 0 0 0 ( )\n" for u, v in ("ab", "bc", "ca"))
        + ")\nDEMANDS (\n d ( a c ) 1 5 UNLIMITED\n)\n"
    )
    assert "the pair 'a' and 'c'" in run("solve ring.txt --demands")[0]


def test_infeasible_has_a_certificate_too(run):
    found, _ = run("solve backbone.gml --all-pairs --json -o no.json --links none.csv", 3)
    assert (found["verdict"], found["kept"]) == ("infeasible", None)
    assert "Helsinki" in found["reason"]
    assert not Path("none.csv").exists()
    assert "Infeasible: " in run("check backbone.gml no.json", 3)[0]


def test_notes_go_to_standard_error(run):
    Path("net.txt").write_text("a b\nb a\nb c\nx y\n")
    found, err = run("solve net.txt --json")
    assert (found["links"], found["kept"]) == (3, 3)
    assert "1 repeated link counted once" in err
    assert "2 pieces" in err
    assert "4 of 4 links" in run("solve net.txt --parallel-links")[0]


def test_j_opt_improves_a_start_and_says_how_it_ended(run):
    start = "solve backbone.gml --solver j-opt --start backbone.gml"
    assert "reached a true j-optimum" in run(f"{start} --j 1 --time-limit 100")[0]
    assert "stopped by the time limit" in run(f"{start} --j 2 --time-limit 0")[0]


def test_info(run):
    found, _ = run("info backbone.gml --json")
    counts = {"sites": 36, "links": 66, "components": 1, "bridges": 3, "cut_sites": 4, "blocks": 2}
    assert found.items() >= counts.items()
    assert "4 cut sites: 'Barcelona', 'London', 'Rome', 'Stockholm'" in run("info backbone.gml")[0]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("solve missing.gml", "missing.gml"),
        ("solve backbone.gml --critical typo.txt", "London"),
        ("solve backbone.gml --survive site --solver ears", "only link failure"),
        ("solve backbone.gml --survive flood", "'link' or 'site'"),
        ("solve backbone.gml --paths 3 --solver dfs", "use best or sparse"),
        ("solve backbone.gml --terminals", "no terminals"),
        ("solve backbone.gml -o nowhere/design.json", "nowhere"),
        ("solve backbone.gml --links backbone.gml", "already in use"),
        ("solve backbone.gml -o same.json --links same.json", "already in use"),
        ("check backbone.gml typo.txt", "typo.txt: not JSON"),
        ("check backbone.gml missing.json", "missing.json"),
    ],
)
def test_bad_input_gets_one_line_and_exit_2(run, line, message):
    Path("typo.txt").write_text("Paris\nLondn\n")
    out, err = run(line, 2)
    assert (out, err.count("\n")) == ("", 1)
    assert message in err


def test_bad_usage_and_help(run):
    assert "--bogus" in run("solve backbone.gml --bogus", 2)[1]
    assert all(name in run("--help")[0] for name in ("solve", "audit", "prove", "sweep"))
    assert run("--version")[0].startswith("earwitness ")


@pytest.mark.parametrize(
    "failure",
    [
        MemoryError,
        KeyboardInterrupt,
        EOFError,
        BrokenPipeError(errno.EPIPE, "pipe"),
        ImportError,
        GeneratorExit,
        *map(SystemExit, (0, 1, 3)),
    ],
)
def test_an_internal_failure_is_undecided_and_leaves_the_earlier_certificate(
    run, monkeypatch, failure
):
    def fail(*_):
        raise failure

    Path("design.json").write_text("earlier")
    monkeypatch.setattr(solve, "certify", fail)
    assert run("solve backbone.gml -o design.json --json", 4)[0]["verdict"] == "undecided"
    assert Path("design.json").read_text() == "earlier"


@pytest.mark.parametrize("library", ["typer", "numpy", "networkx", "z3", "ortools"])
def test_a_broken_installation_is_undecided(run, library):
    script = f"import sys; sys.modules[{library!r}] = None; import earwitness.__main__ as m;"
    script += "sys.exit(m.main(['solve', 'backbone.gml']))"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (4, "", 1)


def test_names_are_printed_as_text(run):
    names = ["\x1b[2J", "[bold]x[/bold]", "a\u202eb"]
    Path("net.json").write_text(json.dumps(nx.node_link_data(nx.path_graph(names), edges="links")))
    out = run("info net.json")[0] + run("solve net.json --all-pairs", 3)[0]
    assert "[bold]x[/bold]" in out
    assert out.replace("\n", "").isprintable()


def test_check_needs_no_solver_and_no_proof(run):
    run("solve backbone.gml -o design.json")
    script = (
        "import sys; sys.modules['earwitness.solvers'] = sys.modules['earwitness.proofs'] = None\n"
        "from earwitness.cli import main\n"
        "import earwitness\n"
        "assert earwitness.check('backbone.gml', 'design.json')\n"
        "sys.exit(main(['check', 'backbone.gml', 'design.json']) + main(['--help']))"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")


def test_the_same_bytes_in_every_process(run):
    for seed in "12":
        line = [*COMMAND, "solve", "backbone.gml", "--pairs", "pairs.csv", "-o", f"{seed}.json"]
        subprocess.run(line, env=os.environ | {"PYTHONHASHSEED": seed}, check=True)
    assert Path("1.json").read_bytes() == Path("2.json").read_bytes()


def test_a_pipe_gets_the_file_alone(run):
    line = [*COMMAND, "solve", "-", "--solver", "dfs", "--engines", "networkx", "-o", "-"]
    done = subprocess.run(line, input="a b\nb c\nc a\n", capture_output=True, text=True)
    assert json.loads(done.stdout)["lower_bound"] == 3
    assert "optimal" in done.stderr


def test_one_encoding_serves_the_network_and_the_requirement(run):
    Path("net.txt").write_text("Łódź Kraków\nKraków Płock\nPłock Łódź\n", "cp1250")
    Path("pair.txt").write_text("Łódź Płock\n", "cp1250")
    assert "Łódź" in run("solve net.txt --pairs pair.txt --encoding cp1250 -o design.json")[0]
    run("check net.txt design.json --encoding cp1250")


def test_a_full_standard_output_is_a_clear_error_and_loses_no_file(run):
    with open("/dev/full", "w") as full:
        line = [*COMMAND, "solve", "backbone.gml", "--solver", "dfs", "-o", "design.json"]
        done = subprocess.run(line, stdout=full, stderr=subprocess.PIPE, text=True)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    run("check backbone.gml design.json")


def test_a_terminal_shows_progress_and_ctrl_c_writes_the_best_so_far(run):
    hard = nx.convert_node_labels_to_integers(nx.random_regular_graph(3, 3000, seed=1))
    nx.write_edgelist(
        nx.compose(hard, nx.gnm_random_graph(3300, 500, seed=1)), "hard.txt", data=False
    )
    screen, terminal = pty.openpty()
    line = [*COMMAND, "solve", "hard.txt", "--time-limit", "1000", "-o", "design.json", "--json"]
    environment = os.environ | {"TERM": "xterm"}
    with subprocess.Popen(
        line, stdout=subprocess.PIPE, stderr=terminal, env=environment
    ) as process:
        os.close(terminal)
        shown = b""
        while b"bound" not in shown:
            shown += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        with suppress(OSError):  # a terminal must be read until its other end closes
            while os.read(screen, 1000):
                pass
        found = json.loads(process.communicate(timeout=100)[0])
    os.close(screen)
    assert (process.returncode, found["verdict"], found["finished"]) == (0, "verified", False)
    run("check hard.txt design.json")
