"""The functions that Coq extracts from the proofs, as Python files.

python -m earwitness.proofs.extraction    # in the root of the repository, writes them again
"""

import json
from pathlib import Path

from earwitness.proofs.coq_build import built
from earwitness.proofs.extraction.printer import module

# The function in each of Extract.v's outputs, and where the repository keeps it.
TARGETS = {
    "check": Path("checkers/trusted/extracted.py"),
    "feasibleb": Path("tests/proofs/coq/extracted.py"),
}


def extracted(folder: Path) -> dict[Path, str]:
    """The text of each generated file, from a folder of compiled sources."""
    return {
        path: module(json.loads((folder / f"{entry}.json").read_bytes()), entry)
        for entry, path in TARGETS.items()
    }


if __name__ == "__main__":
    with built() as compiled:
        for target, text in extracted(compiled).items():
            target.write_text(text, "utf-8")
