"""Second and third opinions on a bound, from z3 and from OR-Tools' CP-SAT."""

from collections.abc import Callable, Iterable, Sequence

from earwitness.certificates.errors import Rejection, UndecidedError
from earwitness.certificates.evidence import Evidence
from earwitness.certificates.problem import Block
from earwitness.checkers.cases import Case, block_cases

TIMEOUT_SECONDS = 120  # for one case

# Unless they are asked for, the engines run only while they stay quick.
QUICK_LINKS = 20_000  # in the network
QUICK_TERMS = 6_000  # in all distinct cases together
CASE_TERMS = 50  # the cost of starting on a case

Question = tuple[str, Iterable[Case]]  # a place in the network, and the cases about it
Cases = Iterable[tuple[str, Case]]


def confirm(engine: str, block: Block, bound: int, evidence: Evidence) -> None:
    """Ask one engine, and nothing else, about one block's bound."""
    for case in block_cases(block, bound, evidence):
        refute(engine, case, "the block")


def refute(engine: str, case: Case, where: str) -> None:
    """Returns only if the engine finds the case unsatisfiable."""
    answer = ENGINES[engine](case)
    if answer == "sat":
        raise Rejection(engine, f"fewer links satisfy the constraints of {where}")
    if answer != "unsat":
        raise UndecidedError(f"{engine} gave no answer for {where}: {answer}")


def distinct(questions: Iterable[Question]) -> Cases:
    """Each case once, with the first place that it is about."""
    seen = set()
    for where, cases in questions:
        for case in cases:
            if case not in seen:
                seen.add(case)
                yield where, case


def choose(engines: Sequence[str] | None, links: int, cases: Cases) -> tuple[Sequence[str], Cases]:
    """The engines to ask, and their cases. None runs if there is nothing to ask."""
    by_default = engines is None
    if links > QUICK_LINKS if by_default else not engines:
        return (), []
    listed, terms = [], 0
    for where, case in cases:
        listed.append((where, case))
        terms += CASE_TERMS + sum(len(row) for row, _ in case.rows)
        if by_default and terms > QUICK_TERMS:
            return (), []
    return (engines or list(ENGINES)) if listed else (), listed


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


def _ask_z3(case: Case) -> str:
    import z3

    solver = z3.SimpleSolver()
    solver.set(timeout=TIMEOUT_SECONDS * 1000, ctrl_c=False)  # Ctrl-C ends a search, not its check
    solver.from_string(smtlib(case))
    return str(solver.check())


def _ask_ortools(case: Case) -> str:
    # This wrapper reaches CP-SAT, which works in integers, without the import of pandas that the
    # `cp_model` module costs.
    from ortools.linear_solver import linear_solver_pb2 as proto
    from ortools.linear_solver import pywraplp

    request = proto.MPModelRequest(
        solver_type=proto.MPModelRequest.SAT_INTEGER_PROGRAMMING,
        solver_time_limit_seconds=TIMEOUT_SECONDS,
        solver_specific_parameters=_CP_SAT,
    )
    for _ in range(case.variables):
        request.model.variable.add(lower_bound=0, upper_bound=1, is_integer=True)
    for terms, right in case.rows:
        variables, coefficients = [v for v, _ in terms], [c for _, c in terms]
        request.model.constraint.add(
            var_index=variables, coefficient=coefficients, lower_bound=right
        )
    response = proto.MPSolutionResponse()
    pywraplp.Solver.SolveWithProto(request, response)
    answers = {proto.MPSOLVER_INFEASIBLE: "unsat", proto.MPSOLVER_OPTIMAL: "sat"}
    return answers.get(response.status) or str(proto.MPSolverResponseStatus.Name(response.status))


# The linear relaxation refutes a true bound at the root, so everything before it is wasted time.
_CP_SAT = (
    "num_workers:1 linearization_level:2 add_lp_constraints_lazily:false cp_model_presolve:false "
    "cp_model_probing_level:0 symmetry_level:0 root_lp_iterations:1000000 catch_sigint_signal:false"
)
ENGINES: dict[str, Callable[[Case], str]] = {"z3": _ask_z3, "ortools": _ask_ortools}
