"""One call of the solver: its options, its progress and its result."""

from __future__ import annotations

import os
from array import array
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import IntEnum
from typing import Generic, Literal, TypeAlias, TypeVar

from . import _core
from ._warn import warn

Vertex = TypeVar("Vertex")
Path: TypeAlias = str | os.PathLike[str]

# An editable install keeps what is compiled apart from this file.
CHECKER = os.path.join(os.path.dirname(os.path.abspath(_core.__file__)), "coclique-check")


class Objective(IntEnum):
    INDEPENDENT_SET = 0
    CLIQUE = 1
    COVER = 2


@dataclass(frozen=True)
class Result(Generic[Vertex]):
    """The best set found, its weight as `value`, and bounds on the optimum.

    `verified` says that coclique-check has confirmed both bounds, trusting so many `receipts`.
    """

    status: Literal["optimal", "stopped", "feasible", "infeasible", "within-gap"]
    value: int
    lower_bound: int
    upper_bound: int
    solution: list[Vertex]
    nodes: int
    seconds: float
    threads: int
    kernel: str
    count: int | None = None
    orbits: int | None = None
    verified: bool = False
    receipts: int = 0


@dataclass(frozen=True)
class Progress:
    """The state of a run. `remaining` is an estimate in seconds, or None while there is none."""

    phase: str
    lower_bound: int
    upper_bound: int
    nodes: int
    seconds: float
    remaining: float | None


OnProgress: TypeAlias = Callable[[Progress], bool | None]


@dataclass(frozen=True)
class Settings:
    at_least: int | None
    time_limit: float | None
    threads: int | None
    seed: int
    proof: Path | None
    on_progress: OnProgress | None
    count: bool
    check: bool
    gap: float
    relative_gap: float
    at_most: int | None = None

    def __post_init__(self) -> None:
        if self.at_least is not None and self.at_least < 0:
            raise ValueError(f"at_least must be 0 or more, not {self.at_least}")
        if self.at_most is not None and self.at_most < 0:
            raise ValueError(f"at_most must be 0 or more, not {self.at_most}")
        if self.time_limit is not None and not self.time_limit > 0:
            raise ValueError(f"time_limit must be positive, not {self.time_limit}")
        if self.threads is not None and self.threads < 1:
            raise ValueError(f"threads must be 1 or more, not {self.threads}")
        if self.proof is not None and not os.fspath(self.proof):
            raise ValueError("proof must be a path, not an empty string")

    def relay(
        self, phase: str, lower: int, upper: int, nodes: int, seconds: float, remaining: float
    ) -> bool:
        """Only a false truth value stops the run, Python's or NumPy's: neither None nor 0 does."""
        progress = Progress(
            phase, lower, upper, nodes, seconds, remaining if remaining >= 0 else None
        )
        answer = self.on_progress(progress) if self.on_progress else None
        truth_value = isinstance(answer, bool) or str(getattr(answer, "dtype", "")) == "bool"
        return bool(answer) if truth_value else True


def run(
    instance: _core.Instance,
    objective: Objective,
    start: Iterable[int] | None,
    label: Callable[[int], Vertex],
    settings: Settings,
) -> Result[Vertex]:
    fields, packed, failure = _core.solve(
        instance=instance,
        objective=objective,
        at_least=-1 if settings.at_least is None else settings.at_least,
        start=None if start is None else array("i", start),
        time_limit=settings.time_limit or 0,
        threads=settings.threads or 0,
        seed=settings.seed,
        proof=None if settings.proof is None else os.fsencode(settings.proof),
        checker=os.fsencode(CHECKER) if settings.check else None,
        on_progress=settings.relay if settings.on_progress else None,
        on_warning=warn,
        count=settings.count,
        at_most=-1 if settings.at_most is None else settings.at_most,
        gap=settings.gap,
        relative_gap=settings.relative_gap,
    )
    if not settings.count:
        del fields["count"]
    if not settings.count or fields["orbits"] < 0:
        del fields["orbits"]
    result = Result(solution=[label(vertex) for vertex in array("i", packed)], **fields)
    if failure is None:
        return result
    vars(failure)["result"] = result
    raise failure
