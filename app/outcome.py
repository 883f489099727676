"""A verdict together with what it is about."""

from dataclasses import dataclass
from fractions import Fraction

from earwitness.certificates.certificate import Certificate
from earwitness.checkers.verdict import Verdict
from earwitness.source import Source

EXIT_CODES = {"verified": 0, "rejected": 1, "infeasible": 3, "undecided": 4}


@dataclass(frozen=True, eq=False)
class Outcome:
    """What `solve` or `check` found. Only the verdict says whether the certificate is true."""

    source: Source
    verdict: Verdict
    certificate: Certificate | None  # None if the file held no certificate
    finished: bool | None = None  # after a search: whether it ran to its end

    @property
    def design(self) -> list[tuple[str, str]]:
        """The kept links, if they are verified."""
        verified = self.verdict.verdict == "verified"
        return self.certificate.design if verified and self.certificate else []

    @property
    def ratio(self) -> Fraction | None:
        """Kept links over the proved bound, if both are verified."""
        kept, bound = self.verdict.kept, self.verdict.lower_bound
        if kept is None or bound is None:
            return None
        return Fraction(kept, bound) if bound else Fraction(1)

    @property
    def optimal(self) -> bool:
        """Whether it is proved that no design is smaller."""
        return self.ratio == 1
