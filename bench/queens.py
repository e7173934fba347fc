#!/usr/bin/env python3
"""Measure coclique on the queens boards. Each part prints a Markdown table.

The headline figures: queens.py speed table profile --baseline PROGRAM
"""

import argparse
import random
import re
import statistics
import sys
import tempfile
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from ip.process import BenchmarkError
from ip.results import describe_hardware
from measure import Measurement, measure

# What the answers are checked against.
BY_DIMENSION = {  # from side 1 on; 0 where none is proved
    3: [1, 1, 4, 7, 13, 21, 32, 48, 67, 91, 121, 0, 169],
    4: [1, 1, 6, 16, 38, 80, 145],
    5: [1, 1, 11, 32],
    6: [0, 0, 19],
}
OPTIMA = {
    f"{side},{dimension}": value
    for dimension, values in BY_DIMENSION.items()
    for side, value in enumerate(values, start=1)
    if value
}
COUNTS = {"4,3": 1344, "5,3": 1056, "6,3": 912, "7,3": 96, "8,3": 24, "3,4": 4992, "4,4": 404564}
HARD = ["8,3", "9,3", "10,3", "5,4", "7,4"]
OPEN = ["14,3", "15,3", "16,3", "8,4", "5,5", "4,6", "3,7", "3,8", "3,9"]

FRACTIONAL = ["--bound", "fractional", "--cuts"]
INGREDIENTS = {
    "colouring alone": ["--bound", "colour", "--no-symmetry"],
    "fractional bound on lines": [*FRACTIONAL, "none", "--no-symmetry"],
    "+ cube": [*FRACTIONAL, "cube", "--no-symmetry"],
    "+ star": [*FRACTIONAL, "cube,star", "--no-symmetry"],
    "+ flat": [*FRACTIONAL, "cube,star,flat", "--no-symmetry"],
    "+ symmetry (the default)": [],
    "default with layer and sub": ["--cuts", "cube,star,flat,layer,sub"],
    "default with colouring for its bound": ["--bound", "colour"],
    "default with the portable kernel": ["--kernel", "portable"],
    "default with two threads": ["--threads", "2"],
}

# The functions of a round of sweeps, whichever of them the compiler leaves apart.
KERNEL_SYMBOLS = {"improve", "sweep", "pass_over_rows", "prune_rows", "evaluate"}

Options = argparse.Namespace


def row(*cells: object) -> None:
    print("|", " | ".join(str(cell) for cell in cells), "|", flush=True)


def header(*names: str) -> None:
    row(*names)
    row(*["---"] * len(names))


def expect(board: str, what: str, found: object, wanted: object) -> None:
    if found != wanted:
        raise BenchmarkError(f"({board}): {what} is {found}, not {wanted}")


def solve(options: Options, board: str, *extra: object, command: str = "solve") -> Measurement:
    program = options.build / "src/cli/coclique"
    words = [program, command, f"queens:{board}", "--json", "--quiet", "--kernel", options.kernel]
    return measure([*words, *extra])


def refute(options: Options, board: str, *extra: object) -> Measurement:
    """Shows that one queen more than the optimum does not fit, unless a time limit ends it."""
    question = ["--at-least", OPTIMA[board] + 1, "--threads", 1, "--bound", "fractional"]
    run = solve(options, board, *question, *extra)
    if run.result["status"] != "stopped":
        expect(board, "the status", run.result["status"], "infeasible")
    return run


def check(options: Options, board: str, proof: Path, claimed: Measurement) -> Measurement:
    program = options.build / "src/check/coclique-check"
    run = measure([program, f"queens:{board}", proof, "--json", "--quiet"])
    expect(board, "verified", run.result["verified"], True)
    for bound in ("lower_bound", "upper_bound"):
        expect(board, f"the certified {bound}", run.result[bound], claimed.result[bound])
    return run


def prove(options: Options, board: str, optimum: int) -> tuple[Measurement, Measurement, Path]:
    """Solves from nothing, and returns that run, the checker's, and the certificate."""
    proof = options.scratch / "proof"
    solved = solve(options, board, "--proof", proof)
    expect(board, "the status", solved.result["status"], "optimal")
    expect(board, "the optimum", solved.result["value"], optimum)
    return solved, check(options, board, proof, solved), proof


