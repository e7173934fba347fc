from array import array
from collections.abc import Callable
from typing import Any, NewType, TypeAlias

from typing_extensions import Buffer

Instance = NewType("Instance", object)
_Warn: TypeAlias = Callable[[str], None]

def board(side: int, dimension: int, /) -> Instance: ...
def graph(ends: Buffer, weights: array[int], /) -> Instance: ...
def load(
    path: bytes,
    format: str | None,
    columns: str | None,
    weights: bytes | None,
    weight_attribute: str | None,
    unweighted: bool,
    on_warning: _Warn,
    /,
) -> Instance: ...
def try_paths(
    graph: bytes, weights: bytes | None, proof: bytes | None, model: bytes | None, /
) -> None: ...
def names(instance: Instance, /) -> list[Any]: ...
def solve(
    instance: Instance,
    objective: int,
    at_least: int,
    start: array[int] | None,
    time_limit: float,
    threads: int,
    seed: int,
    proof: bytes | None,
    checker: bytes | None,
    on_progress: Callable[[str, int, int, int, float, float], bool] | None,
    on_warning: _Warn,
    count: bool,
    at_most: int,
    gap: float,
    relative_gap: float,
) -> tuple[dict[str, Any], bytes, Exception | None]: ...
def export(instance: Instance, path: bytes, on_warning: _Warn, /) -> None: ...
def version() -> str: ...
