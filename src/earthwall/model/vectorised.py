"""A project whose numbers are arrays is many walls. These functions count them and take them apart."""

from collections.abc import Callable, Iterator
from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeVar

import numpy as np

Table = TypeVar("Table")


def _arrays(table: Any) -> Iterator[Any]:
    if table is None or isinstance(table, float | str):
        return
    if isinstance(table, np.ndarray):
        yield table
    elif isinstance(table, tuple | list):
        for part in table:
            yield from _arrays(part)
    elif is_dataclass(table):
        for field in fields(table):
            yield from _arrays(getattr(table, field.name))


def has_arrays(table: Any) -> bool:
    return any(array.ndim for array in _arrays(table))


def wall_count(table: Any) -> int:
    return max((array.size for array in _arrays(table)), default=1)


def one_wall(table: Table, pick: Callable[[Any], Any]) -> Table:
    """A copy with each array replaced by what `pick` takes from it."""
    copy: Any = table
    if isinstance(table, np.ndarray) and table.ndim:
        copy = pick(table)
    elif isinstance(table, tuple | list):
        copy = type(table)(one_wall(part, pick) for part in table)
    elif is_dataclass(table) and any(True for _ in _arrays(table)):
        copy = replace(copy, **{field.name: one_wall(getattr(table, field.name), pick) for field in fields(table)})
    return copy  # type: ignore[no-any-return]


def distinct_walls(table: Any) -> tuple[Any, Any]:
    """The first wall of each set that agree in every number here, to rounding, and the set that each wall is in."""
    rows = numbers_of(table)
    if not len(rows):
        return np.zeros(1, dtype=int), np.zeros(1, dtype=int)
    _, first, each = np.unique(rows, return_index=True, return_inverse=True)
    return first, each


def numbers_of(table: Any) -> Any:
    """For each wall, the numbers here that vary, rounded and packed as bytes. Empty if none vary."""
    arrays = [np.round(array.astype(float), 9) for array in _arrays(table) if array.size > 1]
    if not arrays:
        return np.empty(0)
    rows = np.ascontiguousarray(np.column_stack(arrays)) + 0.0  # which has no negative zero
    return rows.view(f"V{rows.strides[0]}").ravel()
