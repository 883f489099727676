"""`earwitness sweep` in one process: its sources, its files and its refusals."""

import io
import json
import shlex
import sys
import tracemalloc
from pathlib import Path

import networkx as nx
import pytest
from folders import EXAMPLES

from earwitness import lab
from earwitness.cli import main

CLAIMS = """
import networkx as nx

def true(instance):
    return True

def noisy(instance):
    print("chatter")
    return True

def never(instance):
    pass

def tree(instance):
    return nx.minimum_spanning_tree(instance.graph)

def all_protected(instance):
    return len(instance.protected) != 1 or not instance.arguments["where_possible"]

def raises(instance):
    return {}[instance.sites]

calls = 0

def interrupts(instance):
    global calls
    calls += 1
    if calls == 70:
        raise KeyboardInterrupt
    return instance.links
"""


@pytest.fixture
def sweep(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("mine.py").write_text(CLAIMS)

    def run(options):
        capsys.readouterr()
        code = main(["sweep", "--workers", "1", "--json", *shlex.split(options)])
        out, err = capsys.readouterr()
        return code, json.loads(out) if out else err

    return run


def run(command):
    return main(shlex.split(command)[1:])


def test_by_default_every_solver_that_fits_is_tested(sweep):
    code, result = sweep("--sites 4 --all 2-connected --survive site --engines z3,ortools")
    assert (code, result["verdict"], result["complete"]) == (0, "verified", True)
    assert (result["graphs"], result["instances"], result["violations"]) == (3, 9, 0)
    assert list(result["claims"]) == ["dfs", "local", "j-opt", "sparse", "best"]
    assert result["claims"]["best"]["worst_ratio"] == "1"


def test_the_false_conjecture_is_caught_and_the_true_lemma_is_not(sweep):
    false, true = (
        f"{EXAMPLES}/conjecture.py:{n}" for n in ("four_thirds", "independent_terminals")
    )
    lemmas = shlex.join(["--lemma", false, "--lemma", true])
    code, result = sweep(
        f"--all 2-connected --sites 7 --requirement default --survive link {lemmas}"
    )
    assert (code, result["claims"][true]["violations"]) == (1, 0)
    found = lab.Instance(**result["claims"][false]["counterexample"]["instance"])
    assert nx.is_isomorphic(found.graph, nx.complete_bipartite_graph(2, 5))


def test_the_third_party_solver_is_measured(sweep):
    name = f"{EXAMPLES}/third_party.py:augmented_tree"
    _, result = sweep(f"--sites 5 --solver {shlex.quote(name)} --max-ratio 2")
    assert result["violations"] == 0
    assert result["claims"][name]["worst_ratio"] not in (None, "1")


@pytest.mark.parametrize(
    ("options", "audit"),
    [
        ("--solver mine.py:tree --requirement pairs --survive site", 1),
        ("--solver sparse --max-ratio 1.1 --requirement default", 1),
        ("--lemma mine.py:all_protected --requirement critical --family blocks", 0),
        ("--lemma mine.py:raises --family sparse", 0),
    ],
)
def test_a_counterexample_is_saved_with_commands_that_work(sweep, capsys, options, audit):
    code, result = sweep(f"--random 40 --sites 7 -o 'found here' {options}")
    ((name, score),) = result["claims"].items()
    found = score["counterexample"]
    assert (code, result["verdict"]) == (1, "rejected")
    assert found["instance"]["sites"] <= 5
    assert found["reproduce"] in Path(found["folder"], "README.txt").read_text()
    assert run(f"{found['reproduce']} --workers 1") == 1
    assert f"{name}: {found['reason']}" in capsys.readouterr().out
    assert run(f"{found['solve']} --json --engines networkx") == 0
    solved = json.loads(capsys.readouterr().out)
    instance = lab.Instance(**found["instance"])
    assert solved["sites"] == instance.sites
    assert solved["kept"] == (len(found["design"]) if name == "sparse" else instance.optimum)
    assert run(f"{found['audit']} --engines networkx") == audit


def test_graph6_comes_from_a_file_or_a_pipe(sweep, monkeypatch):
    graphs = [nx.petersen_graph(), nx.cycle_graph(70), nx.empty_graph(1)]
    data = b"\r\n".join([*map(nx.to_graph6_bytes, graphs), nx.to_sparse6_bytes(graphs[0])])
    Path("graphs.g6").write_bytes(data)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
    code, result = sweep("--graph6 graphs.g6 --solver dfs")
    assert (code, result["graphs"], result["instances"]) == (0, 4, 20)
    assert sweep("--graph6 - --solver dfs") == (code, result)


@pytest.mark.parametrize(
    "line", [b"C", b"~", b":", b"a b", b"C~~", b":~~~~~~~~", b"?", b"\x1f\x8b"]
)
def test_a_bad_line_is_named(sweep, line):
    Path("graphs.g6").write_bytes(b"C~\n\n" + line)
    code, message = sweep("--graph6 graphs.g6 --lemma mine.py:true")
    assert code == 2
    assert "graphs.g6, line 3:" in message


@pytest.mark.parametrize(
    "line",
    [
        '{"sites": 2}',
        '{"sites": 2, "links": [[0, 2]]}',
        '{"sites": 2, "links": [], "pair": []}',
        "[",
    ],
)
def test_a_bad_saved_instance_is_named(sweep, line):
    Path("saved.json").write_text(line)
    code, message = sweep("--replay saved.json")
    assert code == 2
    assert "saved.json, line 1:" in message


def test_testing_nothing_is_no_pass(sweep):
    Path("empty.g6").touch()
    assert sweep("--graph6 empty.g6")[0] == 4
    code, result = sweep("--sites 3 --lemma mine.py:noisy --lemma mine.py:never")
    assert code == 4
    assert result["reason"].startswith("mine.py:never applied to no instance")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--random 5 --all connected", "only one of"),
        ("--random 0", "--random"),
        ("--random 5 --family trees", "no family 'trees'"),
        ("--random 5 --sites 3", "from 4"),
        ("--family cubic", "needs --random"),
        ("--sites 8-4", "--sites"),
        ("--all planar", "2-connected"),
        ("--survive node", "link, site"),
        ("--requirement ''", "no requirement"),
        ("--solver greedy", "no solver 'greedy'"),
        ("--solver cuts --survive site", "only link failure"),
        ("--lemma mine.py", "FILE.py:NAME"),
        ("--lemma mine.py:calls", "no function 'calls'"),
        ("--lemma absent.py:f", "cannot read absent.py"),
        ("--lemma broken.py:f", "broken.py does not run: SyntaxError"),
        ("--lemma mine.py:true --max-ratio 2", "needs a --solver"),
        ("--graph6 absent.g6", "cannot read absent.g6"),
        ("--state mine.py", "not the state of a sweep"),
        ("--state absent/state.json", "cannot write"),
        ("--lemma mine.py:raises -o mine.py", "cannot create"),
    ],
)
def test_bad_usage(sweep, options, message):
    Path("broken.py").write_text("def f(:")
    code, error = sweep(options)
    assert code == 2
    assert message in error


