"""check=True: the package's checker runs beside the search, and only its verdict counts."""

import gzip
import os
import shlex
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import pytest

import coclique
from coclique import _solve

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
FUNCTIONS = coclique.max_independent_set, coclique.max_clique, coclique.min_vertex_cover


@pytest.fixture(autouse=True)
def nothing_is_left_behind(tmp_path, monkeypatch):
    """No file in the working folder, no descriptor and no process; and PATH has no checker."""
    (folder := tmp_path / "working").mkdir()
    monkeypatch.chdir(folder)
    monkeypatch.setenv("PATH", str(folder))
    descriptors = len(os.listdir("/proc/self/fd"))
    yield
    assert not os.listdir(folder)
    assert len(os.listdir("/proc/self/fd")) <= descriptors
    with pytest.raises(ChildProcessError):
        os.waitpid(-1, os.WNOHANG)


@pytest.fixture
def replace_checker(tmp_path, monkeypatch):
    """Puts a shell script in the checker's place. In it, $CHECKER is the real one."""
    real = shlex.quote(_solve.CHECKER)

    def replace(script):
        path = tmp_path / "stand-in"
        path.write_text(f"#!/bin/sh\nCHECKER={real}\n{script}\n")
        path.chmod(0o755)
        monkeypatch.setattr(_solve, "CHECKER", str(path))

    return replace


def confirmed(result):
    assert result.verified and result.receipts == 0
    assert result.lower_bound == result.value == result.upper_bound
    return result.value


@pytest.mark.parametrize(
    ("n", "d", "most"), [(1, 3, 1), (3, 2, 2), (8, 2, 8), (5, 3, 13), (3, 4, 6)]
)
@pytest.mark.parametrize("threads", [1, 3])
def test_a_board_is_verified(n, d, most, threads):
    assert confirmed(coclique.queens(n, d, check=True, threads=threads)) == most


def test_nothing_is_verified_unasked():
    assert not coclique.queens(4, 3).verified


@pytest.mark.parametrize("seed", range(6))
def test_sets_cliques_and_covers_in_memory_are_verified(seed):
    graph = nx.gnp_random_graph(30, 0.1 + 0.15 * seed, seed)
    graph = nx.relabel_nodes(graph, lambda v: f"#{v}, a")
    other = nx.complement(graph)
    weights = {node: 1 + seed % 2 * (i % 7) for i, node in enumerate(graph)}
    for each in graph, other:
        nx.set_node_attributes(each, weights, "weight")
    independent, clique = nx.max_weight_clique(other)[1], nx.max_weight_clique(graph)[1]
    expected = [independent, clique, sum(weights.values()) - independent]
    assert [confirmed(solve(graph, check=True)) for solve in FUNCTIONS] == expected


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, [0, 0, 0]),
        ({"nodes": "abc"}, [3, 1, 0]),
        ({"nodes": "ab", "weight": [2**61, 5]}, [2**61 + 5, 2**61, 0]),
    ],
)
def test_graphs_without_edges_are_verified(options, expected):
    assert [confirmed(solve([], check=True, **options)) for solve in FUNCTIONS] == expected


@pytest.mark.parametrize(
    ("weight", "expected"), [("weight", [5, 6, 2]), (None, [2, 2, 1]), ([3, 1, 3], [6, 4, 1])]
)
def test_a_file_is_verified_with_the_weights_that_were_used(tmp_path, weight, expected):
    path = tmp_path / "-g.gz"
    path.write_bytes(gzip.compress(b"p edge 3 2\nn 2 5\ne 1 2\ne 2 3\n"))
    assert [confirmed(solve(path, weight=weight, check=True)) for solve in FUNCTIONS] == expected


def test_a_decision_is_verified_either_way():
    for target, status in (7, "feasible"), (8, "infeasible"):
        result = coclique.queens(4, 3, at_least=target, check=True)
        assert (result.status, result.verified) == (status, True)


def test_a_stopped_run_has_its_bounds_verified():
    for options in {"time_limit": 0.1}, {"on_progress": lambda progress: False}:
        result = coclique.queens(12, 3, check=True, **options)
        assert result.status == "stopped" and result.verified
        assert result.value <= 133 <= result.upper_bound


def test_a_checked_certificate_can_be_kept(tmp_path):
    assert confirmed(coclique.queens(5, 3, check=True, proof=tmp_path / "checked", threads=1)) == 13
    coclique.queens(5, 3, proof=tmp_path / "plain", threads=1)
    assert (tmp_path / "checked").read_bytes() == (tmp_path / "plain").read_bytes()


def test_several_threads_check_at_once():
    def solve(length):
        return confirmed(coclique.max_independent_set(nx.cycle_graph(length), check=True))

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(solve, range(5, 21))) == [length // 2 for length in range(5, 21)]


def test_an_exception_in_a_callback_ends_the_checker_too():
    with pytest.raises(ZeroDivisionError):
        coclique.queens(12, 3, check=True, on_progress=lambda progress: 1 / 0)


def test_counting_cannot_be_checked():
    with pytest.raises(ValueError, match="counting"):
        coclique.queens(4, 3, check=True, count=True)


def test_a_rejection_is_raised_and_leaves_only_the_set(replace_checker):
    replace_checker('/usr/bin/head -c -8 | "$CHECKER" "$@"')
    with pytest.raises(ValueError, match="not verified by coclique-check") as caught:
        coclique.max_independent_set(nx.petersen_graph(), check=True)
    result = caught.value.result
    assert (result.verified, result.status, result.value, result.upper_bound) == (
        False,
        "stopped",
        4,
        10,
    )


@pytest.mark.parametrize(
    ("script", "kind", "message"),
    [
        ("exit 0", OSError, "gave no verdict"),
        ("echo no such library >&2; exit 127", OSError, "no such library"),
        ("kill -KILL $$", OSError, "killed by signal 9"),
        ('"$CHECKER" "$@"; exit 1', OSError, "gave no verdict"),
        ('"$CHECKER" "$@" | /bin/sed s/13/14/g', ValueError, "other bounds: 14 to 14"),
    ],
)
def test_a_checker_that_fails_verifies_nothing(replace_checker, script, kind, message):
    replace_checker(script)
    with pytest.raises(kind, match=message) as caught:
        coclique.queens(5, 3, check=True)
    assert not caught.value.result.verified


def test_a_missing_checker_is_named_before_the_search(tmp_path, monkeypatch):
    monkeypatch.setattr(_solve, "CHECKER", str(tmp_path / "absent"))
    with pytest.raises(OSError, match="absent.*No such file") as caught:
        coclique.queens(12, 3, check=True)
    assert not hasattr(caught.value, "result")
    assert coclique.queens(4, 3).value == 7


def test_gaps_and_covers_with_a_target_are_checked():
    near = coclique.queens(7, 3, gap=3, check=True)
    assert (near.status, near.verified) == ("within-gap", True)
    assert near.value <= 32 <= near.upper_bound <= near.value + 3
    assert coclique.queens(7, 3, relative_gap=0.5).status == "within-gap"
    graph = nx.petersen_graph()
    answers = [coclique.min_vertex_cover(graph, at_most=k, check=True).status for k in (5, 6)]
    assert answers == ["infeasible", "feasible"]
    with pytest.raises(ValueError, match="gap"):
        coclique.max_clique(graph, gap=-1)
