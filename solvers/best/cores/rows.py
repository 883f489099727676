"""The rows about the core of a design."""

from collections.abc import Sequence, Set
from itertools import count
from typing import Any

from earwitness.certificates.block import Block
from earwitness.certificates.evidence import Branch, Degree, Dual, End, Leaf, Region
from earwitness.solvers.best.branch_cut.rows import ONE, Form, Row, RowBuilder


class CoreRows(RowBuilder):
    """The rows and the objective for the core of a minimal design. Sites follow the links."""

    def __init__(self, block: Block) -> None:
        links = len(block.links)
        super().__init__(block, links + block.size)
        self.y = [ONE if fixed else v for fixed, v in zip(self.terminal, count(links))]
        self.degrees = [
            Row(Degree(site), dict.fromkeys(around.values(), 1) | {self.y[site]: -2})
            for site, around in enumerate(self.incident)
        ]
        self.objective: Form = dict.fromkeys(range(links), 1) | dict.fromkeys(self.y, -1)
        self.objective[ONE] = self.terminal.count(False)

    def end(self, link: int, site: int) -> Row:
        """A link is in the core only if this end of it is."""
        reason = End(link, site)
        return self._known.setdefault(reason, Row(reason, {self.y[site]: 1, link: -1}))

    def evidence(self, regions: list[Region], rows: list[Any], tree: list[Branch | Leaf]) -> Dual:
        return Dual(regions, rows, tree)

    def _between(
        self,
        parts: Sequence[Set[int]],
        removed: int | None,
        right: int,
        optional: Sequence[int] = (),
    ) -> Form:
        incident = self.incident
        links = {
            link: 1
            for part in (*parts, *({site} for site in optional))
            for site in part
            for neighbour, link in incident[site].items()
            if neighbour not in part and neighbour != removed
        }
        return links | {self.y[site]: -1 for site in optional} | {ONE: -right}
