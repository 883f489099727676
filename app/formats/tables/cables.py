"""Cable tables of NetBox and Nautobot. A device is a site, and its ports are not."""

from collections import defaultdict
from collections.abc import Iterable

from earwitness.formats.phrases import count, shown, some
from earwitness.formats.reading import headings
from earwitness.formats.reading.draft import Draft
from earwitness.formats.tables.columns import Columns
from earwitness.formats.tables.numbering import Numbering
from earwitness.formats.tables.rows import Table, TableRow, name_in

NO_DEVICE = ("", "\u2014", "None")  # at a circuit or a power feed

_SIDES = frozenset(["side", "termination"])
_OF_CABLES = (("side", "type"), ("side", "device"))
_NO_DATA = ("console", "power")


def is_cable_table(header: list[str]) -> bool:
    """Whether it has the like of side_a_type or "Termination A", and no "from" and "to"."""
    pairs = headings.pairs_in(header)
    is_about = any("termination" in pair.rest or pair.rest in _OF_CABLES for pair in pairs)
    return is_about and not any(pair.is_plain for pair in pairs)


def device_columns(table: Table, header: list[str]) -> Columns | None:
    """The ends, if these are cables. A table of cables that names no devices is refused."""
    if not is_cable_table(header):
        return None
    columns = _columns(header)
    for subject in "device", "device name", "parent", "side":
        if subject in columns:
            return columns[subject]
    raise table.document.error(
        "this table of cables names ports, and no devices; export it with the columns Device A "
        "and Device B (Side A and Side B in Nautobot), or name other columns with --columns"
    )


def read(table: Table, header: list[str], ends: Columns, link_rows: Iterable[TableRow]) -> Draft:
    """Two devices may have one name, if they stand at different sites."""
    document, columns, rows = table.document, _columns(header), list(link_rows)
    sites = columns.get("site") or columns.get("device site")
    found = [
        (row.at(ends[end]), row.at(sites[end]) if sites else "", row.line)
        for row in rows
        for end in (0, 1)
    ]
    homes = defaultdict(set)
    for device, site, line in found:
        homes[device].update([site] if site else [])
        if "," in device:
            cause = f"a cable ends at several devices, {shown(device)}; give each a row"
            raise document.error(f"{cause}, or name the ends with --columns if it is one", line)
    if twins := {device for device in homes if len(homes[device]) > 1}:
        document.note(f"devices at different sites share the name {some(twins)}, so it gets theirs")
    numbering = Numbering()
    numbering.add([f"{name} ({site})" if name in twins else name for name, site, _ in found])
    if types := columns.get("type"):
        kinds = (row.at(types[0]).lower() for row in rows)
        if others := sum(any(word in kind for word in _NO_DATA) for kind in kinds):
            document.note(
                f"links include {count(others, 'console or power cable')}; "
                f"--links-where {name_in(header[types[0]])}=VALUE picks one type"
            )
    numbers = numbering.numbers()
    return Draft(list(numbering.number), numbers)


def _columns(header: list[str]) -> dict[str, Columns]:
    """The pairs of columns by their subject: "device" for side_a_device, and "side" for Side A."""
    found: dict[str, Columns] = {}
    for pair in headings.pairs_in(header):
        subject = [word for word in pair.rest if word not in _SIDES] or pair.rest
        found.setdefault(" ".join(subject), pair.columns)
    return found
