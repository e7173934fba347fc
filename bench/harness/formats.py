"""Writing a graph in the formats that the solvers read."""

from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np

from .graphs import Graph, Numbers, make

CHUNK = 1 << 16
ARRAYS = "graph.npz"


def text(numbers: Numbers, ends_line: Numbers) -> bytes:
    """Each number in decimal, and then a space or a newline."""
    width = len(str(numbers.max(initial=0)))
    letters = np.empty((len(numbers), width + 1), np.uint8)
    letters[:, width] = np.where(ends_line, ord("\n"), ord(" "))
    for place in range(width):
        rest = numbers // 10
        digit = numbers - 10 * rest + ord("0")
        letters[:, width - 1 - place] = digit * (numbers > 0) if place else digit
        numbers = rest
    return letters.tobytes().replace(b"\0", b"")


def pairs(prefix: bytes, first: Numbers, second: Numbers) -> Iterator[bytes]:
    for start in range(0, len(first), CHUNK):
        numbers = np.column_stack([first[start : start + CHUNK], second[start : start + CHUNK]])
        lines = text(numbers.ravel(), np.arange(numbers.size) % 2)
        yield prefix + lines[:-1].replace(b"\n", b"\n" + prefix) + b"\n"


def dimacs(graph: Graph) -> Iterator[bytes]:
    yield b"p edge %d %d\n" % (len(graph.weights), len(graph.u))
    if (graph.weights != 1).any():
        yield from pairs(b"n ", np.arange(len(graph.weights)) + 1, graph.weights)
    yield from pairs(b"e ", graph.u + 1, graph.v + 1)


def pace(graph: Graph) -> Iterator[bytes]:
    yield b"p td %d %d\n" % (len(graph.weights), len(graph.u))
    yield from pairs(b"", graph.u + 1, graph.v + 1)


def metis(graph: Graph) -> Iterator[bytes]:
    degrees, near = graph.adjacency()
    numbers = np.insert(near + 1, np.cumsum(degrees) - degrees, graph.weights)
    yield b"%d %d 10\n" % (len(graph.weights), len(graph.u))
    yield text(numbers, np.bincount(np.cumsum(degrees + 1) - 1))


def brb_degrees(graph: Graph) -> Iterator[bytes]:
    n = len(graph.weights)
    degrees = np.bincount(graph.u, minlength=n) + np.bincount(graph.v, minlength=n)
    yield np.concatenate([[4, n, 2 * len(graph.u)], degrees]).astype(np.int32).tobytes()


def graptor(graph: Graph) -> Iterator[bytes]:
    degrees, near = graph.adjacency()
    yield np.array([2, 1, len(degrees), len(near), 4, 8, 0, 0], np.int64).tobytes()
    yield (np.cumsum(degrees) - degrees).tobytes()
    yield near.astype(np.int32).tobytes()


WRITERS: dict[str, Callable[[Graph], Iterator[bytes]]] = {
    "graph.dimacs": dimacs,
    "complement.dimacs": lambda graph: dimacs(graph.complement()),
    "graph.gr": pace,
    "graph.metis": metis,
    "b_degree.bin": brb_degrees,
    "b_adj.bin": lambda graph: iter([graph.adjacency()[1].astype(np.int32).tobytes()]),
    "graph.graptor": graptor,
}


def load(path: Path) -> Graph:
    return Graph(**np.load(path))


def write(path: Path, source: str, instances: Path, seed: int) -> None:
    """The file's name tells its format. All files of a folder are of one graph, made once."""
    if not (arrays := path.with_name(ARRAYS)).exists():
        np.savez(arrays, **make(source, instances, seed)._asdict())
    if path != arrays:
        with path.open("wb") as file:
            file.writelines(WRITERS[path.name](load(arrays)))
