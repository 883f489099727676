"""The step of Lemmas 12 and 13, for all sizes. The worths are the checker's own."""

from collections.abc import Iterator

import z3

from earwitness.checkers.rules import bounds
from earwitness.proofs.paper.logic import Formula, Integer, all_of, at_least, both, either, implies
from earwitness.proofs.paper.queries import Statement, Variant, arithmetic


def _crossed(kept: Integer, separates: Formula) -> Formula:
    """A design has a link across a cut, and one is left after a failure if a pair needs it."""
    return both(kept >= 1, implies(separates, kept - 1 >= 1))


def _ear_step() -> Iterator[Statement]:
    for label, kind in bounds.EAR_CLASSES.items():
        inner = range(kind.inner_sites)
        terminal = [z3.Bool(f"terminal.{site}") for site in inner]
        out = [z3.Int(f"out_of_{site}") for site in inner]  # kept links to sites outside the ear
        inside = {(u, v): z3.Int(f"link_{u}_{v}") for v in inner for u in range(v)}
        degree = [out[v] + sum(link for uv, link in inside.items() if v in uv) for v in inner]
        kept = sum([*out, *inside.values()], z3.IntVal(0))
        # If just one inner site has requirement 2, then its partner lies outside.
        separates = both(at_least(1, terminal), ~at_least(2, terminal))
        cut = _crossed(sum(out, z3.IntVal(0)), separates)
        hypotheses = {
            "links": all_of([*(links >= 0 for links in out), *map(_is_bit, inside.values())]),
            "class": at_least(1, terminal) == kind.has_terminal,
            "degrees": all_of(map(_crossed, degree, terminal)),
            "cut": cut,
        }
        variants = {"one link more": Variant(conclusion=kept > kind.worth)}
        if kind.has_terminal:
            variants["no inner site need have requirement 2"] = Variant(without="class")
        if kind.has_terminal and inside:
            variants["degrees alone force it, as the printed proof has it"] = Variant(
                without="cut", instead=sum(out) >= 1
            )
        yield Statement(label, hypotheses, kept >= kind.worth, variants)


def _is_bit(value: Integer) -> Formula:
    return either(value == 0, value == 1)


CLAIMS = (
    arithmetic(
        "ear-step",
        "The step of Lemmas 12 and 13: an ear of each class keeps its worth, at any degrees.",
        "that a design has a link across each cut, and two where that separates a protected pair, "
        "as cut-step says",
        _ear_step,
    ),
)
