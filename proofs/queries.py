"""Claims that z3 decides: for all sizes at once, or for each size up to a limit."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, partial

import z3

from earwitness.certificates.errors import UndecidedError
from earwitness.proofs.claims import DEFAULT_SITES, Case, Claim, Method, Search, Settings
from earwitness.proofs.logic import TRUE, Formula

ALL_SIZES = Method("z3", "proved", lambda sites: "all")
BOUNDED = Method("z3, bounded", "checked", lambda sites: f"up to {sites} sites")

_LOGICS = {ALL_SIZES: "QF_NIA", BOUNDED: "QF_BV"}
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


def for_all_sizes(name: str, says: str, statements: Callable[[], Iterable[Statement]]) -> Claim:
    """A claim whose sizes are unknowns like any other."""

    def cases(settings: Settings) -> Iterator[Case]:
        ask = partial(_ask, settings, _LOGICS[ALL_SIZES])
        for each in statements():
            stem = f"{name}.{each.label}"
            variants = {
                variant: partial(ask, f"{stem}.variant {number}", each.counterexample(variant))
                for number, variant in enumerate(each.variants, 1)
            }
            counterexample = partial(ask, f"{stem}.claim", each.counterexample())
            example = partial(ask, f"{stem}.hypotheses", each.example())
            yield Case(each.label, counterexample, example, variants)

    return Claim(name, says, ALL_SIZES, cases)


def bounded(name: str, says: str, statements: Callable[[int], Iterable[Statement]]) -> Claim:
    """A claim about all graphs of a size, with the same cases and variants at every size."""

    def cases(settings: Settings) -> Iterator[Case]:
        of_size = cache(lambda size: {each.label: each for each in statements(size)})

        def search(label: str, role: str, query: _Query, most: int = settings.sites) -> Search:
            def smallest() -> str | None:
                for size in range(_FEWEST_SITES, most + 1):
                    stem, formulas = f"{name}.{label}.{role}.{size}", query(of_size(size)[label])
                    if (found := _ask(settings, _LOGICS[BOUNDED], stem, formulas)) is not None:
                        return f"{size} sites; {found}"
                return None

            return smallest

        # Some variants are false only from the default size on, however few sites were asked for.
        enough = max(settings.sites, DEFAULT_SITES)
        for label, each in of_size(_FEWEST_SITES).items():
            variants = {
                variant: search(
                    label,
                    f"variant {number}",
                    partial(Statement.counterexample, variant=variant),
                    enough,
                )
                for number, variant in enumerate(each.variants, 1)
            }
            counterexample = search(label, "claim", Statement.counterexample)
            yield Case(
                label, counterexample, search(label, "hypotheses", Statement.example), variants
            )

    return Claim(name, says, BOUNDED, cases)


_Query = Callable[[Statement], Sequence[Formula]]


def _ask(settings: Settings, logic: str, stem: str, formulas: Sequence[Formula]) -> str | None:
    """Values that satisfy all the formulas, or None if z3 shows that there are none."""
    solver = z3.SolverFor(logic) if logic == _LOGICS[BOUNDED] else z3.SimpleSolver()
    solver.set(timeout=max(1, int(min(settings.seconds, 2**21) * 1000)))
    solver.add(*formulas)
    answer = solver.check()
    if answer == z3.unknown and solver.reason_unknown() == "interrupted from keyboard":
        raise KeyboardInterrupt
    if settings.export is not None:
        script = z3.Solver()
        script.add(*formulas)
        header = f"(set-logic {logic})\n(set-info :status {answer})\n"
        file = re.sub(r"[^\w.]+", "-", stem) + ".smt2"
        settings.export(file, f"{header}{script.sexpr()}(check-sat)\n")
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
