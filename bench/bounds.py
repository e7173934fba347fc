#!/usr/bin/env python3
"""How far the upper bound moves within a time limit, against asking for it by hand.

A plain solve gets the whole limit. Then `--at-least` gets a quarter of it for each better bound in
turn, until it fails. Every run has one thread.
"""

import argparse
import sys
from pathlib import Path

from ip.process import BenchmarkError
from ip.results import describe_hardware
from measure import measure
from queens import header, row

ROOT = Path(__file__).resolve().parent.parent
HAND_SHARE = 0.25


def solve(build: Path, instance: str, seconds: float, *extra: object) -> tuple[int, int, str]:
    command = [build / "src/cli/coclique", "solve", instance, "--json", "--quiet", "--threads", 1]
    result = measure([*command, "--time-limit", seconds, *extra]).result
    return result["lower_bound"], result["upper_bound"], result["status"]


def compare(options: argparse.Namespace, instance: str) -> list[str]:
    lower, upper, _ = solve(options.build, instance, options.time_limit)
    by_hand, seconds = upper, HAND_SHARE * options.time_limit
    while by_hand > lower:
        _, bound, status = solve(options.build, instance, seconds, "--at-least", by_hand)
        if status != "infeasible":
            break
        by_hand = bound
    cells = [Path(instance).name, f"{lower}..{upper}", str(by_hand) if by_hand < upper else "no"]
    if options.earlier:
        cells.append("{}..{}".format(*solve(options.earlier, instance, options.time_limit)))
    return cells


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instances", nargs="+", metavar="INSTANCE")
    parser.add_argument("--build", type=Path, default=ROOT / "build")
    parser.add_argument("--earlier", type=Path, metavar="BUILD", help="another build to compare")
    parser.add_argument("--time-limit", type=float, default=20, metavar="SECONDS")
    options = parser.parse_args()
    print(describe_hardware(), end="\n\n")
    header("instance", "plain solve", "better by hand", *["earlier"] * bool(options.earlier))
    try:
        for instance in options.instances:
            row(*compare(options, instance))
    except (BenchmarkError, OSError) as error:
        print(f"bounds.py: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
