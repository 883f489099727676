"""A long measurement goes on where it stopped, but not with other code or a wrong file."""

import gzip
import re
import runpy
from hashlib import sha256

import pytest
from folders import ROOT

records = runpy.run_path(str(ROOT / "benchmarks/running/records.py"))
data = runpy.run_path(str(ROOT / "benchmarks/networks/data.py"))
Records, Data = records["Records"], data["Data"]


def test_a_case_is_measured_once_and_none_is_begun_after_the_deadline(tmp_path):
    path = tmp_path / "records.jsonl"
    assert Records(path).case("first", divmod, 7, 2) == [3, 1]
    with path.open("a") as file:
        file.write('{"case": "cut sh')
    late = Records(path, deadline=0)
    assert late.case("first", pytest.fail) == [3, 1]
    with pytest.raises(SystemExit, match=str(records["STOPPED"])):
        late.case("second", pytest.fail)
    Records(path).case("second", int)
    assert "second" in Records(path)


def test_records_of_other_code_are_refused_or_kept_with_a_note(tmp_path, capsys):
    path = tmp_path / "records.jsonl"
    Records(path).case("first", int)
    path.write_text(path.read_text().replace(records["code_digest"](), "earlier"))
    with pytest.raises(SystemExit, match="other code: earlier"):
        Records(path)
    assert "first" in Records(path, mix=True)
    assert "other code: earlier" in capsys.readouterr().err


def test_a_missing_or_wrong_file_is_named_with_its_source(tmp_path, capsys):
    name = "field/Net3.inp"
    (tmp_path / "field").mkdir()
    (tmp_path / name).write_text("another network")
    for folder, fault in (None, "--data"), (ROOT, "is missing"), (tmp_path, "is not the file"):
        with pytest.raises(SystemExit, match=str(data["NO_FILE"])):
            Data(folder).path(name)
        assert re.search(rf"{name}.*{fault}.*USEPA/WNTR/raw/\w{{40}}/", capsys.readouterr().err)


@pytest.mark.parametrize(("column", "pack"), [("sha256", bytes), ("unpacked", gzip.compress)])
def test_a_file_with_its_checksum_is_used(tmp_path, monkeypatch, column, pack):
    source = {"sha256": "", "unpacked": "", column: sha256(b"0 1").hexdigest()}
    monkeypatch.setitem(data["sources"](), "file", source)
    (tmp_path / "file").write_bytes(pack(b"0 1"))
    assert Data(tmp_path).path("file") == tmp_path / "file"


@pytest.mark.parametrize("index", ["files", "field", "priced"])
def test_each_indexed_file_has_a_source_and_a_checksum(index):
    for row in data["index_of"](index):
        source = data["sources"]()[row["file"]]
        assert re.fullmatch(r"\S+/\S+ [0-9a-f]{64}", "{repository} {sha256}".format_map(source))
