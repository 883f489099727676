"""What a file says, and the problem does not take from it, is never passed over in silence."""

import pytest

QUICK = "--engines networkx --no-formal"
RING = "from,to,km,duct A,B,1,d1 B,C,1,d2 C,D,1,d3 D,A,1,{} A,C,5,d4"
VENDOR = "from,to,duct A,B,d1 B,C,d2 C,D,d3 D,A,d1"


@pytest.mark.parametrize(("cell", "theirs"), [("d9", "'d9'"), ("", "blank")])
@pytest.mark.parametrize(
    "flags", ["--risk-by duct", "--risk-by duct --parallel-links", "--risks net.csv"]
)
def test_a_design_that_disagrees_on_a_group(run, write, cell, theirs, flags):
    write(net=RING.format(cell), design=VENDOR)
    flags += f" --cost km {QUICK}"
    for command in (
        f"audit net.csv design.csv {flags}",
        f"solve net.csv --start design.csv -o plan.json {flags}",
        f"check net.csv plan.json --design design.csv {flags}",
        f"check net.csv plan.json --design design.csv {QUICK}",
    ):
        assert f"'duct' of 'D' - 'A' is 'd1' here but {theirs} in the network" in run(command)[1]


def test_a_design_that_disagrees_on_safety_or_has_groups_of_its_own(run, write):
    write(net="from,to,buried A,B,yes B,C,yes A,C,no", design="from,to,buried A,B,TRUE B,C,no")
    notes = run(f"audit net.csv design.csv --safe-where buried=yes {QUICK}")[1]
    assert "'B' - 'C' is 'no' here but 'yes' in the network; only the network's value" in notes
    write(net="from,to A,B B,C C,D D,A", design=VENDOR)
    assert "design.csv: 'duct' is not used" in run(f"audit net.csv design.csv {QUICK}")[1]
    assert "warning" not in run(f"audit net.csv design.csv --risks design.csv {QUICK}")[1]


@pytest.mark.parametrize("suffix", ["csv", "gml", "json"])
def test_a_design_that_was_written_here_agrees(run, write, suffix):
    write(
        net="from,to,km,duct A,B,1,7;x A,B,1,8 A,B,1,7 B,C,1, C,A,1,9", built="from,to,duct C,D,9"
    )
    flags = f"--cost km --risk-by duct --parallel-links --existing built.csv {QUICK}"
    run(f"solve net.csv --links design.{suffix} {flags}")
    assert "warning" not in run(f"audit net.csv design.{suffix} {flags}")[1]


def test_a_check_with_no_flags_compares_the_certificates_groups_with_the_files(run, write):
    write(net=RING.format("d1") + " A,C,5,d2", weak=RING.format("") + " A,C,5,d2")
    for name, size, warns in ("net", "2 links", False), ("weak", "1 link", True):
        run(f"solve {name}.csv --cost km --risk-by duct --parallel-links -o plan.json {QUICK}")
        out, notes = run(f"check net.csv plan.json {QUICK}")
        assert f"'d1' of {size}" in out
        assert "the risk groups are the certificate's own" in notes
        assert "--risk-by duct" in notes
        assert ("warning" in notes, "such as 'd1'" in notes) == (warns, warns)


@pytest.mark.parametrize(
    ("risks", "warns"),
    [
        ("risk,from,to,id q,A,B,c1 q,A,B,c2", True),
        ("from,to,id,duct A,B,,x", True),
        ("risk,from,to,id q,A,B,c1 q,A,B,c2 q,B,A,c3", False),
        ("risk,from,to q,A,B", False),
    ],
)
def test_a_row_of_risks_that_fits_only_some_copies(run, write, risks, warns):
    write(net="from,to,id,duct A,B,c1,x A,B,c2,x A,B,c3,y", risks=risks)
    out, notes = run(f"solve net.csv --parallel-links --risks risks.csv {QUICK}")
    assert "of 3 links), which fails" in out
    assert ("takes all 3 copies of 'A' - 'B', though its rows fit only 2" in notes) == warns


def test_a_column_of_yes_and_no_in_a_list_of_sites(run, write):
    write(net="from,to A,B B,C C,A", hub="B", bare="A,yes C,no")
    write(sources="site,is_source A,yes C,no", loads="site,supplied A,1 C,0")
    assert "line 3: its 'is_source' is 'no'" in run("solve net.csv --sources sources.csv", 2)[1]
    assert "use --supply-where" in run("solve net.csv --sources hub.csv --supply loads.csv", 2)[1]
    for flags in "--sources bare.csv", "--critical sources.csv", "--connect sources.csv":
        assert "every row counts as" in run(f"solve net.csv {flags} {QUICK}")[1]


def test_many_paths_are_lowered_beyond_single_failures_and_sources_can_fail(run, write):
    write(net="from,to A,B A,C A,D B,C B,D C,D", spur="from,to D,E", hub="A", loads="B C")
    solve, lowered = f"solve net.csv {QUICK}", "Lowered:  any demand gets fewer paths than asked"
    assert lowered in run(f"{solve} --add spur.csv --sources hub.csv --paths 4")[0]
    assert lowered in run(f"{solve} --paths 4")[0]
    solve += " --sources hub.csv --survive site"
    assert "list them for --safe" in run(f"{solve} --paths 3")[1]
    assert "list them for --safe" in run(f"{solve} --supply loads.csv", 3)[1]
    out, notes = run(f"{solve} --paths 3 --safe hub.csv")
    assert ("Lowered" in out, "--safe" in notes) == (False, False)
