"""A network together with what its file or graph says beyond sites and links."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from earwitness.certificates.network import Network


@dataclass(frozen=True, eq=False)
class Source:
    """Everything is keyed by site name, and a link by its two names in sorted order."""

    network: Network
    label: str = "the network"  # the file's name, for messages
    aliases: Mapping[str, str] = field(default_factory=dict)  # a site's id, to its name
    site_data: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    link_data: Mapping[tuple[str, str], Mapping[str, Any]] = field(default_factory=dict)
    terminals: Sequence[str] = ()
    demands: Sequence[tuple[str, str]] = ()
    notes: Sequence[str] = ()
