"""The records of families, as tables in Markdown and as a plot."""

from pathlib import Path
from statistics import mean

from running.measuring import table

from summaries.outcomes import gap, is_closed, percent
from summaries.speed_up import speed_up_table

LISTED_SITES = 198  # from which a network of TSPLIB has a row of its own


def seconds(record):
    return record["solve"] + record["check"]


def paragraphs_for(by_family):
    """All that the records have: also the figures of the exact rival and of the release."""
    exact, release = ran(by_family, "exact"), ran(by_family, "release_solve")
    return [
        *tables(by_family),
        *([exact_table(exact)] if exact else []),
        *([speed_up_table(release)] if release else []),
    ]


def ran(by_family, key):
    """The families in which every record has this key."""
    return {
        family: records
        for family, records in by_family.items()
        if all(key in record for record in records)
    }


def tables(by_family):
    """Our own figures, and those of the rivals on the families where they ran."""
    rivals = [rival_row(*item) for item in ran(by_family, "scip").items()]
    records = [record for family in by_family.values() for record in family]
    slow = sum(record["check"] > max(record["solve"], 1) for record in records)
    return [
        table(own_row(*item) for item in by_family.items()),
        f"In {slow} of {len(records):,} cases the check takes over a second, and longer than the "
        "search.",
        *([table(rivals)] if rivals else []),
    ]


def own_row(family, records):
    return {
        "family": f"`{family}`",
        "limit, s": f"{records[0]['limit']:g}",
        "most links": f"{max(record['links'] for record in records):,}",
        "proved optimal": f"{sum(map(is_closed, records)):,} of {len(records):,}",
        "largest gap": percent(max(map(gap, records))),
        "search + check, s": " + ".join(
            f"{sum(record[key] for record in records):,.1f}" for key in ("solve", "check")
        ),
        "longest search, s": f"{max(record['solve'] for record in records):.1f}",
    }


def rival_row(family, records):
    fitting = [record for record in records if "networkx_cost" in record]
    excess = [r["networkx_cost"] / r["cost"] - 1 for r in fitting if r["networkx_cost"]]
    closed = sum(is_closed(record, "scip_") for record in records)
    row = {
        "family": f"`{family}`",
        "SCIP closes": f"{closed:,} of {len(records):,}",
        "SCIP, s": f"{sum(record['scip'] for record in records):.1f}",
    }
    more = f"{mean(excess):.1%}, in {len(excess):,} cases" if excess else ""
    return row | {"networkx costs more by": more} if fitting else row


def exact_table(by_family):
    return table(exact_row(*item) for item in by_family.items())


def exact_row(family, records):
    def closed_by(side):
        return f"{sum(is_closed(record, side) for record in records):,} of {len(records):,}"

    return {
        "family": f"`{family}`",
        "exact SCIP closes": closed_by("exact_"),
        "its search, s": f"{sum(record['exact'] for record in records):,.1f}",
        "its certificates, MB": f"{sum(record['exact_mb'] for record in records):,.0f}",
        "Earwitness closes": closed_by(""),
        "search + check, s": f"{sum(map(seconds, records)):,.1f}",
    }


def tsplib_table(all_pairs, thirds):
    """For each larger network: the seconds to a proof, or else the gap."""
    rows = {}
    for protect, records in ("all", all_pairs), ("a third", thirds):
        for record in sorted(records, key=lambda record: record["sites"]):
            if record["sites"] >= LISTED_SITES:
                file, survive = record["case"].split()
                row = rows.setdefault(file, {"network": Path(file).stem})
                cell = f"{record['solve']:.1f} s" if is_closed(record) else percent(gap(record))
                row[f"{protect}, {survive}"] = cell
    return table(rows.values())


def plot(records, path):
    """How many of the cases are closed within a given time."""
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    figure = Figure(figsize=(6, 3), layout="constrained")
    axes = figure.subplots()
    times = {
        "Earwitness, with its proof checked": sorted(seconds(r) for r in records if is_closed(r)),
        "SCIP, with no proof": sorted(r["scip"] for r in records if is_closed(r, "scip_")),
    }
    for (label, closed), style in zip(times.items(), ("-", "--"), strict=True):
        counts = [*range(1, len(closed) + 1), len(closed)]
        axes.plot([*closed, records[0]["limit"]], counts, style, label=label)
    axes.set(xscale="log", xlabel="seconds", ylabel="cases closed", ylim=(0, len(records) * 1.03))
    axes.legend(loc="lower right")
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "best"}):
        figure.savefig(path, metadata={"Date": None})
