"""The modules that a user's function rests on, so that a saved sweep notices when one changes.

They are the user's own modules, however they were imported, and the installed packages that the
user's files name. The standard library and Earwitness are left out.
"""

import ast
import site
import sys
import sysconfig
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from functools import cache, lru_cache
from hashlib import sha256
from importlib.util import find_spec
from pathlib import Path

from earwitness.lab.claims.functions import Function

Digests = dict[str, str]  # of each module's file, by the module's name

_LEFT_OUT = {"earwitness", "__main__", "__mp_main__"}
_INSTALLED = sysconfig.get_path("stdlib"), *site.getsitepackages(), site.getusersitepackages()


def imported(functions: Sequence[Function]) -> Digests:
    """What this process has loaded so far for these functions."""
    return _imported(tuple(functions), len(sys.modules)) if functions else {}


def changed(functions: Sequence[Function], digests: Mapping[str, str]) -> str | None:
    """The first of these modules that an import would now find with another text, or not at all."""
    for function in functions:
        function.load()  # which puts its folder on the path
    return next((name for name in digests if _digest(_file_of(name)) != digests[name]), None)


def has_own_imports(function: Function) -> bool:
    """Whether the function's file may import a module that is not an installed one."""
    names = _named_in(function.text) - _LEFT_OUT
    if names & {"importlib", "runpy"} or "__import__" in function.text:
        return True
    files = map(_file_of, names - {*sys.builtin_module_names})
    return any(file is None or not file.startswith((*_INSTALLED, "frozen")) for file in files)


def own_digest() -> str:
    """Of Earwitness itself, whose code can change while its version stays."""
    files = Path(__file__).parents[2].rglob("*.py")
    return sha256("".join(sorted(_digest(str(file)) for file in files)).encode()).hexdigest()[:16]


@lru_cache(maxsize=1)
def _imported(functions: tuple[Function, ...], _loaded: int) -> Digests:
    files = {
        name: str(spec.origin)
        for name, module in sys.modules.copy().items()
        if (spec := getattr(module, "__dict__", {}).get("__spec__")) and spec.has_location
        if spec.name == name and name.partition(".")[0] not in _LEFT_OUT
    }
    own = [name for name, file in files.items() if not file.startswith(_INSTALLED)]
    texts: list[str | bytes] = [
        *(function.text for function in functions),
        *(_read(files[name]) for name in own),
    ]
    named = set().union(*map(_named_in, texts)) - sys.stdlib_module_names
    names = [*own, *(name for name in files if name.partition(".")[0] in named)]
    return {name: _first_digest(files[name]) for name in sorted(names)}


def _named_in(text: str | bytes) -> set[str]:
    """The top-level packages in a file's import statements, wherever those stand."""
    nodes: Iterable[ast.AST] = ()
    with suppress(SyntaxError, ValueError):  # a compiled module
        nodes = ast.walk(ast.parse(text))
    names = []
    for node in nodes:
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
            names.append(node.module)
    return {name.partition(".")[0] for name in names}


def _file_of(name: str) -> str | None:
    try:
        spec = find_spec(name)
    except Exception:  # looking for a module runs the packages above it
        return None
    return None if spec is None else spec.origin


def _read(file: str | None) -> bytes:
    """A module in an archive goes by the whole archive."""
    for path in (Path(file), *Path(file).parents) if file else ():
        with suppress(OSError):
            return path.read_bytes()
    return b"\0"


def _digest(file: str | None) -> str:
    return sha256(_read(file)).hexdigest()[:16]


_first_digest = cache(_digest)  # a process goes on running the text that it loaded
