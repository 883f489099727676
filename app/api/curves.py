"""`tradeoff`, and what it returns."""

import os
from collections.abc import Sequence
from typing import Unpack, overload

from earwitness.api.arguments import request_of
from earwitness.api.graphs import Given
from earwitness.api.keywords import with_options
from earwitness.api.result import Result, save_report, unless_infeasible
from earwitness.certificates.errors import InputError
from earwitness.formats import design_format
from earwitness.formats.files import Path, make_folder
from earwitness.formats.phrases import count, printable
from earwitness.jobs.curve.points import Points
from earwitness.jobs.options import DEFAULTS, CurveOptions, Graph, Options, Pairs, Sites
from earwitness.jobs.values import path_of, text_of
from earwitness.report.curve_files import CurveFolder
from earwitness.report.words.curve import curve_lines, stopped_words


class Curve(Sequence[Result]):
    """A `Result` for each budget, in ascending order. It prints as a table."""

    def __init__(self, points: Points, network: Given) -> None:
        self._points = points
        self._results = [Result(outcome, network) for outcome in points.outcomes]

    @property
    def verdict(self) -> str:
        """It is "verified", unless a point is missing or "undecided"."""
        return self._points.answer

    @property
    def reason(self) -> str | None:
        """Why points are missing, if any are."""
        return stopped_words(self._points)

    def save(self, folder: Path, links_format: str = "csv") -> None:
        """Write curve.csv, curve.json, and each point's certificate and links into a folder.

        Raises `InputError` if a file cannot be written.
        """
        format = design_format("the links", text_of(links_format, "links_format"))
        make_folder(path_of(folder))
        CurveFolder(os.fspath(path_of(folder)), format).save(self._points)

    def report(self, path: Path) -> None:
        """Write a self-contained page to the file `path`, or the curve if that ends in `.svg`.

        Raises `InputError` if the file cannot be written, or if there is no point.
        """
        if not self._results:
            raise InputError("a curve with no point has no report")
        save_report(path, self._points)

    def _repr_svg_(self) -> str | None:
        from earwitness.report.output import notebook_drawing

        return notebook_drawing(self._points) if self._results else None

    @overload
    def __getitem__(self, index: int) -> Result: ...
    @overload
    def __getitem__(self, index: slice) -> list[Result]: ...
    def __getitem__(self, index: int | slice) -> Result | list[Result]:
        return self._results[index]

    def __len__(self) -> int:
        return len(self._results)

    def __str__(self) -> str:
        return "\n".join(map(printable, curve_lines(self._points)))

    def __repr__(self) -> str:
        return f"<Curve {self.verdict}: {count(len(self), 'point')}>"


@with_options
def tradeoff(
    graph: "Graph | Path",
    survive: str = "link",
    critical: Sites | None = None,
    pairs: "Pairs | None" = None,
    *,
    paths: int = 2,
    **options: Unpack[CurveOptions],
) -> Curve:
    """Find what each of a range of budgets buys: the design that gives up the least weight.

    By default the budgets run from the least that is feasible to full protection. The time limit
    is that of each point. Ctrl-C returns the points that are done.

    Parameters
    ----------
    graph : networkx graph or path
        The sites and candidate links.

    Returns
    -------
    Curve
        A checked `Result` for each budget. One whose budget is too small is "infeasible".

    Raises
    ------
    InfeasibleError
        If no budget has a design. It holds the checked certificate for the largest.
    InputError
        If an argument or a file cannot be used.

    Examples
    --------
    >>> import networkx as nx
    >>> built = nx.star_graph(4)
    >>> curve = tradeoff(nx.wheel_graph(5), sources=[0], existing=built, workers=1)
    >>> [(point.budget, point.objective) for point in curve]
    [(0, 4), (1, 2), (2, 0)]
    """
    given: Options = {**DEFAULTS, **options, "budget": 0}  # each point gets its own
    given.update({"survive": survive, "critical": critical, "pairs": pairs, "paths": paths})
    network, request = request_of(graph, given)
    from earwitness.jobs.curve.tracing import trace  # which imports the solvers
    from earwitness.jobs.workers import workers_for

    workers = workers_for(given["workers"], given["scheduler"], request.problem_notes.append)
    points = trace(request, workers)
    if points.answer == "infeasible":
        unless_infeasible(points.outcomes[-1], network)
    return Curve(points, network)
