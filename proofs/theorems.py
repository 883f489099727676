"""Claims that stand for theorems in Coq."""

from functools import cache

from earwitness.certificates.errors import UndecidedError
from earwitness.proofs import coq_build
from earwitness.proofs.claims import Method, Theorems

COQ = Method(
    "Coq",
    "proved",
    lambda sites: "all",
    "for all sizes",
    "that Spec.v says what you mean; it uses no axiom",
)


@cache
def _assumptions() -> dict[str, str] | coq_build.CoqError:
    """What each named theorem assumes. One build serves all claims."""
    try:
        with coq_build.built() as folder:
            return coq_build.assumptions(
                folder, [name for each in CLAIMS for name in each.theorems]
            )
    except coq_build.CoqError as error:
        return error


def _rebuild(theorem: str) -> bool:
    """False if Coq is not installed. Raises `UndecidedError` unless the theorem stands alone."""
    if not coq_build.has_coq():
        return False
    if isinstance(found := _assumptions(), coq_build.CoqError):
        raise UndecidedError(f"the proofs, written for Coq 8.16, do not build here: {found}")
    if found[theorem] != coq_build.CLOSED:
        raise UndecidedError(f"{theorem} rests on {found[theorem]}")
    return True


def _claim(name: str, says: str, *theorems: str) -> Theorems:
    return Theorems(name, says, COQ, theorems, _rebuild)


