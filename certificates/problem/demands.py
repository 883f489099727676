"""Which sites must be connected, and by how many paths."""

from collections.abc import Iterator
from dataclasses import dataclass

from earwitness.certificates.errors import InputError


@dataclass(frozen=True, kw_only=True)
class Demands:
    """The pairs that need disjoint paths are the union of three forms.

    Beyond that, two required sites are connected if the network connects them.
    """

    all_pairs: bool = False
    critical: tuple[str, ...] = ()
    paths: int = 2  # between all pairs, or between critical sites
    pairs: tuple[tuple[str, str, int], ...] = ()
    where_possible: bool = False  # whether a pair needs no more paths than the network has
    optional_sites: bool = False  # whether only the sites that are named here are required
    connect: tuple[str, ...] = ()  # further required sites

    def __post_init__(self) -> None:
        if self.connect and not self.optional_sites:
            raise InputError("sites to connect are listed, but no site is optional")
        for first, second, _ in self.pairs:
            if first == second:
                raise InputError(f"the requirement pairs {first!r} with itself")

    def named(self) -> Iterator[str]:
        """Each site that is named, perhaps several times."""
        yield from self.critical
        yield from (end for pair in self.pairs for end in pair[:2])
        yield from self.connect


DEFAULT_DEMANDS = Demands(all_pairs=True, where_possible=True)  # what is protected today stays so
