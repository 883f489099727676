"""The ear decompositions that `local` and `ears` really build (2.4.2 and 2.4.3)."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from earwitness.certificates.problem import LINK_FAILURE, SITE_FAILURE, Failures
from earwitness.proofs.claims import Claim
from earwitness.proofs.sampled.connectivity import is_decomposition
from earwitness.proofs.sampled.samples import Property, Sample, blocks, tested
from earwitness.solvers.interface import Options
from earwitness.solvers.paper import ears
from earwitness.solvers.paper.ears import Ear, EarDecomposition


@dataclass(frozen=True, eq=False)
class _Steps:
    """The decomposition at the start, and after steps 1 and 2 of section 2.4.3."""

    sample: Sample
    short_links: int
    start: list[Ear]

    @cached_property
    def pendant(self) -> EarDecomposition:
        return ears.make_pendant(self.start, self.short_links)

    @cached_property
    def final(self) -> EarDecomposition:
        return ears.make_terminal(self.pendant, self.sample.ends, self.short_links)

    def is_terminal(self, long: Iterable[Ear], short: Sequence[Ear]) -> bool:
        """The paper's three conditions: the short ears are pendant, apart and open."""
        ear_of = {site: position for position, ear in enumerate(short) for site in ear[1:-1]}
        return (
            not any(ear[0] in ear_of or ear[-1] in ear_of for ear in (*long, *short))
            and all(ear_of[u] == ear_of[v] for u, v in self.sample.links if {u, v} <= ear_of.keys())
            and all(ear[0] != ear[-1] for ear in short)
        )

    def is_valid(self, failures: Failures) -> bool:
        """Whether it ends with a decomposition in which all short ears are terminal."""
        long, short = self.final.long, self.final.short
        return (
            is_decomposition(self.sample, long + short, failures)
            and all(len(ear) - 1 > self.short_links for ear in long[1:])
            and all(2 <= len(ear) - 1 <= self.short_links for ear in short)
            and self.is_terminal(long, short)
        )


def _triangle_is_short(steps: _Steps) -> bool:
    first, *long = steps.final.long
    return len(first) > 4 or steps.is_terminal(long, [first, *steps.final.short])


def _printed_cases_suffice(steps: _Steps) -> bool:
    """Whether no ear arrives with both of its ends on short ears."""
    for position, ear in enumerate(steps.start[1:], 1):
        short = ears.make_pendant(steps.start[:position], steps.short_links).short
        if {ear[0], ear[-1]} <= {site for each in short for site in each[1:-1]}:
            return False
    return True


def _design_is_as_counted(steps: _Steps, failures: Failures, *, spared: bool = True) -> bool:
    """The solver keeps its ears, less one link of each short ear with no site of requirement 2."""
    sample, final = steps.sample, steps.final
    solver = ears.local if failures.sites_fail else ears.ears
    kept = solver(sample.block(failures), Options()).kept.tolist()
    plain = sum(not any(sample.terminal[site] for site in ear[1:-1]) for ear in final.short)
    links = sum(len(ear) - 1 for ear in (*final.long, *final.short))
    return len(kept) == (links - plain if spared else links) and sample.feasible(kept, failures)


def _shortest_ears(sample: Sample) -> list[Ear]:
    """An open decomposition that no search tree shapes, so that links do join its short ears."""
    graph = sample.graph()
    paths = ears.open_ears(sample.search)[:1]
    built = set(paths[0])
    while len(built) < sample.size:
        start, site = next((u, v) for u in sorted(built) for v in graph[u] if v not in built)
        routes = [[start, site]]
        seen = {start, site}
        for route in routes:
            if route[-1] in built:
                break
            routes += [[*route, step] for step in graph[route[-1]] if step not in seen]
            seen.update(graph[route[-1]])
        paths.append(route)
        built.update(route)
    return paths


def _terminal_ears(name: str, says: str, failures: Failures, short_links: int) -> Claim:
    def from_both_starts(sample: Sample) -> list[_Steps]:
        starts = ears.open_ears(sample.search), _shortest_ears(sample)
        return [_Steps(sample, short_links, start) for start in starts]

    def always(test: Callable[[_Steps], bool]) -> Callable[[list[_Steps]], bool]:
        return lambda runs: all(map(test, runs))

    variants: dict[str, Callable[[_Steps], bool]] = {
        "step 1 is enough": lambda run: run.is_terminal(run.pendant.long, run.pendant.short),
        "no ear has both ends on short ears, as printed": _printed_cases_suffice,
    }
    if not failures.sites_fail:
        variants["a first ear that is a triangle is one of the 3-ears"] = _triangle_is_short
        variants["every ear stays open"] = lambda run: run.is_valid(SITE_FAILURE)
    return tested(
        name,
        says,
        blocks,
        from_both_starts,
        Property(
            "terminal",
            always(lambda run: run.is_valid(failures)),
            {variant: always(test) for variant, test in variants.items()},
            says_something=always(lambda run: len(run.final.short) > 1),
        ),
        Property(
            "design",
            lambda runs: _design_is_as_counted(runs[0], failures),
            {
                "no link is spared": lambda runs: _design_is_as_counted(
                    runs[0], failures, spared=False
                )
            },
        ),
    )


CLAIMS = (
    _terminal_ears(
        "local-ears",
        "The 2-ears of local end up terminal, and its design is as Theorem 2 counts it.",
        SITE_FAILURE,
        short_links=2,
    ),
    _terminal_ears(
        "short-ears",
        "The 2- and 3-ears of ears end up terminal, and its design is as Theorem 3 counts it.",
        LINK_FAILURE,
        short_links=3,
    ),
)
