"""Splitting text into rows of cells: separators, quotes and comments."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import islice
from typing import NamedTuple

from earwitness.formats.document import Document
from earwitness.formats.listing import Spelling
from earwitness.formats.source import tidy

BLANKS = " "  # the separator that stands for any run of blanks
SAMPLE = 200  # rows from which a table's separator and layout are told
COMMENT = re.compile(r"[^\S\n]*(?:#|%|//)")
FORMULA = re.compile(r"'*[=+\-@]")  # what a spreadsheet would run, were it not for the apostrophe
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
_ARROWS = frozenset(["-", "--", "->", "-->", "<->", "<-->", "\u2013", "\u2014", "\u2192", "\u2194"])
_SEPARATOR_LINE = re.compile(r'"?sep=([^\w"\n])"?[^\w\n]*\n', re.IGNORECASE)
_NUMERIC = re.compile(r"[-+]?(?:\d[\d.,]*|\.\d+)(?:[eE][-+]?\d+)?")
_NUMBERS = re.compile(r"[-+.eE\d\s]*")


class Row(NamedTuple):
    """The cells of a row up to its last that is not empty, and where it lies in the text."""

    cells: list[str]
    line: int
    start: int
    end: int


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
        return cls(document, text, separator or _separator(document))

    @property
    def spelling(self) -> Spelling:
        """What is known of its decimal mark."""
        return "point" if self.is_sheet else "comma" if self.separator == ";" else "any"

    def rows(self, start: int = 0, line: int = 1) -> Iterator[Row]:
        """The rows from a position in the text, which is on the given line."""
        text = self.text
        while start < len(text):
            end = text.find("\n", start) + 1 or len(text)
            if not COMMENT.match(text, start):
                cells, end = self.split(start, end, line)
                if cells:
                    yield Row(cells, line, start, end)
            line += text.count("\n", start, end)
            start = end

    def split(self, start: int, end: int, line: int) -> tuple[list[str], int]:
        """The cells of the row on this line, and its end, which a quote may put on a later line."""
        content = self.text[start:end]
        if self.separator == BLANKS:
            if _PLAIN_WORDS.fullmatch(content):
                cells = content.split()
            else:
                cells, end = self._quoted_words(start, line)
            if len(cells) > 2 and cells[1] in _ARROWS:
                del cells[1]
        elif '"' in content:
            cells, end = self._quoted_cells(start, line)
        else:
            cells = [cell.strip() for cell in self._uncommented(content).split(self.separator)]
        while cells and not cells[-1]:
            cells.pop()
        return cells, end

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

    def _uncommented(self, content: str) -> str:
        """A line without the comment that may follow its second cell or a later one."""
        comment = content.find(" # ", content.find(self.separator) + 1)
        return content if comment < 0 else content[:comment]

    @cached_property
    def _cell(self) -> re.Pattern[str]:
        gap = re.escape(self.separator)
        blanks = rf"[^\S\n{gap}]*"
        return re.compile(
            rf'{blanks}(?:{_QUOTED}{blanks}(?:#[^\n]*)?|([^\s"{gap}][^\n{gap}]*)?)({gap}|\n|\Z)'
        )

    def _quoted_cells(self, position: int, line: int) -> tuple[list[str], int]:
        cells: list[str] = []
        while cell := self._cell.match(self.text, position):
            inside, bare, after = cell.groups("")
            bare, comment, _ = bare.partition(" # ") if cells else (bare, "", "")
            cells.append((inside.replace('""', '"') or bare).strip())
            position = cell.end()
            if comment or after != self.separator:
                return cells, self.text.find("\n", cell.start(3)) + 1 or len(self.text)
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
    first = rf'(?: ?[^\s"#%/{gap}][^\n"#{gap}]*+|"[^\s"{gap}][^\n"{gap}]*+")'
    other = rf'(?:[^\n"#{gap}]*+|"[^\n"{gap}]*+")'
    return re.compile(rf"(?:{first}(?:{gap}{other}){{{width - 1}}}\n)*")


def _separator(document: Document) -> str:
    """The separator that most of the first rows have; blanks, if there is none."""
    content = (line for _, line in document.lines() if line.strip() and not COMMENT.match(line))
    sample = "\n".join(line[:2000] for line in islice(content, SAMPLE))
    bare = re.sub(rf"""{_QUOTED}|\{{['"].*| # .*|\([^()\n]*\)|\[[^][\n]*\]""", "q", sample)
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
