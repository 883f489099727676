"""What `cuts` and `sparse` add to a spanning tree, held against their real state."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import networkx as nx
import numpy as np
from networkx.utils import UnionFind

from earwitness.certificates.problem import LINK_FAILURE, SITE_FAILURE
from earwitness.proofs.sampled.samples import Property, Sample, blocks, connected_graphs, tested
from earwitness.solvers.paper import cuts, sparse
from earwitness.solvers.traversal import NONE


@dataclass(frozen=True, eq=False)
class _Marks:
    """The subtrees that `cuts` marks, by their top sites, with the back link of each."""

    sample: Sample
    back_link: dict[int, int]

    @cached_property
    def design(self) -> set[int]:
        return {*self.sample.search.parent_link, *self.back_link.values()} - {NONE}

    def are_evidence(self) -> bool:
        """Whether each marked cut separates a protected pair, and no link crosses two."""
        search = self.sample.search
        inside: dict[int, set[int]] = {NONE: set()}  # the marked subtrees that hold each site
        for site in search.order:
            inside[site] = inside[search.parent[site]] | ({site} & self.back_link.keys())
        separating = {
            cut
            for first, *others in self.sample.groups
            for other in others
            for cut in inside[first] ^ inside[other]
        }
        crossed = (inside[u] ^ inside[v] for u, v in self.sample.links)
        return separating == self.back_link.keys() and all(len(each) <= 1 for each in crossed)


def _marks(sample: Sample) -> _Marks:
    separates = cuts.separating_subtrees(sample.search, sample.groups)
    return _Marks(sample, cuts.mark_cuts(sample.search, separates))


def _every_cut_will_do(marks: _Marks) -> bool:
    sample = marks.sample
    return _Marks(sample, cuts.mark_cuts(sample.search, [True] * sample.size)).are_evidence()


def _scan_first(sample: Sample, forests: int) -> list[int]:
    once = np.ones(len(sample.links), dtype=np.int64)
    kept = sparse.scan_first_forests(sample.size, sample.ends, once, forests)
    return [link for link, copies in enumerate(kept.tolist()) if copies]


def _any_maximal(sample: Sample, forests: int) -> list[int]:
    """Each link joins the first forest in which it closes no cycle."""
    joined: list[UnionFind[int]] = [UnionFind() for _ in range(forests)]
    kept = []
    for link, (u, v) in enumerate(sample.links):
        for forest in joined:
            if forest[u] != forest[v]:
                forest.union(u, v)
                kept.append(link)
                break
    return kept


def _keeps_paths(sample: Sample, kept: Iterable[int], paths: int) -> bool:
    """Whether the ends of each link left out keep so many site-disjoint paths.

    The link then lies in no smaller cut, of links or of sites, so no pair misses it.
    """
    design = sample.graph(kept)
    dropped = (link for link in sample.links if not design.has_edge(*link))
    return all(nx.node_connectivity(design, u, v) >= paths for u, v in dropped)


def _forests(paths: int) -> Property[Sample]:
    def holds(sample: Sample) -> bool:
        kept = _scan_first(sample, paths)
        return len(kept) <= paths * (sample.size - 1) and _keeps_paths(sample, kept, paths)

    def with_any_forests(sample: Sample) -> bool:
        return _keeps_paths(sample, _any_maximal(sample, paths), paths)

    def with_one_fewer(sample: Sample) -> bool:
        return _keeps_paths(sample, _scan_first(sample, paths - 1), paths)

    variants = {"one forest fewer will do": with_one_fewer}
    if paths == 2:
        variants["any maximal forests will do under site failure"] = with_any_forests
    return Property(
        f"{paths} paths",
        holds,
        variants,
        says_something=lambda sample: len(_scan_first(sample, paths)) < len(sample.links),
    )


CLAIMS = (
    tested(
        "cuts-marks",
        "The cuts that cuts marks share no link and each separate a protected pair; a tree and a "
        "link for each are a design.",
        blocks,
        _marks,
        Property(
            "evidence",
            _Marks.are_evidence,
            {"every cut that no back link covers may be marked": _every_cut_will_do},
            says_something=lambda marks: len(marks.back_link) > 1,
        ),
        Property(
            "design",
            lambda marks: marks.sample.feasible(marks.design, LINK_FAILURE),
            {
                "it survives a site failure": lambda marks: marks.sample.feasible(
                    marks.design, SITE_FAILURE
                )
            },
        ),
    ),
    tested(
        "sparse-forests",
        "The k forests of sparse keep up to k disjoint paths between every two sites.",
        connected_graphs,
        lambda sample: sample,
        _forests(2),
        _forests(3),
    ),
)
