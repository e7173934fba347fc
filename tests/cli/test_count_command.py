"""The count command: totals, orbits, lists and limits."""

import csv
import json
import os
import random
import re
from pathlib import Path
from urllib.parse import unquote

import pytest

SQUARE = "a b\nb c\nc d\nd a\n"


@pytest.mark.threads
@pytest.mark.parametrize("threads", [1, 5])
def test_the_classic_puzzle_has_92_solutions_in_12_orbits(cli_json, threads):
    result = cli_json(f"count queens:8,2 --list --threads {threads}")
    assert (result["status"], result["count"], result["orbits"]) == ("optimal", 92, 12)
    assert len({str(queens) for queens in result["sets"]}) == len(result["sets"]) == 92


def test_a_list_has_standard_output_to_itself(cli):
    finished = cli("count - --cover --list", input=SQUARE)
    assert sorted(finished.stdout.splitlines()) == ["a c", "b d"]
    assert "2 optimal sets, 1 up to symmetry" in finished.stderr


def test_a_limit_stops_the_list(cli_json):
    result = cli_json("count queens:8,2 --list --limit 5", 3)
    assert (result["status"], result["count"], len(result["sets"])) == ("stopped", 5, 5)


def test_a_time_limit_stops_an_endless_count(cli_json):
    assert cli_json("count queens:30,2 --time-limit 0.3", 3)["status"] == "stopped"


def test_a_list_that_cannot_be_printed_ends_an_endless_count(cli):
    with open("/dev/full", "w") as full:
        assert "standard output" in cli("count queens:20,2 --list", 1, stdout=full).stderr


@pytest.mark.parametrize("options", ["", "--json", "--threads 3"])
def test_a_closed_pipe_is_named_as_the_cause(cli, options):
    reading, writing = os.pipe()
    os.close(reading)
    finished = cli(f"count queens:20,2 --list {options}", 1, stdout=writing)
    os.close(writing)
    assert "cannot write to standard output: Broken pipe" in finished.stderr


AWKWARD = ["a,b", "#c", "[]", "%d", "//e", 'the"old"oak', "it's", "{", "a;b", "x#y", "\\", "```"]
AWKWARD += [
    "\033[2J",
    "\x7f",
    "\x9b1m",
    "a\u2028b",
    "caf\u00e9",
    "node",
    "c",
    "1.0",
    "#N/A!x",
    "BZh",
]
CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def write_matching(names):
    with open("g.csv", "w", newline="") as file:
        rows = [("source", "target"), *zip(names[::2], names[1::2], strict=True)]
        csv.writer(file, quoting=csv.QUOTE_ALL).writerows(rows)


def read_back(cli, text):
    """The names in a solution, from the start file that export writes for it."""
    cli("export g.csv --start - -o m.lp", input=text)
    names = dict(re.findall(r'(x_\d+) is "(.*)"', Path("m.lp").read_text()))
    values = map(str.split, Path("m.lp.mst").read_text().splitlines())
    return {unquote(names[variable]) for variable, value in values if value == "1"}


@pytest.mark.parametrize("seed", range(4))
def test_every_listed_line_reads_back_as_the_same_set(cli, seed):
    names = random.Random(0).sample(AWKWARD, len(AWKWARD))[6 * seed :][:6]
    write_matching(names if seed < 3 else [*names, "p", "q"])
    lines = cli("count g.csv --list --threads 1").stdout
    printed = cli("count g.csv --list --threads 1 --json").stdout
    assert not CONTROL.search(lines + printed)
    sets = json.loads(printed)["sets"]
    assert [read_back(cli, line) for line in lines.splitlines()] == list(map(set, sets))
    assert len(sets) == 8


def test_two_listed_names_are_not_taken_for_one_with_a_blank(cli):
    write_matching(["a", "a b", "b", "z"])
    sets = [read_back(cli, line) for line in cli("count g.csv --list").stdout.splitlines()]
    assert {"a", "b"} in sets and {"a b", "z"} in sets


def test_the_empty_set_is_listed_so_that_it_reads_back(cli):
    Path("g").write_text("p edge 2 0\n")
    assert cli("verify g - --cover", input=cli("count g --cover --list").stdout).returncode == 0


@pytest.mark.parametrize("output", ["s.txt", "s.json"])
def test_a_written_solution_reads_back_and_has_no_control_character(cli, cli_json, output):
    write_matching([name for leaf in AWKWARD for name in ("hub", leaf)])
    assert set(cli_json(f"solve g.csv -o {output}")["solution"]) == set(AWKWARD)
    assert not CONTROL.search(Path(output).read_text())
    assert read_back(cli, Path(output).read_text()) == set(AWKWARD)
