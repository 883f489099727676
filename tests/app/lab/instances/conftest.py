import json
import shlex
from pathlib import Path

import pytest

from earwitness.cli import main


@pytest.fixture
def command(tmp_path, monkeypatch, capsys, request):
    """Runs a command line where mine.py holds the test module's `CLAIMS`."""
    monkeypatch.chdir(tmp_path)
    Path("mine.py").write_text(request.module.CLAIMS)

    def run(line):
        words = shlex.split(line.removeprefix("earwitness "))
        code = main([*words, *["--workers", "1"] * (words[0] == "sweep")])
        out, err = capsys.readouterr()
        return code, json.loads(out) if "--json" in words else out + err

    return run
