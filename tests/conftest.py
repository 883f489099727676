import math

import pytest
from hypothesis import HealthCheck, settings

from earwitness.solvers.best import compilation

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="session")
def waiting_for_the_compiler():
    """At any time limit, so that notes and results do not depend on what is in numba's cache."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(compilation, "_TIME_TO_WAIT", -math.inf)
        yield
