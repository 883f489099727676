"""The lemmas of section 2.2, held against the state of `dfs` after each of its phases."""

from collections.abc import Collection, Iterator

import networkx as nx

from earwitness.certificates.problem import SITE_FAILURE
from earwitness.proofs.claims import Claim
from earwitness.proofs.sampled.runs import Run
from earwitness.proofs.sampled.samples import Property, blocks, graph_of, tested
from earwitness.solvers.paper import dfs


def _two_connected(run: Run, back_links: Collection[int]) -> bool:
    links = [*run.tree_links, *(run.links[link] for link in back_links)]
    # Contraction can leave two sites, and then a back link runs parallel to the tree link.
    return len(links) > 1 and nx.is_biconnected(graph_of(links))


def _two_connected_after_deleting(run: Run) -> bool:
    """Even with every back link that deleting the leaves would spare."""
    host, tree = run.first.tree.host, set(run.sample.search.parent_link)
    spared = [e for e, (u, v) in enumerate(run.sample.links) if (host[u], host[v]) == (u, v)]
    return _two_connected(run, set(spared) - tree)


def _parts_are_subtrees(run: Run) -> bool:
    # A set of k sites that holds k - 1 links of a tree is spanned by them.
    part = run.first.part
    between = sum(part[lower] != part[upper] for lower, upper in run.tree_links)
    return between == len({part[site] for site in run.first.tree.sites}) - 1


def _alone(run: Run, sites: Collection[int]) -> bool:
    parts = [run.first.part[site] for site in run.first.tree.sites]
    return all(parts.count(run.first.part[site]) == 1 for site in sites)


def _leaves_are_parts(run: Run) -> bool:
    return (
        _alone(run, run.leaves)
        and all(run.sample.terminal[leaf] for leaf in run.leaves)
        and run.first.part[run.root] == run.root not in run.first.back_link
    )


def _links_stay_near(run: Run, *, grandparent: bool = True) -> bool:
    part = run.first.part
    return all(
        part[upper] in (part[lower], run.above(lower))
        or (grandparent and upper == run.parent(run.above(lower)))
        for lower, upper in run.links
    )


def _reached_from_below(run: Run) -> set[int]:
    return {upper for lower, upper in run.links if run.first.part[upper] in run.ancestors(lower)}


def _afar(run: Run) -> set[int]:
    """The sites with a link from a part below the children of their own."""
    part = run.first.part
    return {
        upper for lower, upper in run.links if part[upper] not in (part[lower], run.above(lower))
    }


def _child_reaches_parent_vertex(run: Run, parts: Collection[int]) -> bool:
    picked = (run.links[link] for link in run.first.back_link.values())
    reached = {(run.above(lower), upper) for lower, upper in picked}
    return all((part, run.parent(part)) in reached for part in parts)


def _steps(run: Run, *, swap: bool = True) -> Iterator[tuple[int, dict[int, int], list[int]]]:
    """Phase 2 as recorded, from the top down: each part, the back links, and the design after."""
    back_link, deleted = dict(run.first.back_link), {}
    for part in run.top_down:
        if part in run.second.deleted:
            deleted[part] = run.second.deleted[part]
        if swap:
            back_link |= {c: e for c, e in run.second.back_link.items() if run.above(c) == part}
        yield part, back_link, dfs.design(run.sample.search, dfs.PhaseTwo(back_link, {}, deleted))


def _stays_feasible(run: Run, *, swap: bool = True) -> bool:
    designs = {frozenset(design) for _, _, design in _steps(run, swap=swap)}
    designs.add(frozenset(dfs.design(run.sample.search, run.second)))
    return all(run.sample.feasible(design, SITE_FAILURE) for design in designs)


def _block_property(run: Run, *, by_tree_links: bool = False) -> bool:
    rank = run.sample.search.rank
    for part, back_link, design in _steps(run):
        (lower, upper), vertex = run.links[back_link[part]], run.parent(part)
        if run.first.part[lower] != part or rank[upper] >= max(rank[vertex], 1):
            return False
        if by_tree_links:
            design = [link for link in design if link not in back_link.values()]
        higher = set(run.ancestors(part))
        links = (run.links[link] for link in design)
        way = [link for link in links if higher.issuperset(run.first.part[end] for end in link)]
        if not nx.has_path(graph_of(way, (upper, vertex)), upper, vertex):
            return False
    return True


