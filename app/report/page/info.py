"""The drawing and the page of `info`: where a network is weak."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from earwitness.certificates.network import Ints, Network
from earwitness.certificates.problem import Problem
from earwitness.formats.maps.drawing import Trench
from earwitness.formats.phrases import count
from earwitness.jobs.findings import WeakPoint
from earwitness.jobs.info import Survey
from earwitness.jobs.request import Request
from earwitness.report.drawing.copies import DrawnCopies
from earwitness.report.drawing.layout import Layout, layout_of
from earwitness.report.drawing.marks import Marks, link_marks, model_marks, risk_marks, site_marks
from earwitness.report.drawing.scene import sentence
from earwitness.report.drawing.tracing import traced
from earwitness.report.markup import Markup, tag
from earwitness.report.page.frame import fact_table, frame, note_facts
from earwitness.report.page.tables import model_tables, point_table, trench_table
from earwitness.report.words.info import block_words, model_clauses_of, size_words
from earwitness.report.words.notes import all_survey_notes
from earwitness.report.words.points import kinds_words, point_words, weighing_words

_RANKS = "Worst", "2nd worst", "3rd worst", "4th worst", "5th worst"


@dataclass(frozen=True, eq=False)
class SurveyScene:
    """A survey as a `Drawable`."""

    survey: Survey
    kept: None = None  # since there is no design
    cables: None = None

    @property
    def request(self) -> Request:
        return self.survey.request

    @property
    def network(self) -> Network:
        return self.survey.network

    @property
    def problem(self) -> Problem | None:
        return self.survey.problem

    @cached_property
    def points(self) -> Sequence[WeakPoint]:
        return self.survey.with_sites()

    @property
    def headline(self) -> str:
        survey, problem = self.survey, self.problem
        what = "link, site or risk group" if problem and problem.risks else "link or site"
        if problem is not None and problem.sources:
            if not (harmful := survey.harmful):
                return f"No failure of one {what} takes any other site's supply."
            worst = count(harmful[0].unsupplied, "site") + weighing_words(harmful[0])
            return f"Supply depends on {kinds_words(harmful)}; the worst takes that of {worst}."
        if not survey.points:
            return f"No failure of one {what} strands any other site."
        worst = count(survey.points[0].strands, "site") + weighing_words(survey.points[0])
        if problem is not None:
            return f"{kinds_words(survey.points)} can split the network; the worst strands {worst}."
        bridges, sites = (
            count(len(survey.bridges), "bridge"),
            count(len(survey.cut_sites), "cut site"),
        )
        return f"The network has {bridges} and {sites}; the worst strands {worst}."

    @property
    def statements(self) -> list[tuple[str, str]]:
        clauses = {"Network": size_words(self.survey), **model_clauses_of(self.survey)}
        clauses |= zip(_RANKS, map(point_words, self.survey.harmful), strict=False)
        return [(title, sentence(clause)) for title, clause in clauses.items() if clause]

    @property
    def offered(self) -> Ints:
        return self.network.counted(self.request.counts_copies)

    @property
    def trenches(self) -> Sequence[Trench]:
        return self.request.surveyed_exposure.trenches

    @cached_property
    def failing_trenches(self) -> Collection[str]:
        names = {point.risk for point in self.points}
        return {trench.name for trench in self.trenches if trench.name in names}

    @cached_property
    def layout(self) -> Layout:
        request = replace(self.request, problem_notes=[])  # the survey has made them already
        copies = DrawnCopies(request, self.network, self.problem, self.request.surveyed_exposure)
        source = replace(request.source, network=self.network)
        return layout_of(source, None, traced(copies, self.trenches))

    @cached_property
    def marks(self) -> Marks:
        network, worst = self.network, self.points[: len(_RANKS)]
        links = [point.link for point in self.points if point.link is not None]
        sites = [point.site for point in self.points if point.site is not None]
        marks = {
            "candidate": network.links,
            "bridge": link_marks(network, sorted(links)),
            "cut-site": site_marks(network, set(sites).intersection(self.survey.cut_sites)),
            "worst-link": link_marks(network, (p.link for p in worst if p.link is not None)),
            "worst-site": site_marks(network, (p.site for p in worst if p.site is not None)),
            "site": site_marks(network, network.sites),
        }
        if self.problem is not None:
            groups = [point for point in self.points if point.risk is not None]
            marks |= model_marks(self.problem) | risk_marks(self.problem, groups[:1])
        return {style: pairs for style, pairs in marks.items() if len(pairs)}


def info_page(scene: SurveyScene) -> Markup:
    """A whole HTML document."""
    survey = scene.survey
    warnings, notes = note_facts(all_survey_notes(survey), scene.request)
    record = [*notes, ("Digest", tag("code", survey.digest))]
    return frame(
        scene,
        tone="undecided" if survey.harmful else "verified",
        facts=[*scene.statements, ("Blocks", sentence(block_words(survey))), *warnings],
        evidence={},
        sections=[
            ("Points of failure", list(point_table(scene, "Worst first", scene.points))),
            ("Shared trenches", list(trench_table(scene))),
            ("Details", list(model_tables(scene))),
            ("What was read", [fact_table(record)]),
        ],
    )
