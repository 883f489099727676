"""What a claim is, and what it takes to pass: it holds, and it could have failed."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from earwitness.certificates.errors import UndecidedError

DEFAULT_SITES = 6

# Returns what it found, in words, or None if there is nothing. Raises `UndecidedError` otherwise.
Search = Callable[[], str | None]
Status = Literal["holds", "refuted", "vacuous", "undecided", "not re-checked"]


@dataclass(frozen=True)
class Settings:
    """How far to go, and who gets each z3 query: a file name and an SMT-LIB 2 script."""

    sites: int = DEFAULT_SITES
    seconds: float = math.inf  # for one query
    export: Callable[[str, str], None] | None = None


@dataclass(frozen=True)
class Part:
    """A part of a claim, as searches. The first must find nothing, and all others something."""

    label: str
    counterexample: Search
    example: Search  # of the hypotheses
    variants: Mapping[str, Search]  # counterexamples to deliberately false versions


@dataclass(frozen=True)
class Method:
    """A way to check claims, with the most that may be said of one that passes."""

    name: str
    passed: str
    sizes: Callable[[int], str]
    meaning: str  # of a pass; `{sites}` is the largest size
    assumes: str  # in every claim that it checks


@dataclass(frozen=True)
class Claim:
    """A statement with a name."""

    name: str
    says: str
    method: Method
    premise: str = field(default="", kw_only=True)  # what it takes as given, beyond its method

    @property
    def assumes(self) -> str:
        """All that it takes as given, as a clause."""
        return "; and ".join(filter(None, [self.premise, self.method.assumes]))


@dataclass(frozen=True)
class Searched(Claim):
    """Its parts are built on each run, from the checker as it is then."""

    parts: Callable[[Settings], Iterable[Part]]


@dataclass(frozen=True)
class Theorems(Claim):
    """It stands for theorems in Coq. `rebuild` says whether one could be checked here."""

    theorems: Sequence[str]
    rebuild: Callable[[str], bool]


@dataclass(frozen=True)
class Refutation:
    """A false variant, and what shows it to be false."""

    case: str
    variant: str
    counterexample: str


@dataclass(frozen=True)
class Finding:
    """How a claim fared. A claim is vacuous if it holds but nothing shows that it could fail."""

    claim: Claim
    status: Status
    reason: str | None
    refutations: tuple[Refutation, ...]

    @property
    def result(self) -> str:
        """The status in the words of the claim's method."""
        return self.claim.method.passed if self.status == "holds" else self.status


def examine(claim: Claim, settings: Settings) -> Finding:
    """Check a claim's theorems or search its parts, and stop at the first that does not pass."""
    refutations: list[Refutation] = []

    def finding(status: Status, reason: str | None = None) -> Finding:
        return Finding(claim, status, reason, tuple(refutations))

    try:
        if isinstance(claim, Theorems):
            return finding("holds" if all(map(claim.rebuild, claim.theorems)) else "not re-checked")
        assert isinstance(claim, Searched)
        for part in claim.parts(settings):
            if (found := part.counterexample()) is not None:
                return finding("refuted", f"{part.label}: {found}")
            if part.example() is None:
                return finding("vacuous", f"{part.label}: nothing meets the hypotheses")
            for variant, search in part.variants.items():
                if (found := search()) is None:
                    return finding("vacuous", f"{part.label}: nothing refutes {variant!r}")
                refutations.append(Refutation(part.label, variant, found))
    except UndecidedError as error:
        return finding("undecided", str(error))
    return finding("holds") if refutations else finding("vacuous", "it has no false variant")
