"""Includes do not show all that a file uses, so this reads the symbols of a build."""

import os
import subprocess
from graphlib import TopologicalSorter
from pathlib import Path

import pytest


@pytest.mark.skipif("COCLIQUE_BUILD" not in os.environ, reason="set COCLIQUE_BUILD to a build")
@pytest.mark.parametrize("target", ["libcore.a", "cli/coclique", "check/libcheck.a"])
def test_no_source_files_call_each_other_in_a_circle(target):
    home, uses = {}, {}
    for path in Path(os.environ["COCLIQUE_BUILD"], "src", f"{target}.p").glob("*.o"):
        listing = subprocess.check_output(["nm", "-gP", path], text=True)
        symbols = [line.split()[:2] for line in listing.splitlines()]
        home.update({name: path.name for name, kind in symbols if kind != "U"})
        uses[path.name] = [name for name, kind in symbols if kind == "U"]
    calls = {file: {home[name] for name in names if name in home} for file, names in uses.items()}
    assert len(list(TopologicalSorter(calls).static_order())) == len(calls) > 1
