"""Is `--bound auto` within three times, plus a second, of the best forced choice?"""

from collections.abc import Iterator
from functools import partial

from harness.bench import Bench
from harness.figures import seconds, table, times
from harness.instances import Instance
from harness.lanes import Task
from harness.store import OURS, Key, Run
from harness.trial import Trial, task

from .families import FAMILIES, Family
from .suite import Suite

BOUNDS = "colour", "fractional"
FACTOR, SLACK = 3, 1


def cases(bench: Bench) -> list[tuple[Family, Instance]]:
    return [
        (f, instance) for f in (*FAMILIES, Family("boards")) for instance in bench.lists[f.name]
    ]


def decisive(auto: Run) -> float:
    """A forced run that takes longer than this shows no violation."""
    return (seconds(auto).value - SLACK) / FACTOR


def forced(family: Family, bound: str) -> str:
    return f"{family.variant} {bound}".strip()


def measure(family: Family, trial: Trial) -> None:
    if (auto := family.solve(trial)) and (limit := decisive(auto)) > 0:
        for bound in BOUNDS:
            trial.solve(forced(family, bound), ["--bound", bound], limit=limit)


def tasks(bench: Bench, seed: int) -> Iterator[Task]:
    for family, instance in cases(bench) if seed == 1 else ():
        if bench.has(instance):
            yield task(
                bench, instance._replace(suite="methods"), 1, partial(measure, family), False
            )


def report(bench: Bench) -> Iterator[str]:
    counts = dict.fromkeys(["take at most a second", "pass", "violate it", "stay open"], 0)
    counts["lack runs"] = 0
    lines = []
    for family, instance in cases(bench):
        variants = [family.variant, *(forced(family, bound) for bound in BOUNDS)]
        auto, *others = (bench.store.seeds(Key(instance.key, OURS, v), 1) for v in variants)
        limit = decisive(auto[0]) if auto else 0
        if auto and limit <= 0:
            verdict = "take at most a second"
        elif any(run.solved and run.cpu < limit for runs in others for run in runs):
            verdict = "violate it"
            lines.append([instance.name, family.name, *map(times, [auto, *others])])
        elif not auto or not all(others):
            verdict = "lack runs"
        else:
            verdict = "pass" if auto[0].solved else "stay open"
        counts[verdict] += 1
    tally = ", ".join(f"{count} {verdict}" for verdict, count in counts.items())
    yield (
        f"`auto` is to take at most {FACTOR} times as long as the best forced bound, plus a "
        f"second, with the first seed. Of {sum(counts.values())} instances, {tally}. On an open "
        "one no run finished."
    )
    if lines:
        yield table(["violation", "family", "auto, CPU s", *BOUNDS], lines)


METHODS = Suite("methods", tasks, report)
