"""How much more memory this process can take."""

import sys
from contextlib import suppress
from pathlib import Path

_CONTAINER_LIMITS = "/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"


def spare_megabytes() -> int:
    """The least that the machine, a container and a limit on the address space leave."""
    import psutil

    used = psutil.Process().memory_info()
    spare = [psutil.virtual_memory().available]
    if sys.platform == "linux":
        import resource

        if (limit := resource.getrlimit(resource.RLIMIT_AS)[0]) != resource.RLIM_INFINITY:
            spare.append(limit - used.vms)
        for path in _CONTAINER_LIMITS:
            with suppress(OSError, ValueError):  # there is none, or it is "max"
                spare.append(int(Path(path).read_text()) - used.rss)
    return int(min(spare)) // 2**20
