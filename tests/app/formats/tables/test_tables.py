"""Edge lists, CSV and workbooks, as people save and type them."""

import codecs
import pickle
import random
import unicodedata
from functools import partial

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from workbooks import workbook

from earwitness.formats.reading.document import Document
from earwitness.formats.tables import numbering
from earwitness.formats.tables.rows import Table

CITIES = "Paris,Lyon\nLyon,Nice\nNice,Paris\n"
TRIANGLE = "Lyon-Nice Lyon-Paris Nice-Paris"
WITH_LENGTHS = CITIES.replace("\n", ",12.5\n")


@pytest.mark.parametrize("name", ["a.csv", "a.txt", "a.tsv", "a"])
@pytest.mark.parametrize("separator", [",", ";", "\t", " ", "|", ", ", " ; ", "   "])
@pytest.mark.parametrize("header", ["", "from,to\n", "Source,Target\n", "u,v\n", "node1,node2\n"])
def test_any_separator_and_usual_header(links, name, separator, header):
    assert links((header + CITIES).replace(",", separator), name) == TRIANGLE


@pytest.mark.parametrize(
    "content",
    [
        CITIES.replace("\n", "\r"),
        CITIES.replace("\n", "\r\n"),
        CITIES.rstrip(),
        CITIES.replace("\n", "\n\n  \n,,\n"),
        CITIES.replace("\n", ",\n"),
        CITIES.replace("\n", "  # leased, old\n"),
        CITIES.replace(",", " ").replace("\n", " # leased, old\n"),
        CITIES.replace(",", " -- "),
        "Paris Lyon #leased line\nLyon Nice\nNice Paris\n",
        CITIES.replace(",", " ").replace("\n", " {'weight': 1, 'kind': 'a;b'}\n"),
        CITIES.replace(",", " ").replace("\n", " 1,5\n"),
        CITIES.replace(",", ";").replace("\n", ";1,5\n"),
        CITIES.replace("\n", ",new;leased\n"),
        "# one\n% two\n// three\n" + CITIES,
        "```csv\nfrom,to\n" + CITIES + "```\n",
        "sep=;\nfrom;to\n" + CITIES.replace(",", ";"),
        "Backbone\n\n" + CITIES,
        "Our backbone in 2024\n" + CITIES.replace(",", " "),
        "Links from Paris to Nice\n" + CITIES.replace(",", " "),
        "Backbone,,\nExported,today,\n,,\nfrom,to,km\n" + WITH_LENGTHS,
        "Backbone, 2024\nfrom,to\n" + CITIES,
        "Site A,Site B\n" + CITIES,
        "Backbone, 2024\nSite A,Site B\n" + CITIES,
        "Our backbone\nu v\n" + CITIES.replace(",", " "),
        "Our backbone\n============\n" + CITIES.replace(",", " "),
        "from to\n---- --\n" + CITIES.replace(",", " "),
        "A-End,Z-End\n" + CITIES,
        "FromNodeId,ToNodeId\n" + CITIES,
        "Stadt,Gegenstelle,Strecke\n" + WITH_LENGTHS,
        "city,neighbour\n" + CITIES,
        "from,to\nParis,Lyon\nfrom,to\nLyon,Nice\nNice,Paris\n",
        '"from","to"\n"Paris" , "Lyon"\n Lyon ,"Nice "\nNice,Paris\n',
        "id,km,Target,Source\n1,5,Paris,Lyon\n2,6,Lyon,Nice\n3,7,Nice,Paris\n",
        ",source,target\n0,Paris,Lyon\n1,Lyon,Nice\n2,Nice,Paris\n",
        "# id,from,to\n1,Paris,Lyon\n2,Lyon,Nice\n3,Nice,Paris\n",
        "from_lat,to_lat,from_site,to_site\n1,2,Paris,Lyon\n2,3,Lyon,Nice\n3,1,Nice,Paris\n",
        "3 3\n" + CITIES.replace(",", " "),
        "3\n" + CITIES,
        "from,to,length\n-,-,km\n" + WITH_LENGTHS,
        "Paris\tLyon\nLyon Nice\nNice Paris 4\n",
        "Paris,Lyon,n/a\nLyon,Nice,3\nNice,Paris,4\n",
    ],
)
def test_ordinary_files(links, content):
    assert links(content) == TRIANGLE


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("", ""),
        ("from,to\n", ""),
        ("a b\n", "a-b"),
        ("u v\nv w\n", "u-v v-w"),
        ("x y\na b\nb c\n", "a-b b-c x-y"),
        ("node1 node2\nnode3 node4\nnode4 node5\n", "node1-node2 node3-node4 node4-node5"),
        ("u,v\na,b\nb,c\n", "a-b b-c"),
        ("a,b\nA,B\nB,C\n", "A-B B-C"),
        ("LON1 LON2\nPAR1 PAR2\nPAR2 AMS1\n", "AMS1-PAR2 LON1-LON2 PAR1-PAR2"),
        ("site_a,site_b,start,end\nx,y,2020,2021\n", "x-y"),
        ("a b fibre\nb c radio\n", "a-b b-c"),
        ("Nodes 3\nEdges 2\n1 2\n2 3\n", "1-2 2-3"),
        ("n m\n3 3\n1 2\n2 3\n3 1\n", "1-2 1-3 2-3"),
        ("(0, 0) (0, 1) {}\n", "(0, 0)-(0, 1)"),
        ("| from | to |\n|---|---|\n| x | y |\n", "x-y"),
        ("source a\nsource b\n", "a-source b-source"),
        ("1 01\n01 1.0\n", "01-1 01-1.0"),
        ("a b\nb a\n", "a-b*2"),
        ("4 5\n1 2\n2 3\n3 4\n4 1\n1 3\n", "1-2 1-3 1-4 2-3 3-4"),
        ("3 1\n1 2\n2 3\n", "1-2 1-3 2-3"),
        ("a b\n1 2\n2 3\n", "1-2 2-3"),
        ("1 2\t7\n2 3\t8\n", "1-2 2-3"),
        ("\"New York\" Boston\n'Las Vegas' Boston\n", "Boston-Las Vegas Boston-New York"),
        ("New York\tLas Vegas\nLas Vegas\tReno\n", "Las Vegas-New York Las Vegas-Reno"),
        ('"Salem, OR",Reno\nReno,"a ""b"""\n', 'Reno-Salem, OR Reno-a "b"'),
        ("Salem, OR;Reno, NV\nReno, NV;Elko, NV\n", "Elko, NV-Reno, NV Reno, NV-Salem, OR"),
        ("Rack #1,Rack #2\n", "Rack #1-Rack #2"),
        ("p 1 2\n1 q 3\nq p 1\n", "1-p 1-q p-q"),
        ("0 1 2\n0 2 1\n0 3 1\n", "0-1 0-2 0-3"),
        ("hub,a,eth0,eth1\nhub,b,eth1,eth0\n", "a-hub b-hub"),
        ("graph node\nnode edge\n", "edge-node graph-node"),
    ],
)
def test_names_that_might_be_mistaken(links, content, expected):
    assert links(content) == expected


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        ("Hauptstelle,Gegenstelle\n" + CITIES, 1, "--columns no-header"),
        ("L1,Paris,Lyon\nL2,Lyon,Nice\n", 1, "--columns 2,3"),
        ("id,p,q\n1,1,2\n2,2,3\n", 2, "--columns 2,3"),
        ("a b\nNew York b\nb c\n", 2, "quote a name"),
        ("1 2 3 4\n2 3\n3 4\n", 1, "--columns 1,2"),
        ("from,to\nSalem, OR,Reno\n", 2, "quote a name"),
        ("1,11,12\n2,12,13\n3,13,11\n", 1, "--columns 2,3"),
        (CITIES + "Rome\n", 4, "two ends"),
        (CITIES + "Rome,\n", 4, "two ends"),
        ("Paris\n" + CITIES, 1, "two ends"),
        ("Paris,\n" + CITIES, 1, "two ends"),
        (CITIES + "Total,3\n", 4, "total"),
        (CITIES + '"Rome,Nice\nNice,Pisa\n', 4, "quote is not closed"),
        ("4 9\n1 2\n2 3\n3 4\n", 1, "cut short"),
        ("4 2\n1 2\n3 4\n", 1, "--columns no-header"),
        ("7\n" + CITIES, 1, "cut short"),
        ("V1,V2\ns01,s02\ns02,s03\n", 1, "--columns header"),
        ("this is not a network\n", 1, "quote a name"),
        ("New York Boston\nLas Vegas Reno\n", 1, "quote a name"),
        ("from,to,km\na,b,1\nb,,2\n", 3, "two ends"),
        ("New York Reno\nReno Elko\nElko Ely\n", 1, "quote a name"),
        ("Network 1\n1 2\n2 3\n", 1, "--columns header"),
        ("Edges: 3\n1 2\n2 3\n", 1, "cut short"),
        ("name,x,y\nP,1,2\nQ,3,4\n", 2, "--columns"),
        ("just\nsome\nwords\n", 1, "no links"),
    ],
)
def test_ambiguous_or_broken_tables_name_line_and_cause(refusal, content, line, cause):
    message = refusal(content)
    assert f"network.txt, line {line}: " in message
    assert cause in message


