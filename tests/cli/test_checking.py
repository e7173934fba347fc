"""--check, receipts and audits."""

import hashlib
import json
import shutil
import subprocess
import time
from pathlib import Path

import pytest
from long_run_graphs import bounds, certified, write_components

ZSTD_MAGIC = b"\x28\xb5\x2f\xfd"


def split_frames(data):
    """The zstd frames of a file, without the skippable ones."""
    frames, at = [], 0
    while at < len(data):
        if data[at : at + 4] != ZSTD_MAGIC:
            at += 8 + int.from_bytes(data[at + 4 : at + 8], "little")
            continue
        start, flags = at, data[at + 4]
        single = flags >> 5 & 1
        at += 5 + (1 - single) + (0, 1, 2, 4)[flags & 3] + (single, 2, 4, 8)[flags >> 6]
        last = False
        while not last:
            header = int.from_bytes(data[at : at + 3], "little")
            last = header & 1
            at += 3 + (1 if header >> 1 & 3 == 1 else header >> 3)
        at += 4 * (flags >> 2 & 1)
        frames.append(data[start:at])
    return frames


def zstd(data, *flags):
    return subprocess.run(["zstd", "-c", *flags], input=data, capture_output=True).stdout


def read_top(path):
    """Its frames, decompressed, and the places of those that are a receipt."""
    frames = [zstd(frame, "-d") for frame in split_frames(Path(path).read_bytes())]
    return frames, [i for i, frame in enumerate(frames) if frame.startswith(b"G")]


def write_top(frames):
    Path("top").write_bytes(zstd(b"".join(frames)))


def rejection(checker, *arguments):
    finished = subprocess.run([checker, *arguments, "--json"], capture_output=True, text=True)
    assert finished.returncode == 1, finished.stdout
    return json.loads(finished.stdout)["error"]


def checked_jobs(cli, instance, folder="run"):
    cli(f"split {instance} --dir {folder} --jobs 3 --check")
    cli(f"work {folder}")
    cli(f"collect {folder}")
    return read_top(f"{folder}/top")


@pytest.mark.threads
@pytest.mark.parametrize(
    "question",
    [
        "queens:5,3",
        "queens:5,3 --at-least 14",
        "queens:5,3 --cuts cube,layer,sub",
        "queens:8,2",
        "queens:3,3 --clique",
        "graph",
        "graph --clique",
        "graph --cover",
        "graph --unweighted",
        "empty",
    ],
)
def test_a_check_confirms_the_bounds_and_stores_nothing(cli_json, question):
    write_components("graph", 1, size=40, weighted=True)
    Path("empty").write_text("p edge 0 0\n")
    report = cli_json(f"solve {question} --check --threads 2")
    assert (report["verified"], report["receipts"]) == (True, 0)
    assert report["upper_bound"] == cli_json(f"solve {question}")["upper_bound"]
    assert sorted(path.name for path in Path().iterdir()) == ["empty", "graph"]


def test_a_graph_from_a_pipe_is_checked(cli):
    assert "verified by" in cli("solve - --check", input="ann,bob\nbob,cy\ncy,dee\n").stdout


def test_a_check_goes_with_a_certificate(cli_json, checker):
    for checkpoint in "", "--checkpoint save", "--checkpoint save":
        assert cli_json(f"solve queens:5,3 --check --proof proof {checkpoint}")["verified"]
        assert certified(checker, "queens:5,3", "proof") == (13, 13)


def test_the_bounds_of_a_stopped_run_are_checked(cli_json):
    assert cli_json("solve queens:9,3 --check --time-limit 0.2", 3)["verified"]


@pytest.fixture
def lone_program(program, tmp_path, monkeypatch):
    """Runs a copy of coclique that has only the given script for its checker."""
    monkeypatch.chdir(tmp_path)
    shutil.copy(program, "coclique")

    def run(script, line):
        if script:
            Path("coclique-check").write_text(f"#!/bin/sh\n{script}\n")
            Path("coclique-check").chmod(0o755)
        command = ["./coclique", *line.split(), "--json"]
        finished = subprocess.run(command, capture_output=True, text=True, env={"PATH": "/bin"})
        assert finished.returncode == 1
        return finished

    return run


def test_a_missing_checker_is_named_before_the_search(lone_program):
    assert "cannot find coclique-check" in lone_program(None, "solve queens:12,3 --check").stderr


@pytest.mark.parametrize("fault", ['exec {checker} --clique "$@"', "kill -9 $$", "cat >/dev/null"])
def test_without_the_checkers_word_only_the_set_counts(lone_program, checker, fault):
    finished = lone_program(fault.format(checker=checker), "solve queens:5,3 --check -o best")
    report = json.loads(finished.stdout)
    assert not report["verified"] and "coclique-check" in report["error"]
    assert report["value"] > 0 and Path("best").exists()
    if "--clique" in fault:
        assert (report["status"], report["upper_bound"]) == ("stopped", 125)


