"""How far the cut relaxation can be from the optimum.

earwitness sweep --all 2-connected --sites 3-6 --maximise examples/gap.py:integrality_gap
"""


def integrality_gap(instance):
    """The optimum over the relaxation, as an exact fraction."""
    if instance.relaxation == 0:
        return None
    return instance.optimum / instance.relaxation
