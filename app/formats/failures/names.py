"""The names of the risk groups in a cell, however people list them."""

import ast
import json
import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from numbers import Real

from earwitness.formats.phrases import WARNING, count, shown, some
from earwitness.formats.reading.draft import gist
from earwitness.formats.tables.quiet import quietly
from earwitness.formats.tables.rows import ERROR
from earwitness.formats.values import text_in

Names = frozenset[str]

_NOTHING = re.compile(
    r"(?i)[-?\u2013\u2014]*|#?n/?a|#nv|n\.a\.|<na>|nan|nat|none|null|nil|\\n|unknown|tbd"
)
_YES = re.compile(r"(?i)yes|true")
_NO = re.compile(r"(?i)no|false")
_SEPARATOR = re.compile(r"[;|\n]")
_NUMBERS = re.compile(r"\d+(?:\.0*)?(?:\s+\d+(?:\.0*)?)+")
_WHOLE = re.compile(r"([-+]?\d+)\.0*")
_DECIMAL = re.compile(r"\d{1,30}(?:\.\d{1,30})?")
_WORD = re.compile(r"[^\W\d_]+|\d+")
_NO_TEXT = re.compile(r"[\0-\x08\x0e-\x1b\x7f\ud800-\udfff]")
_PLAIN = re.compile(r"(?a)\w+(?:;\w+)*")
_JOINT = re.compile(r" ?(?:[/+&]|\band\b) ?")
_CODE = re.compile(r"[^\W\d_]\S*\d\S*|\d\S*[^\W\d_]\S*")  # such as D1
_BRACKETED = re.compile(r"(?s)\[.*\]|\{.*\}|\([^()]*\)")
_COUNTED = re.compile(r"\(\d+:(.*)\)")  # as GDAL writes a list
_LONGEST_LITERAL = 100_000


class NamesError(Exception):
    """The cell at this `place` cannot be read, for this `cause`."""

    def __init__(self, cause: str, place: int = 0) -> None:
        super().__init__(cause)
        self.cause, self.place = cause, place


def is_nothing(text: str) -> bool:
    """Whether a cell is blank, or holds a word such as "n/a"."""
    return bool(_NOTHING.fullmatch(text) or _NO.fullmatch(text))


def name_of(value: object) -> str:
    """7, 7.0 and "7" are one name."""
    text = " ".join(text_in(value).split())
    return whole[1] if (whole := _WHOLE.fullmatch(text)) else text


def is_text(name: str) -> bool:
    """Whether it has no control character, which would tell two names apart unseen."""
    return not _NO_TEXT.search(name)


def names_in_column(
    cells: Sequence[object], heading: str, remarks: list[str], *, lists: bool = True
) -> list[Names]:
    """The groups that each cell names. A plain "yes" names the group that is called `heading`.

    A "no" names none in a column of yes and no. Beside other names it is one, as NO is beside SE.
    A comma parts names in a column of `lists` that has no other separator. Elsewhere it does only
    between numbers, or beside a name that also stands alone. Raises `NamesError`.
    """
    keys = [cell if isinstance(cell, str | None) else (place,) for place, cell in enumerate(cells)]
    pieces: dict[object, tuple[list[str], bool]] = {}
    for place, (key, cell) in enumerate(zip(keys, cells, strict=True)):
        if key not in pieces:
            try:
                pieces[key] = _pieces(cell)
            except NamesError as error:
                raise NamesError(error.cause, place) from None
            if not all(map(is_text, pieces[key][0])):
                raise NamesError("holds a control character", place)
    loose = [found for found, is_exact in pieces.values() if not is_exact]
    alone = {piece for found, _ in pieces.values() for piece in found}
    by_comma = lists and all(len(found) < 2 for found in loose)
    parts = {
        piece: _comma_parts(piece, alone, always=by_comma)
        for found in loose
        for piece in found
        if "," in piece
    }
    remarks += _on_commas(parts)

    def split(found: list[str], is_exact: bool) -> list[str]:
        return found if is_exact else [p for piece in found for p in parts.get(piece, [piece])]

    listed = {key: split(*found) for key, found in pieces.items()}
    none = _meaning_none({name for names in listed.values() for name in names}, remarks)
    named = {
        key: frozenset(heading if _YES.fullmatch(n) else n for n in names if n not in none)
        for key, names in listed.items()
    }
    return [named[key] for key in keys]


def _meaning_none(words: set[str], remarks: list[str]) -> set[str]:
    """Those of a column's words that name no group."""
    none, noes = set(filter(_NOTHING.fullmatch, words)), set(filter(_NO.fullmatch, words))
    names = {word for word in words - none - noes if not _YES.fullmatch(word)}
    if not names:
        none |= noes
    elif noes:
        taken = f"{some(noes)} is taken as a group's name, like {shown(min(names))}"
        remarks.append(f"{WARNING}{taken}; if it means none, leave it blank")
    lengths = {len(name) for name in names if name.isalpha() and name.isupper()}
    codes = {word for word in none if word.isalpha() and word.isupper() and len(word) in lengths}
    if codes:  # such as NA beside EU
        remarks.append(f"{WARNING}{some(codes)} is taken to mean no group; if it is one, rename it")
    if passed := none - codes - {""}:
        remarks.append(f"{some(passed)} is taken to mean no group")
    return none


