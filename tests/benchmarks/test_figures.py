"""The script for the figures still loads, and fits the page and the README."""

import json
import re
import subprocess
import sys

from folders import ROOT

LOOK = "import figures, json; print(json.dumps([list(figures.SECTIONS), figures.README_EXAMPLE]))"


def test_it_has_the_sections_of_the_page_and_the_whole_first_example():
    printed = subprocess.check_output([sys.executable, "-c", LOOK], cwd=ROOT / "benchmarks")
    sections, example = json.loads(printed)
    marked = re.findall(r"<!-- (?!end)(\w+) -->", (ROOT / "docs/figures.md").read_text())
    assert sorted(sections) == sorted(marked)
    first = re.search(r"(?s)```sh\nearwitness (.*?)```", (ROOT / "README.md").read_text())[1]
    assert example.split() == first.replace("\\", "").split()
