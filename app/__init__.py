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
    from earwitness.api import audit, check, read, solve
    from earwitness.api.audit_result import AuditResult
    from earwitness.api.result import InfeasibleError, Result
    from earwitness.certificates.errors import InputError, UndecidedError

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
if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        module = "certificates.errors" if name in ("InputError", "UndecidedError") else "api"
        return getattr(import_module(f"{__name__}.{module}"), name)


def __dir__() -> list[str]:
    return __all__
