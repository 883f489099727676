"""The commands and the code in the README and in docs/ run, and their links lead somewhere."""

import doctest
import inspect
import json
import os
import re
import shutil
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import networkx as nx
import pytest
from folders import EXAMPLES, ROOT

import earwitness
from earwitness import lab, strategies
from earwitness.cli.arguments import RequirementOptions
from earwitness.jobs.declaring import declared_in
from earwitness.jobs.options import FileOptions

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
PUBLIC = [getattr(each, name) for each in (earwitness, lab, strategies) for name in each.__all__]
FUNCTIONS = list(filter(inspect.isfunction, PUBLIC))


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)


def commands_in(block):
    return re.sub(r"\\\n *", "", block).splitlines()


def by_page(language):
    pages = [page for page in PAGES if blocks(page, language)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@pytest.fixture
def folder(tmp_path):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    return tmp_path


@by_page("sh")
def test_commands_end_and_print_as_the_page_says(page, folder):
    """An exit other than 0 stands in a comment, and output in the block that follows."""
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    pattern = r"(?ms)^```sh\n(.*?)^```(?:\n\n```(text|json)\n(.*?)^```)?"
    for commands, language, shown in re.findall(pattern, page.read_text()):
        printed = ["..."]
        for line in commands_in(commands):
            if line.startswith("python3 run.py test"):
                continue  # this very run
            expected = re.search(r"#.*\bexits? (\d)", line)
            done = subprocess.run(
                line.replace("python3 run.py", "earwitness"),
                shell=True,
                cwd=folder,
                env=os.environ | {"PATH": path},
                capture_output=True,
                text=True,
            )
            assert done.returncode == (int(expected[1]) if expected else 0), (line, done.stderr)
            printed += (done.stdout + done.stderr).splitlines()
        if language == "json":
            assert json.loads(shown) == json.loads(done.stdout)
        else:
            assert [line for line in shown.splitlines() if line not in printed] == [], printed


def test_the_readmes_other_commands_are_run_on_other_pages():
    """So they stand in `shell` blocks, and are not run twice. The other page may add flags."""
    run = [line for page in PAGES for block in blocks(page, "sh") for line in commands_in(block)]
    quoted = commands_in("".join(blocks(ROOT / "README.md", "shell")))
    assert quoted
    for command in quoted:
        assert any(line.startswith(f"{command} ") for line in run), command


def test_an_example_file_is_shown_as_it_is():
    text = "\n".join(page.read_text() for page in PAGES)
    shown = re.findall(r"(?s)`examples/([\w.]+)`:\n\n```csv\n(.*?)```", text)
    assert shown
    assert shown == [(name, (EXAMPLES / name).read_text()) for name, _ in shown]


@by_page("python")
def test_code_runs(page, folder):
    (folder / "page.py").write_text("\n".join(blocks(page, "python")))
    done = subprocess.run([sys.executable, "page.py"], cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files_and_headings(page):
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)", page.read_text()):
        text = (page.parent / (name or page.name)).read_text()
        headings = re.findall(r"(?m)^#+ (.*)", text.lower())
        assert anchor in ["", *(re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings)]


@pytest.mark.parametrize("public", [earwitness, lab, *FUNCTIONS], ids=lambda each: each.__name__)
def test_docstring_examples(public):
    (example,) = doctest.DocTestFinder(recurse=False).find(
        public, globs=vars(inspect.getmodule(public))
    )
    failed, attempted = doctest.DocTestRunner().run(example)
    assert (failed, attempted > 0) == (0, True)


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda function: function.__name__)
def test_a_public_function_explains_each_parameter_and_what_it_returns_and_raises(function):
    text = inspect.getdoc(function)
    heads = re.findall(r"^([\w, ]+) : .*\n    \S", text, re.MULTILINE)
    assert sorted(", ".join(heads).split(", ")) == sorted(inspect.signature(function).parameters)
    assert re.search(r"^Returns\n-+\n(.|\n)+^Raises\n-+\n\w", text, re.MULTILINE)


@pytest.mark.parametrize("function", [earwitness.solve, earwitness.check, earwitness.audit])
def test_each_flag_of_the_requirement_is_a_keyword(function):
    flags = declared_in(RequirementOptions).keys() - declared_in(FileOptions).keys()
    assert flags <= inspect.signature(function).parameters.keys()
    with pytest.raises(TypeError, match="unexpected keyword argument 'encoding'"):
        function(nx.cycle_graph(3), [], encoding="utf-8")


def test_the_trusted_files_are_as_long_as_the_manual_says():
    def lines(name):
        files = (ROOT / name).rglob("*.py") if name.endswith("/") else [ROOT / name]
        return sum(len(f.read_text().splitlines()) for f in files if f.name != "extracted.py")

    stated = re.findall(r"^\| `(\S+)` \| ([\d,]+) \|", (ROOT / "docs/proofs.md").read_text(), re.M)
    assert len(stated) == 11
    for name, count in stated:  # to within a twentieth, so that not every change must count anew
        assert int(count.replace(",", "")) == pytest.approx(lines(name), rel=0.05), name


def test_the_version_is_that_of_the_package():
    assert earwitness.__version__ == version("earwitness")


def test_the_example_certificate_holds():
    (text,) = blocks(ROOT / "docs" / "certificate.md", "json")
    assert earwitness.check(nx.complete_bipartite_graph("ab", "xyz"), text).optimal


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_files_that_a_page_names_exist(page):
    folders = "app|benchmarks|certificates|checkers|proofs|solvers|tests"
    named = re.findall(rf"`((?:{folders})/[\w/.]*)`", page.read_text())
    assert [name for name in named if not (ROOT / name).exists()] == []
