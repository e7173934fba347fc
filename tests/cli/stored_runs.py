"""Runs that a release has left in mid-run. To add those of a new format version:

python tests/cli/stored_runs.py PROGRAM tests/runs/stored-VERSION [--check]
"""

import json
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from long_run_graphs import write_components, write_tangle


def write_clusters(name):
    """Dense clusters, and enough lone edges that the whole stays sparse: a graph to be peeled."""
    chance = random.Random(5)
    size, clusters = 150, 16
    edges = [
        (first + u, first + v)
        for first in range(1, clusters * size, size)
        for v in range(size)
        for u in range(v)
        if chance.random() < 0.62
    ]
    lines = [f"p edge {clusters * size} {len(edges)}", *(f"e {u} {v}" for u, v in edges)]
    Path(name).write_text("\n".join(lines) + "\n")


# For each kind of driver: what writes the file "graph", and the question.
QUESTIONS = {
    "board": (None, "queens:7,3"),
    "lemmas": (None, "queens:7,3 --cuts cube,layer,sub"),
    "components": (lambda name: write_components(name, 1, weighted=True), "graph --cover"),
    "peeling": (write_clusters, "graph --clique"),
    "branching": (lambda name: write_tangle(name, 2, 230), "graph"),
    "dense": (lambda name: write_components(name, 2, 1, 170, 0.85), "graph --clique"),
}


PROVED = "components", "peeling", "branching"


def pose(kind):
    write, question = QUESTIONS[kind]
    if write:
        write("graph")
    return question.split()


def kill_after_saves(command, path, saves):
    with subprocess.Popen([*command, "--checkpoint-every=0.004", "--threads=1", "-q"]) as process:
        seen = set()
        while len(seen) < saves and process.poll() is None:
            if Path(path).exists():
                seen.add(Path(path).read_bytes())
            time.sleep(0.0005)
        process.kill()
    assert process.returncode < 0, f"{command} has ended too soon"


def nodes_so_far(program, arguments):
    """Resumes for no longer than it takes to read the instance."""
    limit = 0.000001
    while True:
        command = [program, *arguments, "--json", "--threads=1", f"--time-limit={limit:f}"]
        finished = subprocess.run(command, capture_output=True, text=True)
        assert finished.returncode in (0, 3), finished.stderr
        if "stopped while reading" not in finished.stderr:
            return json.loads(finished.stdout)["nodes"]
        limit = 1.5 * limit + 0.002


def keep(program, resume, target):
    """Notes how far the files have come, as the program that wrote them sees it."""
    shutil.rmtree(target, ignore_errors=True)
    shutil.copytree(".", target, ignore=shutil.ignore_patterns("graph", ".*", "slurm.sh", "logs"))
    nodes = nodes_so_far(program, resume)
    assert nodes > 0, target
    (target / "progress.json").write_text(json.dumps({"nodes": nodes}) + "\n")


def store_checkpoint(program, kind, evidence, target):
    solve = ["solve", *pose(kind), "--checkpoint=save", *evidence]
    late = kind == "branching" or (kind == "peeling" and not evidence)
    kill_after_saves([program, *solve], "save", 12 if late else 4)
    keep(program, solve, target)


def store_jobs(program, kind, evidence, target):
    subprocess.run([program, "split", *pose(kind), "--dir=run", "--jobs=2", *evidence], check=True)
    kill_after_saves([program, "work", "run", "--job=1"], "run/jobs/1.saved", 1)
    keep(program, ["collect", "run"], target)


def main(program, folder, *check):
    program, folder = Path(program).resolve(), Path(folder).resolve()
    runs = [(store_checkpoint, kind, []) for kind in QUESTIONS]
    runs += [(store_checkpoint, kind, ["--proof=proof"]) for kind in PROVED]
    runs += [(store_jobs, "board", []), (store_jobs, "components", ["--proof=/dev/null"])]
    if check:
        runs += [(store_checkpoint, "lemmas", check), (store_jobs, "board", check)]
    for store, kind, evidence in runs:
        kept = evidence[0].strip("-").split("=")[0] if evidence else "plain"
        with tempfile.TemporaryDirectory() as scratch:
            os.chdir(scratch)
            name = f"{store.__name__.removeprefix('store_')}-{kind}-{kept}"
            store(program, kind, evidence, folder / name)


if __name__ == "__main__":
    main(*sys.argv[1:])
