"""The other graph solvers: how each is called, and how its answer is read."""

import os
import re
import sys
from collections.abc import Callable
from dataclasses import dataclass, replace
from importlib import metadata, util
from pathlib import Path

from .bench import Bench, hashed
from .child import measure
from .formats import ARRAYS
from .store import CRASHED, CUT_OFF, SOLVED, Run
from .trial import Trial, costs

READING_SECONDS = 1  # beyond the limit, for a program that is not charged for reading
LOADING_SECONDS = 120  # the same for a library, which keeps to its limit by a timer
MEMORY = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") // 2


@dataclass(frozen=True)
class Peer:
    name: str
    program: str  # its name in --peers, or a Python package
    arguments: Callable[[Trial], list[object]]
    answer: str  # a pattern with `value` or `cover`; groups `time...` add up to its own timing
    library: bool = False

    def version(self, bench: Bench) -> str:
        """Empty if it is missing."""
        if self.library:
            found = util.find_spec(self.program) and util.find_spec("igraph")
            return metadata.version(self.program) if found else ""
        path = bench.peers / self.program
        return hashed(path) if path.is_file() and os.access(path, os.X_OK) else ""

    def is_present(self, bench: Bench) -> bool:
        why = f"--peers has no program `{self.program}`"
        why = f"it needs the packages {self.program} and igraph" if self.library else why
        return bench.provides(self.version(bench), self.name, why)

    def run(self, trial: Trial, limit: float) -> Run:
        """The peers' own limits are on wall time, and may end like a finished run: none is used."""
        words: list[object] = [trial.bench.peers / self.program]
        grace = READING_SECONDS * ("<time" in self.answer)
        if self.library:
            words = [sys.executable, Path(__file__).with_name("libraries.py"), self.program, limit]
            grace = LOADING_SECONDS
        ended = measure([*words, *self.arguments(trial)], limit + grace, trial.folder, MEMORY)
        if ended.code < 0 or not (found := re.search(self.answer, ended.output, re.MULTILINE)):
            return costs(CUT_OFF if ended.cut_off else CRASHED, ended)
        groups = found.groupdict()
        own = [float(text) for name, text in groups.items() if name.startswith("time")]
        cpu = min(ended.cpu, sum(own)) if own else ended.cpu
        value = int(groups["value"]) if "value" in groups else vertices(trial) - int(found["cover"])
        run = costs(SOLVED if cpu <= limit else CUT_OFF, ended._replace(cpu=cpu))
        return replace(run, bounds=(value, value))


def vertices(trial: Trial) -> int:
    with (trial.folder / "graph.gr").open() as file:
        return int(file.readline().split()[2])


def for_cliques(*more: object) -> Callable[[Trial], list[object]]:
    return lambda t: [t.file("graph.dimacs" if t.instance.clique else "complement.dimacs"), *more]


def for_kamis(trial: Trial) -> list[object]:
    return [trial.file("graph.metis"), "--time_limit=100000"]


def for_mc_brb(trial: Trial) -> list[object]:
    trial.file("b_degree.bin")
    trial.file("b_adj.bin")
    return ["MC-BRB", "."]


def library(name: str, package: str) -> Peer:
    answer = r"^answer (?P<value>\d+) (?P<time>\S+)"
    return Peer(name, package, lambda trial: [trial.file(ARRAYS)], answer, library=True)


CLISAT = r"omega:(?P<value>\d+)\s+ts\(s\):(?P<time1>\S+)\s+tp\(s\):(?P<time2>\S+)"
DENSE = (
    Peer("CliSAT-degree", "clisat", for_cliques(10**6, 1), CLISAT),
    Peer("CliSAT-colour", "clisat", for_cliques(10**6, 2), CLISAT),
    Peer("MoMC", "momc", for_cliques(), r"Max_CLQ (?P<value>\d+) "),
)
# OTClique's default of subsets of 25 vertices spends seconds on gigabytes of tables.
WEIGHTED = (
    Peer("TSM-MWC", "tsm-mwc", for_cliques(), r"^>>.* max_weight (?P<value>\d+)"),
    Peer("OTClique", "otclique", for_cliques(20), r"Maximum weight = (?P<value>\d+)"),
)
PACE = (
    Peer("WeGotYouCovered", "wgyc", lambda t: [t.file("graph.gr")], r"VC size:\s+(?P<cover>\d+)"),
)
WEIGHTED_SPARSE = (
    Peer("KaMIS", "kamis", for_kamis, r"^time (?P<time>\S+)\nMIS_weight (?P<value>\d+)"),
    Peer("struction", "struction", for_kamis, r",\d+,\d+,(?P<value>\d+),[^,]*,(?P<time>[^,]*),0,"),
    library("HiGHS", "highspy"),
)
MATCHING = (library("SciPy", "scipy"),)
LARGE = (
    Peer("MC-BRB", "mc-brb", for_mc_brb, r"Max(?:imum)? Clique Size: (?P<value>\d+),.* Total Time"),
    Peer(
        "LazyMC",
        "lazymc",
        lambda trial: ["-s", "-i", trial.file("graph.graptor")],
        r"^Maximum clique size: (?P<value>\d+)",
    ),
)
IGRAPH = library("igraph", "igraph")
