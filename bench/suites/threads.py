"""Two threads against one. Two separate runs at once show the most that the machine gives."""

from collections.abc import Iterator

from harness.bench import Bench
from harness.figures import Figure, ratios, spread, table, times
from harness.store import OURS, Key
from harness.trial import Trial

from .suite import Suite, for_each

ALONE, TWICE = "alone", "twice"
RUNS = (ALONE, 1), (ALONE, 2), (TWICE, 1)
LAUNCH_TWICE = ["sh", "-c", '"$@" >/dev/null & "$@" && wait $!', "sh"]


def measure(trial: Trial) -> None:
    """All three or none, so that a change in the machine's speed meets them all."""
    if trial.goes_on(OURS, ALONE) and not all(trial.has(*run) for run in RUNS):
        one = trial.solve(ALONE, again=True)
        trial.solve(ALONE, threads=2, again=True)
        if one.solved:
            trial.solve(TWICE, limit=4 * trial.bench.limit, again=True, launcher=LAUNCH_TWICE)


def report(bench: Bench) -> Iterator[str]:
    lines = []
    for instance in bench.lists["threads"]:
        one, two, twice = (
            bench.store.seeds(Key(instance.key, OURS, variant, threads=threads), bench.seeds)
            for variant, threads in RUNS
        )
        machine = [ratio / Figure(0.5) for ratio in ratios(one, twice, wall=True)]
        cells = times(one, wall=True), times(two, wall=True), spread(ratios(one, two, wall=True))
        lines.append([instance.name, *cells, spread(machine)])
    yield "Wall seconds. The machine's ratio is what two separate runs at once achieve."
    yield table(["instance", "one thread", "two threads", "ratio", "the machine's ratio"], lines)


THREADS = Suite("threads", for_each("threads", measure, alone=True), report)
