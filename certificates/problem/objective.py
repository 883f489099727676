"""What is minimised."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Objective:
    """The sum, over a design's links, of what the offer asks for each."""

    measure: Literal["links", "new links", "cost"] = "links"
    decimals: int = 0  # its values are integers, and c stands for c / 10^decimals

    @property
    def is_cost(self) -> bool:
        """Whether links have costs of their own, or else are counted."""
        return self.measure == "cost"

    def amount(self, value: int) -> int | float:
        """A value in the user's unit. A float prints as the exact decimal."""
        return value / 10**self.decimals if self.decimals else value
