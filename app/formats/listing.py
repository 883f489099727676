"""Links as a file or a graph lists them: in its order, and each copy with its own attributes."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, Literal

import numpy as np

from earwitness.certificates.network import Ints, Network
from earwitness.formats.geometry.metric import Metric

Record = Mapping[str, Any]
# What is known of "1.234" in text: it is a decimal by the format's rules, or in a table that a
# spreadsheet may have saved, or in one whose semicolons suggest a decimal comma.
Spelling = Literal["point", "any", "comma"]


@dataclass(frozen=True, eq=False)
class Attributes:
    """What each listed link has beyond its ends. It is gathered only if somebody asks.

    A result holds its source and can be pickled, so none of the functions is a lambda.
    """

    keys: Collection[str]  # of a large table, those of its header and its first rows
    records: Callable[[], Iterable[Record]]  # one for each listed link
    own_column: Callable[[str], Sequence[object]] | None = None  # where a reader does it better
    line: Callable[[int], int | None] | None = None  # of a listed link
    spelling: Spelling = "point"

    def column(self, key: str) -> Sequence[object]:
        """Each listed link's value or None; in a table, its text."""
        if self.own_column:
            return self.own_column(key)
        return [record.get(key) for record in self.records()]


def attributes_in(records: Sequence[Record]) -> Attributes:
    """The attributes of links that have these records."""
    keys = set[object]().union(*records)
    return Attributes({key for key in keys if isinstance(key, str)}, records.__iter__)


def weighted(weights: Callable[[], Sequence[object]]) -> Attributes:
    """The attributes of links that have one unnamed number or None."""
    return Attributes(["weight"], partial(_weight_records, weights))


def weights_of(metric: Metric, pairs: Ints) -> Attributes:
    """The distances that a format defines, as the attribute `weight`."""
    return weighted(partial(_lengths, metric, pairs))


def _weight_records(weights: Callable[[], Sequence[object]]) -> Iterator[Record]:
    return ({} if weight is None else {"weight": weight} for weight in weights())


def _lengths(metric: Metric, pairs: Ints) -> list[object]:
    return [int(x) if x.is_integer() else x for x in metric.lengths(pairs).tolist()]


@dataclass(frozen=True, eq=False)
class Listing:
    """A row for each time that a link is listed, self-loops included."""

    names: Sequence[str]
    ends: Ints  # by row: two positions in `names`
    attributes: Attributes

    def rows(self, network: Network) -> Ints:
        """The row of each copy of each link of the network that was built from these."""
        number = np.array([network.number[name] for name in self.names], dtype=np.int64)
        link = network.find(number[self.ends])
        return np.argsort(link, kind="stable")[np.count_nonzero(link < 0) :]
