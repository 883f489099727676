"""`tradeoff`: its budgets, its files, and what it keeps when it is stopped."""

import csv
import json
import subprocess
import sys
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import networkx as nx
import pytest
from msgspec import UNSET, structs

import earwitness
from earwitness.jobs.curve import tasks

PLAN = (
    "feeders.csv --add ties.csv --existing feeders.csv --cost eur --sites-file stations.csv "
    "--sources-where role=source --weight customers"
)
CURVE = f"tradeoff {PLAN} --workers 1"


def figures(told, *keys):
    return [tuple(point[key] for key in keys) for point in told["points"]]


def files_in(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def test_each_point_is_what_solve_gives_and_has_its_own_certificate(run):
    out, notes = run(f"{CURVE} --steps 4 -o curve")
    assert "286,666  210,000          1    2,520        80      3  optimal" in out
    assert "Solved 4 of 4 points" in notes
    with open("curve/curve.csv") as table:
        rows = list(csv.DictReader(table))
    assert [row["budget"] for row in rows] == ["0", "143333", "286666", "430000"]
    stored = json.loads(Path("curve/curve.json").read_text())
    for row, point in zip(rows, stored["points"], strict=True):
        asked = f"{PLAN} --budget {row['budget']} --json"
        checked, _ = run(f"check {asked} curve/{row['certificate_file']}")
        audited, _ = run(f"audit {asked} curve/{row['links_file']}")
        for told in run(f"solve {asked}")[0], checked, audited, point:
            assert (told["objective"], told["cost"]) == (int(row["objective"]), int(row["cost"]))
            assert told["optimal"]


def test_the_files_do_not_depend_on_the_workers(run):
    run(f"{CURVE} -o one")
    run(f"tradeoff {PLAN} --workers 2 -o two")
    assert files_in("one") == files_in("two")


def test_a_dask_cluster_gives_the_same_files(run):
    from distributed import LocalCluster

    run(f"{CURVE} --steps 3 -o here")
    settings = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "scheduler_port": 0}
    with LocalCluster(n_workers=1, threads_per_worker=1, **settings) as cluster:
        run(f"tradeoff {PLAN} --steps 3 --scheduler {cluster.scheduler_address} -o there")
    assert files_in("here") == files_in("there")


def test_a_script_needs_no_guard_for_its_workers(tmp_path):
    script = tmp_path / "plan.py"
    script.write_text(
        "import earwitness, networkx as nx\n"
        "curve = earwitness.tradeoff(nx.wheel_graph(5), sources=[0], workers=2, steps=2)\n"
        "print([point.objective for point in curve])\n"
    )
    assert subprocess.check_output([sys.executable, script], text=True) == "[4, 0]\n"


def test_the_curve_starts_at_what_cannot_be_given_up(run, write):
    write(firm="North Quarry", hopeless="North Island")
    firm = f"{CURVE} --critical firm.csv --supply-where role=load --json"
    assert figures(run(f"{firm} --steps 2")[0], "budget") == [(90000,), (430000,)]
    told, _ = run(f"{firm} --budgets 90000,5,90000.0")
    assert figures(told, "budget", "verdict") == [(5, "infeasible"), (90000, "verified")]
    assert run(f"{firm} --budgets 5,6", 3)[0]["verdict"] == "infeasible"
    assert run(f"{CURVE} --critical hopeless.csv --json", 3)[0]["verdict"] == "infeasible"


def test_with_no_time_the_curve_still_starts_at_what_is_built(run):
    told, _ = run(f"{CURVE} --steps 2 --time-limit 0 --json")
    assert figures(told, "budget", "secured") == [(0, 0), (1240000, 2600)]


@pytest.mark.parametrize(
    ("flags", "advice"),
    [
        ("--steps 1", "number of steps"),
        ("--steps 3 --budgets 1,2", "only one of"),
        ("--budgets 250,000", "no thousands mark"),
        ("--budgets 1,x", "the budget 'x'"),
        ("--budget 5", "--budgets"),
        ("--links-format gml", "needs -o"),
        ("-o stations.csv", "stations.csv"),
        ("-o . --report curve.csv", "in use by this command"),
    ],
)
def test_what_is_refused(run, flags, advice):
    before = files_in(".")
    assert advice in run(f"{CURVE} {flags}", 2)[1]
    assert files_in(".") == before


