"""Coverage-guided fuzzing of the file readers and the certificate decoder (pip install atheris).

python benchmarks/fuzz.py readers CORPUS -max_total_time=600
python benchmarks/fuzz.py certificate CORPUS -max_total_time=60

CORPUS is a folder for the inputs that reach new code; a later run goes on from them. An input that
fails is saved beside them. Further arguments go to libFuzzer.
"""

import sys
import tempfile
from pathlib import Path

import atheris

sys.path.insert(0, str(Path(__file__).parent.parent / "tests" / "helpers"))

import fuzzing

from earwitness.formats import READABLE, WRITABLE


def instrument() -> None:
    """Instrument what is loaded, which works however the package was installed."""
    for name, module in list(sys.modules.items()):
        if name.startswith("earwitness."):
            owned = [item for item in vars(module).values() if _belongs(item, name)]
            members = [member for item in owned for member in vars(item).values()]
            for function in (*owned, *members):
                if hasattr(function, "__code__") and _belongs(function, name):
                    atheris.instrument_func(function)


def _belongs(item: object, module: str) -> bool:
    return getattr(item, "__module__", None) == module and hasattr(item, "__qualname__")


def main() -> None:
    if len(sys.argv) < 3 or sys.argv[1] not in ("readers", "certificate"):
        sys.exit(__doc__)
    target, corpus, *options = sys.argv[1:]
    scratch = tempfile.TemporaryDirectory()
    path = Path(scratch.name) / "input"

    def readers(data: bytes) -> None:
        """The last byte picks the format to read as, or none, and the one to write."""
        choice = data[-1] if data else 0
        format = READABLE[choice % len(READABLE)] if choice > 127 else None
        path.write_bytes(data[:-1])
        fuzzing.exercise_readers(path, format, [WRITABLE[choice % len(WRITABLE)]])

    if target == "readers":
        run, seeds = readers, [sample + b"\0" for sample in fuzzing.SAMPLES]
    else:
        run, seeds = fuzzing.exercise_decoder, [fuzzing.CERTIFICATE.encode()]
    Path(corpus).mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(seeds):
        (Path(corpus) / f"seed-{number}").write_bytes(seed)
    instrument()
    limits = ["-max_len=1000", "-timeout=60", f"-artifact_prefix={corpus}-"]
    atheris.Setup([sys.argv[0], corpus, *limits, *options], run)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
