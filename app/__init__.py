"""Survivable network design that proves its answers.

>>> import networkx as nx
>>> import earwitness
>>> result = earwitness.solve(nx.petersen_graph(), survive="site")
>>> len(result.edges), result.lower_bound, result.optimal
(11, 11, True)
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from earwitness.api import check, read, solve
    from earwitness.auditing.api import AuditResult, audit
    from earwitness.certificates.errors import InputError, UndecidedError
    from earwitness.result import InfeasibleError, Result

__all__ = [
    "AuditResult",
    "InfeasibleError",
    "InputError",
    "Result",
    "UndecidedError",
    "audit",
    "check",
    "read",
    "solve",
]

# Names are loaded on first use, so that importing a solver loads no checker, and the reverse.
_MODULES = {
    "AuditResult": "auditing.api",
    "InfeasibleError": "result",
    "InputError": "certificates.errors",
    "Result": "result",
    "UndecidedError": "certificates.errors",
    "audit": "auditing.api",
    "check": "api",
    "read": "api",
    "solve": "api",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