def test_a_header_whose_words_are_sites_too(refusal):
    assert "--columns no-header" in refusal("head tail\ntail x\nx head\n")


@pytest.mark.parametrize(
    ("content", "columns", "expected"),
    [
        ("Hier,Dort\n" + CITIES, "header", TRIANGLE),
        ("Hier,Dort\n" + CITIES, "no-header", "Dort-Hier " + TRIANGLE),
        ("Hier,Dort\n" + CITIES, "hier, dort", TRIANGLE),
        ("from,to\n", "1,2,no-header", "from-to"),
        ("L1,a,b\nL2,b,c\n", "2,3", "a-b b-c"),
        ("id,p,q\n1,1,2\n2,2,3\n", "2,3", "1-2 2-3"),
        ("Title\nid,p,q\n1,1,2\n2,2,3\n", "q,p", "1-2 2-3"),
        ("4 2\n1 2\n3 4\n", "header", "1-2 3-4"),
        ("4 2\n1 2\n3 4\n", "no-header", "1-2 2-4 3-4"),
    ],
)
def test_columns_settles_it(links, content, columns, expected):
    assert links(content, columns=columns) == expected


@pytest.mark.parametrize("columns", ["1", "1,1", "0,1", "1,3", "from,via", "1,2,3", ","])
def test_wrong_columns(refusal, columns):
    assert "--columns" in refusal("from,to\n" + CITIES, columns=columns)


