"""split, work and collect, and solve --estimate."""

import shutil
import subprocess
import time
from pathlib import Path

import pytest
from long_run_graphs import bounds, certified, write_components

FIXTURES = Path(__file__).parents[1] / "runs" / "stored-1"


@pytest.mark.parametrize("options", ["", "--cuts cube,layer,sub", "--bound colour --no-symmetry"])
def test_jobs_in_any_order_give_the_optimum_and_one_certificate(cli, cli_json, checker, options):
    board, optimum = ("queens:5,3", 13) if "colour" in options else ("queens:6,3", 21)
    cli(f"split {board} --dir run --jobs 4 --proof proof {options}")
    for done, job in enumerate([4, 1, 3, 2]):
        report = cli_json("collect run", 3)
        assert len(report["left"]) == 4 - done and job in report["left"]
        assert report["lower_bound"] <= optimum <= report["upper_bound"]
        assert not Path("proof").exists()
        cli(f"work run --job {job} --threads {job}")
    for _ in range(2):
        assert cli_json("collect run")["status"] == "optimal"
        assert certified(checker, board, "proof", "--threads=2") == (optimum, optimum)


def test_unfinished_jobs_certify_weaker_bounds_on_request(cli, cli_json, checker):
    cli("split queens:6,3 --dir run --jobs 3 --proof run/proof")
    cli("work run --job 2")
    report = cli_json("collect run --proof so-far", 3)
    assert certified(checker, "queens:6,3", "so-far") == bounds(report)


@pytest.mark.parametrize("target, status", [(21, "feasible"), (22, "infeasible")])
def test_a_target_is_decided(cli, cli_json, target, status):
    cli(f"split queens:6,3 --dir run --jobs 3 --at-least {target}")
    cli("work run")
    assert cli_json("collect run")["status"] == status


def test_an_instance_that_needs_no_search_still_goes_through(cli, cli_json, checker):
    cli("split queens:8,2 --dir run --jobs 2 --proof proof")
    cli("work run --job 2")
    assert cli_json("collect run")["value"] == 8
    assert certified(checker, "queens:8,2", "proof") == (8, 8)


def test_stragglers_are_split_again(cli, cli_json, checker):
    cli("split queens:6,3 --dir run --jobs 3 --proof proof")
    cli("work run --job 2")
    assert cli_json("collect run --resplit 2", 3)["left"] == [4, 5]
    assert "first=4 last=5" in Path("run/slurm.sh").read_text()
    cli("work run --job 1")
    cli("work run --job 5")
    assert cli_json("collect run --resplit 3", 3)["left"] == [6, 7, 8]
    cli("work run")
    cli("collect run --resplit 3")
    assert certified(checker, "queens:6,3", "proof") == (21, 21)


@pytest.mark.long
def test_a_killed_job_goes_on_or_is_split_from_where_it_was(program, cli, cli_json, checker):
    cli("split queens:7,3 --dir run --jobs 2 --proof proof")
    for job in 1, 2:
        command = [program, "work", "run", f"--job={job}", "--checkpoint-every=0.005"]
        with subprocess.Popen(command) as process:
            while process.poll() is None and not Path(f"run/jobs/{job}.saved").exists():
                time.sleep(0.001)
            process.kill()
    cli("work run --job 1")
    subprocess.run([program, "collect", "run", "--resplit=2"])
    cli("work run")
    assert cli_json("collect run")["status"] == "optimal"
    assert certified(checker, "queens:7,3", "proof") == (32, 32)


def test_running_jobs_twice_at_once_does_no_harm(program, cli, checker):
    cli("split queens:6,3 --dir run --jobs 2 --proof proof")
    lines = ["--job=1", "--job=1", "--job=2", "--threads=1", "--threads=2"]
    workers = [
        subprocess.Popen([program, "work", "run", line, "--checkpoint-every=0.001"])
        for line in lines
    ]
    assert [worker.wait() for worker in workers] == [0] * len(lines)
    cli("collect run")
    assert certified(checker, "queens:6,3", "proof") == (21, 21)


@pytest.mark.long
@pytest.mark.parametrize("resplit", ["", "--resplit 2"])
def test_a_graph_needs_no_file_after_the_split(program, cli, cli_json, checker, resplit):
    write_components("graph", 3, weighted=True)
    expected = bounds(cli_json("solve graph --cover"))
    cli("split - --cover --dir run --jobs 3 --proof proof", input=Path("graph").read_text())
    rounds = 0
    while subprocess.run([program, "collect", "run", *resplit.split()]).returncode == 3:
        cli("work run")
        rounds += 1
    assert rounds > 1 if resplit else rounds == 1
    assert bounds(cli_json("collect run -o cover")) == expected
    assert certified(checker, "graph", "proof", "--cover") == expected
    cli("verify graph cover --cover")


