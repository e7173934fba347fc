"""coclique-check, and viprchk, on certificates that coclique wrote."""

import json
import shutil
import subprocess
from pathlib import Path

import pytest

FIXTURE = Path(__file__).with_name("queens-4-3.v1.proof")


@pytest.fixture
def check(checker):
    def run(*arguments, status=0, **options):
        command = [checker, *map(str, arguments)]
        finished = subprocess.run(command, capture_output=True, text=True, timeout=120, **options)
        assert finished.returncode == status, finished.stderr
        return finished

    return run


@pytest.fixture
def bounds(check):
    def run(*arguments, **options):
        verdict = json.loads(check(*arguments, "--json", **options).stdout)
        assert verdict["verified"]
        return verdict["lower_bound"], verdict["upper_bound"]

    return run


def test_version_1_still_checks(check):
    assert "(4,3)-board is exactly 7" in check("queens:4,3", FIXTURE).stdout


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("queens-5-3.v1.proof", "rows cover image"),
        ("queens-5-3-colour.v2.proof", "view tree order join fail spend"),
        ("queens-5-3.v2.proof", "rows cover thin image"),
    ],
)
def test_stored_certificates_still_check(check, bounds, name, words):
    path = FIXTURE.with_name(name)
    assert bounds("queens:5,3", path) == (13, 13)
    assert set(words.split()) <= set(check("--dump", path).stdout.split())


@pytest.mark.parametrize("board", ["queens:5,3", "queens:8,2", "queens:2,6"])
def test_another_board_is_rejected(check, board):
    verdict = json.loads(check(board, FIXTURE, "--json", status=1).stdout)
    assert not verdict["verified"]
    assert "queens:4,3" in verdict["error"]


@pytest.mark.parametrize(
    "line",
    [
        "",
        "queens:4,3",
        "queens:0,3 p",
        "queens:4 p",
        "- -",
        "g p --clique --cover",
        "g p --threads 0",
        "g p --format",
        "g p --fast",
    ],
)
def test_wrong_usage_exits_with_2(check, line):
    assert "--help" in check(*line.split(), status=2).stderr


def test_a_file_that_is_no_certificate_is_rejected(check):
    assert "no certificate" in check("queens:4,3", __file__, status=1).stderr


def test_the_dump_ends_with_the_conclusion(check):
    assert check("--dump", FIXTURE).stdout.splitlines()[-1].startswith("conclude 7 solution {")


@pytest.mark.parametrize(
    "options",
    [
        "--bound fractional --threads 7",
        "--bound colour --threads 2",
        "--cuts cube,star,layer,sub",
        "--at-least 14",
    ],
)
def test_a_board_checks_on_any_number_of_threads(cli, bounds, options):
    cli(f"solve queens:5,3 --proof p {options}")
    assert bounds("queens:5,3", "p")[1] == bounds("queens:5,3", "p", "--threads", 3)[1] == 13


@pytest.mark.parametrize("line", ["queens:6,3 --bound colour", "queens:6,3", "queens:4,3"])
def test_a_certificate_does_not_change_the_search(cli_json, bounds, line):
    plain = cli_json(f"solve {line} --threads 1")
    logged = cli_json(f"solve {line} --threads 1 --proof p")
    assert logged["nodes"] == plain["nodes"] > 0
    assert bounds(line.split()[0], "p") == (plain["value"], plain["value"])


def test_a_stopped_run_certifies_its_bounds(cli_json, bounds):
    result = cli_json("solve queens:12,3 --proof p --time-limit 0.5", 3)
    assert bounds("queens:12,3", "p") == (result["lower_bound"], result["upper_bound"])


def test_a_certificate_checks_through_a_pipe(program, bounds):
    command = [program, "solve", "queens:5,3", "--proof", "-", "--quiet"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as solver:
        assert bounds("queens:5,3", "-", stdin=solver.stdout) == (13, 13)


@pytest.mark.parametrize(
    ("options", "value"), [("", 6), ("--cover", 3), ("--clique", 6), ("--unweighted", 2)]
)
def test_each_objective_of_a_graph_checks(cli, bounds, options, value):
    Path("g").write_text("p edge 5 5\nn 1 5\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\n")
    cli(f"solve g --proof p {options}")
    assert bounds("g", "p", *options.split()) == (value, value)


@pytest.mark.parametrize(("board", "value"), [("2,3", 1), ("3,3", 4), ("4,3", 7), ("8,2", 8)])
def test_viprchk_confirms_a_board(cli, board, value):
    cli(f"solve queens:{board} --proof p --proof-format vipr")
    assert f"RTP range {value} {value}\n" in Path("p").read_text()
    if not shutil.which("viprchk"):
        pytest.skip("viprchk is not on PATH")
    verdict = subprocess.run(["viprchk", "p"], capture_output=True, text=True, timeout=300)
    assert verdict.returncode == 0
    assert "Successfully verified" in verdict.stdout


def test_the_worked_proof_in_the_manual_checks(check, bounds, tmp_path):
    manual = (Path(__file__).parents[2] / "docs" / "certificates.md").read_text()
    dump, listing = (block.split("```")[0] for block in manual.split("```text\n")[1:3])
    data = bytes.fromhex("".join(line.split("#")[0] for line in listing.splitlines()))
    frame = b"\x28\xb5\x2f\xfd\x20" + bytes([len(data)])
    raw_block = (len(data) << 3 | 1).to_bytes(3, "little")
    (tmp_path / "p").write_bytes(frame + raw_block + data)
    assert check("--dump", tmp_path / "p").stdout == dump
    assert bounds("-", tmp_path / "p", input="0 1\n1 2\n2 3\n3 4\n4 0\n") == (2, 2)
