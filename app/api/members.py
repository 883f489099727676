"""Risk groups and safe parts, from files and from the containers that people have them in."""

import os
from collections import defaultdict
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any

import networkx as nx
from networkx.classes.reportviews import NodeView, OutEdgeView

from earwitness.api.collections import files_of, hides_its_ends, is_table
from earwitness.api.graphs import Given
from earwitness.certificates.errors import InputError
from earwitness.certificates.problem.failures import check_risk_limits
from earwitness.formats import read_risks, read_safe
from earwitness.formats.failures.members import Catalogue, Members, NamedLink
from earwitness.formats.failures.names import is_text, name_of
from earwitness.formats.failures.tables import risks_in, safe_in
from earwitness.formats.phrases import count, shown
from earwitness.formats.reading.document import Document
from earwitness.formats.tables.rows import Table, quoted
from earwitness.formats.values import text_in
from earwitness.jobs.values import is_truth, items_of, path_of

_RISKS = "a dict {name: [link or site, ...]}, a table, or the path of one"


@dataclass(frozen=True, eq=False)
class MemberReader:
    """Reads the lists of one network that mix links and sites."""

    network: Given
    catalogue: Catalogue
    notes: list[str]
    encoding: str | None = None

    def risks(self, risks: Any) -> dict[str, Members]:
        """The groups by name. One name is one group, in whichever file it stands."""
        if isinstance(risks, Mapping):
            return self._groups(risks)
        if is_table(risks):
            return risks_in(self._table(risks, "risks"), self.catalogue)
        paths = [risks] if isinstance(risks, str | os.PathLike) else files_of(risks)
        if paths is None and isinstance(risks, list | tuple):
            paths = list(risks)
        if paths is None or not all(isinstance(path, str | os.PathLike) for path in paths):
            raise InputError(f"risks must be {_RISKS}, not {shown(risks)}")
        groups = defaultdict[str, Members](Members)
        for path in map(path_of, paths):
            own = read_risks(path, self.catalogue, encoding=self.encoding, notes=self.notes)
            if shared := own.keys() & groups.keys():
                again = f"{count(len(shared), 'group')} of an earlier file, such as"
                self.notes.append(f"{path}: it adds to {again} {shown(min(shared))}")
            for name, members in own.items():
                groups[name].extend(members)
            check_risk_limits(len(groups), sum(map(len, groups.values())))
        return dict(groups)

    def safe(self, safe: Any) -> Members:
        """The links and sites that never fail by themselves."""
        if is_table(safe):
            return safe_in(self._table(safe, "safe"), self.catalogue)
        if (paths := files_of(safe)) is None:
            return self._members(safe, "safe")
        members = Members()
        for path in paths:
            members.extend(
                read_safe(path, self.catalogue, encoding=self.encoding, notes=self.notes)
            )
        return members

    def _groups(self, risks: Mapping[Any, Any]) -> dict[str, Members]:
        check_risk_limits(len(risks), 0)
        groups, size = defaultdict[str, Members](Members), 0
        for name, listed in risks.items():
            is_plain = isinstance(name, str | Real) and not is_truth(name)
            if not (is_plain and name_of(name) and is_text(name_of(name))):
                raise InputError(f"risks must be {_RISKS}; {shown(name)} is no name")
            members = self._members(listed, f"the risk group {shown(name)}")
            size += len(members)
            check_risk_limits(0, size)
            groups[name_of(name)].extend(members)
        return dict(groups)

    def _members(self, listed: Any, what: str) -> Members:
        if isinstance(listed, nx.Graph):
            listed = listed.edges if listed.number_of_edges() else listed.nodes
        if isinstance(listed, Mapping) and not isinstance(listed, NodeView | OutEdgeView):
            if not all(map(is_truth, listed.values())):
                raise InputError(f"as a dict, {what} must map links and sites to True or False")
            listed = [member for member, is_member in listed.items() if is_member]
        if is_table(listed):
            raise InputError(f"{what} must be a list of links and sites, not a table")
        items = items_of(listed, what)
        if what != "safe":
            check_risk_limits(0, len(items))
        members = Members()
        for item in items:
            if self._is_site(item):
                members.sites.append(self._site(item, what))
            else:
                members.links.extend(self._links(item, what))
        sizes = len(self.network.source.network.sites), len(self.network.source.network.links)
        if len(members.sites) > 2 and len(items) in sizes and {*members.sites} <= {"0", "1"}:
            raise InputError(f"{what} looks like a mask of 0 and 1; list the links and sites")
        is_pair = isinstance(listed, tuple) and len(listed) == len(members.sites) == 2
        if (is_pair and self.catalogue.has(*members.sites)) or self._is_node(listed):
            raise InputError(f"{what} may be one member or two sites; put its members in a list")
        return members

    def _is_node(self, item: object) -> bool:
        try:
            return item in (self.network.names or {})
        except TypeError:
            return False

    def _is_site(self, item: object) -> bool:
        """A node may be a tuple itself, as in a grid."""
        is_plain = isinstance(item, str | bytes) or not hasattr(item, "__iter__")
        return is_plain or self._is_node(item)

    def _site(self, node: Hashable, what: str) -> str:
        if isinstance(node, float) and not self._is_node(node) and node.is_integer():
            node = node if self.network.source.find(str(node)) else int(node)
        return self.network.name(node, what)

    def _links(self, item: Any, what: str) -> list[NamedLink]:
        """As networkx lists an edge: perhaps with a multigraph's key, and perhaps with its data."""
        parts = items_of(item, f"each member of {what}")
        record = parts.pop() if parts[2:] and isinstance(parts[-1], Mapping) else {}
        key = parts[2] if parts[2:] else None
        if hides_its_ends(item) or not 2 <= len(parts) <= 3 or not isinstance(key, Hashable):
            shape = "a site, (u, v), or (u, v, key) in a multigraph"
            raise InputError(f"each member of {what} must be {shape}, not {shown(item)}")
        u, v = (self._site(end, what) for end in parts[:2])
        return self.catalogue.named(u, v, record, what, key)

    def _table(self, frame: Any, what: str) -> Table:
        """A data frame is read as its file would be."""
        heads = list(frame.columns)
        rows = list(zip(*(frame[head] for head in heads), strict=True))
        is_headed = all(isinstance(head, str) for head in heads)
        rows = [tuple(heads), *rows] if is_headed else rows
        lines = (",".join(quoted(text_in(cell)) for cell in row) for row in rows)
        document = Document(what, b"", about=self.catalogue.source, notes=self.notes)
        return Table(document, "".join(f"{line}\n" for line in lines), ",")
