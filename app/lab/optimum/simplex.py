"""The dual simplex method in whole numbers, for a program whose rows are found as they are broken.

The solvers of linear programs that we depend on work in floats, which give neither an exact vertex
nor an exact dual once costs are large.
"""

from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from typing import Generic, NamedTuple, TypeVar

Name = TypeVar("Name", bound=Hashable)


class Inequality(NamedTuple):
    """The variables, each times its weight, add up to `least` or more."""

    weights: Mapping[int, int]
    least: int


class Simplex(Generic[Name]):
    """The cheapest point that meets some tight rows, one for each variable.

    It starts at 0, where the tight rows say that no variable is negative. `names` has their names,
    and no cost may be negative. Each tight row has an edge: the direction in which the point leaves
    that row alone. The point and the edges list their cost, and then their coordinates, all as
    numerators over `denominator`.
    """

    def __init__(self, costs: Sequence[int], names: Sequence[Name]) -> None:
        size = len(costs)
        self.denominator = 1
        self._tight = list(names)
        self._point = [0] * (1 + size)
        self._edges = [[costs[i], *(int(i == j) for j in range(size))] for i in range(size)]

    @property
    def numerators(self) -> list[int]:
        """Of the point's coordinates."""
        return self._point[1:]

    @property
    def dual(self) -> dict[Name, Fraction]:
        """The multiplier of each tight row, which is the cost of its edge."""
        costs = (Fraction(edge[0], self.denominator) for edge in self._edges)
        return dict(zip(self._tight, costs, strict=True))

    def slack(self, row: Inequality) -> int:
        """Its numerator, which is negative if the point breaks the row."""
        return _product(row, self._point) - row.least * self.denominator

    def enforce(self, name: Name, row: Inequality) -> None:
        """Go along the cheapest edge until a broken row is tight. The row must be satisfiable.

        Ties go to the edge that is least in lexicographic order. So the point rises in that order,
        and the method cannot cycle.
        """
        rates = [_product(row, edge) for edge in self._edges]
        chosen = self._cheapest_edge(rates)
        direction, pivot = self._edges[chosen], rates[chosen]

        def projected(vector: list[int], rate: int) -> list[int]:
            """The division is exact, as in Bareiss's elimination."""
            pairs = zip(vector, direction, strict=True)
            return [(own * pivot - other * rate) // self.denominator for own, other in pairs]

        self._point = projected(self._point, self.slack(row))
        self._edges = list(map(projected, self._edges, rates))
        self._edges[chosen], self._tight[chosen], self.denominator = direction, name, pivot

    def _cheapest_edge(self, rates: Sequence[int]) -> int:
        """Of those that mend the row, the one that is least when divided by its rate."""
        best, *others = (place for place, rate in enumerate(rates) if rate > 0)
        for other in others:
            theirs = [entry * rates[best] for entry in self._edges[other]]
            if theirs < [entry * rates[other] for entry in self._edges[best]]:
                best = other
        return best


def _product(row: Inequality, vector: Sequence[int]) -> int:
    return sum(weight * vector[1 + variable] for variable, weight in row.weights.items())
