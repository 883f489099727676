"""Which line each copy of a link has, in the order in which a problem numbers the copies."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from earwitness.certificates.network import Link, Network
from earwitness.certificates.problem import Problem
from earwitness.formats.maps.chart import Chart, chart_of
from earwitness.formats.maps.drawing import with_lines
from earwitness.formats.shaping.copies import Copies, Match
from earwitness.jobs.exposure import Exposed
from earwitness.jobs.offering import existing_in
from earwitness.jobs.request import Request
from earwitness.jobs.unlike import stated_exposures, unlike_in


@dataclass(frozen=True, eq=False)
class DrawnCopies:
    """The copies of a `network`, which has the existing links and lacks the forbidden ones."""

    request: Request
    network: Network
    problem: Problem | None
    surveyed: Exposed | None = None  # by `info`, whose request has no problem of its own

    @property
    def has_lines(self) -> bool:
        """Whether any of the files draws its links."""
        existing = self.request.lists.existing.attributes
        return with_lines(self.request.source.drawing, existing).has_lines

    @cached_property
    def chart(self) -> Chart:
        """With a row for each copy, link by link."""
        matches = [match for own in self._by_link for match in own]
        source = replace(self.request.source, network=self.network)
        return chart_of(source, [match.link for match in matches], self._listed.records(matches))

    @cached_property
    def untold(self) -> set[Link]:
        """The links of which a certificate alone does not say which line is which copy."""
        if self.request.has_own_problem or self.problem is None:
            return set()
        unlike = unlike_in(self.problem, self._listed, self._existing)
        return {link for link, own in unlike.items() if any(c.match.copy is None for c in own)}

    @cached_property
    def _listed(self) -> Copies:
        costs = None if self.problem is None else self.problem.offer.listed_costs
        return Copies(self.request.source, costs)

    @cached_property
    def _existing(self) -> Sequence[Match]:
        if self.request.has_own_problem and self.network is not self.request.source.network:
            return self.request.existing
        return existing_in(self.request.source, self.problem.offer) if self.problem else []

    @property
    def _by_link(self) -> list[Sequence[Match]]:
        """The existing copies come first, and then the cheapest, unless their risks differ."""
        links, unlike = self.network.named(self.network.links), self._unlike
        usual = self._listed.on_offer(links, self._existing)
        return [unlike.get(link) or own for link, own in zip(links, usual, strict=True)]

    @property
    def _unlike(self) -> Mapping[Link, Sequence[Match]]:
        if self.problem is None or not self.request.has_own_problem:
            return {}
        failures = self.problem.failures
        if not stated_exposures(failures.risks, failures.safe_links):
            return {}
        unlike = self.request.unlike if self.surveyed is None else self.surveyed.unlike
        return {link: [copy.match for copy in own] for link, own in unlike.items()}
