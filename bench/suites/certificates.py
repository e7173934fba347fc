"""What it costs to write a certificate, to check it, and to have coclique-verified confirm it."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial

from harness.bench import Bench, hashed
from harness.child import measure
from harness.figures import fact, ratios, spread, table, times
from harness.lanes import Task
from harness.store import CHECKER, OURS, VERIFIED, WRONG, Key
from harness.trial import CHECK_FACTOR, PROOF, Trial, interpret

from .suite import Suite, for_each

# Runs of their own: a ratio of runs from different hours would show the machine's moods.
PLAIN, LOGGED, FOR_VERIFIED = "in-turn", f"in-turn {PROOF}", f"verified {PROOF}"
PIPE = 'v=$1; shift; "$0" "$@" proof --elaborate --quiet | "$v" "$@" --json'


def measure_logging(trial: Trial) -> None:
    """Whichever runs second finds the machine warm, so the order changes with the seed."""
    if trial.goes_on(OURS, PLAIN):
        again = not (trial.has(PLAIN) and trial.has(LOGGED))
        steps = [
            partial(trial.solve, PLAIN),
            partial(trial.certify, LOGGED),
        ]
        for step in steps if trial.seed % 2 else reversed(steps):
            step(again=again)


def report_logging(bench: Bench) -> Iterator[str]:
    lines = []
    for instance in bench.lists["certificates"]:
        plain, logged, checks = (
            bench.store.seeds(Key(instance.key, solver, variant), bench.seeds)
            for solver, variant in ((OURS, PLAIN), (OURS, LOGGED), (CHECKER, LOGGED))
        )
        figures = ratios(logged, plain), ratios(checks, plain), fact(logged, "bytes", 1e6)
        lines.append([instance.key if ":" in instance.name else instance.name, times(plain)])
        lines[-1] += map(spread, figures)
    yield "CPU seconds on one thread. Each ratio is of runs that followed each other."
    yield table(["instance", "solve, s", "with `--proof` / solve", "check / solve", "MB"], lines)


def measure_verified(trial: Trial) -> None:
    bench, key = trial.bench, trial.key(VERIFIED)
    program = " on ".join(map(hashed, (bench.verified, bench.checker, bench.coclique)))
    limit = CHECK_FACTOR * bench.limit
    if not trial.standing(key, program, limit):
        solved = trial.certify(FOR_VERIFIED, again=True)
        words = ["sh", "-c", PIPE, bench.checker, bench.verified, *trial.question()]
        if solved.solved:
            run = interpret(measure(words, limit, trial.folder))
            wrong = run.solved and run.bounds != solved.bounds
            trial.record(key, program, limit, replace(run, status=WRONG) if wrong else run)


def verified_tasks(bench: Bench, seed: int) -> Iterable[Task]:
    built = os.access(bench.verified, os.X_OK)
    if seed > 1 or not bench.provides(built, VERIFIED, "it is not built; see --verified"):
        return []
    return for_each("verified", measure_verified)(bench, seed)


def report_verified(bench: Bench) -> Iterator[str]:
    lines = []
    for instance in bench.lists["verified"]:
        check = bench.store.seeds(Key(instance.key, CHECKER, FOR_VERIFIED), 1)
        runs = bench.store.seeds(Key(instance.key, VERIFIED), 1)
        lines.append([instance.name, times(check), times(runs), spread(ratios(runs, check))])
    yield "CPU seconds, with the first seed."
    yield table(["instance", "check", "elaborate and verify", "ratio"], lines)


CERTIFICATES = Suite(
    "certificates", for_each("certificates", measure_logging, True), report_logging
)
CONFIRMED = Suite("verified", verified_tasks, report_verified)
