"""A claim in the terms of Spec.v, and the call of the proved checker.

A term is written plainly here: a list, a pair, a value or None for an option, and a tuple that
starts with its name for a constructor. Site s is the number s + 1, since Coq's start at 1, and
so are cables and risk groups.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import Any

from earwitness.checkers.trusted.claim import Claim

Term = Any
Type = Any  # a name, or a tuple of a name and its parameters


def follows_from(claim: Claim, hints: Term) -> bool:
    """What the proved checker says. By `check_sound`, True means that the claim holds."""
    from earwitness.checkers.trusted import extracted

    check: Callable[..., object] = extracted.check_
    terms = {"problem": problem_term(claim), "claim": claim_term(claim), "hints": hints}
    return check(*(typed(term, kind, extracted.TYPES) for kind, term in terms.items())) is True


def problem_term(claim: Claim) -> Term:
    """The demands are as they were given."""
    problem, demands = claim.problem, claim.problem.demands
    site = {name: number for number, name in enumerate(problem.network.sites, 1)}
    return (
        "Problem",
        list(site.values()),
        claim.links,
        ("SiteFailure",) if problem.failures.sites_fail else ("LinkFailure",),
        demands.all_pairs,
        [site[name] for name in demands.critical],
        demands.paths,
        [("Demand", site[u], site[v], paths) for u, v, paths in demands.pairs],
        demands.where_possible,
        demands.optional_sites,
        [site[name] for name in demands.connect],
        [
            ("Risk", name, _from_one(risk.cables), _from_one(risk.sites))
            for name, risk in enumerate(problem.risks, 1)
        ],
        _from_one(problem.safe.cables),
        _from_one(problem.safe.sites),
        [site[name] for name in demands.sources],
        [site[name] for name in demands.supply],
        demands.except_unavoidable,
        [("Stake", number + 1, worth) for number, worth in problem.stakes.items()],
        problem.limit,
    )


def claim_term(claim: Claim) -> Term:
    """A design's link is the copy that it names, or the first that is left.

    If the network lacks that copy, or it is taken, it is a link that does not exist.
    """
    if claim.design is None:
        return ("Infeasible",) if claim.bound is None else ("OverBudget", claim.bound)
    sites, left = claim.problem.network.sites, defaultdict(list)
    for _, name, u, v, *_ in reversed(claim.links):
        left[sites[u - 1], sites[v - 1]].append(name)
    no_link = len(claim.links) + 1
    if claim.copies is None:
        names = [(left[u, v] or left[v, u] or [no_link]).pop() for u, v in claim.design]
    else:
        free = {(*ends, n): name for ends, own in left.items() for n, name in enumerate(own[::-1])}
        names = [
            free.pop((u, v, copy) if (u, v, copy) in free else (v, u, copy), no_link)
            for (u, v), copy in zip(claim.design, claim.copies, strict=True)
        ]
    ratios = [("Ratio", ratio.numerator, ratio.denominator) for ratio in claim.ratios]
    given_up = _from_one(map(claim.problem.network.number.__getitem__, claim.given_up))
    paid = claim.price_scale * claim.cost
    return ("Solved", sorted(names), given_up, paid, claim.objective, claim.bound or 0, ratios)


def _from_one(numbers: Iterable[int]) -> list[int]:
    return [number + 1 for number in numbers]


def typed(term: Term, kind: Type, types: Any) -> Any:
    """A term as the extracted code holds it. The theorem is about terms of the right type only."""
    if kind in ("positive", "z"):
        if type(term) is int and (term > 0 or kind == "z"):
            return term
    elif kind == "bool":
        if type(term) is bool:
            return term
    elif kind[0] == "list":
        items: Any = ("Nil",)
        for item in reversed(term):
            items = "Cons", typed(item, kind[1], types), items
        return items
    elif kind[0] == "option":
        return ("None",) if term is None else ("Some", typed(term, kind[1], types))
    elif kind[0] == "prod":
        first, second = term
        return "Pair", typed(first, kind[1], types), typed(second, kind[2], types)
    elif term[0] in types[kind]:
        parts = zip(term[1:], types[kind][term[0]], strict=True)
        return term[0], *[typed(part, own, types) for part, own in parts]
    raise TypeError(f"{term!r} is no {kind}")
