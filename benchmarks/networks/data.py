"""Our indexes, and the outside files that they list, which are used only if their checksums fit."""

import csv
import gzip
import sys
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cache
from hashlib import sha256
from pathlib import Path

INDEXES = Path(__file__).parents[1] / "indexes"
NO_FILE = 5  # the exit status of a script that lacks a file, or has a wrong one
MOST_NAMED = 5  # of such files


def index_of(name):
    """The rows of one of the indexes."""
    lines = (INDEXES / f"{name}.tsv").read_text("utf-8").splitlines()
    return list(csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE))


@cache
def sources():
    return {row["file"]: row for row in index_of("sources")}


def names_like(*patterns):
    """Those of the outside files, pattern by pattern."""
    return [name for pattern in patterns for name in sources() if fnmatchcase(name, pattern)]


@dataclass(frozen=True)
class Data:
    """The folder with the outside files, if one was given."""

    folder: Path | None = None

    def paths(self, names):
        """By name. Exits with `NO_FILE`, and says where to get them, unless all are right."""
        names = list(dict.fromkeys(names))
        faults = {name: fault for name in names if (fault := self._fault(name))}
        for name in list(faults)[:MOST_NAMED]:
            print(f"{faults[name]}; {_origin(sources()[name])}", file=sys.stderr)
        if len(faults) > MOST_NAMED:
            more = len(faults) - MOST_NAMED
            print(f"and {more} more, which {INDEXES / 'sources.tsv'} lists", file=sys.stderr)
        if faults:
            sys.exit(NO_FILE)
        return {name: self.folder.resolve() / name for name in names}

    def path(self, name):
        return self.paths([name])[name]

    def _fault(self, name):
        if self.folder is None:
            return f"{name} is needed, in a folder that is given as --data"
        path, source = self.folder / name, sources()[name]
        if not path.is_file():
            return f"{path} is missing"
        content = path.read_bytes()
        if sha256(content).hexdigest() == source["sha256"]:
            return None
        if source["unpacked"] and _unpacked_digest(content) == source["unpacked"]:
            return None
        return f"{path} is not the file that was measured, whose sha256 is {source['sha256']}"


def add_data(parser):
    parser.add_argument(
        "--data",
        type=lambda folder: Data(Path(folder)),
        default=Data(),
        metavar="FOLDER",
        help="with the outside files that indexes/sources.tsv lists",
    )


def _unpacked_digest(content):
    try:
        return sha256(gzip.decompress(content)).hexdigest()
    except (OSError, EOFError):
        return None


def _origin(source):
    repository = f"https://github.com/{source['repository']}"
    if "unknown" not in (source["commit"], source["path"]):
        return f"get it from {repository}/raw/{source['commit']}/{source['path']}"
    return f"it is from {repository}, but its exact place is not recorded ({source['note']})"
