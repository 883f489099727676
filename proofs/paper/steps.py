"""The steps of the lower bounds, for all sizes. The worths and formulas are the checker's own."""

from collections.abc import Iterator

import z3

from earwitness.checkers.rules import bounds, dual
from earwitness.proofs.paper.logic import (
    Formula,
    Integer,
    all_of,
    at_least,
    both,
    either,
    evaluate,
    implies,
    larger,
)
from earwitness.proofs.paper.queries import Statement, Variant, for_all_sizes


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


def _cycle_step() -> Iterator[Statement]:
    ends, sites, degree, links, size = z3.Ints("link_ends core_sites degree core_links size")
    yield Statement(
        "one more site of the core",
        {"so far": ends >= 2 * sites, "no leaf": degree >= 2},
        ends + degree >= 2 * (sites + 1),
        {"the site may be a leaf": Variant(without="no leaf", instead=degree >= 1)},
    )
    yield Statement(
        "the whole core",
        {"degrees": ends >= 2 * sites, "handshake": ends == 2 * links},
        size + links - sites >= size,
        {"one link more": Variant(conclusion=size + links - sites > size)},
    )


def _disjoint_sum() -> Iterator[Statement]:
    # The kept links by where they lie: in the sets so far, in the next one, in both, or in neither.
    old, new, shared, other = z3.Ints("only_earlier only_next shared elsewhere")
    total, worth = z3.Ints("earlier_worth next_worth")
    union = old + new + shared
    yield Statement(
        "one more set of links",
        {
            "counts": all_of(links >= 0 for links in (old, new, shared, other)),
            "so far": old + shared >= total,
            "next": new + shared >= worth,
            "disjoint": shared == 0,
        },
        both(union >= total + worth, union + other >= total + worth),
        {"the sets may overlap": Variant(without="disjoint")},
    )


def _round_up() -> Iterator[Statement]:
    numerator, divisor = z3.Ints("numerator divisor")
    rounded = evaluate(dual.round_up, numerator, divisor)
    yield Statement(
        "the ceiling",
        {"positive": divisor > 0},
        both(divisor * rounded >= numerator, divisor * rounded < numerator + divisor),
        {
            "the divisor may be negative": Variant(without="positive", instead=divisor != 0),
            "it is always greater": Variant(conclusion=divisor * rounded > numerator),
        },
    )


def _dual_rule() -> Iterator[Statement]:
    left, right, row_left, row_right, multiplier = z3.Ints(
        "left right row_left row_right multiplier"
    )
    yield Statement(
        "one more row in a sum",
        {"so far": left >= right, "row": row_left >= row_right, "positive": multiplier > 0},
        left + multiplier * row_left >= right + multiplier * row_right,
        {"a multiplier may be negative": Variant(without="positive")},
    )
    remainder, value, assumed = z3.Ints("remainder value assumed")
    fixed = z3.Bool("fixed")
    cheapest = z3.If(fixed, assumed, z3.If(remainder < 0, 1, 0))
    yield Statement(
        "one more variable's remainder",
        {"so far": left >= right, "bit": _is_bit(value), "case": implies(fixed, value == assumed)},
        left + remainder * value >= right + remainder * cheapest,
        {
            "a negative remainder may be ignored": Variant(
                conclusion=left + remainder * value >= right
            ),
            "a leaf holds outside its case": Variant(without="case"),
        },
    )
    yield _rounded_bound("a leaf's bound", "kept", "least", "scale")


def _rounded_rule() -> Iterator[Statement]:
    left, total, coefficient, value, divisor = z3.Ints("left total coefficient value divisor")

    def covers(rounded: Integer) -> Formula:
        return divisor * (left + rounded * value) >= total + coefficient * value

    yield Statement(
        "one more coefficient",
        {"so far": divisor * left >= total, "bit": _is_bit(value), "positive": divisor > 0},
        covers(evaluate(dual.round_up, coefficient, divisor)),
        {
            "it may be rounded down": Variant(conclusion=covers(coefficient / divisor)),
            "a variable may be negative": Variant(without="bit", instead=value == -1),
        },
    )
    yield _rounded_bound("the right side", "left", "right", "divisor")


def _rounded_bound(label: str, *names: str) -> Statement:
    """An integer that is at least a fraction is at least that fraction rounded up."""
    whole, numerator, divisor = map(z3.Int, names)
    rounded = evaluate(dual.round_up, numerator, divisor)
    return Statement(
        label,
        {"scaled": divisor * whole >= numerator, "positive": divisor > 0},
        whole >= rounded,
        {"one more": Variant(conclusion=whole > rounded)},
    )


def _branch_rule() -> Iterator[Statement]:
    kept, value, if_zero, if_one = z3.Ints("kept value bound_if_0 bound_if_1")
    yield Statement(
        "one more branch",
        {
            "bit": _is_bit(value),
            "first case": implies(value == 0, kept >= if_zero),
            "second case": implies(value == 1, kept >= if_one),
        },
        kept >= -larger(-if_zero, -if_one),
        {
            "one case is enough": Variant(without="second case"),
            "the larger bound holds": Variant(conclusion=kept >= larger(if_zero, if_one)),
        },
    )


def _is_bit(value: Integer) -> Formula:
    return either(value == 0, value == 1)


CLAIMS = (
    for_all_sizes(
        "ear-step",
        "The step of Lemmas 12 and 13: an ear of each class keeps its worth, at any degrees.",
        _ear_step,
    ),
    for_all_sizes(
        "cycle-step", "A core without leaves has as many links as sites, or more.", _cycle_step
    ),
    for_all_sizes("disjoint-sum", "Bounds on sets of links that share none add up.", _disjoint_sum),
    for_all_sizes("round-up", "The checker's rounding is the ceiling.", _round_up),
    for_all_sizes(
        "dual-rule", "Positive multipliers of true rows bound the design in a leaf.", _dual_rule
    ),
    for_all_sizes(
        "rounded-rule", "A true row, divided and rounded up, is a true row.", _rounded_rule
    ),
    for_all_sizes(
        "branch-rule", "The lesser of the bounds of both cases holds in all.", _branch_rule
    ),
)
