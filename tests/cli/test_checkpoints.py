"""Saving a solve, and going on with it."""

import json
import resource
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest
from long_run_graphs import bounds, certified, write_components

FIXTURES = Path(__file__).parents[1] / "runs" / "stored-1"


def content(name):
    return Path(name).read_bytes() if Path(name).exists() else b""


@pytest.fixture
def interrupt(program, cli):
    """Runs a solve until it has saved twice, signals it, and returns its status and output."""

    def run(line, number):
        command = [program, *line.split(), "--checkpoint=save", "--checkpoint-every=0.005"]
        with subprocess.Popen([*command, "--json", "-q"], stdout=subprocess.PIPE) as process:
            seen = {content("save")}
            while len(seen) < 3 and process.poll() is None:
                seen.add(content("save"))
                time.sleep(0.001)
            process.send_signal(number)
            output = process.communicate()[0]
        return process.returncode, output

    return run


def finish_in_steps(interrupt, checker, instance, options, check_options=()):
    """Kills and stops a run by turns until it ends. Each stop must certify what it reports."""
    for step in range(2000):
        number = signal.SIGTERM if step % 4 == 1 else signal.SIGKILL
        line = f"solve {instance} {options} --proof proof --threads {(1, 2, 3)[step % 3]}"
        status, output = interrupt(f"{line} --seed {step}", number)
        assert status in (0, 3, -number)
        if status == 0 or (status == 3 and step < 8):
            result = json.loads(output)
            assert certified(checker, instance, "proof", *check_options) == bounds(result)
            if status == 0:
                return result
    pytest.fail("the run makes no progress")


@pytest.mark.long
@pytest.mark.parametrize("options", ["", "--cuts cube,layer,sub", "--at-least 33"])
def test_a_board_survives_kills_with_one_certificate(interrupt, checker, options):
    result = finish_in_steps(interrupt, checker, "queens:7,3", options)
    assert result["upper_bound"] == 32


@pytest.mark.long
@pytest.mark.parametrize("flag, weighted", [("--cover", False), ("--no-pin", True)])
def test_components_survive_kills_with_one_certificate(
    interrupt, checker, cli_json, flag, weighted
):
    write_components("graph", 1, weighted=weighted)
    result = finish_in_steps(interrupt, checker, "graph", flag, [flag] * (flag == "--cover"))
    assert bounds(result) == bounds(cli_json(f"solve graph {flag}"))


@pytest.mark.long
@pytest.mark.parametrize(
    "instance, optimum", [("queens:7,3", 32), ("queens:10,3", 91), ("graph", 631)]
)
def test_a_checked_run_survives_kills(interrupt, checker, instance, optimum):
    write_components("graph", 1, weighted=True)
    for step in range(2000):
        number = signal.SIGHUP if step % 4 == 1 else signal.SIGKILL
        status, output = interrupt(f"solve {instance} --check --threads {1 + step % 2}", number)
        assert status in (0, 3, -number)
        if status == 0:
            break
    assert json.loads(output)["verified"]
    assert certified(checker, instance, "save.top", "--trust-receipts") == (optimum, optimum)


def test_a_finished_run_answers_again_without_searching(cli_json, checker):
    line = "solve queens:6,3 --checkpoint save --proof proof --threads 1"
    first, again = cli_json(line), cli_json(f"{line} --time-limit 0.000001")
    assert (again["status"], again["nodes"]) == ("optimal", first["nodes"])
    assert certified(checker, "queens:6,3", "proof") == (21, 21)


def test_a_stop_before_the_search_leaves_a_checkpoint_that_resumes(cli_json):
    cli_json("solve queens:6,3 --checkpoint save --time-limit 0.000001", 3)
    assert content("save")
    assert bounds(cli_json("solve queens:6,3 --checkpoint save")) == (21, 21)


