"""The cost of each link: an attribute, a score, a distance, a length, or what a function gives."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import localcontext
from fractions import Fraction
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from earwitness.certificates.errors import InputError
from earwitness.certificates.limits import MAX_TOTAL_COST
from earwitness.certificates.network import Ints, Mask
from earwitness.certificates.problem import Costs, CostSource
from earwitness.formats.attributes import Record, flattened
from earwitness.formats.costs import scaling
from earwitness.formats.costs.amounts import Amount, AmountError, amount_in, amounts_in, is_dash
from earwitness.formats.costs.scaling import Unscaled
from earwitness.formats.listing import Listing, first_directions, rows_by_link
from earwitness.formats.maps.chart import chart_of
from earwitness.formats.maps.distances.sites import doubts, metric_of, unplaced
from earwitness.formats.maps.distances.trigonometry import Floats
from earwitness.formats.maps.drawing import ATTACHED
from earwitness.formats.maps.lines import SHARE, is_of_whole_line, share_in
from earwitness.formats.maps.places import places_of
from earwitness.formats.phrases import WARNING, count, labelled, shown, shown_link
from earwitness.formats.shaping.selection import key_in, unknown_attribute
from earwitness.formats.source import Source
from earwitness.memory import no_collection

CostFunction = Callable[[str, str, Record], Any]

_SAMPLE = 1000  # links from which to tell whether an attribute holds numbers
_DASH_ADVICE = (
    "; a dash may be a missing value, or Excel's way to show zero: if it is zero, write 0, "
    "or give the workbook itself"
)
_ATTACHED_ADVICE = "; --attach made it, and --length prices every link"
_UNNAMED = re.compile(r"column\d+")  # which may hold its decimals or its unit
_MONEY = re.compile(r"(?i)cost|price")
_LENGTH = re.compile(r"(?i)length|dist(?!r)|^len$")
_OTHER_COSTS = re.compile(r"(?i)weight|delay|latency|^(km|miles|time|value)$")


@dataclass(frozen=True, eq=False, kw_only=True)
class ListedCosts(Costs):
    """Costs that tell which copy of a link is which."""

    rows: Ints  # of the source's listing, for each of the values
    is_missing: Mask  # likewise: whether the copy has no cost
    in_km: bool  # whether they were measured on the ground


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
    is_used: Mask  # by copy: whether a design could pay for it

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

    @cached_property
    def records(self) -> list[Record]:
        """By row of the listing."""
        return list(self.listing.attributes.records())

    def column(self, key: str) -> list[object]:
        """An attribute's value for each copy."""
        return list(map(self.listing.attributes.column(key).__getitem__, self.rows.tolist()))


class _Read(NamedTuple):
    """Each copy's cost, before it is scaled."""

    costs: Unscaled
    is_missing: Mask
    in_km: bool = False


def read_costs(
    source: Source,
    kind: CostSource,
    name: str | None,
    exempt: Ints,
    *,
    unused: Mask | None = None,
    usual_decimals: bool = False,
    function: CostFunction | None = None,
    notes: list[str] | None = None,
) -> ListedCosts:
    """The cost of each copy of each link, exactly. Remarks are appended to `notes`.

    `name` is that of the attribute or the score. `function` gets the names of a link's ends, in
    sorted order, and one copy's attributes. `exempt` gives by link how many of its copies may
    lack a cost, which is then 0. The costs of `unused` links have no say in the decimals, unless
    just the `usual_decimals` are asked for.
    """
    listing, remarks = source.listed, list[str]()
    link = listing.links(source.network)
    rows = rows_by_link(link)
    ways_back = np.bincount(link[~listing.is_copy], minlength=len(exempt))
    is_used = np.ones(len(rows), dtype=np.bool_) if unused is None else ~unused[link[rows]]
    copies = _Copies(
        source, listing, rows, link[rows], exempt + np.minimum(exempt, ways_back), is_used
    )
    with no_collection():
        costs, is_missing, is_in_km = _unscaled(copies, kind, name, function, remarks)
        if usual_decimals:
            scaled = scaling.usually_scaled(costs, source.label)
        else:
            scaled = scaling.scaled(costs, source.network.links[copies.link], is_used, source.label)
    order = np.lexsort((scaled.values, copies.link))
    if listing.arcs is not None:
        order = _cheaper_directions(copies, scaled.values, order, remarks)
    if notes is not None:
        notes += (labelled(source.label, remark) for remark in remarks)
    free = order[(scaled.values[order] == 0) & is_used[order]]
    vanished = int(np.count_nonzero(costs.sizes()[free])) if scaled.rounded and len(free) else 0
    return ListedCosts(
        scaled.values[order],
        kind,
        name,
        scaled.decimals,
        scaled.rounded,
        vanished,
        rows=rows[order],
        is_missing=is_missing[order],
        in_km=is_in_km,
    )


