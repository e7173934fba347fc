"""From labelled graphs to the library's numbered ones."""

from __future__ import annotations

import os
import tempfile
from array import array
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from numbers import Integral
from operator import eq
from typing import TYPE_CHECKING, Any, Generic, Protocol, TypeAlias, TypeVar

from . import _core
from ._solve import Path
from ._sources import Columns, source_of
from ._warn import warn
from ._weights import DEFAULT_ATTRIBUTE, weigh

if TYPE_CHECKING:
    import typing_extensions

    Label = typing_extensions.TypeVar("Label", bound=Hashable, default=Any)
else:
    Label = TypeVar("Label", bound=Hashable)
Yielded = TypeVar("Yielded", bound=Hashable, covariant=True)

# Up to so many integers for each end, a table over their whole range numbers them without sorting.
TABLE_SLACK = 4

KEYWORDS = {
    "--format": "format=",
    "--columns": "columns=",
    "--weights": "weights=",
    "--weight-attribute": "weight_attribute=",
    "--unweighted": "weight=None",
}


class NetworkXGraph(Protocol[Yielded]):
    """As much of a NetworkX graph as is needed, so that NetworkX itself is not."""

    @property
    def nodes(self) -> Iterable[Yielded]: ...

    @property
    def edges(self) -> Any: ...


class IGraph(Protocol):
    def get_edgelist(self) -> Any: ...


class RustworkxGraph(Protocol):
    def node_indices(self) -> Any: ...


class Table(Protocol):
    """A NumPy array, a SciPy matrix or a DataFrame."""

    @property
    def shape(self) -> Any: ...


GraphLike: TypeAlias = (
    NetworkXGraph[Label] | Iterable[tuple[Label, Label]] | IGraph | RustworkxGraph | Table | Path
)
Weights: TypeAlias = str | Mapping[Label, int] | Iterable[int] | Callable[[Label], int] | None


@dataclass(frozen=True)
class Reading:
    """The keywords that say how to take a graph."""

    weight: Any
    nodes: Iterable[Any]
    format: str | None
    columns: Columns | None
    weights: Path | None
    weight_attribute: str | None

    def __post_init__(self) -> None:
        if not isinstance(self.weights, str | os.PathLike | None):
            raise TypeError("weights is the path of a table; give other weights as weight=")
        own = not (isinstance(self.weight, str) and self.weight == DEFAULT_ATTRIBUTE)
        if own and self.weight_attribute is not None:
            raise ValueError("give only one of weight and weight_attribute")
        if self.weights is not None and not isinstance(self.weight, str | None):
            raise ValueError("with weights, weight can only be the name of a column, or None")

    @property
    def chosen_weight(self) -> Any:
        return self.weight if self.weight_attribute is None else self.weight_attribute


@dataclass(frozen=True)
class NumberedGraph(Generic[Label]):
    instance: _core.Instance
    labels: list[Label]

    @cached_property
    def _numbers(self) -> dict[Label, int]:
        return {label: number for number, label in enumerate(self.labels)}

    def number(self, label: Label) -> int:
        if label not in self._numbers:
            raise ValueError(f"{label!r} is no node of the graph")
        return self._numbers[label]


def _number_integers(ends: Any, nodes: list[Any]) -> tuple[list[Any], Any, int]:
    import numpy as np

    met = np.concatenate([ends, np.array(nodes, np.int64)], dtype=np.int64)
    low, high = int(met.min()), int(met.max())
    if high - low < TABLE_SLACK * len(met):
        met -= low
        present = np.zeros(high - low + 1, bool)
        present[met] = True
        labels, numbers = np.flatnonzero(present) + low, (present.cumsum(dtype=np.intc) - 1)[met]
    else:
        labels, numbers = np.unique(met, return_inverse=True)
    numbers = np.ascontiguousarray(numbers[: len(ends)], np.intc)
    return labels.tolist(), numbers, int(np.count_nonzero(ends[0::2] == ends[1::2]))


