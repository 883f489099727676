"""From marks to strokes: where the copies of a link go different ways, which ones a style means."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from earwitness.certificates.network import Ints, Mask
from earwitness.report.drawing.courses import STRAIGHT, Band, Courses
from earwitness.report.drawing.layout import Layout
from earwitness.report.drawing.marks import Marks
from earwitness.report.drawing.scene import Drawable
from earwitness.report.drawing.styles import IF_SHORT, STYLES

Strokes = dict[str, Ints]  # by style, rows of two sites and the number of a course

_DOUBLED = "doubled", "existing-doubled"
_SHORT = 16  # a link of this length on the canvas hardly shows between its sites
_MOST_AROUND = 12  # more rings around short links would hide the drawing


def strokes_of(scene: Drawable, layout: Layout, marks: Marks) -> Strokes:
    """Those of the marks and of the trenches. A style with no marks at all keeps its place."""
    courses, strokes = layout.courses, Strokes()
    meant = _cables_meant(scene) if courses.of_copies else {}
    for style, repeated in marks.items():
        pairs = np.unique(repeated, axis=0)
        if STYLES[style].of == "link" and courses.of_copies:
            strokes[style] = _rows(
                list(_along_links(scene, courses, style, pairs, meant.get(style)))
            )
        else:
            strokes[style] = np.column_stack([pairs, np.full(len(pairs), STRAIGHT)])
        if len(pairs) and not len(strokes[style]):
            del strokes[style]
    further = [("dropped", stroke) for stroke in _dropped_copies(scene, courses)]
    further += ((_band_style(scene, band), (*band.ends, band.course)) for band in courses.bands)
    for style, stresses in IF_SHORT.items():
        own = strokes[style] if style in strokes else _rows([])
        short = own[abs(np.diff(layout.points[own[:, :2]]).ravel()) < _SHORT]
        if len(short) <= _MOST_AROUND:
            further += product(stresses, map(tuple, short.tolist()))
    for style in dict(further):
        own = _rows([stroke for each, stroke in further if each == style])
        strokes[style] = np.vstack([strokes.get(style, own[:0]), own])
    return strokes


def copies_by_style(scene: Drawable) -> dict[str, Ints]:
    """For the styles that tell what became of a link: by link, how many copies they stand for."""
    if scene.kept is None or scene.problem is None:
        return {"candidate": scene.offered}
    kept, built = scene.kept, scene.problem.offer.built
    bought = "new" if built.any() else "kept"
    return {"existing": built, bought: kept - built, "dropped": scene.offered - kept}


def legend_of(scene: Drawable, strokes: Strokes) -> dict[str, str]:
    """By style, its words and its count. Each copy of a link counts, as it does in a verdict."""
    counts = {style: len(own) for style, own in (strokes | scene.marks).items()}
    for style, copies in copies_by_style(scene).items():
        counts[style] = int(copies.sum()) or counts.get(style, 0)
    return {
        style: f"{STYLES[style].legend} ({counts[style]:,})"
        for style in strokes
        if STYLES[style].legend
    }


def listed(strokes: Ints) -> list[list[int]]:
    """As the script has them: one that is straight is just its two sites."""
    return [row[:2] if row[2] == STRAIGHT else row for row in strokes.tolist()]


def _band_style(scene: Drawable, band: Band) -> str:
    if band.trench.name in scene.failing_trenches:
        return "failing-trench"
    return "crossing" if band.trench.is_crossing else "trench"


def _cables_meant(scene: Drawable) -> dict[str, Mask]:
    """For the styles that do not mean every copy of their links."""
    if (problem := scene.problem) is None:
        return {}
    cables = problem.offer.cables

    def only(numbers: Sequence[int]) -> Mask:
        return np.isin(np.arange(len(cables)), numbers)

    meant = {"safe-link": only(problem.safe.cables), "existing": cables.exists}
    worst = next((point.risk for point in scene.points if point.risk is not None), None)
    for risk, members in zip(problem.failures.risks, problem.risks, strict=True):
        if risk.name == worst:
            meant["risk-link"] = only(members.cables)
    if (kept := scene.cables) is not None:
        meant |= dict.fromkeys(["kept", "bridge", "failing-link", "drop", *_DOUBLED], kept)
        meant |= {"new": kept & ~cables.exists, "add": ~kept}
    return meant


def _along_links(
    scene: Drawable, courses: Courses, style: str, pairs: Ints, meant: Mask | None
) -> Iterator[tuple[int, int, int]]:
    for (u, v), link in zip(pairs.tolist(), scene.network.find(pairs).tolist(), strict=True):
        own = courses.of_copies.get(link, [STRAIGHT])
        if meant is not None and link in courses.forked:
            times = Counter(_courses_among(scene, courses, link, meant) or own)
            own = [course for course in times if style not in _DOUBLED or times[course] > 1]
        yield from ((u, v, course) for course in dict.fromkeys(own))


def _dropped_copies(scene: Drawable, courses: Courses) -> Iterator[tuple[int, int, int]]:
    """The courses that a design does not take, of the links that it keeps."""
    if (kept := scene.cables) is None:
        return
    for link in sorted(courses.forked):
        if taken := _courses_among(scene, courses, link, kept):
            u, v = scene.network.links[link].tolist()
            yield from ((u, v, course) for course in sorted({*courses.of_copies[link]} - {*taken}))


def _courses_among(scene: Drawable, courses: Courses, link: int, cables: Mask) -> list[int]:
    """The course of each copy of a link that is among the cables."""
    assert scene.problem is not None
    first, end = np.searchsorted(scene.problem.offer.cables.link, [link, link + 1])
    own = zip(courses.of_copies[link], cables[first:end], strict=False)
    return [course for course, is_among in own if is_among]


def _rows(strokes: Sequence[tuple[int, int, int]]) -> Ints:
    return np.array(strokes, dtype=np.int64).reshape(-1, 3)
