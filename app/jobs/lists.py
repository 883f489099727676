"""What the options that list sites or links hold."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from earwitness.formats.failures.members import Members
from earwitness.formats.link_list import LinkList


@dataclass(frozen=True, eq=False)
class Lists:
    """Everything goes by the names of the network's sites."""

    critical: Sequence[str] = ()
    pairs: Sequence[tuple[str, str, int | None]] = ()
    connect: Sequence[str] = ()
    sources: Sequence[str] = ()
    supply: Sequence[str] = ()
    risks: Mapping[str, Members] = field(default_factory=dict)
    safe: Members = field(default_factory=Members)
    existing: LinkList = field(default_factory=LinkList)
    forbid: LinkList = field(default_factory=LinkList)
    start: LinkList | None = None
    design: LinkList | None = None
