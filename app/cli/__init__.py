"""The `earwitness` command."""

import sys
from collections.abc import Sequence

from earwitness.memory import tune_for_command


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command and return its exit code. No failure ends in a traceback."""
    if arguments is None:  # the process is the command's own
        tune_for_command()
    try:
        from earwitness.cli.application import run
    except BaseException as error:  # Python's own code for this is 1, which means rejected
        print(f"undecided: Earwitness could not start: {error!r}", file=sys.stderr)
        return 4
    return run(list(sys.argv[1:] if arguments is None else arguments))
