"""Reading, generating and shuffling graphs. This shares no code with coclique."""

import lzma
import re
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

Numbers = NDArray[np.int64]

STEPS = [(0, 1), (1, 0), (1, 1), (1, -1)]
LATTICES = {"square": STEPS[:2], "triangular": STEPS[:3], "king": STEPS}
HARD_WEIGHT = 1e20  # of a constraint in the UAI set


class Graph(NamedTuple):
    weights: Numbers
    u: Numbers  # the ends of the edges, from 0
    v: Numbers

    def tidy(self) -> "Graph":
        """Each edge once, with u < v, in ascending order."""
        n = len(self.weights)
        codes = (np.minimum(self.u, self.v) * n + np.maximum(self.u, self.v))[self.u != self.v]
        codes.sort()
        return Graph(self.weights, *np.divmod(codes[np.diff(codes, prepend=-1) > 0], n))

    def shuffled(self, chance: Generator) -> "Graph":
        number = chance.permutation(len(self.weights))
        return Graph(self.weights[np.argsort(number)], number[self.u], number[self.v]).tidy()

    def complement(self) -> "Graph":
        absent = np.triu(np.ones((len(self.weights),) * 2, bool), 1)
        absent[self.u, self.v] = False
        return Graph(self.weights, *np.nonzero(absent))

    def adjacency(self) -> tuple[Numbers, Numbers]:
        """The degrees, and the ascending neighbours of one vertex after another."""
        n = len(self.weights)
        codes = np.sort(np.concatenate([self.u * n + self.v, self.v * n + self.u]))
        return np.bincount(codes // n, minlength=n), codes % n


def ones(count: int) -> Numbers:
    return np.ones(count, np.int64)


def whole_weights(weights: list[float]) -> list[int]:
    """Hundredths, and at least one. A hard constraint just outweighs all the others together."""
    soft = [max(round(100 * weight), 1) * (weight < HARD_WEIGHT / 2) for weight in weights]
    hard = 1 + sum(soft)
    return [own or hard * round(x / HARD_WEIGHT) for own, x in zip(soft, weights, strict=True)]


def read(path: Path) -> Graph:
    """DIMACS, binary DIMACS (.b), PACE, or the UAI set's DIMACS with real weights (.mwvc)."""
    data = lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes()
    if not (heading := re.search(rb"^p\s+\w+\s+(\d+)", data, re.MULTILINE)):
        raise ValueError(f"{path.name} has no line `p`")
    n = int(heading[1])
    if path.suffix == ".b":
        length, _, rest = data.partition(b"\n")
        bits = np.unpackbits(np.frombuffer(rest[int(length) :], np.uint8))
        starts = 8 * np.cumsum([0, *(row // 8 + 1 for row in range(n))])
        places = np.flatnonzero(bits)
        rows = np.searchsorted(starts, places, side="right") - 1
        return Graph(ones(n), rows, places - starts[rows])
    given = {int(v): weight for v, weight in re.findall(rb"\nn\s+(\d+)\s+(\S+)", data)}
    words = [given.get(v, 1) for v in range(1, n + 1)]
    real = ".mwvc" in path.suffixes
    weights = whole_weights(list(map(float, words))) if real else list(map(int, words))
    ends = np.fromstring(re.sub(rb"\n[cpn].*", b"", b"\n" + data).replace(b"e", b""), int, sep=" ")
    return Graph(np.array(weights), ends[::2] - 1, ends[1::2] - 1)


def lattice(chance: Generator, shape: str, torus: bool, rows: int, width: int, most: int) -> Graph:
    """With weights from 1 to `most`."""
    cells = np.arange(rows * width)
    u, v = [], []
    for down, right in LATTICES[shape]:
        i, j = cells // width + down, cells % width + right
        kept = torus | ((i < rows) & (j >= 0) & (j < width))
        u.append(cells[kept])
        v.append((i % rows * width + j % width)[kept])
    return Graph(chance.integers(1, most + 1, len(cells)), np.concatenate(u), np.concatenate(v))


def bipartite(chance: Generator, vertices: int, edges: int) -> Graph:
    u, v = chance.integers(vertices // 2, size=(2, edges))
    return Graph(ones(vertices), u, v + vertices // 2)


def uniform(chance: Generator, vertices: int, percent: int) -> Graph:
    present = np.triu(100 * chance.random((vertices, vertices)) < percent, 1)
    return Graph(ones(vertices), *np.nonzero(present))


def regular(chance: Generator, vertices: int, degree: int) -> Graph:
    """So many random matchings, of which a few edges coincide."""
    ends = np.concatenate([chance.permutation(vertices) for _ in range(degree)])
    return Graph(ones(vertices), ends[::2], ends[1::2])


def power_law(chance: Generator, vertices: int, edges: int) -> Graph:
    """Chung and Lu's model with the exponent 2.5: the degree of v goes with v to the -2/3."""
    u, v = (vertices * chance.random((2, edges + edges // 8)) ** 3).astype(np.int64)
    weights, u, v = Graph(ones(vertices), u, v).tidy()
    kept = np.ones(len(u), bool)
    kept[chance.choice(len(u), len(u) - edges, replace=False)] = False
    return Graph(weights, u[kept], v[kept])


GENERATORS = {
    "bipartite": bipartite,
    "uniform": uniform,
    "regular": regular,
    "power-law": power_law,
}


def make(source: str, folder: Path, seed: int) -> Graph:
    """The seed shuffles the vertices, and also draws a generated graph."""
    chance = np.random.default_rng(seed)
    kind, generated, parameters = source.partition(":")
    if not generated:
        return read(folder / source).shuffled(chance)
    sizes = [int(float(size)) for size in parameters.split(",")]
    if (shape := kind.removesuffix("-torus")) in LATTICES:
        return lattice(chance, shape, shape != kind, *sizes).shuffled(chance)
    return GENERATORS[kind](chance, *sizes).shuffled(chance)
