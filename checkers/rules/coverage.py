"""How what a certificate was made for compares with what was asked."""

from collections import Counter
from collections.abc import Collection, Sequence
from fractions import Fraction
from itertools import combinations
from math import comb
from typing import NoReturn

import numpy as np
from networkx.utils import UnionFind

from earwitness.certificates.certificate import Certificate, Copies, Design
from earwitness.certificates.errors import Rejection
from earwitness.certificates.network import Ints
from earwitness.certificates.problem import CostRecord, Costs, Members, Offer, Problem
from earwitness.certificates.stored import CostReader, StoredProblem, StoredScope
from earwitness.checkers.rules.feasibility import Feasible
from earwitness.checkers.rules.paths import check_feasible, path_counter
from earwitness.checkers.rules.wide.failures import need_in_words


def own_problem(certificate: Certificate, asked: Problem, costs_for: CostReader | None) -> Problem:
    """What a certificate was made for: `asked` itself, if that is the same."""
    stored, wanted = certificate.problem, StoredProblem.of(asked)
    if stored == wanted:
        return asked
    stored.check_network(asked.offer.listed)
    _check_same_links(stored.scope, wanted.scope)
    _check_same_aim(stored.scope, wanted.scope)
    costs = asked.offer.listed_costs
    if (stored.scope.costs is None) != (costs is None):
        made_for = "costs, and none are asked" if costs is None else "no costs"
        raise Rejection("costs", f"the certificate was made for {made_for}")

    def own_costs(record: CostRecord, offer: Offer) -> Costs | None:
        if costs is not None and costs.record.content == record.content:
            return costs
        return None if costs_for is None else costs_for(record, offer)  # perhaps rounded otherwise

    return stored.on(asked.offer.listed, own_costs)


def _check_same_aim(made_for: StoredScope, asked: StoredScope) -> None:
    """Reject another budget, and other weights or penalties."""
    here, there = (Fraction(scope.budget) if scope.budget else None for scope in (made_for, asked))
    if here != there:
        own = f"a budget of {made_for.budget}" if made_for.budget else "no budget"
        raise Rejection("budget", f"it was made for {own}, and yours is {asked.budget or 'none'}")
    if bool(made_for.penalties) != bool(asked.penalties):
        own = "penalties, and none are asked" if made_for.penalties else "no penalties"
        raise Rejection("weights", f"the certificate was made for {own}")


def _check_same_links(made_for: StoredScope, asked: StoredScope) -> None:
    for state in "existing", "forbidden":
        here, there = (Counter(map(frozenset, getattr(s, state))) for s in (made_for, asked))
        if state == "forbidden":  # a repeat forbids nothing more
            here, there = Counter(here.keys()), Counter(there.keys())
        for extra, claim in (here - there, "takes"), (there - here, "does not take"):
            if extra:
                link = " and ".join(map(repr, min(map(sorted, extra))))
                raise Rejection("requirement", f"it {claim} the link between {link} as {state}")


