"""coclique-verified, which $COCLIQUE_VERIFIED names, on what coclique-check elaborates."""

import json
import os
import random
import shlex
import subprocess
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest
from long_run_graphs import bounds, write_components, write_tangle, write_twins
from random_questions import EXACT_WEIGHTS, draw
from test_fixed_classes import write_choices
from test_sparse import KING, SQUARE, TRIANGLES, write_hub_of_tangles, write_lattice

ROOT = Path(__file__).parents[2]
PENTAGON = "p edge 5 5\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\n"


@pytest.fixture
def verified(empty_folder):
    """Runs it on some steps."""
    if "COCLIQUE_VERIFIED" not in os.environ:
        pytest.skip("run verified/build, and name its program in $COCLIQUE_VERIFIED")

    def run(question, steps=b""):
        command = [os.environ["COCLIQUE_VERIFIED"], *shlex.split(question)]
        return subprocess.run(command, input=steps, capture_output=True, timeout=120)

    return run


@pytest.fixture
def elaborate(checker):
    def run(question, proof="proof", status=0):
        command = [checker, *shlex.split(question), proof, "--elaborate"]
        finished = subprocess.run(command, capture_output=True, timeout=120)
        assert finished.returncode == status, finished.stderr
        return finished.stderr if status else finished.stdout

    return run


@pytest.fixture
def proved(verified, elaborate):
    def run(question, proof="proof"):
        finished = verified(f"{question} --json", elaborate(question, proof))
        assert finished.returncode == 0, finished.stderr
        return bounds(json.loads(finished.stdout, parse_float=Decimal))

    return run


@pytest.fixture
def confirm(cli_json, proved, checker):
    """Solves, and expects the same bounds of a certificate that has these words in its dump."""

    def run(question, options="", words="", status=0):
        result = cli_json(f"solve {question} {options} --proof proof", status)
        assert proved(question) == bounds(result)
        dump = subprocess.run([checker, "--dump", "proof"], capture_output=True, text=True).stdout
        assert set(words.split()) <= set(dump.split())

    return run


@pytest.mark.parametrize(
    ("board", "options", "words"),
    [
        ("1,3", "", ""),
        ("8,2", "", "clique"),
        ("5,3", "--bound fractional", "cover image"),
        ("5,3", "--bound colour", "tree fail spend"),
        ("5,3", "--bound fractional --cuts cube,layer,sub", "cover"),
        ("10,3", "--bound slabs --at-least 93", "no-filling slab-sum"),
        ("6,3", "--threads 3", "defer"),
        ("7,3", "--at-least 36", ""),
        ("3,5", "", ""),
    ],
)
def test_boards(confirm, board, options, words):
    confirm(f"queens:{board}", options, words)


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("options", ["--bound colour", "--bound fractional --threads 2", "--gap 9"])
def test_components(confirm, weighted, options):
    write_components("graph", 1, count=2, size=90, density=0.08, weighted=weighted)
    confirm("graph", options)


def test_twins_cliques_and_choices(confirm):
    write_twins("twins", 1, 3, size=70)
    confirm("twins --cover", words="add-copy")
    write_components("sparse", 2, count=1, size=1200, density=0.02, weighted=True)
    confirm("sparse --clique", words="peel")
    write_choices(Path("choices"), 34, 17, 1, planted=False)
    confirm("choices", "--threads 1 --at-least 34", "choices")


def test_stopped_resumed_and_split_runs(cli, cli_json, confirm, proved):
    confirm("queens:9,3", "--time-limit 0.5", status=3)
    confirm("queens:6,3", "--checkpoint saved --checkpoint-every 0.01 --threads 2", "defer")
    cli("split queens:6,3 --dir run --jobs 3 --proof joined")
    cli("work run")
    assert bounds(cli_json("collect run")) == proved("queens:6,3", "joined") == (21, 21)


def test_premises_agree_with_brute_force(cli, proved):
    for seed in range(60):
        question = draw(seed, EXACT_WEIGHTS)
        line = question.write(Path())
        if values := [question.value(chosen) for chosen in question.sets()]:
            cli(f"solve {line} --proof proof")
            assert [Fraction(bound) for bound in proved(line)] == [question.best(values)] * 2, seed


def test_stored_certificates(proved):
    assert proved("queens:5,3", ROOT / "tests/check/queens-5-3.v1.proof") == (13, 13)
    assert proved("queens:3,7", ROOT / "data/certificates/3_7.proof") == (32, 32)


