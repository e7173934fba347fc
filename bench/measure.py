"""Running one program and noting what it cost."""

import json
import os
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ip.process import BenchmarkError


@dataclass(frozen=True)
class Measurement:
    output: str
    wall: float  # seconds
    cpu: float  # seconds, over all threads
    megabytes: float  # at the peak

    @property
    def result(self) -> Any:
        return json.loads(self.output)


def reap(process: "subprocess.Popen[Any]") -> tuple[float, float]:
    """Waits for the process, and returns its CPU seconds and peak megabytes."""
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def measure(command: Sequence[object], accepted: Sequence[int] = (0, 3)) -> Measurement:
    """Raises BenchmarkError unless the exit code is accepted."""
    words = [str(word) for word in command]
    start = time.monotonic()
    with tempfile.TemporaryFile("w+") as errors:
        with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=errors, text=True) as process:
            assert process.stdout is not None
            output = process.stdout.read()
            cpu, megabytes = reap(process)
        wall = time.monotonic() - start
        if process.returncode not in accepted:
            errors.seek(0)
            raise BenchmarkError(
                f"{' '.join(words)} ended with code {process.returncode}: {errors.read().strip()}"
            )
    return Measurement(output, wall, cpu, megabytes)


def fastest_of_two(commands: Sequence[Sequence[object]], repeats: int) -> list[Measurement]:
    """Runs two commands by turns, as whichever runs second finds memory warm."""
    runs: list[list[Measurement]] = [[], []]
    for repeat in range(repeats):
        for side in repeat % 2, 1 - repeat % 2:
            runs[side].append(measure(commands[side]))
    return [min(side, key=lambda run: run.cpu) for side in runs]
