"""The range of the instances that a sweep has seen, which its climb does not leave."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Self

from earwitness.certificates.problem import Survive
from earwitness.lab.instances.instance import Instance, connectivity

# The fields that list sites or links.
LISTS = ("critical", "pairs", "connect", "supply", "sources", "existing", "safe", "risks")


@dataclass(frozen=True)
class Scope:
    """What some instances have in common, and how they differ."""

    fewest_sites: int
    most_sites: int
    least_connectivity: int
    highest_cost: int
    models: tuple[Survive, ...]
    forms: tuple[tuple[str, ...], ...]  # a form names the fields that an instance fills

    @classmethod
    def of(cls, instance: Instance) -> Self:
        """That of one instance."""
        size, cost = instance.sites, max(instance.costs, default=0)
        form = tuple(name for name in ("costs", *LISTS) if getattr(instance, name))
        return cls(size, size, connectivity(instance), cost, (instance.survive,), (form,))

    def allows(self, instance: Instance) -> bool:
        """Whether the instance lies within it."""
        return widest(self, Scope.of(instance)) == self


def widest(one: Scope | None, other: Scope | None) -> Scope | None:
    """The scope that covers both. None covers nothing."""
    if one is None or other is None:
        return one or other
    return Scope(
        min(one.fewest_sites, other.fewest_sites),
        max(one.most_sites, other.most_sites),
        min(one.least_connectivity, other.least_connectivity),
        max(one.highest_cost, other.highest_cost),
        tuple(sorted({*one.models, *other.models})),
        tuple(sorted({*one.forms, *other.forms})),
    )


class Survey:
    """Takes the scope of instances while they pass, since a stream can be read only once."""

    def __init__(self) -> None:
        self.scope: Scope | None = None

    def watch(self, instances: Iterable[Instance]) -> Iterator[Instance]:
        """The same instances."""
        for instance in instances:
            self.scope = widest(self.scope, Scope.of(instance))
            yield instance
