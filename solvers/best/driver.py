"""`best`: improve the design and the bound until they meet."""

from earwitness.certificates.block import Block, PricedBlock
from earwitness.solvers.interface import Options, Solution


def best(block: Block, options: Options) -> Solution:
    """A feasible design and a true bound at any time limit, and the optimum if there is time."""
    # Each kind of block loads only its own modules.
    if isinstance(block, PricedBlock):
        from earwitness.solvers.best.rings.driver import cheapest

        return cheapest(block, options)
    from earwitness.solvers.best.cores.driver import fewest

    return fewest(block, options)