def _number(ends: Any, nodes: list[Any]) -> tuple[list[Any], Any, int]:
    """The labels, the ends as their positions, and how many loops there are.

    The order is that of the file readers: ascending if all are integers, else as met.
    """
    if not isinstance(ends, list):
        fitting = all(type(node) is int for node in nodes) and len(ends) > 0
        if fitting and max(map(abs, chain(nodes, [int(ends.max())]))) < 2**63:
            return _number_integers(ends, nodes)
        ends = ends.tolist()
    labels = list(dict.fromkeys(chain(nodes, ends)))
    if all(isinstance(label, Integral) for label in labels):
        labels.sort()
    elif any(isinstance(label, float) and label != label for label in labels):
        raise ValueError("a node is NaN, which stands for a missing value; drop such edges first")
    number = {label: number for number, label in enumerate(labels)}
    numbers = array("i", map(number.__getitem__, ends))
    return labels, numbers, sum(map(eq, numbers[0::2], numbers[1::2]))


def _from_memory(graph: Any, reading: Reading) -> NumberedGraph[Any]:
    if reading.weights is not None:
        raise TypeError("weights is for graph files; give other graphs theirs as weight=")
    source = source_of(graph, reading.format, reading.columns)
    order = list(dict.fromkeys(chain(reading.nodes, source.nodes)))
    labels, ends, loops = _number(source.ends, order)
    agreed = order[: len(source.nodes)] == list(source.nodes)
    weights = weigh(reading.chosen_weight, labels, order if agreed else None, source.attribute)
    if loops:
        warn(f"ignoring {loops} self-loop(s)")
    return NumberedGraph(_core.graph(ends, weights), labels)


def _file_name(path: Any) -> bytes:
    """To the library, some names mean a board or standard input."""
    os.stat(path)
    name = os.fsencode(path)
    return b"./" + name if name == b"-" or name.startswith(b"queens:") else name


def _reweighted(instance: _core.Instance, weights: array[int]) -> _core.Instance:
    """The library gives an instance's edges only as a file."""
    with tempfile.TemporaryDirectory() as folder:
        path = os.fsencode(os.path.join(folder, "graph.dimacs"))
        _core.export(instance, path, warn)
        with open(path, "a") as file:
            file.writelines(f"n {number} {weight}\n" for number, weight in enumerate(weights, 1))
        return _core.load(path, "dimacs", None, None, None, False, warn)


def _columns_option(columns: Columns | None) -> str | None:
    """In quotes, a heading may hold a comma or be a number."""
    if columns is None or isinstance(columns, str):
        return columns
    quoted = ('"' + c.replace('"', '""') + '"' if isinstance(c, str) else str(c) for c in columns)
    return ",".join(quoted)


def _with_keywords(message: str) -> str:
    """The library's advice names the command line's options."""
    named = [f"{option} is {keyword}" for option, keyword in KEYWORDS.items() if option in message]
    return f"{message} (in Python, {' and '.join(named)})" if named else message


def _from_file(
    path: Any, reading: Reading, proof: Path | None, model: Path | None
) -> NumberedGraph[Any]:
    if list(reading.nodes):
        raise TypeError("a file has its own nodes; a table in weights= can declare further ones")
    weight = reading.chosen_weight
    own = isinstance(weight, str)
    attribute = weight if own and reading.weight != DEFAULT_ATTRIBUTE else reading.weight_attribute
    name = _file_name(path)
    table = None if reading.weights is None else _file_name(reading.weights)
    _core.try_paths(name, table, *(None if p is None else os.fsencode(p) for p in (proof, model)))
    try:
        instance = _core.load(
            name,
            reading.format,
            _columns_option(reading.columns),
            table,
            attribute,
            not own,
            lambda message: warn(_with_keywords(message)),
        )
    except ValueError as error:
        error.args = (_with_keywords(str(error)),)
        raise
    labels = _core.names(instance)
    if not own and weight is not None:
        order = labels if labels == list(range(1, len(labels) + 1)) else []
        instance = _reweighted(instance, weigh(weight, labels, order, lambda name: {}))
    return NumberedGraph(instance, labels)


def number_graph(
    graph: GraphLike[Label],
    reading: Reading,
    *,
    proof: Path | None = None,
    model: Path | None = None,
) -> NumberedGraph[Label]:
    """`proof` and `model` are to be written, and so must be none of the files that are read."""
    if isinstance(graph, str | bytes | os.PathLike):
        return _from_file(graph, reading, proof, model)
    return _from_memory(graph, reading)
