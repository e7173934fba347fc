"""What a suite is."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from harness.bench import Bench
from harness.lanes import Task
from harness.trial import Trial, task

Tasks = Callable[[Bench, int], Iterable[Task]]  # those of one seed


class Suite(NamedTuple):
    name: str
    tasks: Tasks
    report: Callable[[Bench], Iterable[str]]  # blocks of Markdown


def for_each(name: str, work: Callable[[Trial], object], alone: bool = False) -> Tasks:
    """A task for each instance in the list of this name."""
    return lambda bench, seed: [
        task(bench, instance, seed, work, alone)
        for instance in bench.lists[name]
        if bench.has(instance)
    ]
