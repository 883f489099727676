"""Sites that are nothing but the points at which lines end."""

from collections.abc import Iterable

import numpy as np

from earwitness.formats.phrases import count, shown
from earwitness.formats.reading.document import Document

Point = tuple[float, float]

_NEAR = 100  # two ends nearly meet if the median line is so many times as long as their gap


def point_name(point: Point) -> str:
    """`4.3/52.1`, which needs no quotes in any table."""
    return "/".join(repr(coordinate + 0.0).removesuffix(".0") for coordinate in point)


def warn_of_near_misses(
    document: Document, lines: list[tuple[Point, Point]], inner: Iterable[Point] = ()
) -> None:
    """Of ends that are almost equal, and of those at one of the `inner` points of a line."""
    from scipy.spatial import KDTree

    ends = dict.fromkeys(point for line in lines for point in line)
    if on_lines := sorted({point for point in inner if point in ends}):
        document.warn(
            f"a line passes through {count(len(on_lines), 'end point')}, "
            f"such as {shown(point_name(on_lines[0]))}, and is not joined there; split it to join"
        )
    if len(ends) < 3:
        return
    points, spans = list(ends), np.diff(np.array(lines), axis=1)[:, 0]
    reach = float(np.median(np.hypot(*spans.T))) / _NEAR
    gaps, others = KDTree(points).query(points, k=3, distance_upper_bound=reach)
    linked = set(map(frozenset, lines))
    close = (
        (gaps[site, rank], *sorted((points[site], points[others[site, rank]])))
        for site, rank in np.argwhere(np.isfinite(gaps) & (gaps > 0)).tolist()
    )
    if misses := {miss for miss in close if frozenset(miss[1:]) not in linked}:
        example = " and ".join(shown(point_name(point)) for point in min(misses)[1:])
        document.warn(
            f"{count(len(misses), 'near miss')}, such as {example}: "
            "end points that are close but not equal are different sites; snap them to join them"
        )
