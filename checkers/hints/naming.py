"""The links of a claim, as the hints name them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Problem
from earwitness.checkers.rules.feasibility import Feasible
from earwitness.checkers.rules.structure import Structure, structure_with
from earwitness.checkers.trusted.claim import Claim
from earwitness.checkers.trusted.terms import Term


@dataclass(frozen=True, eq=False)
class Named:
    """Sites and links are numbered as in `Network`, and only terms count from 1."""

    claim: Claim
    feasible: Feasible | None = None  # what the rules have found out about its design already

    @property
    def problem(self) -> Problem:
        """The claim's problem."""
        return self.claim.problem

    @cached_property
    def offered(self) -> Ints:
        """By link: the copies that count."""
        return self.problem.offer.copies

    @cached_property
    def kept(self) -> Ints:
        """By link: the copies in the design."""
        if self.feasible is not None:
            return self.feasible.kept
        return np.minimum(self.problem.network.copies_in(self.claim.design or ()), self.offered)

    @cached_property
    def names(self) -> Ints:
        """By link: the name of its first copy. The others follow it."""
        return 1 + np.cumsum(self.offered) - self.offered

    @cached_property
    def position(self) -> dict[tuple[int, int], int]:
        """Each link by its ends, in either order."""
        links = list(enumerate(self.problem.network.links.tolist()))
        return {(u, v): at for at, (u, v) in links} | {(v, u): at for at, (u, v) in links}

    @cached_property
    def network(self) -> Structure:
        """The blocks of the network."""
        return self._structure(self.offered) if self.feasible is None else self.feasible.network

    @cached_property
    def design(self) -> Structure:
        """The blocks of the design."""
        return (self.feasible and self.feasible.design) or self._structure(self.kept)

    def failures(self, link: int) -> list[Term]:
        """What it takes to break a link with all its copies."""
        first = int(self.names[link]) - 1
        copies = int(self.offered[link]) if self.problem.copies_protect else 1
        return [("Link", term) for term in self.claim.links[first : first + copies]]

    def _structure(self, copies: Ints) -> Structure:
        return structure_with(self.problem.network, copies, parallel=self.problem.copies_protect)


def commonest(values: Ints) -> int:
    """Of values that are not negative; 0 if there are none."""
    return int(np.bincount(values, minlength=1).argmax())


def labels(values: Ints, usual: int) -> list[tuple[int, int]]:
    """Each position, counted from 1, with its value, unless that is the usual one."""
    positions = np.flatnonzero(values != usual)
    return list(zip((positions + 1).tolist(), values[positions].tolist(), strict=True))


def mostly(values: Ints) -> Term:
    """Of that type: a label for each position, from values above 0."""
    usual = max(1, commonest(values))
    return "Mostly", usual, labels(values, usual)
