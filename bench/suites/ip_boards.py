"""Boards beside each IP solver's best variant, through the solvers of bench/ip_solvers.py."""

import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from harness.bench import Bench, hashed
from harness.figures import MISSING, median, seconds, spread, table, times
from harness.instances import Instance
from harness.lanes import Task
from harness.store import CRASHED, CUT_OFF, OURS, SOLVED, WRONG, Key, Run
from harness.trial import Trial, task
from ip import plot, solvers
from ip.backends import BACKENDS, is_installed
from ip.boards import Board
from ip.environment import Environment
from ip.summary import Timing, title
from ip.variants import OPTIMISE, Variant

from .suite import Suite

NAMES = "inf-c+s inf-cube inf c+s cube base star ws-c+s ws-cube ws"
VARIANTS = [Variant.parse(name) for name in NAMES.split()]
FAVOURITE = VARIANTS[0]  # the best in the paper on (6,3) and (7,3)
RIVALS = 2  # the best others on the first board, which are tried beside it on the second
NOISE = 1.25  # a rival must be so many times as fast there, to replace it on larger boards
ONE_SEED_FROM = 300  # seconds
STATUSES = {"optimal": SOLVED, "infeasible": SOLVED, "time-out": CUT_OFF, "error": CRASHED}


def solve(trial: Trial, solver: solvers.Solver, variant: Variant, limit: float) -> None:
    bench, board, optimum = trial.bench, trial.instance.board, trial.instance.optimum
    assert board and optimum, "the list `ip` must hold boards with a proved value"
    key = trial.key(solver.name, variant.name)
    program = hashed(bench.coclique) if solver.name == OURS else solver.version
    if trial.standing(key, program, limit):
        return
    with tempfile.TemporaryDirectory(dir=trial.folder) as folder:
        pose = partial(solvers.Task, board, seed=trial.seed, threads=1, directory=Path(folder))
        start = []
        if variant.mode == "WS":
            start = solvers.coclique_solver(bench.coclique).solve(pose(OPTIMISE, limit=600)).queens
        outcome = solver.solve(pose(variant, limit=limit, target=optimum + 1, start=start))
    status = STATUSES.get(outcome.status, outcome.status)
    right = ("infeasible", 0) if variant.mode == "Inf" else ("optimal", optimum)
    answer = outcome.status, len(outcome.queens)
    if board.fault(outcome.queens) or (status == SOLVED and answer != right):
        status = WRONG
    if outcome.note:
        print(f"{key}: {outcome.note}", file=sys.stderr)
    trial.record(key, program, limit, Run(status, wall=round(outcome.seconds, 5)))


def first_time(bench: Bench, name: str, board: Instance, variant: Variant) -> float:
    run = bench.store.get(Key(board.key, name, variant.name))
    return run.wall if run and run.solved else float("inf")


def ranking(bench: Bench, name: str, board: Instance) -> list[Variant]:
    """By the first seed, on the first board and then on the second. Ties keep their order."""
    first, *larger = bench.lists["ip"]

    def time(instance: Instance, variant: Variant) -> float:
        doubted = variant != FAVOURITE and instance not in (first, board)
        return first_time(bench, name, instance, variant) * (NOISE if doubted else 1)

    order = sorted(VARIANTS, key=partial(time, first))
    finalists = [FAVOURITE, *[variant for variant in order if variant != FAVOURITE][:RIVALS]]
    return order if board == first else sorted(finalists, key=partial(time, larger[0]))


def measure(name: str, trial: Trial) -> None:
    bench, place = trial.bench, trial.bench.lists["ip"].index(trial.instance)
    if name == OURS:
        return solve(trial, solvers.coclique_solver(bench.coclique), OPTIMISE, bench.ip_limit)
    environment = Environment(Path(sys.executable), may_install=False)
    solver = solvers.ip_solver(name, environment, bench.coclique, licence="")
    if trial.seed == 1 and place < 2:
        for variant in ranking(bench, name, trial.instance):
            solve(trial, solver, variant, min(bench.limit, bench.ip_limit))
    best = ranking(bench, name, trial.instance)[0]
    first = trial.first(name, best.name)
    if trial.seed == 1 or (first and first.solved and first.wall <= ONE_SEED_FROM):
        solve(trial, solver, best, bench.ip_limit)


def tasks(bench: Bench, seed: int) -> Iterator[Task]:
    names = [
        n for n in BACKENDS if bench.provides(is_installed(n), title(n), "it is not installed")
    ]
    for instance in bench.lists["ip"]:
        for name in [OURS, *names]:
            made = task(bench, instance, seed, partial(measure, name), alone=name == OURS)
            yield made._replace(name=f"{made.name}, {name}", subject=name)


def best_runs(bench: Bench, instance: Instance) -> dict[str, tuple[str, list[Run]]]:
    """Each solver's variant, and its runs. A stored one that beat the chosen one replaces it."""
    variants = {OURS: OPTIMISE}
    for name in BACKENDS:
        time = partial(first_time, bench, name, instance)
        variants[name] = min(ranking(bench, name, instance), key=time)
    return {
        name: (variant.name, bench.store.seeds(Key(instance.key, name, variant.name), bench.seeds))
        for name, variant in variants.items()
    }


def report(bench: Bench) -> Iterator[str]:
    lines = []
    for instance in bench.lists["ip"]:
        (_, ours), *theirs = best_runs(bench, instance).values()
        cells = [f"{times(runs, wall=True)}, {name}" if runs else MISSING for name, runs in theirs]
        medians = [median(seconds(run, wall=True) for run in runs) for _, runs in theirs if runs]
        leads = [min(medians) / seconds(run, wall=True) for run in ours if medians]
        lines.append([instance.name, times(ours, wall=True), *cells, spread(leads)])
    yield (
        "Wall seconds on one thread, with each solver's best variant. The speed-up is the least "
        "median of an IP solver, over each of our times."
    )
    yield table(["board", OURS, *map(title, BACKENDS), "speed-up"], lines)


def draw(bench: Bench, picture: Path) -> bool:
    timings: dict[tuple[Board, str, str], Timing] = {}
    for instance in bench.lists["ip"]:
        for name, (variant, runs) in best_runs(bench, instance).items():
            if instance.board and runs and all(r.status in (SOLVED, CUT_OFF) for r in runs):
                key, time = (instance.board, name, variant), median(seconds(r, True) for r in runs)
                timings[key] = Timing(*key, time.value, censored=time.over)
    if timings:
        plot.draw(timings, f"{bench.store.hardware}; one thread", [str(picture)])
    return bool(timings)


IP = Suite("ip", tasks, report)
