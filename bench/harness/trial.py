"""The runs on one instance with one seed. Each is made only if none in the store stands."""

import json
import sys
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from ip.process import BenchmarkError

from . import formats
from .bench import Bench, hashed
from .child import Ended, measure
from .instances import Instance
from .lanes import Task, apart
from .store import CHECKER, CRASHED, CUT_OFF, OURS, SOLVED, WRONG, Key, Run

PROOF = "proof"  # the certificate's file, and the word in a variant that has it written
CHECK_FACTOR = 10  # a check has this many times the time limit
STOPPING_SECONDS = 60  # for a run that has reached its own time limit


def costs(status: str, ended: Ended) -> Run:
    return Run(status, round(ended.cpu, 5), round(ended.wall, 5), round(ended.megabytes, 1))


def interpret(ended: Ended) -> Run:
    """Of one of our own programs, under --json."""
    if ended.cut_off:
        return costs(CUT_OFF, ended)
    try:
        result: dict[str, Any] = json.loads(ended.output if ended.code in (0, 3) else "")
    except ValueError:
        print(f"exit status {ended.code}: {ended.errors.strip()}", file=sys.stderr)
        return costs(CRASHED, ended)
    bounds = (result["lower_bound"], result["upper_bound"]) if "upper_bound" in result else None
    facts = {name: result[name] for name in ("seconds", "count", "orbits") if result.get(name)}
    facts |= result.get("estimate", {})
    status = SOLVED if ended.code == 0 or "estimate" in result else CUT_OFF
    return replace(costs(status, ended), bounds=bounds, facts=facts)


def agree(first: tuple[int, int] | None, second: tuple[int, int] | None) -> bool:
    return not first or not second or max(first[0], second[0]) <= min(first[1], second[1])


@dataclass
class Trial:
    bench: Bench
    instance: Instance
    seed: int
    folder: Path  # empty at first, and removed afterwards

    def key(self, solver: str = OURS, variant: str = "", threads: int = 1) -> Key:
        return Key(self.instance.key, solver, variant, self.seed, threads)

    def first(self, solver: str = OURS, variant: str = "", threads: int = 1) -> Run | None:
        return self.bench.store.get(self.key(solver, variant, threads)._replace(seed=1))

    def goes_on(self, solver: str = OURS, variant: str = "", threads: int = 1) -> bool:
        """Later seeds are only for what the first has solved."""
        first = self.first(solver, variant, threads)
        return self.seed == 1 or bool(first and first.solved)

    def file(self, name: str) -> str:
        if not (path := self.folder / name).exists():
            source = self.instance.source
            if not apart(partial(formats.write, path, source, self.bench.instances, self.seed)):
                raise BenchmarkError(f"cannot prepare {source}")
        return name

    def question(self) -> list[str]:
        source = self.instance.source if self.instance.board else self.file("graph.dimacs")
        return [source, *["--clique"] * self.instance.clique]

    def standing(self, key: Key, program: str, limit: float) -> Run | None:
        """A crash of coclique is tried again, as it may be the machine's fault."""
        run = self.bench.store.get(key)
        if run and run.status == CRASHED and key.solver in (OURS, CHECKER):
            return None
        return run if run and run.stands(program, limit) else None

    def has(self, variant: str, threads: int = 1) -> bool:
        key = self.key(OURS, variant, threads)
        return bool(self.standing(key, hashed(self.bench.coclique), self.bench.limit))

    def record(self, key: Key, program: str, limit: float, run: Run) -> Run:
        run = replace(run, program=program, limit=round(limit, 3))
        self.bench.store.add(key, run)
        print(f"    {key}: {run.status}, {run.cpu or run.wall:.3g} s")
        return run

    def contradicts(self, bounds: tuple[int, int] | None) -> bool:
        """The listed optimum, a certificate, or another run of this build on the same graph."""
        instance, build = self.instance, hashed(self.bench.coclique)
        known = [
            run.bounds
            for key, run in self.bench.store.runs.items()
            if key.instance == instance.key
            and (key.seed == self.seed or instance.is_file or instance.board)
            and (key.solver == CHECKER or run.program == build)
            and run.status != WRONG
        ]
        known += [] if instance.optimum is None else [(instance.optimum, instance.optimum)]
        return not all(agree(bounds, other) for other in known)

    def solve(
        self,
        variant: str = "",
        options: Sequence[object] = (),
        *,
        limit: float | None = None,
        threads: int = 1,
        again: bool = False,
        command: str = "solve",
        launcher: Sequence[str] = (),
    ) -> Run:
        """A run with a certificate stops by itself, to finish that. Any other is killed."""
        bench, key = self.bench, self.key(OURS, variant, threads)
        limit = limit or bench.limit
        if not again and (run := self.standing(key, hashed(bench.coclique), limit)):
            return run
        words = [*launcher, bench.coclique, command, *self.question(), "--json", "--quiet"]
        words += ["--threads", threads, "--seed", self.seed, *["--no-pin"] * (threads == 1)]
        hard, proving = limit * threads, PROOF in variant.split()
        if proving:
            words += ["--proof", PROOF, "--time-limit", max(limit, bench.limit)]
            hard += STOPPING_SECONDS * (limit >= bench.limit)
        run = interpret(measure([*words, *options], hard, self.folder))
        if proving and run.bounds:
            run.facts["bytes"] = (self.folder / PROOF).stat().st_size
        if self.contradicts(run.bounds):
            run = replace(run, status=WRONG)
        elif run.solved and run.cpu > limit * threads:
            run = replace(run, status=CUT_OFF)
        return self.record(key, hashed(bench.coclique), limit, run)

    def certify(
        self, variant: str = PROOF, *, threads: int = 1, factor: float = 1, again: bool = False
    ) -> Run:
        """Solves with a certificate, in `factor` times the time limit, and checks it."""
        bench, key = self.bench, self.key(CHECKER, variant, threads)
        program, limit = f"{hashed(bench.checker)} on {hashed(bench.coclique)}", bench.limit
        solve = partial(self.solve, variant, limit=factor * limit, threads=threads)
        (self.folder / PROOF).unlink(missing_ok=True)
        solved = solve(again=again)
        if solved.bounds and not (self.folder / PROOF).exists():  # so the run is a stored one
            if self.standing(key, program, CHECK_FACTOR * limit):
                return solved
            solved = solve(again=True)
        if solved.bounds:
            words = [bench.checker, *self.question(), PROOF, "--json", "--quiet"]
            run = interpret(measure(words, CHECK_FACTOR * limit, self.folder))
            unproved = run.solved and solved.solved and run.bounds != solved.bounds
            if unproved or self.contradicts(run.bounds):
                run = replace(run, status=WRONG)
            self.record(key, program, CHECK_FACTOR * limit, run)
        return solved


def task(
    bench: Bench, instance: Instance, seed: int, work: Callable[[Trial], object], alone: bool
) -> Task:
    def perform() -> None:
        with tempfile.TemporaryDirectory(prefix="coclique-bench-") as folder:
            work(Trial(bench, instance, seed, Path(folder)))

    return Task(f"seed {seed}, {instance.suite}: {instance.source}", instance.key, perform, alone)
