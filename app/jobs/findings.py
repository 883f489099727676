"""What an audit or `info` found, beside the checker's verdict."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any, NamedTuple, TypeAlias

from earwitness.certificates.certificate import Copies, Link, Obstacle
from earwitness.certificates.network import Mask
from earwitness.checkers.trusted.verdict import Verdict

Site: TypeAlias = Any  # a name; or, in what a Python caller gets, the caller's own node


def _brief(self: Any) -> str:
    """A data class's usual text, without the fields that have their defaults."""
    own = (each for each in fields(self) if getattr(self, each.name) != each.default)
    listed = ", ".join(f"{each.name}={getattr(self, each.name)!r}" for each in own)
    return f"{type(self).__name__}({listed})"


@dataclass(frozen=True, slots=True, repr=False)
class Hazard:
    """What can fail: a site, a link or a risk group."""

    site: Site | None = None
    link: tuple[Site, Site] | None = None
    risk: str | None = None

    __repr__ = _brief


@dataclass(frozen=True, slots=True, repr=False)
class PointOfFailure:
    """A site, a link or a risk group whose failure alone breaks demands that must survive it.

    It counts only the demands that are met before the failure. The lists of sites are cut short
    where all of them together would be too long. With no sources, risk groups, safe parts or
    weights, only the worst hundred points have them.
    """

    site: Site | None
    link: tuple[Site, Site] | None
    pair: tuple[Site, Site] | None  # one of the pairs that it separates
    affected: int  # how many of those there are
    risk: str | None = None
    cut_off: tuple[Site, ...] = ()  # their sites, but for those in the largest part that is left
    unsupplied: int = 0  # the sites to supply that lose their last source
    unsupplied_sites: tuple[Site, ...] = ()
    weight: int | float | None = None  # of those; with no site to supply, of the ones cut off

    __repr__ = _brief


@dataclass(frozen=True, slots=True, repr=False)
class WeakPoint:
    """A cut site, a bridge, a risk group that splits the network, or a last source."""

    site: Site | None
    link: tuple[Site, Site] | None
    strands: int  # the sites of its piece that its failure leaves outside the largest part
    risk: str | None = None
    cut_off: tuple[Site, ...] = ()  # those sites. This and the rest are as in `PointOfFailure`.
    unsupplied: int = 0
    unsupplied_sites: tuple[Site, ...] = ()
    weight: int | float | None = None

    __repr__ = _brief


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
    unsupplied: Sequence[str] = ()  # required sites with a path to a source only in the network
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
    copies: Copies = field(default=None, repr=False)  # of `design`, as in `Verdict`
    # Those of `drop` and of `add`, where a link's copies differ in their risks.
    changed_copies: tuple[Sequence[int], Sequence[int]] | None = field(default=None, repr=False)
    objective: Any = field(default=None, repr=False)  # of `design`, as `cost` is
    given_up: Sequence[Site] = field(default=(), repr=False)  # under a budget or for penalties


@dataclass(frozen=True, eq=False)
class Value:
    """Two verdicts under a budget of the audited design's price: on it, and on the best found."""

    own: Verdict
    best: Verdict

    def figures(self) -> "ValueFigures":
        """In the user's units."""
        own, best, problem = self.own, self.best, self.own.problem
        assert problem is not None
        lost, weight = own.objective or 0, problem.unit.amount
        return ValueFigures(
            price=problem.offer.unit.amount(own.cost or 0),
            secured=weight(own.secured or 0),
            more=weight(lost - (best.objective or 0)),
            most=weight(lost - (best.lower_bound or 0)),
        )


class ValueFigures(NamedTuple):
    """For its `price` a design has `secured` so much weight. The same money can secure `more`.

    It is proved that no design for that money gains over `most`.
    """

    price: int | float
    secured: int | float
    more: int | float
    most: int | float


@dataclass(frozen=True, eq=False)
class Findings:
    """A design that fails has faults and a repair; one that holds may have a smaller one.

    Where the requirement is infeasible there is neither.
    """

    design: Sequence[Link]  # as given, foreign links included; each link's ends in sorted order
    kept: Mask  # its cables, as far as the network has them
    cost: int  # of those, by the checker
    faults: Faults = Faults()
    repair: Change | None = None  # it drops only the foreign links, unless the budget needs more
    repaired: Verdict | None = None  # on the design that it gives
    smaller: Change | None = None
    unknown: Mapping[str, str | None] = field(default_factory=dict)  # sites, to the nearest names
    value: Value | None = None
