"""What an audit asks by default with `--risk-within`: routes that look diverse must be so.

The usual default excuses each failure that the whole network does not survive. Where a vendor's map
is all that is known of the network, that would excuse every trench.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from earwitness.certificates.problem import Problem
from earwitness.checkers.rules.structure import by_label, structure_with
from earwitness.checkers.rules.wide.outages import outages
from earwitness.formats.maps.drawing import Trench
from earwitness.formats.phrases import count, some
from earwitness.jobs.findings import Hazard
from earwitness.jobs.outages import NamedHazards

Need = tuple[str, str | None]  # two sites; or a site to supply, and None for the sources


def pinches(problem: Problem, trenches: Sequence[Trench]) -> dict[str, list[Need]]:
    """By name, each trench that parts sites which no single link parts, with such sites."""
    return {name: needs for name, needs in _parted(problem, trenches) if needs}


def with_diversity(
    problem: Problem, pinched: Mapping[str, Sequence[Need]], notes: list[str]
) -> Problem:
    """The problem that asks two paths for just what these trenches part."""
    notes.append(
        f"every route of some protected sites runs through one trench or crossing, in "
        f"{count(len(pinched), 'place')}: {some(pinched, most=3)}; so the audit asks for two "
        "paths there"
    )
    needs = {need for own in pinched.values() for need in own}
    demands = replace(
        problem.demands, all_pairs=False, paths=2, where_possible=False, except_unavoidable=False
    )
    if demands.sources:
        demands = replace(demands, supply=tuple(sorted(site for site, _ in needs)))
    else:
        pairs = sorted((u, v, 2) for u, v in needs if v is not None)
        demands = replace(demands, pairs=tuple(pairs))
    return replace(problem, demands=demands)


def _parted(problem: Problem, trenches: Sequence[Trench]) -> Iterator[tuple[str, list[Need]]]:
    """Two sites of one island have two paths that share no link."""
    network, cables, sources = problem.network, problem.offer.cables, problem.sources
    structure = structure_with(network, network.copies, parallel=True, sources=sources or None)
    names, island = network.sites, structure.island.tolist()
    fed = {island[source] for source in sources}
    protected = {site for site in problem.supply if island[site] in fed}
    groups = [] if sources else by_label(range(len(names)), island)
    hazards = NamedHazards(problem, {Hazard(risk=trench.name) for trench in trenches})
    for outage in outages(hazards, np.ones(len(cables), dtype=np.bool_), groups, protected):
        risk, needs = outage.failure.number, list[Need]()
        if outage.unsupplied:
            unfed = {site for part in outage.unfed for site in part.sites()}
            needs += ((names[site], None) for site in sorted(unfed & protected))
        elif outage.pairs:
            for u, v in cables.ends[list(problem.risks[risk].cables)].tolist():
                if island[u] == island[v] and outage.part_of.get(u) is not outage.part_of.get(v):
                    needs.append((names[u], names[v]))
        yield problem.failures.risks[risk].name, needs
