"""bench/run.py as a whole, on tiny graphs and with mock peers."""

import json
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from harness.store import Key, Store

SCRIPT = Path(__file__).parents[2] / "bench/run.py"
CYCLE = "p edge 5 5\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\n"
RIGHT = "echo 'Max_CLQ 2 '"
ENDLESS = "while :; do :; done"


@pytest.fixture
def command(program, checker, empty_folder):
    Path("peers").mkdir()
    Path("graphs/tiny").mkdir(parents=True)
    Path("graphs/tiny/cycle.clq").write_text(CYCLE)
    Path("list").write_text("random-dimacs clique tiny/{}.clq cycle=2\n")
    words = [sys.executable, SCRIPT, "--list", "list", "--peers", "peers", "--instances", "graphs"]
    return [*words, "--output", "out", "--coclique", program, "--checker", checker]


@pytest.fixture
def bench(command):
    """Runs the command, and returns the solver, variant and seed of each run that it has added."""

    def run(line="", status=0):
        before = len(rows())
        words = [*command, "--seeds", "1", *line.split()]
        finished = subprocess.run(words, capture_output=True, text=True, timeout=300)
        assert finished.returncode == status, finished.stdout + finished.stderr
        run.printed = finished.stdout + finished.stderr
        return [f"{r['solver']} {r['variant']}".strip() + f" {r['seed']}" for r in rows()[before:]]

    return run


def rows():
    path = Path("out/runs.jsonl")
    return list(map(json.loads, path.read_text().splitlines())) if path.exists() else []


def script(path, body):
    Path(path).write_text(f"#!/bin/sh\n{body}\n")
    Path(path).chmod(0o755)


def summary():
    return Path("out/summary.md").read_text()


def test_a_run_is_repeated_only_when_its_program_changes(bench, program, tmp_path):
    script("peers/momc", RIGHT)
    ours = ["coclique 1", "coclique proof 1", "coclique-check proof 1"]
    assert bench("random-dimacs") == [*ours, "MoMC 1"]
    assert "Skipped CliSAT-colour: --peers has no program `clisat`." in summary()
    assert bench("random-dimacs --seeds 2") == ["coclique 2", "MoMC 2"]
    script("peers/momc", RIGHT + " # another")
    script("rebuilt", f'exec {program} "$@"')
    assert bench("random-dimacs") == ["MoMC 1"]
    assert bench("random-dimacs --coclique ./rebuilt") == ours
    assert bench("--report-only --seeds 2") == []
    assert "**Outdated:** 2 of these runs" in summary()
    assert not any(str(tmp_path) in path.read_text() for path in Path("out").iterdir())


def test_a_cut_off_peer_gets_no_later_seed_but_runs_again_when_it_has_longer(bench):
    script("peers/momc", ENDLESS)
    added = bench("random-dimacs --least-peer-time 0.3 --seeds 2")
    assert added[-2:] == ["MoMC 1", "coclique 2"]
    cut = rows()[-2]
    assert cut["status"] == "cut off"
    assert bench("random-dimacs --least-peer-time 0.3") == []
    assert bench(f"random-dimacs --least-peer-time {2 * cut['limit']}") == ["MoMC 1"]


def test_a_wrong_or_crashed_peer_has_not_solved_it(bench):
    script("peers/momc", "echo 'Max_CLQ 3 '")
    script("peers/clisat", "kill -SEGV $$")
    bench("random-dimacs")
    assert "CliSAT-degree: 0, CliSAT-colour: 0, MoMC: 0" in summary()
    assert "A wrong answer: MoMC on cycle. A crash: CliSAT-degree on cycle" in summary()


def test_a_wrong_answer_of_coclique_fails_the_command(bench):
    Path("list").write_text("random-dimacs clique tiny/{}.clq cycle=3\n")
    bench("random-dimacs", status=1)
    assert "error: tiny/cycle.clq --clique, coclique, seed 1: wrong" in bench.printed
    assert bench("random-dimacs", status=1) == []


def test_a_rejected_certificate_fails_the_command(bench):
    script("strict", "exit 1")
    bench("random-dimacs --checker ./strict", status=1)
    assert "No checked certificate for cycle." in summary()


