"""Links that a user lists beside the network: a design, or the existing or forbidden links."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from earwitness.certificates.network import Link
from earwitness.certificates.problem import Failures
from earwitness.formats.attributes import Attributes, joined, no_attributes


@dataclass(frozen=True, eq=False)
class LinkList:
    """They are in the listed order, with repeats, and under the names of the network's sites."""

    links: Sequence[Link] = ()
    attributes: Attributes = field(default_factory=lambda: no_attributes(0))
    made_for: Failures | None = None  # if they are a certificate's design
    label: str = ""  # the name of their file

    @classmethod
    def of(cls, links: Sequence[Link]) -> "LinkList":
        """Links that have no attributes."""
        return cls(links, no_attributes(len(links)))

    @classmethod
    def joined(cls, parts: Sequence["LinkList"]) -> "LinkList":
        """The links of several files, one after the other."""
        if len(parts) < 2:
            return parts[0] if parts else cls()
        sizes, labels = [len(part.links) for part in parts], [part.label for part in parts]
        attributes = joined([part.attributes for part in parts], sizes, labels)
        return cls([link for part in parts for link in part.links], attributes)
