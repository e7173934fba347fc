"""Graphs with problems that are hard enough to be saved or split, yet quick."""

import json
import random
import subprocess
from pathlib import Path


def write_components(name, seed, count=3, size=125, density=0.13, weighted=False):
    """Writes a DIMACS file of `count` random components."""
    chance = random.Random(seed)
    edges = [
        (first + u, first + v)
        for first in range(1, count * size, size)
        for v in range(size)
        for u in range(v)
        if chance.random() < density
    ]
    lines = [f"p edge {count * size} {len(edges)}"]
    if weighted:
        lines += [f"n {v + 1} {chance.randint(5, 9)}" for v in range(count * size)]
    Path(name).write_text("\n".join(lines + [f"e {u} {v}" for u, v in edges]) + "\n")


def write_twins(name, seed, count, weighted=False, size=125, density=0.13):
    """Writes `count` copies of one random component, each in an order of its own."""
    chance = random.Random(seed)
    edges = [(u, v) for v in range(size) for u in range(v) if chance.random() < density]
    weights = [chance.randint(5, 9) for _ in range(size * weighted)]
    lines = [f"p edge {count * size} {count * len(edges)}"]
    for first in range(1, count * size, size):
        number = chance.sample(range(first, first + size), size)
        lines += [f"n {number[v]} {weight}" for v, weight in enumerate(weights)]
        lines += [f"e {number[u]} {number[v]}" for u, v in edges]
    Path(name).write_text("\n".join(lines) + "\n")


def write_tangle(name, seed, vertices, degree=3):
    """Random matchings: no rule, sweep or cut gets far in it, so it needs branching."""
    chance = random.Random(seed)
    ends = [v for _ in range(degree) for v in chance.sample(range(1, vertices + 1), vertices)]
    edges = [f"e {u} {v}" for u, v in zip(ends[::2], ends[1::2], strict=True)]
    Path(name).write_text(f"p edge {vertices} {len(edges)}\n" + "\n".join(edges) + "\n")


def certified(checker, *arguments):
    """The bounds that a certificate proves."""
    finished = subprocess.run([checker, *arguments, "--json"], capture_output=True, text=True)
    assert finished.returncode == 0, finished.stdout + finished.stderr
    theorem = json.loads(finished.stdout)
    return theorem["lower_bound"], theorem["upper_bound"]


def bounds(result):
    return result["lower_bound"], result["upper_bound"]
