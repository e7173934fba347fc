"""The placements and certificates in data/ are what docs/boards.md says they are."""

import json
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
TOP = ROOT / "data/12_3.top"


def documented():
    """For each board: its lower bound, and the upper bound of its stored certificate if any."""
    lines = (ROOT / "docs/boards.md").read_text().splitlines()
    rows = ([cell.strip(" *()") for cell in line.split("|")[1:-1]] for line in lines)
    return {
        row[0]: (int(row[1]), int(row[6]) if row[6] else None)
        for row in rows
        if len(row) == 7 and row[1].isdigit()
    }


BOARDS = documented()
CERTIFIED = [board for board, (_, upper) in BOARDS.items() if upper]


def placement(board):
    return ROOT / "data/placements" / f"{board.replace(',', '_')}.txt"


def certificate(board):
    return ROOT / "data/certificates" / f"{board.replace(',', '_')}.proof"


@pytest.mark.parametrize("board", BOARDS)
def test_a_placement_is_valid_and_of_the_documented_size(run_program, board):
    result = json.loads(run_program("verify", f"queens:{board}", placement(board), "--json"))
    assert result["valid"] and result["value"] == BOARDS[board][0]


@pytest.mark.parametrize("board", CERTIFIED)
def test_a_certificate_proves_the_documented_bounds(checker, board):
    command = [checker, f"queens:{board}", certificate(board), "--json", "--quiet"]
    result = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    assert (result["lower_bound"], result["upper_bound"]) == BOARDS[board]


def test_the_receipts_of_12_3_settle_it_for_those_who_trust_them(checker):
    command = [checker, "queens:12,3", TOP, "--json", "--quiet"]
    assert not json.loads(subprocess.run(command, capture_output=True).stdout)["verified"]
    result = json.loads(subprocess.check_output([*command, "--trust-receipts"]))
    assert result["verified"] and result["receipts"] > 0
    assert result["lower_bound"] == result["upper_bound"] == BOARDS["12,3"][0]


def test_a_piece_of_12_3_is_proved_again(run_program):
    assert json.loads(run_program("audit", "queens:12,3", TOP, "--piece", 7, "--json"))["holds"]


def test_every_file_is_documented_and_all_are_small():
    assert set((ROOT / "data/placements").iterdir()) == set(map(placement, BOARDS))
    assert set((ROOT / "data/certificates").iterdir()) == set(map(certificate, CERTIFIED))
    assert sum(path.stat().st_size for path in (ROOT / "data").rglob("*")) < 5_000_000
