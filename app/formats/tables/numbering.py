"""Numbering the millions of names in a large table, most of which are repeats."""

from collections import defaultdict
from itertools import count

import numpy as np
from numpy.typing import NDArray

from earwitness.certificates.network import Ints

_BATCH = 2**20  # names
_COMPARED = 64  # bytes of a name; a longer one is always looked up
_MASKS = np.array([2**64 - 2 ** (64 - 8 * size) for size in range(9)], dtype=np.uint64)


class Numbering:
    """Gives equal names one number, from 0.

    A dictionary of that size misses the cache on every look-up. So names are gathered into batches,
    where sorting brings equal ones together, and only the first of each run is looked up.
    """

    def __init__(self) -> None:
        self.number: dict[str, int] = defaultdict(count().__next__)
        self.added = 0
        self._numbers = [np.empty(0, dtype=np.int64)]
        self._batch = bytearray()  # names, each followed by a zero
        self._waiting = 0

    def add(self, names: list[str]) -> None:
        self._batch += "\0".join([*names, ""]).encode("utf-8", "surrogatepass")
        self.added += len(names)
        self._waiting += len(names)
        if self._waiting >= _BATCH:
            self._number_batch()

    def numbers(self) -> Ints:
        """The number of every name that was added, in order."""
        if self._waiting:
            self._number_batch()
        return np.concatenate(self._numbers)

    def _number_batch(self) -> None:
        data = np.frombuffer(self._batch + bytes(_COMPARED), dtype=np.uint8)
        self._batch, self._waiting = bytearray(), 0
        sizes = np.diff(np.flatnonzero(data[:-_COMPARED] == 0), prepend=-1)  # with the zero
        order, is_first = _runs(data, np.cumsum(sizes) - sizes, sizes - 1)
        is_looked_up = np.zeros_like(is_first)
        is_looked_up[order[is_first]] = True
        text = data[:-_COMPARED][np.repeat(is_looked_up, sizes)].tobytes()
        names = text.decode("utf-8", "surrogatepass").split("\0")[:-1]
        numbers = np.empty_like(order)
        numbers[is_looked_up] = np.fromiter(map(self.number.__getitem__, names), np.int64)
        numbers[order] = numbers[order[is_first]][np.cumsum(is_first) - 1]
        self._numbers.append(numbers)


def _runs(data: NDArray[np.uint8], starts: Ints, sizes: Ints) -> tuple[Ints, NDArray[np.bool_]]:
    """An order of the names, and where in it a name may differ from the one before.

    The order is by a hash, but the runs are by the bytes, so a collision costs only a look-up.
    """
    window = np.ndarray(len(data) - 7, dtype=">u8", buffer=data, strides=(1,))
    offsets = range(0, min(int(sizes.max()), _COMPARED), 8)

    def word(offset: int) -> NDArray[np.uint64]:
        eight: NDArray[np.uint64] = window[starts + offset]
        return eight & _MASKS[np.clip(sizes - offset, 0, 8)]

    key = np.zeros(len(starts), dtype=np.uint64)
    for offset in offsets:
        key = (key ^ key >> np.uint64(32)) * np.uint64(0x9E3779B97F4A7C15) + word(offset)
    order = np.argsort(key)
    is_first = (sizes >= _COMPARED)[order]
    is_first[0] = True
    for offset in offsets:
        ordered = word(offset)[order]
        is_first[1:] |= ordered[1:] != ordered[:-1]
    return order, is_first
