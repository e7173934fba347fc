"""Help, and the refusal of wrong command lines."""

import re
import shlex
import subprocess
from pathlib import Path

import pytest

MANUAL = Path(__file__).resolve().parents[2] / "docs" / "cli.md"


def commands(cli):
    usage = cli("--help").stdout.split("Examples:")[0]
    return re.findall(r"^  coclique (\w+)", usage, re.MULTILINE)


def test_the_version_names_the_kernel_that_solves(cli, cli_json):
    kernel = cli_json("solve queens:3,2")["kernel"]
    assert re.fullmatch(rf"coclique \d+\.\d+\.\d+ \({kernel} kernel\)\n", cli("--version").stdout)


def test_every_command_has_help_with_examples_that_parse(cli):
    assert {"solve", "verify", "export", "draw"} <= set(commands(cli))
    for command in commands(cli):
        text = cli(f"{command} --help").stdout
        assert text == cli(f"help {command}").stdout
        examples = re.findall(r"^  coclique (.*)", text, re.MULTILINE)
        assert examples
        for example in examples:
            cli(f"{example} --help")


def options(text):
    return re.findall(r"^  (?:-\w, )?(--[\w-]+)", text, re.MULTILINE)


def common_options(text):
    """Those before the examples, which must be few, and stand nowhere else."""
    first, rest = text.split("\nExamples:\n")
    common = options(first)
    assert common == options(first.split("\nCommon options:\n")[1])
    assert 1 <= len(common) <= 8
    assert "--version" in options(rest) and not set(common) & set(options(rest))
    return set(common)


def test_help_shows_the_few_common_options_first(cli):
    common = {command: common_options(cli(f"{command} -h").stdout) for command in commands(cli)}
    assert {"--clique", "--time-limit", "--output", "--check", "--json"} <= common["solve"]
    assert {"--dir", "--jobs"} <= common["split"]
    assert not {"--kernel", "--bound", "--seed"} & set().union(*common.values())


def test_the_checkers_help_does_so_too(checker):
    assert "--clique" in common_options(subprocess.check_output([checker, "--help"], text=True))


def test_help_explains_an_instance_only_where_one_is_taken(cli):
    assert "INSTANCE is" in cli("solve --help").stdout
    assert "INSTANCE" not in cli("work --help").stdout


def test_the_manual_names_every_option(cli):
    manual = MANUAL.read_text()
    for command in commands(cli):
        for option in options(cli(f"{command} -h").stdout):
            assert re.search(rf"`[^`]*{option}\b", manual), option


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("", "a command is needed"),
        ("slove queens:4,2", "did you mean 'solve'"),
        ("queens:4,2", "did you mean 'solve queens:4,2'"),
        ("check queens:4,2 p", "coclique-check"),
        ("solve", "needs INSTANCE"),
        ("verify queens:4,2", "needs SOLUTION"),
        ("export queens:4,2", "needs -o FILE"),
        ("solve queens:4,2 more", "unexpected argument 'more'"),
        ("solve queens:4,2 --treads 2", "did you mean '--threads'"),
        ("solve queens:4,2 --time 2", "did you mean '--time-limit'"),
        ("solve queens:4,2 -json", "did you mean '--json'"),
        ("solve queens:4,2 --bound color", "did you mean 'colour'"),
        ("solve queens:4,2 --cuts cube,stars", "did you mean 'star'"),
        ("solve queens:4,2 --cuts cube,", "does not know ''"),
        ("solve queens:4,2 --threads", "needs a value"),
        ("solve queens:4,2 --proof --json", "needs a value"),
        ("solve queens:4,2 --json=yes", "takes no value"),
        ("solve queens:4,2 --threads 0", "from 1 to"),
        ("solve queens:4,2 --threads 2x", "whole number"),
        ("solve queens:4,2 --at-least 0x1", "takes a number"),
        ("solve queens:4,2 --seed 18446744073709551616", "whole number"),
        ("solve queens:4,2 --time-limit nan", "positive number"),
        ("solve queens:4,2 --time-limit -5", "positive number"),
        ("solve queens:4,2 --clique --cover", "exclude each other"),
        ("solve queens:4,2 --cover --at-least 3", "covers"),
        ("solve queens:4,2 --proof-format vipr", "needs --proof"),
        ("solve queens:4,2 --proof - -o -", "standard output"),
        ("solve queens:4,2 --proof a -o ./a", "would overwrite"),
        ("solve queens:4", "queens:N,D"),
        ("solve queens:0,3", "at least 1"),
        ("verify queens:4,2 s --threads 2", "verify does not take"),
        ("verify - -", "standard input"),
        ("export queens:4,2 -o m.lp --variant cube --cuts cube", "exclude each other"),
        ("export queens:4,2 -o m.doc", ".lp"),
    ],
)
def test_wrong_usage_exits_with_2_and_the_reason(cli, line, message):
    finished = cli(line, 2)
    assert message in finished.stderr
    assert not finished.stdout
    assert not list(Path().iterdir())


@pytest.mark.parametrize("board", ["1000,1000", "2,64", "4294967297,1", "3,99999999999999999999"])
def test_a_board_beyond_the_limit_is_refused(cli, board):
    assert "too large" in cli(f"solve queens:{board}", 1).stderr


def test_options_may_come_first_and_a_double_dash_ends_them(cli_json, cli):
    Path("-odd name").write_text("1 2\n2 3\n")
    assert cli_json("solve --threads=3 --time-limit 1.5h queens:4,2")["threads"] == 3
    assert "2 vertices" in cli(f"solve -q -- {shlex.quote('-odd name')}").stdout
