"""`earwitness prove` as a user meets it, and its exports in the hands of another solver."""

import contextlib
import io
import json
import re

import cvc5
import pytest

from earwitness.checkers.rules import bounds
from earwitness.cli import main
from earwitness.proofs import coq_build
from earwitness.proofs.catalogue import CLAIMS

PROVED = ["theorem-1", "theorem-2", "theorem-3", "cuts-ratio", "proposition-2"]
PROVED += ["ear-step"]
CHECKED = ["marked-cuts", *(f"lemma-{number}" for number in (1, 2, 3, 4, 8, 12, 13))]
IN_COQ = ["disjoint-sum", "dual-rule", "rounded-rule", "branch-rule", "round-up", "cycle-step"]
IN_COQ += ["core", "core-rows", "partition-rows", "parallel-links", "witness-pairs"]
IN_COQ += ["ring-cost", "reach-rows", "ring-rows", "required-blocks", "cheapest-tree"]
TESTED = ["proposition-1", *(f"lemma-{number}" for number in (5, 6, 7, 9, 10, 11))]


@pytest.fixture(scope="module", autouse=True)
def without_coq():
    """tests/proofs/coq/ has the runs with it."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(coq_build, "has_coq", lambda: False)
        yield


@pytest.fixture(scope="module")
def default_run(tmp_path_factory):
    folder, output = tmp_path_factory.mktemp("queries"), io.StringIO()
    with contextlib.redirect_stdout(output):
        code = main(["prove", "--json", "--smtlib", str(folder)])
    return code, json.loads(output.getvalue()), folder


def cvc5_answer(script):
    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("tlimit-per", "300000")
    if "QF_BV" in script:
        solver.setOption("bitblast", "eager")
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, "query")
    output = ""
    while not (command := parser.nextCommand()).isNull():
        output += command.invoke(solver, parser.getSymbolManager())
    return output.strip()


def test_every_claim_passes_and_says_how_far(default_run):
    code, document, _ = default_run
    assert (code, document["verdict"]) == (0, "verified")
    claims = {claim["name"]: claim for claim in document["claims"]}
    assert list(claims) == list(CLAIMS)
    assert {(claims[name]["result"], claims[name]["sizes"]) for name in PROVED} == {
        ("proved", "all")
    }
    assert {(claims[name]["result"], claims[name]["sizes"]) for name in CHECKED} == {
        ("checked", "up to 6 sites")
    }
    assert {claims[name]["result"] for name in TESTED} == {"tested"}
    assert {claims[name]["how"] for name in IN_COQ} == {"Coq"}
    for claim in claims.values():
        if claim["how"] == "Coq":
            assert (claim["result"], len(claim["theorems"]) > 0) == ("not re-checked", True)
            continue
        assert (claim["result"] == "proved") == (claim["sizes"] == "all")
        assert claim["false_variants"]
        assert all(variant["counterexample"] for variant in claim["false_variants"])


@pytest.mark.parametrize(
    ("name", "misreading"),
    [
        ("lemma-11", "w'' may be marked"),
        ("lemma-5", "to shrink a leaf is to delete it"),
        ("lemma-8", "may run along the cycle"),
        ("lemma-13", "degrees alone"),
        ("ear-step", "degrees alone"),
        ("short-ears", "both ends on short ears"),
        ("short-ears", "step 1 is enough"),
        ("short-ears", "triangle"),
        ("lemma-3", "only pass through"),
        ("sparse-forests", "any maximal forests"),
    ],
)
def test_the_misreadings_of_the_paper_are_refuted(default_run, name, misreading):
    (claim,) = (claim for claim in default_run[1]["claims"] if claim["name"] == name)
    assert any(misreading in variant["variant"] for variant in claim["false_variants"])


def test_cvc5_agrees_on_the_exports_of_prove(default_run):
    asked = set()
    for path in default_run[2].iterdir():
        name, _, role, *size, _ = path.name.split(".")
        script = path.read_text()
        (stated,) = re.findall(r"\(set-info :status (\w+)\)\n", script)
        assert role != "claim" or stated == "unsat"
        if size in ([], ["3"], ["4"]):  # the larger ones have the same form, and take long
            unmarked = script.replace(f"(set-info :status {stated})", "")
            assert cvc5_answer(unmarked) == stated, path.name
            asked.add((name, stated))
    by_z3 = [name for name, claim in CLAIMS.items() if claim.method.name.startswith("z3")]
    assert asked == {(name, answer) for name in by_z3 for answer in ("sat", "unsat")}
    assert (default_run[2] / "lemma-13.link-failure.claim.6.smt2").exists()


@pytest.mark.parametrize("solver", ["dfs", "cuts", "ears", "best"])
def test_cvc5_agrees_on_the_exports_of_check(tmp_path, solver):
    # Two hubs and five sites between them, joined at a cut site to a Petersen graph.
    links = [(hub, f"s{site}") for hub in ("h", 0) for site in range(5)]
    links += [link for k in range(5) for link in [(k, (k + 1) % 5), (k, k + 5)]]
    links += [(k + 5, (k + 2) % 5 + 5) for k in range(5)]
    network, certificate = tmp_path / "network.txt", str(tmp_path / "certificate.json")
    network.write_text("".join(f"{u} {v}\n" for u, v in links))
    assert main(["solve", str(network), "--solver", solver, "-o", certificate]) == 0
    assert main(["check", str(network), certificate, "--smtlib", str(tmp_path / "queries")]) == 0
    scripts = [path.read_text() for path in (tmp_path / "queries").iterdir()]
    assert {cvc5_answer(script) for script in scripts} == {"unsat"}


def test_the_table_never_calls_a_bounded_check_a_proof(capsys):
    assert main(["prove", "Lemma_1", "theorem1", "--sites", "7"]) == 0
    rows = {line.split()[0]: line for line in capsys.readouterr().out.splitlines() if line}
    assert re.fullmatch(r"lemma-1 +z3, bounded +up to 7 sites +checked +4", rows["lemma-1"])
    assert re.fullmatch(r"theorem-1 +z3 +all +proved +2", rows["theorem-1"])


def test_a_refuted_claim_exits_1_with_its_counterexample(capsys, monkeypatch):
    monkeypatch.setattr(bounds, "SITE_WORTH", 3)
    assert main(["prove", "lemma-4", "cut-step"]) == 1
    assert re.search(r"refuted: independent set, link failure: 4 sites;", capsys.readouterr().out)


def test_without_coq_its_theorems_are_listed_and_not_called_proved(capsys):
    assert main(["prove", "soundness"]) == 0
    output = capsys.readouterr().out
    assert "in Coq: Check.check_sound" in output
    assert output.endswith("\n1 claim not re-checked here, since Coq is not installed\n")


def test_a_time_out_exits_4(capsys):
    assert main(["prove", "lemma-13", "--time-limit", "0", "--json"]) == 4
    document = json.loads(capsys.readouterr().out)
    assert document["verdict"] == document["claims"][0]["result"] == "undecided"
    assert "z3 gave no answer" in document["reason"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["lema-13"], "the nearest is lemma-13"),
        ([""], "there is no claim ''"),
        (["--sites", "3"], "from 4 to 10"),
        (["--time-limit", "nan"], "time limit"),
        (["--smtlib", __file__], "cannot create the folder"),
    ],
)
def test_bad_usage_exits_2(capsys, arguments, message):
    assert main(["prove", *arguments]) == 2
    output = capsys.readouterr()
    assert message in output.err
    assert not output.out


def test_the_list_names_every_claim(capsys):
    assert main(["prove", "--list"]) == 0
    assert [line.split()[0] for line in capsys.readouterr().out.splitlines()] == list(CLAIMS)


def test_a_size_too_small_for_a_claims_hypotheses_does_not_fail_it():
    assert main(["prove", "--sites", "4"]) == 0


def test_arithmetic_is_not_called_a_proof_of_the_theorem(capsys):
    assert main(["prove", "theorem-1"]) == 0
    output = capsys.readouterr().out
    assert "It assumes that dfs keeps no more than that" in output
    assert output.endswith("\n1 claim proved as arithmetic only, from what is assumed\n")


def test_each_claim_says_what_it_assumes_and_names_only_real_claims(default_run):
    for claim in default_run[1]["claims"]:
        assert claim["assumes"].startswith("that ")
        assert set(re.findall(r"\b[a-z]+-[a-z0-9]+\b", claim["assumes"])) <= CLAIMS.keys()
