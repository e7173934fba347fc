"""Running one program under a limit on its CPU time, and noting what it cost."""

import contextlib
import math
import os
import resource
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

TICK = 1 / os.sysconf("SC_CLK_TCK")


class Ended(NamedTuple):
    code: int
    cut_off: bool
    output: str
    errors: str
    cpu: float  # seconds, over all threads
    wall: float
    megabytes: float  # at the peak; Linux never gives less than the caller's own


def cpu_seconds(pid: int) -> float:
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return sum(map(int, fields[11:15])) * TICK


def watch(pid: int, limit: float, done: threading.Event) -> None:
    """Kills the program at its limit, which may be under a second, or once it has hung."""
    deadline, left = time.monotonic() + 10 * limit + 60, limit
    while left > 0 and time.monotonic() < deadline:
        if done.wait(max(left / 2, TICK)):
            return
        left = limit - cpu_seconds(pid)
    os.killpg(pid, signal.SIGKILL)


def measure(command: Sequence[object], limit: float, folder: Path, memory: int = 0) -> Ended:
    """`memory` limits the address space, in bytes. Nothing that the program starts outlives it."""
    # Only a backstop: the kernel counts by ticks here, which run ahead in a busy virtual machine.
    limits = {resource.RLIMIT_CORE: 0, resource.RLIMIT_CPU: math.ceil(1.5 * limit) + 1}
    limits |= {resource.RLIMIT_AS: memory} if memory else {}
    words, done = [str(word) for word in command], threading.Event()
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        began = time.perf_counter()
        child = subprocess.Popen(
            words, stdin=subprocess.DEVNULL, stdout=out, stderr=err, cwd=folder,
            start_new_session=True,
        )  # fmt: skip
        watcher = threading.Thread(target=watch, args=(child.pid, limit, done), daemon=True)
        try:
            for kind, most in limits.items():
                with contextlib.suppress(OSError):  # it has ended, or has a lower limit
                    resource.prlimit(child.pid, kind, (most, most))
            watcher.start()
            os.waitid(os.P_PID, child.pid, os.WEXITED | os.WNOWAIT)
            wall = time.perf_counter() - began
            done.set()
            watcher.join()
        finally:
            os.killpg(child.pid, signal.SIGKILL)
            _, status, usage = os.wait4(child.pid, 0)
            child.returncode = code = os.waitstatus_to_exitcode(status)
        out.seek(0)
        err.seek(0)
        output, errors = (file.read().decode(errors="replace") for file in (out, err))
    cpu = usage.ru_utime + usage.ru_stime
    cut_off = code == -signal.SIGPROF or (code < 0 and cpu >= limit - TICK)
    return Ended(code, cut_off, output, errors, cpu, wall, usage.ru_maxrss / 1024)