def _independent_terminals(run: Run, sites: Collection[int]) -> bool:
    terminal, links = run.sample.terminal, run.sample.links
    return all(terminal[s] for s in sites) and not any(u in sites and v in sites for u, v in links)


def _marked_as_printed(run: Run) -> set[int]:
    """The leaves, and the sites marked until the closed path [q, w''] first makes a difference."""
    marked = set(run.leaves)
    for part in run.top_down:
        if part in run.second.marked:
            marked.add(run.second.marked[part])
            continue
        site = q = run.links[run.second.deleted[part]][1]
        while site != run.parent(part) and site not in run.reached_from_child:
            site = run.parent(site)
        if site != q and run.sample.terminal[site]:
            return marked | {site}
    return marked


def _pays(run: Run, extra_links: int) -> bool:
    return len(set(dfs.design(run.sample.search, run.second))) == run.sample.size - 1 + extra_links


def _claim(name: str, says: str, *properties: Property[Run]) -> Claim:
    return tested(name, says, blocks, Run.of, *properties)


CLAIMS = (
    _claim(
        "lemma-5",
        "Phase 1 of dfs picks a 2-connected graph; its parts are subtrees, and each leaf is one.",
        Property(
            "2-connected",
            lambda run: _two_connected(run, run.first.back_link.values()),
            {"to shrink a leaf is to delete it": _two_connected_after_deleting},
        ),
        Property(
            "parts",
            lambda run: _parts_are_subtrees(run) and _leaves_are_parts(run),
            {"the root is a part by itself too": lambda run: _alone(run, [run.root])},
        ),
    ),
    _claim(
        "lemma-6",
        "A link stays in a part, or goes to its parent part or to that part's parent vertex.",
        Property(
            "links",
            _links_stay_near,
            {"none passes the parent part": lambda run: _links_stay_near(run, grandparent=False)},
            says_something=lambda run: bool(run.inner_parts),
        ),
    ),
    _claim(
        "lemma-7",
        "A site with no link from a child part has none from any part below.",
        Property(
            "links",
            lambda run: _reached_from_below(run) <= run.reached_from_child,
            {
                "one from a child part means one from lower down": lambda run: (
                    _reached_from_below(run) <= _afar(run)
                )
            },
            says_something=lambda run: bool(_afar(run)),
        ),
    ),
    _claim(
        "lemma-9",
        "A picked back link goes from a child of each inner part to that part's parent vertex.",
        Property(
            "back links",
            lambda run: _child_reaches_parent_vertex(run, run.inner_parts),
            {"of a leaf too": lambda run: _child_reaches_parent_vertex(run, run.first.back_link)},
            says_something=lambda run: bool(run.inner_parts),
        ),
    ),
    _claim(
        "lemma-10",
        "Each step of phase 2 keeps the design feasible, and the Block Property true.",
        Property(
            "feasible",
            _stays_feasible,
            {"no back link need be swapped": lambda run: _stays_feasible(run, swap=False)},
            says_something=lambda run: run.second.back_link != run.first.back_link,
        ),
        Property(
            "Block Property",
            _block_property,
            {"its path needs no back link": lambda run: _block_property(run, by_tree_links=True)},
            says_something=lambda run: bool(run.second.deleted),
        ),
    ),
    _claim(
        "lemma-11",
        "The marked sites are independent, have requirement 2, and pay for all links past a tree.",
        Property(
            "independent",
            lambda run: _independent_terminals(run, set(run.second.marked.values())),
            {
                "w'' may be marked, as printed": lambda run: _independent_terminals(
                    run, _marked_as_printed(run)
                )
            },
            says_something=lambda run: not run.leaves.issuperset(run.second.marked.values()),
        ),
        Property(
            "size",
            lambda run: _pays(run, len(set(run.second.marked.values()))),
            {"the leaves alone pay": lambda run: _pays(run, len(run.leaves))},
        ),
    ),
)
