"""How long each step of `best` is reckoned to take, in about microseconds.

Tasks take turns by these figures and never by a clock, so that a seed gives the same result on any
machine. A poor estimate shares the time unevenly, and does no other harm.
"""

from collections.abc import Iterable, Iterator
from math import isqrt

STEP = 5000  # between two chances to stop


def in_steps(amounts: Iterable[int]) -> Iterator[int]:
    """Many small amounts of work, added up to about a `STEP` each, since a turn takes time too."""
    total = 0
    for amount in amounts:
        if (total := total + amount) > STEP:
            yield total
            total = 0
    yield total


# The linear program. An entry is a coefficient of a row.

FOUND_ROW = 20  # beside putting it in the program


def simplex(rows: int, size: int, pivots: int) -> int:
    """One call of HiGHS, on a program with so many columns and entries together."""
    return 200 + rows + size // 20 + pivots * (10 + isqrt(size) // 2)


def adding_rows(variables: int, lengths: Iterable[int]) -> int:
    """Putting rows with so many entries in the program, or giving them new columns."""
    return 300 + variables // 1000 + sum(3 + entries // 50 for entries in lengths)


def gradient_step(lines: int, entries: int) -> int:
    """One pass over a matrix with so many rows and columns together."""
    return 50 + lines // 120 + entries // 300


def first_row(entries: int) -> int:
    """Building a row to start from, and putting it in the program."""
    return 30 + entries // 30


def matrix_pass(entries: int) -> int:
    """Evaluating or copying a matrix."""
    return 50 + entries // 200


def core_argument(links: int, rows: int) -> int:
    """Rounding the multipliers of so many rows about the core."""
    return links + 2 * rows


def ring_argument(variables: int, entries_by_row: Iterable[int]) -> int:
    """Likewise for rings and spurs."""
    return 100 + variables // 100 + sum(3 + entries // 50 for entries in entries_by_row)


def reduced_costs(variables: int, entries_by_row: Iterable[int]) -> int:
    """The same sum as in an argument, but in floats."""
    return ring_argument(variables, entries_by_row) // 2


# Separation.

SNUG_ROW = 8
PARITY_EQUATION = 3  # putting it into bits
PARITY_ELIMINATION = 1  # of one equation by another


def flow(visits: int) -> int:
    """One call of the compiled search for paths, which came to so many nodes."""
    return 10 + visits // 60


def support(groups: int) -> int:
    """Building the graph of the links that have a value."""
    return 200 + 3 * groups


def ring_support(sites: int, links: int) -> int:
    """What that takes more, for rings and spurs."""
    return 3 * sites + links // 50


def side_of_cut(inside: int, sites: int) -> int:
    """Listing the sites on one side, and the links of the smaller side."""
    return 20 + inside // 4 + 2 * min(inside, sites - inside)


def hub_partition(nodes: int, single_sites: int) -> int:
    """Finding the dense parts around one hub."""
    return 10 * nodes + 5 * single_sites


def reach_graph(sites: int, arcs: int, links: int) -> int:
    """Building the graph of the arcs that have a value."""
    return 100 + sites + 2 * arcs + links // 100


def idle_arcs(arcs: int) -> int:
    """Listing the arcs that could widen a reach row."""
    return arcs // 4


def reach_row(sites: int) -> int:
    """Building the row of so many sites."""
    return 30 + sites


def wider_reach_row(sites: int) -> int:
    """Widening a set to so many sites, and building its row."""
    return 30 + 2 * sites


def shrinking(links: int, arcs: int) -> int:
    """Contracting some of so many links, and building the graph of the arcs that are left."""
    return 300 + links // 4 + arcs


def circulation(sites: int, links: int) -> int:
    """Marking the links of a graph."""
    return 200 + 2 * sites + links


def split(taken: int) -> int:
    """Finding what so many links part."""
    return 10 + 3 * taken


def rounding(variables: int, lengths: Iterable[int]) -> int:
    """Adding up rows with so many entries, and rounding the sum."""
    return 60 + variables // 500 + sum(2 + entries // 50 for entries in lengths)


# First bounds.


def cover_step(entries: int) -> int:
    """One gradient step."""
    return entries // 100


def cover_rows(entries: int) -> int:
    """Building the matrix, or rounding the multipliers."""
    return entries // 20


def cover_support(links: int) -> int:
    """Making ready for the search for small cuts."""
    return links // 8


def growing_sets(seeds: int) -> int:
    """The search for small cuts."""
    return 2 * seeds


def ascent_retirement(sites: int) -> int:
    """Finding that a set of so many sites holds an active one."""
    return 2 + sites // 2


def ascent_step(sites: int, entries: int) -> int:
    """Raising the multiplier of one set."""
    return 40 + sites + entries // 30


# The searches. The compiled ones count units of their own, about one for each site visited.

PLAIN_WALK_PACE = 700  # nanoseconds for a unit
PLAIN_KICK_PACE, COMPILED_KICK_PACE = 500, 6


def compiled_walk_pace(sites: int) -> int:
    """Nanoseconds for a unit. A larger block misses the processor's caches more often."""
    return 15 + min(sites // 3000, 15)


def finding_pieces(sites: int) -> int:
    """Splitting a core into its connected pieces."""
    return sites // 4


def finding_cycles(sites: int) -> int:
    """Splitting a core into its cycles."""
    return 300 + 2 * sites


def window_round(links: int, sites: int, deterministic_seconds: float) -> int:
    """One call of CP-SAT, on a window of so many links in a block of so many sites."""
    return 40 * links + 2 * sites + int(3e6 * deterministic_seconds)


def linear_pass(sites: int, links: int) -> int:
    """Trimming a design with costs, or adding its spurs."""
    return 600 + 2 * sites + links // 10


def ear(visits: int) -> int:
    """Finding a cheapest path that mends a design."""
    return 20 + visits // 2


def tour_table(stops: int) -> int:
    """Building the table of costs, and sorting its rows."""
    return stops * stops // 6


def draft(sites: int, links: int, *, compiled: bool) -> int:
    """Laying out the workspace for a design with costs."""
    return 400 + (sites + links if compiled else 6 * sites + 3 * links)


def exchange_pace(sites: int, *, compiled: bool) -> int:
    """Nanoseconds for a unit of the search with costs."""
    return 12 + min(sites // 2000, 14) if compiled else 250


def losses(sites: int, links: int, scenarios: int) -> int:
    """Finding the sites that a design must give up."""
    return circulation(sites, links) + 20 * scenarios


def pruning(visits: int) -> int:
    """Trying to do without one cable."""
    return 10 + visits