def test_vertex_names_outlast_the_file(cli, cli_json):
    cli("split - --clique --dir run --jobs 1", input="ann bob\nbob cy\ncy ann\ncy dee\n")
    cli("work run")
    assert cli_json("collect run")["solution"] == ["ann", "bob", "cy"]


def spoil(path, how, foreign):
    whole = path.read_bytes()
    if how == "missing":
        path.unlink()
    elif how == "damaged":
        middle = len(whole) // 2
        path.write_bytes(whole[:middle] + bytes([whole[middle] ^ 1]) + whole[middle + 1 :])
    else:
        shutil.copy(foreign, path)


@pytest.mark.parametrize("how", ["missing", "damaged", "foreign"])
def test_a_bad_file_never_yields_optimal(program, cli, cli_json, checker, how):
    cli("split queens:5,3 --dir other --jobs 2 --proof proof --no-symmetry")
    cli("split queens:6,3 --dir whole --jobs 2 --proof proof")
    of_split = {path.relative_to("whole") for path in Path("whole").rglob("*") if path.is_file()}
    cli("work other")
    cli("work whole")
    for path in sorted(Path("whole").rglob("*")):
        name = path.relative_to("whole")
        if path.is_dir() or path.suffix in (".job", ".sh") or path.name == "best":
            continue
        shutil.rmtree("run", ignore_errors=True)
        shutil.copytree("whole", "run")
        kin = sorted(Path("other").glob(f"{name.parent}/{path.name[:7]}*"))
        spoil("run" / name, how, kin[0] if kin else min(Path("other/parts").iterdir()))
        finished = cli("collect run", 1 if name in of_split else 3)
        assert "optimal" not in finished.stdout and not Path("proof").exists(), name
        if name not in of_split:
            cli("work run")
            cli("collect run --proof mended")
            assert certified(checker, "queens:6,3", "mended") == (21, 21)


def test_one_jobs_result_does_not_pass_for_anothers(cli, cli_json):
    cli("split queens:6,3 --dir run --jobs 2")
    cli("work run --job 1")
    shutil.copy("run/jobs/1.done", "run/jobs/2.done")
    assert "another job" in cli("collect run", 3).stderr


def test_mistakes_are_named(cli):
    cli("split queens:5,3 --dir run --jobs 2")
    assert "holds jobs already" in cli("split queens:5,3 --dir run --jobs 2", 1).stderr
    assert "not empty" in cli("split queens:5,3 --dir . --jobs 2", 1).stderr
    assert "no job 3" in cli("work run --job 3", 2).stderr
    assert "no certificate" in cli("collect run --proof proof", 2).stderr
    assert "holds no jobs" in cli("work elsewhere", 1).stderr


def test_a_stopped_split_can_be_repeated(cli):
    cli("split queens:6,3 --dir run --jobs 2 --time-limit 0.000001", 3)
    cli("split queens:6,3 --dir run --jobs 2")


def test_a_folder_of_version_1_is_finished(cli, checker):
    shutil.copytree(FIXTURES / "jobs", "run")
    cli("collect run", 3)
    cli("work run")
    cli("collect run --proof proof")
    assert certified(checker, "queens:5,3", "proof") == (13, 13)


@pytest.mark.long
@pytest.mark.parametrize("board", ["7,3", "5,4"])  # the first pass on (5,4) comes out far too low
def test_an_estimate_is_near_the_nodes_of_the_search(cli_json, board):
    nodes = cli_json(f"solve queens:{board} --threads 1")["nodes"]
    estimate = cli_json(f"solve queens:{board} --threads 1 --estimate")["estimate"]
    assert nodes / 3 < estimate["nodes"] < nodes * 3
    for name in "nodes", "cpu_seconds", "cpu_hours":
        assert 0 < estimate[f"{name}_low"] <= estimate[name] <= estimate[f"{name}_high"]


def test_an_estimate_that_is_cut_short_has_no_upper_end(cli_json):
    report = cli_json("solve queens:12,3 --estimate --time-limit 0.000001", 3)
    assert report["estimate"]["cpu_seconds_high"] is None
