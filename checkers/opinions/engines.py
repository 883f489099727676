"""Putting one case to z3 or to OR-Tools' CP-SAT."""

import math
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from earwitness.checkers.opinions.cases import Case
from earwitness.checkers.opinions.memory import spare_megabytes

TIMEOUT_SECONDS = 120  # for one case
SPENT, NO_MEMORY = "out of effort", "out of memory"

# Unless it is asked for, an engine gets about a second for all cases together. That is reckoned in
# its own units of effort, which do not depend on the machine.
QUICK_SECONDS = 1.0
Z3_UNITS = 30_000_000  # in a second
CP_SAT_UNITS = 0.5
_CASE_SECONDS = 0.001  # to start on a case
_CP_SAT_ENTRY_SECONDS = 5e-6  # CP-SAT does not tell the effort that it used
# z3's units leave out that a row costs the square of its length, and that large numbers are slow.
_Z3_SQUARED_ENTRY_SECONDS = 4e-8
_Z3_LARGE_COEFFICIENT = 1_000
_Z3_LARGE_SLOWDOWN = 3

_LEAST_MEGABYTES = 200  # to load an engine and start it; a failure there can end the process
_QUICK_MEGABYTES = 500  # z3 is no longer quick when it holds more

# The linear relaxation refutes a true bound at the root, so everything before it is wasted time.
# The wrapper's own presolve works in floats, and so would lose the last unit of a large cost.
_CP_SAT = (
    "num_workers:1 linearization_level:2 add_lp_constraints_lazily:false cp_model_presolve:false "
    "cp_model_probing_level:0 symmetry_level:0 root_lp_iterations:1000000 "
    "catch_sigint_signal:false stop_after_first_solution:true mip_presolve_level:0"
)
_Z3_STOPPED = "canceled", "max. resource limit exceeded"
_thread = threading.local()


@dataclass(eq=False)
class Effort:
    """What is left for an engine that must be quick."""

    seconds: float = field(default_factory=lambda: QUICK_SECONDS)
    megabytes: int = field(default_factory=spare_megabytes)


def ask(engine: str, case: Case, effort: Effort | None) -> str:
    """`sat`, `unsat`, or why there is no answer. With no `effort` to heed, only time is limited."""
    if effort is not None:
        effort.seconds -= _CASE_SECONDS
        if effort.megabytes < _LEAST_MEGABYTES:
            return NO_MEMORY
        if effort.seconds <= 0:
            return SPENT
    try:
        return ENGINES[engine](case, effort)
    except MemoryError:
        return NO_MEMORY


def smtlib(case: Case) -> str:
    """The case as an SMT-LIB 2 script, for which `unsat` confirms the bound."""
    sort, logic = ("Int", "QF_LIA") if case.integral else ("Real", "QF_LRA")
    lines = [f"(set-logic {logic})"]
    for variable in range(case.variables):
        lines.append(f"(declare-const v{variable} {sort}) (assert (<= 0 v{variable} 1))")
    for terms, right in case.rows:
        lines.append(f"(assert (>= {_sum(terms)} {_number(right)}))")
    return "\n".join([*lines, "(check-sat)\n"])


def _sum(terms: Sequence[tuple[int, int]]) -> str:
    products = (f"v{v}" if c == 1 else f"(* {_number(c)} v{v})" for v, c in terms)
    return f"(+ 0 {' '.join(products) or 0})"


def _number(value: int) -> str:
    return str(value) if value >= 0 else f"(- {-value})"


def _ask_z3(case: Case, effort: Effort | None) -> str:
    if effort is not None:
        effort.seconds -= _Z3_SQUARED_ENTRY_SECONDS * sum(len(terms) ** 2 for terms, _ in case.rows)
        if effort.seconds <= 0:
            return SPENT
    import z3

    try:
        answer = _z3_answer(z3, case, effort)
    except z3.Z3Exception as error:
        if "memory" not in str(error):
            raise
        answer = NO_MEMORY
    if answer not in ("sat", "unsat"):
        vars(_thread).clear()  # only a context's end frees all that it holds
    return answer


def _z3_answer(z3: Any, case: Case, effort: Effort | None) -> str:
    if not hasattr(_thread, "context"):  # two threads in one context are a segmentation fault
        _thread.context, _thread.units = z3.Context(), 0
    solver = z3.SimpleSolver(ctx=_thread.context)
    solver.set(timeout=TIMEOUT_SECONDS * 1000, ctrl_c=False)  # Ctrl-C ends a search, not its check
    units = _z3_units(case)
    if effort is not None:
        megabytes = min(_QUICK_MEGABYTES, effort.megabytes // 2)
        solver.set(rlimit=math.ceil(effort.seconds * units), max_memory=megabytes)
    solver.from_string(smtlib(case))
    answer = str(solver.check())
    before, _thread.units = _thread.units, getattr(solver.statistics(), "rlimit_count", 0)
    if effort is not None:
        effort.seconds -= (_thread.units - before) / units
    if answer != "unknown":
        return answer
    if "mem" in solver.reason_unknown():
        return SPENT if effort is not None and megabytes == _QUICK_MEGABYTES else NO_MEMORY
    return SPENT if effort is not None and solver.reason_unknown() in _Z3_STOPPED else answer


def _z3_units(case: Case) -> float:
    """In a second. The costs in the last row do not slow it."""
    coefficients = (abs(c) for terms, _ in case.rows[:-1] for _, c in terms)
    is_large = max(coefficients, default=0) > _Z3_LARGE_COEFFICIENT
    return Z3_UNITS / _Z3_LARGE_SLOWDOWN if is_large else Z3_UNITS


def _ask_ortools(case: Case, effort: Effort | None) -> str:
    # This wrapper reaches CP-SAT, which works in integers, without the import of pandas that the
    # `cp_model` module costs.
    from ortools.linear_solver import linear_solver_pb2 as proto
    from ortools.linear_solver import pywraplp

    limit = ""
    if effort is not None:
        effort.seconds -= _CP_SAT_ENTRY_SECONDS * sum(len(terms) for terms, _ in case.rows)
        limit = f"max_deterministic_time:{max(effort.seconds, 0) * CP_SAT_UNITS}"
    request = proto.MPModelRequest(
        solver_type=proto.MPModelRequest.SAT_INTEGER_PROGRAMMING,
        solver_time_limit_seconds=TIMEOUT_SECONDS,
        solver_specific_parameters=f"{_CP_SAT} {limit}",
    )
    for _ in range(case.variables):
        request.model.variable.add(lower_bound=0, upper_bound=1, is_integer=True)
    for terms, right in case.rows:
        variables, coefficients = [v for v, _ in terms], [c for _, c in terms]
        request.model.constraint.add(
            var_index=variables, coefficient=coefficients, lower_bound=right
        )
    # The objective changes no answer, but without one the simplex method can stall for minutes.
    for variable, coefficient in case.rows[-1][0]:
        request.model.variable[variable].objective_coefficient = -coefficient
    response = proto.MPSolutionResponse()
    pywraplp.Solver.SolveWithProto(request, response)
    answers = {
        proto.MPSOLVER_INFEASIBLE: "unsat",
        proto.MPSOLVER_OPTIMAL: "sat",
        proto.MPSOLVER_FEASIBLE: "sat",
    }
    if effort is not None and response.status == proto.MPSOLVER_NOT_SOLVED:
        return SPENT
    return answers.get(response.status) or str(proto.MPSolverResponseStatus.Name(response.status))


ENGINES: dict[str, Callable[[Case, Effort | None], str]] = {"z3": _ask_z3, "ortools": _ask_ortools}
