"""The lower bounds of the paper, on every block up to a size."""

from collections.abc import Iterator, Sequence
from itertools import combinations, permutations

import z3

from earwitness.certificates.problem import FAILURES, LINK_FAILURE, SITE_FAILURE, Failures
from earwitness.checkers.rules import bounds as checker
from earwitness.proofs.paper.graphs import Graph, Instance, any_instance, sides, unknown_sites
from earwitness.proofs.paper.logic import Formula, all_of, any_of, at_least, both, count, implies
from earwitness.proofs.paper.queries import Statement, Variant, bounded


def _lemma_4(size: int) -> Iterator[Statement]:
    given = any_instance(size)
    kept, chosen = given.design.size, unknown_sites("independent", given.sites)
    bound = checker.SITE_WORTH * count(chosen.values())
    evidence = {
        "terminal": all_of(implies(chosen[site], given.terminal(site)) for site in given.sites),
        "independent": ~any_of(
            both(link, chosen[u], chosen[v]) for (u, v), link in given.network.pairs.items()
        ),
    }
    for failures in FAILURES.values():
        yield Statement(
            f"cycle, {failures.name} failure",
            given.in_block(failures),
            kept >= size,
            {
                "no pair need be protected": Variant(without="protected pair"),
                "one link more": Variant(conclusion=kept > size),
            },
        )
        yield Statement(
            f"independent set, {failures.name} failure",
            given.in_block(failures) | evidence,
            kept >= bound,
            {
                "sites of requirement 1 count too": Variant(without="terminal"),
                "the sites may be neighbours": Variant(without="independent"),
                "one link more": Variant(conclusion=kept > bound),
            },
        )


def _marked_cuts(size: int) -> Iterator[Statement]:
    given = any_instance(size)
    marked = _unknown_sets("cuts", sides(given.sites))
    bound = checker.CUT_WORTH * count(marked.values())

    def shared(u: int, v: int) -> Formula:
        return at_least(2, (mark for side, mark in marked.items() if (u in side) != (v in side)))

    evidence = {
        "separating": all_of(implies(mark, given.separates(side)) for side, mark in marked.items()),
        "disjoint": ~any_of(both(link, shared(*uv)) for uv, link in given.network.pairs.items()),
    }
    yield Statement(
        "link failure",
        given.in_block(LINK_FAILURE) | evidence,
        given.design.size >= bound,
        {
            "a cut need not separate a protected pair": Variant(without="separating"),
            "cuts may share a link": Variant(without="disjoint"),
            "one link more": Variant(conclusion=given.design.size > bound),
        },
    )


def _lemma_12(size: int) -> Iterator[Statement]:
    yield _terminal_ears(any_instance(size), SITE_FAILURE, most_inner_sites=1)


def _lemma_13(size: int) -> Iterator[Statement]:
    yield _terminal_ears(any_instance(size), LINK_FAILURE, most_inner_sites=size)


def _terminal_ears(given: Instance, failures: Failures, most_inner_sites: int) -> Statement:
    ears: list[tuple[Sequence[int], Formula]] = []  # inner sites, and whether they are an ear's
    fitting, worths = [], []
    for label, kind in checker.EAR_CLASSES.items():
        if kind.inner_sites <= most_inner_sites:
            chosen = _unknown_sets(label, list(combinations(given.sites, kind.inner_sites)))
            ears += chosen.items()
            worths.append(kind.worth * count(chosen.values()))
            for inner, ear in chosen.items():
                has_terminal = any_of(map(given.terminal, inner))
                fitting.append(implies(ear, has_terminal == kind.has_terminal))

    def ears_at(*sites: int) -> list[Formula]:
        return [ear for inner, ear in ears if not set(inner).isdisjoint(sites)]

    evidence = {
        "open": all_of(implies(ear, _is_open_ear(given.network, inner)) for inner, ear in ears),
        "class": all_of(fitting),
        # Every site has a link, so this also keeps a site out of two ears.
        "apart": ~any_of(
            both(link, at_least(2, ears_at(u, v))) for (u, v), link in given.network.pairs.items()
        ),
    }
    kept, bound = given.design.size, sum(worths)
    variants = {
        "an ear may be in the wrong class": Variant(without="class"),
        "a link may join two ears": Variant(without="apart"),
        "one link more": Variant(conclusion=kept > bound),
    }
    if most_inner_sites > 1:
        variants["degrees alone force the bound, as the printed proof has it"] = Variant(
            without="feasible", instead=_spans_with_degrees(given)
        )
    hypotheses = given.in_block(failures) | evidence
    return Statement(f"{failures.name} failure", hypotheses, kept >= bound, variants)


def _is_open_ear(network: Graph, inner: Sequence[int]) -> Formula:
    """Whether a path between two other sites has just these inner sites."""
    ends = combinations([site for site in network.sites if site not in inner], 2)
    return any_of(
        all_of(map(network.has, (first, *order), (*order, last)))
        for first, last in ends
        for order in permutations(inner)
    )


def _spans_with_degrees(given: Instance) -> Formula:
    design = given.design
    degrees = (implies(given.terminal(site), at_least(2, design.at(site))) for site in given.sites)
    return both(design.within(given.network), design.paths.complete, *degrees)


def _unknown_sets(name: str, sets: Sequence[tuple[int, ...]]) -> dict[tuple[int, ...], Formula]:
    return {sites: z3.Bool(f"{name}.{'+'.join(map(str, sites))}") for sites in sets}


CLAIMS = (
    bounded(
        "lemma-4",
        "A design has a link for each site, and two for each site of requirement 2 in an "
        "independent set.",
        _lemma_4,
    ),
    bounded(
        "marked-cuts",
        "A design has two links for each of a family of cuts that share no link and each separate "
        "a protected pair.",
        _marked_cuts,
    ),
    bounded("lemma-12", "A design has the worth of any set of terminal 2-ears.", _lemma_12),
    bounded("lemma-13", "A design has the worth of any set of terminal 2- and 3-ears.", _lemma_13),
)
