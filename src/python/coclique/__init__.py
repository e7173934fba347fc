"""Exact maximum independent sets, cliques and vertex covers, and the d-dimensional n-queens.

A graph is one of NetworkX, igraph or rustworkx, an adjacency matrix of NumPy, SciPy or pandas,
edges as pairs, an array or a DataFrame, or the path of a file.

Every function takes these keywords:

- `time_limit`, in seconds, after which the result has the status "stopped";
- `gap` and `relative_gap` (from 0 to 1), to end with the status "within-gap" once the bounds differ
  by no more than that, or than that share of the value;
- `threads`, by default one for each processor, and `seed`;
- `start`, a valid solution to improve on;
- `proof`, the path of a certificate to write for coclique-check;
- `check`, to have coclique-check confirm the bounds during the search;
- `count`, to have the optimal sets counted, in total and up to symmetry;
- `on_progress`, called ten times a second with a Progress; returning False stops the run.

Other Python threads run during a solve, and Ctrl-C raises KeyboardInterrupt.
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence

from . import _core
from ._graph import GraphLike, Label, Reading, Weights, number_graph
from ._solve import Objective, OnProgress, Path, Progress, Result, Settings, run
from ._sources import Columns
from ._warn import warn

__all__ = [
    "Progress",
    "Result",
    "max_clique",
    "max_independent_set",
    "min_vertex_cover",
    "queens",
    "write_graph",
]
__version__ = _core.version()


def queens(
    n: int,
    d: int,
    *,
    at_least: int | None = None,
    start: Iterable[Sequence[int]] | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
    seed: int = 0,
    proof: Path | None = None,
    on_progress: OnProgress | None = None,
    count: bool = False,
    check: bool = False,
    gap: float = 0,
    relative_gap: float = 0,
) -> Result[tuple[int, ...]]:
    """The most queens on the d-dimensional board of side n, as coordinates from 1.

    With `at_least`, only decides whether that many fit.
    """
    board = _core.board(n, d)
    strides = [n**axis for axis in reversed(range(d))]

    def cell(queen: Sequence[int]) -> int:
        if len(queen) != d or not all(1 <= a <= n for a in queen):
            raise ValueError(f"{queen!r} is no cell: it takes {d} coordinates from 1 to {n}")
        return sum((a - 1) * stride for a, stride in zip(queen, strides, strict=True))

    return run(
        board,
        Objective.INDEPENDENT_SET,
        None if start is None else map(cell, start),
        lambda number: tuple(number // stride % n + 1 for stride in strides),
        Settings(
            at_least, time_limit, threads, seed, proof, on_progress, count, check, gap, relative_gap
        ),
    )


def _solve_graph(
    graph: GraphLike[Label],
    objective: Objective,
    reading: Reading,
    start: Iterable[Label] | None,
    settings: Settings,
) -> Result[Label]:
    numbered = number_graph(graph, reading, proof=settings.proof)
    numbers = None if start is None else map(numbered.number, start)
    return run(numbered.instance, objective, numbers, numbered.labels.__getitem__, settings)


def max_independent_set(
    graph: GraphLike[Label],
    *,
    weight: Weights[Label] = "weight",
    nodes: Iterable[Label] = (),
    format: str | None = None,
    columns: Columns | None = None,
    weights: Path | None = None,
    weight_attribute: str | None = None,
    at_least: int | None = None,
    start: Iterable[Label] | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
    seed: int = 0,
    proof: Path | None = None,
    on_progress: OnProgress | None = None,
    count: bool = False,
    check: bool = False,
    gap: float = 0,
    relative_gap: float = 0,
) -> Result[Label]:
    """A heaviest set of nodes with no edge among them.

    `weight` gives positive integers: as the name of a node attribute, a mapping or Series, a
    function of the node, or a sequence in the nodes' order. A node without one weighs 1, as all do
    with None. `nodes` adds nodes that are in no edge. `format`, `columns`, `weights` and
    `weight_attribute` are the command line's options for reading a file; an array or DataFrame
    takes `columns` too, and the format "edges" or "matrix". With `at_least`, only decides whether a
    set of that weight exists.
    """
    settings = Settings(
        at_least, time_limit, threads, seed, proof, on_progress, count, check, gap, relative_gap
    )
    reading = Reading(weight, nodes, format, columns, weights, weight_attribute)
    return _solve_graph(graph, Objective.INDEPENDENT_SET, reading, start, settings)


def max_clique(
    graph: GraphLike[Label],
    *,
    weight: Weights[Label] = "weight",
    nodes: Iterable[Label] = (),
    format: str | None = None,
    columns: Columns | None = None,
    weights: Path | None = None,
    weight_attribute: str | None = None,
    at_least: int | None = None,
    start: Iterable[Label] | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
    seed: int = 0,
    proof: Path | None = None,
    on_progress: OnProgress | None = None,
    count: bool = False,
    check: bool = False,
    gap: float = 0,
    relative_gap: float = 0,
) -> Result[Label]:
    """A heaviest set of nodes that are all adjacent. See max_independent_set for the keywords."""
    settings = Settings(
        at_least, time_limit, threads, seed, proof, on_progress, count, check, gap, relative_gap
    )
    reading = Reading(weight, nodes, format, columns, weights, weight_attribute)
    return _solve_graph(graph, Objective.CLIQUE, reading, start, settings)


def min_vertex_cover(
    graph: GraphLike[Label],
    *,
    weight: Weights[Label] = "weight",
    nodes: Iterable[Label] = (),
    format: str | None = None,
    columns: Columns | None = None,
    weights: Path | None = None,
    weight_attribute: str | None = None,
    at_most: int | None = None,
    start: Iterable[Label] | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
    seed: int = 0,
    proof: Path | None = None,
    on_progress: OnProgress | None = None,
    count: bool = False,
    check: bool = False,
    gap: float = 0,
    relative_gap: float = 0,
) -> Result[Label]:
    """A lightest set of nodes that meets every edge.

    With `at_most`, only decides whether one of that weight exists. See max_independent_set for the
    other keywords.
    """
    settings = Settings(
        None,
        time_limit,
        threads,
        seed,
        proof,
        on_progress,
        count,
        check,
        gap,
        relative_gap,
        at_most,
    )
    reading = Reading(weight, nodes, format, columns, weights, weight_attribute)
    return _solve_graph(graph, Objective.COVER, reading, start, settings)


def write_graph(
    graph: GraphLike[Label],
    path: Path,
    *,
    weight: Weights[Label] = "weight",
    nodes: Iterable[Label] = (),
    format: str | None = None,
    columns: Columns | None = None,
    weights: Path | None = None,
    weight_attribute: str | None = None,
) -> list[Label]:
    """Writes the .dimacs file that coclique-check needs for a proof about this graph.

    Returns the nodes in the order of their numbers in the file.
    """
    reading = Reading(weight, nodes, format, columns, weights, weight_attribute)
    numbered = number_graph(graph, reading, model=path)
    _core.export(numbered.instance, os.fsencode(path), warn)
    return numbered.labels
