"""The lists of instances, whose format bench/instances.txt describes."""

import re
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

from ip.boards import Board, known_value
from ip.process import BenchmarkError

ITEM = re.compile(r"([^=*]+)(?:=(\d+))?(\*)?")


class Instance(NamedTuple):
    suite: str
    source: str  # a path below --instances, or KIND:PARAMETERS
    clique: bool = False
    optimum: int | None = None
    tuning: bool = False

    @property
    def key(self) -> str:
        return self.source + " --clique" * self.clique

    @property
    def is_file(self) -> bool:
        return ":" not in self.source

    @property
    def board(self) -> Board | None:
        kind, _, size = self.source.partition(":")
        return Board.parse(size) if kind == "queens" else None

    @property
    def name(self) -> str:
        short = re.sub(r"^(weighted/)?[^/]*/|(\.(mis|w?clq|grf?|mwvc|b|xz))+$", "", self.source)
        return str(self.board or short) + r"\*" * self.tuning


def read_lists(path: Path) -> dict[str, list[Instance]]:
    lists: dict[str, list[Instance]] = defaultdict(list)
    for number, line in enumerate(path.read_text().splitlines(), 1):
        if not (words := line.partition("#")[0].split()):
            continue
        items = [ITEM.fullmatch(word) for word in words[3:]]
        if not items or not all(items) or words[1] not in ("mis", "clique"):
            raise BenchmarkError(f"{path}:{number}: expected SUITE mis|clique PATTERN ITEM...")
        for item in filter(None, items):
            source, optimum = words[2].replace("{}", item[1]), int(item[2]) if item[2] else None
            instance = Instance(words[0], source, words[1] == "clique", optimum, bool(item[3]))
            if instance.board and (known := known_value(instance.board))[1]:
                instance = instance._replace(optimum=known[0])
            lists[instance.suite].append(instance)
    return lists
