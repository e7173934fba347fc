"""The graphs, the store, the order of tasks and the statistics of bench/run.py."""

from pathlib import Path

import pytest
from harness import formats, graphs, lanes
from harness.bench import Bench
from harness.figures import Figure, spread
from harness.instances import Instance, read_lists
from harness.store import CUT_OFF, OURS, SOLVED, Key, Run, Store
from ip.boards import ROOT
from ip.process import BenchmarkError
from suites import methods, plot, standings
from suites.command import SUITES


def test_every_suite_has_its_list():
    assert set(read_lists(ROOT / "bench/instances.txt")) == set(SUITES) - {"methods"}


def test_a_hard_constraint_outweighs_all_other_weights():
    assert graphs.whole_weights([0.001, 2.5, 1e20, 3e20]) == [1, 250, 252, 756]


def test_a_graph_is_written_as_it_was_read(tmp_path):
    (tmp_path / "g.clq").write_text("c one\np edge 4 3\nn 2 1005\ne 2 1\ne 1 2\ne 2 4\n")
    graph = graphs.read(tmp_path / "g.clq").tidy()
    written = {name: b"".join(writer(graph)) for name, writer in formats.WRITERS.items()}
    weights = b"n 1 1\nn 2 1005\nn 3 1\nn 4 1\n"
    assert written["graph.dimacs"] == b"p edge 4 2\n" + weights + b"e 1 2\ne 2 4\n"
    assert written["complement.dimacs"].endswith(weights + b"e 1 3\ne 1 4\ne 2 3\ne 3 4\n")
    assert written["graph.gr"] == b"p td 4 2\n1 2\n2 4\n"
    assert written["graph.metis"] == b"4 2 10\n1 2\n1005 1 4\n1\n1 2\n"


def test_binary_dimacs_is_read(tmp_path):
    (tmp_path / "g.clq.b").write_bytes(b"11\np edge 9 2\n" + b"\0\x80" + b"\0" * 6 + b"\x01\0")
    _, u, v = graphs.read(tmp_path / "g.clq.b").tidy()
    assert (list(u), list(v)) == ([0, 7], [1, 8])


@pytest.mark.parametrize(
    ("source", "edges"),
    [("king:3,4,200", 29), ("triangular-torus:4,4,1", 48), ("power-law:1e4,2e4", 20_000)],
)
def test_a_seed_draws_one_graph(source, edges):
    first, again, other = (list(graphs.make(source, Path(), seed).v) for seed in (1, 1, 2))
    assert len(first) == edges
    assert first == again != other


def test_half_a_line_is_dropped_and_a_damaged_one_refused(tmp_path):
    path = tmp_path / "runs.jsonl"
    Store(path).add(Key("a", OURS), Run(SOLVED, bounds=(1, 1)))
    path.write_text(path.read_text() + '{"format": 1, "hard')
    Store(path).add(Key("b", OURS), Run(CUT_OFF))
    assert list(Store(path).runs.values()) == [Run(SOLVED, bounds=(1, 1)), Run(CUT_OFF)]
    for line, complaint in ("[]", "damaged line"), ('{"format": 2}', "format 2 is not known"):
        path.write_text(line + "\n")
        with pytest.raises(BenchmarkError, match=complaint):
            Store(path)


def test_a_task_waits_for_its_subject_and_nothing_passes_one_that_runs_alone():
    a, also_a, b = (lanes.Task(name, name[0], print) for name in ("a1", "a2", "b"))
    alone = lanes.Task("c", "c", print, alone=True)
    assert lanes.next_task([also_a, b], [a]) == b
    assert lanes.next_task([also_a, alone, b], [a]) is None
    assert lanes.next_task([b], [alone]) is None
    assert lanes.next_task([alone, b], []) == alone


def test_a_cut_off_makes_the_median_a_bound_only_if_it_could_move_it():
    assert spread([Figure(2), Figure(1), Figure(9, over=True)]) == "2.00 (1.00 to over 9.00)"
    assert spread([Figure(2), Figure(1, over=True), Figure(9)]) == "over 2.00 (1.00 to 9.00)"
    assert str(Figure(1) / Figure(4, over=True)) == "under 0.250"


def stored(tmp_path, times):
    """Three seeds are wanted. A negative time is a cut-off, and graph t served for tuning."""
    store = Store(tmp_path / "runs.jsonl")
    for (name, solver, *variant), series in times.items():
        for seed, time in enumerate(series, 1):
            run = Run(SOLVED if time > 0 else CUT_OFF, abs(time), limit=abs(time))
            store.add(Key(name, solver, "".join(variant), seed), run)
    lists = {suite: [] for suite in SUITES}
    names = dict.fromkeys(name for name, *_ in times)
    lists["evil"] = [Instance("evil", name, tuning=name == "t") for name in names]
    return Bench(store, lists, 3, 60, 10, 60, Path(), Path(), Path())


def test_a_family_is_summed_up_without_its_tuning_graphs(tmp_path):
    times = {
        ("a", OURS): [1, 1, 1],
        ("a", "MoMC"): [-16],
        ("b", OURS): [4, 16, 1],
        ("b", "MoMC"): [1, 1, 1],
        ("b", "CliSAT-colour"): [3],
        ("open", OURS): [-60],
        ("open", "MoMC"): [-60],
        ("t", OURS): [1],
        ("t", "MoMC"): [50],
    }
    text = "\n".join(standings.summary(stored(tmp_path, times)))
    solved = "CliSAT-degree: missing, CliSAT-colour: 1 of 1 run, MoMC: 1"
    assert f"| evil | 3 | 2 | {solved} | over 2.00 (1.00 to 4.00) | 0.250 on b | 1 / 1 |" in text
    assert "A peer wins on b (MoMC 1.00 s, coclique 4.00 s). coclique leaves open open." in text


def test_a_curve_ends_at_the_first_cut_off_and_the_plot_repeats(tmp_path):
    runs = [Run(SOLVED, 2), Run(SOLVED, 20), Run(CUT_OFF, limit=10)]
    assert plot.curve(runs, 60) == ([0.001, 2, 10], [0, 1, 1])
    pytest.importorskip("matplotlib")
    bench = stored(tmp_path, {("a", OURS): [1], ("a", "MoMC"): [2]})
    assert plot.draw(bench, tmp_path / "1.svg") and plot.draw(bench, tmp_path / "2.svg")
    assert (tmp_path / "1.svg").read_text() == (tmp_path / "2.svg").read_text()


def test_auto_is_judged_against_the_forced_bounds(tmp_path):
    times = {("quick", OURS): [0.9]}
    for name, auto, colour in ("good", 7, -2), ("slow", 7, 1.9), ("open", -60, -19.7):
        times |= {(name, OURS): [auto], (name, OURS, "colour"): [colour]}
        times[name, OURS, "fractional"] = [-abs(colour)]
    tally, violations = methods.report(stored(tmp_path, times))
    assert "1 take at most a second, 1 pass, 1 violate it, 1 stay open, 0 lack runs" in tally
    assert "| slow | evil | 7.00 | 1.90 |" in violations
