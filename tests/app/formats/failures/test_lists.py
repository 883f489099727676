"""Files of risk groups and of safe parts."""

import pytest
from workbooks import workbook

from earwitness.certificates.errors import InputError
from earwitness.certificates.problem import failures
from earwitness.formats import read_risks, read_safe
from earwitness.formats.failures.members import Catalogue

NETWORK = "from,to\nOslo,Bergen\nOslo,New York\nBergen,New York\nKiel,Oslo\n"
GROUPS = {"d 1": "Bergen-Oslo New York-Oslo", "2": "Kiel-Oslo Kiel"}


def spelled(members):
    return " ".join([*sorted({"-".join(m.link) for m in members.links}), *sorted({*members.sites})])


@pytest.fixture
def notes():
    return []


@pytest.fixture
def risks(read, save, notes):
    def risks(content, network=NETWORK, name="risks.csv"):
        found = read_risks(save(content, name), Catalogue(read(network)), notes=notes)
        return {name: spelled(members) for name, members in found.items()}

    return risks


@pytest.fixture
def safe(read, save, notes):
    def safe(content, name="safe.txt"):
        return spelled(read_safe(save(content, name), Catalogue(read(NETWORK)), notes=notes))

    return safe


def table(header, link, site):
    rows = [link.format(*row) for row in [("d 1", "Oslo", "Bergen"), ("d 1", "New York", "Oslo")]]
    rows += [link.format(2, "Kiel", "Oslo"), site.format("2.0", "Kiel")]
    return "\n".join([header, *rows]).lstrip() + "\n"


@pytest.mark.parametrize(
    "content",
    [
        table("risk,from,to", "{},{},{}", "{},{}"),
        table("", "{},{},{}", "{},{}"),
        table("", "{1},{2},{0}", "{1},,{0}"),
        table("", "{1},{2},{0}", "{1},{0}"),
        table("Ducts of 2024\n\nSRLG ID;Site A;Site B", "{};{};{}", "{};{};n/a"),
        table("Ducts of 2024", "{}\t{}\t{}", "{}\t{}"),
        table("source,target,duct", "{1},{2},{0}", "{1},,{0}"),
        table("group,from,to,site", "{},{},{},", "{},,,{}"),
        table("node,to_node,Risk group,from_node,km", ",{2},{0},{1},5", "{1},,{0}"),
        table("risk,from,to,city", "{},{},{},Paris", "{},{},,Rome"),
        table("name,u,v,length", "{},{},{},5", "{},{}"),
        table("Graben,Hüben,Drüben", "{},{},{}", "{},{}"),
        table("risk,from,to", "{},{},{}\nrisk,from,to", "{},{}"),
        table("# risk from to", '"{}" "{}" "{}"', "{} {}"),
    ],
    ids=lambda content: content[:28],
)
def test_a_table_of_risks_is_read_in_any_layout(risks, content):
    assert risks(content) == GROUPS


def test_a_workbook_and_a_table_of_sites(risks):
    rows = [["risk", "from", "to"], ["d 1", "Oslo", "Bergen"], ["d 1", "Oslo", "New York"]]
    book = workbook(Ducts=[*rows, [2, "Oslo", "Kiel"], [2.0, "Kiel"]])
    assert risks(book, name="risks.xlsx") == GROUPS
    for content in (
        "risk,site\nf,Kiel\nf,Oslo\n",
        "Station,Hazard\nKiel,f\nOslo,f\n",
        "f Kiel\nf Oslo",
        "group,name\nf,Kiel\nf,Oslo",
    ):
        assert risks(content) == {"f": "Kiel Oslo"}


def test_of_several_sheets_the_title_says_which(risks, safe):
    links, flood = [["from", "to"], ["Oslo", "Kiel"]], [["risk", "site"], ["f", "Kiel"]]
    book = workbook(Links=links, Risks=flood, Empty=[])
    assert risks(book, name="all.xlsx") == {"f": "Kiel"}
    assert risks(workbook(Sheet1=flood, Sheet2=[]), name="one.xlsx") == {"f": "Kiel"}
    with pytest.raises(InputError, match="'Links', 'Risks'; call just one of them 'safe'"):
        safe(book, "all.xlsx")