def check_covers(
    made_for: Problem,
    made: Feasible,
    asked: Problem,
    design: Design,
    copies: Copies = None,
    given_up: Sequence[str] = (),
) -> Feasible:
    """Reject a certificate made for a weaker requirement, even if its design would do."""
    if asked.failures.sites_fail and not made_for.failures.sites_fail:
        raise Rejection("requirement", "it was made for link failure, which is weaker")
    if made_for.offer.parallel_links and not asked.offer.parallel_links:
        _weaker(": it counts repeated links as links that fail separately")
    _check_hazards(made_for, asked)
    if (differs := made_for.required != asked.required).any():
        site = int(differs.argmax())
        need = "requires" if made_for.required[site] else "does not require"
        raise Rejection("requirement", f"it {need} site {asked.network.sites[site]!r}")
    if asked.objective.gives_up:
        check_same_worth(made_for, asked)
    try:
        feasible = check_feasible(asked, design, copies=copies, given_up=given_up)
    except Rejection as rejection:
        _weaker(f": {rejection.detail}")
    # Every design connects all required sites that can be connected, so one path needs no cover.
    groups = [
        (group, paths)
        for whole, paths in asked.groups
        if paths > 1
        for group in (
            feasible.network.protected_parts(whole, asked.failures) if asked.is_plain else [whole]
        )
    ]
    _check_paths_asked(made_for, asked, groups)
    # In one failure model, a pair is lowered only below what the design was just found to have.
    is_other_model = made_for.failures.sites_fail != asked.failures.sites_fail
    # A link's failure is excused alike in both models, unless its copies fail together in one.
    excuses_alike = made_for.demands.except_unavoidable and not asked.offer.parallel_links
    if is_other_model and not excuses_alike and count_lowered(made_for, made) != 0:
        if not (made_for.is_plain and asked.is_plain):
            _weaker(
                ": what it lowers or excuses under site failure may be asked under link failure"
            )
        _check_not_lowered(made_for, made, asked, feasible, groups)
    return feasible


def _check_paths_asked(
    made_for: Problem, asked: Problem, groups: Sequence[tuple[Sequence[int], int]]
) -> None:
    """Reject a certificate that asks fewer paths of a site to supply, or of a pair of a group."""
    if asked.demands.paths > 1:
        for site in asked.supply:
            if made_for.asked(site, None) < asked.demands.paths:
                _weaker(f", for {need_in_words(asked, site, None)}")
    critical = set(made_for.critical)
    for group, paths in groups:
        # Pairs of critical sites are covered at once, and each other pair must be listed.
        covered = critical if made_for.demands.paths >= paths else set()
        for u, v in ((u, v) for u in group if u not in covered for v in group if v != u):
            if made_for.asked(u, v) < paths:
                _weaker(f", for {_pair(asked, u, v)}")


def check_same_worth(made_for: Problem, asked: Problem) -> None:
    """Reject a certificate that values some site to supply otherwise than the reader does."""
    here, there = (
        {site: Fraction(worth, 10**each.unit.decimals) for site, worth in each.worth.items()}
        for each in (made_for, asked)
    )
    for site in sorted({*here, *there}):
        if here.get(site, 0) != there.get(site, 0):
            own, yours = (p.unit.amount(p.worth.get(site, 0)) for p in (made_for, asked))
            what = "weight" if asked.objective.penalties is None else "penalty"
            name = asked.network.sites[site]
            raise Rejection("weights", f"it takes the {what} of {name!r} as {own}, not {yours}")


def _check_hazards(made_for: Problem, asked: Problem) -> None:
    """Reject a certificate that knows fewer risks, more sources or more safe parts."""
    names = asked.network.sites
    if more_sources := set(made_for.sources).difference(asked.sources):
        _weaker(f": it takes {names[min(more_sources)]!r} as a source")
    more_safe = set(made_for.safe.sites).difference(asked.safe.sites)
    if more_safe and asked.failures.sites_fail:
        _weaker(f": it takes site {names[min(more_safe)]!r} as safe")
    if not (made_for.safe.cables or asked.risks):
        return
    # Where the certificate counts no copies, its one link stands for all the reader's copies.
    cables = asked.offer.cables
    own = np.arange(len(cables)) if made_for.offer.parallel_links else cables.link
    trusted = np.isin(own, made_for.safe.cables)
    trusted[list(asked.safe.cables)] = False
    if trusted.any():
        u, v = cables.ends[trusted.argmax()].tolist()
        _weaker(f": it takes the link between {_pair(asked, u, v)} as safe")
    known = set(made_for.risks)
    by_name = dict(zip((r.name for r in made_for.failures.risks), made_for.risks, strict=True))
    for risk, members in zip(asked.failures.risks, asked.risks, strict=True):
        wanted = Members(tuple(np.unique(own[list(members.cables)]).tolist()), members.sites)
        cables_known, sites_known = by_name.get(risk.name, Members((), ()))
        is_within = {*wanted.cables} <= {*cables_known} and {*wanted.sites} <= {*sites_known}
        if wanted not in known and not is_within:
            part = "all of the" if risk.name in by_name else "the"
            _weaker(f": it does not know {part} risk group {risk.name!r}")


