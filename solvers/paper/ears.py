"""Local search on ears: 7/4 of the optimum (2.4.2), or 5/3 under link failure (2.4.3).

Both make the short ears terminal: no ear ends on one, and no link joins two of them. Every
exchange that this takes is one operation, `_dissolve`, so no search over exchanges is needed.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain, product

import numpy as np

from earwitness.certificates.block import Block
from earwitness.certificates.evidence import TerminalEars
from earwitness.certificates.network import Ints
from earwitness.solvers.interface import Options, Solution
from earwitness.solvers.traversal import SearchTree, adjacency, depth_first

Ear = list[int]  # a path of sites, ends included


@dataclass(frozen=True, eq=False)
class EarDecomposition:
    """The long ears in order, then the short ones in any order. Only the long are built upon."""

    long: list[Ear]  # the first is closed, and is here even if it is a triangle
    short: list[Ear]  # open, and with their ends on long ears


def local(block: Block, options: Options) -> Solution:
    """Theorem 2: 2-ears are short, and every ear stays open, so a site may fail. Near-linear."""
    return _solve(block, short_links=2)


def ears(block: Block, options: Options) -> Solution:
    """Theorem 3: 2-ears and 3-ears are short, and a long ear may close. Near-linear."""
    return _solve(block, short_links=3)


def open_ears(search: SearchTree) -> list[Ear]:
    """An open ear decomposition, without 1-ears, of a spanning subgraph (Proposition 1).

    An ear enters a subtree that no ear has entered, and leaves by its highest going back link.
    """
    covered = bytearray(search.graph.size)
    decomposition = []
    for top in search.order[1:]:
        if not covered[top]:
            link, end = search.low_link[top], search.parent[top]
            site = search.lower_end(link)
            ear = [search.graph.across(link, site)]
            while site != end:
                ear.append(site)
                covered[site] = True
                site = search.parent[site]
            ear.append(end)
            decomposition.append(ear)
    return decomposition


def make_pendant(decomposition: Sequence[Ear], short_links: int) -> EarDecomposition:
    """Step 1 of 2.4.3: add the ears of an open decomposition so that none ends on a short one."""
    long = [decomposition[0]]
    short_at: dict[int, Ear] = {}
    for ear in decomposition[1:]:
        _add(_dissolve(ear, short_at), long, short_at, short_links)
    return EarDecomposition(long, _listed(short_at))


def make_terminal(pendant: EarDecomposition, links: Ints, short_links: int) -> EarDecomposition:
    """Step 2 of 2.4.3: use up each link that joins two short ears.

    One pass is enough, since short ears only merge or become long.
    """
    long = pendant.long.copy()
    short_at = {site: ear for ear in pendant.short for site in ear[1:-1]}
    on_short = np.isin(links, np.fromiter(short_at, dtype=np.int64), kind="table")
    for u, v in links[on_short[:, 0] & on_short[:, 1]].tolist():
        if u in short_at and v in short_at and short_at[u] is not short_at[v]:
            _add(_dissolve([u, v], short_at), long, short_at, short_links)
    return EarDecomposition(long, _listed(short_at))


def classify(short: Iterable[Ear], terminal: Sequence[bool]) -> TerminalEars:
    """Sort short ears by their length, and by whether an inner site has requirement 2."""
    classes = TerminalEars([], [], [], [])
    for ear in short:
        plain, needy = (classes.p1, classes.p2) if len(ear) == 3 else (classes.q1, classes.q2)
        (needy if terminal[ear[1]] or terminal[ear[-2]] else plain).append(ear)
    return classes


def _solve(block: Block, short_links: int) -> Solution:
    search = depth_first(adjacency(block.size, block.links))
    final = make_terminal(make_pendant(open_ears(search), short_links), block.links, short_links)
    classes = classify(final.short, block.terminal.tolist())
    # An ear with no site of requirement 2 gives up a link. Then each short ear keeps exactly the
    # links that Lemmas 12 and 13 count for it.
    counted = [*classes.p2, *classes.q2, *(ear[1:] for ear in (*classes.p1, *classes.q1))]
    bound = sum(map(len, counted)) - len(counted)
    return Solution(_links_along(block, final.long + counted), max(block.size, bound), classes)


def _dissolve(path: Ear, short_at: dict[int, Ear]) -> Ear:
    """Extend a path through each short ear that it ends on, which loses one link and is no more."""
    first, last = path[0], path[-1]
    if first not in short_at and last not in short_at:
        return path
    if (ear := short_at.get(first)) is not None and ear is short_at.get(last):
        # The path replaces the middle link of this 3-ear.
        before, after = ([ear[0]], [ear[-1]]) if first == ear[1] else ([ear[-1]], [ear[0]])
        extended = before + path + after
    else:
        choices = list(product(_arms(first, short_at), _arms(last, short_at)))
        before, after = next(((a, b) for a, b in choices if a[-1] != b[-1]), choices[0])
        extended = before[:0:-1] + path + after[1:]
    for site in (*before, first, last, *after):
        short_at.pop(site, None)
    return extended


def _arms(site: int, short_at: dict[int, Ear]) -> list[Ear]:
    """The ways from a site to a long ear that pass every inner site of its own short ear."""
    if (ear := short_at.get(site)) is None:
        return [[site]]
    return [arm for arm in (ear[1:], ear[-2::-1]) if arm[0] == site]


def _add(ear: Ear, long: list[Ear], short_at: dict[int, Ear], short_links: int) -> None:
    if len(ear) - 1 > short_links:
        long.append(ear)
    else:
        short_at[ear[1]] = short_at[ear[-2]] = ear


def _listed(short_at: dict[int, Ear]) -> list[Ear]:
    return [ear for site, ear in short_at.items() if site == ear[1]]


def _links_along(block: Block, paths: Sequence[Ear]) -> Ints:
    u = np.fromiter(chain.from_iterable(path[:-1] for path in paths), dtype=np.int64)
    v = np.fromiter(chain.from_iterable(path[1:] for path in paths), dtype=np.int64)
    wanted = np.minimum(u, v) * block.size + np.maximum(u, v)
    wanted.sort()
    kept: Ints = (block.links[:, 0] * block.size + block.links[:, 1]).searchsorted(wanted)
    return kept
