"""What an audit or `info` found, beside the checker's verdict."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from earwitness.certificates.certificate import Link, Obstacle

Site: TypeAlias = Any  # a name; or, in what a Python caller gets, the caller's own node


@dataclass(frozen=True, slots=True)
class PointOfFailure:
    """A site or a link, never both, whose failure alone separates pairs that must survive it."""

    site: Site | None
    link: tuple[Site, Site] | None
    pair: tuple[Site, Site]  # one of those pairs
    affected: int  # how many there are, among the pairs that the design connects


@dataclass(frozen=True, slots=True)
class WeakPoint:
    """A cut site or a bridge, never both."""

    site: Site | None
    link: tuple[Site, Site] | None
    strands: int  # the sites of its piece that its failure leaves outside the largest part


@dataclass(frozen=True)
class GivenUp:
    """How many pairs of sites an audited design serves better than the one that is offered."""

    link: int  # pairs that no longer survive every link failure
    site: int  # pairs that no longer survive every site failure
    connection: int  # pairs that are no longer connected
    points: Sequence[WeakPoint]  # those that are new or strand more, worst first


@dataclass(frozen=True)
class Faults:
    """Why a design fails. All but `foreign` speak of the design without its foreign links."""

    foreign: Sequence[Link] = ()  # links, or further copies of links, that the network lacks
    left_out: Sequence[str] = ()  # required sites with links in the network and none in the design
    cut_off: Sequence[Sequence[str]] = ()  # linked sites that are apart from the largest part
    points: Sequence[PointOfFailure] = ()  # those that affect the most pairs come first
    cut: Obstacle | None = None  # beyond two paths: failures that together separate a pair


@dataclass(frozen=True)
class Change:
    """Another design, which passed the checker, and the way to it from the audited one."""

    design: Sequence[tuple[Site, Site]]
    drop: Sequence[tuple[Site, Site]]
    add: Sequence[tuple[Site, Site]]
    cost: Any = None  # of `design`; an integer as in `Verdict`, but for a Python caller
    optimal: bool = False  # proved: no design costs less, or for a repair no other repair
    gives_up: GivenUp | None = None  # of a smaller design


@dataclass(frozen=True, eq=False)
class Findings:
    """A design that fails has faults and a repair; one that holds may have a smaller one.

    Where the requirement is infeasible there is neither.
    """

    design: Sequence[Link]  # as given, foreign links included; each link's ends in sorted order
    faults: Faults = Faults()
    repair: Change | None = None  # it drops only the foreign links
    smaller: Change | None = None
    unknown: Mapping[str, str | None] = field(default_factory=dict)  # sites, to the nearest names
