"""The proofs build, assume nothing, and extract to the code that ships. These tests need Coq."""

import json
import os
import re
import shutil
import subprocess
from contextlib import contextmanager
from functools import cache

import pytest
from folders import CERTIFICATES, ROOT

from earwitness.cli import main
from earwitness.proofs import coq_build, theorems
from earwitness.proofs.extraction.__main__ import extracted

pytestmark = pytest.mark.skipif(not coq_build.has_coq(), reason="Coq is not installed")


def write_theorems(folder):
    """One for each sample certificate, and one with long lists and awkward names."""
    odd = ['a"b', "(*", "*)", "c\\", "é\u2028", *map(str, range(600))]
    ring = {"nodes": [{"id": name} for name in odd]}
    ring["links"] = [
        {"source": u, "target": v} for u, v in zip(odd, odd[1:] + odd[:1], strict=True)
    ]
    network, certificate = folder / "ring.json", folder / "ring-design.json"
    network.write_text(json.dumps(ring))
    assert main(["solve", str(network), "-o", str(certificate)]) == 0
    cases = {path: path.with_name(f"{path.name.partition('-')[0]}.txt") for path in CERTIFICATES}
    for path, own in (cases | {certificate: network}).items():
        target = folder / "proof" / f"{path.stem.replace('-', '_')}.v"
        assert main(["check", str(own), str(path), "--coq", str(target)]) in (0, 3)
        yield target


def prove_into(folder, monkeypatch, capsys):
    """Run `prove`, and keep what it builds, since a second build would take a minute."""
    build = coq_build.built

    @contextmanager
    def keeping():
        with build() as built:
            yield built
            shutil.copytree(built, folder)

    monkeypatch.setattr(coq_build, "built", keeping)
    monkeypatch.setattr(theorems, "_assumptions", cache(theorems._assumptions.__wrapped__))
    assert main(["prove", *(claim.name for claim in theorems.CLAIMS), "--json"]) == 0
    results = {claim["result"] for claim in json.loads(capsys.readouterr().out)["claims"]}
    assert results == {"proved"}


def test_the_proofs_build_and_check_each_kind_of_certificate(tmp_path, monkeypatch, capsys):
    prove_into(proof := tmp_path / "proof", monkeypatch, capsys)
    (proof / "Assumptions.v").unlink()
    written = list(write_theorems(tmp_path))
    for path in written:
        assert coq_build.coqc(proof, path.stem).strip() == coq_build.CLOSED

    # The recipe gets a coqc that hands out the sources as they were compiled above.
    header = re.search(r"(?m)^ +(\(folder=.*)", (proof / "petersen_best.v").read_text())[1]
    (manual,) = re.findall(r"(?m)^\(folder=.*", (ROOT / "docs" / "proofs.md").read_text())
    assert manual == header.replace("petersen_best.v", "verdict.v")
    (tools := tmp_path / "tools").mkdir()
    (tools / "coqc").write_text(
        f'#!/bin/sh\ncp "{proof}/${{4}}o" . 2>/dev/null || exec {shutil.which("coqc")} "$@"\n'
    )
    (tools / "coqc").chmod(0o755)
    (proof / "proofs").symlink_to(ROOT / "proofs")
    options = {"cwd": proof, "env": {"PATH": f"{tools}{os.pathsep}{os.environ['PATH']}"}}
    assert (
        subprocess.check_output(header, shell=True, text=True, **options) == f"{coq_build.CLOSED}\n"
    )

    for target, text in extracted(proof).items():
        assert text == (ROOT / target).read_text(), "run python -m earwitness.proofs.extraction"

    named = [
        f"{source.stem}.{name}"
        for source in coq_build.SOURCES.glob("*.v")
        for name in re.findall(r"^ *Theorem (\w+)", source.read_text(), re.MULTILINE)
    ]
    assert "Check.check_sound" in named
    assert coq_build.assumptions(proof, named) == dict.fromkeys(named, coq_build.CLOSED)

    true = (proof / "petersen_best.v").read_text()
    (proof / "Bolder.v").write_text(true.replace("the_bound : Z := (11)", "the_bound : Z := (12)"))
    with pytest.raises(coq_build.CoqError, match='"true" with "false"'):
        coq_build.coqc(proof, "Bolder")


@pytest.mark.parametrize(
    ("source", "reason"),
    [
        ("Theorem check_sound : False. Admitted.", "rests on Axioms"),
        ("Axiom a : False. Theorem check_sound : 0 = 1. Proof. case a. Qed.", "rests on Axioms"),
        (
            "Unset Guard Checking. Fixpoint check_sound (n : nat) : False := check_sound n.",
            "guarded",
        ),
        ("Theorem check_sound : False. Proof. auto. Qed.", "do not build here"),
    ],
)
def test_a_theorem_with_a_gap_is_not_called_proved(tmp_path, monkeypatch, capsys, source, reason):
    (tmp_path / "Check.v").write_text(source)
    monkeypatch.setattr(coq_build, "SOURCES", tmp_path)
    monkeypatch.setattr(theorems, "CLAIMS", theorems.CLAIMS[:1])
    monkeypatch.setattr(theorems, "_assumptions", theorems._assumptions.__wrapped__)
    assert main(["prove", "soundness"]) == 4
    assert reason in capsys.readouterr().out


def test_a_gap_is_laid_at_its_own_theorem(tmp_path):
    source = "Theorem sound : True. Proof. auto. Qed. Theorem gap : False. Admitted."
    (tmp_path / "Two.v").write_text(source)
    coq_build.coqc(tmp_path, "Two")
    found = coq_build.assumptions(tmp_path, ["Two.sound", "Two.gap"])
    assert found == {"Two.sound": coq_build.CLOSED, "Two.gap": "Axioms: Two.gap : False"}
