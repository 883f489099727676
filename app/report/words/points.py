"""Single points of failure in words."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from earwitness.certificates.certificate import Link
from earwitness.formats.phrases import count, listing, some
from earwitness.jobs.findings import GivenUp, PointOfFailure, WeakPoint
from earwitness.jobs.outcome import Outcome

_Item = TypeVar("_Item")

INDENT = " " * 10  # of what stands beside or below a title
SHOWN = 5  # of each list
_WORST = 3  # points that are named in passing


def first_few(items: Sequence[_Item], words: Callable[[_Item], str], hint: str = "") -> list[str]:
    """The words for the first items, and then how many are left out, with a `hint` on those."""
    rest = [f"and {len(items) - SHOWN:,} more{hint}"] if len(items) > SHOWN else []
    return [*map(words, items[:SHOWN]), *rest]


def link_words(link: Link) -> str:
    """`'a' - 'b'`."""
    return "{!r} - {!r}".format(*link)


def pair_words(pair: tuple[str, str]) -> str:
    """`'a' and 'b'`."""
    return "{!r} and {!r}".format(*pair)


def point_words(point: WeakPoint | PointOfFailure) -> str:
    """What fails, and what that does."""
    what = f"site {point.site!r}" if point.link is None else f"link {link_words(point.link)}"
    if isinstance(point, WeakPoint):
        return f"{what} strands {count(point.strands, 'site')}"
    others = f", and {count(point.affected - 1, 'other pair')}" if point.affected > 1 else ""
    return f"{what} separates {pair_words(point.pair)}{others}"


def lowered_words(outcome: Outcome) -> tuple[str, list[str]]:
    """Why the requirement was lowered: a clause, and the worst points of failure."""
    problem, points = outcome.problem, outcome.unavoidable
    assert problem is not None
    pairs = f"{count(outcome.verdict.remarks.lowered or 0, 'pair')}, to what the network offers"
    if not points:
        in_pieces = problem.most_paths <= 2 and (outcome.verdict.remarks.components or 0) > 1
        return (f"{pairs}: they lie in different pieces" if in_pieces else pairs), []
    clause = f"no design can avoid {count(len(points), 'single point')} of failure"
    is_all = problem.demands.all_pairs and problem.most_paths <= 2
    return _with_worst(clause if is_all else f"{pairs}; {clause}", points)


def apart_words(parts: Sequence[Sequence[str]]) -> tuple[str, list[str]]:
    """The named sites that lie in different pieces: a clause, and those of the first pieces."""
    rows = first_few(parts, lambda part: some(part, most=SHOWN))
    return f"the named sites stay in {len(parts):,} parts, which the network does not connect", rows


def given_up_words(gives_up: GivenUp) -> tuple[str, list[str]]:
    """What a smaller design gives up: a clause, and the worst of its new points of failure."""
    losses = {
        "survive every link failure": gives_up.link,
        "survive every site failure": gives_up.site,
        "be connected": gives_up.connection,
    }
    lost = [
        f"{count(pairs, 'pair')} would no longer {what}" for what, pairs in losses.items() if pairs
    ]
    if not lost and gives_up.points:
        return _with_worst(
            "no pair's protection, but some failures are new or worse", gives_up.points
        )
    if not lost:
        return "no protection against any one link or site failure", []
    return _with_worst(f"protection that is not required: {listing(lost)}", gives_up.points)


def _with_worst(clause: str, points: Sequence[WeakPoint | PointOfFailure]) -> tuple[str, list[str]]:
    worst = list(map(point_words, points[:_WORST]))
    return clause + ("; the worst" if len(points) > _WORST else ""), worst


def as_lines(title: str, clause: str, points: Sequence[str] = ()) -> list[str]:
    """A titled clause, with its points below it."""
    first = f"{title}:".ljust(len(INDENT)) + clause + (":" if points else ".")
    return [first, *(INDENT + point for point in points)]


def as_clause(clause: str, points: Sequence[str]) -> str:
    """A clause, with its points after it."""
    return f"{clause}: {'; '.join(points)}" if points else clause
