"""Graphviz's DOT: chains, groups and subgraphs. A port is not a site."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise, product
from typing import Any, NamedTuple

from earwitness.certificates.certificate import Link
from earwitness.certificates.limits import MAX_LINKS
from earwitness.formats.document import Document, typed
from earwitness.formats.draft import Data, Draft, labels_of
from earwitness.formats.graphs.collectors import Declared
from earwitness.formats.listing import Record
from earwitness.formats.phrases import shown
from earwitness.formats.source import LABEL_KEYS, Source, tidy
from earwitness.formats.writing import flat, sites_of, spelled

_TOKEN = re.compile(
    r"""(\s+ | //[^\n]* | \#[^\n]* | /\*.*?\*/)
      | "([^"\\]*(?:\\.[^"\\]*)*)"
      | ((?:(?<!\w)-(?=[\d.]))?[\w.\x80-\U0010ffff]+)
      | (--|->|[][{};,=:+<])""",
    re.VERBOSE | re.DOTALL,
)
_COMMENTS = re.compile(r"\s+|//.*|#.*|/\*(?s:.*?)\*/")
_OPENING = re.compile(r"""(?i)(?:strict\s+)?(?:di)?graph\b\s*(?:(?:"[^"]*"|[^\s{"]+)\s*)?\{(?!')""")
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_ESCAPES = {"\\\n": "", '\\"': '"', "\\\\": "\\"}
_MOST_DEFAULTS = 100  # each is copied to every site or link


class _Token(NamedTuple):
    kind: str  # "id", a keyword, the punctuation itself, or "" at the end
    text: str
    line: int


def recognise(document: Document) -> bool:
    position = 0
    while comment := _COMMENTS.match(document.opening, position):
        position = comment.end()
    return bool(_OPENING.match(document.opening, position))


def read(document: Document) -> Draft:
    parser = _Parser(document)
    graphs = []
    while parser.token.kind:
        graphs.append(parser.graph())
    draft = graphs[document.pick(len(graphs))].draft()
    # A label with markup, fields or escapes such as \N is a drawing, and no name.
    labels = labels_of(draft.site_data, len(draft.ids))
    draft.labels = ["" if re.search(r"\\|^<|\|", label) else label for label in labels]
    return draft


def _tokens(document: Document) -> Iterator[_Token]:
    text, position, line = document.text, 0, 1
    while position < len(text):
        found = _TOKEN.match(text, position)
        if not found:
            opens = text.startswith(('"', "/*"), position)
            cause = "is not closed; is the file cut short?" if opens else "needs quotes around it"
            raise document.error(f"{shown(text[position : position + 20])} {cause}", line)
        _, string, word, mark = found.groups()
        end = found.end()
        if string is not None:
            yield _Token("id", re.sub(r'\\[\n"\\]', lambda pair: _ESCAPES[pair[0]], string), line)
        elif word:
            yield _Token(word.lower() if word.lower() in _KEYWORDS else "id", word, line)
        elif mark == "<":
            end = _end_of_markup(document, position, line)
            yield _Token("id", text[position:end], line)
        elif mark:
            yield _Token("--" if mark == "->" else mark, mark, line)
        line += text.count("\n", position, end)
        position = end
    yield _Token("", "", line)


def _end_of_markup(document: Document, start: int, line: int) -> int:
    depth = 0
    for bracket in re.compile("[<>]").finditer(document.text, start):
        depth += 1 if bracket[0] == "<" else -1
        if not depth:
            return bracket.end()
    raise document.error("this < is not closed; is the file cut short?", line)


class _Parser:
    """Recursive descent, as deep as the braces nest and no deeper than the limit."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.tokens = _tokens(document)
        self.token = next(self.tokens)
        self.found = Declared(document)
        self.members: dict[str, dict[str, None]] = {}  # of each named subgraph
        self.budget = min(MAX_LINKS, 2**20 + 4 * len(document.text))  # {a b} -- {c d} multiplies

    def accept(self, *kinds: str) -> _Token | None:
        token = self.token
        if token.kind not in kinds:
            return None
        self.token = next(self.tokens)
        return token

    def expect(self, what: str, *kinds: str) -> str:
        if token := self.accept(*kinds):
            return token.text
        found = shown(self.token.text) if self.token.kind else "the end; is the file cut short?"
        raise self.document.error(f"expected {what}, found {found}", self.token.line)

    def identifier(self) -> str:
        parts = [self.expect("a name", "id")]
        while self.accept("+"):
            parts.append(self.expect("a name", "id"))
        return "".join(parts)

    def graph(self) -> Declared:
        self.found, self.members = Declared(self.document), {}
        strict = self.accept("strict")
        self.expect("graph or digraph", "graph", "digraph")
        self.accept("id")
        self.block({}, {"node": {}, "edge": {}, "graph": {}}, 1)
        self.accept(";")
        if strict:  # in which a repeated link is the same link
            links = {frozenset(link[:2]): link for link in self.found.links}
            self.found.links = list(links.values())
        return self.found

    def block(self, members: dict[str, None], outer: dict[str, Data], depth: int) -> None:
        self.document.check_depth(depth, self.token.line)
        self.expect("{", "{")
        defaults = dict(outer)
        while not self.accept("}"):
            if token := self.accept("node", "edge", "graph"):
                defaults[token.kind] = defaults[token.kind] | self.attributes()
                if len(defaults[token.kind]) > _MOST_DEFAULTS:
                    cause = f"the limit is {_MOST_DEFAULTS} attributes with a default"
                    raise self.document.error(cause, token.line)
            elif not self.accept(";", ","):
                self.statement(members, defaults, depth)

    def statement(self, members: dict[str, None], defaults: dict[str, Data], depth: int) -> None:
        line, is_group = self.token.line, self.token.kind != "id"
        chain = [self.sites(defaults, depth)]
        while self.accept("--"):
            chain.append(self.sites(defaults, depth))
        data = self.attributes()
        for names in chain:
            members.update(dict.fromkeys(names))
        cost = 1 + len(data) // 16
        if len(chain) == 1 and not is_group:
            self.spend(len(chain[0]) * cost, line)
            for name in chain[0]:
                self.found.site_data.setdefault(self.found.place[name], {}).update(data)
        data = defaults["edge"] | data
        for left, right in pairwise(chain):
            self.spend(len(left) * len(right) * cost, line)
            for first, second in product(left, right):
                self.found.link(first, second, data, line)

    def sites(self, defaults: dict[str, Data], depth: int) -> list[str]:
        """One end of a link: sites with commas between them, or a subgraph."""
        line = self.token.line
        if self.token.kind in ("subgraph", "{"):
            name = self.accept("subgraph") and self.accept("id")
            members = self.members.setdefault(name.text, {}) if name else {}
            if self.token.kind == "{" or not name:
                self.block(members, defaults, depth + 1)
            self.spend(len(members), line)
            return list(members)
        names: list[str] = []
        while not names or (self.accept(",") and self.token.kind == "id"):
            names.append(tidy(self.identifier()))
            if self.accept("="):  # an attribute of the graph
                self.identifier()
                return []
            while self.accept(":"):
                self.identifier()
            if names[-1] not in self.found.place:
                self.found.site(names[-1], dict(defaults["node"]), line)
        return names

    def attributes(self) -> Data:
        data: Data = {}
        while self.accept("["):
            while not self.accept("]"):
                key = self.identifier()
                value = self.identifier() if self.accept("=") else "true"
                data[key] = value if key in LABEL_KEYS else typed(value)
                self.accept(",", ";")
        return data

    def spend(self, links: int, line: int) -> None:
        self.budget -= links
        if self.budget < 0:
            cause = "its groups multiply past the limit on links for a file of this size"
            raise self.document.error(cause, line)


def write(source: Source, links: Sequence[Link], records: Sequence[Record]) -> str:
    names = list(source.network.sites)
    lines = ["graph design {"]
    for name, data in zip(names, sites_of(source, names), strict=True):
        lines.append(f"  {_quoted(name)}{_attributes(data)};")
    for link, record in zip(links, records, strict=True):
        ends = " -- ".join(map(_quoted, link))
        lines.append(f"  {ends}{_attributes(record)};")
    return "\n".join([*lines, "}\n"])


def _quoted(value: object) -> str:
    """A backslash stays single where it can, since "\\n" in a label is Graphviz's to draw."""
    return '"' + re.sub(r'"|\\(?![A-Za-z])', r"\\\g<0>", spelled(value)) + '"'


def _attributes(data: Mapping[str, Any]) -> str:
    items = ", ".join(f"{_quoted(key)}={_quoted(value)}" for key, value in flat(data).items())
    return f" [{items}]" if items else ""
