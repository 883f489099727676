"""Claims that z3 decides: for all sizes at once, or for each size up to a limit."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, partial

import z3

from earwitness.certificates.errors import UndecidedError
from earwitness.proofs.claims import DEFAULT_SITES, Claim, Method, Part, Searched, Settings
from earwitness.proofs.paper.logic import TRUE, Formula, all_of

ARITHMETIC = Method(
    "z3",
    "proved",
    lambda sites: "all",
    "as arithmetic only, from what is assumed",
    "that z3 is right",
)
BOUNDED = Method(
    "z3, bounded",
    "checked",
    lambda sites: f"up to {sites} sites",
    "on every graph up to {sites} sites, which is no proof for larger ones",
    "that no link is repeated, and that z3 is right",
)

_INTEGERS, _BITS = "QF_NIA", "QF_BV"  # SMT-LIB logics
_MOST_MILLISECONDS = 2**32 - 1  # which z3 reads as no limit
_FEWEST_SITES = 3  # of a block with a cycle


@dataclass(frozen=True, eq=False)
class Variant:
    """A false version: `without` a hypothesis, perhaps with another `instead`, or saying more."""

    without: str | None = None
    instead: Formula = field(default_factory=lambda: TRUE)
    conclusion: Formula | None = None


@dataclass(frozen=True, eq=False)
class Statement:
    """Whatever values its unknowns take, the hypotheses imply the conclusion."""

    label: str
    hypotheses: Mapping[str, Formula]
    conclusion: Formula
    variants: Mapping[str, Variant]

    def example(self) -> list[Formula]:
        """What an example satisfies."""
        return list(self.hypotheses.values())

    def counterexample(self, variant: str | None = None) -> list[Formula]:
        """What a counterexample to the statement, or to one of its variants, satisfies."""
        change = Variant() if variant is None else self.variants[variant]
        hypotheses = dict(self.hypotheses)
        if change.without is not None:
            hypotheses[change.without] = change.instead
        conclusion = self.conclusion if change.conclusion is None else change.conclusion
        return [*hypotheses.values(), ~conclusion]


_Query = Callable[[Statement], Sequence[Formula]]


def arithmetic(
    name: str, says: str, premise: str, statements: Callable[[], Iterable[Statement]]
) -> Claim:
    """A claim about counts of any size. That a graph has such counts is its `premise`."""

    def parts(settings: Settings) -> Iterator[Part]:
        def search(each: Statement, role: str, query: _Query) -> str | None:
            return _ask(settings, _INTEGERS, f"{name}.{each.label}.{role}", query(each))

        return (_part(each, search) for each in statements())

    return Searched(name, says, ARITHMETIC, parts, premise=premise)


def bounded(name: str, says: str, statements: Callable[[int], Iterable[Statement]]) -> Claim:
    """A claim about all graphs of a size, with the same parts and variants at every size."""

    def parts(settings: Settings) -> Iterator[Part]:
        of_size = cache(lambda size: {each.label: each for each in statements(size)})

        def smallest(each: Statement, role: str, query: _Query) -> str | None:
            # Some variants are false, and some hypotheses true, only from the default size on.
            most = settings.sites if role == "claim" else DEFAULT_SITES
            for size in range(_FEWEST_SITES, most + 1):
                stem, sized = f"{name}.{each.label}.{role}.{size}", of_size(size)[each.label]
                if (found := _ask(settings, _BITS, stem, query(sized))) is not None:
                    return f"{size} sites; {found}"
            return None

        return (_part(each, smallest) for each in of_size(_FEWEST_SITES).values())

    return Searched(name, says, BOUNDED, parts)


def _part(each: Statement, search: Callable[[Statement, str, _Query], str | None]) -> Part:
    variants = {
        variant: partial(
            search, each, f"variant {number}", partial(Statement.counterexample, variant=variant)
        )
        for number, variant in enumerate(each.variants, 1)
    }
    counterexample = partial(search, each, "claim", Statement.counterexample)
    example = partial(search, each, "hypotheses", Statement.example)
    return Part(each.label, counterexample, example, variants)


def _ask(settings: Settings, logic: str, stem: str, formulas: Sequence[Formula]) -> str | None:
    """Values that satisfy all the formulas, or None if z3 shows that there are none."""
    solver = z3.SolverFor(logic) if logic == _BITS else z3.SimpleSolver()
    solver.set(timeout=max(1, int(min(1000 * settings.seconds, _MOST_MILLISECONDS))))
    solver.add(*formulas)
    answer = solver.check()
    if answer == z3.unknown and solver.reason_unknown() == "interrupted from keyboard":
        raise KeyboardInterrupt
    if settings.export is not None:
        query = all_of(formulas)
        script = z3.Z3_benchmark_to_smtlib_string(
            query.ctx_ref(), stem, logic, str(answer), "", 0, None, query.as_ast()
        )
        settings.export(re.sub(r"[^\w.]+", "-", stem) + ".smt2", script)
    if answer == z3.unknown:
        raise UndecidedError(f"z3 gave no answer for {stem}: {solver.reason_unknown()}")
    return _in_words(solver.model()) if answer == z3.sat else None


def _in_words(model: z3.ModelRef) -> str:
    """Numbers by name, and the members of each set: `kept.0-1` says that 0-1 is in `kept`."""
    values = defaultdict(list)
    for unknown in sorted(model.decls(), key=lambda unknown: str(unknown.name())):
        name, _, member = unknown.name().partition(".")
        if unknown.arity() == 0 and (not member or z3.is_true(model[unknown])):
            values[name].append(member or model[unknown].sexpr().strip("()").replace("- ", "-"))
    return "; ".join(f"{name} {' '.join(members)}" for name, members in values.items())
