"""`info`, and what it returns."""

from functools import cached_property
from typing import Any, Unpack

from earwitness.api.arguments import request_of
from earwitness.api.graphs import Given
from earwitness.api.keywords import with_options
from earwitness.api.points import own_points
from earwitness.api.result import save_report
from earwitness.formats.files import Path
from earwitness.formats.phrases import printable
from earwitness.jobs import info as job
from earwitness.jobs.findings import WeakPoint
from earwitness.jobs.options import DEFAULTS, ExposureOptions, Graph, OfferOptions
from earwitness.report.words.info import info_lines, size_words
from earwitness.report.words.notes import all_survey_notes


class SurveyOptions(OfferOptions, ExposureOptions, total=False):
    """The options of `info`."""


class Info:
    """A network's size and weak points, in the caller's own nodes. It prints as a summary.

    Its attributes are the keys of `earwitness info --json`, but for those that repeat an argument.
    """

    def __init__(self, survey: job.Survey, network: Given) -> None:
        self._survey, self._network = survey, network
        self.sites, self.links = len(survey.network.sites), len(survey.network.links)
        self.components = survey.pieces
        self.blocks, self.largest_block = len(survey.blocks), survey.largest_block
        self.bridge_list: list[tuple[Any, Any]] = network.nodes(survey.bridges)
        self.cut_site_list: list[Any] = list(map(network.node, survey.cut_sites))
        self.bridges, self.cut_sites = len(self.bridge_list), len(self.cut_site_list)
        self.cost_attributes = list(survey.cost_attributes)
        self.digest = survey.digest
        self.sourceless: list[Any] = list(map(network.node, survey.sourceless))

    @cached_property
    def points_of_failure(self) -> list[WeakPoint]:
        """Each `site`, `link` or `risk` group, worst first by how many sites it `strands`.

        With sources, they are ranked by how many sites they leave `unsupplied`.
        """
        return own_points(self._network, self._survey.points)

    @property
    def notes(self) -> list[str]:
        """What to know about how the network and the other arguments were taken."""
        return all_survey_notes(self._survey)

    def report(self, path: Path) -> None:
        """Write a self-contained page to the file `path`, or the drawing if that ends in `.svg`.

        Raises `InputError` if the file cannot be written.
        """
        save_report(path, self._survey)

    def _repr_svg_(self) -> str | None:
        from earwitness.report.output import notebook_drawing

        return notebook_drawing(self._survey)

    def __str__(self) -> str:
        return "\n".join(map(printable, info_lines(self._survey)))

    def __repr__(self) -> str:
        return f"<Info: {size_words(self._survey)}>"


@with_options
def info(graph: "Graph | Path", **options: Unpack[SurveyOptions]) -> Info:
    """Describe a network, and rank its single points of failure.

    A *bridge* is a link, and a *cut site* a site, whose failure splits its piece of the network.
    It *strands* the sites outside the largest part that remains. Risk groups rank beside them.
    With sources, all rank by the sites that they leave without supply.

    Parameters
    ----------
    graph : networkx graph or path
        The sites and links.

    Returns
    -------
    Info
        The counts, and the `points_of_failure`.

    Raises
    ------
    InputError
        If an argument or a file cannot be used.

    Examples
    --------
    >>> import networkx as nx
    >>> info(nx.lollipop_graph(4, 2)).points_of_failure[:2]
    [WeakPoint(site=3, link=None, strands=2), WeakPoint(site=None, link=(3, 4), strands=2)]
    """
    network, request = request_of(graph, {**DEFAULTS, **options}, chooses=False)
    return Info(job.info(request), network)
