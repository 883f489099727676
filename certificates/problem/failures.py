"""What can fail."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from msgspec import Struct

from earwitness.certificates.errors import InputError
from earwitness.certificates.limits import MAX_RISK_MEMBERS, MAX_RISKS
from earwitness.certificates.problem.cables import NamedCopy

Survive = Literal["link", "site"]  # a failure model, as users and certificates name it


class Risk(Struct, frozen=True, forbid_unknown_fields=True):
    """Links and sites that fail together."""

    name: str
    links: tuple[NamedCopy, ...] = ()
    sites: tuple[str, ...] = ()


@dataclass(frozen=True)
class Failures:
    """Any one link can fail, perhaps any one site, and any one risk group.

    What is safe does not fail by itself, but it does with a group that holds it.
    """

    sites_fail: bool
    risks: tuple[Risk, ...] = ()
    safe_links: tuple[NamedCopy, ...] = ()
    safe_sites: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        members = sum(len(risk.links) + len(risk.sites) for risk in self.risks)
        check_risk_limits(len(self.risks), members)
        if len({risk.name for risk in self.risks}) < len(self.risks):
            raise InputError("two risk groups have the same name")

    @property
    def is_plain(self) -> bool:
        """Whether there is no risk group, and nothing is safe."""
        return not (self.risks or self.safe_links or self.safe_sites)

    @property
    def copies_fail_together(self) -> bool:
        """Whether the copies of a link are one path. Paths that share no site share no two ends."""
        return self.sites_fail

    @property
    def name(self) -> Survive:
        """What `--survive` calls it."""
        return "site" if self.sites_fail else "link"

    def named_sites(self) -> Iterator[str]:
        """Each site that is named, perhaps several times."""
        yield from self.safe_sites
        yield from (site for risk in self.risks for site in risk.sites)


def check_risk_limits(groups: int, members: int) -> None:
    """Raises `InputError` for too many."""
    if groups > MAX_RISKS or members > MAX_RISK_MEMBERS:
        raise InputError(
            f"the limit is {MAX_RISKS:,} risk groups, "
            f"with {MAX_RISK_MEMBERS:,} links and sites in all"
        )


LINK_FAILURE, SITE_FAILURE = Failures(sites_fail=False), Failures(sites_fail=True)
FAILURES: dict[str, Failures] = {each.name: each for each in (LINK_FAILURE, SITE_FAILURE)}
MODELS: tuple[Survive, ...] = tuple(each.name for each in FAILURES.values())
