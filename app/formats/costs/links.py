"""The cost of each link: an attribute, a score, a distance, or what a function gives."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_EVEN, Context, localcontext
from itertools import islice
from typing import Any

import numpy as np

from earwitness.certificates.errors import InputError
from earwitness.certificates.limits import MAX_TOTAL_COST
from earwitness.certificates.network import Ints, Mask
from earwitness.certificates.problem import Costs, CostSource
from earwitness.formats.attributes import Record
from earwitness.formats.costs.amounts import Amount, AmountError, amount_in, amounts_in
from earwitness.formats.costs.scaling import MOST_DECIMALS, Scaled, scaled_amounts, scaled_lengths
from earwitness.formats.listing import Listing, first_directions, rows_by_link
from earwitness.formats.maps.places import metric_of, unplaced
from earwitness.formats.memory import no_collection
from earwitness.formats.phrases import count, shown
from earwitness.formats.shaping.selection import key_in, unknown_attribute
from earwitness.formats.source import Source

CostFunction = Callable[[str, str, Record], Any]

_METRES = 3  # decimals of a km
_SAMPLE = 1000  # links from which to tell whether an attribute holds numbers
_EXACT = Context(prec=2000, rounding=ROUND_HALF_EVEN, traps=[])  # whatever the caller has set
_UNNAMED = re.compile(r"column\d+")  # which may hold its decimals or its unit
_MONEY = re.compile(r"(?i)cost|price")
_LENGTH = re.compile(r"(?i)length|dist(?!r)|^len$")
_OTHER_COSTS = re.compile(r"(?i)weight|delay|latency|^(km|miles|time|value)$")


@dataclass(frozen=True, eq=False, kw_only=True)
class ListedCosts(Costs):
    """Costs that tell which copy of a link is which."""

    rows: Ints  # of the source's listing, for each of the values


@dataclass(frozen=True, eq=False)
class _Copies:
    """The copies of a network's links: link by link, and those of one link in the listed order.

    The two directions of a directed link are two copies here.
    """

    source: Source
    listing: Listing
    rows: Ints  # by copy
    link: Ints  # by copy
    exempt: Ints  # by link

    def error(self, copy: int, cause: str) -> InputError:
        """A message that starts "file, line 7: the link 'a' - 'b'" and goes on with `cause`."""
        network = self.source.network
        first, second = (shown(network.sites[site]) for site in network.links[self.link[copy]])
        where = self.listing.attributes.where(int(self.rows[copy]), self.source.label)
        return InputError(f"{where}: the link {first} - {second} {cause}")

    def unexcused(self, is_missing: Mask) -> Ints:
        """The copies without a cost, of links that have more such copies than they may."""
        missing = np.bincount(self.link[is_missing], minlength=len(self.exempt))
        return np.flatnonzero(is_missing & (missing > self.exempt)[self.link])

    def column(self, key: str) -> list[object]:
        """An attribute's value for each copy."""
        return list(map(self.listing.attributes.column(key).__getitem__, self.rows.tolist()))


def read_costs(
    source: Source,
    kind: CostSource,
    name: str | None,
    exempt: Ints,
    *,
    function: CostFunction | None = None,
    notes: list[str] | None = None,
) -> Costs:
    """The cost of each copy of each link, exactly. Remarks are appended to `notes`.

    `name` is that of the attribute or the score. `function` gets the names of a link's ends, in
    sorted order, and one copy's attributes. `exempt` gives by link how many of its copies may
    lack a cost, which is then 0.
    """
    listing, remarks = source.listed, list[str]()
    link = listing.links(source.network)
    rows = rows_by_link(link)
    ways_back = np.bincount(link[~listing.is_copy], minlength=len(exempt))
    copies = _Copies(source, listing, rows, link[rows], exempt + np.minimum(exempt, ways_back))
    with no_collection():
        if kind == "distance":
            scaled = _distances(copies, remarks)
        elif kind == "function":
            assert function is not None
            scaled = _amounts(copies, _results(copies, function), "cost", kind, remarks)
        else:
            assert name is not None
            scaled = _amounts(copies, _values(copies, name, remarks), shown(name), kind, remarks)
    order = np.lexsort((scaled.values, copies.link))
    if listing.arcs is not None:
        order = _cheaper_directions(copies, scaled.values, order, remarks)
    if notes is not None:
        notes += (f"{source.label}: {remark}" for remark in remarks)
    return ListedCosts(
        scaled.values[order], kind, name, scaled.decimals, scaled.rounded, rows=rows[order]
    )


def cost_attributes(source: Source) -> list[str]:
    """The link attributes that could be costs: on the first links, they are numbers from 0 up."""
    if source.listing is None:
        return []
    records = list(islice(source.listing.attributes.records(), _SAMPLE))

    def holds_costs(key: str) -> bool:
        try:
            amounts = {amount_in(record.get(key)) for record in records}
        except AmountError:
            return False
        return min((amount for amount in amounts if amount is not None), default=-1) >= 0

    keys = source.listing.attributes.keys
    return sorted(key for key in keys if key.lower() not in ("id", "key") and holds_costs(key))