def test_a_list_of_links_may_name_their_groups(risks, notes):
    content = "from,to,cost,srlg\nOslo,Bergen,1,a; b\nKiel,Oslo,2,\nOslo,New York,3,b\n"
    assert risks(content) == {"a": "Bergen-Oslo", "b": "Bergen-Oslo New York-Oslo"}
    assert [note.partition(": ")[2] for note in notes] == [
        "passed over 1 row with no group",
        "'cost' is not used; a row names every copy of its link",
    ]


def test_sites_may_be_numbers_that_a_blank_has_turned_into_floats(risks, notes):
    numbered = "1 2\n2 3\n3 1\n3 4\n"
    assert risks("risk,from,to\n1,1,2.0\n1,4,\n", numbered) == {"1": "1-2 4"}
    assert "line 3: a row with one end is taken as a site" in notes.pop()
    assert risks("1,2,3\n", numbered) == {"1": "2-3"}
    assert "the first column was taken" in notes[0]


def test_a_row_with_a_link_and_a_site_puts_both_at_risk_but_only_the_link_is_safe(
    risks, safe, notes
):
    assert risks("risk,from,to,site\nr,Oslo,Bergen,Kiel\n") == {"r": "Bergen-Oslo Kiel"}
    assert "line 2: the site under 'site' fails with the group too" in notes.pop()
    assert risks("risk,from,to,city\nr,Oslo,Bergen,Kiel\n") == {"r": "Bergen-Oslo Kiel"}
    assert notes.pop().startswith("warning: ")
    for more, sites in ("", ""), (",,Oslo\n", " Oslo"):
        assert safe(f"from,to,site\nOslo,Bergen,Kiel\n{more}") == f"Bergen-Oslo{sites}"
        assert "only the link is safe, and not 'Kiel'" in notes.pop()


@pytest.mark.parametrize(
    ("heading", "cells", "warns"),
    [
        ("risk2", ("y", ""), True),
        ("bridge", ("b", "b"), True),
        ("cable", ("c", "c"), True),
        ("cable", ("c", "d"), False),
        ("bridge", ("", "n/a"), False),
        ("km", (5, 5), False),
        ("Comments", ("old", "old"), False),
    ],
)
def test_an_unused_column_that_may_hold_groups_gets_a_warning(risks, notes, heading, cells, warns):
    risks("risk,from,to,{}\nx,Oslo,Kiel,{}\ny,Oslo,Bergen,{}\n".format(heading, *cells))
    (note,) = notes
    assert (f"'{heading}' is not used" in note, note.startswith("warning: ")) == (True, warns)


def test_norway_is_a_group_in_a_table_too(risks, notes):
    assert risks("risk,site\nNO,Oslo\nDE,Kiel\n") == {"NO": "Oslo", "DE": "Kiel"}
    assert [note.count("warning: ") for note in notes] == [1]


