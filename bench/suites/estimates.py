"""`--estimate` against the true time of a solve."""

from collections.abc import Iterator

from harness.bench import Bench
from harness.figures import fact, ratios, seconds, spread, table, times
from harness.store import OURS, Key
from harness.trial import Trial

from .suite import Suite, for_each

ESTIMATE = "estimate"


def measure(trial: Trial) -> None:
    if trial.goes_on():
        trial.solve()
        trial.solve(ESTIMATE, ["--estimate"])


def report(bench: Bench) -> Iterator[str]:
    lines = []
    for instance in bench.lists["estimates"]:
        true, guesses = (
            bench.store.seeds(Key(instance.key, OURS, variant), bench.seeds)
            for variant in ("", ESTIMATE)
        )
        pairs = zip(fact(guesses, "cpu_seconds"), true, strict=False)
        errors = [guess / seconds(run) for guess, run in pairs]
        lines.append([instance.name, times(true), spread(errors), spread(ratios(guesses, true))])
    yield table(["instance", "solve, CPU s", "estimate / solve", "its cost / solve"], lines)


ESTIMATES = Suite("estimates", for_each("estimates", measure), report)
