"""What `info` found, in words."""

from collections.abc import Mapping, Sequence
from typing import Any

from earwitness.formats.phrases import count
from earwitness.report.audit_words import SHOWN


def info_lines(facts: Mapping[str, Any]) -> list[str]:
    """The plain output."""

    def some(noun: str, items: Sequence[str]) -> str:
        shown = [*items[:SHOWN], *(["... (all in --json)"] if len(items) > SHOWN else [])]
        return count(len(items), noun) + (f": {', '.join(shown)}" if items else "")

    size = f"{count(facts['sites'], 'site')} and {count(facts['links'], 'link')}"
    largest = f"; the largest has {facts['largest_block']:,} sites" if facts["blocks"] else ""
    costs = ", ".join(map(repr, facts["cost_attributes"]))
    return [
        f"{size}, in {count(facts['components'], 'piece')}",
        f"{count(facts['blocks'], 'block')} in which every pair can be protected{largest}",
        some("bridge", [f"{u!r} - {v!r}" for u, v in facts["bridge_list"]]),
        some("cut site", list(map(repr, facts["cut_site_list"]))),
        *([f"link attributes that --cost could name: {costs}"] if costs else []),
    ]