def test_headings_that_are_sites_too(risks):
    lettered = "from,to\na,b\nb,c\n"
    assert risks("x,a,b\nx,b,c\n", lettered) == {"x": "a-b b-c"}
    assert risks("duct,a,b\nduct,b,c\n", lettered) == {"duct": "a-b b-c"}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (
            "risk,from,to\nd,Oslo,Bergen\nd,Olso,Kiel\n",
            "line 3: .* no site 'Olso'; did you mean 'Oslo'",
        ),
        ("d,Olso,Bergn\nd,Oslo,Kiel\n", "line 1: .* no site 'Olso'"),
        ("d1,Atlantis\nd2,Kiel\n", "line 1: .* no site 'Atlantis'"),
        ("d,Kiel,Bergen\n", "line 1: .* no link 'Kiel' - 'Bergen'; 'Kiel' is linked to 'Oslo'"),
        ("d,Kiel,Kiel\n", "no link 'Kiel' - 'Kiel'"),
        ("risk,from,to\nd,Oslo,Kiel\n,Oslo,Bergen\n", "line 3: this row names no group"),
        ("risk,from,to\nd,,Kiel\n", "line 2: expected a site, or the two ends"),
        ("risk,from,to\nd,,\n", "line 2: expected a site"),
        ("risk,from,to\n#REF!,Oslo,Kiel\n", "line 2: '#REF!' is a spreadsheet's error"),
        ("d,Oslo,Bergen,Kiel\n", "line 1: 4 cells"),
        ("risk,site\nd,Oslo,Kiel\n", "line 2: 3 cells"),
        ("risk,pipe\nd,Oslo\n", "a link is named by its two ends"),
        ("from,to\nOslo,Kiel\n", "which column names the groups"),
        ("from,to,km\nOslo,Kiel,5\n", "which column names the groups"),
        ("Oslo,Kiel\nOslo,Bergen\n", "a list of links"),
        ("Oslo\nKiel\n", "line 1: expected a site"),
        ("d,Oslo,Kiel,5\nrisk,from,to\n", "line 1: .* above the header"),
        ("risk,from,to\n", "no risk groups"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_row(risks, content, message):
    with pytest.raises(InputError, match=message):
        risks(content)


def test_an_unknown_link_gets_the_nearest(risks):
    with pytest.raises(InputError, match="did you mean 'hub' - 'Oslo 1'"):
        risks("d,hub,Oslo 2\n", "from,to\nhub,Oslo 1\nOslo 1,Oslo 2\n")


def test_a_row_that_passes_for_a_comment_gets_a_warning(risks, notes):
    assert risks("risk,from,to\n#1,Oslo,Kiel\n# off,Oslo,Kiel\nb,Kiel,Oslo\n").keys() == {"b"}
    (note,) = notes
    assert note.startswith("warning: ")
    assert "line 2: skipped the comment '#1,Oslo,Kiel'" in note


@pytest.mark.parametrize("limit", ["MAX_RISKS", "MAX_RISK_MEMBERS"])
def test_the_limits_come_before_any_site_is_looked_up(risks, monkeypatch, limit):
    monkeypatch.setattr(failures, limit, 2)
    with pytest.raises(InputError, match=r"risks\.csv: the limit is"):
        risks("risk,site\na,x\nb,y\nc,z\n")


@pytest.mark.parametrize(
    "content",
    [
        "Kiel\nNew York\nOslo,New York\n",
        "# never fail\nKiel # buried\nNew York\nNew York Oslo\n",
        "Safe parts:\nNew York - Oslo\nKiel\nNew York\n",
        "from,to\nKiel,\nOslo,New York\nNew York\n",
        "site;from;to\nKiel\nNew York;;\n;Oslo;New York\n",
        "from,to\nKiel\nNew York\nKiel\nKiel\nKiel\nOslo,New York\n",
    ],
)
def test_a_file_of_safe_sites_and_links(safe, content):
    assert safe(content) == "New York-Oslo Kiel New York"


def test_safe_parts_in_other_forms(safe, notes):
    assert safe("name,lat\nKiel,54\n") == safe("site\nKiel\n") == "Kiel"
    assert safe(workbook(Safe=[["Kiel"], ["Oslo", "Kiel"]]), "safe.xlsx") == "Kiel-Oslo Kiel"
    assert safe('[["Oslo", "Kiel"]]', "safe.json") == "Kiel-Oslo"
    assert not [note for note in notes if "warning" in note]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Keil\nOslo\n", "line 1: .* did you mean 'Kiel'"),
        ("Oslo\nNew Yrok\n", "line 2: .* did you mean 'New York'"),
        ("Kiel,Bergen\n", "line 1: .* no link"),
        ("Kiel,Oslo,Bergen\n", "line 1: 3 cells"),
        ("site,safe\nKiel,yes\nOslo,no\n", "line 3: its 'safe' is 'no'"),
        ("\n", "no sites or links"),
    ],
)
def test_what_is_not_surely_safe_is_refused(safe, content, message):
    with pytest.raises(InputError, match=message):
        safe(content)
