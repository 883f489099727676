"""Splitting text into rows of cells: separators, quotes and comments."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import islice
from typing import NamedTuple

from earwitness.formats.attributes import Spelling
from earwitness.formats.phrases import shown, tidy
from earwitness.formats.reading.document import Document

BLANKS = " "  # the separator that stands for any run of blanks
SAMPLE = 200  # rows from which a table's separator and layout are told
COMMENT = re.compile(r"[^\S\n]*(?:#|%|//)")
NO_HEADER = "# one link a line, no header\n"  # the first line of our own edge lists
NO_VALUE = "#FORMULA!"  # stands for a workbook's formula that was saved without its value
ERROR = re.compile(r"#(?:N/A|NV|DIV/0!|NAME\?|[A-Z]{3,8}!|GETTING_DATA)")  # in a spreadsheet's cell
# What a spreadsheet would run or take for an error, were it not for the apostrophe.
FORMULA = re.compile(rf"'*(?:[=+\-@]|{ERROR.pattern})")
_ARROWS = frozenset(["-", "--", "->", "-->", "<->", "<-->", "\u2013", "\u2014", "\u2192", "\u2194"])
RULE = re.compile(r"[-=]*|:?-{2,}:?")  # a line that is drawn under a title or a header
TOTAL = re.compile(r"(?i)(?:(?:grand )?totals?|sum)\b")

_QUOTED = r'"([^"]*(?:""[^"]*)*)"'
_WORD = re.compile(
    rf"""[^\S\n]*(?:
        (?:{_QUOTED} | '([^'"\n]{{1,200}})' | \u201c([^\u201d\n]{{1,200}})\u201d)(?!\S)
      | (?:\#(?!\w)|//(?!\S))[^\n]*     # a comment
      | (\{{(?:\}}|['"][^\n]*) | \([^()\n]*\)(?!\S))  # attributes or a tuple, as from networkx
      | (\S+)
      | (?=\n|\Z))""",
    re.VERBOSE,
)
_PLAIN_WORDS = re.compile("[^\"'\u201c#/{(]*")
_SINGLE = r"'((?:[^'\n]|'')*+)'"
_BRACKETED = r'\((?:[^()"\n]|"[^"\n]*")*+\)|\[(?:[^]["\n]|"[^"\n]*")*+\]'  # with whole quotes only
_FIRST_CELL = re.compile(r"([^,;|\t\n]*)[,;|\t][ ,;|\t]*[^\s,;|]")  # of a line that has a second
_SEPARATOR_LINE = re.compile(r'"?sep=([^\w"\n])"?[^\w\n]*\n', re.IGNORECASE)
_NUMERIC = re.compile(r"[-+]?(?:\d[\d.,]*|\.\d+)(?:[eE][-+]?\d+)?")
_NUMBERS = re.compile(r"[-+.eE\d\s]*")


class TableRow(NamedTuple):
    """The cells of a row up to its last that is not empty, and where it lies in the text."""

    cells: list[str]
    line: int
    start: int
    end: int

    def at(self, column: int) -> str:
        """The name in a column, which is empty past the last cell."""
        return name_in(cell_at(self.cells, column))


def cell_at(cells: Sequence[str], column: int) -> str:
    """The cell as it is written, which is empty past the last one."""
    return cells[column] if column < len(cells) else ""


def is_numeric(cell: str) -> bool:
    return bool(_NUMERIC.fullmatch(cell))


def name_in(cell: str) -> str:
    """The name in a cell, without the apostrophe that keeps a spreadsheet from running it."""
    name = tidy(cell)
    return name[1:] if name.startswith("'") and FORMULA.match(name) else name


def quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


@dataclass(frozen=True, eq=False)
class Table:
    """A text of rows. Blank rows and comment lines are not among them."""

    document: Document
    text: str
    separator: str
    is_sheet: bool = False  # of a workbook, whose numbers were never text

    @classmethod
    def of(cls, document: Document, separator: str | None = None) -> "Table":
        """The table in a file, split at `separator` or at the one that the file shows."""
        text = document.text
        if announced := _SEPARATOR_LINE.match(text):
            return cls(document, text[announced.end() - 1 :], announced[1])
        separator = separator or (BLANKS if text.startswith(NO_HEADER) else _separator(document))
        return cls(document, text, separator)

    @property
    def spelling(self) -> Spelling:
        """What is known of its decimal mark."""
        return "point" if self.is_sheet else "comma" if self.separator == ";" else "any"

    def rows(self, start: int = 0, line: int = 1) -> Iterator[TableRow]:
        """The rows from a position in the text, which is on the given line."""
        text = self.text
        while start < len(text):
            end = text.find("\n", start) + 1 or len(text)
            if not (COMMENT.match(text, start) and self.is_comment(text[start:end])):
                cells, end = self.split(start, end, line)
                if cells:
                    yield TableRow(cells, line, start, end)
            line += text.count("\n", start, end)
            start = end

    def is_comment(self, line: str) -> bool:
        """A line that starts like a comment is a row if its first cell is a name, or a heading."""
        if not COMMENT.match(line):
            return False
        if self.separator == BLANKS:
            cell, *rest = line.split(maxsplit=1)
        else:
            cell, _, others = line.partition(self.separator)
            cell, rest = cell.strip(), others.replace(self.separator, " ").split()
            if cell == "#" and line.strip() == self._numbered_header:
                return False
        return not (rest and (_starts_row(self.document, cell) or cell in self._marked_cells))

    def split(self, start: int, end: int, line: int) -> tuple[list[str], int]:
        """The cells of the row on this line, and its end, which a quote may put on a later line."""
        content = self.text[start:end]
        if self.separator == BLANKS:
            if _PLAIN_WORDS.fullmatch(content):
                cells = content.split()
            else:
                cells, end = self._quoted_words(start, line)
            if len(cells) > 2 and cells[1] in _ARROWS and not cells[2].startswith("{"):
                del cells[1]
        elif '"' in content or "'" in content or " # " in content:
            cells, end = self._quoted_cells(start, line)
        else:
            cells = [cell.strip() for cell in content.split(self.separator)]
        while cells and not cells[-1]:
            cells.pop()
        return cells, end

    def runs(self, first: TableRow, width: int) -> Iterator[list[str] | TableRow]:
        """From a row on: all cells of each run of plain rows, and any other row by itself."""
        position, line = first.start, first.line
        while position < len(self.text):
            cells, position = self.plain_rows(position, width)
            if cells:
                yield cells
                line += len(cells) // width
            elif row := next(self.rows(position, line), None):
                yield row
                position, line = row.end, row.line + self.text.count("\n", row.start, row.end)
            else:
                return

    def plain_rows(self, start: int, width: int) -> tuple[list[str], int]:
        """All cells of the next rows that have `width` cells and need no care, and their end.

        This is the fast path: one regular expression vouches for thousands of rows, and `split`
        would give the same cells for them, but trimmed.
        """
        plain = _plain_rows(self.separator, width).match(self.text, start, start + 2**16)
        block = plain[0] if plain else ""
        if self.separator == BLANKS:
            return block.split(), start + len(block)
        cells = block.replace('"', "").replace("\n", self.separator).split(self.separator)
        return cells[:-1], start + len(block)

    def excerpt(self, row: TableRow) -> str:
        """A row as it is written, for a message."""
        return shown(self.text[row.start : row.end].strip())

    def refuse_error(self, row: TableRow, column: int) -> None:
        """A spreadsheet's error is no site."""
        if row.cells[column:] and ERROR.fullmatch(cell := row.cells[column]):
            cause = f"{shown(cell)} is a spreadsheet's error, and no site; mend the cell"
            if cell == NO_VALUE:
                cause = "a formula has no stored value; open the workbook and save it again"
            raise self.document.error(f"in column {column + 1}, {cause}", row.line)

    def _has_comment(self, cell: str) -> bool:
        """Whether " # " starts a comment, as in "Lyon # leased", and is no part of "Unit # 1"."""
        head, mark, tail = cell.partition(" # ")
        about = self.document.about
        if not mark or (about and about.find(cell)):
            return False
        if head.endswith(" ") or is_numeric(head):
            return True
        is_known = about.find(head) if about else head in self._bare_cells
        return bool(is_known) and not tail.strip().isdecimal()

    @cached_property
    def _numbered_header(self) -> str | None:
        """The last line such as "#,from,to" above the rows, unless it has too few cells."""
        gap, header = self.separator, None
        for found in re.finditer(r"(?m)^.*$", self.text):
            line = found[0]
            if not COMMENT.match(line) and line.strip(f" {gap}").count(gap):
                return header if header and header.count(gap) >= min(line.count(gap), 2) else None
            if line.partition(gap)[0].strip() == "#" and line.strip(f"# {gap}"):
                header = line.strip()
        return header

    @cached_property
    def _bare_cells(self) -> set[str]:
        return {
            cell.strip(' "') for cell in re.split(f"[\n{re.escape(self.separator)}]", self.text)
        }

    @cached_property
    def _marked_cells(self) -> set[str]:
        """The cells that start like a comment, in other columns than the first."""
        gap = re.escape(self.separator)
        pattern = rf'{gap} *"?([#%][^\n"{gap}]*)'
        if self.separator == BLANKS:
            pattern = r"(?m)^[^\s#%]+[ \t]+([#%]\w\S*)"
        return {cell.strip() for cell in re.findall(pattern, self.text)}

    @cached_property
    def _cell(self) -> re.Pattern[str]:
        gap = re.escape(self.separator)
        blanks = rf"[^\S\n{gap}]*"
        inside = rf"(?:{_QUOTED}|{_SINGLE}){blanks}(?:#[^\n]*)?"
        return re.compile(rf'({blanks})(?:{inside}|([^\s"{gap}][^\n{gap}]*)?)({gap}|\n|\Z)')

    def _quoted_cells(self, position: int, line: int) -> tuple[list[str], int]:
        cells: list[str] = []
        while cell := self._cell.match(self.text, position):
            margin, double, single, bare, after = cell.groups("")
            is_apart = bool(margin) and bare.startswith("# ")
            if is_last := bool(cells) and (is_apart or self._has_comment(bare)):
                bare = f" {bare}".partition(" # ")[0]
            cells.append((double.replace('""', '"') or single.replace("''", "'") or bare).strip())
            position = cell.end()
            if is_last or after != self.separator:
                return cells, self.text.find("\n", cell.start(5)) + 1 or len(self.text)
        raise self.document.error("a quote is not closed where its cell ends", line)

    def _quoted_words(self, position: int, line: int) -> tuple[list[str], int]:
        cells: list[str] = []
        while (word := _WORD.match(self.text, position)) and word.lastindex:
            bare = word[5] or ""
            if bare.startswith("#") and len(cells) > 1:
                break
            if bare.startswith('"'):
                raise self.document.error("a quote is not closed where its name ends", line)
            cell = word[word.lastindex]
            cells.append((cell.replace('""', '"') if word.lastindex == 1 else cell).strip())
            position = word.end()
        return cells, self.text.find("\n", position) + 1 or len(self.text)


@lru_cache
def _plain_rows(separator: str, width: int) -> re.Pattern[str]:
    if separator == BLANKS:
        cell = r"[^\s\"'#%/{(<\u2013-\u201c\u2192\u2194-]\S*+"
        return re.compile(rf"(?:[ \t]*+{cell}(?:[ \t]++{cell}){{{width - 1}}}[ \t]*+\n)*")
    gap = re.escape(separator)
    first = rf"""(?: ?[^\s"'#%/{gap}][^\n"#{gap}]*+|"[^\s"{gap}][^\n"{gap}]*+")"""
    other = rf"""(?:(?![^\S\n]*')[^\n"#{gap}]*+|"[^\n"{gap}]*+")"""
    return re.compile(rf"(?:{first}(?:{gap}{other}){{{width - 1}}}\n)*")


def _starts_row(document: Document, cell: str) -> bool:
    """Whether a first cell that looks like a comment is a site of the network, or an error."""
    return bool(ERROR.fullmatch(cell) or (document.about and document.about.find(cell)))


def _separator(document: Document) -> str:
    """The separator that most of the first rows have; blanks, if there is none."""

    def is_row(line: str) -> bool:
        if not COMMENT.match(line):
            return bool(line.strip())
        first = _FIRST_CELL.match(line)
        return bool(first and (first[1].strip() == "#" or _starts_row(document, first[1].strip())))

    content = filter(is_row, (line for _, line in document.lines()))
    sample = "\n".join(line[:2000] for line in islice(content, SAMPLE))
    hidden = rf"""{_QUOTED}|(?<=[,;\t]){_SINGLE}(?=[,;\t\n])|\{{['"].*| # (?!\w{{1,3}}[,;\t]).*"""
    bare = re.sub(rf"{hidden}|{_BRACKETED}", "q", sample + "\n")
    lines = [line.strip(" ") for line in bare.split("\n") if line.strip(" \t,;")]
    if all(_NUMBERS.fullmatch(line) for line in lines) and not re.search(r"\t\t|(?m:^\t)", bare):
        return BLANKS
    rows = {mark: sum(mark in line.strip() for line in lines) for mark in "\t;,|"}
    best = max(rows, key=rows.__getitem__)
    if best == "," and all(
        re.fullmatch(r"([^\s,]+ +){2,}[-\d]+(,\d+)?", line) for line in lines[1:]
    ):
        decimal_commas = len(lines) > 1 and document.suffix != ".csv"
        return BLANKS if decimal_commas else best
    if best == ";" and all(re.match(r"[^;,]+,[^;, ]+,[^;]*;", line) for line in lines):
        return ","  # the semicolons are inside a later cell
    in_last = bool(lines) and best in lines[-1] and best in ",;" and document.suffix == ".csv"
    return best if 2 * rows[best] >= len(lines) or in_last else BLANKS
