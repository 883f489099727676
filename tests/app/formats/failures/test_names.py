"""The risk groups that a cell names."""

import numpy as np
import pytest

from earwitness.formats.failures.names import NamesError, names_in_column, slips


def read(*cells, **options):
    remarks = []
    names = names_in_column(cells, "flood", remarks, **options)
    return ["/".join(sorted(own)) for own in names], " ".join(remarks)


@pytest.mark.parametrize(
    "cell",
    [
        "duct 7; 2",
        " 2;duct  7 ;",
        "duct 7|2.0",
        "duct 7\n2",
        '["duct 7", 2]',
        "['duct 7', 2.0, None]",
        "('duct 7', '2')",
        "{'duct 7', 2}",
        "['duct 7' '2']",
        "[duct 7, 2]",
        '{"duct 7",2}',
        "(2:duct 7,2)",
        ["duct 7", 2],
        ("duct 7", "2", "2"),
        pytest.param({"duct 7", 2.0}, id="set"),  # its repr differs between processes
        np.array(["duct 7", "2"]),
    ],
    ids=repr,
)
def test_a_list_is_read_however_it_is_written(cell):
    assert read(cell) == (["2/duct 7"], "")


def test_numbers_are_names_and_blanks_part_only_numbers():
    cells = 7, 7.0, "7", "7.0", np.int64(7), np.float64(7), "7.10", "07", "1 2", "[1 2]", 0
    assert read(*cells)[0] == [*"777777", "7.10", "07", "1/2", "1/2", "0"]
    assert read("Bridge (old)", "A1 north", "[old] bridge")[0] == [
        "Bridge (old)",
        "A1 north",
        "[old] bridge",
    ]


def test_blanks_name_no_group_and_words_for_them_get_a_note():
    assert read(None, "", " ", float("nan"), [], "[]", "{}", "set()") == ([""] * 8, "")
    names, remarks = read("n/a", "N/A", "#N/A", "-", "None", "NULL", "?", "a; n/a")
    assert names == [""] * 7 + ["a"]
    assert "'#N/A', '-'" in remarks


def test_a_column_of_yes_and_no_is_one_group():
    assert read(True, False, "Yes", "no")[0] == ["flood", "", "flood", ""]


@pytest.mark.parametrize(
    ("cells", "lists", "first", "remark"),
    [
        (["a, b", "c"], True, "a/b", "'a, b' is taken as 2 groups"),
        (["Main St, north", "c; d"], True, "Main St, north", "is taken as one group"),
        (["a, c", "c; d"], True, "a/c", "as 2 groups"),
        (["1,2", "c; d"], True, "1/2", "as 2 groups"),
        (["Flood, north"], False, "Flood, north", "is taken as one group"),
        (['["a, b"]', "c"], True, "a, b", ""),
    ],
)
def test_a_comma_is_never_read_in_silence(cells, lists, first, remark):
    names, remarks = read(*cells, lists=lists)
    assert (names[0], remark in remarks, bool(remarks)) == (first, True, bool(remark))


@pytest.mark.parametrize("cell", ["#REF!", '["a"', {"a": 1}, '{"a": 1}', [["a"]], "a\x1b[0m", b"a"])
def test_what_is_no_list_of_names_is_refused(cell):
    with pytest.raises(NamesError) as caught:
        read("fine", cell)
    assert caught.value.place == 1


def test_names_that_may_be_one_group_or_several_get_a_warning():
    for twins in ["Duct 7", "duct-7"], ["07", "7"], ["7.1", "7.10"], ["d7", "D 07"]:
        assert "differ only in spelling" in "".join(slips(twins))
    assert "'a / b' is taken as one" in "".join(slips(["a", "b", "a / b"]))
    assert not list(slips(["1-12", "11-2", "12", "1.2", "a/b", "c"]))


@pytest.mark.parametrize(
    ("names", "warns"),
    [
        (["D1 D2", "D1 D5"], True),
        (["D1/D2", "D5/D1"], True),
        (["D1 D2", "D1"], True),
        (["duct 7 and duct 8", "duct 7 + duct 9"], True),
        (["Rhine Alps", "Alps"], True),
        (["duct 7", "duct 8", "bridge 7"], False),
        (["D1 D2", "D3 D4"], False),
    ],
)
def test_names_that_share_a_name_get_a_warning(names, warns):
    assert ("put ; between several" in "".join(slips(names))) == warns


def test_no_is_a_name_beside_other_names():
    names, remarks = read("NO", "SE", "NO; SE")
    assert names == ["NO", "SE", "NO/SE"]
    assert remarks.startswith("warning: 'NO' is taken as a group's name")
    assert read("NO", "YES", "n/a")[0] == ["", "flood", ""]
    assert read("NA", "EU")[1].startswith("warning: 'NA' is taken to mean no group")
    assert "warning" not in read("NA", "d1")[1]
