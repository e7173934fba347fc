"""The nodes and edges of each kind of graph in memory.

Other libraries are known by their methods, and NumPy is imported only once an array has been met.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any, TypeAlias

from ._warn import warn

Columns: TypeAlias = str | Sequence[str | int]

END_HEADINGS = [
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("u", "v"),
    ("node1", "node2"),
    ("vertex1", "vertex2"),
]


@dataclass(frozen=True)
class Source:
    ends: Any  # two labels an edge, in a list or a flat array
    nodes: Sequence[Any] = ()  # all of them in the graph's own order, if it has one
    attribute: Callable[[str], Mapping[Any, Any]] = lambda name: {}  # of the nodes that have it


def _has(thing: object, *names: str) -> bool:
    return all(hasattr(type(thing), name) for name in names)


def _flatten_pairs(edges: Any) -> list[Any]:
    if isinstance(edges, dict) or not (isinstance(edges, Iterable) or _has(edges, "__getitem__")):
        raise TypeError(f"expected a graph, a matrix, edges or a path, not {type(edges).__name__}")
    flat: list[Any] = []
    for edge in edges:
        ends = tuple(edge) if isinstance(edge, Iterable) else ()
        if len(ends) != 2 or isinstance(edge, str | bytes):
            raise ValueError(
                f"an edge must be a pair of nodes, not {edge!r}; give a matrix as a NumPy array"
            )
        flat += ends
    return flat


def _from_networkx(graph: Any) -> Source:
    def attribute(name: str) -> Mapping[Any, Any]:
        absent = object()
        values = graph.nodes(data=name, default=absent)
        return {node: value for node, value in values if value is not absent}

    return Source(_flatten_pairs(graph.edges()), list(graph.nodes), attribute)


def _from_igraph(graph: Any) -> Source:
    def attribute(name: str) -> Mapping[Any, Any]:
        values = graph.vs[name] if name in graph.vs.attributes() else []
        return {node: value for node, value in enumerate(values) if value is not None}

    return Source(list(chain.from_iterable(graph.get_edgelist())), range(graph.vcount()), attribute)


def _from_rustworkx(graph: Any) -> Source:
    nodes = list(graph.node_indices())

    def attribute(name: str) -> Mapping[Any, Any]:
        found = {}
        for node, payload in zip(nodes, graph.nodes(), strict=True):
            if isinstance(payload, Mapping):
                if name in payload:
                    found[node] = payload[name]
            elif hasattr(payload, name):
                found[node] = getattr(payload, name)
        return found

    return Source(list(chain.from_iterable(graph.edge_list())), nodes, attribute)


def _interleave(first: Any, second: Any) -> Any:
    """One flat array if both hold integers, and otherwise a list."""
    import numpy as np

    arrays = np.asarray(first), np.asarray(second)
    if all(a.dtype.kind in "iu" for a in arrays) and np.result_type(*arrays).kind in "iu":
        return np.column_stack(arrays).ravel()
    lists = (c.to_list() if _has(c, "to_list") else c.tolist() for c in (first, second))
    flat: list[Any] = [None] * (2 * len(first))
    flat[0::2], flat[1::2] = lists
    if any(end is None or type(end).__name__ in ("NAType", "NaTType") for end in set(flat)):
        raise ValueError("an edge has a missing value for an end; drop such rows first")
    return flat


def _require_square(shape: tuple[int, ...]) -> None:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise ValueError(f"an adjacency matrix is square, but this has the shape {shape}")


def _require_numbers(values: Any) -> None:
    import numpy as np

    if values.dtype.kind not in "biuf":
        raise ValueError(f"an adjacency matrix holds real numbers, not {values.dtype}")
    if values.dtype.kind == "f" and not np.isfinite(values).all():
        raise ValueError("the matrix holds NaN or infinity; write 0 where there is no edge")


def _from_sparse(matrix: Any) -> Source:
    _require_square(matrix.shape)
    rows = matrix.tocsr(copy=True)
    rows.sum_duplicates()
    _require_numbers(rows.data)
    return Source(_interleave(*rows.nonzero()), range(matrix.shape[0]))


def _from_dense(matrix: Any, labels: Sequence[Any] | None = None) -> Source:
    import numpy as np

    _require_square(matrix.shape)
    if matrix.dtype.kind == "O":
        matrix = np.array(matrix.tolist())
    _require_numbers(matrix)
    joined = matrix != 0
    ends = np.argwhere(np.triu(joined | joined.T)).ravel()
    if labels is None:
        return Source(ends, range(len(matrix)))
    return Source(list(map(labels.__getitem__, ends.tolist())), labels)


def _choose_columns(headings: Sequence[Any], columns: Columns) -> tuple[int, int]:
    """Positions from 0. A heading goes before a number from 1."""
    wanted = [name.strip() for name in columns.split(",")] if isinstance(columns, str) else columns
    positions = []
    for name in wanted:
        if headings.count(name) == 1:
            positions.append(headings.index(name))
        elif str(name).isdecimal() and 1 <= int(name) <= len(headings):
            if any(isinstance(heading, int) for heading in headings):
                raise ValueError(f"the headings are numbers, and {name!r} is none of them")
            positions.append(int(name) - 1)
        else:
            raise ValueError(f"{name!r} is not the heading, or number from 1, of one column")
    if len(positions) != 2 or positions[0] == positions[1]:
        raise ValueError(f"columns must name two different columns, not {columns!r}")
    return positions[0], positions[1]


def _looks_like_matrix(table: Any) -> bool:
    undirected = (table == table.T).all() and (table.diagonal() == 0).all()
    return bool(undirected or ((table == 0) | (table == 1)).all())


def _has_two_readings(table: Any) -> bool:
    """Whether two edges might be a matrix, and one of another graph."""
    return (
        table.shape == (2, 2) and _looks_like_matrix(table) and table.tolist() != [[0, 1], [1, 0]]
    )


def _is_matrix(table: Any) -> bool:
    """For a table with no labels. Three rows of three might be edges with their weights."""
    rows, width = table.shape
    if rows != width or width == 2:
        return False
    if width == 3 and not _looks_like_matrix(table):
        raise ValueError(
            "this 3 x 3 table may be a matrix or three edges with weights: give format='matrix', "
            "or the columns of the ends"
        )
    return True


def _from_array(array: Any, format: str | None, columns: Columns | None) -> Source:
    import numpy as np

    if np.ma.is_masked(array):
        raise ValueError("the array has masked values; fill them or drop their rows first")
    table = np.asarray(array)
    if format is None and columns is None:
        if _is_matrix(table) or (table.shape == (2, 2) and isinstance(array, np.matrix)):
            return _from_dense(table)
        if _has_two_readings(table):
            warn("a 2 x 2 array is read as two edges; for a matrix give format='matrix'")
    if format == "matrix":
        return _from_dense(table)
    if columns is None and len(table) == 0:
        return Source([])
    if columns is None and table.shape[1] != 2:
        raise ValueError(
            f"an array of the shape {table.shape} is neither pairs nor a square matrix: give the "
            "columns of the ends, as in columns=(1, 2), or transpose it"
        )
    first, second = _choose_columns([None] * table.shape[1], columns or (1, 2))
    return Source(_interleave(table[:, first], table[:, second]))


def _guess_columns(headings: Sequence[Any]) -> tuple[int, int]:
    plain = [str(heading).lower().replace("_", "").strip() for heading in headings]
    found = [pair for pair in END_HEADINGS if all(plain.count(end) == 1 for end in pair)]
    if len(found) == 1:
        return plain.index(found[0][0]), plain.index(found[0][1])
    if len(plain) == 2 and not {"weight", "index", "unnamed: 0"} & set(plain):
        return 0, 1
    raise ValueError(
        f"which of the columns {headings} hold the ends of an edge? Give columns=, "
        "or format='matrix' for an adjacency matrix"
    )


def _from_frame(frame: Any, format: str | None, columns: Columns | None) -> Source:
    headings = list(frame.columns)
    square = frame.shape[0] == len(headings) == len(set(headings))
    rows = list(frame.index) if square and hasattr(frame, "loc") else []
    labelled = bool(rows) and set(map(str, rows)) == set(map(str, headings))
    if labelled and format != "edges" and columns is None:
        position = {str(heading): i for i, heading in enumerate(headings)}
        table = frame.iloc[:, [position[str(row)] for row in rows]].to_numpy()
        unlabelled = rows == list(range(len(rows)))
        if format is None and unlabelled and _has_two_readings(table):
            raise ValueError("this 2 x 2 table needs format='matrix' or format='edges'")
        if format == "matrix" or not unlabelled or _looks_like_matrix(table) or _is_matrix(table):
            return _from_dense(table, None if unlabelled else rows)
    if format == "matrix":
        _require_square(frame.shape)
        if rows and rows != list(range(len(rows))):
            raise ValueError("the rows and the columns of the matrix have different labels")
        return _from_dense(frame.to_numpy(), headings)
    chosen = _guess_columns(headings) if columns is None else _choose_columns(headings, columns)
    ends = (frame.iloc[:, i] if hasattr(frame, "iloc") else frame[headings[i]] for i in chosen)
    return Source(_interleave(*ends))


def source_of(graph: Any, format: str | None, columns: Columns | None) -> Source:
    frame = _has(graph, "columns", "to_numpy")
    if frame or (_has(graph, "__array__", "ndim") and graph.ndim == 2):
        if format not in (None, "edges", "matrix") or (format == "matrix" and columns is not None):
            raise ValueError("a table's format is 'edges', with or without columns, or 'matrix'")
        return (_from_frame if frame else _from_array)(graph, format, columns)
    sparse = _has(graph, "tocsr")
    if columns is not None or format not in (None, "matrix" if sparse else None):
        raise TypeError("format and columns are for files, NumPy arrays and DataFrames")
    if sparse:
        return _from_sparse(graph)
    if _has(graph, "vcount", "get_edgelist"):
        return _from_igraph(graph)
    if _has(graph, "node_indices", "edge_list"):
        return _from_rustworkx(graph)
    if hasattr(graph, "nodes") and hasattr(graph, "edges"):
        return _from_networkx(graph)
    return Source(_flatten_pairs(graph))
