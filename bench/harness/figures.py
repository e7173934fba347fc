"""Figures that may be only bounds, their statistics over seeds, and Markdown tables."""

import statistics
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ip.summary import figure

from .store import CUT_OFF, SOLVED, Run

MISSING = "missing"
SHORTEST = 1e-3  # seconds; the peers' clocks tell no less apart


class Figure(NamedTuple):
    value: float
    over: bool = False  # the truth may be larger
    under: bool = False

    def __truediv__(self, other: "Figure") -> "Figure":
        return Figure(self.value / other.value, self.over or other.under, self.under or other.over)

    @property
    def digits(self) -> str:
        return figure(self.value, rounding_down=self.over and not self.under)

    def __str__(self) -> str:
        return ["", "over ", "under ", "about "][self.over + 2 * self.under] + self.digits


def seconds(run: Run, wall: bool = False) -> Figure:
    """A run that is not solved, for whatever reason, counts as over its limit."""
    if not run.solved:
        return Figure(run.limit, over=True)
    return Figure(max(run.wall if wall else run.cpu, SHORTEST))


def median(figures: Iterable[Figure]) -> Figure:
    """A bound beyond the middle cannot move it."""
    ordered = sorted(figures)
    low, high = ordered[: len(ordered) // 2 + 1], ordered[(len(ordered) - 1) // 2 :]
    value = statistics.median(f.value for f in ordered)
    return Figure(value, any(f.over for f in low), any(f.under for f in high))


def geometric_mean(figures: Sequence[Figure]) -> Figure:
    value = statistics.geometric_mean(f.value for f in figures)
    return Figure(value, any(f.over for f in figures), any(f.under for f in figures))


def spread(figures: Sequence[Figure]) -> str:
    """The median, and in brackets the least and the most."""
    if len(figures) < 2:
        return str(figures[0]) if figures else MISSING
    least, most = min(figures), max(figures)
    top = str(most) if most.over and not least.over else most.digits
    return f"{median(figures)} ({least.digits} to {top})"


def times(runs: Sequence[Run], wall: bool = False) -> str:
    faults = sorted({run.status for run in runs} - {SOLVED, CUT_OFF})
    if faults and len(runs) == 1:
        return faults[0]
    return ", ".join([spread([seconds(run, wall) for run in runs]), *faults])


def ratios(slow: Sequence[Run], fast: Sequence[Run], wall: bool = False) -> list[Figure]:
    """Seed by seed, for as many as both have."""
    return [seconds(a, wall) / seconds(b, wall) for a, b in zip(slow, fast, strict=False)]


def fact(runs: Sequence[Run], name: str, unit: float = 1) -> list[Figure]:
    return [Figure(run.facts[name] / unit) for run in runs if name in run.facts]


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)