def quickest(options: Options, *runs: Callable[[], Measurement]) -> list[Measurement]:
    """The runs take turns, so that a change in the machine's speed meets them all."""
    rounds = [[run() for run in runs] for _ in range(options.repeat)]
    return [min(series, key=lambda run: run.wall) for series in zip(*rounds, strict=True)]


def speed(options: Options, boards: list[str]) -> None:
    """One thread refutes optimum + 1, beside the baseline."""
    if not options.baseline:
        raise BenchmarkError("this part needs --baseline PROGRAM")
    names = "coclique, CPU s", "AVX2 forced, CPU s", "baseline, CPU s", "ratio", "peak MB"
    header("board", *names)
    has_avx2 = "avx2" in Path("/proc/cpuinfo").read_text().split()
    ratios = []
    for board in boards or HARD:
        ours = refute(options, board)
        forced = f"{refute(options, board, '--kernel', 'avx2').cpu:.2f}" if has_avx2 else "-"
        theirs = measure([options.baseline, *board.split(","), OPTIMA[board] + 1])
        expect(board, "the baseline's answer", theirs.output.split()[0], "none")
        ratios.append(theirs.cpu / ours.cpu)
        times = f"{ours.cpu:.2f}", forced, f"{theirs.cpu:.1f}"
        row(f"({board})", *times, f"{ratios[-1]:.1f}", f"{ours.megabytes:.0f}")
    print(f"\nGeometric mean {statistics.geometric_mean(ratios):.1f}, least {min(ratios):.1f}.")


def refute_twice_at_once(options: Options, board: str) -> Measurement:
    with ThreadPoolExecutor(2) as pool:
        return max(pool.map(partial(refute, options), [board] * 2), key=lambda run: run.wall)


def threads(options: Options, boards: list[str]) -> None:
    """Two threads against one. Two separate runs at once show the most that the machine gives."""
    times = "one thread, s", "two threads, s", "ratio", "the machine's ratio"
    header("board", *times, "peak MB with one", "with two")
    for board in boards or ["9,3"]:
        one, two, apart = quickest(
            options,
            partial(refute, options, board),
            partial(refute, options, board, "--threads", 2),
            partial(refute_twice_at_once, options, board),
        )
        figures = one.wall, two.wall, one.wall / two.wall, 2 * one.wall / apart.wall
        memory = f"{one.megabytes:.0f}", f"{two.megabytes:.0f}"
        row(f"({board})", *(f"{figure:.2f}" for figure in figures), *memory)


def table(options: Options, boards: list[str]) -> None:
    """Every proved value of the paper, solved from nothing and checked."""
    header("board", "optimum", "solve, s", "solve, CPU s", "check, CPU s", "certificate, MB")
    total = 0.0
    for board in boards or OPTIMA:
        solved, checked, proof = prove(options, board, OPTIMA[board])
        total += solved.wall + checked.wall
        times = (f"{seconds:.2f}" for seconds in (solved.wall, solved.cpu, checked.cpu))
        row(f"({board})", OPTIMA[board], *times, f"{proof.stat().st_size / 1e6:.3f}")
    print(f"\nSolved and checked in {total:.0f} s.")


def profile(options: Options, boards: list[str]) -> None:
    """The hot kernel's share of a refutation, by perf, and its throughput."""
    header("board", "share of the time", "throughput")
    samples, program = options.scratch / "perf.data", options.build / "src/cli/coclique"
    for board in boards or HARD:
        question = [f"queens:{board}", "--at-least", OPTIMA[board] + 1, "--threads", 1, "--quiet"]
        question += ["--bound", "fractional"]
        measure(["perf", "record", "-o", samples, program, "solve", *question])
        report = measure(["perf", "report", "-i", samples, "--stdio", "--sort", "symbol"]).output
        shares = re.findall(r"([\d.]+)%\s+\[\.\] (\w+)", report)
        share = sum(float(percent) for percent, symbol in shares if symbol in KERNEL_SYMBOLS)
        rates = measure([options.build / "bench/kernel", *board.split(",")]).output
        row(f"({board})", f"{share:.0f}%", "; ".join(rates.splitlines()))


def plane(options: Options, _: list[str]) -> None:
    """Two dimensions up to side 100, solved from nothing and checked."""
    total = 0.0
    for side in range(1, 101):
        solved, checked, _proof = prove(options, f"{side},2", side - (side in (2, 3)))
        total += solved.wall + checked.wall
    print(f"Solved and checked in {total:.1f} s.")


