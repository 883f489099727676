"""How much sooner than the release this code has a proof, from records that have both."""

from statistics import geometric_mean

from running.measuring import table

from summaries.outcomes import gap, is_closed, percent

SLOW_SECONDS = 1  # past which a case of the release counts for the target
LEAST_SPEED_UP = 5


def speed_up(record):
    """Of the search. A side that does not close a case is charged the time until it stopped."""
    return record["release_solve"] / record["solve"]


def comparable(records):
    """The cases that at least one side closes."""
    return [record for record in records if is_closed(record) or is_closed(record, "release_")]


def slow(records):
    return [record for record in comparable(records) if record["release_solve"] > SLOW_SECONDS]


def lost(records):
    """The cases that only the release closes."""
    return [record for record in comparable(records) if not is_closed(record)]


def mean_speed_up(records):
    return geometric_mean(map(speed_up, records))


def is_slower(records):
    """Whether a family is. A case that only the release closes may be slower by any factor."""
    cases = comparable(records)
    return bool(lost(records)) or (bool(cases) and mean_speed_up(cases) < 1)


def speed_up_row(family, records):
    def mean_of(cases):
        return f"{mean_speed_up(cases):.2f}, in {len(cases):,}" if cases else "-"

    cases = comparable(records)
    gained = [record for record in cases if not is_closed(record, "release_")]
    gaps = (percent(max(gap(record, side) for record in records)) for side in ("release_", ""))
    return {
        "family": f"`{family}`",
        "both close": f"{len(cases) - len(gained) - len(lost(records)):,}",
        "only now": len(gained),
        "only the release": len(lost(records)),
        "neither": len(records) - len(cases),
        "speed-up, in cases": mean_of(cases),
        f"where the release takes over {SLOW_SECONDS} s": mean_of(slow(records)),
        "largest gap, then and now": " and ".join(gaps),
    }


def speed_up_table(by_family):
    return table(speed_up_row(*item) for item in by_family.items())