def cost_attributes(source: Source) -> list[str]:
    """The link attributes that could be costs: on the first links, they are numbers from 0 up."""
    if source.listing is None:
        return []
    records = list(map(flattened, islice(source.listing.attributes.records(), _SAMPLE)))

    def holds_costs(key: str) -> bool:
        try:
            amounts = {amount_in(record.get(key)) for record in records}
        except AmountError:
            return False
        return min((amount for amount in amounts if amount is not None), default=-1) >= 0

    nested = {key for record in records for key in record if "." in key}
    keys = {*source.listing.attributes.keys, *nested} - {SHARE}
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


def _unscaled(
    copies: _Copies,
    kind: CostSource,
    name: str | None,
    function: CostFunction | None,
    remarks: list[str],
) -> _Read:
    if kind == "distance":
        return _distances(copies, remarks)
    if kind == "length":
        return _lengths(copies, remarks)
    if kind == "function":
        assert function is not None
        values, what = _results(copies, function), "cost"
    else:
        assert name is not None
        values, what = _values(copies, name, remarks), shown(name)
    costs, is_missing = _amounts(copies, values, what, kind, remarks)
    if is_of_whole_line(name):
        costs = _shared_out(copies, costs, remarks)
    return _Read(scaling.amounts(costs), is_missing)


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


def _distances(copies: _Copies, remarks: list[str]) -> _Read:
    source, metric = copies.source, metric_of(copies.source)
    pairs = source.network.links[copies.link]
    lengths = metric.lengths(pairs)
    if len(lacking := copies.unexcused(np.isnan(lengths))):
        sites = np.unique(pairs[lacking])
        raise unplaced(source, sites[np.isnan(metric.points[sites, 0])].tolist())
    remarks += metric.words, *(WARNING + warning for warning in metric.warnings)
    return _measured(lengths, on_globe=metric.rule == "globe")


def _lengths(copies: _Copies, remarks: list[str]) -> _Read:
    source, chart = copies.source, chart_of(copies.source)
    remarks += (WARNING + doubt for doubt in doubts(source, places_of(source)))
    lengths = chart.kilometres[copies.rows]
    for copy in copies.unexcused(np.isnan(lengths))[:1].tolist():
        raise copies.error(
            copy, "has no line, and no coordinates at both ends, so it has no length"
        )
    longest = int(np.nan_to_num(lengths).argmax()) if len(lengths) else 0
    words = f"--length measured {count(len(lengths), 'line')} on the ground"
    for link in source.network.named(source.network.links[copies.link[longest : longest + 1]]):
        words += f": {np.nansum(lengths):,.3f} km in all; the longest is {shown_link(link)}"
        words += f", at {lengths[longest]:,.3f} km"
    if not (source.drawing.has_lines or any(course for _, course in chart.drawn)):
        words += "; none is drawn, so each runs straight"
    remarks += words, *chart.unit_notes("--length")
    return _measured(lengths, on_globe=True)


def _measured(lengths: Floats, *, on_globe: bool) -> _Read:
    costs = scaling.lengths(np.nan_to_num(lengths), on_globe=on_globe)
    return _Read(costs, np.isnan(lengths), in_km=on_globe)


def _results(copies: _Copies, function: CostFunction) -> list[object]:
    network, records = copies.source.network, copies.records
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
) -> tuple[list[Amount], Mask]:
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
        first = int(lacking[copies.rows[lacking].argmin()])
        advice = _DASH_ADVICE if is_dash(values[first]) else ""
        advice = _ATTACHED_ADVICE if copies.records[copies.rows[first]].get(ATTACHED) else advice
        raise copies.error(first, f"has no {what}{others}{advice}")
    costs: list[Amount] = []
    with localcontext(scaling.EXACT):
        for copy, amount in enumerate(amounts):
            if amount is None:
                costs.append(0)
            elif kind == "score":
                if not 0 <= amount <= 1:
                    raise refusal(copy, "is not a score from 0 to 1")
                costs.append(1 - amount)
            elif 0 <= amount < MAX_TOTAL_COST:
                costs.append(amount)
            elif amount > 0 and not copies.is_used[copy]:
                costs.append(MAX_TOTAL_COST)
            else:
                raise refusal(copy, "is negative" if amount < 0 else "has more than 15 digits")
    return costs, is_missing


def _shared_out(copies: _Copies, costs: list[Amount], remarks: list[str]) -> list[Amount]:
    """A piece of a split line has the whole line's attributes, and bears its share of the cost."""
    if SHARE not in copies.listing.attributes.keys:
        return costs
    cells = copies.column(SHARE)
    shares = list(map(share_in, cells))
    for copy, (cell, share) in enumerate(zip(cells, shares, strict=True)):
        if share is None:
            raise copies.error(
                copy, f"has {shown(cell)} as its {SHARE!r}, which is not from 0 to 1"
            )
        costs[copy] = costs[copy] if share == 1 else Fraction(costs[copy]) * share
    pieces = count(sum(share != 1 for share in shares), "piece")
    remarks.append(f"split lines share out their cost by length, among {pieces}")
    return costs
