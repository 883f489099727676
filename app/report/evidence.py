"""The evidence of a verified certificate: where it lies, and why it bounds the optimum."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import assert_never

from earwitness.auditing.findings import Link
from earwitness.certificates.certificate import BlockBound, Certificate
from earwitness.certificates.evidence import (
    Cut,
    Cycle,
    Degree,
    Dual,
    IndependentSet,
    Leaf,
    MarkedCuts,
    Partition,
    TerminalEars,
)
from earwitness.certificates.network import Network
from earwitness.checkers.bounds import classed_ears
from earwitness.report.scene import Marks, link_marks, site_marks
from earwitness.summary import count, listing

Step = tuple[int, int]  # a link, in a block's own site numbers

# By kind: its name, and why it is a bound.
_REASONS = {
    Cycle: (
        "Cycle",
        "A protected pair lies on a cycle, so its block needs as many links as it has sites. "
        "Where a block has no other evidence, its sites are marked.",
    ),
    IndependentSet: (
        "Independent set",
        "Each site of the set is marked. It needs two links of its block, and no such link joins "
        "two sites of the set, so every design has two links for each of them.",
    ),
    MarkedCuts: (
        "Cuts",
        "Each cut separates a protected pair, so two of its links must stay, and no link is in "
        "two cuts. The links that cross a cut are marked.",
    ),
    TerminalEars: (
        "Ears",
        "An ear is a short path, marked with its inner sites. Those need a link each, and one "
        "more if one of them is protected. No link joins the inner sites of two ears of a block, "
        "so the needs add up.",
    ),
    Dual: (
        "Weighted cuts",
        "Every design obeys inequalities such as: a site on a cycle has two links, and two links "
        "cross a cut that separates a protected pair. Their weighted sum rules out fewer links, "
        "case by case where it must. The sites and the links across cuts that it uses are marked.",
    ),
}


def kind_name(entry: BlockBound) -> str:
    """The name of the argument that gives a block's bound."""
    return _REASONS[Cycle if _by_cycle(entry) else type(entry.evidence)][0]


def evidence_marks(network: Network, certificate: Certificate) -> Marks:
    """The sites and links that the evidence points at."""
    sites = [site for site, _, _ in certificate.degrees]
    links: list[Link] = []
    for entry, inside in zip(certificate.blocks, _block_links(network, certificate), strict=True):
        marked, crossing = _pointed_at(entry, inside)
        sites += [entry.sites[site] for site in marked]
        links += [(entry.sites[u], entry.sites[v]) for u, v in crossing]
    marks = {
        "evidence-site": site_marks(network, sites),
        "evidence-link": link_marks(network, sorted(set(links))),
    }
    return {style: pairs for style, pairs in marks.items() if len(pairs)}


def explanation(network: Network, certificate: Certificate, pieces: int) -> list[tuple[str, str]]:
    """The sum that gives the bound, then a titled line for each kind of evidence in it."""
    size, blocks = len(network.sites), certificate.blocks
    forest, extra = size - pieces, sum(entry.bound - len(entry.sites) + 1 for entry in blocks)
    total = f"To connect {count(size, 'site')} in {count(pieces, 'piece')} takes "
    total += f"{count(forest, 'link')}."
    if blocks:
        total += (
            f" To protect pairs in {count(len(blocks), 'block')} takes at least {extra:,} more, "
            f"which makes {forest + extra:,}. A block is a part that no one site's failure splits."
        )
    lines = [("Sum", total)]
    for kind, (name, reason) in _REASONS.items():
        entries = [b for b in blocks if isinstance(b.evidence, kind) or kind_name(b) == name]
        things: Counter[str] = Counter()
        for entry in entries:
            things.update({"site": len(entry.sites)} if kind is Cycle else _things(entry))
        if entries:
            counts = listing([count(number, thing) for thing, number in things.items()])
            title = f"{name} ({counts} in {count(len(entries), 'block')})"
            idle = kind is not Cycle and all(map(_by_cycle, entries))
            lines.append((title, reason + " Here the cycle alone gives the bound." * idle))
    if certificate.lower_bound > forest + extra:
        reason = (
            "A marked site needs a link for each of its disjoint paths, any other linked site "
            "needs one, and a link serves two sites. That gives a higher bound: "
        )
        lines.append(("Degrees", f"{reason}{certificate.lower_bound:,}."))
    return lines


def _by_cycle(entry: BlockBound) -> bool:
    """Every kind of evidence also proves what `Cycle` does, and that may be all that is used."""
    return entry.bound <= len(entry.sites)


def _things(entry: BlockBound) -> dict[str, int]:
    match evidence := entry.evidence:
        case Cycle():
            return {}
        case IndependentSet():
            return {"site": len(evidence.sites)}
        case MarkedCuts():
            return {"cut": len(evidence.parent)}
        case TerminalEars():
            return {"ear": sum(1 for _ in classed_ears(evidence))}
        case Dual():
            cases = sum(isinstance(step, Leaf) for step in evidence.tree)
            return {"constraint": len(evidence.rows), "case": cases}
        case _:
            assert_never(evidence)


def _pointed_at(entry: BlockBound, links: list[Step]) -> tuple[Iterable[int], Iterable[Step]]:
    """Sites and links, in the block's own numbers."""
    match evidence := entry.evidence:
        case Cycle():
            return range(len(entry.sites)), ()
        case IndependentSet():
            return evidence.sites, ()
        case MarkedCuts():
            return (), _crossing(links, evidence.innermost)
        case TerminalEars():
            ears = [ear for _, ear in classed_ears(evidence)]
            steps = [(min(step), max(step)) for ear in ears for step in pairwise(ear)]
            return [site for ear in ears for site in ear[1:-1]], steps
        case Dual():
            sites = [row.site for row in evidence.rows if isinstance(row, Degree)]
            return sites, _crossing(links, _regions_around(evidence, len(entry.sites)))
        case _:
            assert_never(evidence)


def _crossing(links: list[Step], side: Sequence[int]) -> list[Step]:
    return [(u, v) for u, v in links if side[u] != side[v]]


def _regions_around(evidence: Dual, size: int) -> list[int]:
    """For each site, the regions that hold it and that some row uses, as the bits of a number."""
    used = {row.region for row in evidence.rows if isinstance(row, Cut)}
    used.update(r for row in evidence.rows if isinstance(row, Partition) for r in row.regions)
    around = [0] * size
    outer: dict[int, int] = {}
    for position, region in reversed(list(enumerate(evidence.regions))):
        holders = outer.pop(position, 0) | (position in used) << position
        for inner in region.includes:
            outer[inner] = outer.get(inner, 0) | holders
        for site in region.sites:
            around[site] |= holders
    return around


def _block_links(network: Network, certificate: Certificate) -> Iterator[list[Step]]:
    """The links of each block, in its own numbers."""
    later: dict[str, set[str]] = {site: set() for site in network.sites}
    for u, v in network.named(network.links):
        later[u].add(v)
    for entry in certificate.blocks:
        number = {name: site for site, name in enumerate(entry.sites)}
        inside = set(number)
        yield [(number[u], number[v]) for u in entry.sites for v in later[u] & inside]
