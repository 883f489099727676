"""The copies of links one by one, for where it matters which of them is meant."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

import numpy as np
from msgspec import Meta

from earwitness.certificates.errors import InputError
from earwitness.certificates.limits import MAX_LINKS
from earwitness.certificates.network import Ints, Link, Mask, Network, frozen, runs

CopyNumber = Annotated[int, Meta(ge=0, le=MAX_LINKS)]
# A link's ends, and one of its copies on offer, in their order from 0; or None for all of them.
NamedCopy = tuple[str, str, CopyNumber | None]


@dataclass(frozen=True, eq=False)
class Cables:
    """A cable is one copy of a link that a design may keep. They are numbered link by link."""

    network: Network
    link: Ints  # by cable: its position in the network's links
    copy: Ints  # which of that link's copies it is
    costs: Ints
    exists: Mask

    def __post_init__(self) -> None:
        for array in self.link, self.copy, self.costs, self.exists:
            frozen(array)

    def __len__(self) -> int:
        return len(self.link)

    @cached_property
    def ends(self) -> Ints:
        """By cable: its two sites."""
        return frozen(self.network.links[self.link])

    def by_link(self, kept: Mask) -> Ints:
        """How many of these cables each link has."""
        return np.bincount(self.link[kept], minlength=len(self.network.links))

    def first_of_each(self, copies: Ints) -> Mask:
        """The cables of a design that keeps so many copies of each link, and names none."""
        kept: Mask = self.copy < copies[self.link]
        return kept

    def of(self, design: Sequence[Link], copies: Sequence[int] | None) -> Mask:
        """The cables of a design, as far as the network has them. Copies must be on offer."""
        if copies is None:
            return self.first_of_each(self.network.copies_in(design))
        kept = np.zeros(len(self), dtype=np.bool_)
        kept[self.find([(*link, n) for link, n in zip(design, copies, strict=True)])[0]] = True
        return kept

    def design(self, kept: Mask) -> tuple[tuple[Link, ...], tuple[int, ...] | None]:
        """The links of these cables; and their copies, unless each link keeps its first ones."""
        is_usual = (kept == self.first_of_each(self.by_link(kept))).all()
        links = tuple(self.network.named(self.ends[kept]))
        return links, None if is_usual else tuple(self.copy[kept].tolist())

    def find(self, named: Sequence[NamedCopy]) -> tuple[Ints, Ints]:
        """The cables that these name, and for each the position of its name.

        Raises `InputError` for one that is not on offer.
        """
        links = self.network.positions((u, v) for u, v, _ in named)
        first = np.searchsorted(self.link, links)
        offered = np.searchsorted(self.link, links, side="right") - first
        copy = np.array([-1 if copy is None else copy for _, _, copy in named], dtype=np.int64)
        if (is_lacking := offered <= np.maximum(copy, 0)).any():
            position = int(is_lacking.argmax())
            u, v, number = named[position]
            what = f"copy {number} of the link" if offered[position] else "link"
            raise InputError(f"the network has no {what} between {u!r} and {v!r}")
        counts = np.where(copy < 0, offered, 1)
        return runs(first + np.maximum(copy, 0), counts), np.arange(len(named)).repeat(counts)
