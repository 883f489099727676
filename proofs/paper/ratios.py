"""The arithmetic of the guarantees, for all sizes. The ratios and worths are the checker's own.

Each starts from how many links a solver keeps, which is tested on the solver and not proved.
"""

from collections.abc import Iterator, Mapping
from fractions import Fraction

import z3

from earwitness.certificates import certificate
from earwitness.certificates.limits import MAX_LINKS
from earwitness.checkers.rules import bounds
from earwitness.proofs.paper.logic import Formula, Integer, all_of, both, larger
from earwitness.proofs.paper.queries import Statement, Variant, arithmetic

_SLACK = Fraction(1, 10**9)  # a guarantee is tight: no ratio that is this much smaller follows


def _within_guarantee(
    solver: str, hypotheses: Mapping[str, Formula], bound: Integer, paths: int = 2
) -> Statement:
    """The unknown `kept` is at most the solver's guarantee times the bound."""
    ratio = certificate.guarantee(solver, paths) or Fraction(0)

    def within(ratio: Fraction) -> Formula:
        return ratio.denominator * z3.Int("kept") <= ratio.numerator * bound

    label = f"{solver} for {paths} paths" if solver == "sparse" else solver
    tighter = {f"less than {ratio} will do": Variant(conclusion=within(ratio - _SLACK))}
    return Statement(label, hypotheses, within(ratio), tighter)


def _tree_and_marks(solver: str, worth: int) -> Statement:
    sites, marked, kept = z3.Ints("sites marked kept")
    hypotheses = {"counts": both(sites >= 3, marked >= 0), "design": kept <= sites - 1 + marked}
    return _within_guarantee(solver, hypotheses, larger(sites, worth * marked))


def _theorem_1() -> Iterator[Statement]:
    # `best` starts from the design and the bound of `dfs`, and only improves them.
    return (_tree_and_marks(solver, bounds.SITE_WORTH) for solver in ("dfs", "best"))


def _cuts_ratio() -> Iterator[Statement]:
    yield _tree_and_marks("cuts", bounds.CUT_WORTH)


def _ear_ratio(solver: str, short: int) -> Iterator[Statement]:
    """Ears of up to `short` inner sites are short. Long ones have few links for their sites."""
    sites, kept, links, inner, more = z3.Ints("sites kept long_links long_sites inner_sites")

    def sparse(links: Integer, inner: Integer) -> Formula:
        return (short + 1) * links <= (short + 2) * inner

    yield Statement(
        "one more long ear",
        {"so far": sparse(links, inner), "long": more > short},
        sparse(links + more + 1, inner + more),
        {"a short ear does as well": Variant(without="long", instead=more == short)},
    )
    classes = [
        (z3.Int(label), kind)
        for label, kind in bounds.EAR_CLASSES.items()
        if kind.inner_sites <= short
    ]
    # An ear has one link more than inner sites, and gives one up unless it has requirement 2.
    on_short = sum(ears * (kind.inner_sites + kind.has_terminal) for ears, kind in classes)
    hypotheses = {
        "counts": all_of([inner >= 3, *(ears >= 0 for ears, _ in classes)]),
        "sites": sites == inner + sum(ears * kind.inner_sites for ears, kind in classes),
        "long ears": sparse(links, inner),
        "design": kept <= links + on_short,
    }
    worth = sum(ears * kind.worth for ears, kind in classes)
    yield _within_guarantee(solver, hypotheses, larger(sites, worth))


def _proposition_2() -> Iterator[Statement]:
    sites, pieces, kept, forests, bound = z3.Ints("sites pieces kept forests bound")

    def hypotheses(forests: Integer | int) -> dict[str, Formula]:
        return {
            "counts": both(pieces >= 1, sites >= pieces),
            "design": kept <= forests * (sites - pieces),
            "bound": bound >= sites - pieces,
        }

    yield Statement(
        "any number of paths",
        hypotheses(forests) | {"paths": forests >= 1},
        kept <= forests * bound,
        {"one less will do": Variant(conclusion=kept <= (forests - 1) * bound)},
    )
    for paths in (*range(2, 9), MAX_LINKS):
        yield _within_guarantee("sparse", hypotheses(paths), bound, paths)


def _blocks_ratio() -> Iterator[Statement]:
    kept, bound, more, its_bound = z3.Ints("kept bound block_kept block_bound")
    top, bottom = z3.Ints("numerator denominator")
    yield Statement(
        "one more block",
        {
            "ratio": both(bottom > 0, top >= bottom, its_bound >= 0),
            "so far": bottom * kept <= top * bound,
            "block": (bottom * more <= top * its_bound) | (more == its_bound),
        },
        bottom * (kept + more) <= top * (bound + its_bound),
        {"the ratio may be below 1": Variant(without="ratio", instead=both(top == 1, bottom == 2))},
    )


CLAIMS = (
    arithmetic(
        "theorem-1",
        "A tree and a link for each marked site meet the guarantee of dfs.",
        "that dfs keeps no more than that, and that its marked sites are independent, which "
        "lemma-5 to lemma-11 only test or check; and the bound of lemma-4",
        _theorem_1,
    ),
    arithmetic(
        "cuts-ratio",
        "Section 2.3.2: a tree and a link for each marked cut meet the guarantee of cuts.",
        "that cuts keeps no more than that, which cuts-marks only tests; and the bound of "
        "marked-cuts",
        _cuts_ratio,
    ),
    arithmetic(
        "theorem-2",
        "Long ears and terminal 2-ears meet the guarantee of local.",
        "that the design of local is made of these, which local-ears only tests; and the bounds of "
        "lemma-4 and lemma-12",
        lambda: _ear_ratio("local", 1),
    ),
    arithmetic(
        "theorem-3",
        "Long ears and terminal 2- and 3-ears meet the guarantee of ears.",
        "that the design of ears is made of these, which short-ears only tests; and the bounds of "
        "lemma-4 and lemma-13",
        lambda: _ear_ratio("ears", 2),
    ),
    arithmetic(
        "proposition-2",
        "For k paths, k forests meet the guarantee of sparse.",
        "that k forests are a design, which sparse-forests only tests",
        _proposition_2,
    ),
    arithmetic(
        "blocks-ratio",
        "A ratio that holds in every block holds in the network.",
        "that designs and bounds are sums over the blocks, as lemma-2 and lemma-3 say",
        _blocks_ratio,
    ),
)