def test_receipts_are_taken_only_on_trust(cli, cli_json, checker):
    _, places = checked_jobs(cli, "queens:6,3")
    report = cli_json("collect run")
    assert (report["verified"], report["receipts"], bounds(report)) == (True, len(places), (21, 21))
    assert "--trust-receipts" in rejection(checker, "queens:6,3", "run/top")
    command = [checker, "queens:6,3", "run/top", "--trust-receipts"]
    assert f"{len(places)} trusted receipts" in subprocess.check_output(command, text=True)
    assert json.loads(subprocess.check_output([*command, "--json"]))["receipts"] == len(places)


def test_a_missing_repeated_damaged_or_foreign_receipt_is_rejected(cli, checker):
    frames, places = checked_jobs(cli, "queens:6,3")
    other_board = checked_jobs(cli, "queens:5,3", "board")
    other_split = checked_jobs(cli, "queens:6,3 --seed 5", "split")
    write_top(frames)
    assert certified(checker, "queens:6,3", "top", "--trust-receipts") == (21, 21)
    for place in places:
        receipt = frames[place]
        flips = [
            receipt[:at] + bytes([receipt[at] ^ 1]) + receipt[at + 1 :]
            for at in (3, 20, len(receipt) // 2, len(receipt) - 1)
        ]
        foreign = [others[where[-1]] for others, where in (other_board, other_split)]
        for instead in b"", receipt * 2, *flips, *foreign:
            write_top([*frames[:place], instead, *frames[place + 1 :]])
            assert rejection(checker, "queens:6,3", "top", "--trust-receipts")


def test_receipts_hold_only_for_the_users_own_graph(cli, checker):
    write_components("graph", 1, count=1)
    assert checked_jobs(cli, "graph")[1]
    lines = Path("graph").read_text().splitlines()
    Path("other").write_text("\n".join([*lines[:-1], lines[-2]]) + "\n")
    assert rejection(checker, "other", "run/top", "--trust-receipts")


@pytest.mark.parametrize("instance", ["queens:6,3", "queens:6,3 --bound colour", "graph"])
def test_every_piece_can_be_audited(cli, cli_json, instance):
    write_components("graph", 1, count=1, weighted=True)
    cli(f"solve {instance} --check --checkpoint save --checkpoint-every 0.01")
    name = instance.split()[0]
    for top, (_, places) in (
        ("save.top", read_top("save.top")),
        ("run/top", checked_jobs(cli, instance)),
    ):
        for piece in {1, (len(places) + 1) // 2, len(places)}:
            assert cli_json(f"audit {name} {top} --piece {piece}")["holds"]
        assert "no receipt" in cli(f"audit {name} {top} --piece {len(places) + 1}", 1).stderr


def test_an_audit_exposes_a_forged_receipt(cli, checker):
    """The forger lowers the limit of the one piece, and seals the receipt anew."""
    cli("solve queens:5,3 --check --checkpoint save")
    frames, [place] = read_top("save.top")
    body = bytearray(frames[place][:-32])
    limit = 2 + body[1] + 32
    assert body[limit] == 13
    body[limit] = 12
    frames[place] = body + hashlib.sha256(body).digest()
    write_top(frames)
    certified(checker, "queens:5,3", "top", "--trust-receipts")
    assert "above its limit" in cli("audit queens:5,3 top --piece 1", 1).stderr


def test_a_job_whose_receipt_is_lost_runs_again(cli, cli_json):
    cli("split queens:6,3 --dir run --jobs 2 --check")
    of_split = set(Path("run/parts").iterdir())
    cli("work run")
    min(set(Path("run/parts").iterdir()) - of_split).unlink()
    assert len(cli_json("collect run", 3)["left"]) == 1
    cli("work run")
    assert cli_json("collect run")["verified"]


@pytest.mark.long
@pytest.mark.parametrize("check", ["", "--check"])
def test_a_job_that_overruns_splits_itself(program, cli, cli_json, check):
    """It is planned for a vector kernel, and run with the portable one, which is far slower."""
    if "portable" in cli("--version").stdout:
        pytest.skip("this processor has only the portable kernel")
    cli(f"split queens:9,3 --at-least 68 --dir run --jobs 16 {check}")
    slow = [program, "work", "run", "--kernel=portable", "--threads=1", "-q"]
    for job in range(1, 17):
        with subprocess.Popen([*slow, f"--job={job}"]) as worker:
            while worker.poll() is None and not Path("run/shares").exists():
                time.sleep(0.01)
            cli("work run --spare --threads 1")
        assert worker.returncode == 0
        if list(Path("run/shares").glob("*.done")):
            break
    report = cli_json("collect run", 3)
    assert report["left"] == list(range(job + 1, 17))
    assert report["longest_seconds"] < max(report["job_seconds"])
    assert report.get("verified", False) == bool(check)
    min(Path("run/shares").glob("*.done")).unlink()
    assert job in cli_json("collect run", 3)["left"]
