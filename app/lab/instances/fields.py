"""An instance's fields in their plain form. What has none raises `InputError`."""

from collections.abc import Iterable, Set
from numbers import Real
from typing import Any

from earwitness.certificates.errors import InputError
from earwitness.jobs.values import is_truth, items_of, whole_number
from earwitness.lab.optimum.definition import Pair

MAX_COST = 10**9  # of a link; the sum over all possible links then fits a certificate

Parts = tuple[int | Pair, ...]  # sites, and then links


def parts_of(collection: Any, size: int, what: str) -> Parts:
    """Sites and links, each once."""
    items = _keys(collection, what)
    links = pairs_of([item for item in items if isinstance(item, Iterable)], size, what)
    sites = sites_of([item for item in items if not isinstance(item, Iterable)], size, what)
    return *sorted(set(sites)), *distinct(links)


def groups_of(collection: Any, size: int) -> tuple[Parts, ...]:
    """The risk groups that hold anything, each once."""
    groups = {parts_of(group, size, "a risk group") for group in _keys(collection, "risks")}
    return tuple(sorted(groups - {()}, key=lambda group: (sites_in(group), links_in(group))))


def sites_in(parts: Parts) -> list[int]:
    """Those of the parts that are sites."""
    return [part for part in parts if isinstance(part, int)]


def links_in(parts: Parts) -> list[Pair]:
    """Those that are links."""
    return [part for part in parts if isinstance(part, tuple)]


def _keys(collection: Any, what: str) -> list[Any]:
    """The items of a collection that says nothing more about them."""
    if type(collection) is tuple:
        return list(collection)
    has_values = isinstance(collection, dict) and any(v is not None for v in collection.values())
    if has_values or hasattr(collection, "columns"):
        raise InputError(f"an instance takes {what} as a list, not {type(collection).__name__}")
    return items_of(collection, what)


def sites_of(collection: Any, size: int, what: str) -> list[int]:
    """Numbers below `size`."""
    sites = _keys(collection, what)
    for site in sites:
        is_number = type(site) is int or (isinstance(site, Real) and not is_truth(site))
        if not is_number or site not in range(size):
            raise InputError(f"{site!r} is not one of the sites 0 to {size - 1}")
    return list(map(int, sites))


def pairs_of(collection: Any, size: int, what: str) -> list[Pair]:
    """Each with its ends in order."""
    rows = [sites_of(row, size, what) for row in _keys(collection, what)]
    if any(len(row) != 2 for row in rows):
        raise InputError(f"each item of an instance's {what} must be (u, v)")
    return [(min(row), max(row)) for row in rows]


def distinct(pairs: Iterable[Pair]) -> tuple[Pair, ...]:
    """In order, and without self-loops."""
    return tuple(sorted({(u, v) for u, v in pairs if u != v}))


def costs_of(collection: Any, links: list[Pair]) -> tuple[int, ...]:
    """In the order of the distinct links. A repeated link takes its cheapest."""
    costs = [whole_number(cost, "a cost", 0, MAX_COST) for cost in _keys(collection, "costs")]
    if not costs:
        return ()
    if len(costs) != len(links) or isinstance(collection, Set):
        raise InputError(f"an instance needs a list of {len(links)} costs, one for each link")
    cheapest = dict(sorted(zip(links, costs, strict=True), reverse=True))
    return tuple(cheapest[link] for link in distinct(links))
