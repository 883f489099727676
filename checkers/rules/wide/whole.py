"""A dual proof about the whole network, whose one row of its own serves for every failure."""

from collections.abc import Sequence
from typing import NoReturn

import numpy as np

from earwitness.certificates.block import PricedBlock
from earwitness.certificates.errors import Rejection
from earwitness.certificates.evidence import Climb, Spared, Spend, Whole
from earwitness.certificates.limits import CLIMB_STEPS, MAX_NUMBER
from earwitness.certificates.network import Ints, Mask
from earwitness.checkers.rules.allowance import Allowance
from earwitness.checkers.rules.dual import RingProof
from earwitness.checkers.rules.flows import Residual, search_steps
from earwitness.checkers.rules.inequality import Inequality
from earwitness.checkers.rules.wide.failures import Failure, need_in_words
from earwitness.checkers.rules.wide.survival import Survival


class WholeProof(RingProof):
    """`kept` has the paths that the network has, as the copies of each link."""

    def __init__(self, network: Survival, kept: Ints, whole: Whole, allowance: Allowance) -> None:
        hazards, problem = network.hazards, network.hazards.problem
        self._network, self._hazards, self._problem = network, hazards, problem
        cables, piece = problem.offer.cables, network.structure.piece
        # Without safe links a design has as many paths as the network, and is quicker to search.
        if problem.safe.cables:
            kept = problem.offer.copies
        self._flows = Residual(problem, kept, problem.offer.cables.by_link(hazards.is_safe))
        self._paths: dict[tuple[int, int | None], int] = {}
        self._sources, self._listed = set(problem.sources), set[Failure]()
        self._taken: dict[Failure, set[int]] = {}
        roots = [root for root in whole.roots if 0 <= root < len(piece)]
        self._rate, self._step, self._first_stake = problem.rate, whole.step, 3 * len(cables)
        rooted = problem.firm.required & (network.fed | np.isin(piece, piece[roots]))
        block = PricedBlock(len(piece), cables.ends, [], problem.failures, cables.costs, rooted)
        names = problem.network.sites
        super().__init__(block, whole, lambda site: repr(names[site]), allowance, problem.sources)

    def _cost_of(self, variable: int) -> int:
        if variable < self._first_stake:
            return self._rate * super()._cost_of(variable) // self._step
        return self._problem.stakes[variable - self._first_stake] // self._step

    def _variable(self, variable: int) -> int:
        if variable - self._first_stake in self._problem.stakes:
            return variable
        return super()._variable(variable)

    def _spend(self, row: Spend) -> Inequality:
        if (limit := self._problem.limit) is None:
            return super()._spend(row)
        of_links, cost_of = super()._variable, super()._cost_of
        return Inequality({of_links(each): -cost_of(each) for each in row.variables}, -limit)

    def _serve(self, site: int, inside: set[int]) -> Inequality:
        if self._is_loose(site):
            return self._unless_given_up(site, self._leading_to(inside, {site}))
        return super()._serve(site, inside)

    def _climb(self, row: Climb) -> Inequality:
        where, heights, links = f"row {len(self.rows)}", dict(row.heights), len(self._costs)
        if len(heights) < len(row.heights) or min(heights.values(), default=1) < 1:
            raise Rejection("row", f"{where} needs one height above 0 for each site that it lists")
        if not all(site in self._sites for site in heights):
            raise Rejection("range", f"{where} gives a height to a site that does not exist")
        if not self._roots.isdisjoint(heights):
            raise Rejection("row", f"{where} needs all roots at the height 0")
        if row.site not in self._required and not self._is_loose(row.site):
            raise Rejection("row", f"{where}: site {row.site} needs no path to a root")
        self._allowance.spend(CLIMB_STEPS * links)
        sloping = {}
        for link, (u, v) in enumerate(self._hazards.ends):
            if rise := heights.get(v, 0) - heights.get(u, 0):
                sloping[link] = abs(rise)
                sloping[link + (links if rise > 0 else 2 * links)] = 2 * abs(rise)
        built = Inequality(sloping, 2 * heights.get(row.site, 0))
        if sum(sloping.values()) + 2 * built.right > MAX_NUMBER:
            raise Rejection("limit", f"{where} has coefficients that are too large")
        return built if row.site in self._required else self._unless_given_up(row.site, built)

    def _is_loose(self, site: int) -> bool:
        """Whether a site needs a path to a source, but only until it is given up."""
        is_at_stake = site in self._problem.stakes and site not in self._required
        return is_at_stake and bool(self._network.fed[site])

    def _unless_given_up(self, site: int, row: Inequality) -> Inequality:
        return Inequality({**row.coefficients, self._first_stake + site: row.right}, row.right)

    def _spared(self, row: Spared, inside: set[int]) -> Inequality:
        failed = failures_in(row)
        self._check_demand(row, inside, failed)
        self._check_not_excused(row, failed)
        right, links = row.paths - len(failed), len(self._block.links)
        is_near = row.site in inside
        is_directed = row.partner is None or row.partner in self._roots
        taken = list(map(self._cables_of, failed))
        sturdy, crossing = self._sturdy(row), {}
        for site in inside:
            for link, other in self._build.around[site]:
                if other in inside or any(link in cables for cables in taken):
                    continue
                crossing[link] = 1
                if row.paths == 1 or any(mask[link] for mask in sturdy):
                    tail, head = (other, site) if is_near else (site, other)
                    inwards, outwards = (links, 2 * links) if tail < head else (2 * links, links)
                    crossing[link] = crossing[link + inwards] = right
                    if not is_directed:
                        crossing[link + outwards] = right
        self._allowance.spend(len(failed) * sum(len(self._build.around[site]) for site in inside))
        if row.partner is None and row.site in self._problem.stakes:
            return self._unless_given_up(row.site, Inequality(crossing, right))
        return Inequality(crossing, right)

    def _check_demand(self, row: Spared, inside: set[int], failed: Sequence[Failure]) -> None:
        problem, site, partner = self._problem, row.site, row.partner
        for end in site, partner:
            if end is not None and end not in self._sites:
                raise Rejection("range", f"there is no site {end}")
        if not 0 < row.paths <= problem.asked(site, partner):
            self._refuse(row, f"are not asked {row.paths} paths")
        goals = self._sources if partner is None else {partner}
        if len(inside & goals) != (0 if site in inside else len(goals)):
            self._refuse(row, "are not separated by its region")
        if len(failed) >= row.paths:
            self._refuse(row, f"need not survive {len(failed)} failures")
        for failure in failed:
            if not self._hazards.can_happen(failure):
                raise Rejection(
                    "row", f"row {len(self.rows)}: {failure.kind} {failure.number} cannot fail"
                )
            self._allowance.spend(1 + len(self._hazards.sites_of(failure)))
            if not {site, partner}.isdisjoint(self._hazards.sites_of(failure)):
                self._refuse(row, f"ask nothing once {self._hazards.in_words(failure)} fails")

    def _check_not_excused(self, row: Spared, failed: Sequence[Failure]) -> None:
        network, demands = self._network, self._problem.demands
        if not (demands.where_possible or demands.except_unavoidable):
            return
        if not network.connects(row.site, row.partner):
            self._refuse(row, "are not connected even in the network")
        if demands.where_possible and not self._is_possible(row):
            self._refuse(row, f"do not have {row.paths} paths even in the network")
        for failure in failed if demands.except_unavoidable else ():
            if (outage := network.outage(failure)) is None:
                continue
            if outage.failure not in self._listed:  # the sites that it strands, which are kept
                self._listed.add(outage.failure)
                self._allowance.spend(outage.strands)
            if outage.separates(row.site, row.partner, int(network.structure.piece[row.site])):
                what = self._hazards.in_words(failure)
                self._refuse(row, f"do not survive {what} even in the network")

    def _is_possible(self, row: Spared) -> bool:
        network, problem, need = self._network, self._problem, (row.site, row.partner)
        if row.paths == 1:
            return True
        if problem.risks:
            if row.partner is None:
                return row.site in network.protected_supply
            return network.protected.has(row.site, row.partner)
        if need not in self._paths:
            asked = problem.asked(*need)
            if len(self._paths) >= asked * len(self._sites):  # as many as any such demand takes
                self._allowance.spend(search_steps(problem, asked))
            self._paths[need] = self._flows.paths(*need, asked)
        return self._paths[need] >= row.paths

    def _sturdy(self, row: Spared) -> list[Mask]:
        """The cables whose own failure the demand need not survive."""
        network, sturdy = self._network, [self._hazards.is_safe]
        if self._problem.demands.except_unavoidable:
            sturdy.append(network.supply_bridges if row.partner is None else network.bridges)
        return sturdy

    def _cables_of(self, failure: Failure) -> set[int]:
        if failure not in self._taken:
            self._taken[failure] = self._hazards.cables_of(failure)
            self._allowance.spend(len(self._taken[failure]))
        return self._taken[failure]

    def _refuse(self, row: Spared, fault: str) -> NoReturn:
        need = need_in_words(self._problem, row.site, row.partner)
        raise Rejection("row", f"row {len(self.rows)}: {need} {fault}")


def failures_in(row: Spared) -> list[Failure]:
    """Those that a row lists. One that is repeated counts again."""
    return [
        *(Failure("link", number) for number in row.links),
        *(Failure("site", number) for number in row.sites),
        *(Failure("risk", number) for number in row.risks),
    ]
