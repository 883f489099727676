"""MATPOWER cases. Their matrices are read as data, and no code is ever run."""

import re
from collections import defaultdict
from collections.abc import Iterator

from earwitness.certificates.errors import InputError
from earwitness.formats.graphs.collectors import Declared
from earwitness.formats.graphs.roles import role_of, total
from earwitness.formats.phrases import shown, some
from earwitness.formats.reading.document import Document, typed
from earwitness.formats.reading.draft import Data, Draft
from earwitness.formats.values import number_in

# The columns after a bus's number, or after a link's ends.
_COLUMNS = {
    "bus": "type Pd Qd Gs Bs area Vm Va baseKV zone",
    "gen": "Pg Qg Qmax Qmin Vg mBase status Pmax Pmin",
    "branch": "r x b rateA rateB rateC ratio angle status",
    "dcline": "status Pf Pt",
}
_ISOLATED = 4  # the type of a bus whose links are out of service
_NAME = r"(?<![\w.])(?:\w{1,63}\.)?"
_CHANGE = re.compile(rf"{_NAME}(?:bus|gen|branch|dcline)[ \t]*\([^=;\n]{{0,200}}\)[ \t]*=(?!=)")
_BUSES = re.compile(rf"(?m)^[ \t]*{_NAME}bus[ \t]*=[ \t]*\[")
_BUS_NAMES = re.compile(r"\.bus_name[ \t]*=[ \t]*\{((?:'[^'\n]*'|[\s;,])*)\}")
_COMMENT = re.compile(r"('[^'\n%]*')|(?:\.\.\.|[%#]).*")


def recognise(document: Document) -> bool:
    is_code = re.match(r"function\b|\w+(?:\.\w+)?[ \t]*=", document.opening)
    return bool(is_code and _BUSES.search(document.text))


def read(document: Document) -> Draft:
    code, graph = "".join(_code(document)), Declared(document)
    matrices = _matrices(document, code, "bus|branch|dcline")
    for name in ("bus", "branch"):
        if name not in matrices:
            raise document.error(f"it has no matrix mpc.{name}; is the file cut short?")
    units = _units(document, code)
    for line, row in matrices["bus"]:
        bus, data = _bus(document, row[0], line), _record("bus", row[1:])
        graph.site(bus, data | _supply(data, None if units is None else units.pop(bus, [])), line)
    if units:
        document.warn(f"skipped the generators at {some(units)}, where there is no bus")
    listed = _BUS_NAMES.search(code)
    names = re.findall(r"'((?:[^'\n]|'')*)'", listed[1]) if listed else []
    for site, name in enumerate(names if len(names) == len(graph.place) else ()):
        graph.site_data.setdefault(site, {})["bus_name"] = name.replace("''", "'").strip()
    for name in ("branch", "dcline"):
        for line, row in matrices.get(name, ()):
            if len(row) < 2:
                raise document.error("a link needs two ends", line)
            first, second = (_bus(document, cell, line) for cell in row[:2])
            data = {"type": name, **_record(name, row[2:])}
            ends = (graph.site_data.get(graph.find(end, line), {}) for end in (first, second))
            if any(end.get("type") == _ISOLATED for end in ends):
                data["status"] = 0
            graph.link(first, second, data, line)
    if change := _CHANGE.search(code):
        line = code.count("\n", 0, change.start()) + 1
        document.warn("code changes a matrix here, but it is never run", line)
    if re.search(r"\.(?:ne_branch|branchdc|line3p)\b", code):
        document.note("only mpc.branch and mpc.dcline were read, not ne_branch, branchdc or line3p")
    return graph.draft()


def _code(document: Document) -> Iterator[str]:
    """Each line without its comment. One that goes on in the next ends in a backslash."""
    depth = 0
    for _, text in document.lines():
        depth += text.strip() == "%{"
        if depth:
            depth -= text.strip() == "%}"
            yield "\n"
        else:
            yield (
                _COMMENT.sub(lambda found: found[1] or ("\\" if found[0][0] == "." else ""), text)
                + "\n"
            )


def _matrices(document: Document, code: str, names: str) -> dict[str, list[tuple[int, list[str]]]]:
    """The rows of each matrix that the pattern `names`, with their lines."""
    matrices: dict[str, list[tuple[int, list[str]]]] = {}
    for found in re.finditer(rf"{_NAME}({names})[ \t]*=[ \t]*(\[)?", code):
        name, line = found[1], code.count("\n", 0, found.start()) + 1
        end = code.find("]", found.end())
        if end < 0 and found[2]:
            raise document.error(f"the [ of {name} is not closed; is the file cut short?", line)
        if (
            name in matrices
            or not found[2]
            or not re.match(r"[ \t]*[;,\n]", code[end + 1 : end + 80])
        ):
            raise document.error(
                f"code computes its {name} matrix, but it is never run; load the case in MATPOWER "
                "and write it with savecase",
                line,
            )
        rows = matrices[name] = []
        for row in re.finditer(r"((?:\\\n|[^;\n])*+)[;\n]?", code[found.end() : end]):
            if cells := re.findall(r"[^\s,\\]+", row[1]):
                rows.append((line, cells))
                if len(cells) != len(rows[0][1]):
                    raise document.error(f"{len(cells)} cells, after {len(rows[0][1])} a row", line)
            line += row[0].count("\n")
    return matrices


def _units(document: Document, code: str) -> dict[str, list[Data]] | None:
    """The rows of `gen` that are in service, by bus. A case is still a network without them."""
    units = defaultdict(list)
    try:
        rows = _matrices(document, code, "gen").get("gen")
        for line, row in rows or ():
            unit = _record("gen", row[1:])
            if "status" not in unit:
                raise document.error("a generator needs its status, in column 8", line)
            if _number(unit, "status") > 0:
                units[_bus(document, row[0], line)].append(unit)
    except InputError as error:
        document.notes.append(f"{error}; so no bus has a 'generation' or a 'role'")
        return None
    return None if rows is None else units


def _supply(bus: Data, units: list[Data] | None) -> Data:
    """A unit that can only take power is a load, and a condenser is neither that nor a source."""
    if units is None:
        return {"demand": _number(bus, "Pd")}
    units = [] if bus.get("type") == _ISOLATED else units
    is_unlimited = any(str(unit.get("Pmax")).lower() == "inf" for unit in units)
    outputs = [max(_number(unit, "Pmax"), _number(unit, "Pg"), 0) for unit in units]
    takers = (unit for unit, output in zip(units, outputs, strict=True) if not output)
    demand = total([_number(bus, "Pd"), *(max(-_number(unit, "Pmin"), 0) for unit in takers)])
    role = role_of(demand, is_source=any(outputs) or is_unlimited)
    return {"demand": demand, "generation": total(outputs), "role": role}


def _number(data: Data, key: str) -> int | float:
    return total([number_in(data.get(key)) or 0])


def _bus(document: Document, cell: str, line: int) -> str:
    number = typed(cell.lstrip("0") if cell.strip("0").isdecimal() else cell)
    if isinstance(number, str) or number % 1:
        raise document.error(f"expected the number of a bus, found {shown(cell)}", line)
    return str(int(number))


def _record(name: str, cells: list[str]) -> Data:
    return dict(zip(_COLUMNS[name].split(), map(typed, cells), strict=False))
