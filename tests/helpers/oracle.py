"""Feasibility by its definition and the optimum by brute force, apart from the product's own."""

from collections import Counter
from itertools import combinations

import msgspec
import pytest
from hypothesis import strategies as st

from earwitness.certificates.network import Network
from earwitness.certificates.problem import FAILURES, Demands, Offer, Problem
from earwitness.certificates.stored import StoredProblem

both_models = pytest.mark.parametrize("survive", ["link", "site"])


def named(links):
    return [(str(u), str(v)) for u, v in links]


def connected(links, u, v):
    reached, size = {u}, 0
    while len(reached) > size and v not in reached:
        size = len(reached)
        for a, b in links:
            if a in reached or b in reached:
                reached.update((a, b))
    return v in reached


def survives(links, u, v, failures, survive):
    """Whether u and v stay connected, whichever `failures` links (or other sites) fail."""
    sites = {site for link in links for site in link} - {u, v} if survive == "site" else ()
    if survive == "site":
        links = list(dict.fromkeys(links))  # neighbours must share a cycle
    elements = [*(("link", e) for e in range(len(links))), *(("site", site) for site in sites)]
    for failed in combinations(elements, min(failures, len(elements))):
        left = [
            (a, b)
            for e, (a, b) in enumerate(links)
            if not {("link", e), ("site", a), ("site", b)} & set(failed)
        ]
        if not connected(left, u, v):
            return False
    return True


def offered(problem):
    """The links that a design may keep, as pairs of names, once for each copy that counts."""
    network = problem.network
    copies = network.copies.tolist()
    return [
        link
        for link, count in zip(network.named(network.links), copies, strict=True)
        for _ in range(count if problem.offer.parallel_links else 1)
    ]


def asked(problem):
    """The paths that the requirement asks of each pair that it names."""
    requirement = problem.demands
    critical = problem.network.sites if requirement.all_pairs else set(requirement.critical)
    paths = dict.fromkeys(combinations(sorted(critical), 2), requirement.paths)
    for u, v, count in requirement.pairs:
        pair = (min(u, v), max(u, v))
        paths[pair] = max(count, paths.get(pair, 0))
    return paths


def needs(problem):
    """The paths that each pair must have in a design, after any lowering."""
    links, paths = offered(problem), asked(problem)
    if problem.demands.where_possible:
        for (u, v), count in paths.items():
            while count and not survives(links, u, v, count - 1, problem.failures.name):
                count -= 1
            paths[u, v] = count
    joined = links
    if problem.demands.optional_sites:
        named = {*problem.demands.connect, *problem.demands.critical, *sum(paths, ())}
        joined = [pair for pair in combinations(sorted(named), 2) if connected(links, *pair)]
    for pair in joined:
        paths[pair] = max(1, paths.get(pair, 0))
    return {pair: count for pair, count in paths.items() if count}


def feasible(problem, design, need=None):
    """Whether `design`, a list of pairs of names, meets the requirement."""
    design = [tuple(sorted(link)) for link in design]
    if Counter(design) - Counter(offered(problem)):
        return False
    need = needs(problem) if need is None else need
    degree = Counter(site for link in design for site in link)
    return all(min(degree[u], degree[v]) >= count for (u, v), count in need.items()) and all(
        survives(design, u, v, count - 1, problem.failures.name) for (u, v), count in need.items()
    )


def optimum(problem):
    """The size of a smallest design, or None if there is none."""
    links, need = offered(problem), needs(problem)
    if not feasible(problem, links, need):
        return None
    least = Counter()
    for pair, count in need.items():
        least |= Counter(dict.fromkeys(pair, count))
    for size in range((least.total() + 1) // 2, len(links) + 1):
        for design in combinations(links, size):
            if not least - Counter(sum(design, ())) and feasible(problem, design, need):
                return size
    raise AssertionError("all the links together are a design")


def problem_of(links, survive="link", sites=(), **requirement):
    """A problem from pairs of anything printable. With no requirement, the default one."""
    network = Network.of([(str(u), str(v)) for u, v in links], map(str, sites))
    if not requirement.keys() & {"all_pairs", "critical", "pairs"}:
        requirement |= {"all_pairs": True, "where_possible": True}
    requirement["critical"] = tuple(map(str, requirement.get("critical", ())))
    requirement["pairs"] = tuple(
        (str(u), str(v), *(paths or [2])) for u, v, *paths in requirement.get("pairs", ())
    )
    offer = Offer(network, requirement.pop("parallel_links", False))
    return Problem(offer, FAILURES[survive], Demands(**requirement))


def keywords_of(problem):
    """The failures and the demands of a problem with no optional site, as a caller gives them."""
    stored = StoredProblem.of(problem)
    return {"survive": stored.survive, **msgspec.structs.asdict(stored.requirement)}


@st.composite
def link_lists(draw, max_sites=7, max_links=11):
    """A number of sites, and links among them: ears, bridges, new pieces and some repeats."""
    random = draw(st.randoms(use_true_random=True))
    size, links = 1, []
    target = random.randint(min(3, max_sites), max_sites)
    while size < target:
        inner = list(range(size, min(target, size + random.randint(1, 3))))
        path = [random.randrange(size), *inner, random.randrange(size)]
        path = random.choice([path] * 8 + [path[:-1], inner])
        links += [(path[i], path[i + 1]) for i in range(len(path) - 1)]
        size += len(inner)
    for _ in range(random.randint(0, max(0, max_links - len(links)))):
        links.append((random.randrange(size), random.randrange(size)))
    names = random.sample(range(size), size)
    return size, [(names[u], names[v]) for u, v in links]


@st.composite
def problems(draw, survive=("link", "site"), max_sites=7, max_links=11, max_paths=2):
    """Small problems with several blocks, in every requirement form. Some are infeasible."""
    size, links = draw(link_lists(max_sites, max_links))
    random = draw(st.randoms(use_true_random=True))
    counts = [1, *[2] * 5, *list(range(3, max_paths + 1)) * 5]
    form = random.choice(["all", "critical", "pairs", "pairs", "both"])
    requirement = {
        "all_pairs": form == "all",
        "where_possible": random.random() < 0.6,
        "parallel_links": random.random() < 0.25,
        "paths": random.choice(counts),
    }
    if form in ("critical", "both"):
        requirement["critical"] = random.sample(range(size), random.randint(2, size))
    if form in ("pairs", "both"):
        requirement["pairs"] = [
            (*random.sample(range(size), 2), random.choice(counts))
            for _ in range(random.randint(1, 4))
        ]
    model = survive if isinstance(survive, str) else random.choice(survive)
    return problem_of(links, model, range(size), **requirement)
