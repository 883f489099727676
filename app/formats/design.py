"""The links of a design, each with the attributes of the listed copy that it stands for."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from earwitness.certificates.network import Link
from earwitness.certificates.scope import Costs
from earwitness.formats.costs import ListedCosts
from earwitness.formats.listing import Record
from earwitness.formats.source import Source
from earwitness.formats.writing import renamed


def rows_of(source: Source, links: Sequence[Link], costs: Costs | None) -> list[int | None]:
    """Each link's row in the source's listing, if it has one.

    A link that repeats takes its cheapest copies, or else its first; and the last if they run out.
    """
    network = source.network
    if source.listing is None:
        return [None] * len(links)
    rows = costs.rows if isinstance(costs, ListedCosts) else source.listing.rows(network)
    ends = np.array([network.number.get(end, -1) for link in links for end in link], np.int64)
    pairs = ends.reshape(-1, 2)
    positions = np.where((pairs < 0).any(axis=1), -1, network.find(pairs))
    past = np.cumsum(network.copies)
    following, last = (past - network.copies).tolist(), (past - 1).tolist()
    found: list[int | None] = []
    for link in positions.tolist():
        if link < 0:
            found.append(None)
        else:
            found.append(int(rows[min(following[link], last[link])]))
            following[link] += 1
    return found


def records_at(source: Source, rows: Sequence[int | None]) -> list[Record]:
    """The attributes in these rows of the source's listing."""
    wanted = set(rows)
    listed = source.listing.attributes.records() if source.listing else ()
    records: dict[int | None, Record] = {
        row: record for row, record in enumerate(listed) if row in wanted
    }
    return [records.get(row, {}) for row in rows]


def marked(links: Sequence[Link], records: Sequence[Record], built: Sequence[Link]) -> list[Record]:
    """The attributes with `new`, which is false for as many copies of a link as are built."""
    left = Counter(map(frozenset, built))
    found: list[Record] = []
    for ends, record in zip(map(frozenset, links), records, strict=True):
        found.append({"new": left[ends] <= 0} | renamed(record, ["new"]))
        left[ends] -= 1
    return found
