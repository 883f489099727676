"""TSPLIB: Hamiltonian cycle problems (HCP), and tours, which are rings."""

import re
from collections.abc import Iterator

from earwitness.formats.collectors import Numbered
from earwitness.formats.document import Document
from earwitness.formats.draft import Draft
from earwitness.source import shown

_KEYWORD = re.compile(r"\s*([A-Za-z_]+)\s*:?(.*)")
_OPENING = re.compile(
    r"(?:(?:NAME|COMMENT|TYPE|DIMENSION|EDGE_\w+|\w+_TYPE)\b.*\n\s*){0,100}[A-Z_]+_SECTION\b", re.I
)
_HEADER = re.compile(r"(?:(?:NAME|COMMENT) *:.*\n\s*){0,100}(?:TYPE *: *\w+\s+)?DIMENSION *:")

_Section = list[tuple[int, list[str]]]


def recognise(document: Document) -> bool:
    start = document.opening
    return bool(_HEADER.match(start) or ("DIMENSION" in start.upper() and _OPENING.match(start)))


def read(document: Document) -> Draft:
    fields: dict[str, tuple[str, int]] = {}
    sections: dict[str, _Section] = {}
    section = None
    for line, content in document.lines():
        if keyword := _KEYWORD.match(content):
            key, content = keyword[1].upper(), keyword[2].strip()
            if "EOF" in fields:
                raise document.error("the file goes on after EOF", line)
            fields[key] = content, line
            is_section = key.endswith("_SECTION") or key == "FIXED_EDGES"
            section = sections.setdefault(key.removesuffix("_SECTION"), []) if is_section else None
        elif section is None and content.strip()[:1] not in "#%":
            raise document.error(f"expected a keyword, found {shown(content)}", line)
        if section is not None and content.strip():
            section.append((line, content.split()))
    if "DIMENSION" not in fields:
        raise document.error("it has no DIMENSION line")
    graph = Numbered(document, *fields["DIMENSION"])
    if "TOUR" in sections:
        _read_tour(graph, sections["TOUR"], fields)
    elif "EDGE_DATA" in sections:
        document.pick(1)
        _read_links(graph, sections["EDGE_DATA"], fields)
    else:
        raise document.error(
            "it has no EDGE_DATA_SECTION or TOUR_SECTION: it is cut short, or is a TSPLIB problem "
            "that lists no links"
        )
    for line, words in sections.get("NODE_COORD") or sections.get("DISPLAY_DATA", []):
        graph.locate(words[0], words[1:], line)
    if "FIXED_EDGES" in sections:
        document.note("FIXED_EDGES are not used: any link may be dropped")
    return graph.draft()


def _lists(section: _Section) -> Iterator[tuple[list[tuple[str, int]], bool]]:
    """Each run of numbers with their lines, and whether a -1 ends it."""
    numbers: list[tuple[str, int]] = []
    for line, words in section:
        for word in words:
            if word != "-1":
                numbers.append((word, line))
            else:
                yield numbers, True
                numbers = []
    if numbers:
        yield numbers, False


def _read_links(graph: Numbered, section: _Section, fields: dict[str, tuple[str, int]]) -> None:
    ended = "EOF" in fields
    if fields.get("EDGE_DATA_FORMAT", [""])[0].upper() == "ADJ_LIST":
        for numbers, closed in _lists(section):
            for neighbour, line in numbers[1:]:
                graph.link([numbers[0][0], neighbour], line)
            ended |= closed and not numbers
    else:
        for line, words in section:
            if words == ["-1"]:
                ended = True
            elif len(words) > 2:
                raise graph.document.error("expected two sites a line in an EDGE_LIST", line)
            else:
                graph.link(words, line)
    if not ended:
        raise graph.document.error("the links end in neither -1 nor EOF; is the file cut short?")


def _read_tour(graph: Numbered, section: _Section, fields: dict[str, tuple[str, int]]) -> None:
    document = graph.document
    tours = [numbers for numbers, _ in _lists(section) if numbers]
    tour = tours[document.pick(len(tours))]
    if len(tour) == graph.size + 1 and tour[0][0] == tour[-1][0]:
        tour.pop()
    document.check_count(graph.size, len(tour), "sites", fields["DIMENSION"][1])
    following = tour[1:] + tour[:1] if len(tour) > 2 else tour[1:]
    for (site, _), (after, line) in zip(tour, following, strict=False):
        graph.link([site, after], line)
