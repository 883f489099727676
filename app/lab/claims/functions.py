"""A user's function in a form that can be sent to a worker, which need not have its file."""

import os
import sys
import tokenize
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from hashlib import sha256
from types import ModuleType
from typing import Self

from earwitness.certificates.errors import InputError
from earwitness.lab.instances.instance import Instance


@dataclass(frozen=True)
class Function:
    """The text of a Python file, and the name of a function in it."""

    path: str
    name: str
    text: str

    @classmethod
    def read(cls, reference: str) -> Self:
        """Read and run FILE of FILE:NAME. Raises `InputError` if it gives no such function."""
        path, _, name = reference.rpartition(":")
        if not path or not name.isidentifier():
            raise InputError(f"{reference!r} names no function; write it as FILE.py:NAME")
        try:
            with tokenize.open(path) as stream:
                function = cls(path, name, stream.read())
        except OSError as error:
            raise InputError(f"cannot read {path}: {error.strerror}") from None
        except (SyntaxError, UnicodeError):
            raise InputError(f"{path} is not a Python file") from None
        function.load()
        return function

    def load(self) -> Callable[[Instance], object]:
        """The function itself. Its file runs once in each process."""
        function: object = getattr(_module(self.path, self.text), self.name, None)
        if not callable(function):
            raise InputError(f"{self.path} has no function {self.name!r}")
        return function


def describe(error: BaseException) -> str:
    """An exception in one line, with its place in the first file that the handler called."""
    frames = traceback.extract_tb(error.__traceback__)[1:]
    own = [frame for frame in frames if frame.filename == frames[0].filename]
    place = f" ({own[-1].filename}, line {own[-1].lineno})" if own else ""
    return f"{type(error).__name__}: {error}".removesuffix(": ") + place


def traceback_of(error: BaseException) -> str:
    """The traceback as Python prints it, from below the handler."""
    below = error.__traceback__ and error.__traceback__.tb_next
    return "".join(traceback.format_exception(type(error), error, below))


@cache
def _module(path: str, text: str) -> ModuleType:
    module = ModuleType(f"_earwitness_{sha256(text.encode()).hexdigest()[:16]}")
    module.__file__ = path
    sys.modules[module.__name__] = module  # data classes look their module up
    sys.path.append(os.path.dirname(os.path.abspath(path)))  # for the modules beside it
    try:
        exec(compile(text, path, "exec"), module.__dict__)
    except (Exception, SystemExit) as error:
        raise InputError(f"{path} does not run: {describe(error)}") from None
    return module