@pytest.mark.parametrize(
    ("question", "text"),
    [
        ("other", PENTAGON.replace("e 5 1", "e 1 1")),
        ("other", PENTAGON + "n 3 2\n"),
        ("other", PENTAGON.replace("edge 5", "edge 6")),
        ("other --clique", PENTAGON.replace("e 5 1", "e 1 3")),
        ("queens:5,1", ""),
    ],
)
def test_steps_for_another_instance_are_rejected(cli, elaborate, verified, question, text):
    Path("pentagon").write_text(PENTAGON)
    Path("other").write_text(text)
    cli("solve pentagon --proof proof")
    steps = elaborate("pentagon")
    assert b"independent set of pentagon is exactly 2." in verified("pentagon", steps).stdout
    finished = verified(question, steps)
    assert finished.returncode == 1 and b"does not hold" in finished.stderr


@pytest.mark.parametrize("bound", ["colour", "fractional", "slabs"])
def test_damaged_steps_never_give_a_false_bound(cli, elaborate, verified, bound):
    cli(f"solve queens:4,3 --bound {bound} --threads 1 --proof proof")
    steps, chance, rejected = elaborate("queens:4,3"), random.Random(1), 0
    for _ in range(60):
        damaged, at = bytearray(steps), chance.randrange(len(steps))
        damaged[at : at + 1] = chance.choice([b"", bytes([(steps[at] + 255) % 256])])
        finished = verified("queens:4,3 --json", bytes(damaged))
        lower, upper = bounds(json.loads(finished.stdout))
        assert finished.returncode == 1 or lower <= 7 <= upper
        rejected += finished.returncode
    assert rejected > 20


def test_binary_dimacs_is_read(confirm):
    text = b"p edge 5 5\n"
    Path("pentagon.b").write_bytes(b"%d\n%s\x00\x80\x40\x20\x90" % (len(text), text))
    confirm("pentagon.b")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "truncated"),
        ("c nothing\n", "has no line"),
        ("e 1 2\n", "graph:1: expected 'p edge"),
        ("p edge 2 1\ne 0 1\n", "graph:2: vertex 0 is not among 1 to 2"),
        ("p edge 2 3\ne 1 2\n", "declares 3 edges but has 1"),
        ("p edge 2 1\ne 1 2 3\n", "graph:2: expected a comment"),
        ("p edge 2 0\nn 1 0x10\n", "is no weight"),
        ("p edge 2 0\nn 1 2\nn 1 3\n", "second weight"),
        ("11\np edge 9 0\n\0", "truncated"),
        (PENTAGON, "end before their conclusion"),
    ],
)
def test_bad_input_is_named(verified, text, message):
    Path("graph").write_text(text)
    finished = verified("graph")
    assert finished.returncode == 1 and message in finished.stderr.decode()


@pytest.mark.parametrize(
    "line", ["", "a b", "queens:0,3", "queens:99,9", "queens:4,2 --clique", "g --clique --cover"]
)
def test_wrong_usage(verified, line):
    assert verified(line).returncode == 2


def test_a_certificate_is_not_taken_for_steps(cli, verified):
    cli("solve queens:4,2 --proof proof")
    assert b"--elaborate" in verified("queens:4,2", Path("proof").read_bytes()).stderr


def test_receipts_and_rounded_weights_are_not_elaborated(cli, elaborate):
    cli("solve queens:6,3 --check --checkpoint saved --checkpoint-every 0.001")
    assert b"receipts cannot be elaborated" in elaborate("queens:6,3", "saved.top", status=1)
    Path("graph").write_text("p edge 2 0\nn 1 1e-30\nn 2 1e10\n")
    cli("solve graph --proof proof")
    assert b"rounded weights" in elaborate("graph", status=1)


@pytest.mark.parametrize(
    ("lattice", "options"),
    [
        ((SQUARE, 25, 25), {"torus": True}),
        ((SQUARE, 40, 40), {"weights": 200}),
        ((TRIANGLES, 40, 40), {"weights": 200}),
        ((KING, 40, 40), {"weights": 10**12, "copies": 2}),
        ((KING, 45, 45), {"holes": 0.2}),
        ((TRIANGLES, 7, 200), {"torus": True}),
    ],
)
def test_sparse_graphs(confirm, lattice, options):
    write_lattice("graph", *lattice, **options)
    confirm("graph", "--threads 1")


def test_branching(confirm):
    write_tangle("graph", 2, 230)
    confirm("graph", "--threads 2", "peel")
    write_hub_of_tangles("graph", 50)
    confirm("graph", "--threads 1", "add-copy")
