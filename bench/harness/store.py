"""The runs so far, as JSON lines to which several processes may append."""

import fcntl
import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import NamedTuple

from ip.process import BenchmarkError
from ip.results import describe_hardware
from ip.schedule import RETRY_FACTOR

FORMAT = 1
OURS, CHECKER, VERIFIED = "coclique", "coclique-check", "coclique-verified"
SOLVED, CUT_OFF, WRONG, CRASHED = "solved", "cut off", "wrong", "crashed"


class Key(NamedTuple):
    instance: str
    solver: str
    variant: str = ""
    seed: int = 1
    threads: int = 1

    def __str__(self) -> str:
        who = f"{self.solver} {self.variant}".strip()
        return f"{self.instance}, {who}, seed {self.seed}{', two threads' * (self.threads == 2)}"


@dataclass(frozen=True)
class Run:
    status: str
    cpu: float = 0
    wall: float = 0
    megabytes: float = 0
    bounds: tuple[int, int] | None = None
    facts: dict[str, float] = field(default_factory=dict)
    limit: float = 0
    program: str = ""  # a hash or a version

    @property
    def solved(self) -> bool:
        return self.status == SOLVED

    def stands(self, program: str, limit: float) -> bool:
        longer = self.status == CUT_OFF and limit > self.limit * RETRY_FACTOR
        return self.program == program and not longer


class Store:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.runs: dict[Key, Run] = {}  # the last of each
        self.programs: dict[str, str] = {}  # the last of each solver
        self.outdated: set[Key] = set()  # the runs of other programs that get() has given out
        self.hardware = ""
        self.offset = 0
        self.refresh()

    def refresh(self) -> None:
        """Reads what has been appended. A kill can leave half a line, which does not count."""
        if not self.path.exists():
            return
        with self.path.open("rb") as file:
            fcntl.flock(file, fcntl.LOCK_SH)
            file.seek(self.offset)
            lines = file.read().split(b"\n")[:-1]
        for line in lines:
            try:
                row = json.loads(line)
                if (version := row.pop("format")) != FORMAT:
                    raise BenchmarkError(f"{self.path}: format {version} is not known")
                self.hardware = row.pop("hardware")
                key = Key(*map(row.pop, Key._fields))
                run = Run(**row | {"bounds": row["bounds"] and tuple(row["bounds"])})
            except (ValueError, KeyError, TypeError, AttributeError) as error:
                raise BenchmarkError(f"{self.path}: damaged line at byte {self.offset}") from error
            self.runs[key], self.programs[key.solver] = run, run.program
            self.offset += len(line) + 1

    def refuse_other_hardware(self) -> None:
        if self.hardware not in ("", describe_hardware()):
            raise BenchmarkError(f"{self.path} is from {self.hardware}; choose another --output")

    def add(self, key: Key, run: Run) -> None:
        row = {"format": FORMAT, "hardware": describe_hardware(), **key._asdict(), **asdict(run)}
        with self.path.open("a+b") as file:
            fcntl.flock(file, fcntl.LOCK_EX)
            file.seek(self.offset)
            file.truncate(self.offset + file.read().rfind(b"\n") + 1)
            file.write(json.dumps(row).encode() + b"\n")
        self.refresh()

    def get(self, key: Key) -> Run | None:
        run = self.runs.get(key)
        if run and run.program != self.programs[key.solver]:
            self.outdated.add(key)
        return run

    def seeds(self, key: Key, count: int) -> list[Run]:
        """The runs from the first seed on, up to the first that is missing."""
        runs: list[Run] = []
        while len(runs) < count and (run := self.get(key._replace(seed=len(runs) + 1))):
            runs.append(run)
        return runs

    def failures(self) -> list[str]:
        """Those of our own programs, as they were last built."""
        return [
            f"{key}: {run.status}"
            for key, run in self.runs.items()
            if key.solver in (OURS, CHECKER, VERIFIED)
            and run.status in (WRONG, CRASHED)
            and run.program == self.programs[key.solver]
        ]
