"""`best`: improve the design and the bound until they meet."""

from earwitness.certificates.block import Block, PricedBlock
from earwitness.solvers.best.cores.driver import fewest
from earwitness.solvers.best.rings.driver import cheapest
from earwitness.solvers.interface import Options, Solution


def best(block: Block, options: Options) -> Solution:
    """A feasible design and a true bound at any time limit, and the optimum if there is time."""
    return cheapest(block, options) if isinstance(block, PricedBlock) else fewest(block, options)
