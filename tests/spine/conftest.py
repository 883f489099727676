import json
import shutil
from pathlib import Path

import pytest

from earwitness.cli import main

ROOT = Path(__file__).parents[2]


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Runs a command among copies of the examples, and gives its output and its notes."""
    shutil.copytree(ROOT / "examples", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)

    def run(line, code=0):
        found = main(line.split())
        out, err = capsys.readouterr()
        assert found == code, (out, err)
        return json.loads(out) if "--json" in line and out else out, err

    return run
