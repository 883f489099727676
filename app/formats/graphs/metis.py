"""METIS: after a header, line i lists the neighbours of site i. A blank line lists none."""

import re
from dataclasses import replace

from earwitness.certificates.errors import InputError
from earwitness.formats.graphs.collectors import Numbered
from earwitness.formats.phrases import shown
from earwitness.formats.reading.document import Document, typed
from earwitness.formats.reading.draft import Draft

_HEADER = re.compile(r"([0-9]{1,9})[ \t]+[0-9]+(?:[ \t]+[01]{1,3}(?:[ \t]+[0-9]+)?)?[ \t]*\n")


def recognise(document: Document) -> bool:
    """Nothing marks the format, but an edge list all but never passes for it."""
    header = _HEADER.match(document.opening)
    if not header or document.columns or not 2 < int(header[1]) <= document.text.count("\n"):
        return False
    try:
        return len(read(replace(document, notes=[])).ends) > 0
    except InputError:
        return False


def read(document: Document) -> Draft:
    lines = ((line, text.split()) for line, text in document.lines() if text.lstrip()[:1] != "%")
    start, header = next(((line, words) for line, words in lines if words), (1, []))
    if not 2 <= len(header) <= 4:
        raise document.error("expected a METIS header: SITES LINKS [FORMAT [WEIGHTS]]", start)
    graph = Numbered(document, header[0], start)
    announced = document.count(header[1], "links", start)
    flags = "".join(header[2:3]).zfill(3)
    if not re.fullmatch("[01]{3}", flags):
        raise document.error(f"{shown(flags)} is not a METIS format such as 0, 1 or 011", start)
    weights = document.count("".join(header[3:]) or "1", "weights", start) * int(flags[1])
    skipped, step = int(flags[0]) + weights, 1 + int(flags[2])
    site = 0
    for line, words in lines:
        if site == graph.size:
            if words:
                raise document.error(f"the header announces only {site:,} sites", line)
            continue
        if len(words) < skipped or (len(words) - skipped) % step:
            raise document.error("a weight that the header announces is missing", line)
        if weights:
            graph.site_data[site] = {"weight": typed(words[skipped - weights])}
        site += 1
        graph.link_all(str(site), words[skipped::step], line, listed=2)
        if step > 1 and (own := words[skipped + 1 :: step]):
            graph.weights[-len(own) :] = own
    # Editors strip the blank lines of isolated last sites, so only the links tell of a cut.
    if graph.count_without_loops() != 2 * announced:
        document.check_count(graph.size, site, "sites", start)
        document.check_count(2 * announced, len(graph.weights), "ends of links", start)
    if not graph.is_symmetric():
        raise document.error("a link is listed at only one of its ends, which METIS does not allow")
    if site < graph.size:
        document.note(f"only {site:,} of {graph.size:,} sites have a line; the rest have no links")
    graph.keep_one_direction()
    return graph.draft()
