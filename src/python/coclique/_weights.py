"""Each way of giving weights, as one whole number for each node."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence, Set
from numbers import Integral
from typing import Any

DEFAULT_ATTRIBUTE = "weight"
MAX_WEIGHT = 2**62 - 1


def _whole_weight(label: Hashable, weight: Any) -> int:
    try:
        if weight == int(weight) and 1 <= weight <= MAX_WEIGHT:
            return int(weight)
    except (TypeError, ValueError, OverflowError):
        pass
    raise ValueError(
        f"node {label!r} has weight {weight!r}; weights must be whole numbers from 1 to 2^62 - 1"
    )


def _by_position(
    values: list[Any], labels: Sequence[Any], order: Sequence[Any] | None
) -> Mapping[Any, Any]:
    """A position is a place in the graph's own order, or a node's number, if these agree."""
    if len(values) != len(labels):
        raise ValueError(
            f"there are {len(values)} weights for {len(labels)} nodes; "
            "list nodes that are in no edge in nodes="
        )
    numbers = all(isinstance(label, Integral) for label in labels)
    if order is not None:
        if len(order) == len(labels) and (not numbers or list(order) == list(labels)):
            return dict(zip(order, values, strict=True))
        if len(order) < len(labels) and numbers and list(labels) == list(range(len(labels))):
            return dict(enumerate(values))
    raise ValueError(
        "which weight is whose? These nodes have no one order, so give a dict from nodes to weights"
    )


def _by_label(weight: Any, labels: Sequence[Any], order: Sequence[Any] | None) -> Mapping[Any, Any]:
    if isinstance(weight, Mapping):
        return weight
    if callable(weight):
        return {label: weight(label) for label in labels}
    if hasattr(weight, "items") and getattr(weight, "ndim", 1) == 1:
        mapping = dict(weight.items())
        if len(mapping) != len(weight):
            raise ValueError("the index of the weights names a node twice")
        return mapping
    if isinstance(weight, Iterable) and not isinstance(weight, Set | bytes):
        if getattr(weight, "ndim", 1) != 1:
            raise ValueError("an array of weights must have one dimension")
        return _by_position(list(weight), labels, order)
    raise TypeError(
        "weight must be an attribute's name, a mapping, a sequence, a function or None, "
        f"not {type(weight).__name__}"
    )


def weigh(
    weight: Any,
    labels: Sequence[Any],
    order: Sequence[Any] | None,
    attribute: Callable[[str], Mapping[Any, Any]],
) -> array[int]:
    """The weights of `labels`.

    `order` has those whose order the graph or the caller has fixed, and is None if the two differ.
    """
    if isinstance(weight, str):
        found = attribute(weight)
        if labels and not found and weight != DEFAULT_ATTRIBUTE:
            raise ValueError(f"no node has the attribute {weight!r}")
    else:
        found = {} if weight is None else _by_label(weight, labels, order)
    if not found:
        return array("q", [1]) * len(labels)
    known = set(labels)
    for label in found:
        if label not in known:
            raise ValueError(f"{label!r} has a weight, but is no node; list it in nodes=")
    return array("q", (_whole_weight(label, found.get(label, 1)) for label in labels))
