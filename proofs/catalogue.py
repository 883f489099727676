"""Every claim by name, and which of them each kind of evidence rests on."""

import re
from collections.abc import Sequence
from difflib import get_close_matches

from earwitness.certificates.errors import InputError
from earwitness.certificates.evidence import (
    Cycle,
    Dual,
    Evidence,
    IndependentSet,
    MarkedCuts,
    Rings,
    TerminalEars,
    Whole,
)
from earwitness.proofs import theorems
from earwitness.proofs.claims import Claim
from earwitness.proofs.paper import blocks, bounds, cycles, ear_step, ratios
from earwitness.proofs.sampled import connectivity, ears, phases, trees

CLAIMS: dict[str, Claim] = {
    claim.name: claim
    for module in (
        *(theorems, ratios, ear_step),
        *(cycles, blocks, bounds),
        *(connectivity, phases, ears, trees),
    )
    for claim in module.CLAIMS
}

EVIDENCE: dict[type[Evidence | Whole], tuple[str, ...]] = {
    Cycle: ("soundness", "cycle-step", "lemma-4", "core"),
    IndependentSet: ("soundness", "site-step", "disjoint-sum", "lemma-4"),
    MarkedCuts: ("soundness", "cut-step", "disjoint-sum", "marked-cuts"),
    TerminalEars: ("soundness", "ear-step", "disjoint-sum", "lemma-12", "lemma-13"),
    Dual: (
        *("soundness", "round-up", "dual-rule", "rounded-rule", "branch-rule"),
        *("core", "core-rows", "partition-rows"),
    ),
    Rings: (
        *("soundness", "round-up", "dual-rule", "rounded-rule", "branch-rule", "disjoint-sum"),
        *("ring-cost", "reach-rows", "ring-rows", "required-blocks"),
    ),
    Whole: (
        *("soundness", "round-up", "dual-rule", "rounded-rule", "branch-rule"),
        *("whole-rows", "stake-rows", "whole-bound"),
    ),
}


def select(names: Sequence[str]) -> list[Claim]:
    """The named claims, or all. Capitals and punctuation do not count: `Lemma4` is `lemma-4`."""
    known = {_plain(name): claim for name, claim in CLAIMS.items()}
    for name in names:
        if _plain(name) not in known:
            (nearest,) = get_close_matches(_plain(name), known, n=1, cutoff=0)
            raise InputError(
                f"there is no claim {name!r}; the nearest is {known[nearest].name}, "
                "and --list shows all"
            )
    return [known[key] for key in dict.fromkeys(map(_plain, names)) or known]


def supported_evidence(claim: Claim) -> list[str]:
    """The kinds of evidence that rest on a claim, as a certificate names them."""
    kinds = (kind for kind, names in EVIDENCE.items() if claim.name in names)
    return ["whole" if kind is Whole else str(kind.__struct_config__.tag) for kind in kinds]


def _plain(name: str) -> str:
    return re.sub(r"[\W_]", "", name.lower())
