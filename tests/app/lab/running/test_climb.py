"""`--maximise` and `--climb`: what they find, what they save, and that they can be repeated."""

import json
import shlex
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

from earwitness import InputError, UndecidedError, lab
from earwitness.cli import main
from earwitness.lab import Instance

MINE = """
import os

def spread(instance):
    return sum(instance.cost_of([(u, v)]) * (v - u) for u, v in instance.links) / 7

calls = 0

def interrupted(instance):
    global calls
    calls += 1
    if str(calls) == os.environ.get("STOP_AT"):
        raise KeyboardInterrupt
    return spread(instance)

def everything(instance):
    return instance.links

def true(instance):
    return True
"""
PRICED = "--random 30 --sites 5-6 --extras costs"
RING = Instance.of(nx.cycle_graph(5))


@pytest.fixture
def sweep(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("mine.py").write_text(f"# {tmp_path}{MINE}")  # another text, and so a new count of calls

    def run(options):
        code = main(["sweep", "--workers", "1", "--json", *shlex.split(options)])
        out, err = capsys.readouterr()
        return code, json.loads(out) if out else err

    return run


def links(instance):
    return len(instance.links)


def test_the_largest_value_is_that_of_the_first_instance_with_it():
    def debt(instance):
        return None if instance.critical else -links(instance)

    instances = list(lab.random_instances(40, 6))
    applying = [each for each in instances if not each.critical]
    score = lab.sweep(instances, maximise=debt).claims["debt"]
    assert (score.tested, score.worst_instance) == (len(applying), max(applying, key=debt))
    assert score.largest_value == max(map(debt, applying)) < 0


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (0, "0"),
        (Fraction(4, 3), "4/3 = 1.333"),
        (0.1, "1/10 = 0.100"),
        (4 / 3, "1.3333333333333333"),
        (np.int64(3), "3"),
        (np.float32(0.5), "1/2 = 0.500"),
        (Decimal("-2.5"), "-5/2 = -2.500"),
        pytest.param(10**400, str(10**400), id="huge"),
    ],
)
def test_any_number_is_a_value(answer, words):
    report = lab.sweep([RING], maximise=lambda _: answer)
    assert report
    assert f"the largest value found is {words}\n" in str(report)


@pytest.mark.parametrize("answer", [True, np.True_, "3", 1j, float("nan"), float("inf"), [1]])
def test_anything_else_is_a_violation(answer):
    (score,) = lab.sweep([RING], maximise=lambda _: answer, climb=5).claims.values()
    assert (score.violations, score.largest_value, score.steps) == (1, None, 0)


def test_a_function_that_never_applies_has_not_passed():
    assert lab.sweep([RING], maximise=lambda _: None, climb=5).verdict == "undecided"


def test_a_climb_reaches_the_known_maximum_in_exactly_its_steps():
    score = lab.sweep([RING], maximise=links, climb=123).claims["links"]
    assert (score.largest_value, score.steps, score.tested) == (10, 123, 124)
    assert score.worst_instance == Instance.of(nx.complete_graph(5))


def test_a_solver_is_climbed_by_its_ratio_and_a_violation_on_the_way_counts():
    def everything(instance):
        return instance.links

    score = lab.sweep([RING], solvers=everything, max_ratio=1.5, climb=120).claims["everything"]
    assert score.worst_ratio == 2
    assert score.counterexample.rule == "ratio"
    assert links(score.counterexample.instance) == 8  # shrunk from ten


def test_a_climb_with_no_ratio_to_start_from_is_no_pass():
    free_path = Instance(3, [(0, 1), (0, 2), (1, 2)], costs=(0, 0, 1), paths=1)
    with pytest.raises(UndecidedError, match="no ratio to climb from"):
        lab.sweep([free_path], solvers=lambda instance: instance.links, climb=5)


@pytest.mark.parametrize(
    ("options", "key"),
    [
        (f"{PRICED} --maximise mine.py:spread", "largest_value"),
        (f"{PRICED} --maximise mine.py:spread --climb 60", "largest_value"),
        ("--random 5 --sites 6 --solver dfs --climb 40 --seed 3", "worst_ratio"),
    ],
)
def test_the_best_instance_is_saved_and_replays(sweep, options, key):
    code, result = sweep(options)
    ((name, score),) = result["claims"].items()
    again = sweep(score["saved"]["reproduce"].removeprefix("earwitness sweep"))[1]["claims"][name]
    assert (code, again[key], again["worst_instance"]) == (0, score[key], score["worst_instance"])
    assert main(shlex.split(score["saved"]["audit"])[1:]) == 0


def test_the_seed_alone_decides_whatever_the_workers_and_interruptions(sweep, monkeypatch):
    options = "--random 30 --sites 7 --maximise mine.py:interrupted --solver mine.py:everything"
    options += " --climb 230"
    monkeypatch.setenv("STOP_AT", "160")
    code, stopped = sweep(f"{options} --state state.json")
    assert (code, stopped["claims"]["mine.py:interrupted"]["steps"]) == (4, 100)
    monkeypatch.delenv("STOP_AT")
    expected = sweep(options)
    assert sweep(f"{options} --state state.json") == expected
    assert sweep(f"{options} --workers 2") == expected
    assert "another --climb" in sweep(f"{options}0 --state state.json")[1]


def test_python_and_the_command_agree_and_the_seed_is_used(sweep):
    names = {}
    exec(MINE, names)
    instances = list(lab.random_instances(30, [5, 6], extras="costs", seed=1))
    same, other = (
        lab.sweep(instances, maximise=names["spread"], climb=60, seed=seed).claims["spread"]
        for seed in (1, 2)
    )
    _, result = sweep(f"{PRICED} --maximise mine.py:spread --climb 60 --seed 1")
    assert result["claims"]["mine.py:spread"]["largest_value"] == str(same.largest_value)
    assert other.worst_instance != same.worst_instance


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--lemma mine.py:true --climb 5", "a lemma has no value"),
        ("--solver dfs --climb 0", "steps of a climb"),
        ("--maximise dfs", "FILE.py:NAME"),
        ("--maximise mine.py:spread --lemma mine.py:spread", "given both"),
        ("--maximise mine.py:spread --max-ratio 2", "needs a --solver"),
    ],
)
def test_what_cannot_be_used_is_refused(sweep, options, words):
    code, message = sweep(options)
    assert (code, words in message) == (2, True), message


@pytest.mark.usefixtures("sweep")
@pytest.mark.parametrize("option", ["--formal", "--engines=z3", "--time-limit=3"])
def test_an_option_of_the_built_in_solvers_is_not_dropped_in_silence(option, capsys):
    assert main(["sweep", "--sites=3", "--workers=1", "--maximise=mine.py:spread", option]) == 0
    assert f"note: {option.partition('=')[0]} is not used" in capsys.readouterr().err


@pytest.mark.parametrize("keywords", [{"seed": 1}, {"climb": True}, {"climb": -1}, {"climb": 1.5}])
def test_python_refuses_it_too(keywords):
    with pytest.raises(InputError):
        lab.sweep([RING], maximise=links, **keywords)