CLAIMS = (
    _claim(
        "soundness",
        "If the proved checker accepts, the design is feasible at the stated cost and objective, "
        "and no feasible design is below the bound or the ratio; or no design is feasible, or "
        "none within the budget.",
        "Check.check_sound",
    ),
    _claim(
        "specification",
        "Brute force decides the specification's feasibility. In K4 a ring is feasible, a path is "
        "not, and every design has 4 links.",
        "Decide.feasibleb_true",
        "Examples.ring_is_feasible",
        "Examples.path_is_not_feasible",
        "Examples.k4_needs_four_links",
    ),
    _claim(
        "wide-examples",
        "On a small feeder any source will do, a group fails together, a safe link fails only with "
        "its group, and only what is unavoidable is excused.",
        "Examples.any_source_will_do",
        "Examples.a_group_fails_together",
        "Examples.a_safe_link_fails_only_with_its_group",
        "Examples.only_the_unavoidable_is_excused",
    ),
    _claim(
        "stake-examples",
        "On that feeder a site that is given up asks for nothing, and the others are secured "
        "within the budget.",
        "Examples.what_is_given_up_asks_nothing",
        "Examples.the_rest_is_met_within_the_budget",
    ),
    _claim(
        "stakes",
        "Whatever a design gives up, it meets what cannot be given up. With nothing at stake and "
        "no budget, the objective is the cost.",
        "Stakes.meets_firm",
        "Stakes.nothing_at_stake",
    ),
    _claim(
        "agreement",
        "Without groups, safe parts, sources and excused failures, a design is feasible just if "
        "each pair stays connected after fewer failures of links or sites than it is asked paths.",
        "Agreement.paths_agree",
        "Agreement.feasibility_agrees",
    ),
    _claim(
        "single-failures",
        "A design that passes the halving survives each link, site and risk group that it must.",
        "Single.single_between",
        "Single.single_supplied",
        "Protection.protection_feasible",
    ),
    _claim(
        "walks-fences",
        "Walks of which each failure takes few show that a demand withstands so many failures. "
        "Failures that take every link out of a set show that it does not.",
        "Walks.ways_withstand",
        "Walks.fence_cuts",
        "Walks.obstacle_sound",
    ),
    _claim(
        "coq-lemma-2",
        "A design's links in a block connect its sites, and protect the pairs that lie inside.",
        "Paper.lemma_2",
    ),
    _claim(
        "coq-lemma-3",
        "Under link failure they also protect the pairs that pass through, and every design meets "
        "the closure of the protected pairs.",
        "Paper.lemma_3",
        "Needs.needs_met",
    ),
    _claim(
        "coq-lemma-4",
        "A design with a protected pair has a link for each site that it connects, and two for "
        "each site of requirement 2 in an independent set.",
        "Paper.lemma_4_cycle",
        "Paper.lemma_4_independent",
    ),
    _claim(
        "coq-lemma-12", "A design has the worth of any set of terminal 2-ears.", "Paper.lemma_12"
    ),
    _claim(
        "coq-lemma-13",
        "A design has the worth of any set of terminal 2- and 3-ears.",
        "Paper.lemma_13",
    ),
    _claim(
        "coq-marked-cuts",
        "A design has two links for each of any cuts that share no link and each separate a "
        "protected pair.",
        "Paper.marked_cuts",
    ),
    _claim("site-step", "A site of requirement 2 keeps two links.", "Paper.terminal_keeps_two"),
    _claim(
        "cut-step", "A cut that separates a protected pair keeps two links.", "Paths.safe_crosses"
    ),
    _claim(
        "degree-bound",
        "A site keeps as many links as it needs paths, so a design has half the sum of the needs.",
        "Bounds.degrees_bound",
    ),
    _claim(
        "witness-pairs",
        "If the pairs that are tried in a group of sites are protected, all its pairs are.",
        "Feasibility.two_paths_sound",
        "Feasibility.anchored_sound",
    ),
    _claim(
        "parallel-links",
        "A spare copy of a link can be dropped, or swapped for a link that costs no more.",
        "Copies.spare_copies",
    ),
    _claim(
        "required-blocks",
        "In each block a design connects the sites that are required or lead to such, and protects "
        "the block's pairs.",
        "Needs.needs_met",
        "Bounds.block_sound",
    ),
    _claim("disjoint-sum", "Blocks share no link, so their bounds add up.", "Bounds.blocks_bound"),
    _claim(
        "cheapest-tree",
        "No design that spans a block costs less than Kruskal's tree.",
        "Trees.cheapest_tree",
    ),
    _claim("core", "A bound on a block's core is one on its designs.", "Duals.counting_bound"),
    _claim(
        "cycle-step",
        "Each site of a core has two links in it. A design that spans a block and protects a pair "
        "has as many links as the block has sites.",
        "Cores.core_degree",
        "Trees.cycle_bound",
    ),
    _claim("core-rows", "A core obeys every degree, end and cut row.", "Rows.rule_obeyed"),
    _claim(
        "partition-rows",
        "The core of a minimal design obeys every partition row.",
        "Rows.partition_obeyed",
    ),
    _claim(
        "ring-cost",
        "Rings and spurs are charged for each link at most once, and only if the design keeps it.",
        "Spurs.charged_once",
        "Duals.pricing_bound",
    ),
    _claim(
        "reach-rows",
        "A design that connects the required sites to the root obeys every reach row.",
        "Spurs.reach",
        "Rows.rule_obeyed",
    ),
    _claim(
        "ring-rows",
        "The ring links of a design obey every cut row, and every partition row that removes a "
        "site.",
        "Rows.rule_obeyed",
        "Rows.partition_obeyed",
    ),
    _claim(
        "whole-rows",
        "With the sources and other roots as one, a design obeys every reach row and every spared "
        "row of the whole network.",
        "Whole.reach_obeyed",
        "Whole.spared_obeyed",
    ),
    _claim(
        "stake-rows",
        "A design obeys every climb row and every spend row, and a row about a site's supply "
        "unless it gives that site up.",
        "Whole.climb_obeyed",
        "Whole.spent_obeyed",
        "Whole.waivable_obeyed",
    ),
    _claim(
        "whole-bound",
        "Each link of a design is a ring link or one spur, so a bound on those, and on the sites "
        "that it gives up, is one on its objective.",
        "Roots.one_role",
        "Whole.whole_bound",
    ),
    _claim("round-up", "The proved checker's rounding is the ceiling.", "Linear.round_up_spec"),
    _claim(
        "dual-rule",
        "Positive multipliers of true rows bound the design in a leaf.",
        "Linear.weak_duality",
    ),
    _claim(
        "rounded-rule", "A true row, divided and rounded up, is a true row.", "Linear.obeys_rounded"
    ),
    _claim(
        "branch-rule",
        "The lesser of the bounds of both cases holds in all.",
        "Linear.branch_and_bound",
    ),
)