def unused_cost_notes(source: Source) -> list[str]:
    """What to say of lengths and costs when none are asked for."""
    keys = source.listing.attributes.keys if source.listing else ()
    kinds = (_MONEY, _LENGTH, _OTHER_COSTS)
    costs = sorted(key for key in keys if any(kind.search(key) for kind in kinds))
    if not costs:
        return []
    return [
        f"{source.label}: lengths and costs ({', '.join(map(shown, costs[:3]))}) are not used: "
        "every link counts 1; --cost NAME minimises one of them"
    ]


def _cheaper_directions(copies: _Copies, costs: Ints, order: Ints, remarks: list[str]) -> Ints:
    """Those of the copies, in this order of cost, that are not the dearer direction of a link."""
    listing, rows = copies.listing, copies.rows[order]
    assert listing.arcs is not None
    ends, arcs = listing.ends[rows], listing.arcs[rows]
    is_cheaper = first_directions(ends, arcs)
    is_dearer = first_directions(ends[::-1], arcs[::-1])[::-1]
    if (costs[order[is_cheaper]] != costs[order[is_dearer]]).any():
        remarks.append("where the two directions of a link differ in cost, it takes the lower")
    cheaper: Ints = order[is_cheaper]
    return cheaper


def _distances(copies: _Copies, remarks: list[str]) -> Scaled:
    source, metric = copies.source, metric_of(copies.source)
    pairs = source.network.links[copies.link]
    lengths = metric.lengths(pairs)
    if len(lacking := copies.unexcused(np.isnan(lengths))):
        sites = np.unique(pairs[lacking])
        raise unplaced(source, sites[np.isnan(metric.points[sites, 0])].tolist())
    remarks.append(metric.words)
    decimals = _METRES if metric.rule == "globe" else MOST_DECIMALS
    return scaled_lengths(np.nan_to_num(lengths), decimals, source.label)


def _results(copies: _Copies, function: CostFunction) -> list[object]:
    network, records = copies.source.network, list(copies.listing.attributes.records())
    ends = network.named(network.links[copies.link])
    is_excused = (copies.exempt > 0)[copies.link].tolist()
    results: list[object] = []
    for link, row, excused in zip(ends, copies.rows.tolist(), is_excused, strict=True):
        try:
            results.append(function(*link, records[row]))
        except KeyError:  # a link that is built may well lack what the function looks up
            if not excused:
                raise
            results.append(None)
    return results


def _values(copies: _Copies, name: str, remarks: list[str]) -> list[object]:
    keys = copies.listing.attributes.keys
    key = key_in(keys, name)
    values = copies.column(key)
    is_needed = len(copies.unexcused(np.ones(len(values), dtype=np.bool_))) > 0
    if key not in keys and is_needed and all(value is None for value in values):
        raise unknown_attribute(copies.source.label, name, keys)
    if key == "weight" and (unnamed := sorted(filter(_UNNAMED.fullmatch, keys))):
        remarks.append(f"'weight' is the cell after the ends; {shown(unnamed[0])} is no part of it")
    _check_unit_column(copies, key)
    return values


def _check_unit_column(copies: _Copies, key: str) -> None:
    """Refuse a `length` whose `length_unit` varies, and the like."""
    alone = "currency" if _MONEY.search(key) else "units?" if _LENGTH.search(key) else "(?!)"
    heading = re.compile(rf"(?i){re.escape(key)}[ _.-]?(?:units?|currency)|{alone}")
    for other in sorted(filter(heading.fullmatch, copies.listing.attributes.keys)):
        units = ["" if unit is None else str(unit).strip() for unit in copies.column(other)]
        first = next(filter(None, units), "")
        for copy, unit in enumerate(units):
            if unit and unit != first:
                cause = f"has {shown(unit)} as its {shown(other)}, and another has {shown(first)}"
                raise copies.error(copy, f"{cause}; use one unit for all")


def _amounts(
    copies: _Copies, values: Sequence[object], what: str, kind: CostSource, remarks: list[str]
) -> Scaled:
    def refusal(copy: int, cause: str) -> InputError:
        value = values[copy]
        text = "a number" if isinstance(value, int) and abs(value) > 10**60 else shown(value)
        return copies.error(copy, f"has {text} as its {what}, which {cause}")

    assumed: list[str] = []
    try:
        amounts = amounts_in(values, copies.listing.attributes.spelling, assumed)
    except AmountError as error:
        raise refusal(error.place, error.cause) from None
    remarks += (f"{what}: {remark}" for remark in assumed)
    is_missing = np.array([amount is None for amount in amounts], dtype=np.bool_)
    if len(lacking := copies.unexcused(is_missing)):
        others = f", like {len(lacking) - 1:,} more" if len(lacking) > 1 else ""
        raise copies.error(int(lacking[copies.rows[lacking].argmin()]), f"has no {what}{others}")
    costs: list[Amount] = []
    with localcontext(_EXACT):
        for copy, amount in enumerate(amounts):
            if amount is None:
                costs.append(0)
            elif kind == "score":
                if not 0 <= amount <= 1:
                    raise refusal(copy, "is not a score from 0 to 1")
                costs.append(1 - amount)
            elif 0 <= amount < MAX_TOTAL_COST:
                costs.append(amount)
            else:
                raise refusal(copy, "is negative" if amount < 0 else "has more than 15 digits")
        scaled = scaled_amounts(costs, copies.source.label)
    if vanished := sum(bool(costs[copy]) for copy in np.flatnonzero(scaled.values == 0).tolist()):
        remarks.append(f"rounding leaves {count(vanished, 'link')} with a cost of 0")
    return scaled
