"""A change to the checker, or a fault in a solver, breaks the claims about it."""

from dataclasses import replace
from fractions import Fraction
from typing import get_args

import pytest
import z3

from earwitness.certificates import certificate
from earwitness.certificates.evidence import Evidence, Whole
from earwitness.checkers.rules import bounds
from earwitness.proofs.catalogue import CLAIMS, EVIDENCE
from earwitness.proofs.claims import Settings, examine
from earwitness.proofs.paper.queries import Statement, Variant, arithmetic
from earwitness.solvers.paper import cuts, dfs, ears, sparse
from earwitness.solvers.registry import SOLVERS


def status(name, sites=4):
    return examine(CLAIMS[name], Settings(sites)).status


def test_every_kind_of_evidence_rests_on_the_theorem_and_on_known_claims():
    assert set(EVIDENCE) == {*get_args(Evidence), Whole}
    for names in EVIDENCE.values():
        assert {"soundness"} < set(names) <= CLAIMS.keys()


def test_every_claim_about_rows_supports_some_evidence():
    about_rows = {name for name in CLAIMS if name.endswith("-rows")}
    assert "stake-rows" in about_rows
    assert about_rows <= {name for names in EVIDENCE.values() for name in names}


@pytest.mark.parametrize(
    ("constant", "lemma", "ratio"),
    [("SITE_WORTH", "lemma-4", "theorem-1"), ("CUT_WORTH", "marked-cuts", "cuts-ratio")],
)
def test_a_changed_worth(monkeypatch, constant, lemma, ratio):
    monkeypatch.setattr(bounds, constant, 3)
    assert status(lemma) == "refuted"
    monkeypatch.setattr(bounds, constant, 1)
    assert status(ratio) == "refuted"


@pytest.mark.parametrize("label", bounds.EAR_CLASSES)
def test_a_changed_ear_class(monkeypatch, label):
    kind = bounds.EAR_CLASSES[label]
    for change, expected in [
        ({"worth": kind.worth + 1}, "refuted"),
        ({"worth": kind.worth - 1}, "vacuous"),
        ({"has_terminal": not kind.has_terminal}, "refuted" if kind.has_terminal else "vacuous"),
        ({"inner_sites": 3 - kind.inner_sites}, "refuted" if kind.inner_sites > 1 else "vacuous"),
    ]:
        monkeypatch.setitem(bounds.EAR_CLASSES, label, replace(kind, **change))
        assert status("ear-step") == expected, change


@pytest.mark.parametrize(("lemma", "ratio"), [("lemma-12", "theorem-2"), ("lemma-13", "theorem-3")])
def test_the_lemmas_and_theorems_on_ears_read_the_classes(monkeypatch, lemma, ratio):
    monkeypatch.setitem(bounds.EAR_CLASSES, "p2", bounds.EarClass(1, True, worth=3))
    assert status(lemma) == "refuted"
    monkeypatch.setitem(bounds.EAR_CLASSES, "p2", bounds.EarClass(1, True, worth=1))
    assert status(ratio) == "refuted"


@pytest.mark.parametrize("solver", [name for name in SOLVERS if certificate.guarantee(name)])
@pytest.mark.parametrize(("change", "expected"), [(-1, "refuted"), (1, "vacuous")])
def test_a_changed_guarantee(monkeypatch, solver, change, expected):
    claim = {
        "dfs": "theorem-1",
        "best": "theorem-1",
        "cuts": "cuts-ratio",
        "local": "theorem-2",
        "ears": "theorem-3",
        "sparse": "proposition-2",
    }[solver]
    real = certificate.guarantee

    def changed(name, paths=2):
        return real(name, paths) + Fraction(change, 1000) * (name == solver)

    monkeypatch.setattr(certificate, "guarantee", changed)
    assert status(claim) == expected


def without_back_links(first):
    return replace(first, back_link=dict(list(first.back_link.items())[:-1]))


def with_a_part_for_each_site(first):
    links = dict.fromkeys(first.tree.sites[:0:-1], 0) | first.back_link
    return replace(first, part=first.tree.host, back_link=links)


@pytest.mark.parametrize(
    ("module", "function", "damage", "claim"),
    [
        (dfs, "phase_one", without_back_links, "lemma-5"),
        (dfs, "phase_one", with_a_part_for_each_site, "lemma-6"),
        (dfs, "phase_one", with_a_part_for_each_site, "lemma-9"),
        (
            dfs,
            "phase_two",
            lambda two: replace(two, deleted=dict.fromkeys(two.marked, 2)),
            "lemma-10",
        ),
        (dfs, "phase_two", lambda two: replace(two, marked={**two.marked, -1: 0}), "lemma-11"),
        (ears, "open_ears", lambda paths: paths[::-1], "proposition-1"),
        (ears, "make_terminal", lambda end: replace(end, short=end.short[1:]), "local-ears"),
        (ears, "make_terminal", lambda end: replace(end, long=end.long[::-1]), "short-ears"),
        (cuts, "mark_cuts", lambda marked: dict(list(marked.items())[1:]), "cuts-marks"),
        (sparse, "scan_first_forests", lambda kept: kept * 0, "sparse-forests"),
    ],
)
def test_a_faulty_solver(monkeypatch, module, function, damage, claim):
    real = getattr(module, function)
    monkeypatch.setattr(module, function, lambda *arguments: damage(real(*arguments)))
    assert status(claim) == "refuted"


@pytest.mark.parametrize(
    ("least", "variants", "reason"),
    [
        (9, {"anything": Variant(without="low")}, "nothing meets the hypotheses"),
        (1, {"true too": Variant(without="high")}, "nothing refutes 'true too'"),
        (1, {}, "no false variant"),
    ],
)
def test_a_claim_that_cannot_fail_does_not_pass(least, variants, reason):
    x = z3.Int("x")
    statement = Statement("case", {"low": x >= least, "high": x <= 5}, x > 0, variants)
    finding = examine(arithmetic("claim", "", "", lambda: [statement]), Settings())
    assert finding.result == "vacuous"
    assert reason in finding.reason