def test_an_interrupted_sweep_resumes_and_a_finished_one_is_not_repeated(sweep):
    options = "--random 100 --sites 6 --solver mine.py:interrupts"
    code, part = sweep(f"{options} --state state.json")
    assert (code, part["complete"], part["reason"]) == (4, False, "interrupted")
    assert 0 < part["instances"] < 70
    resumed = sweep(f"{options} --state state.json")
    assert resumed == sweep(options) == sweep(f"{options} --state state.json")
    assert resumed[1]["instances"] == 100


def test_a_state_is_refused_for_anything_else(sweep):
    Path("graphs.g6").write_text("C~\nD~{\n")
    options = "--graph6 graphs.g6 --lemma mine.py:true --state state.json"
    assert sweep(options)[0] == 0
    state = Path("state.json").read_bytes()
    assert "another --seed" in sweep(f"{options} --seed 1")[1]
    assert "another --solver" in sweep(f"{options} --solver dfs")[1]
    for other in ("C~\n", "Cr\nD~{\n"):
        Path("graphs.g6").write_text(other)
        assert "other input" in sweep(options)[1]
    Path("mine.py").write_text(CLAIMS.replace("True", "False"))
    assert "another text of mine.py" in sweep(options)[1]
    assert Path("state.json").read_bytes() == state


def test_memory_does_not_grow_with_the_stream(sweep):
    def peak(count):
        Path("graphs.g6").write_text("Bw\n" * count)
        tracemalloc.start()
        sweep("--graph6 graphs.g6 --lemma mine.py:true --survive link --requirement default")
        _, most = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        return most

    peak(1)
    assert peak(1200) < peak(300) + 100_000


def test_a_crash_is_worded_as_one(sweep, capsys):
    code, result = sweep("--sites 3 --lemma mine.py:raises")
    score = result["claims"]["mine.py:raises"]
    assert (code, result["verdict"], score["crashes"]) == (1, "rejected", 12)
    assert result["reason"] == "mine.py:raises crashed on 12 instances"
    assert run(f"{score['counterexample']['reproduce']} --workers 1") == 1
    out, err = capsys.readouterr()
    assert "return {}[instance.sites]" in out.partition("Traceback (most recent call last):")[2]
    assert "counterexample to" not in out + err
