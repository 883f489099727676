"""Putting one case to z3 or to OR-Tools' CP-SAT."""

import threading
from collections.abc import Callable, Sequence

from earwitness.certificates.errors import importing_ortools
from earwitness.checkers.opinions.cases import Case

TIMEOUT_SECONDS = 120  # for one case
SPENT = "out of effort"

# A case's size says little about its time, so a quick opinion has a limit on its effort: some five
# seconds, but in each engine's own units, which do not depend on the machine.
QUICK_Z3 = 100_000_000
QUICK_CP_SAT = 1.0

# The linear relaxation refutes a true bound at the root, so everything before it is wasted time.
# The wrapper's own presolve works in floats, and so would lose the last unit of a large cost.
_CP_SAT = (
    "num_workers:1 linearization_level:2 add_lp_constraints_lazily:false cp_model_presolve:false "
    "cp_model_probing_level:0 symmetry_level:0 root_lp_iterations:1000000 "
    "catch_sigint_signal:false stop_after_first_solution:true mip_presolve_level:0"
)
_Z3_STOPPED = "canceled", "max. resource limit exceeded"
_thread = threading.local()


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


def _ask_z3(case: Case, quick: bool) -> str:
    import z3

    if not hasattr(_thread, "context"):  # two threads in one context are a segmentation fault
        _thread.context = z3.Context()
    solver = z3.SimpleSolver(ctx=_thread.context)
    # Ctrl-C ends a search, not its check.
    solver.set(timeout=TIMEOUT_SECONDS * 1000, rlimit=QUICK_Z3 if quick else 0, ctrl_c=False)
    solver.from_string(smtlib(case))
    answer = str(solver.check())
    stopped = answer == "unknown" and solver.reason_unknown() in _Z3_STOPPED
    return SPENT if quick and stopped else answer


def _ask_ortools(case: Case, quick: bool) -> str:
    # This wrapper reaches CP-SAT, which works in integers, without the import of pandas that the
    # `cp_model` module costs.
    with importing_ortools():
        from ortools.linear_solver import linear_solver_pb2 as proto
        from ortools.linear_solver import pywraplp

    limit = f"max_deterministic_time:{QUICK_CP_SAT}" if quick else ""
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
    if quick and response.status == proto.MPSOLVER_NOT_SOLVED:
        return SPENT
    return answers.get(response.status) or str(proto.MPSolverResponseStatus.Name(response.status))


ENGINES: dict[str, Callable[[Case, bool], str]] = {"z3": _ask_z3, "ortools": _ask_ortools}
