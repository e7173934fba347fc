"""Sparse graphs of any size: cuts, sweeps, formulas and branching, in every kind of run."""

import random
import subprocess
from pathlib import Path

import pytest
from long_run_graphs import bounds, certified, write_tangle

SQUARE = [(0, 1), (1, 0)]
TRIANGLES = [*SQUARE, (1, 1)]
KING = [*TRIANGLES, (1, -1)]


def write_lattice(name, steps, rows, columns, *, torus=False, holes=0.0, weights=1, copies=1):
    chance = random.Random(rows + columns)
    sites = [(i, j) for i in range(rows) for j in range(columns) if chance.random() >= holes]
    weight = {site: chance.randint(1, weights) for site in sites}
    lines, edges = [], []
    for first in range(1, copies * len(sites), len(sites)):
        shuffled = chance.sample(range(first, first + len(sites)), len(sites))
        number = dict(zip(sites, shuffled, strict=True))
        lines += [f"n {number[site]} {weight[site]}" for site in sites if weights > 1]
        for i, j in sites:
            for down, right in steps:
                other = i + down, j + right
                other = (other[0] % rows, other[1] % columns) if torus else other
                edges += [f"e {number[i, j]} {number[other]}"] if other in number else []
    heading = f"p edge {copies * len(sites)} {len(edges)}"
    Path(name).write_text("\n".join([heading, *lines, *edges]) + "\n")


def write_hub_of_tangles(name, count, size=60):
    """Copies of one graph, too wide for a sweep and too loose for cuts, which a hub joins."""
    chance = random.Random(size)
    edges = [(u, v) for v in range(size) for u in range(v) if chance.random() < 0.4]
    hub = count * size + 1
    lines = [f"p edge {hub} {count * (len(edges) + size // 2)}"]
    for first in range(1, hub, size):
        lines += [f"e {first + u} {first + v}" for u, v in edges]
        lines += [f"e {first + v} {hub}" for v in range(size // 2)]
    Path(name).write_text("\n".join(lines) + "\n")


@pytest.mark.parametrize(
    ("lattice", "options", "optimum"),
    [
        ((SQUARE, 25, 25), {"torus": True}, 300),
        ((TRIANGLES, 36, 36), {"torus": True}, 432),
        ((SQUARE, 60, 60), {"weights": 200}, None),
        ((TRIANGLES, 60, 60), {"weights": 200}, None),
        ((KING, 50, 50), {"weights": 200, "copies": 2}, None),
        ((KING, 40, 40), {"weights": 10**12}, None),
        ((KING, 45, 45), {"holes": 0.2}, None),
        ((TRIANGLES, 7, 400), {"torus": True}, None),
    ],
)
def test_lattices_are_solved_and_certified(cli, cli_json, checker, lattice, options, optimum):
    write_lattice("graph", *lattice, **options)
    result = cli_json("solve graph --proof proof --threads 1")
    assert result["status"] == "optimal" and optimum in (None, result["value"])
    assert bounds(result) == certified(checker, "graph", "proof")
    assert cli_json("solve graph --threads 1")["solution"] == result["solution"]


@pytest.mark.long
@pytest.mark.parametrize("side", [59, 61, 63])
def test_an_odd_torus_is_closed_by_its_straight_cycles(cli_json, side):
    write_lattice("graph", SQUARE, side, side, torus=True)
    result = cli_json("solve graph --check --threads 1")
    assert (bounds(result), result["verified"]) == ((side * (side // 2),) * 2, True)


@pytest.mark.threads
def test_threads_and_questions_agree(cli_json):
    write_lattice("graph", KING, 50, 50, weights=200)
    optimum = cli_json("solve graph --threads 3 --check")["value"]
    assert cli_json(f"solve graph --at-least {optimum} --check")["status"] == "feasible"
    assert cli_json(f"solve graph --at-least {optimum + 1} --check")["status"] == "infeasible"
    lower, upper = bounds(cli_json("solve graph --gap 500 --check"))
    assert lower <= optimum <= upper <= lower + 500


@pytest.mark.parametrize("evidence", ["--check", "--check --proof proof"])
def test_checkpoints_and_jobs_agree(cli, cli_json, evidence):
    write_lattice("graph", KING, 45, 45, holes=0.2, copies=2)
    optimum = cli_json("solve graph")["value"]
    line = f"solve graph --checkpoint save --checkpoint-every 0.001 {evidence}"
    cli(f"split graph --dir run --jobs 2 {evidence}")
    cli("work run")
    for result in cli_json(line), cli_json(line), cli_json("collect run"):
        assert (bounds(result), result["verified"]) == ((optimum, optimum), True)


@pytest.mark.long
def test_a_component_beyond_the_search_is_solved(cli_json):
    write_lattice("graph", KING, 182, 182, torus=True)
    result = cli_json("solve graph --check")
    assert (bounds(result), result["verified"]) == ((91 * 91, 91 * 91), True)


@pytest.mark.long
def test_a_component_beyond_the_search_is_branched_on(cli_json):
    """The hub adds nothing to one copy, and so nothing to many."""
    write_hub_of_tangles("graph", 1)
    each = cli_json("solve graph")["value"]
    write_hub_of_tangles("graph", 550)
    result = cli_json("solve graph --check")
    assert (bounds(result), result["verified"]) == ((550 * each, 550 * each), True)


def branched(checker):
    steps = subprocess.run([checker, "--dump", "proof"], capture_output=True, text=True).stdout
    return steps.count("peel") > 20


@pytest.mark.threads
@pytest.mark.parametrize("threads", [1, 3])
def test_branching_is_certified(cli_json, checker, threads):
    write_tangle("graph", 2, 230)
    result = cli_json(f"solve graph --proof proof --threads {threads}")
    assert result["status"] == "optimal" and branched(checker)
    assert bounds(result) == certified(checker, "graph", "proof")
    lower, upper = bounds(cli_json(f"solve graph --gap 1 --check --threads {threads}"))
    assert lower <= result["value"] <= upper <= lower + 1


@pytest.mark.long
def test_branching_is_stopped_and_goes_on_from_a_checkpoint(cli, cli_json, checker):
    write_tangle("graph", 3, 280)
    line = "solve graph --checkpoint save --checkpoint-every 0.05 --proof proof --threads 1"
    for _ in range(3):
        stopped = cli_json(f"{line} --time-limit 0.1", status=3)
        assert bounds(stopped) == certified(checker, "graph", "proof")
    result = cli_json(line)
    assert result["status"] == "optimal" and branched(checker)
    assert bounds(result) == certified(checker, "graph", "proof")


@pytest.mark.long
def test_a_large_component_keeps_its_bounds_over_a_checkpoint(cli_json, checker):
    write_tangle("graph", 1, 34_000, degree=5)
    line = "solve graph --checkpoint save --proof proof --time-limit"
    first = cli_json(f"{line} 1.5", status=3)
    assert bounds(first) == certified(checker, "graph", "proof")
    again = cli_json(f"{line} 0.5", status=3)
    assert bounds(again) == certified(checker, "graph", "proof")
    assert first["lower_bound"] <= again["lower_bound"] < again["upper_bound"]
    assert again["upper_bound"] <= first["upper_bound"]
