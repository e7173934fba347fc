"""Tasks in worker processes: side by side, each on a processor of its own, or alone."""

import multiprocessing
import os
import signal
import sys
import time
from collections.abc import Callable, Sequence
from multiprocessing.connection import wait
from multiprocessing.process import BaseProcess
from typing import NamedTuple

from ip.process import BenchmarkError

STOPS = signal.SIGINT, signal.SIGTERM, signal.SIGHUP


class Task(NamedTuple):
    name: str
    subject: str  # tasks on one subject run in their order, as each may rest on the one before
    work: Callable[[], None]
    alone: bool = False


def interrupt_once(*_: object) -> None:
    """A second signal must not break into the clearing up."""
    for number in STOPS:
        signal.signal(number, lambda *_: None)
    raise KeyboardInterrupt


def catch_stops() -> None:
    for number in STOPS:
        if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, interrupt_once)


def start(work: Callable[[], None], processor: int | None = None) -> BaseProcess:
    def body() -> None:
        try:
            if processor is not None:
                os.sched_setaffinity(0, [processor])
            work()
        except (BenchmarkError, OSError) as error:
            sys.exit(f"error: {error}")
        except KeyboardInterrupt:
            sys.exit(130)

    process = multiprocessing.get_context("fork").Process(target=body)
    process.start()
    return process


def apart(work: Callable[[], None]) -> bool:
    """Does it in another process, so that this one stays small. Says whether it went well."""
    process = start(work)
    try:
        process.join()
    finally:
        process.kill()
    return process.exitcode == 0


def next_task(waiting: Sequence[Task], running: Sequence[Task]) -> Task | None:
    if not running:
        return waiting[0]
    busy = {task.subject for task in running}
    task = next((task for task in waiting if task.alone or task.subject not in busy), None)
    return None if not task or any(other.alone for other in [task, *running]) else task


def run_all(tasks: Sequence[Task], jobs: int, before_each: Callable[[], None]) -> list[str]:
    """Goes on after a task that fails, and returns the names of those."""
    processors = sorted(os.sched_getaffinity(0))[:jobs]
    waiting, failed, began = list(tasks), [], time.monotonic()
    lanes: dict[int, tuple[Task, BaseProcess]] = {}
    try:
        while waiting or lanes:
            free = [processor for processor in processors if processor not in lanes]
            if free and waiting and (task := next_task(waiting, [t for t, _ in lanes.values()])):
                waiting.remove(task)
                before_each()
                place = f"{len(tasks) - len(waiting)}/{len(tasks)}"
                print(f"[{place}, {(time.monotonic() - began) / 60:.1f} min] {task.name}")
                pinned = jobs > 1 and not task.alone
                lanes[free[0]] = task, start(task.work, free[0] if pinned else None)
                continue
            ended = wait([process.sentinel for _, process in lanes.values()])
            for lane, (task, process) in list(lanes.items()):
                if process.sentinel in ended:
                    process.join()
                    failed += [task.name] if process.exitcode else []
                    del lanes[lane]
    finally:
        for worker in multiprocessing.active_children():
            worker.terminate()
            worker.join()
    return failed
