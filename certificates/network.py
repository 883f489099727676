"""A network in canonical form, so that neither file format nor order can change a result."""

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, repeat
from types import MappingProxyType
from typing import Any, Self, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from earwitness.certificates.errors import InputError
from earwitness.certificates.limits import MAX_LINKS, MAX_SITES

Ints = NDArray[np.int64]
Mask = NDArray[np.bool_]
Link = tuple[str, str]
Array = TypeVar("Array", bound=NDArray[Any])

_CHUNK = 2**20  # pairs


@dataclass(frozen=True, eq=False)
class Network:
    """Sites and candidate links. A site's number is its position in `sites`."""

    sites: Sequence[str]  # distinct, sorted by code point
    links: Ints  # one row (u, v) with u < v for each distinct link, sorted
    copies: Ints  # how many times the input listed each link

    def __post_init__(self) -> None:
        object.__setattr__(self, "sites", tuple(self.sites))
        frozen(self.links)
        frozen(self.copies)

    def __reduce__(self) -> tuple[type[Self], tuple[Sequence[str], Ints, Ints]]:
        return type(self), (self.sites, self.links, self.copies)  # a view cannot be pickled

    @classmethod
    def build(cls, names: Sequence[str], ends: ArrayLike) -> Self:
        """Sort distinct `names` and links given as positions in them. Self-loops are dropped."""
        size = len(names)
        pairs = np.asarray(ends, dtype=np.int64).reshape(-1, 2)
        if size > MAX_SITES or len(pairs) > MAX_LINKS:
            raise InputError(f"the limit is {MAX_SITES:,} sites and {MAX_LINKS:,} links")
        order = sorted(range(size), key=names.__getitem__)
        number = np.empty(size, dtype=np.int64)
        number[order] = np.arange(size)
        proper = (some[some[:, 0] != some[:, 1]] for some in chunks(pairs))
        keys = np.concatenate([_keys(number[some], size) for some in proper])
        keys, copies = np.unique(keys, return_counts=True)
        links = np.empty((len(keys), 2), dtype=np.int64)
        np.divmod(keys, max(size, 1), out=(links[:, 0], links[:, 1]))
        return cls([names[site] for site in order], links, copies)

    @classmethod
    def of(cls, links: Iterable[tuple[str, str]], sites: Iterable[str] = ()) -> Self:
        """The network with these links, their ends, and any further `sites`."""
        number = {name: site for site, name in enumerate(dict.fromkeys(sites))}
        ends = [number.setdefault(name, len(number)) for link in links for name in link]
        return cls.build(list(number), ends)

    @cached_property
    def number(self) -> Mapping[str, int]:
        """Each site's number, by name."""
        return MappingProxyType(dict(zip(self.sites, range(len(self.sites)), strict=True)))

    def find(self, pairs: Ints) -> Ints:
        """The position in `links` of each pair of site numbers, or -1 where it is no link."""
        known = np.append(_keys(self.links, len(self.sites)), np.iinfo(np.int64).max)
        wanted = _keys(pairs, len(self.sites))
        position = np.searchsorted(known, wanted)
        return np.where(known[position] == wanted, position, -1)

    def numbered(self, pairs: Iterable[tuple[str, str]]) -> Ints:
        """Pairs of names as pairs of site numbers, but for those that name an unknown site."""
        number = self.number
        known = [(number[u], number[v]) for u, v in pairs if u in number and v in number]
        return np.array(known, dtype=np.int64).reshape(-1, 2)

    def positions(self, links: Iterable[tuple[str, str]]) -> Ints:
        """As `find`, for pairs of names. One that names an unknown site is no link."""
        ends = map(self.number.get, chain.from_iterable(links), repeat(-1))
        pairs = np.fromiter(ends, np.int64).reshape(-1, 2)
        return np.where((pairs < 0).any(axis=1), -1, self.find(pairs))

    def counted(self, separately: bool) -> Ints:
        """The copies of each link that count: all if they count `separately`, and else one."""
        return self.copies if separately else np.ones_like(self.copies)

    def copies_in(self, links: Iterable[tuple[str, str]]) -> Ints:
        """How many copies of each link these are, as far as the network has them."""
        positions = self.positions(links)
        listed = np.bincount(positions[positions >= 0], minlength=len(self.links))
        copies: Ints = np.minimum(listed, self.copies)
        return copies

    def copies_between(self, pairs: Iterable[tuple[str, str]]) -> Ints:
        """For each pair of names: the copies of its link, or 0 if it is no link."""
        copies: Ints = np.append(self.copies, 0)[self.positions(pairs)]
        return copies

    def named(self, pairs: Ints) -> list[tuple[str, str]]:
        """Pairs of site numbers as pairs of names."""
        names = map(self.sites.__getitem__, pairs.ravel().tolist())
        return list(zip(names, names, strict=True))

    def digest(self, parallel_links: bool) -> str:
        """SHA-256 of the sites and links; of the copies too, where they count."""
        names = [name.encode("utf-8", "surrogatepass") for name in self.sites]
        numbers = [[len(names), len(self.links)], list(map(len, names)), self.links]
        if parallel_links:
            numbers.append(self.copies)
        digest = hashlib.sha256()
        for part in numbers:
            digest.update(np.asarray(part, dtype="<u4").tobytes())
        digest.update(b"".join(names))
        return f"sha256:{digest.hexdigest()}"


def frozen(array: Array) -> Array:
    """The same array, which now refuses to be written to."""
    array.setflags(write=False)
    return array


def chunks(pairs: Ints) -> list[Ints]:
    """At least one slice, each so short that work on it takes little memory."""
    return np.array_split(pairs, 1 + len(pairs) // _CHUNK)


def _keys(pairs: Ints, size: int) -> Ints:
    """One integer for each unordered pair, in the order of the sorted pairs."""
    keys: Ints = np.minimum(pairs[:, 0], pairs[:, 1]) * size + np.maximum(pairs[:, 0], pairs[:, 1])
    return keys


def starts_of(counts: Ints) -> Ints:
    """Where each of these runs starts, if they follow each other."""
    return np.cumsum(counts) - counts


def runs(starts: Ints, counts: Ints) -> Ints:
    """For each start, so many consecutive positions from it."""
    positions: Ints = (starts - starts_of(counts)).repeat(counts) + np.arange(counts.sum())
    return positions
