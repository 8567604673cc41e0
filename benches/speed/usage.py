"""Runs a command, and prints its processor time and peak memory.

The memory figure is never less than the few MB that Python itself uses.
"""

import os
import sys

quiet = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
_, _, usage = os.wait4(os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ, file_actions=quiet), 0)
peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
print(f"{(usage.ru_utime + usage.ru_stime) * 1000:.0f} ms | {peak / 1e6:.0f} MB")
