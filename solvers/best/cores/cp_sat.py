"""CP-SAT as the searches use it."""

from typing import Any

from ortools.sat.python import cp_model


def lean_solver(seconds: float, *, relaxed: bool) -> Any:
    """One thread for so many deterministic seconds, with the linear relaxation or without.

    These models are small or plain enough that presolving costs more than it gains.
    """
    solver = cp_model.CpSolver()
    settings = solver.parameters
    settings.num_workers, settings.max_deterministic_time = 1, seconds
    settings.linearization_level = 2 if relaxed else 0
    settings.cp_model_probing_level = settings.symmetry_level = 0
    settings.cp_model_presolve = settings.catch_sigint_signal = False
    return solver
