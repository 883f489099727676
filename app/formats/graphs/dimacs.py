"""DIMACS (`p edge`, `p col`, `p sp`, `p max`) and PACE (`p tw` and the like)."""

import re

from earwitness.formats.graphs.collectors import Numbered
from earwitness.formats.phrases import shown
from earwitness.formats.reading.document import Document
from earwitness.formats.reading.draft import Draft

_PROBLEM = re.compile(r"[pP](?:[ \t]+[A-Za-z]\w*)?(?:[ \t]+\d+){2,4}[ \t]*$", re.MULTILINE)
_FIRST = re.compile(r"^[ \t]*(?=[^\scC#%])", re.MULTILINE)
_OTHER_LINES = ("n", "v", "d", "x")  # weights of sites and parameters of generators


def recognise(document: Document) -> bool:
    first = _FIRST.search(document.text)
    problem = first and _PROBLEM.match(document.text, first.end())
    if not problem:
        return False
    # "p 1 2" alone may be a weighted link from a site named p.
    body = re.compile(r"\s*(?:[cC].*\n\s*)*(?:[eEaA] +\d+ +\d|\d+ +\d|\Z)")
    words = problem[0].split()
    return words[1][0].isalpha() or (
        len(words) < 5 and bool(body.match(document.text, problem.end()))
    )


def read(document: Document) -> Draft:
    lines = document.words(comments="cC#%")
    start, header = next(lines, (1, [""]))
    counts = header[2:] if header[1:] and not header[1].isdecimal() else header[1:]
    if header[0].lower() != "p" or len(counts) < 2:
        raise document.error("expected a line like 'p edge SITES LINKS' first", start)
    if header[1].lower() in ("cnf", "wcnf", "sat", "hs"):
        raise document.error(f"'p {header[1]}' is a problem that has no network", start)
    has_order = header[1].lower() == "ocr" and len(counts) > 3  # of the sites, one a line
    if header[1].lower() == "ocr" and len(counts) > 2:  # the two sides of a bipartite graph
        counts = [str(sum(document.count(side, "sites", start) for side in counts[:2])), counts[2]]
    graph = Numbered(document, counts[0], start)
    announced = document.count(counts[1], "links", start)
    is_flow = header[1].lower() == "min"
    for line, words in lines:
        kind = words[0].lower()
        graph.directed = kind == "a"
        if has_order and not graph.weights and len(words) == 1:
            graph.find(kind, line)
        elif is_flow and kind == "a":  # bounds on the flow precede the cost
            graph.link([*words[1:3], *words[5:]], line)
        elif kind in ("e", "a"):
            graph.link(words[1:], line)
        elif kind.isdecimal():
            graph.link(words, line)
        elif kind not in _OTHER_LINES:
            raise document.error(f"expected a link like 'e 1 2', found {shown(words[0])}", line)
    listed = len(graph.weights)
    if listed == 2 * announced and graph.is_symmetric():
        listed = announced  # each link is counted once, and listed from both ends
        graph.arcs = [True] * len(graph.arcs)
    document.check_count(announced, listed, "links", start)
    return graph.draft()
