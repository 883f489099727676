import json
import shutil
from pathlib import Path

import pytest
from folders import EXAMPLES

from earwitness.cli import main


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Runs a command among copies of the examples, and gives its output and its notes."""
    shutil.copytree(EXAMPLES, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)

    def run(line, code=0):
        found = main(line.split())
        out, err = capsys.readouterr()
        assert found == code, (out, err)
        return json.loads(out) if "--json" in line and out else out, err

    return run


@pytest.fixture
def write(run):
    """Writes NAME.csv where `run` runs, with a row for each word of its text."""

    def write(**tables):
        for name, rows in tables.items():
            Path(f"{name}.csv").write_text("".join(f"{row}\n" for row in rows.split()))

    return write
