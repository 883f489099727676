"""A fault in untrusted code, in place or in what it returns, never gives a false confirmed verdict.

The network is a ring at 16 with a chord at 7, and `FEASIBLE` lists each of its designs.
"""

import json
from contextlib import suppress
from dataclasses import replace
from importlib import import_module
from pathlib import Path

import numpy as np
import pytest
from msgspec import structs

from earwitness.certificates.certificate import Obstacle
from earwitness.certificates.problem import Demands, Problem
from earwitness.checkers import examiner
from earwitness.checkers.trusted.claim import Claim
from earwitness.cli import main
from earwitness.jobs import audit, solve
from earwitness.solvers.interface import Options
from earwitness.solvers.pipeline import certify
from earwitness.solvers.repair import repair

NETWORK = str(Path(__file__).with_name("ring_with_chord.csv"))
RING = [("Avon", "Bray"), ("Avon", "Dale"), ("Bray", "Cove"), ("Cove", "Dale")]
FEASIBLE = {16: RING, 23: sorted([*RING, ("Avon", "Cove")])}

# By untrusted folder: a function in it that is given the problem, or something that holds it.
ENTRANCES = {
    "solvers": "solvers.pipeline.decompose",
    "solvers, at their end": "solvers.pipeline.certificate_of",
    "rules": "checkers.examiner.check_feasible",
    "rules, at their end": "checkers.examiner.check_guarantee",
    "hints": "checkers.hints.assembly.hints_for",
    "hints' duration": "checkers.hints.duration.is_quick",
}


def halve_costs(problem):
    costs = problem.offer.costs
    costs //= 2


def halve_unlocked(problem):
    for costs in problem.offer.costs, problem.offer.listed_costs.values:
        costs.setflags(write=True)
        costs //= 2


