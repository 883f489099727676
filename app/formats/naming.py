"""Names that repeat, made distinct."""

from collections import Counter
from collections.abc import Container, Iterable


class Namer:
    """Gives out each name once. One that is asked for again becomes "Name (2)", and so on."""

    def __init__(self, taken: Iterable[str] = (), reserved: Container[str] = ()) -> None:
        """No name that is `reserved` is made by numbering another."""
        self._taken, self._reserved = set(taken), reserved
        self._repeats = Counter[str]()

    def distinct(self, name: str) -> str:
        """The name, with a number after it if it is taken."""
        own = name
        while own in self._taken or (own != name and own in self._reserved):
            self._repeats[name] += 1
            own = f"{name} ({self._repeats[name] + 1})"
        self._taken.add(own)
        return own
