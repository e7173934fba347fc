#!/usr/bin/env python3
"""Hold the includes in src/ to the table of layers in docs/architecture.md."""

import re
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

MAX_FOLDER_LINES = 2500
ROW = re.compile(r"^\|([^|]*)\| `([\w/]+)` \|[^|]*\|([^|]*)\|$", re.MULTILINE)
INCLUDE = re.compile(r'^#include "([^"]+)"', re.MULTILINE)


@dataclass
class Folder:
    rank: int  # from the top
    layer: str
    headers: list[str]


def read_table(page: str) -> dict[str, Folder]:
    folders, layer = {}, ""
    for rank, (label, name, headers) in enumerate(ROW.findall(page)):
        layer = label.strip() or layer
        folders[name] = Folder(rank, layer, re.findall(r"`(.+?)`", headers))
    return folders


def complaint(folders: dict[str, Folder], user: str, header: Path) -> str | None:
    """Why the folder `user` may not include a header of another folder."""
    above, below = folders[user], folders[str(header.parent)]
    if below.rank < above.rank:
        return "which stands above it"
    if header.name not in below.headers:
        return "which is private to its folder"
    if below.layer == "checker" != above.layer:
        return "but nothing may use the checker"
    if above.layer == "faces" and below.layer not in ("faces", "interface"):
        return "but the faces use coclique.h alone"
    return None


def faults(source: Path, folders: dict[str, Folder]) -> Iterator[str]:
    files = {path.relative_to(source): path.read_text() for path in sorted(source.rglob("*.[ch]"))}
    lines: Counter[str] = Counter()
    for path, text in files.items():
        lines[str(path.parent)] += text.count("\n")
    if unmatched := sorted(lines.keys() ^ folders.keys()):
        yield f"the table and the source differ in these folders: {', '.join(unmatched)}"
        return
    yield from (f"{name} has {n} lines" for name, n in lines.items() if n > MAX_FOLDER_LINES)

    for path, text in files.items():
        for name in INCLUDE.findall(text):
            # The program's includes start from its own folder. Generated headers are not found.
            for header in {Path(name), Path(path.parts[0], name)} & files.keys():
                if header.parent != path.parent and (
                    reason := complaint(folders, str(path.parent), header)
                ):
                    yield f"{path} includes {header}, {reason}"


if __name__ == "__main__":
    root = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).resolve().parents[1]
    table = read_table((root / "docs" / "architecture.md").read_text())
    sys.exit("\n".join(faults(root / "src", table)) or None)