def outline(cell: object) -> Names:
    """What two cells have in common if they list the same groups. A "no" may be one."""
    try:
        parts = [name_of(part) for piece in _pieces(cell)[0] for part in piece.split(",")]
    except NamesError:
        return frozenset([text_in(cell)])
    return frozenset(
        "yes" if _YES.fullmatch(part) else "no" if _NO.fullmatch(part) else part.casefold()
        for part in parts
        if not _NOTHING.fullmatch(part)
    )


def slips(names: Collection[str]) -> Iterator[str]:
    """Warnings of names that may be one group, or several."""
    alike = defaultdict(list)
    for name in sorted(names):
        words = tuple(word.lstrip("0") for word in _WORD.findall(gist(name)))
        alike[Decimal(name) if _DECIMAL.fullmatch(name) else words or name].append(name)
    if twins := [spellings for spellings in alike.values() if spellings[1:]]:
        more = f", as do {count(len(twins) - 1, 'more pair')}" if twins[1:] else ""
        yield (
            f"{WARNING}the risk groups {shown(twins[0][0])} and {shown(twins[0][1])} differ only "
            f"in spelling{more}; they count as different groups"
        )
    holder = {name: name for name in names}  # by part: a name that has it
    for name in sorted(names):
        for part in _name_parts(name, names):
            if (other := holder.setdefault(part, name)) != name:
                taken = f"{shown(name)} is taken as one risk group, and {shown(other)} as another"
                yield f"{WARNING}{taken}; put ; between several"
                return


def _name_parts(name: str, names: Collection[str]) -> list[str]:
    """The parts that could be names by themselves, as the "duct" of "duct 7" could not."""
    words = [word for word in name.split() if word in names or _CODE.fullmatch(word)]
    return [*filter(None, _JOINT.split(name)), *words]


def _pieces(cell: object) -> tuple[list[str], bool]:
    """A cell's names, with any commas still in them; and whether those are surely no separators."""
    if isinstance(cell, str) and _PLAIN.fullmatch(cell):  # as most are, and much quicker
        return cell.split(";"), False
    if isinstance(cell, bytes | Mapping):
        raise NamesError("is no name, and no list of names")
    if (
        isinstance(cell, Iterable)
        and not isinstance(cell, str)
        and getattr(cell, "ndim", None) != 0
    ):
        return _items(cell), True
    text = text_in(cell)
    if ERROR.fullmatch(text) and not is_nothing(text):
        raise NamesError("is a spreadsheet's error; mend the cell")
    if text == "set()":
        return [], True
    if _BRACKETED.fullmatch(text):
        if (listed := _literal(text)) is not None:
            return _pieces(listed)
        inside = counted[1] if (counted := _COUNTED.fullmatch(text)) else text[1:-1]
        quoted = re.findall(r"""'([^']*)'|"([^"]*)"|([^,;|'"\s][^,;|]*)""", inside)
        if "[" not in inside:
            return [name for each in quoted for name in _spaced("".join(each))], True
    elif text.startswith(("[", "{")) and not re.search(r"[]}]", text):
        raise NamesError("is a list that is not closed; quote a cell that holds the separator")
    return [name for piece in _SEPARATOR.split(text) for name in _spaced(piece)], False


def _spaced(piece: str) -> list[str]:
    """Blanks part only numbers."""
    is_list = _NUMBERS.fullmatch(piece.strip())
    return list(map(name_of, piece.split() if is_list else [piece]))


def _items(listed: Iterable[object]) -> list[str]:
    items = list(listed)
    if not all(item is None or isinstance(item, str | Real | Decimal) for item in items):
        raise NamesError("lists something else than names")
    return list(map(name_of, items))


def _literal(text: str) -> object:
    """A list as JSON or Python writes it. It is parsed, and never run."""
    is_numpy = re.search(r"""['"]\s+['"]""", text)  # Python would glue its names together
    is_python = len(text) < _LONGEST_LITERAL and not is_numpy
    for parse in (json.loads, ast.literal_eval) if is_python else (json.loads,):
        with suppress(ValueError, SyntaxError, TypeError, MemoryError, RecursionError), quietly():
            if isinstance(value := parse(text), list | tuple | set | dict):
                return value or []
    return None


def _comma_parts(piece: str, alone: Collection[str], *, always: bool) -> list[str]:
    parts = list(map(name_of, piece.split(",")))
    is_list = always or all(map(str.isdecimal, parts)) or any(part in alone for part in parts)
    return parts if is_list else [piece]


def _on_commas(parts: Mapping[str, list[str]]) -> Iterator[str]:
    if split := [piece for piece, names in parts.items() if names[1:]]:
        yield (
            f"{shown(min(split))} is taken as {len(parts[min(split)])} groups; "
            'a name with a comma goes in a list, as in ["Main St, north"]'
        )
    if whole := [piece for piece, names in parts.items() if not names[1:]]:
        yield f"{shown(min(whole))} is taken as one group; put ; between several"
