"""How each kind of mark is drawn. Kinds differ in shape or weight as well as in colour."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Style:
    """Every mark is a line. That of a site has no length, so only its caps show."""

    legend: str  # empty for a mark that only repeats another
    of: Literal["link", "site", "trench"]
    strokes: dict[str, float]  # a colour of drawing.css and its width, from the bottom up
    dashes: str | None = None
    cap: Literal["round", "square", "butt"] = "round"
    least: float = 0.35  # the smallest scale, however crowded the drawing is

    @property
    def width(self) -> float:
        """That of its widest stroke."""
        return max(self.strokes.values())


# From the bottom up.
STYLES = {
    "evidence-link": Style("Link in the evidence", "link", {"yellow": 11}),
    "evidence-site": Style("Site in the evidence", "site", {"amber": 24, "yellow": 21}),
    "trench": Style("Shared trench", "trench", {"purple": 17, "blush": 14}, least=0.6),
    "crossing": Style("Crossing", "trench", {"purple": 15, "blush": 11}, cap="square", least=0.6),
    "failing-trench": Style(
        "Trench or crossing that is a point of failure",
        "trench",
        {"red": 27, "rose": 21},
        least=0.6,
    ),
    "around-failing": Style(
        "Ring around a short red link", "link", {"red": 40, "rose": 37}, least=0.65
    ),
    "around-add": Style(
        "Ring around a short link to add", "link", {"green": 34, "pale": 31}, least=0.65
    ),
    "cut-off": Style("Site that the worst failure cuts off", "site", {"rose": 28}, least=0.6),
    "safe-link": Style("Safe link", "link", {"pale": 10}, least=0.5),
    "safe-site": Style("Safe site", "site", {"pale": 22}, least=0.5),
    "bridge": Style(
        "Bridge that no design can protect", "link", {"orange": 10.5, "paper": 6.5}, least=0.55
    ),
    "cut-site": Style(
        "Site whose failure splits every design", "site", {"orange": 19, "paper": 15}
    ),
    "pair": Style("Separated site", "site", {"ink": 21, "paper": 18}, cap="square", least=0.8),
    "candidate": Style("Candidate link", "link", {"grey": 1.6}, least=0.5),
    "dropped": Style("Dropped link", "link", {"grey": 1.3}, "4 3", "butt", least=0.55),
    "existing": Style("Existing link", "link", {"ink": 1.9}, least=0.5),
    "kept": Style("Kept link", "link", {"blue": 3}),
    "new": Style("New link", "link", {"blue": 3.8}),
    "doubled": Style("Link kept in several copies", "link", {"blue": 7, "paper": 1.6}),
    "existing-doubled": Style(
        "Existing link in several copies", "link", {"ink": 5.4, "paper": 1.6}
    ),
    "drop": Style("Link to drop", "link", {"purple": 8}, "2 4", "butt", least=0.6),
    "foreign": Style("Link that the network lacks", "link", {"purple": 3.4}, "0.1 6", least=0.7),
    "risk-link": Style(
        "Link in the worst risk group", "link", {"red": 9}, "2 3", "butt", least=0.6
    ),
    "failing-link": Style("Link whose failure breaks a demand", "link", {"red": 6.5}, least=0.5),
    "worst-link": Style("Bridge among the worst", "link", {"red": 6.5}, least=0.6),
    "add": Style("Link to add", "link", {"green": 4}, "9 4", "butt", least=0.6),
    "apart": Style("Site left out or cut off", "site", {"purple": 18}, cap="square", least=0.6),
    "risk-site": Style("Site in the worst risk group", "site", {"red": 22, "paper": 16}, least=0.6),
    "failing-site": Style("Site whose failure breaks a demand", "site", {"red": 22}, least=0.5),
    "worst-site": Style("Cut site among the worst", "site", {"red": 22}, least=0.6),
    "site": Style("Site", "site", {"ink": 9.5, "paper": 6}, least=0.22),
    "connect": Style("Site to connect", "site", {"ink": 11}, least=0.45),
    "supply": Style("Site to supply", "site", {"ink": 10}, least=0.3),
    "listed": Style("Site of a listed pair", "site", {"ink": 11, "paper": 6}, cap="square"),
    "given-up": Style("Site that is given up", "site", {"red": 12, "paper": 5}, least=0.5),
    "critical": Style("Critical site", "site", {"ink": 11}, cap="square", least=0.45),
    "source": Style("Source", "site", {"ink": 18, "paper": 15, "green": 11}, least=0.8),
    "over-failing": Style("", "link", {"red": 6}, least=0.8),
    "over-add": Style("", "link", {"green": 5}, least=0.8),
}
# Other marks lie around one of these.
DOTS = "site", "connect", "supply", "listed", "given-up", "critical", "source"

# The sites of a short link would hide it. In these styles it gets a ring, and is drawn over them.
IF_SHORT = {
    "failing-link": ("around-failing", "over-failing"),
    "worst-link": ("around-failing", "over-failing"),
    "risk-link": ("around-failing", "over-failing"),
    "add": ("around-add", "over-add"),
}

# A mark that one of these others lies on cannot be seen.
COVERED_BY = {
    "candidate": ("failing-link", "worst-link"),
    "dropped": ("add",),
    "existing": ("new", "doubled", "existing-doubled", "failing-link"),
    "kept": ("doubled", "failing-link"),
    "new": ("doubled", "failing-link"),
    "cut-site": ("pair", "failing-site", "worst-site"),
    "site": DOTS[1:],
    "supply": ("given-up",),
}