def count_lowered(problem: Problem, feasible: Feasible) -> int | None:
    """The pairs that get fewer paths than were asked, if they can be counted without a list."""
    if not problem.is_plain:
        return None if feasible.is_lowered else 0
    network, flows = feasible.network, feasible.flows
    critical, paths = problem.critical, problem.demands.paths
    if not problem.demands.where_possible:
        return _count_unconnected(problem, network.piece)
    full = flows.full if flows else 0
    if paths == 1:
        full = sum(comb(size, 2) for size in np.bincount(network.piece[list(critical)]).tolist())
    elif paths == 2:
        full = sum(
            comb(len(part), 2) for part in network.protected_parts(critical, problem.failures)
        )
    if full is None:
        return None
    pairs = np.array(list(problem.pairs), dtype=np.int64).reshape(-1, 2)
    has = flows.listed if flows else network.paths(pairs, problem.failures).tolist()
    members = set(critical)
    others = sum(
        found < asked and not (found < paths and members.issuperset(pair))
        for (pair, asked), found in zip(problem.pairs.items(), has, strict=True)
    )
    return comb(len(critical), 2) - full + others + _count_unconnected(problem, network.piece)


def _count_unconnected(problem: Problem, piece: Ints) -> int:
    """The pairs with a site to connect that lie in two pieces, and that no other demand names."""
    connect = {problem.network.number[name] for name in problem.demands.connect}
    if not connect:
        return 0

    def apart(sites: Collection[int]) -> int:
        together = Counter(piece[list(sites)].tolist()).values()
        return comb(len(sites), 2) - sum(comb(count, 2) for count in together)

    def with_one_to_connect(sites: set[int]) -> int:
        return apart(sites) - apart(sites - connect)

    required, critical = set(np.flatnonzero(problem.required).tolist()), set(problem.critical)
    listed = (set(pair) for pair in problem.pairs if not critical.issuperset(pair))
    return with_one_to_connect(required) - sum(map(with_one_to_connect, [critical, *listed]))


def _check_not_lowered(
    made_for: Problem,
    made: Feasible,
    asked: Problem,
    feasible: Feasible,
    groups: Sequence[tuple[Sequence[int], int]],
) -> None:
    """Reject a requirement for site failure that was lowered below the one for link failure.

    Paths that share no site share no link, and protection against link failure is transitive.
    """
    protected: UnionFind[int] = UnionFind()
    for part in made.groups:
        protected.union(*part)
    # With every pair asked, a design drops only links whose ends keep all their paths. Then no
    # cut that matters has lost a link, unless a link's copies count too.
    copies_count = asked.copies_protect and bool((made.kept > 1).any())
    everywhere = made_for.demands.all_pairs and not copies_count
    past_sites, past_links = path_counter(made_for, made.kept), path_counter(asked, feasible.kept)
    for group, paths in groups:
        for site in group:
            if protected[site] != protected[group[0]]:
                _weaker(f", lowered to one path for {_pair(asked, group[0], site)}")
        if paths > 2 and not (everywhere and made_for.demands.paths >= paths):
            for u, v in combinations(group, 2):
                if (found := past_sites(u, v, paths)) < paths and past_links(u, v, paths) > found:
                    _weaker(f", lowered below {found + 1} paths for {_pair(asked, u, v)}")


def _pair(problem: Problem, u: int, v: int) -> str:
    return f"{problem.network.sites[u]!r} and {problem.network.sites[v]!r}"


def _weaker(detail: str) -> NoReturn:
    raise Rejection("requirement", f"it was made for a weaker one{detail}") from None
