"""What each family should reach, and a table of how far it does."""

from collections.abc import Callable
from dataclasses import dataclass

from running.measuring import table

from summaries.outcomes import (
    CONFIRMED_LINKS,
    excess,
    gap,
    is_closed,
    percent,
    rough_links,
    should_be_confirmed,
)


@dataclass(frozen=True)
class Target:
    """Each function takes a record."""

    words: str
    is_met: Callable[[dict], bool]
    badness: Callable[[dict], object]  # by which the worst case is chosen
    figure: Callable[[dict], str]  # of that case
    applies: Callable[[dict], bool] = lambda record: True


def gap_or_time(record):
    return f"{record['solve']:.1f} s" if is_closed(record) else f"a gap of {percent(gap(record))}"


def proved_in(seconds, which="", **scope):
    return Target(
        f"proved optimal in {seconds} s{which}",
        lambda record: is_closed(record) and record["solve"] <= seconds,
        lambda record: (gap(record), record["solve"]),
        gap_or_time,
        **scope,
    )


def proved_within(most_gap, which="", **scope):
    """At the family's time limit."""
    return Target(
        f"proved within {most_gap:.1%}{which}",
        lambda record: gap(record) <= most_gap,
        lambda record: (gap(record), record["solve"]),
        gap_or_time,
        **scope,
    )


def up_to(sites):
    """But for ts225, which was made to defeat branch-and-cut."""
    return lambda record: record["sites"] <= sites and "ts225" not in record["case"]


CONFIRMED = Target(
    f"confirmed by the proved checker, up to {CONFIRMED_LINKS:,} links",
    lambda record: record["formal"],
    lambda record: (not record["formal"], record["check"]),
    lambda record: f"{record['check']:.1f} s" if record["formal"] else "it did not run",
    should_be_confirmed,
)
TSPLIB = [
    proved_in(10, ", up to 300 sites", applies=up_to(300)),
    proved_in(60, ", up to 500 sites", applies=up_to(500)),
    proved_within(0.003),
]
STEINER = Target(
    "a design within 1% of the published optimum",
    lambda record: excess(record) <= 0.01,
    excess,
    lambda record: f"{percent(excess(record))} above it",
)
LARGE_ROADS = proved_within(
    0.02, ", at 100,000 links", applies=lambda record: rough_links(record) >= 100_000
)

COUNTED = {"backbone": [proved_in(10)], "million": [proved_within(0.01)]}
PRICED = {
    "gabriel": [proved_in(10)],
    "tsplib": TSPLIB,
    "tsplib-third": TSPLIB,
    "steinlib": [STEINER],
    "pace": [STEINER],
    "roads": [LARGE_ROADS],
}


def held(by_family, targets):
    """Each target that applies to some case, with the name of its families and those cases."""
    every = [record for records in by_family.values() for record in records]
    pairs = [
        (f"`{family}`", target, records)
        for family, records in by_family.items()
        for target in targets.get(family, ())
    ]
    for name, target, records in [*pairs, ("all", CONFIRMED, every)]:
        if cases := list(filter(target.applies, records)):
            yield name, target, cases


def unmet(by_family, targets):
    """Whether some case misses a target."""
    return not all(all(map(target.is_met, cases)) for _, target, cases in held(by_family, targets))


def target_table(by_family, targets):
    """As a list, which is empty if no target applies."""
    rows = []
    for name, target, cases in held(by_family, targets):
        worst = max(cases, key=target.badness)
        rows.append(
            {
                "family": name,
                "target": target.words,
                "met": f"{sum(map(target.is_met, cases)):,} of {len(cases):,}",
                "worst case": f"{worst['case']}: {target.figure(worst)}",
            }
        )
    return [table(rows)] if rows else []
