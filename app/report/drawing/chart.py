"""A curve as SVG: the weight that is given up, against the budget."""

import math
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from earwitness.jobs.outcome import Outcome
from earwitness.report.markup import Markup, tag
from earwitness.report.words.amounts import amount, budget_number, budget_words, unit_words

_RIGHT, _TOP, _BOTTOM = 40, 34, 50  # margins
_DIGIT = 7.5  # the width of one, in the labels
_TICKS = 5  # about so many steps on an axis


class Size(NamedTuple):
    """Of a chart, in pixels."""

    width: int
    height: int


LARGE, SMALL = Size(640, 380), Size(336, 300)


class _Axis(NamedTuple):
    step: Decimal
    steps: int
    start: float  # on the canvas
    end: float

    @classmethod
    def up_to(cls, most: float, start: float, end: float, decimals: int) -> "_Axis":
        """With steps of 1, 2 or 5 times a power of ten, and no finer than the unit."""
        rough = max(Decimal(repr(most)) / _TICKS, Decimal(1).scaleb(-decimals))
        power = Decimal(1).scaleb(rough.adjusted())
        step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough)
        return cls(step, max(1, math.ceil(Decimal(repr(most)) / step)), start, end)

    def at(self, value: float) -> float:
        return round(
            self.start + (self.end - self.start) * value / float(self.step * self.steps), 1
        )

    def ticks(self) -> list[tuple[float, str]]:
        values = (self.step * number for number in range(self.steps + 1))
        return [(self.at(float(value)), f"{value.normalize():,f}") for value in values]


def chart(outcomes: Sequence[Outcome], size: Size) -> Markup:
    """Each point has a design. A bar below one reaches down to its bound."""
    problem = outcomes[0].request.problem
    budgets = [budget_number(each.request.problem) for each in outcomes]
    lost = [each.value(each.verdict.objective) or 0 for each in outcomes]
    rows = _Axis.up_to(max(lost), size.height - _BOTTOM, _TOP, problem.unit.decimals)
    left = 16 + _DIGIT * max(len(text) for _, text in rows.ticks())
    columns = _Axis.up_to(max(budgets), left, size.width - _RIGHT, problem.offer.unit.decimals)
    places = [(columns.at(x), rows.at(y)) for x, y in zip(budgets, lost, strict=True)]
    # A budget between two points buys at least what the cheaper one does.
    steps = "M{} {}".format(*places[0]) + "".join(f"H{x}V{y}" for x, y in places[1:])
    what = "Sites" if problem.objective.weights is None else "Weight"
    unit = unit_words(problem.offer).strip().removeprefix("in ")
    budget = f"Budget, in {unit}" if unit else "Budget"
    return tag(
        "g",
        *_grid(columns, rows),
        tag("text", f"{what} given up", x=8, y=16, font_weight=600),
        tag(
            "text", budget, x=size.width - 8, y=size.height - 8, text_anchor="end", font_weight=600
        ),
        tag("path", d=steps, class_="blue", stroke_width=1.5, opacity=0.6),
        *(
            _point(number, outcome, place, rows)
            for number, (outcome, place) in enumerate(zip(outcomes, places, strict=True))
        ),
        *_gap_legend(outcomes, size),
        font_size=13,
    )


def _grid(columns: _Axis, rows: _Axis) -> Iterator[Markup]:
    for y, text in rows.ticks():
        yield tag("path", d=f"M{columns.start} {y}H{columns.end}", class_="grey", opacity=0.3)
        yield tag("text", text, x=columns.start - 10, y=y + 4, text_anchor="end", class_="quiet")
    ticks = columns.ticks()
    for x, _ in ticks:
        yield tag("path", d=f"M{x} {rows.start}v5", class_="grey")
    needed = _DIGIT * (max(len(text) for _, text in ticks) + 1)
    for x, text in ticks[:: math.ceil(needed / (ticks[1][0] - ticks[0][0]))]:
        yield tag("text", text, x=x, y=rows.start + 21, text_anchor="middle", class_="quiet")


def _point(number: int, outcome: Outcome, place: tuple[float, float], rows: _Axis) -> Markup:
    (x, y), verdict = place, outcome.verdict
    bound = rows.at(outcome.value(verdict.lower_bound) or 0)
    gap = tag("path", d=f"M{x} {y}V{bound}m-7 0h14", class_="orange", stroke_width=4)
    dot = f"M{x} {y}h.01"
    lost = amount(outcome.unit, verdict.objective or 0)
    return tag(
        "g",
        tag("title", f"A budget of {budget_words(outcome.request.problem)} gives up {lost}"),
        tag("path", d=dot, class_="blue ring", stroke_width=28, opacity=0),
        *([] if verdict.optimal else [gap]),
        tag("path", d=dot, class_="blue" if verdict.optimal else "orange", stroke_width=11),
        stroke_linecap="round",
        data_point=number,
    )


def _gap_legend(outcomes: Sequence[Outcome], size: Size) -> Iterator[Markup]:
    if not all(each.verdict.optimal for each in outcomes):
        right = size.width - 12
        yield tag("path", d=f"M{right} 6v12", class_="orange", stroke_width=4)
        words = "Optimum lies on the bar"
        yield tag("text", words, x=right - 10, y=16, text_anchor="end", class_="quiet")