@pytest.mark.parametrize(
    ("content", "note"),
    [
        ("Backbone\n" + CITIES, "line 1: skipped 'Backbone'"),
        ("u,v\n" + CITIES, "line 1: 'u,v' was read as a header"),
        (CITIES + "paris,Nice\n", "differ only in case"),
        (CITIES + "Paris.,Nice\n", "a full stop"),
        (CITIES + "Nice,Nice\n", "1 self-loop"),
        (CITIES + "#7,Nice\n", "'#7,Nice'"),
        ("# Nodes: 3 Edges: 9\n" + CITIES, "cut short"),
        ("from,to,km\nParis,Lyon,3\nLyon,Ni", "cut short"),
        ("", "no sites"),
    ],
)
def test_nothing_is_skipped_in_silence(read, content, note):
    assert any(note in remark for remark in read(content).notes)


def test_a_clean_file_has_no_notes(read):
    assert read("from,to\n" + CITIES).notes == []


def test_a_count_line_tells_of_isolated_sites(read):
    assert list(read("4 4\n1 2\n2 3\n3 1\n1 2\n").network.sites) == ["1", "2", "3", "4"]


@pytest.mark.parametrize(
    "encode",
    [
        lambda text: codecs.BOM_UTF8 + text.encode(),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-16-be"),
        lambda text: text.encode("utf-16-le"),
        lambda text: text.encode("utf-32"),
        lambda text: text.encode("cp1252"),
        lambda text: text.encode().replace("ü".encode(), b"\xfc", 1),
        lambda text: unicodedata.normalize("NFD", text[:9]).encode() + text[9:].encode(),
    ],
)
def test_encodings(links, encode):
    assert links(encode("Zürich,Genève\nBern,Zürich\n")) == "Bern-Zürich Genève-Zürich"


