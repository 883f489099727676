"""Giving a public function the keywords and the help of declared options."""

import inspect
import re
import textwrap
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar, get_args

from earwitness.jobs.declaring import Option, declared_in
from earwitness.jobs.options import OPTIONS

Parameters = ParamSpec("Parameters")
Returned = TypeVar("Returned")


def with_options(function: Callable[Parameters, Returned]) -> Callable[Parameters, Returned]:
    """Spell out `**options: Unpack[...]` in the function's signature, and refuse other keywords.

    Each option that the docstring does not explain itself is added to its parameters.
    """
    signature = inspect.signature(function)
    *own, rest = signature.parameters.values()
    (options,) = get_args(rest.annotation)
    for name, option in declared_in(options).items():
        kind = get_args(options.__annotations__[name])[0]
        own.append(
            inspect.Parameter(name, rest.KEYWORD_ONLY, default=option.form.default, annotation=kind)
        )
    signature = signature.replace(parameters=own)

    @wraps(function)
    def call(*arguments: Parameters.args, **keywords: Parameters.kwargs) -> Returned:
        if unknown := keywords.keys() - signature.parameters.keys():
            name = min(unknown)
            raise TypeError(f"{function.__name__}() got an unexpected keyword argument {name!r}")
        return function(*arguments, **keywords)

    text = inspect.getdoc(function) or ""
    unexplained = [name for name in signature.parameters if f"\n{name} : " not in text]
    entries = "".join(_entry(name, OPTIONS[name]) for name in unexplained if name in OPTIONS)
    call.__doc__ = text.replace("\nReturns\n", f"{entries}\nReturns\n")
    call.__dict__["__signature__"] = signature
    return call


def _entry(name: str, option: Option) -> str:
    """As numpydoc has it, with keywords in place of flags."""
    text = re.sub(r"--([a-z-]+)", lambda flag: f"`{flag[1].replace('-', '_')}`", option.help)
    lines = textwrap.wrap(f"{text} {option.in_python}", width=92)
    return f"{name} : {option.form.takes}\n" + "".join(f"    {line}\n" for line in lines)
