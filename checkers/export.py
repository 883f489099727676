"""A claim and its hints as a file for Coq, which then needs neither extraction nor Python."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field

from earwitness.certificates.certificate import Certificate
from earwitness.checkers.hints.whole import hints_for
from earwitness.checkers.trusted.claim import Claim
from earwitness.checkers.trusted.extracted import TYPES
from earwitness.checkers.trusted.terms import Term, Type, claim_term, problem_term

_LONGEST = 500  # items of a list in one definition; Coq's parser recurses over them
_LINE = 8  # items


def theorem(claim: Claim, certificate: Certificate) -> str:
    """The text of a `.v` file whose theorem `verdict` is the claim."""
    names = map(_in_comment, claim.problem.network.sites)
    lines = [
        "(* Written by Earwitness. Spec.v says what the theorem at the end means. The sites are:",
        *(f"   {number} {name}" for number, name in enumerate(names, 1)),
        "*)",
        "From Earwitness Require Import Check.",
        "Local Open Scope positive_scope.",
    ]
    terms = {
        "problem": problem_term(claim),
        "claim": claim_term(claim),
        "hints": hints_for(claim, certificate),
    }
    for kind, term in terms.items():
        writer = _Writer(kind)
        text = writer.text(term, kind)
        lines += ["", *writer.parts, f"Definition the_{kind} : {kind} := {text}."]
    lines += [
        "",
        "Theorem verdict : holds the_problem the_claim.",
        "Proof. apply (check_sound _ _ the_hints); vm_compute; reflexivity. Qed.",
        "Print Assumptions verdict.",
    ]
    return "\n".join(lines) + "\n"


def _in_comment(name: str) -> str:
    """A name as JSON, without a quote or a star inside it, so that it cannot end the comment."""
    escaped = json.dumps(name)[1:-1].replace('"', "u0022").replace("*", "\\u002a")
    return f'"{escaped}"'


@dataclass(eq=False)
class _Writer:
    """Writes a term, with the parts of its long lists as definitions of their own."""

    prefix: str
    parts: list[str] = field(default_factory=list)

    def text(self, term: Term, kind: Type) -> str:
        if kind in ("positive", "z", "bool"):
            return f"({term})%Z" if kind == "z" else str(term).lower()
        if kind[0] == "option":
            return "None" if term is None else f"(Some {self.text(term, kind[1])})"
        if kind[0] == "prod":
            return "({}, {})".format(*map(self.text, term, kind[1:]))
        if kind[0] == "list":
            return self._list([self.text(item, kind[1]) for item in term])
        return "({})".format(" ".join([term[0], *map(self.text, term[1:], TYPES[kind][term[0]])]))

    def _list(self, items: list[str]) -> str:
        if len(items) <= _LONGEST:
            return "[{}]".format(";\n  ".join(map("; ".join, _runs(items, _LINE))))
        names = []
        for run in _runs(items, _LONGEST):
            names.append(f"{self.prefix}_{len(self.parts)}")
            self.parts.append(f"Definition {names[-1]} := {self._list(run)}.")
        return f"(concat {self._list(names)})"


def _runs(items: list[str], length: int) -> Iterator[list[str]]:
    return (items[start : start + length] for start in range(0, len(items), length))