def test_a_code_page_is_assumed_with_a_note_or_asked_for(read, links, refusal):
    russian = read("Тверь,Клин\n".encode("cp1251"))
    assert list(russian.network.sites) == ["Клин", "Тверь"]
    assert "cp1251" in russian.notes[0]
    japanese = "東京,大阪\n".encode("cp932")
    assert "--encoding" in refusal(japanese)
    assert links(japanese, encoding="cp932") == "大阪-東京"
    assert "not a known encoding" in refusal(japanese, encoding="klingon")


def test_attributes(read):
    source = read("km,from,to,code\n1.5,b,a,007\n2,a,b,x\n,b,c,y\n")
    records = [{"km": 1.5, "code": "007"}, {"km": 2, "code": "x"}, {"code": "y"}]
    assert source.listing.attributes.keys == {"km", "code"}
    assert list(source.listing.attributes.records()) == records
    assert list(pickle.loads(pickle.dumps(source)).listing.attributes.records()) == records


def test_workbooks(links, refusal):
    padded = partial(workbook, Blank=[])  # an empty first sheet, which must be passed over
    rows = [["Backbone"], [], [None, "From", "To"], [None, 1, 2.0], [None, 2, 'a, "b"']]
    content = padded(Sites=[["x", "y"]], Links=rows)
    assert links(content, "a.xlsx") == links(content, "-.bin") == '1-2 2-a, "b"'
    assert links(content, graph=2) == "x-y"
    assert links(padded(Data=[[None, "a", "b"], [None, "b", "c"]])) == "a-b b-c"
    assert links(padded(A=[["Notes"]], B=[["site", "town"]], C=rows)) == links(content)
    buses, lines = [["v0", "v1"], [1, 2]], [["id", "bus1", "bus2"], ["l", "a", "b"]]
    assert links(padded(Bus=buses, Line=lines)) == "a-b"
    assert "cut short" in refusal(content[:-100], "a.xlsx")
    assert "line 2" in refusal(padded(Data=[["a", "b"], ["b"]]))


def test_shuffled_edge_lists_are_never_misread(read):
    """Whichever link comes first, it is taken for a header or a count only with a refusal."""
    refused = 0
    for seed in range(300):
        graph = nx.gnm_random_graph(3 + seed % 7, 3 + seed % 11, seed=seed)
        rows = [random.Random(seed + u).sample([u + 1, v + 1], 2) for u, v in graph.edges]
        random.Random(seed).shuffle(rows)
        try:
            network = read("".join(f"{u} {v}\n" for u, v in rows)).network
        except ValueError:
            refused += 1
        else:
            assert len(network.links) == len(rows)
    assert refused < 10


@given(st.text(alphabet="ab ,\t\n\"#-'{\xa0", max_size=30), st.sampled_from(", \t"))
def test_the_fast_path_splits_as_the_slow_one(text, separator):
    table = Table(Document("table", b""), text, separator)
    cells, end = table.plain_rows(0, 2)
    rows = Table(table.document, text[:end], separator).rows()
    assert [cell.strip() for cell in cells] == [
        cell for row in rows for cell in [*row.cells, ""][:2]
    ]


def test_numbering_across_batches(monkeypatch):
    monkeypatch.setattr(numbering, "_BATCH", 50)
    chance = random.Random(0)
    names = ["é" * chance.randrange(40) + chance.choice(["", "a", "b"]) for _ in range(2000)]
    numbered = numbering.Numbering()
    for start in range(0, len(names), 30):
        numbered.add(names[start : start + 30])
    numbers, distinct = numbered.numbers(), list(numbered.number)
    assert [distinct[number] for number in numbers] == names
