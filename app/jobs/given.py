"""What a set of checked options asks for."""

from earwitness.jobs.declaring import COSTS, REQUIREMENT
from earwitness.jobs.options import OPTIONS, Options

FAILURE_OPTIONS = ("risks", "risk_by", "risk_within", "safe", "safe_where")


def any_given(options: Options, *names: str) -> bool:
    """Whether any of these is among the checked options, even as an empty list."""
    return any(options.get(name) is not OPTIONS[name].form.default for name in names)


def gives_up(options: Options) -> bool:
    """Whether these checked options let a design give up sites."""
    return any_given(options, "budget", "penalty")


def asks_anything(options: Options) -> bool:
    """Whether any part of a requirement is among these checked options. Weights alone are none."""
    return gives_up(options) or any(
        value is not OPTIONS[name].form.default
        for name, value in options.items()
        if OPTIONS[name].group in (REQUIREMENT, COSTS)
    )
