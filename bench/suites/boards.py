"""The boards of the paper's table, each solved on two threads with a certificate, and checked."""

from collections.abc import Iterator

from harness.bench import Bench
from harness.figures import Figure, fact, spread, table, times
from harness.store import CHECKER, OURS, Key
from harness.trial import PROOF, Trial

from .suite import Suite, for_each


def measure(trial: Trial) -> None:
    if trial.goes_on(OURS, PROOF, threads=2):
        trial.certify(threads=2)


def report(bench: Bench) -> Iterator[str]:
    lines, sums = [], []
    for instance in bench.lists["boards"]:
        solves, checks = (
            bench.store.seeds(Key(instance.key, solver, PROOF, threads=2), bench.seeds)
            for solver in (OURS, CHECKER)
        )
        cells = times(solves, wall=True), times(solves), times(checks)
        lines.append([instance.name, instance.optimum, *cells, spread(fact(solves, "bytes", 1e6))])
        pairs = zip(solves, checks, strict=False)
        sums.append([Figure(a.wall + b.wall, not (a.solved and b.solved)) for a, b in pairs])
    header = ["board", "optimum", "solve, s", "solve, CPU s", "check, CPU s", "certificate, MB"]
    yield table(header, lines)
    totals = [
        Figure(sum(f.value for f in seed), any(f.over for f in seed))
        for seed in zip(*sums, strict=False)
    ]
    yield f"Wall seconds to solve them all on two threads and check them on one: {spread(totals)}."


BOARDS = Suite("boards", for_each("boards", measure, alone=True), report)
