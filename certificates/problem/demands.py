"""Which sites must be connected, and by how many paths."""

from collections.abc import Iterator
from dataclasses import dataclass

from earwitness.certificates.errors import InputError


@dataclass(frozen=True, kw_only=True)
class Demands:
    """The pairs that need disjoint paths are the union of three forms.

    Each site to supply needs as many paths as a critical pair, to any of the sources. Beyond that,
    a required site has a path to a source if the network has one. Where it has none, two required
    sites are connected if the network connects them.
    """

    all_pairs: bool = False
    critical: tuple[str, ...] = ()
    paths: int = 2  # between all pairs, between critical sites, or to the sources
    pairs: tuple[tuple[str, str, int], ...] = ()
    where_possible: bool = False  # whether a pair needs no more paths than the network has
    optional_sites: bool = False  # whether only the sites that are named here are required
    connect: tuple[str, ...] = ()  # further required sites
    sources: tuple[str, ...] = ()
    supply: tuple[str, ...] = ()
    except_unavoidable: bool = False  # whether a demand need survive only what the network does

    def __post_init__(self) -> None:
        if self.connect and not self.optional_sites:
            raise InputError("sites to connect are listed, but no site is optional")
        if self.supply and not self.sources:
            raise InputError("sites to supply are listed, but no source is; name the sources too")
        if self.where_possible and self.except_unavoidable:
            raise InputError(
                "give only one of --where-possible, which lowers a demand as a whole, and "
                "--except-unavoidable, which excuses single failures"
            )
        for first, second, _ in self.pairs:
            if first == second:
                raise InputError(f"the requirement pairs {first!r} with itself")

    @property
    def is_plain(self) -> bool:
        """Whether there is no source, and no failure is excused by itself."""
        return not (self.sources or self.except_unavoidable)

    def named(self) -> Iterator[str]:
        """Each site that a demand names, perhaps several times. A source is no demand."""
        yield from self.critical
        yield from (end for pair in self.pairs for end in pair[:2])
        yield from self.connect
        yield from self.supply


DEFAULT_DEMANDS = Demands(all_pairs=True, where_possible=True)  # what is protected today stays so
