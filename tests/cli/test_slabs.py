"""Boards whose layers must be full."""

import pytest

QUESTION = "queens:12,3 --at-least 142"


@pytest.mark.long
def test_refuting_a_target_does_not_spoil_a_lower_one(cli_json):
    refuted = cli_json("solve queens:10,3 --at-least 92 --bound slabs --check")
    assert (refuted["status"], refuted["verified"]) == ("infeasible", True)
    found = cli_json("solve queens:10,3 --at-least 91 --bound slabs --check")
    assert (found["status"], found["value"]) == ("feasible", 91)


@pytest.mark.threads
def test_a_plain_solve_picks_slabs_where_they_pay(cli_json):
    result = cli_json("solve queens:10,3 --threads 2 --check")
    assert (result["status"], result["value"], result["verified"]) == ("optimal", 91, True)


@pytest.mark.parametrize(("side", "sets", "orbits"), [(4, 1344, 30), (5, 1056, 22)])
def test_counts_are_the_same_with_slabs(cli_json, side, sets, orbits):
    result = cli_json(f"count queens:{side},3 --bound slabs")
    assert (result["count"], result["orbits"]) == (sets, orbits)


@pytest.mark.long
def test_symmetry_loses_no_full_board(cli_json):
    whole = cli_json("count queens:11,3")
    assert whole["count"] == cli_json("count queens:11,3 --no-symmetry")["count"] > 0


@pytest.mark.long
def test_checked_jobs_refute_a_target_and_can_be_audited(cli, cli_json):
    cli(f"split {QUESTION} --dir run --jobs 4 --check")
    cli("work run")
    result = cli_json("collect run")
    assert (result["status"], result["upper_bound"]) == ("infeasible", 141)
    assert result["verified"]
    assert "holds" in cli(f"audit queens:12,3 run/top --piece {result['receipts']}").stdout


@pytest.mark.long
def test_a_board_that_needs_slabs_is_counted(cli_json):
    result = cli_json("count queens:10,3")
    assert (result["count"], result["orbits"]) == (240, 5)


@pytest.mark.long
def test_an_estimate_is_near_the_nodes_of_the_search(cli_json):
    nodes = cli_json(f"solve {QUESTION} --threads 1")["nodes"]
    assert nodes / 3 < cli_json(f"solve {QUESTION} --estimate")["estimate"]["nodes"] < 3 * nodes
