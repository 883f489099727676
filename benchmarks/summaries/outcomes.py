"""What a record says of a case. `side` is the prefix of a rival's keys, and empty for our own."""

CONFIRMED_LINKS = 100_000  # up to which the proved checker should run without a flag


def gap(record, side=""):
    cost, bound = record[f"{side}cost"], record[f"{side}bound"]
    return 0 if cost == bound else cost / max(bound, 1) - 1


def is_closed(record, side=""):
    return record[f"{side}cost"] == record[f"{side}bound"]


def excess(record):
    """How far the design is above the known optimum."""
    return record["cost"] / record["optimum"] - 1


def rough_links(record):
    """To the nearest thousand, since a generated network only comes near its intended size."""
    return round(record["links"], -3)


def should_be_confirmed(record):
    return rough_links(record) <= CONFIRMED_LINKS


def percent(share):
    if 0 < share < 0.00005:
        return "under 0.01%"
    return f"{share:.2%}" if share else "0"
