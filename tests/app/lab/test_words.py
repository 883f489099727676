"""What the lab prints."""

import networkx as nx
import pytest
from hypothesis import given

from earwitness import lab, strategies
from earwitness.cli import main
from earwitness.lab import Instance
from earwitness.lab.instances import orderly


@pytest.mark.parametrize("kind", orderly.COUNTS)
def test_the_totals_are_those_of_the_enumeration(kind):
    for size in range(1, 8):
        graphs = lab.all_instances(size, kind, survive="link", requirement="default")
        assert sum(1 for _ in graphs) == orderly.COUNTS[kind][size - 1]


@pytest.mark.parametrize(("flags", "total"), [("--sites 3-4", 8), ("--graph6 two.g6", 2)])
def test_a_sweep_shows_its_total(flags, total, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "two.g6").write_text(">>graph6<<\nBw\n\nC~\n")
    assert main(["sweep", "--solver", "dfs", "--workers", "1", *flags.split()]) == 0
    out, err = capsys.readouterr()
    assert f" of {total}, instances" in err
    assert f"Graphs {total}," in out


def test_a_report_prints_as_a_table_with_its_counterexample_as_code():
    def is_small(instance):
        return instance.optimum < 3

    report = lab.sweep(lab.all_instances(4), lemmas=[is_small], solvers=["dfs"])
    assert repr(report) == "<Report rejected: instances=36, violations=36>"
    assert str(report).startswith("Rejected: found a counterexample to is_small.\n")
    assert "claim     tested  violations  optimal  worst ratio" in str(report)
    code = str(report).rpartition("as code: ")[2]
    assert eval(code, {"Instance": Instance}) == report.claims["is_small"].counterexample.instance


@given(strategies.networks(kind="graphs", min_sites=1))
def test_a_drawn_network_prints_as_code_that_makes_it_again(graph):
    again = eval(repr(graph), {"nx": nx})
    assert [(site, list(near)) for site, near in again.adjacency()] == [
        (site, list(near)) for site, near in graph.adjacency()
    ]
