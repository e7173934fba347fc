"""Time limits and signals in each phase, and what a run shows of its progress."""

import contextlib
import json
import os
import pty
import random
import re
import signal
import subprocess
from pathlib import Path

import pytest

# Only a run that ignores the request takes this long; the tests do not measure speed.
PATIENCE = 60
SIGNALS = [signal.SIGINT, signal.SIGTERM]


@pytest.fixture
def launch(program, cli):
    """Starts coclique, and returns once its progress has named the phase."""
    with contextlib.ExitStack() as stack:

        def start(line, phase, hangup=signal.SIG_DFL):
            pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
            stack.callback(signal.signal, signal.SIGHUP, signal.signal(signal.SIGHUP, hangup))
            process = subprocess.Popen([program, *line.split()], text=True, **pipes)
            stack.enter_context(process)
            stack.callback(process.kill)
            assert any(phase in progress for progress in process.stderr), f"never {phase}"
            return process

        yield start


def stop(process, number):
    process.send_signal(number)
    assert process.wait(PATIENCE) == 3, process.stderr.read()
    return process.stdout.read()


def write_hard_graph():
    rng = random.Random(3)
    pairs = ((u, v) for u in range(600) for v in range(u) if rng.random() < 0.05)
    Path("g").write_text("".join(f"{u} {v}\n" for u, v in pairs))


@pytest.mark.parametrize("number", SIGNALS)
def test_a_signal_ends_the_wait_for_input(launch, number):
    result = json.loads(stop(launch("solve - --json", "reading"), number))
    assert (result["status"], result["upper_bound"], result["solution"]) == ("stopped", None, [])


def test_a_time_limit_ends_the_wait_for_input(cli_json):
    os.mkfifo("silent")
    assert cli_json("solve silent --time-limit 0.1", 3)["status"] == "stopped"


@pytest.mark.parametrize("number", SIGNALS)
@pytest.mark.parametrize(
    ("board", "options", "phase", "known"),
    [
        ("queens:12,3", "", "searching", 133),
        ("queens:12,3", "--cuts sub", "smaller boards", 133),
        pytest.param("queens:3,9", "", "", 52, marks=pytest.mark.long),
    ],
)
def test_a_signal_leaves_the_best_placement_and_a_true_bound(
    launch, cli_json, number, board, options, phase, known
):
    process = launch(f"solve {board} {options} --json -o best", phase)
    result = json.loads(stop(process, number))
    assert result["status"] == "stopped"
    assert 0 < result["value"] == result["lower_bound"] < result["upper_bound"]
    assert result["upper_bound"] >= known
    assert cli_json(f"verify {board} best")["value"] == result["value"]


@pytest.mark.parametrize("limit", [1e-6, 0.01, 0.3])
@pytest.mark.parametrize("board", ["queens:12,3", "queens:30,3", "queens:3,8"])
def test_a_time_limit_stops_a_board_at_any_stage(cli_json, board, limit):
    result = cli_json(f"solve {board} --time-limit {limit} -o best", 3)
    assert result["status"] == "stopped" and result["lower_bound"] < result["upper_bound"]
    assert cli_json(f"verify {board} best")["value"] == result["value"]


@pytest.mark.threads
@pytest.mark.parametrize("instance", ["queens:12,3", "g", "g --cover"])
def test_a_stopped_run_certifies_the_bounds_it_reports(cli_json, checker, instance):
    write_hard_graph()
    result = cli_json(f"solve {instance} --time-limit 1 --threads 3 --proof p", 3)
    command = [checker, *instance.split(), "p", "--json"]
    theorem = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    assert theorem["lower_bound"] == result["lower_bound"] < result["upper_bound"]
    assert theorem["upper_bound"] == result["upper_bound"]


@pytest.mark.parametrize("number", SIGNALS)
def test_a_signal_stops_the_search_of_a_graph(launch, cli_json, number):
    write_hard_graph()
    result = json.loads(stop(launch("solve g --cover --json -o best", "nodes"), number))
    assert result["lower_bound"] < result["upper_bound"] == result["value"]
    assert cli_json("verify g best --cover")["value"] == result["value"]


def test_a_hangup_saves_the_run(launch, cli_json):
    process = launch("solve queens:12,3 --json -o best --checkpoint c", "searching")
    result = json.loads(stop(process, signal.SIGHUP))
    assert cli_json("verify queens:12,3 best")["value"] == result["value"]
    assert Path("c").stat().st_size > 0


def test_an_ignored_hangup_stays_ignored(launch):
    process = launch("solve - --json", "reading", hangup=signal.SIG_IGN)
    process.send_signal(signal.SIGHUP)
    with pytest.raises(subprocess.TimeoutExpired):
        process.wait(0.3)
    assert json.loads(process.communicate("a b\n", PATIENCE)[0])["status"] == "optimal"


def test_an_undecided_question_is_stopped(cli_json):
    assert cli_json("solve queens:12,3 --at-least 134 --time-limit 0.2", 3)["status"] == "stopped"


def test_a_stopped_export_leaves_no_file(launch):
    stop(launch("export - -o model.lp", "reading"), signal.SIGTERM)
    assert not list(Path().iterdir())


def test_a_log_gets_plain_lines_and_quiet_gets_none(cli):
    finished = cli("solve queens:12,3 --time-limit 1", 3)
    assert re.search(r"\d+ <= opt <= \d+", finished.stderr)
    assert "\033" not in finished.stderr + finished.stdout
    assert cli("solve queens:12,3 --time-limit 0.6 --quiet", 3).stderr == ""


def on_a_terminal(program, **variables):
    ours, theirs = pty.openpty()
    environment = {**os.environ, "TERM": "xterm", "NO_COLOR": "", **variables}
    command = [program, "solve", "queens:12,3", "--time-limit", "1"]
    screen = b""
    with subprocess.Popen(command, stdout=theirs, stderr=theirs, env=environment):
        os.close(theirs)
        with contextlib.suppress(OSError):
            while chunk := os.read(ours, 4096):
                screen += chunk
    os.close(ours)
    return screen.decode()


def test_a_terminal_gets_one_live_line_that_is_erased_before_the_result(program):
    progress, result = on_a_terminal(program).split("\r\033[Kinstance")
    assert "<= opt <=" in progress and "\n" not in progress
    assert "\033[33mstopped" in result


def test_no_color_and_a_dumb_terminal_are_respected(program):
    assert not re.search(r"\033\[\d*m", on_a_terminal(program, NO_COLOR="1"))
    assert "\033" not in on_a_terminal(program, TERM="dumb")
