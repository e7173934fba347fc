"""The command line of bench/run.py."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from harness import lanes
from harness.bench import Bench, find_checker, hashed
from harness.instances import read_lists
from harness.store import Store
from ip.boards import ROOT
from ip.command import find_coclique, positive, typed
from ip.process import BenchmarkError

from . import report, standings
from .boards import BOARDS
from .certificates import CERTIFICATES, CONFIRMED
from .counting import COUNTING
from .estimates import ESTIMATES
from .families import FAMILIES
from .ip_boards import IP
from .methods import METHODS
from .suite import Suite
from .threads import THREADS

GRAPHS = [Suite(f.name, f.tasks, partial(standings.details, family=f)) for f in FAMILIES]
OTHERS = [BOARDS, THREADS, CERTIFICATES, CONFIRMED, COUNTING, ESTIMATES, METHODS, IP]
SUITES = {suite.name: suite for suite in GRAPHS + OTHERS}

DESCRIPTION = """Run the suites seed by seed, check every answer, and write summary.md, instances.md
and the plots. The same command resumes: a run in runs.jsonl is repeated only if its program has
changed, or if it was cut off and now has longer."""
EPILOG = """suites:
  {suites}

--peers holds programs under these names; a missing one is skipped:
  clisat momc tsm-mwc otclique wgyc kamis struction mc-brb lazymc

bench/instances.txt lists the instances, and the folders that --instances holds."""


def duration(text: str) -> float:
    if not 0 < float(text) < 1e6:
        raise ValueError(text)
    return float(text)


def parse(arguments: Sequence[str]) -> argparse.Namespace:
    names = list(SUITES)
    listed = "\n  ".join(" ".join(names[start : start + 6]) for start in range(0, len(names), 6))
    parser = argparse.ArgumentParser(
        description=DESCRIPTION,
        epilog=EPILOG.format(suites=listed),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    count = partial(add, type=typed(positive, "a positive number"), metavar="N")
    time = partial(add, type=typed(duration, "a positive number of seconds"), metavar="S")
    folder = partial(add, type=lambda text: Path(text).resolve(), metavar="DIR")
    add("suites", nargs="*", metavar="SUITE", help="default: all")
    add("--skip", nargs="+", default=[], metavar="SUITE", help="leave these out")
    folder("--peers", default=ROOT / "build/peers", help="default: build/peers")
    folder("--instances", default=ROOT / "build/instances", help="default: build/instances")
    folder("--output", default=ROOT / "build/benchmarks", help="default: build/benchmarks")
    add("--report-only", action="store_true", help="run nothing; report on the stored runs")
    count("--jobs", default=1, help="one-thread runs side by side; default: 1")
    count("--seeds", default=3, help="default: 3")
    time("--time-limit", default=60, help="default: 60")
    time("--least-peer-time", default=10, help="or four times our time, if more; default: 10")
    time("--ip-time-limit", default=1800, help="default: 1800")
    add("--list", type=Path, default=ROOT / "bench/instances.txt", help="other lists of instances")
    add("--coclique", metavar="PATH", help="default: the one in build/, or else on PATH")
    add("--checker", metavar="PATH", help="default: the one that coclique finds")
    verified = ROOT / "build-verified/coclique-verified"
    folder("--verified", default=verified, metavar="PATH", help="default: in build-verified/")
    options = parser.parse_args(arguments)
    if unknown := {*options.suites, *options.skip} - set(SUITES):
        parser.error(f"unknown suite {min(unknown)}; choose from {', '.join(SUITES)}")
    if options.jobs > (processors := len(os.sched_getaffinity(0))):
        parser.error(f"--jobs is more than the {processors} processors")
    return options


def measure(bench: Bench, options: argparse.Namespace) -> list[str]:
    bench.store.refuse_other_hardware()
    bench.coclique = find_coclique(options.coclique)
    bench.checker = find_checker(bench.coclique, options.checker)
    for program in bench.coclique, bench.checker:
        hashed(program)  # once, for all workers
    chosen = [name for name in SUITES if name in (options.suites or SUITES)]
    tasks: list[lanes.Task] = []
    for seed in range(1, bench.seeds + 1):
        own = [t for n in chosen if n not in options.skip for t in SUITES[n].tasks(bench, seed)]
        tasks += sorted(own, key=lambda task: not task.alone)
    for line in bench.skipped:
        print(line)
    failed = lanes.run_all(tasks, options.jobs, before_each=bench.store.refresh)
    bench.store.refresh()
    return [f"{name}: could not be measured" for name in failed]


def main(arguments: Sequence[str]) -> int:
    options = parse(arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(line_buffering=True)
    lanes.catch_stops()
    try:
        lists = read_lists(options.list)
        if unknown := set(lists) - set(SUITES):
            raise BenchmarkError(f"{options.list}: unknown suite {min(unknown)}")
        options.output.mkdir(parents=True, exist_ok=True)
        store = Store(options.output / "runs.jsonl")
        limits = options.time_limit, options.least_peer_time, options.ip_time_limit
        paths = options.instances, options.peers, options.verified
        bench = Bench(store, lists, options.seeds, *limits, *paths)
        problems = [] if options.report_only else measure(bench, options)
        report.write(bench, options.output, GRAPHS, OTHERS)
        print(f"The report is {options.output / 'summary.md'}.")
        problems += store.failures()
    except (BenchmarkError, OSError) as error:
        problems = [str(error)]
    except KeyboardInterrupt:
        print("interrupted; the same command resumes, and --report-only reports", file=sys.stderr)
        return 130
    for problem in problems:
        print(f"error: {problem}", file=sys.stderr)
    return 1 if problems else 0