def shuffled(options: Options, boards: list[str]) -> None:
    """A board as a DIMACS file with its vertices shuffled, against the board itself."""
    header("board", "as a board, s", "as a file, s", "ratio")
    program, graph = options.build / "src/cli/coclique", options.scratch / "board.dimacs"
    for board in boards or ["7,3"]:
        measure([program, "export", f"queens:{board}", "-o", graph])
        lines = [line.split() for line in graph.read_text().splitlines()]
        vertices = next(int(words[2]) for words in lines if words[0] == "p")
        name = [0, *random.Random(1).sample(range(1, vertices + 1), vertices)]
        edges = sorted((name[int(w[1])], name[int(w[2])]) for w in lines if w[0] == "e")
        text = "".join(f"e {u} {v}\n" for u, v in edges)
        graph.write_text(f"p edge {vertices} {len(edges)}\n{text}")
        command = [program, "solve", "--json", "--quiet"]
        runs = (partial(measure, [*command, instance]) for instance in (f"queens:{board}", graph))
        direct, read = quickest(options, *runs)
        expect(board, "the file's upper bound", read.result["upper_bound"], OPTIMA[board])
        row(
            f"({board})", f"{direct.wall:.2f}", f"{read.wall:.2f}", f"{read.wall / direct.wall:.1f}"
        )


def ingredients(options: Options, boards: list[str]) -> None:
    """What each ingredient buys: seconds to refute optimum + 1."""
    boards = boards or ["6,3", "7,3", "5,4", "3,6"]
    header("setting", *(f"({board})" for board in boards))
    limit = options.time_limit or 10
    for name, extra in INGREDIENTS.items():
        runs = [refute(options, board, "--time-limit", limit, *extra) for board in boards]
        stopped = f"over {limit:g}"
        row(name, *(stopped if r.result["status"] == "stopped" else f"{r.wall:.3f}" for r in runs))


def counts(options: Options, boards: list[str]) -> None:
    """The numbers of maximum placements, against the OEIS."""
    header("board", "placements", "up to symmetry", "seconds")
    for board in boards or COUNTS:
        run = solve(options, board, command="count")
        expect(board, "the count", run.result["count"], COUNTS[board])
        row(f"({board})", run.result["count"], run.result["orbits"], f"{run.wall:.2f}")


def bounds(options: Options, boards: list[str]) -> None:
    """Certified bounds on the open boards within a time limit."""
    header("board", "lower bound", "certified upper bound", "seconds", "certificate, MB")
    for board in boards or OPEN:
        proof = options.scratch / "proof"
        run = solve(options, board, "--time-limit", options.time_limit or 60, "--proof", proof)
        check(options, board, proof, run)
        found = run.result["lower_bound"], run.result["upper_bound"]
        row(f"({board})", *found, f"{run.wall:.1f}", f"{proof.stat().st_size / 1e6:.2f}")


PARTS = {
    part.__name__: part
    for part in (
        *(speed, table, profile, threads, ingredients),
        *(plane, shuffled, counts, bounds),
    )
}


def parse_arguments(arguments: Iterable[str]) -> Options:
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog="\n".join(f"{name:12} {part.__doc__}" for name, part in PARTS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("parts", nargs="+", choices=PARTS, metavar="PART")
    add("--boards", nargs="+", default=[], metavar="N,D", help="instead of the part's own")
    add("--build", type=Path, default=Path(__file__).resolve().parent.parent / "build")
    add("--baseline", type=Path, help="the baseline's program, for speed")
    add("--kernel", default="auto")
    add("--time-limit", type=float, help="seconds a run, for ingredients (10) and bounds (60)")
    add("--repeat", type=int, default=1, help="runs of which short timings take the quickest")
    return parser.parse_args(list(arguments))


def main() -> int:
    options = parse_arguments(sys.argv[1:])
    print(describe_hardware())
    try:
        with tempfile.TemporaryDirectory() as scratch:
            options.scratch = Path(scratch)
            for name in options.parts:
                print(f"\n{PARTS[name].__doc__}\n")
                PARTS[name](options, options.boards)
    except KeyError as error:
        print(f"queens.py: no known value for {error}", file=sys.stderr)
        return 1
    except (BenchmarkError, OSError) as error:
        print(f"queens.py: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