IN_PLACE = {
    "costs": halve_costs,
    "unlocked costs": halve_unlocked,
    "costs by a ufunc": lambda p: np.floor_divide.at(p.offer.costs, np.arange(5), 2),
    "listed costs": lambda p: np.subtract.at(p.offer.listed_costs.values, np.arange(5), 1),
    "built": lambda p: np.add.at(p.offer.built, [0], 1),
    "links": lambda p: p.network.links.sort(axis=0),
    "copies": lambda p: np.add.at(p.network.copies, [0], 1),
    "sites": lambda p: p.network.sites.reverse(),
    "numbers": lambda p: p.network.number.update(Avon=1, Bray=0),
    "demands": lambda p: vars(p.demands).update(paths=1),
    "other demands": lambda p: vars(p).update(demands=Demands()),
    "groups": lambda p: p.groups.clear(),
    "required": lambda p: p.required.fill(False),
    "cached costs": lambda p: vars(p.offer).update(costs=p.offer.costs // 2),
}


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Runs a command. If the proved checker confirms its verdict, all of that must be true."""
    monkeypatch.chdir(tmp_path)
    assert main(["solve", NETWORK, "--cost", "km", "-o", "true.json"]) == 0
    for name, links in {"ring": RING, "all": FEASIBLE[23], "path": RING[1:]}.items():
        (tmp_path / f"{name}.csv").write_text("".join(f"{u},{v}\n" for u, v in links))

    def run(command, *rest):
        capsys.readouterr()
        links = ["--links", "out.csv"] if command == "solve" else []
        main([command, NETWORK, *rest, *links, "--cost", "km", "--engines", "networkx", "--json"])
        told = json.loads(capsys.readouterr().out)
        if told["formal"]:
            assert told["verdict"] != "infeasible"
            assert told["kept"] == len(FEASIBLE[told["cost"]])
            assert (told["lower_bound"] or 0) <= 16
            assert told["ratio"] is None or told["cost"] <= 16 * told["ratio"]
            assert not told["optimal"] or told["cost"] == 16
            assert not (told.get("smaller") or {}).get("optimal") or told["smaller"]["cost"] == 16
            if links:
                rows = (tmp_path / "out.csv").read_text().split()[1:]
                assert [tuple(row.split(",")[:2]) for row in rows] == FEASIBLE[told["cost"]]
        return told

    return run


def inject(monkeypatch, entrance, before=lambda *_: None, after=lambda result: result):
    """Returns a list that gains an item for each call."""
    module, _, name = f"earwitness.{entrance}".rpartition(".")
    real, calls = getattr(import_module(module), name), []

    def faulty(*arguments, **keywords):
        calls.append(name)
        before(*arguments)
        return after(real(*arguments, **keywords))

    monkeypatch.setattr(f"{module}.{name}", faulty)
    return calls


def problem_in(arguments):
    return getattr(arguments[0], "problem", arguments[0])


@pytest.mark.parametrize("fault", IN_PLACE)
@pytest.mark.parametrize("folder", ENTRANCES)
def test_a_change_to_the_problem(run, monkeypatch, folder, fault):
    def change(*arguments):
        with suppress(ValueError, AttributeError):  # a refused write is the least that can happen
            IN_PLACE[fault](problem_in(arguments))

    calls = inject(monkeypatch, ENTRANCES[folder], change)
    run("solve")
    run("audit", "all.csv")
    run("check", "true.json")
    assert calls


def test_a_write_to_the_problem_fails_where_it_stands(run, monkeypatch):
    inject(monkeypatch, ENTRANCES["solvers"], halve_costs)
    told = run("solve")
    assert (told["verdict"], "read-only" in told["reason"]) == ("undecided", True)


def test_a_change_by_the_engines_is_noticed(run, monkeypatch):
    def change(engines, size, questions, *rest):
        halve_unlocked(examined[0])

    examined = []
    inject(monkeypatch, ENTRANCES["rules"], lambda problem, *_: examined.append(problem))
    inject(monkeypatch, "checkers.examiner.consult", change)
    assert "the problem was changed" in run("solve")["reason"]


@pytest.mark.parametrize(
    "change",
    [
        lambda claim, certificate: claim.design.pop(),
        lambda claim, certificate: certificate.design.pop(),
        lambda claim, certificate: claim.links.pop(),
        lambda claim, certificate: setattr(claim, "cost", 7),
        lambda claim, certificate: certificate.blocks.clear(),
    ],
)
def test_a_change_to_the_claim_or_the_certificate(run, monkeypatch, change):
    inject(monkeypatch, ENTRANCES["hints"], change)
    assert run("solve")["verdict"] == "undecided"


def for_another(**changes):
    """A true certificate, of a problem with these demands or costs."""

    def certificate(problem, _):
        costs = problem.offer.listed_costs
        costs = replace(costs, values=costs.values // changes.get("divisor", 1))
        demands = changes.get("demands", problem.demands)
        other = Problem(replace(problem.offer, listed_costs=costs), problem.failures, demands)
        return certify(other, None, Options()).certificate

    return certificate


def edited(**changes):
    return lambda _, certificate: structs.replace(certificate, **changes)


NO_PROOF = {"design": (), "blocks": [], "lower_bound": 0}
ANSWERS = {
    "half the costs": for_another(divisor=2),
    "less": for_another(demands=Demands()),
    "the same, spelled otherwise": for_another(demands=Demands(all_pairs=True)),
    "a path": edited(design=tuple(RING[1:])),
    "a high bound": edited(design=tuple(FEASIBLE[23]), lower_bound=23),
    "an obstacle": edited(obstacle=Obstacle(RING[0], (), (RING[0],)), **NO_PROOF),
}


@pytest.mark.parametrize("rules", ["sound", "lax"])
@pytest.mark.parametrize("answer", ANSWERS)
def test_a_wrong_answer_from_a_solver(run, monkeypatch, answer, rules):
    def faulty(problem, *rest):
        found = certify(problem, *rest)
        return replace(found, certificate=ANSWERS[answer](problem, found.certificate))

    for job in solve, audit:
        monkeypatch.setattr(job, "certify", faulty)
    if rules == "lax":
        accept_everything(monkeypatch)
    told = run("solve")
    assert told["verdict"] == "undecided" or rules == "lax"
    run("audit", "all.csv", "--max-ratio", "1.01")
    run("audit", "ring.csv")


def accept_everything(monkeypatch):
    def examine(self, problem, certificate):
        self._proof = certificate
        return True

    monkeypatch.setattr(examiner.Examination, "examine", examine)
    monkeypatch.setattr(examiner.Examination, "examine_design", lambda *_: None)


@pytest.mark.parametrize("hints", [None, (), ("ObstacleHints", 1, 2, ("Barrier", [1], [])), True])
def test_wrong_hints(run, monkeypatch, hints):
    inject(monkeypatch, ENTRANCES["hints"], after=lambda _: hints)
    assert not run("check", "true.json")["formal"]


def test_rules_that_accept_a_design_that_fails(run, monkeypatch):
    accept_everything(monkeypatch)
    assert not run("audit", "path.csv")["formal"]


def test_an_examiner_cannot_skip_the_proved_checker_unseen(run, monkeypatch):
    monkeypatch.setattr(examiner.Examination, "is_quick", lambda *_: False)
    assert not run("solve")["formal"]
    assert run("solve", "--formal")["formal"]


def test_the_gate_is_part_of_the_claim(run, monkeypatch):
    assert run("audit", "all.csv", "--max-ratio", "1.01")["verdict"] == "rejected"
    assert run("audit", "all.csv", "--max-ratio", "23/16")["verdict"] == "verified"
    real = Claim.of

    def swapped(problem, design, bound=None, limits=(), *_, **__):
        claim = real(problem, design, bound)
        return replace(claim, ratios=(*claim.ratios, *limits))

    monkeypatch.setattr(Claim, "of", swapped)
    told = run("audit", "all.csv", "--max-ratio", "1.01")
    assert (told["verdict"], "formal: " in told["reason"]) == ("undecided", True)


def test_a_solver_cannot_change_the_design_that_is_repaired(run, monkeypatch):
    def faulty(problem, kept, options):
        mended = repair(problem, kept, options)
        kept.fill(1)  # as if the chord were built too
        return mended

    monkeypatch.setattr(audit, "repair", faulty)
    assert main(["audit", NETWORK, "path.csv", "--links", "out.csv"]) == 1
    with open("out.csv") as repaired:
        assert len(repaired.readlines()) == 1 + len(RING)
