"""The rows of the cover as a sparse matrix, and as evidence: degrees, then ends, then cuts."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Self

import numpy as np
from scipy.sparse import csr_array, eye_array, hstack, vstack

from earwitness.certificates.block import Block
from earwitness.certificates.evidence import (
    CoreRow,
    Cut,
    Degree,
    Dual,
    End,
    Leaf,
    Partition,
    Region,
)
from earwitness.certificates.limits import JOIN_STEPS, STORED_STEPS, VALUE_STEPS
from earwitness.certificates.network import Ints, Mask
from earwitness.solvers.best.cores.cover.growing import NO_HINGE
from earwitness.solvers.best.gradient import Rough

_ROW_VALUES = 8  # in the JSON of a row and its term


def ones_at(rows: Ints, columns: Ints, shape: tuple[int, int]) -> Any:
    """A `csr_array`."""
    places = rows.astype(np.int32), columns.astype(np.int32)
    return csr_array((np.ones(len(rows), dtype=np.float32), places), shape=shape)


class Cuts(NamedTuple):
    """Two links leave each set; or one, beside those to its hinge."""

    sets: Any  # a `csr_array`, with a row of the sites inside each
    hinges: Ints  # by set: a site, or `NO_HINGE`


@dataclass(frozen=True, eq=False)
class CoverRows:
    """Their variables are numbered as in `certificates.evidence`."""

    block: Block
    incidence: Any  # a `csr_array`, with a row of the links at each site
    ends: Ints  # each a link and a site
    cuts: Cuts

    @classmethod
    def of_degrees(cls, block: Block) -> Self:
        """With no other row."""
        links, nothing = len(block.links), np.zeros(0, dtype=np.int64)
        incidence = ones_at(block.links.ravel(), np.arange(2 * links) // 2, (block.size, links))
        no_cuts = Cuts(ones_at(nothing, nothing, (0, block.size)), nothing)
        return cls(block, incidence, nothing.reshape(0, 2), no_cuts)

    def by_kind(self, by_row: Any) -> list[Any]:
        """An array's parts for the degrees, the ends and the cuts."""
        return np.split(by_row, [self.block.size, self.block.size + len(self.ends)])

    def changed(self, stays: Mask, ends: Ints, cuts: Cuts) -> Self:
        """With these further rows, each after the ones of its kind that stay. Degrees all stay."""
        _, of_ends, of_cuts = self.by_kind(stays)
        sets = vstack([self.cuts.sets[of_cuts], cuts.sets], "csr")
        hinges = np.append(self.cuts.hinges[of_cuts], cuts.hinges)
        return replace(self, ends=np.vstack([self.ends[of_ends], ends]), cuts=Cuts(sets, hinges))

    def matrix(self) -> Any:
        """The left sides, as a `csr_array`."""
        size, links = self.block.size, len(self.block.links)
        degrees = hstack([self.incidence, -2 * eye_array(size, dtype=np.float32, format="csr")])
        link, site = self.ends.T
        rows, shape = np.arange(len(link)), (len(link), links + size)
        ends = ones_at(rows, links + site, shape) - ones_at(rows, link, shape)
        return vstack([degrees, ends, self._crossing()], "csr")

    def right(self) -> Rough:
        """The right sides."""
        needed = np.where(self.cuts.hinges == NO_HINGE, 2, 1).astype(np.float32)
        return np.pad(needed, (self.block.size + len(self.ends), 0))

    def evidence(self, multipliers: Ints, scale: int) -> Dual:
        """The rows that have one of these multipliers."""
        used = multipliers > 0
        of_degrees, of_ends, of_cuts = self.by_kind(used)
        regions = [Region(inside, []) for inside in self.cuts.sets[of_cuts].tolil().rows]
        rows: list[CoreRow] = [Degree(site) for site in np.flatnonzero(of_degrees).tolist()]
        rows += (End(link, site) for link, site in self.ends[of_ends].tolist())
        for region, hinge in enumerate(self.cuts.hinges[of_cuts].tolist()):
            rows.append(Cut(region) if hinge == NO_HINGE else Partition([region], hinge, []))
        return Dual(regions, rows, [Leaf(list(enumerate(multipliers[used].tolist())), scale)])

    def steps_to_check(self, multipliers: Ints) -> int:
        """About what the checker will charge for that, beyond the degrees, which are linear."""
        _, of_ends, of_cuts = self.by_kind(multipliers > 0)
        ends, cuts = int(of_ends.sum()), int(of_cuts.sum())
        inside = self.cuts.sets[of_cuts].indices
        walked = int(np.diff(self.incidence.indptr)[inside].sum())
        coefficients = 2 * ends + walked  # at most
        stored = ends + cuts + coefficients + len(inside)
        values = _ROW_VALUES * (ends + cuts) + len(inside)
        joined = len(inside) if self.block.failures.sites_fail else 0
        return STORED_STEPS * stored + VALUE_STEPS * values + JOIN_STEPS * joined + walked

    def _crossing(self) -> Any:
        sets, hinges = self.cuts
        crossing = sets @ self.incidence  # how many ends of each link are in each set
        crossing.data %= 2
        hinged = np.flatnonzero(hinges != NO_HINGE)
        at_hinge = ones_at(hinged, hinges[hinged], sets.shape) @ self.incidence
        crossing = crossing - crossing.multiply(at_hinge)
        crossing.resize((len(hinges), len(self.block.links) + self.block.size))
        return crossing
