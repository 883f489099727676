"""A saved sweep goes on only with the code that it tested, and in any later release."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from folders import STORED

from earwitness.cli import main
from earwitness.lab.instances import streams
from earwitness.lab.running import checkpoint

SAMPLE_SWEEP = "--graph6 graphs.g6 --lemma lemma.py:sparse --solver dfs --workers 1 --json"
NEW_OPTIONS = {  # by format
    3: "--solver best --extras costs,existing,optional-sites",
    4: "--solver best --extras costs,supply,risks,safe,except-unavoidable,paths",
    5: "--maximise measure.py:spare_links --climb 60",
}

IMPORTERS = {
    "at the top": "import helper\ndef holds(instance): return helper.TRUTH",
    "in the function": "def holds(instance):\n  from helper import TRUTH\n  return TRUTH",
    "through another": "import middle\ndef holds(instance): return middle.helper.TRUTH",
    "by its name": "def holds(instance): return __import__('hel' + 'per').TRUTH",
}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("helper.py").write_text("TRUTH = True")
    Path("middle.py").write_text("import helper")


def sweep(workers=1):
    """In a process of its own, since this one would keep the helper that it first imported."""
    options = f"--sites 3 --lemma lemma.py:holds --state state.json --workers {workers}"
    command = [sys.executable, "-B", "-m", "earwitness", "sweep", *options.split()]
    return subprocess.run(command, capture_output=True, text=True)


@pytest.mark.usefixtures("folder")
@pytest.mark.parametrize("how", IMPORTERS)
def test_a_state_is_refused_once_an_imported_module_has_changed(how):
    Path("lemma.py").write_text(IMPORTERS[how])
    assert sweep(workers=2 if how == "in the function" else 1).returncode == 0
    again = sweep()
    assert (again.returncode, again.stderr) == (0, "note: resuming after 12 instances\n")
    Path("helper.py").write_text("TRUTH = False")
    refused = sweep()
    assert (refused.returncode, refused.stdout) == (2, "")
    assert "the module helper has changed" in refused.stderr


@pytest.mark.usefixtures("folder")
def test_installed_packages_count_if_the_lemma_names_them():
    Path("lemma.py").write_text("import networkx, json\ndef holds(instance): return True")
    assert (sweep().returncode, sweep().returncode) == (0, 0)
    modules = json.loads(Path("state.json").read_text())["state"]["modules"]
    assert {name.partition(".")[0] for name in modules} == {"networkx"}


@pytest.mark.usefixtures("folder")
@pytest.mark.parametrize("how", IMPORTERS)
def test_format_1_starts_anew_where_it_cannot_vouch_for_a_module(how):
    Path("lemma.py").write_text(IMPORTERS[how])
    sweep()
    saved = json.loads(Path("state.json").read_text())
    del saved["format"], saved["started_by"], saved["state"]["modules"]
    Path("state.json").write_text(json.dumps(saved))
    Path("helper.py").write_text("TRUTH = False")
    anew = sweep()
    assert (anew.returncode, "starts anew" in anew.stderr) == (1, True)


@pytest.mark.parametrize("version", range(1, checkpoint.FORMAT + 1))
def test_each_released_state_opens_whole(version, tmp_path, capsys, monkeypatch):
    shutil.copytree(STORED / "sweep", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(checkpoint, "own_digest", lambda: "a later release")
    state = Path(f"state-{version}.json")
    sample = ["sweep", *SAMPLE_SWEEP.split(), *NEW_OPTIONS.get(version, "").split()]
    sample += ["--state", os.fspath(state)]
    stored = json.loads(state.read_text())["state"]["report"]
    assert main(sample) == 1
    out, err = capsys.readouterr()
    assert "its results are kept, and not retested" in err
    assert "resuming after 48 instances" in err
    for name, score in json.loads(out)["claims"].items():
        found, before = score.pop("counterexample"), stored["claims"][name].pop("counterexample")
        unasked = {"largest_value": None, "steps": 0}
        assert (unasked | score).items() >= stored["claims"][name].items()
        assert (found or {}).items() >= (before or {}).items()

    with open("graphs.g6", "a") as graphs:
        graphs.write("Bw\n")
    code, (out, err) = main(sample), capsys.readouterr()
    if "--climb" in sample:  # which has begun from the best of the shorter input
        assert (code, "for other input" in err) == (2, True)
    else:
        assert json.loads(out)["instances"] == 54
    assert json.loads(state.read_text())["format"] == checkpoint.FORMAT

    state.write_text(json.dumps({"format": checkpoint.FORMAT + 1}))
    assert main(sample) == 2
    assert "upgrade" in capsys.readouterr().err


@pytest.mark.parametrize("version", range(1, streams.SAVED_FORMAT + 1))
def test_each_released_saved_instance_opens_and_is_written_alike(version, capsys):
    path = STORED / "sweep" / f"instance-{version}.json"
    ((instance,),) = streams.SavedLines("sample").expand((1, path.read_bytes()))
    assert streams.saved_line(instance) == path.read_text().strip()
    main(["sweep", "--replay", str(path), "--workers=1", "--json"])
    result = json.loads(capsys.readouterr().out)
    assert (result["verdict"], result["instances"]) == ("verified", 1)
