"""Writing never damages an earlier file, and every failure is one clear message."""

import errno
import gzip
import os
import stat

import pytest

from earwitness.certificates.errors import InputError
from earwitness.formats.files import check_writable, read_bytes, write_atomically, write_together


@pytest.mark.parametrize("failure", [OSError(errno.ENOSPC, "No space left"), KeyboardInterrupt()])
def test_a_failed_write_loses_nothing(save, monkeypatch, failure):
    def fail(_descriptor):
        raise failure

    path = save("earlier")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises((InputError, KeyboardInterrupt)):
        write_atomically(path, b"later")
    assert path.read_text() == "earlier"
    assert list(path.parent.iterdir()) == [path]


def test_links_and_permissions_stay(save, tmp_path):
    target, link = save("earlier"), tmp_path / "link"
    target.chmod(0o640)
    link.symlink_to(target)
    write_atomically(link, b"later")
    assert link.is_symlink()
    assert (target.read_text(), stat.S_IMODE(target.stat().st_mode)) == ("later", 0o640)


@pytest.mark.parametrize("act", [check_writable, lambda path: write_atomically(path, b"")])
def test_unwritable_paths(save, tmp_path, act):
    causes = {
        tmp_path: "it is a folder",
        tmp_path / "missing" / "a": "its folder does not exist",
        save("") / "a": "not a directory",
    }
    for path, cause in causes.items():
        with pytest.raises(InputError, match=f"cannot write .*: {cause}"):
            act(path)


def test_checking_leaves_no_file(tmp_path):
    check_writable(tmp_path / "a")
    assert not list(tmp_path.iterdir())


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk():
    with pytest.raises(InputError, match="no space left"):
        write_atomically("/dev/full", b"a")


def test_pipes():
    reader, writer = os.pipe()
    write_atomically(f"/dev/fd/{writer}", b"a")
    assert os.read(reader, 9) == b"a"
    os.close(reader)
    with pytest.raises(InputError, match="the pipe is closed"):
        write_atomically(f"/dev/fd/{writer}", b"a")
    os.close(writer)


def test_standard_output_is_appended_to(capfd):
    print("before")
    write_atomically("/dev/stdout", b"a")
    write_atomically("-", b"b")
    assert capfd.readouterr().out == "before\nab"


def test_a_suffix_compresses(tmp_path):
    write_atomically(tmp_path / "a.gz", b"a")
    assert gzip.decompress((tmp_path / "a.gz").read_bytes()) == b"a"
    for name in ("a.gz", "a.bz2", "a.xz"):
        write_atomically(tmp_path / name, b"b")
        assert read_bytes(tmp_path / name) == b"b"


def test_unreadable_paths(tmp_path):
    for path, cause in [(tmp_path / "missing", "no such file"), (tmp_path, "is a directory")]:
        with pytest.raises(InputError, match=f"cannot read .*: {cause}"):
            read_bytes(path)


@pytest.mark.parametrize("failure", [OSError(errno.ENOSPC, "No space left"), KeyboardInterrupt()])
@pytest.mark.parametrize("step", ["fsync", "replace"])
@pytest.mark.parametrize("hard_links", [True, False])
def test_several_files_are_written_all_or_none(save, monkeypatch, failure, step, hard_links):
    first, last = save("earlier", "first"), save("earlier", "last")
    real, calls = getattr(os, step), []

    def third_fails(*arguments):
        calls.append(arguments)
        if len(calls) == 3:
            raise failure
        return real(*arguments)

    def no_link(*_):
        raise OSError(errno.EPERM, "Operation not permitted")

    monkeypatch.setattr(os, step, third_fails)
    monkeypatch.setattr(os, "link", os.link if hard_links else no_link)
    files = [(path, b"later") for path in (first, first.with_name("new"), last)]
    with pytest.raises((InputError, KeyboardInterrupt)):
        write_together(files)
    held = {path.name: path.read_text() for path in first.parent.iterdir()}
    assert held == {"first": "earlier", "last": "earlier"}
    write_together(files)
    assert [path.read_text() for path in first.parent.iterdir()] == ["later"] * 3
