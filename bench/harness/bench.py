"""What one command works with: its options, programs, instances and store."""

import shutil
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from ip.process import BenchmarkError
from ip.solvers import fingerprint

from .instances import Instance
from .store import Store

hashed = cache(fingerprint)


@dataclass
class Bench:
    store: Store
    lists: dict[str, list[Instance]]
    seeds: int
    limit: float
    least_peer_time: float
    ip_limit: float
    instances: Path
    peers: Path
    verified: Path
    coclique: Path = Path()  # a report needs neither of these two
    checker: Path = Path()
    skipped: dict[str, None] = field(default_factory=dict)  # the reasons, each once

    def provides(self, present: object, what: str, why: str) -> bool:
        if not present:
            self.skipped[f"Skipped {what}: {why}."] = None
        return bool(present)

    def has(self, instance: Instance) -> bool:
        if not instance.is_file:
            return True
        folder = instance.source.partition("/")[0]
        return self.provides(
            (self.instances / folder).is_dir(), f"{folder}/", "--instances has no such folder"
        ) and self.provides(
            (self.instances / instance.source).is_file(),
            instance.source,
            "--instances has no such file",
        )


def find_checker(coclique: Path, given: str | None) -> Path:
    """Looks where coclique itself does."""
    name = "coclique-check"
    usual = [str(coclique.with_name(name)), str(coclique.parent / "../check" / name), name]
    for candidate in [given] if given else usual:
        if found := shutil.which(candidate):
            return Path(found).resolve()
    raise BenchmarkError(f"cannot find {given or name}; build it, or give --checker PATH")
