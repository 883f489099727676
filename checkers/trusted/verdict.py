"""A verdict. Each figure in it is read from its claim."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal

from earwitness.certificates.certificate import Certificate, Copies, Obstacle
from earwitness.certificates.network import Link
from earwitness.certificates.problem import Problem
from earwitness.checkers.trusted.claim import Claim

Skipped = Literal["not asked for", "not quick", "short of memory", "nothing to ask"]


@dataclass(eq=False)
class Remarks:
    """What the rules in Python and the engines say beside the claim. None of it is proved."""

    engines: list[str] = field(default_factory=list)  # those that ran
    skipped: dict[str, Skipped] = field(default_factory=dict)  # why the others did not
    made_for: Problem | None = None  # the certificate's own problem, if it is not the reader's
    price: int | None = None  # of a design that is rejected: what its links on offer cost
    components: int | None = None
    forest: int | None = None  # the two parts of the bound, as in `Sum`
    beyond_forest: int | None = None
    lowered: int | None = None  # pairs that were asked for more paths than the network has
    structure: Any = None  # the network's `Structure`, if there are such pairs
    survival: Any = None  # the network's `Survival`, if the problem is not plain


@dataclass(frozen=True, eq=False)
class Verdict:
    """What a user may be told. Without a claim, each figure is None."""

    verdict: Literal["verified", "rejected", "infeasible", "undecided"]
    claim: Claim | None = None
    formal: bool = False  # whether the checker that is proved in Coq confirmed the claim
    reason: str | None = None  # why there is no claim
    submitted: Certificate | None = None  # as it was handed in, true or not
    remarks: Remarks = field(default_factory=Remarks)

    @property
    def problem(self) -> Problem | None:
        """Of which the claim is true."""
        return None if self.claim is None else self.claim.problem

    @property
    def certificate(self) -> Certificate | None:
        """The certificate, if it holds."""
        return None if self.claim is None else self.submitted

    @property
    def obstacle(self) -> Obstacle | None:
        """What the certificate names as ruling out every design."""
        return None if self.certificate is None else self.certificate.obstacle

    @property
    def design(self) -> tuple[Link, ...] | None:
        """Its links, the existing ones included."""
        return None if self.claim is None else self.claim.design

    @property
    def copies(self) -> Copies:
        """Which copy each is, unless each link keeps its first ones."""
        return None if self.claim is None else self.claim.copies

    @property
    def kept(self) -> int | None:
        """How many there are."""
        return None if self.design is None else len(self.design)

    @property
    def added(self) -> int | None:
        """How many of them do not exist yet."""
        if self.claim is None or self.claim.design is None:
            return None
        return len(self.claim.design) - len(self.claim.problem.offer.existing)

    @property
    def cost(self) -> int | None:
        """What they cost."""
        return None if self.claim is None or self.design is None else self.claim.cost

    @property
    def given_up(self) -> tuple[str, ...] | None:
        """The sites whose supply the design does not vouch for."""
        return None if self.claim is None or self.design is None else self.claim.given_up

    @property
    def secured(self) -> int | None:
        """The weight or the penalties of the other sites to supply."""
        if self.claim is None or self.design is None:
            return None
        return sum(self.claim.problem.worth.values()) - self.claim.lost

    @property
    def objective(self) -> int | None:
        """The design's value of the problem's `Objective`."""
        return None if self.claim is None or self.design is None else self.claim.objective

    @property
    def lower_bound(self) -> int | None:
        """No design has a lower one."""
        return None if self.claim is None or self.design is None else self.claim.bound

    @property
    def least_budget(self) -> int | None:
        """If the budget rules out every design: none costs less than this."""
        return self.claim.bound if self.claim is not None and self.design is None else None

    @property
    def ratio(self) -> Fraction | None:
        """Its objective is at most so many times any other's."""
        return min(self.claim.ratios, default=None) if self.claim else None

    @property
    def optimal(self) -> bool:
        """Whether no design has a lower objective."""
        return self.is_within(Fraction(1))

    def is_within(self, limit: Fraction) -> bool:
        """Whether the claim has this very ratio. Nothing here compares costs."""
        return self.claim is not None and limit in self.claim.ratios