def test_ctrl_c_keeps_the_points_that_are_done(run, monkeypatch):
    real, calls = tasks.within, []

    def interrupted(*arguments):
        if len(calls) == 2:
            raise KeyboardInterrupt
        calls.append(arguments)
        return real(*arguments)

    monkeypatch.setattr(tasks, "within", interrupted)
    out, _ = run(f"{CURVE} --steps 4 -o curve --report curve.html", 4)
    assert "interrupted, after 2 of 4 points" in out
    stored = json.loads(Path("curve/curve.json").read_text())
    assert (stored["verdict"], figures(stored, "optimal")) == ("undecided", [(True,)] * 2)
    assert "after 2 of 4 points" in Path("curve.html").read_text()
    for (name,) in figures(stored, "certificate_file"):
        run(f"check feeders.csv --add ties.csv curve/{name}")


@pytest.mark.parametrize("is_end", [True, False])
def test_what_a_search_notes_is_told_once(run, monkeypatch, is_end):
    real = tasks.certify

    def noting(problem, solver, options):
        if (problem.objective.budget is None) == is_end:
            options.note("still being compiled")
        return real(problem, solver, options)

    monkeypatch.setattr(tasks, "certify", noting)
    assert run(f"{CURVE} --steps 2 --no-formal")[1].count("note: still being compiled") == 1


def test_more_money_never_shows_as_worse_even_if_a_search_fails(run, monkeypatch):
    real = tasks.Settings.search

    def poor(self, problem, *rest):
        """The third point has the design of no budget at all, and the first has no proof."""
        if problem.objective.budget == "340000":
            penniless = replace(problem, objective=replace(problem.objective, budget="0"))
            found, own = real(self, penniless, None, {}, []), real(self, problem, *rest).certificate
            parts = {key: getattr(found.certificate, key) for key in ("design", "given_up")}
            return replace(found, certificate=structs.replace(own, **parts))
        found = real(self, problem, *rest)
        if problem.objective.budget == "120000":
            bare = structs.replace(found.certificate, lower_bound=0, whole=UNSET)
            return replace(found, certificate=bare)
        return found

    monkeypatch.setattr(tasks.Settings, "search", poor)
    told, _ = run(f"{CURVE} --budgets 120000,130000,340000 -o curve --json")
    points = figures(told, "objective", "lower_bound", "formal")
    assert points[:2] == [(1020, 1020, True)] * 2
    assert points[2][0] == 1020 > points[2][1]
    assert run("check feeders.csv --add ties.csv curve/budget-120000.json --json")[0]["optimal"]


def test_in_python(tmp_path):
    graph = nx.wheel_graph(7)
    options = {"sources": [0], "existing": nx.star_graph(6), "workers": 1}
    curve = earwitness.tradeoff(graph, weight={site: site for site in graph}, **options)
    assert [(point.budget, point.objective) for point in curve] == [
        (0, 21),
        (1, 10),
        (2, 3),
        (3, 0),
    ]
    assert (curve.verdict, curve[1].given_up, len(curve[:2])) == ("verified", [1, 2, 3, 4], 2)
    assert all(set(a.given_up) > set(b.given_up) for a, b in pairwise(curve))
    curve.save(tmp_path / "curve", "gml")
    assert nx.read_gml(tmp_path / "curve" / "budget-2-links.gml").number_of_edges() == 8
    curve.report(tmp_path / "curve.svg")
    assert "<svg" in (tmp_path / "curve.svg").read_text()
    with pytest.raises(earwitness.InfeasibleError):
        earwitness.tradeoff(graph, sources=[0], budgets=[1, 2], workers=1)
    with pytest.raises(earwitness.InputError, match="sources"):
        earwitness.tradeoff(graph)
