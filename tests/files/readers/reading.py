"""What coclique takes a file for, as its exported model shows."""

import re
import subprocess
from dataclasses import dataclass, field
from itertools import combinations
from pathlib import Path
from urllib.parse import unquote


@dataclass
class Reading:
    weights: dict[str, int] = field(default_factory=dict)  # by name, in the vertices' order
    edges: set[frozenset[str]] = field(default_factory=set)
    messages: str = ""
    refused: bool = False

    @property
    def graph(self):
        return self.weights, self.edges


def read(program, path: Path, *options: str) -> Reading:
    model = path.with_name("model.lp")
    command = [program, "export", path.name, "-o", model.name, *options]
    finished = subprocess.run(command, capture_output=True, text=True, cwd=path.parent, timeout=60)
    if "the graph has no vertices" in finished.stderr:
        return Reading(messages=finished.stderr)
    assert finished.returncode in (0, 1), finished.stderr
    if finished.returncode:
        return Reading(messages=finished.stderr, refused=True)
    text = model.read_text()
    name = {x: unquote(word) for x, word in re.findall(r'^\\ (x_\d+) is "(.*)"', text, re.M)}
    total, rows = re.search(r"total:(.*)Subject To(.*)Binaries", text, re.S).groups()
    weights = {name[x]: int(weight or 1) for weight, x in re.findall(r"(?: (\d+))? (x_\d+)", total)}
    edges = {
        frozenset((name[u], name[v]))
        for row in re.findall(r":([^:]*)<=", rows)
        for u, v in combinations(re.findall(r"x_\d+", row), 2)
    }
    return Reading(weights, edges, finished.stderr)


def offered_options(message: str) -> list[list[str]]:
    """The ways of settling a doubt that a refusal names."""
    offers = re.findall(r"--format [\w-]+(?: --columns \w+,\w+)?|--columns \w+,\w+", message)
    return [offer.split() for offer in offers]
