"""The random numbers of the searches' kernels, from the generator of Park and Miller."""

MULTIPLIER, MODULUS = 48271, 2**31 - 1


def next_state(state: int) -> int:
    """A state is a number from 1 to `MODULUS` - 1."""
    return state * MULTIPLIER % MODULUS


def scaled(state: int, limit: int) -> int:
    """The number under `limit` that a state stands for."""
    return state * limit >> 31