def test_a_missing_folder_is_skipped_and_a_bad_file_stops_nothing_else(bench):
    Path("graphs/tiny/empty.clq").write_text("")
    Path("list").write_text("evil clique {}.clq absent/a tiny/empty tiny/cycle\n")
    assert "coclique 1" in bench("evil", status=1)
    assert "empty.clq has no line `p`" in bench.printed
    assert "Skipped absent/: --instances has no such folder." in summary()
    assert "Runs are missing on 2 of 3 instances." in summary()


def test_runs_from_other_hardware_are_reported_but_not_added_to(bench):
    Path("out").mkdir()
    Path("out/runs.jsonl").write_bytes(Path(__file__).with_name("runs-1.jsonl").read_bytes())
    assert bench("random-dimacs", status=1) == []
    assert "choose another --output" in bench.printed
    bench("--report-only")
    assert "| random-dimacs | 1 | 1 |" in summary()


def test_a_signal_leaves_no_child_and_keeps_the_finished_runs(command):
    script(
        "peers/momc", f"echo $$ >{Path.cwd()}/new; mv {Path.cwd()}/new {Path.cwd()}/pid; sleep 99"
    )
    with subprocess.Popen([*command, "random-dimacs"], stdout=subprocess.DEVNULL) as process:
        while not Path("pid").exists() and process.poll() is None:
            time.sleep(0.02)
        process.send_signal(signal.SIGTERM)
    assert process.returncode == 130
    assert not Path("/proc", Path("pid").read_text().strip()).exists()
    assert [row["solver"] for row in rows()] == ["coclique", "coclique", "coclique-check"]


def test_the_other_suites_run_and_resume(bench):
    for package in "highspy", "igraph", "scipy":
        pytest.importorskip(package)
    boards = ("boards", "threads", "certificates", "counting", "estimates")
    lines = [f"{suite} mis queens:{{}} 4,3" for suite in boards]
    lines += ["grids mis king:{} 6,6,200", "bipartite mis bipartite:{} 40,50"]
    Path("list").write_text("\n".join([*lines, "counting clique uniform:{} 20,50"]))
    assert {"HiGHS 1", "SciPy 1", "igraph 1", "coclique twice 1"} <= set(bench())
    assert {row["status"] for row in rows()} == {"solved"}
    assert "| (4,3) | 1,344 | 30 |" in summary()
    assert bench() == []


@pytest.mark.long
def test_an_ip_solver_tries_each_variant_once(program, empty_folder):
    pytest.importorskip("highspy")
    from harness.bench import Bench
    from harness.instances import Instance
    from harness.trial import Trial
    from suites import ip_boards

    board, store = Instance("ip", "queens:3,3", optimum=4), Store(Path("runs.jsonl"))
    bench = Bench(store, {"ip": [board]}, 2, 60, 10, 60, Path(), Path(), Path(), program)
    for seed in 1, 2, 1:
        ip_boards.measure("highs", Trial(bench, board, seed, Path.cwd()))
    assert len(store.path.read_text().splitlines()) == len(ip_boards.VARIANTS) + 1
    assert all(run.solved for run in store.runs.values())
    best = min((run.wall, key.variant) for key, run in store.runs.items() if key.seed == 1)[1]
    assert Key("queens:3,3", "highs", best, seed=2) in store.runs


@pytest.mark.parametrize(("rival", "largest"), [(4.5, "Inf C+S"), (3, "Cube")])
def test_a_rival_variant_must_win_clearly_to_get_the_largest_board(empty_folder, rival, largest):
    from harness.bench import Bench
    from harness.instances import Instance
    from harness.store import Run
    from suites import ip_boards

    boards, store = [Instance("ip", f"queens:{n},3") for n in (5, 6, 7)], Store(Path("runs.jsonl"))
    bench = Bench(store, {"ip": boards}, 1, 60, 10, 60, Path(), Path(), Path())
    for board in boards[:2]:
        for variant, wall in ("Inf C+S", 5), ("Cube", rival):
            store.add(Key(board.key, "highs", variant), Run("solved", wall=wall))
    chosen = [ip_boards.ranking(bench, "highs", board)[0].name for board in boards]
    assert chosen == ["Cube", "Cube", largest]
