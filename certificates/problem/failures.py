"""What can fail."""

from dataclasses import dataclass
from typing import Literal

Survive = Literal["link", "site"]  # a failure model, as users and certificates name it


@dataclass(frozen=True)
class Failures:
    """Any one link can fail, and perhaps any one site."""

    sites_fail: bool

    @property
    def copies_fail_together(self) -> bool:
        """Whether the copies of a link are one path. Paths that share no site share no two ends."""
        return self.sites_fail

    @property
    def name(self) -> Survive:
        """What `--survive` calls it."""
        return "site" if self.sites_fail else "link"


LINK_FAILURE, SITE_FAILURE = Failures(sites_fail=False), Failures(sites_fail=True)
FAILURES: dict[str, Failures] = {each.name: each for each in (LINK_FAILURE, SITE_FAILURE)}
MODELS: tuple[Survive, ...] = tuple(each.name for each in FAILURES.values())
