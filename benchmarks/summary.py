"""The records of `best.py`, `priced.py` and `model.py`, as tables in Markdown and as a plot."""

from statistics import mean

from measuring import table


def gap(record):
    return record["cost"] / max(record["bound"], 1) - 1


def seconds(record):
    return record["solve"] + record["check"]


def scip_closed(record):
    return record["scip_cost"] == record["scip_bound"]


def tables(by_family):
    """Our own figures, and those of the rivals on the families where they ran."""
    rivals = [rival_row(*item) for item in by_family.items() if "scip" in item[1][0]]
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
        "proved optimal": f"{sum(gap(record) == 0 for record in records):,} of {len(records):,}",
        "largest gap": f"{worst:.2%}" if (worst := max(map(gap, records))) else "0",
        "search + check, s": " + ".join(
            f"{sum(record[key] for record in records):,.1f}" for key in ("solve", "check")
        ),
        "longest search, s": f"{max(record['solve'] for record in records):.1f}",
    }


def rival_row(family, records):
    fitting = [record for record in records if "networkx_cost" in record]
    excess = [r["networkx_cost"] / r["cost"] - 1 for r in fitting if r["networkx_cost"]]
    row = {
        "family": f"`{family}`",
        "SCIP closes": f"{sum(map(scip_closed, records)):,} of {len(records):,}",
        "SCIP, s": f"{sum(record['scip'] for record in records):.1f}",
    }
    more = f"{mean(excess):.1%}, in {len(excess):,} cases" if excess else ""
    return row | {"networkx costs more by": more} if fitting else row


def plot(records, path):
    """How many of the cases are closed within a given time."""
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    figure = Figure(figsize=(6, 3), layout="constrained")
    axes = figure.subplots()
    times = {
        "Earwitness, with its proof checked": sorted(seconds(r) for r in records if gap(r) == 0),
        "SCIP, with no proof": sorted(r["scip"] for r in records if scip_closed(r)),
    }
    for (label, closed), style in zip(times.items(), ("-", "--"), strict=True):
        counts = [*range(1, len(closed) + 1), len(closed)]
        axes.plot([*closed, records[0]["limit"]], counts, style, label=label)
    axes.set(xscale="log", xlabel="seconds", ylabel="cases closed", ylim=(0, len(records) * 1.03))
    axes.legend(loc="lower right")
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "best"}):
        figure.savefig(path, metadata={"Date": None})
