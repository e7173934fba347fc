#!/usr/bin/env python3
"""CPU time and peak memory of reading one graph in each packing, against another build."""

import argparse
import random
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from ip.process import BenchmarkError
from measure import fastest_of_two

PACKERS = {"gz": "gzip -1", "bz2": "bzip2 -1", "xz": "xz -0", "zst": "zstd -q"}
BLOCK = 1 << 20


def write_edges(path: Path, edges: int, head: str, prefix: str) -> None:
    generator, half = random.Random(1), max(edges // 200, 1)
    with path.open("w") as file:
        file.write(head.format(2 * half, edges))
        for _ in range(edges):
            u, v = generator.randrange(half), generator.randrange(half)
            file.write(f"{prefix}{1 + u} {1 + half + v}\n")


def write_blanks(path: Path, megabytes: int) -> None:
    with path.open("wb") as file:
        packer = subprocess.Popen(["zstd", "-q"], stdin=subprocess.PIPE, stdout=file)
        assert packer.stdin is not None
        for _ in range(megabytes):
            packer.stdin.write(b"\n" * BLOCK)
        packer.communicate(b"a b\n")


def inputs(folder: Path, edges: int, blank_megabytes: int) -> Iterator[Path]:
    """Makes each file unless the folder has it."""
    for name, head, prefix in ("graph.clq", "p edge {} {}\n", "e "), ("edges.txt", "", ""):
        if not (plain := folder / name).exists():
            write_edges(plain, edges, head, prefix)
        yield plain
    for ending, packer in PACKERS.items():
        if not (packed := folder / f"{plain.name}.{ending}").exists():
            subprocess.run([*packer.split(), "-k", plain], check=True)
        yield packed
    if not (blanks := folder / "blanks.zst").exists():
        write_blanks(blanks, blank_megabytes)
    yield blanks


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("baseline", help="the other build of coclique")
    parser.add_argument("--coclique", default="build/src/cli/coclique", help="the program")
    parser.add_argument("--edges", type=int, default=10_000_000)
    parser.add_argument("--blank-megabytes", type=int, default=256)
    parser.add_argument("--repeats", type=int, default=4, help="the fastest counts")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep the files here for reuse")
    return parser.parse_args()


def main() -> None:
    arguments = parse_arguments()
    print("| file | CPU s | of the baseline's | peak MB | the baseline's |")
    print("| --- | ---: | ---: | ---: | ---: |")
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        empty_set = folder / "empty.sol"
        empty_set.write_text("[]\n")
        for path in inputs(folder, arguments.edges, arguments.blank_megabytes):
            programs = arguments.coclique, arguments.baseline
            commands = [[program, "verify", path, empty_set] for program in programs]
            ours, theirs = fastest_of_two(commands, arguments.repeats)
            print(
                f"| `{path.name}` | {ours.cpu:.2f} | {ours.cpu / theirs.cpu:.2f} "
                f"| {ours.megabytes:.0f} | {theirs.megabytes:.0f} |",
                flush=True,
            )


if __name__ == "__main__":
    try:
        main()
    except BenchmarkError as error:
        sys.exit(f"streams.py: {error}")
