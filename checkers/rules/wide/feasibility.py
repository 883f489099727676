"""Whether a design meets the demands after each failure, whatever kind that is."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations

import numpy as np

from earwitness.certificates.errors import Rejection
from earwitness.certificates.network import Ints, Mask
from earwitness.checkers.rules.allowance import Allowance
from earwitness.checkers.rules.flows import anchors_for, pay_for_flows, witness_pairs
from earwitness.checkers.rules.structure import Groups, by_label
from earwitness.checkers.rules.wide.failures import Failure, need_in_words
from earwitness.checkers.rules.wide.outages import outages
from earwitness.checkers.rules.wide.survival import Survival

Need = tuple[int, int | None]  # two sites, or a site and the sources


def check_cables(network: Survival, kept: Mask, allowance: Allowance | None) -> bool:
    """Reject a design that fails. Returns whether anything was lowered or excused."""
    hazards, problem = network.hazards, network.hazards.problem
    design = hazards.structure(kept)
    lowered = _check_connected(network, design.piece)
    if problem.most_paths == 1:
        return lowered
    groups, supply = network.lowered()
    excused = network.outages if problem.demands.except_unavoidable else {}
    for outage in outages(hazards, kept, groups, supply, design):
        # A design is part of the network, so it loses the same demands if it loses as many.
        least = excused.get(outage.failure)
        if outage.demands > (least.demands if least else 0):
            need = _lost(network, kept, outage.failure, groups, supply)
            fault = f"separates {need_in_words(problem, *need)}"
            raise Rejection(
                "protected", f"the failure of {hazards.in_words(outage.failure)} {fault}"
            )
    if problem.demands.where_possible or excused:
        lowered |= bool(network.outages)
    if problem.most_paths > 2:
        lowered |= _MorePaths(network, kept, allowance).check()
    return lowered


def _check_connected(network: Survival, piece: Ints) -> bool:
    problem, whole = network.hazards.problem, network.structure.piece.tolist()
    required = np.flatnonzero(problem.required)
    groups = [group for group, _ in problem.groups]
    fed = [site for site in problem.supply if network.fed[site]]
    is_possible = len(fed) == len(problem.supply) and all(
        whole[site] == whole[group[0]] for group in groups for site in group
    )
    if problem.demands.where_possible or problem.demands.except_unavoidable:
        groups = [part for group in groups for part in by_label(group, whole)]
    else:
        fed = list(problem.supply)
    groups += by_label(required[~network.fed[required]].tolist(), whole)
    fed += required[network.fed[required]].tolist()
    if need := next(_apart(problem.sources, piece.tolist(), groups, fed), None):
        raise Rejection("connected", f"the design does not connect {need_in_words(problem, *need)}")
    return not is_possible


def _apart(
    sources: Iterable[int], piece: Sequence[int], groups: Groups, supply: Iterable[int]
) -> Iterator[Need]:
    fed = {piece[source] for source in sources}
    yield from ((site, None) for site in supply if piece[site] not in fed)
    for first, *others in filter(None, groups):
        yield from ((first, site) for site in others if piece[site] != piece[first])


def _lost(
    network: Survival, kept: Mask, failure: Failure, groups: Groups, supply: Iterable[int]
) -> Need:
    """One of the demands that the design loses, and must not."""
    hazards, problem = network.hazards, network.hazards.problem
    failed = set(hazards.sites_of(failure))
    whole = [0] * len(problem.network.sites)
    if problem.demands.except_unavoidable:
        whole = hazards.pieces_after(network.everything, [failure]).tolist()
    fed = {whole[source] for source in problem.sources}
    groups = [part for group in groups for part in by_label(sorted(set(group) - failed), whole)]
    supply = [site for site in supply if site not in failed and whole[site] in fed]
    piece = hazards.pieces_after(kept, [failure]).tolist()
    return next(_apart(problem.sources, piece, groups, supply))


def short_of_paths(network: Survival, kept: Mask) -> Need | None:
    """The first demand of more than two paths that has too few in a design, if any has."""
    flows = _MorePaths(network, kept, None)
    try:
        flows.check()
    except Rejection:
        return flows.latest
    return None


class _MorePaths:
    """Flows, for the demands of more than two paths. There is then no risk group."""

    def __init__(self, network: Survival, kept: Mask, allowance: Allowance | None) -> None:
        hazards = network.hazards
        self._problem, self._allowance = hazards.problem, allowance
        self._design, self._network = hazards.flows(kept), hazards.flows(network.everything)
        self._found: dict[Need, int] = {}
        self.latest: Need | None = None  # that was counted

    def check(self) -> bool:
        """Returns whether any demand was lowered."""
        problem = self._problem
        listed = [pair for pair in problem.pairs if problem.asked(*pair) > 2]
        pay_for_flows(problem, [problem.asked(*pair) for pair in listed], self._allowance)
        for u, v in listed:
            self._paths(u, v)
        if problem.demands.paths > 2:
            for site in problem.supply:
                self._paths(site, None)
            self._check_critical()
        return any(found < problem.asked(*need) for need, found in self._found.items())

    def _check_critical(self) -> None:
        """A least cut of a set is all that the pairs across it have. Its sides are then checked."""
        paths = self._problem.demands.paths
        anchors = anchors_for(self._problem.failures, paths)
        waiting = [(list(self._problem.critical), 0)]  # each with paths that all its pairs have
        while waiting:
            sites, known = waiting.pop()
            is_small = len(sites) <= paths + 1
            least, weakest = paths, None
            for u, v in combinations(sites, 2) if is_small else witness_pairs(sites, anchors):
                if (found := self._paths(u, v)) < least and not is_small:
                    least, weakest = found, (u, v)
                    if least == known:
                        break
            if weakest is not None:
                near, failed = self._network.least_cut(*weakest, least)
                waiting.append(([site for site in sites if site in near or site in failed], least))
                waiting.append(([site for site in sites if site not in near], least))

    def _paths(self, site: int, partner: int | None) -> int:
        if (site, partner) not in self._found:
            problem, asked = self._problem, self._problem.asked(site, partner)
            self.latest = site, partner
            found = self._found[site, partner] = self._design.paths(site, partner, asked)
            if found < asked and (
                not problem.demands.where_possible
                or self._network.paths(site, partner, found + 1) > found
            ):
                need = need_in_words(problem, site, partner)
                raise Rejection("paths", f"{need} have only {found} disjoint paths")
        return self._found[site, partner]
