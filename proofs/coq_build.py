"""Building the Coq sources that ship with the package."""

import os
import re
import shutil
import subprocess
from collections.abc import Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from graphlib import TopologicalSorter
from pathlib import Path
from tempfile import TemporaryDirectory

SOURCES = Path(__file__).parent / "coq"
CLOSED = "Closed under the global context"  # what `Print Assumptions` says if there are none

_REQUIRE = re.compile(r"^From Earwitness Require (?:Import|Export) ([\w ]+)\.", re.MULTILINE)


class CoqError(Exception):
    """Coq refused a file."""


def has_coq() -> bool:
    """Whether Coq is installed."""
    return shutil.which("coqc") is not None


def coqc(folder: Path, name: str) -> str:
    """Compile one file of the folder, and return what Coq prints."""
    command = ["coqc", "-q", "-Q", ".", "Earwitness", f"{name}.v"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    if done.returncode:
        raise CoqError(" ".join(done.stderr.split()) or f"coqc failed on {name}.v")
    return done.stdout


@contextmanager
def built() -> Iterator[Path]:
    """A temporary folder in which all sources are compiled. Raises `CoqError` if one fails."""
    with TemporaryDirectory() as name, ThreadPoolExecutor(os.cpu_count()) as pool:
        folder, order = Path(name), TopologicalSorter[str]()
        for path in SOURCES.glob("*.v"):
            shutil.copy(path, folder)
            order.add(path.stem, *" ".join(_REQUIRE.findall(path.read_text("utf-8"))).split())
        order.prepare()
        running: dict[Future[str], str] = {}
        while order.is_active():
            running |= {pool.submit(coqc, folder, file): file for file in order.get_ready()}
            for done in wait(running, return_when=FIRST_COMPLETED).done:
                done.result()
                order.done(running.pop(done))
        yield folder


def assumptions(folder: Path, theorems: Sequence[str]) -> dict[str, str]:
    """What each theorem, named as `File.theorem`, assumes: axioms, and checks that were off."""
    # Each question walks a whole proof, and proofs share most lemmas. So all are asked at once.
    if _assumed(folder, [theorems]) == [CLOSED]:
        return dict.fromkeys(theorems, CLOSED)
    return dict(zip(theorems, _assumed(folder, [[name] for name in theorems]), strict=True))


def _assumed(folder: Path, groups: Sequence[Sequence[str]]) -> list[str]:
    """What the theorems of each group assume together."""
    files = sorted({theorem.partition(".")[0] for group in groups for theorem in group})
    lines = [f"From Earwitness Require {' '.join(files)}."]
    names = [f"group_{number}" for number in range(len(groups))]
    for name, group in zip(names, groups, strict=True):
        lines.append(f"Definition {name} := ({', '.join(f'@{theorem}' for theorem in group)}).")
        lines.append(f'Redirect "{name}" Print Assumptions {name}.')
    (folder / "Assumptions.v").write_text("\n".join(lines), "utf-8")
    coqc(folder, "Assumptions")
    return [" ".join((folder / f"{name}.out").read_text("utf-8").split()) for name in names]
