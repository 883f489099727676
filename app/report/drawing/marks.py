"""From sites, links and findings to the marks that are drawn for them."""

from collections.abc import Iterable, Sequence

import numpy as np

from earwitness.certificates.certificate import Link, Obstacle
from earwitness.certificates.network import Ints, Network
from earwitness.certificates.problem import Problem
from earwitness.jobs.findings import Findings, PointOfFailure, WeakPoint

Marks = dict[str, Ints]  # by style, pairs of site numbers; a site is paired with itself


def site_marks(network: Network, names: Iterable[str]) -> Ints:
    """The marks of these sites."""
    return link_marks(network, ((name, name) for name in sorted(set(names))))


def link_marks(network: Network, links: Iterable[Link]) -> Ints:
    """The marks of those links whose ends are both in the network."""
    return np.sort(network.numbered(links))


def model_marks(problem: Problem) -> Marks:
    """The sources and the safe parts; and the sites to supply, unless they are all the others."""
    network, safe = problem.network, problem.safe
    is_all = len(problem.supply) + len(problem.sources) == len(network.sites)
    return {
        "source": _numbered_sites(problem.sources),
        "supply": _numbered_sites(() if is_all else problem.supply),
        "safe-site": _numbered_sites(safe.sites),
        "safe-link": _cable_marks(problem, safe.cables),
    }


def risk_marks(problem: Problem, points: Iterable[WeakPoint | PointOfFailure]) -> Marks:
    """What the risk groups among these failures take with them."""
    names = {point.risk for point in points}
    pairs = zip(problem.failures.risks, problem.risks, strict=True)
    groups = [members for risk, members in pairs if risk.name in names]
    return {
        "risk-link": _cable_marks(problem, [cable for own in groups for cable in own.cables]),
        "risk-site": _numbered_sites(sorted({site for own in groups for site in own.sites})),
    }


def _numbered_sites(sites: Sequence[int]) -> Ints:
    return np.array([sites, sites], dtype=np.int64).T


def _cable_marks(problem: Problem, cables: Sequence[int]) -> Ints:
    """A link has a mark for each of its copies."""
    if not cables:
        return problem.network.links[:0]
    return problem.offer.cables.ends[sorted(set(cables))]


def obstacle_marks(network: Network, obstacle: Obstacle) -> Marks:
    """Its pair, and its single failures."""
    return {
        "pair": site_marks(network, (site for site in obstacle.pair if site is not None)),
        "failing-site": site_marks(network, obstacle.sites),
        "failing-link": link_marks(network, obstacle.links),
    }


def lost_sites(point: PointOfFailure) -> Sequence[str]:
    """Those that a failure cuts off, from the sources or from others."""
    return sorted({*point.unsupplied_sites, *point.cut_off})


def audit_marks(network: Network, findings: Findings) -> Marks:
    """What is wrong with an audited design, and what to change."""
    faults, change = findings.faults, findings.repair or findings.smaller
    apart = [
        *faults.left_out,
        *faults.unsupplied,
        *(site for part in faults.cut_off for site in part),
    ]
    marks = {
        "foreign": link_marks(network, faults.foreign),
        "apart": site_marks(network, apart),
        "add": link_marks(network, change.add if change else ()),
        "drop": link_marks(network, findings.smaller.drop if findings.smaller else ()),
    }
    if faults.cut is not None and not faults.points:
        return marks | obstacle_marks(network, faults.cut)
    sites = [point.site for point in faults.points if point.site is not None]
    links = [point.link for point in faults.points if point.link is not None]
    worst = faults.points[:1]
    return marks | {
        "cut-off": site_marks(network, (site for point in worst for site in lost_sites(point))),
        "failing-site": site_marks(network, sites),
        "failing-link": link_marks(network, links),
    }
