"""Graphviz's DOT: chains, groups and subgraphs. A port is not a site."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import Any, NamedTuple

from earwitness.certificates.certificate import Link
from earwitness.certificates.errors import InputError
from earwitness.certificates.limits import MAX_LINKS
from earwitness.formats.attributes import Record
from earwitness.formats.graphs.collectors import Declared
from earwitness.formats.phrases import shown, tidy
from earwitness.formats.reading.document import Document, typed
from earwitness.formats.reading.draft import Data, Draft, labels_of
from earwitness.formats.source import LABEL_KEYS, Source
from earwitness.formats.writing.records import flat, renamed, sites_of, spelled

_TOKEN = re.compile(
    r"""(\s+ | //[^\n]* | \#[^\n]* | /\*.*?\*/)
      | "([^"\\]*(?:\\.[^"\\]*)*)"
      | ((?:(?<!\w)-(?=[\d.]))?[\w.\x80-\U0010ffff]+)
      | (--|->|[][{};,=:+<])""",
    re.VERBOSE | re.DOTALL,
)
_COMMENTS = re.compile(r"\s+|//.*|#.*|/\*(?s:.*?)\*/")
_OPENING = re.compile(r"""(?i)(?:strict\s+)?(?:di)?graph\b\s*(?:(?:"[^"]*"|[^\s{"]+)\s*)?\{(?!')""")
_NAMES = ("id", "html")
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_ESCAPES = {"\\\n": "", '\\"': '"', "\\\\": "\\\\"}  # two backslashes stay two
_UNQUOTABLE = re.compile(r'(?<!\\)(?:\\\\)*\\(?=["\n]|\Z)')


class _Token(NamedTuple):
    kind: str  # "id", "html", a keyword, the punctuation itself, or "" at the end
    text: str
    line: int


@dataclass(eq=False)
class _Scope:
    """A graph or a subgraph. One that is opened again has what it had."""

    members: dict[str, None] = field(default_factory=dict)
    defaults: dict[str, Data] = field(default_factory=dict)  # its own, by kind
    inner: dict[str, "_Scope"] = field(default_factory=dict)  # by name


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
            yield _Token("html", text[position + 1 : end - 1], line)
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
        self.is_strict = False
        self.named: dict[object, Data] = {}  # the links that a later statement may name again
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
        parts = [self.expect("a name", *_NAMES)]
        while self.accept("+"):
            parts.append(self.expect("a name", *_NAMES))
        return "".join(parts)

    def graph(self) -> Declared:
        self.found, self.named = Declared(self.document), {}
        self.is_strict = bool(self.accept("strict"))
        self.found.directed = self.token.kind == "digraph"
        self.expect("graph or digraph", "graph", "digraph")
        self.accept(*_NAMES)
        self.block(_Scope(), {"node": {}, "edge": {}, "graph": {}}, 1)
        self.accept(";")
        return self.found

    def block(self, scope: _Scope, outer: dict[str, Data], depth: int) -> None:
        self.document.check_depth(depth, self.token.line)
        self.expect("{", "{")
        defaults = {kind: outer[kind] | scope.defaults.get(kind, {}) for kind in outer}
        while not self.accept("}"):
            if token := self.accept("node", "edge", "graph"):
                data = self.attributes()
                scope.defaults.setdefault(token.kind, {}).update(data)
                defaults[token.kind] = defaults[token.kind] | data
                self.document.check_defaults(len(defaults[token.kind]), token.line)
            elif not self.accept(";", ","):
                self.statement(scope, defaults, depth)

    def statement(self, scope: _Scope, defaults: dict[str, Data], depth: int) -> None:
        line, is_group = self.token.line, self.token.kind not in _NAMES
        chain = [self.sites(scope, defaults, depth)]
        while self.accept("--"):
            chain.append(self.sites(scope, defaults, depth))
        data = self.attributes()
        for names in chain:
            self.spend(len(names), line)
            scope.members.update(dict.fromkeys(names))
        cost = 1 + len(data) // 16
        if len(chain) == 1 and not is_group:
            self.spend(len(chain[0]) * cost, line)
            for name in chain[0]:
                self.found.site_data.setdefault(self.found.place[name], {}).update(data)
        whole = defaults["edge"] | data
        for left, right in pairwise(chain):
            self.spend(len(left) * len(right) * cost, line)
            for ends in product(left, right):
                self.link(ends, data, whole, line)

    def link(self, ends: tuple[str, str], own: Data, whole: Data, line: int) -> None:
        """In a strict graph, or with the same `key`, a repeated link is the same link."""
        if self.is_strict or "key" in own:
            pair = ends if self.found.directed else frozenset(ends)
            name = pair if self.is_strict else (pair, own["key"])
            if name in self.named:
                return self.named[name].update(own)
            self.spend(len(whole) // 16, line)
            whole = self.named[name] = dict(whole)
        self.found.link(*ends, whole, line)

    def sites(self, scope: _Scope, defaults: dict[str, Data], depth: int) -> Collection[str]:
        """One end of a link: sites with commas between them, or a subgraph."""
        line = self.token.line
        if self.token.kind in ("subgraph", "{"):
            name = self.accept("subgraph") and self.accept(*_NAMES)
            inner = scope.inner.setdefault(name.text, _Scope()) if name else _Scope()
            if self.token.kind == "{" or not name:
                self.block(inner, defaults, depth + 1)
            return inner.members
        names: list[str] = []
        while not names or (self.accept(",") and self.token.kind in _NAMES):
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
                key, value = self.identifier(), "true"
                if self.accept("="):
                    is_markup = self.token.kind == "html" and key.endswith("label")
                    value = f"<{self.identifier()}>" if is_markup else self.identifier()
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
        lines.append(f"  {_name(name)}{_attributes(data)};")
    for link, record in zip(links, records, strict=True):
        ends = " -- ".join(map(_name, link))
        lines.append(f"  {ends}{_attributes(record)};")
    return "\n".join([*lines, "}\n"])


def _name(site: str) -> str:
    """Quotes cannot hold a name that ends in a backslash, but angle brackets can."""
    if not _UNQUOTABLE.search(site):
        return _quoted(site)
    if re.search("[<>]", site):
        raise InputError(f"DOT has no way to write the name {shown(site)}; use another format")
    return f"<{site}>"


def _quoted(value: object) -> str:
    text = _UNQUOTABLE.sub(r"\g<0>\\", spelled(value))
    return '"' + text.replace('"', '\\"') + '"'


def _attributes(data: Mapping[str, Any]) -> str:
    plain = flat(data)
    plain = renamed(plain, [key for key, value in plain.items() if _is_live(key, str(value))])
    items = ", ".join(f"{_quoted(key)}={_quoted(value)}" for key, value in plain.items())
    return f" [{items}]" if items else ""


def _is_live(key: str, value: str) -> bool:
    """Whether Graphviz would make a script of it, or open a file. A web address may stay a link."""
    if re.fullmatch("(edge|head|tail|label)?(URL|href)", key):
        return not re.fullmatch(r'(?i)https?://[^\s"<>]*', value)
    if key.endswith("fontname"):  # which it copies into SVG as it stands
        return bool(re.search('["<>&]', value))
    return key in ("image", "shapefile")