def test_a_start_that_the_run_has_replaced_does_not_hinder_resuming(cli_json):
    Path("best").write_text("1 1 1\n")
    for _ in range(2):
        assert cli_json("solve queens:6,3 --checkpoint save --start best -o best")["value"] == 21


@pytest.mark.parametrize(
    "other, reason",
    [
        ("queens:6,3", "another instance"),
        ("queens:5,3 --at-least 14", "another question"),
        ("queens:5,3 --cover", "another question"),
        ("queens:5,3 --cuts cube", "other cuts"),
        ("queens:5,3 --proof proof", "without a certificate"),
    ],
)
def test_a_checkpoint_for_something_else_is_refused_untouched(cli, other, reason):
    cli("solve queens:5,3 --checkpoint save")
    before = content("save")
    assert reason in cli(f"solve {other} --checkpoint save", 1).stderr
    assert content("save") == before


def test_other_weights_are_another_instance(cli):
    write_components("graph", 2, size=20, weighted=True)
    cli("solve graph --checkpoint save")
    assert "other weights" in cli("solve graph --unweighted --checkpoint save", 1).stderr


def test_a_damaged_checkpoint_is_refused_untouched(cli):
    cli("solve queens:5,3 --checkpoint save")
    whole = content("save")
    for damaged in b"", b"notes\n", whole[:-1], whole + b"\0", whole[:20] + b"\xff" + whole[21:]:
        Path("save").write_bytes(damaged)
        assert "damaged" in cli("solve queens:5,3 --checkpoint save", 1).stderr
        assert content("save") == damaged


def test_a_missing_or_foreign_certificate_is_not_continued(cli):
    cli("solve queens:5,3 --checkpoint save --proof proof")
    assert "missing" in cli("solve queens:5,3 --checkpoint save --proof other", 1).stderr
    cli("solve queens:6,3 --proof other")
    before = content("other"), content("save")
    cli("solve queens:5,3 --checkpoint save --proof other", 1)
    assert (content("other"), content("save")) == before


def test_a_full_disk_keeps_the_last_checkpoint(cli, cli_json):
    # The start makes the file large, for LLVM's OpenMP runtime needs room for one of its own.
    write_components("graph", 4, count=1, size=60, density=0.3)
    Path("graph").write_text(Path("graph").read_text().replace("p edge 60", "p edge 3060"))
    Path("start").write_text("".join(f"{vertex}\n" for vertex in range(61, 3061)))
    line = "solve graph --start start --checkpoint save"
    best = cli_json(line)["value"]
    before = content("save")

    def leave_no_room():
        resource.setrlimit(resource.RLIMIT_FSIZE, (len(before) // 2, len(before) // 2))

    assert "last checkpoint stays" in cli(line, preexec_fn=leave_no_room).stderr
    assert content("save") == before
    assert sorted(path.name for path in Path().iterdir()) == ["graph", "save", "start"]
    assert cli_json(line)["value"] == best


@pytest.mark.parametrize("options", ["--proof -", "--proof p --proof-format vipr", "--estimate"])
def test_what_cannot_be_resumed_is_refused(cli, options):
    cli(f"solve queens:4,3 --checkpoint save {options}", 2)
    assert not content("save")


def test_a_checkpoint_of_version_1_resumes(cli_json):
    shutil.copy(FIXTURES / "checkpoint", "save")
    assert bounds(cli_json("solve queens:6,3 --checkpoint save")) == (21, 21)


def test_a_checkpoint_of_version_1_goes_on_with_a_certificate_of_other_rows(cli_json, checker):
    """The stored certificate's covers are on flat cubes without their apexes."""
    shutil.copytree(FIXTURES / "certified", ".", dirs_exist_ok=True)
    assert certified(checker, "queens:6,3", "proof")[1] > 21
    report = cli_json("solve queens:6,3 --checkpoint save --proof proof --bound fractional")
    assert bounds(report) == certified(checker, "queens:6,3", "proof") == (21, 21)
