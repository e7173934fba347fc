"""Counting the maximum placements of boards, and maximal cliques beside igraph."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from harness.bench import Bench
from harness.figures import ratios, spread, table, times
from harness.lanes import Task
from harness.peers import IGRAPH
from harness.store import OURS, WRONG, Key
from harness.trial import Trial

from .suite import Suite, for_each

COUNT = "count"
# A375103 and A375104.
OEIS = {(4, 3): 1344, (5, 3): 1056, (6, 3): 912, (7, 3): 96, (8, 3): 24}
OEIS |= {(3, 4): 4992, (4, 4): 404564}


def measure(trial: Trial) -> None:
    """No certificate settles a count, so any difference is taken for our fault."""
    bench, board = trial.bench, trial.instance.board
    if not trial.goes_on(OURS, COUNT):
        return
    run = trial.solve(COUNT, [] if board else ["--maximal", "--no-orbits"], command=COUNT)
    expected = OEIS.get(board) if board else None
    if not board and (version := IGRAPH.version(bench)) and trial.goes_on(IGRAPH.name):
        key = trial.key(IGRAPH.name)
        theirs = trial.standing(key, version, bench.limit)
        theirs = theirs or trial.record(key, version, bench.limit, IGRAPH.run(trial, bench.limit))
        expected = theirs.bounds[0] if theirs.bounds else None
    if run.solved and expected not in (None, run.facts["count"]):
        trial.record(trial.key(OURS, COUNT), run.program, run.limit, replace(run, status=WRONG))


def tasks(bench: Bench, seed: int) -> Iterable[Task]:
    IGRAPH.is_present(bench)
    return for_each("counting", measure)(bench, seed)


def report(bench: Bench) -> Iterator[str]:
    boards, graphs = [], []
    for instance in bench.lists["counting"]:
        ours = bench.store.seeds(Key(instance.key, OURS, COUNT), bench.seeds)
        theirs = bench.store.seeds(Key(instance.key, IGRAPH.name), bench.seeds)
        facts = ours[0].facts if ours else {}
        count, orbits = (f"{facts[name]:,}" if name in facts else "" for name in (COUNT, "orbits"))
        if instance.board:
            boards.append([instance.name, count, orbits, times(ours)])
        else:
            lead = spread(ratios(theirs, ours))
            graphs.append([instance.name, count, times(ours), times(theirs), lead])
    yield "CPU seconds on one thread. igraph has the graph in memory, and writes nothing."
    yield table(["board", "placements", "up to symmetry", OURS], boards)
    yield table(["graph", "maximal cliques, first seed", OURS, IGRAPH.name, "lead"], graphs)


COUNTING = Suite("counting", tasks, report)
