"""The `earwitness` command."""

import atexit
import gc
import sys
from collections.abc import Sequence

# New objects between two passes of the garbage collector. With Python's 700, it walks the libraries
# again and again while they load.
_COLLECTION_INTERVAL = 10_000


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command and return its exit code. No failure ends in a traceback."""
    if arguments is None:  # the process is the command's own
        gc.set_threshold(_COLLECTION_INTERVAL)
        atexit.register(gc.freeze)  # or Python would take every module apart before it exits
    try:
        from earwitness.cli.application import run
    except BaseException as error:  # Python's own code for this is 1, which means rejected
        print(f"undecided: Earwitness could not start: {error!r}", file=sys.stderr)
        return 4
    return run(list(sys.argv[1:] if arguments is None else arguments))
