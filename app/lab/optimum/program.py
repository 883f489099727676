"""An integer program over links, which learns the definition of feasibility cut by cut."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Self

from earwitness.certificates.errors import UndecidedError
from earwitness.lab.optimum.definition import Needs, Neighbours, Pair, neighbours_of
from earwitness.lab.optimum.wide import WideNeeds

ROUND_SECONDS = 600


@dataclass(frozen=True)
class Program:
    """A CP-SAT model with a variable for each link. The caller adds its rows and its objective."""

    model: Any
    has_link: dict[Pair, Any]

    @classmethod
    def over(cls, links: Iterable[Pair]) -> Self:
        """The program with no row yet."""
        from ortools.sat.python import cp_model

        model = cp_model.CpModel()
        return cls(model, {link: model.new_bool_var("") for link in links})

    def solve(self, needs: Needs | WideNeeds) -> Neighbours:
        """Solve, and add the cuts that the answer breaks, until there is none."""
        from ortools.sat.python import cp_model

        size, solver = len(needs.joined), cp_model.CpSolver()
        solver.parameters.num_workers = 1
        solver.parameters.linearization_level = 2
        solver.parameters.catch_sigint_signal = False
        solver.parameters.max_time_in_seconds = ROUND_SECONDS
        while solver.solve(self.model) == cp_model.OPTIMAL:
            chosen = (link for link, kept in self.has_link.items() if solver.value(kept))
            graph = neighbours_of(size, chosen)
            cuts = dict.fromkeys(needs.broken_cuts(graph))
            if not cuts:
                return graph
            for cut in cuts:
                weights = zip(map(cut.weight, self.has_link), self.has_link.values(), strict=True)
                crossing = (weight * kept for weight, kept in weights if weight)
                self.model.add(sum(crossing) >= cut.links)
        raise UndecidedError(f"the true optimum of an instance with {size} sites is out of reach")
