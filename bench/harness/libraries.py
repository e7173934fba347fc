"""A peer that is a Python library, in a process of its own: libraries.py PACKAGE LIMIT GRAPH.npz.

Only the solving is timed. At the limit on its CPU time, SIGPROF ends the process.
"""

import os
import signal
import sys
import time
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np

Prepared = tuple[Callable[[], Any], Callable[[Any], int]]  # what is timed, and its answer


def highs(graph: Any, weights: list[int]) -> Prepared:
    """With a row for each maximal clique."""
    highspy, n = import_module("highspy"), len(weights)
    solver = highspy.Highs()
    for name, value in {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0}.items():
        solver.setOptionValue(name, value)
    solver.addCols(n, [-weight for weight in weights], [0] * n, [1] * n, 0, [], [], [])
    solver.changeColsIntegrality(n, range(n), [highspy.HighsVarType.kInteger] * n)
    rows = graph.maximal_cliques(2)
    count, members = len(rows), [v for row in rows for v in row]
    starts = np.cumsum([0, *map(len, rows)])[:-1]
    solver.addRows(
        count, [0] * count, [1] * count, len(members), starts, members, [1] * len(members)
    )

    def answer(_: object) -> int:
        if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            sys.exit("not optimal")
        taken = zip(weights, solver.getSolution().col_value, strict=True)
        return int(sum(weight * round(share) for weight, share in taken))

    return solver.run, answer


def matching(graph: Any, weights: list[int]) -> Prepared:
    """SciPy's, which is told the two sides."""
    match = import_module("scipy.sparse.csgraph").maximum_bipartite_matching
    side = np.array(graph.is_bipartite(True)[1])
    place = np.where(side, np.cumsum(side), np.cumsum(~side)).astype(np.int32) - 1
    u, v = graph["ends"]
    cells = place[np.where(side[u], u, v)], place[np.where(side[u], v, u)]
    matrix = import_module("scipy.sparse").csr_array((np.ones(len(u)), cells))
    return lambda: match(matrix), lambda partners: len(weights) - int((partners >= 0).sum())


def maximal_cliques(graph: Any, weights: list[int]) -> Prepared:
    """igraph finds them all, but none is large enough to write. A second run counts them."""

    def count(_: object) -> int:
        graph.maximal_cliques(file="cliques")
        return Path("cliques").read_bytes().count(b"\n")

    return lambda: graph.maximal_cliques(min=len(weights) + 1, file=os.devnull), count


def main(package: str, limit: str, path: str) -> None:
    weights, *ends = map(np.load(path).get, ("weights", "u", "v"))
    graph = import_module("igraph").Graph(len(weights), np.column_stack(ends))
    graph["ends"] = ends
    prepare = {"highspy": highs, "scipy": matching, "igraph": maximal_cliques}[package]
    solve, answer = prepare(graph, weights.tolist())
    signal.setitimer(signal.ITIMER_PROF, float(limit))
    began = time.thread_time()
    outcome = solve()
    seconds = time.thread_time() - began
    signal.setitimer(signal.ITIMER_PROF, 0)
    print("answer", answer(outcome), seconds)


if __name__ == "__main__":
    main(*sys.argv[1:])
