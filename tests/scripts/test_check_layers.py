import subprocess
import sys
from pathlib import Path

import pytest

SCRIPT = Path(__file__).resolve().parents[2] / "scripts" / "check_layers.py"
TABLE = """
| faces | `cli` | x | |
| engine | `high` | x | `high.h` |
| checker | `check` | x | `check.h` |
| ground | `low` | x | `low.h` |
"""
SOUND = {
    "cli/main.c": "",
    "high/high.h": '#include "low/low.h"\n',
    "check/check.h": '#include "low/low.h"\n',
    "low/low.h": '#include "low/inner.h"\n',
    "low/inner.h": "",
}


@pytest.mark.parametrize(
    ("name", "text", "fault"),
    [
        ("low/low.c", '#include "low/low.h"\n', ""),
        ("low/low.c", '#include "high/high.h"\n', "stands above it"),
        ("high/high.c", '#include "low/inner.h"\n', "private to its folder"),
        ("high/high.c", '#include "check/check.h"\n', "nothing may use the checker"),
        ("cli/main.c", '#include "high/high.h"\n', "coclique.h alone"),
        ("low/low.c", "\n" * 2500, "low has 2501 lines"),
        ("new/new.c", "\n", "differ in these folders: new"),
    ],
)
def test_each_kind_of_fault_is_named(tmp_path, name, text, fault):
    files = {f"src/{path}": content for path, content in {**SOUND, name: text}.items()}
    for path, content in {**files, "docs/architecture.md": TABLE}.items():
        (tmp_path / path).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / path).write_text(content)
    finished = subprocess.run([sys.executable, SCRIPT, tmp_path], capture_output=True, text=True)
    assert finished.returncode == bool(fault)
    assert fault in finished.stderr
