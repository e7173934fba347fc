#!/usr/bin/env python3
"""Measures checkpoints, jobs and estimates: long_runs.py [kills] [parallel] [overhead] [estimates]

All times are processor times, and each ratio is taken within one run unless --truth gives a time.
"""

import argparse
import os
import random
import shlex
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from ip.process import BenchmarkError
from measure import Measurement, measure

KILLS = 20


@dataclass
class Bench:
    program: Path
    checker: Path
    board: str
    question: list[str]
    jobs: int
    seeds: int
    truths: dict[str, float]

    def run(self, *arguments: object, accepted: Sequence[int] = (0,)) -> Measurement:
        return measure([self.program, *arguments, "--json", "--quiet"], accepted)

    def truth(self, board: str) -> float:
        """The seconds of one whole solve on one thread."""
        if board not in self.truths:
            self.truths[board] = self.run("solve", f"queens:{board}", "--threads", 1).cpu
        return self.truths[board]

    def confirm(self, board: str, proof: Path, value: int) -> None:
        command = [self.checker, f"queens:{board}", proof, "--json", "--threads", 2]
        theorem = measure(command, (0,)).result
        if (theorem["lower_bound"], theorem["upper_bound"]) != (value, value):
            raise BenchmarkError(f"the certificate does not prove {value}: {theorem}")


def content(path: Path) -> bytes:
    return path.read_bytes() if path.exists() else b""


def strike(command: Sequence[object], delay: float, at_checker: bool) -> bool:
    """Sends SIGKILL to the solver or to its checker, and says whether that has ended the run."""
    words = [str(word) for word in command]
    with subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as solver:
        time.sleep(delay)
        children = Path(f"/proc/{solver.pid}/task/{solver.pid}/children")
        while at_checker and solver.poll() is None and not children.read_text():
            time.sleep(0.001)
        if solver.poll() is None:
            victims = children.read_text().split() if at_checker else [solver.pid]
            for victim in victims:
                os.kill(int(victim), signal.SIGKILL)
    return solver.returncode != 0


def kills(bench: Bench, folder: Path) -> None:
    """Kills a checked run at random moments, in the solver and in the checker by turns."""
    save = folder / "save"
    solve: list[object] = ["solve", f"queens:{bench.board}", "--check"]
    whole = bench.run(*solve).wall
    solve += ["--checkpoint", save, "--checkpoint-every", whole / 100]
    chance = random.Random(1)
    killed = saved = 0
    while killed < KILLS:
        before = content(save)
        command = [bench.program, *solve, "--threads", chance.choice([1, 2])]
        if strike(command, chance.uniform(0.02, 0.1) * whole, at_checker=killed % 2 == 1):
            killed += 1
            saved += content(save) != before
        else:
            print(f"the run ended after only {killed} kills; starting over with earlier ones")
            save.unlink()
            killed = saved = 0
            whole *= 0.8
    result = bench.run(*solve).result
    if not result["verified"]:
        raise BenchmarkError("the run has not ended verified")
    print(
        f"({bench.board}): {killed} kills, {saved} after a new save; {result['status']} at "
        f"{result['value']}, verified on {result['receipts']} receipts; "
        f"{sum(path.stat().st_size for path in folder.iterdir())} bytes on disk"
    )


def parallel(bench: Bench, folder: Path) -> None:
    jobs, proof = folder / "jobs", folder / "proof"
    bench.run("split", f"queens:{bench.board}", "--dir", jobs, "--jobs", 16, "--proof", proof)
    work = shlex.join([str(bench.program), "work", str(jobs), "--threads", "1", "--quiet"])
    measure(["parallel", f"{work} --job {{}}", ":::", *range(1, 17)], (0,))
    result = bench.run("collect", jobs).result
    bench.confirm(bench.board, proof, result["value"])
    print(
        f"({bench.board}) through GNU parallel: "
        f"{result['status']} at {result['value']}, certificate verified"
    )


def overhead(bench: Bench, folder: Path) -> None:
    """Every job is a process of its own, whose start counts. The whole run comes between the two
    halves of the jobs, so that a drift in the machine's speed meets both."""
    jobs = folder / "jobs"
    question = [*bench.question, "--threads", 1]
    split = bench.run("split", *question, "--dir", jobs, "--jobs", bench.jobs).cpu
    seconds = []
    for job in range(bench.jobs):
        if job == bench.jobs // 2:
            whole = bench.run("solve", *question).cpu
        seconds.append(bench.run("work", jobs, "--job", job + 1, "--threads", 1).cpu)
    collected = bench.run("collect", jobs)
    serial = split + collected.cpu
    total = serial + sum(seconds)
    print(
        f"{shlex.join(bench.question)} in {bench.jobs} jobs: {total:.1f} s against {whole:.1f} s, "
        f"{total / whole:.2f}x; split {split:.2f} s, collect {collected.cpu:.2f} s"
    )
    longest = {"alone": max(seconds), "with its shares": collected.result["longest_seconds"]}
    for how, span in longest.items():
        print(f"  longest job {how}: {span:.2f} s, which allows {total / (serial + span):.0f}x")


def estimates(bench: Bench, _: Path) -> None:
    print("| board | seed | true s | estimate s | interval | ratio | cost |")
    print("| --- " * 7 + "|")
    for board in "9,3", "12,3", "5,4":
        truth = bench.truth(board)
        for seed in range(bench.seeds):
            run = bench.run("solve", f"queens:{board}", "--estimate", "--seed", seed)
            low, likely, high = (
                run.result["estimate"][f"cpu_seconds{end}"] for end in ("_low", "", "_high")
            )
            print(
                f"| ({board}) | {seed} | {truth:.1f} | {likely:.1f} | {low:.1f} to {high:.1f} "
                f"| {likely / truth:.2f} | {run.cpu / truth:.1%} |"
            )


PARTS: dict[str, Callable[[Bench, Path], None]] = {
    part.__name__: part for part in (kills, parallel, overhead, estimates)
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(PARTS)}; by default all")
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--board", default="9,3", help="for kills and parallel")
    parser.add_argument(
        "--question", type=shlex.split, default="queens:14,3 --at-least 191", help="for overhead"
    )
    parser.add_argument("--jobs", type=int, default=256, help="for overhead")
    parser.add_argument("--seeds", type=int, default=3, help="for estimates")
    parser.add_argument(
        "--truth", action="append", default=[], metavar="N,D=SECONDS", help="a solve's known time"
    )
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"unknown part {min(unknown)}")
    source = arguments.build.resolve() / "src"
    bench = Bench(
        source / "cli" / "coclique",
        source / "check" / "coclique-check",
        arguments.board,
        arguments.question,
        arguments.jobs,
        arguments.seeds,
        {board: float(known) for board, known in (pair.split("=") for pair in arguments.truth)},
    )
    try:
        for name in arguments.parts or PARTS:
            with tempfile.TemporaryDirectory() as folder:
                PARTS[name](bench, Path(folder))
    except (BenchmarkError, OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"long_runs.py: {error}")


if __name__ == "__main__":
    main()
