"""The drawing and the page of `info`: where a network is weak."""

from dataclasses import dataclass, replace
from functools import cached_property

from earwitness.certificates.network import Ints, Network
from earwitness.formats.phrases import count
from earwitness.jobs.info import Survey
from earwitness.jobs.request import Request
from earwitness.report.drawing.layout import Layout, layout_of
from earwitness.report.drawing.scene import Marks, link_marks, sentence, site_marks
from earwitness.report.markup import Markup, tag
from earwitness.report.page.frame import fact_table, frame, note_facts
from earwitness.report.page.tables import weak_point_table
from earwitness.report.words.info import block_words, size_words
from earwitness.report.words.notes import all_survey_notes
from earwitness.report.words.points import SHOWN, point_words


@dataclass(frozen=True, eq=False)
class SurveyScene:
    """A survey as a `Drawable`."""

    survey: Survey
    kept: None = None  # since there is no design

    @property
    def request(self) -> Request:
        return self.survey.request

    @property
    def network(self) -> Network:
        return self.survey.network

    @property
    def headline(self) -> str:
        survey = self.survey
        if not survey.points:
            return "No failure of one link or site strands any other site."
        bridges, sites = (
            count(len(survey.bridges), "bridge"),
            count(len(survey.cut_sites), "cut site"),
        )
        worst = count(survey.points[0].strands, "site")
        return f"The network has {bridges} and {sites}; the worst strands {worst}."

    @property
    def statements(self) -> list[tuple[str, str]]:
        worst = "; ".join(map(point_words, self.survey.points[:SHOWN]))
        statements = [("Network", sentence(size_words(self.survey)))]
        return statements + ([("Worst", sentence(worst))] if worst else [])

    @property
    def offered(self) -> Ints:
        return self.network.counted(self.request.counts_copies)

    @cached_property
    def layout(self) -> Layout:
        return layout_of(replace(self.survey.request.source, network=self.network), None)

    @cached_property
    def marks(self) -> Marks:
        network, worst = self.network, self.survey.points[:SHOWN]
        marks = {
            "candidate": network.links,
            "bridge": link_marks(network, self.survey.bridges),
            "cut-site": site_marks(network, self.survey.cut_sites),
            "worst-link": link_marks(network, (p.link for p in worst if p.link is not None)),
            "worst-site": site_marks(network, (p.site for p in worst if p.site is not None)),
            "site": site_marks(network, network.sites),
        }
        return {style: pairs for style, pairs in marks.items() if len(pairs)}


def info_page(scene: SurveyScene) -> Markup:
    """A whole HTML document."""
    survey = scene.survey
    warnings, notes = note_facts(all_survey_notes(survey), scene.request)
    record = [*notes, ("Digest", tag("code", survey.digest))]
    return frame(
        scene,
        tone="undecided" if survey.points else "verified",
        facts=[*scene.statements, ("Blocks", sentence(block_words(survey))), *warnings],
        evidence={},
        sections=[
            ("Single points of failure", list(weak_point_table(survey.points))),
            ("What was read", [fact_table(record)]),
        ],
    )
