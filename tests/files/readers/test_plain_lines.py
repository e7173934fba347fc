"""Plain DIMACS lines take a short way. A space at each line's end bars it, and changes nothing."""

import random

import pytest
from reading import read

VERTICES = 900
ODD_LINES = [
    *("", "c 1 2", "# 1 2", "e 5 5", "e  1 2", "e\t1\t2", "E 1 2", "a 1 2", "e 1 2 3", "n 3 7"),
    *("e 007 0008", "e 0000000001 2", "e 1 0000000002", "e 1,2", "e 1 2 c", "END"),
    *("e 0 1", f"e 1 {VERTICES}", f"e 1 {VERTICES + 1}", "e 1 4294967298", "e 4294967297 2"),
    *("e 1", "e 1 ", "e", "1", "e 1 2x", "e 1 -2", "e 1 2.0", "e1 2", "e 1 2\0", "e 1 2\re 3 4"),
]


def plain_lines(generator, count, letter):
    pairs = (generator.sample(range(1, VERTICES), 2) for _ in range(count))
    return [f"{letter}{u} {v}" for u, v in pairs]


def read_both_ways(program, path, lines, ending):
    readings = []
    for space in "", " ":
        path.write_bytes("".join(line + space + ending for line in lines).encode())
        readings.append(read(program, path, "--format", "dimacs"))
    assert readings[0] == readings[1]
    return readings[0]


@pytest.mark.parametrize("odd", ODD_LINES, ids=repr)
def test_an_odd_line_among_plain_ones_means_the_same(program, tmp_path, odd):
    generator = random.Random(odd)
    lines = plain_lines(generator, 20, generator.choice(["e ", ""]))
    lines.insert(10, odd)
    ending = generator.choice(["\n", "\r\n"])
    read_both_ways(program, tmp_path / "graph", [f"p edge {VERTICES} 20", *lines], ending)


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"], ids=repr)
def test_lines_are_counted_across_blocks(program, tmp_path, ending):
    lines = plain_lines(random.Random(1), 200, "e ") * 400
    header = f"p edge {VERTICES} {len(lines)}"
    reading = read_both_ways(program, tmp_path / "graph", [header, *lines], ending)
    assert reading.edges == {frozenset(line.split()[1:]) for line in lines}
    reading = read_both_ways(program, tmp_path / "graph", [header, *lines, "e 1 x"], ending)
    assert reading.refused and f"graph:{len(lines) + 2}:" in reading.messages
