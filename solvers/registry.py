"""The solvers, by name."""

from dataclasses import dataclass
from pkgutil import resolve_name

from earwitness.certificates.errors import InputError
from earwitness.certificates.problem import Problem
from earwitness.solvers.interface import Solver


@dataclass(frozen=True)
class Entry:
    """A solver is imported only when it runs, since some need heavy libraries."""

    function: str
    site_failure: bool = True
    many_paths: bool = False
    improves: bool = False  # whether it takes a design to start from
    priced: bool = False  # whether it takes costs, and all else that the paper does not

    def load(self) -> Solver:
        """The solver's function."""
        solver: Solver = resolve_name(f"earwitness.solvers.{self.function}")
        return solver


SOLVERS = {
    "dfs": Entry("paper.dfs:dfs"),
    "cuts": Entry("paper.cuts:cuts", site_failure=False),
    "local": Entry("paper.ears:local"),
    "ears": Entry("paper.ears:ears", site_failure=False),
    "j-opt": Entry("paper.exchange:j_opt", improves=True),
    "sparse": Entry("paper.sparse:sparse", many_paths=True),
    "best": Entry("best.driver:best", many_paths=True, improves=True, priced=True),
}


def choose(name: str | None, problem: Problem, *, start: bool) -> str:
    """The named solver, or the default one. Raises `InputError` if it does not fit."""
    name = "best" if name is None else name
    if name not in SOLVERS:
        raise InputError(f"there is no solver {name!r}; the solvers are {', '.join(SOLVERS)}")
    entry = SOLVERS[name]
    if problem.priced and not entry.priced:
        raise InputError(
            f"solver {name} only counts links; "
            "for costs, existing links or optional sites, use best"
        )
    if not problem.is_plain and not entry.priced:
        raise InputError(
            f"solver {name} knows no risk groups, safe parts, sources or excused failures; use best"
        )
    if problem.most_paths > 2 and not entry.many_paths:
        raise InputError(f"solver {name} handles up to 2 paths; for more, use best or sparse")
    if problem.failures.sites_fail and not entry.site_failure:
        others = ", ".join(other for other in SOLVERS if SOLVERS[other].site_failure)
        raise InputError(f"solver {name} handles only link failure; for site failure use {others}")
    if start and not entry.improves:
        raise InputError(f"solver {name} takes no design to start from; j-opt and best do")
    return name
