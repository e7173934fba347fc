"""The manual's commands run as printed, and what it points to exists."""

import ast
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PAGES = {path.name: path for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}
BLOCK = re.compile(r"^```(sh|console|python)\n(.*?)^```", re.MULTILINE | re.DOTALL)
MEASUREMENTS = {"benchmarks.md", "ip-benchmark.md"}

# These install, build or measure, or need other machines. `cc` is run in tests/api/library.
NOT_RUN = re.compile(
    r"(CC=clang )?(scripts/|verified/build|micromamba|meson|ninja|sudo|cc |\.venv/|export PATH)"
    r"|.*(bench/|build-fuzz|parallel -S)"
)
OPTIONAL_PROGRAMS = ["glpsol", "parallel", "viprchk"]

# These take minutes or days, so they get a time limit and may end with the question open.
LONG = re.compile(r"coclique (solve|count) queens:1[2-9],3")
STOPPED = 3

# In place of a cluster, the jobs of `sbatch DIR/slurm.sh` run here.
SBATCH = 'sbatch() { test -x "$1" && coclique work "$(dirname "$1")"; }'


def commands(kind, block):
    """Each command, with the lines that it is shown to print."""
    lines = re.sub(r"\\\n|(?<=\|)\n", "", block).splitlines()
    if kind == "sh":
        return [(line, []) for line in lines]
    found = []
    for line in lines:
        if line.startswith("$ "):
            found.append((line[2:], []))
        elif line != "..." and not line.startswith("search "):
            found[-1][1].append(line)
    return found


def can_run(command):
    if "coclique-verified" in command and "COCLIQUE_VERIFIED" not in os.environ:
        return False
    missing = (name for name in OPTIONAL_PROGRAMS if not shutil.which(name))
    return not NOT_RUN.match(command) and not set(missing) & set(command.split())


def run_command(command, shown):
    long = LONG.match(command)
    script = f"{SBATCH}\n{command}{' --time-limit 0.5' if long else ''}"
    finished = subprocess.run(
        ["bash", "-e", "-o", "pipefail", "-c", script], capture_output=True, text=True, timeout=120
    )
    assert finished.returncode in (0, STOPPED if long else 0), f"{command}\n{finished.stderr}"
    printed = finished.stdout.splitlines()
    assert [line for line in shown if line not in printed] == [], f"{command}\n{finished.stdout}"


def run_python(block, names):
    """An attribute or a comparison has its value in a comment."""
    for statement in ast.parse(block).body:
        source = ast.unparse(statement)
        if isinstance(statement, ast.Expr) and not isinstance(statement.value, ast.Call):
            comment = block.splitlines()[statement.end_lineno - 1].split("  # ")[1]
            assert eval(source, names) == ast.literal_eval(comment), source
        else:
            exec(source, names)


@pytest.fixture
def checkout(program, checker, empty_folder, monkeypatch):
    """An empty folder with the manual's files, and the programs on PATH."""
    for name in "docs", "data":
        Path(name).symlink_to(ROOT / name)
    if verified := os.environ.get("COCLIQUE_VERIFIED"):
        Path("build-verified").symlink_to(Path(verified).parent)
    monkeypatch.setenv("PATH", f"{program.parent}:{checker.parent}", prepend=":")


def has_commands(page):
    blocks = [] if page in MEASUREMENTS else BLOCK.findall(PAGES[page].read_text())
    return any(
        kind == "python" or any(can_run(command) for command, _ in commands(kind, block))
        for kind, block in blocks
    )


@pytest.mark.parametrize("page", list(filter(has_commands, PAGES)))
def test_the_commands_of_a_page_run_as_printed(checkout, page):
    names = {}
    for kind, block in BLOCK.findall(PAGES[page].read_text()):
        if kind == "python":
            pytest.importorskip("coclique")
            pytest.importorskip("networkx")
            run_python(block, names)
            continue
        for command, shown in commands(kind, block):
            if can_run(command):
                run_command(command, shown)


def test_no_command_stands_in_a_block_that_is_not_run():
    for page in PAGES.keys() - MEASUREMENTS:
        rest = BLOCK.sub("", PAGES[page].read_text())
        assert not re.findall(r"^(?:    |\$ )coclique(?:-check)? .*", rest, re.MULTILINE), page


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_leads_to_a_file_and_its_heading():
    broken = []
    for page in PAGES.values():
        for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / name if name else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append(f"{page.name}: {name}#{anchor}")
    assert broken == []


def test_the_functions_that_the_architecture_names_exist():
    source = "".join(path.read_text() for path in ROOT.glob("src/**/*.c"))
    defined = set(re.findall(r"^\w[^(\n]*\b(\w+)\(", source, re.MULTILINE))
    named = set(re.findall(r"`(\w+)\(\)`", PAGES["architecture.md"].read_text()))
    assert named and named <= defined
