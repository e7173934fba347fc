"""No command writes over a file that it or a stopped run needs, or withholds a result."""

import json
import subprocess
from pathlib import Path

import pytest
from long_run_graphs import bounds, certified

GRAPH = "p edge 3 2\ne 1 2\ne 2 3\n"
STOPPED = "solve queens:9,3 --checkpoint save --proof proof --time-limit 0.3"


def files():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def assert_refused(cli, line, status=2, **options):
    before = files()
    assert "would overwrite" in cli(line, status, **options).stderr
    assert files() == before


@pytest.mark.parametrize(
    "line",
    [
        "solve g.col -o g.col",
        "solve g.col -o link",
        "solve link --proof ./g.col",
        "solve g.col --checkpoint g.col",
        "solve in.partial --proof in",
        "solve g.col --proof a --checkpoint a.partial",
        "solve g.col --proof a -o a.partial",
        "solve g.col --proof a -o a",
        "solve g.col --check --checkpoint a -o a.top",
        "solve g.col --start q.lp.sol --proof q.lp.sol",
        "solve g.col --weights q.lp.sol -o q.lp.sol",
        "export g.col --start q.lp.sol -o q.lp",
        "split g.col --dir run --jobs 2 --proof run/manifest",
    ],
)
def test_a_command_keeps_its_own_files_apart(cli, line):
    for name in "g.col", "in.partial":
        Path(name).write_text(GRAPH)
    Path("link").symlink_to("g.col")
    Path("q.lp.sol").write_text("1\n")
    assert_refused(cli, line)


@pytest.mark.parametrize("option", ["-o", "--proof", "--checkpoint"])
def test_standard_input_counts_as_its_file(cli, option):
    Path("g.col").write_text(GRAPH)
    with open("g.col") as graph:
        assert_refused(cli, f"solve - {option} g.col", stdin=graph)


@pytest.mark.parametrize("name", ["proof", "run/manifest", "run/instance", "run/jobs/1.job"])
def test_collect_keeps_the_folder_and_the_certificate(cli, name):
    cli("split queens:5,3 --dir run --jobs 2 --proof proof")
    cli("work run")
    assert_refused(cli, f"collect run -o {name}")


def test_the_files_of_a_stopped_run_are_held(cli, checker):
    cli(STOPPED, 3)
    for option in "--proof proof", "-o proof", "-o save", "--proof proof --checkpoint new":
        assert_refused(cli, f"solve queens:5,3 {option}", 1)
    cli(STOPPED, 3)
    Path("save").unlink()
    cli("solve queens:5,3 --proof proof")
    assert certified(checker, "queens:5,3", "proof") == (13, 13)


def test_a_checkpoint_goes_on_without_its_certificate_when_asked(cli, cli_json):
    first = cli_json(STOPPED, 3)
    Path("proof").unlink()
    line = "solve queens:9,3 --checkpoint save --time-limit 0.000001"
    assert "--drop-proof" in cli(line, 1).stderr
    report = cli_json(f"{line} --drop-proof", 3)
    assert (report["nodes"], bounds(report)) == (first["nodes"], bounds(first))


def test_a_full_disk_still_gives_the_result(cli, cli_json):
    report = cli_json("solve queens:6,3 --proof /dev/full -o best", 1)
    assert "No space" in report["error"]
    assert report["lower_bound"] <= 21 <= report["upper_bound"]
    assert cli_json("verify queens:6,3 best")["value"] == report["value"]


def test_a_closed_pipe_still_gives_the_result(program, cli_json):
    command = [program, "solve", "queens:9,3", "--proof=-", "-o", "best", "--json", "-q"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.read(10000)
        process.stdout.close()
        messages = process.stderr.read().decode()
    report = json.JSONDecoder().raw_decode(messages[messages.index("{") :])[0]
    assert process.returncode == 1 and "Broken pipe" in report["error"]
    assert cli_json("verify queens:9,3 best")["value"] == report["value"] > 0
