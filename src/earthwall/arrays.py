"""The kernel's array convention.

A quantity is a scalar, or has one entry per wall on its last axis. Depths, slices and arrangements go on leading axes.
"""

from collections.abc import Callable, Iterator
from typing import Any, TypeAlias

import numpy as np

from earthwall.deadline import mind_the_time

# A float or an array of floats. The two mix freely by broadcasting, which a union type cannot express usefully.
Real: TypeAlias = Any
Mask: TypeAlias = Any
Pick: TypeAlias = Callable[[Real], float]
_SEQUENCES = (list, tuple)


def column(values: Any) -> Real:
    """Put a list of values on the leading axis, so that it broadcasts against the walls."""
    return np.asarray(values, dtype=float).reshape(-1, 1)


def stack(values: list[Real]) -> Real:
    """Stack per-wall quantities on a new leading axis."""
    return np.stack(np.broadcast_arrays(*(np.atleast_1d(value) for value in values)))


def some(values: Real) -> bool:
    """Whether any is true, or not zero. For one wall it takes a tenth of the time of `np.any`."""
    if isinstance(values, np.ndarray):
        return bool(values.any() if values.size > 1000 else np.count_nonzero(values))
    return bool(np.any(values) if isinstance(values, _SEQUENCES) else values)


def total(values: Real) -> Real:
    """Sum over the leading axis, where there is one."""
    return values.sum(axis=0) if getattr(values, "ndim", 0) == 2 else values


def ratio(top: Real, bottom: Real, otherwise: Real = 0.0) -> Real:
    """Divide, giving `otherwise` where the divisor is zero."""
    if isinstance(bottom, float) and abs(bottom) > 1e-100:
        return top / bottom
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        quotient, zero = np.divide(top, bottom), bottom == 0
    return np.where(zero, otherwise, quotient) if some(zero) or np.ndim(otherwise) else quotient


def taken(values: Real, walls: Real) -> Real:
    """These walls' entries, of a quantity that may be the same for all."""
    return values[..., walls] if np.ndim(values) and np.shape(values)[-1] > 1 else values


def picker(row: int = 0, leading: int = 0) -> Pick:
    """A function that takes one wall's number out of any kernel quantity."""

    def pick(values: Real) -> float:
        array = np.asarray(values)
        if array.ndim == 2:
            array = array[leading if len(array) > 1 else 0]
        return float(array.flat[row if array.size > 1 else 0])

    return pick


one = picker()


_RADIAN = np.pi / 180


def tan(degrees: Real) -> Real:
    return np.tan(degrees * _RADIAN)


def sin(degrees: Real) -> Real:
    """Arrays go by the half-angle tangent, which NumPy vectorises where it does not vectorise the sine."""
    if getattr(degrees, "size", 1) < 256:
        return np.sin(degrees * _RADIAN)
    half = np.tan(degrees * (_RADIAN / 2))
    return 2 * half / (1 + half * half)


def cos(degrees: Real) -> Real:
    if getattr(degrees, "size", 1) < 256:
        return np.cos(degrees * _RADIAN)
    return 2 / (1 + np.tan(degrees * (_RADIAN / 2)) ** 2) - 1


def atan(tangent: Real) -> Real:
    return np.arctan(tangent) / _RADIAN


def asin(sine: Real) -> Real:
    """Clipped against rounding at a domain's edge. Callers refuse whatever lies truly outside."""
    return np.arcsin(np.minimum(np.maximum(sine, -1.0), 1.0)) / _RADIAN


def acos(cosine: Real) -> Real:
    return 90 - asin(cosine)


def row_by_row(function: Callable[..., float], rows: Mask, *arguments: Real) -> Real:
    """Apply a function of plain floats to the chosen walls. The others get NaN."""
    wanted, *columns = np.broadcast_arrays(rows, *arguments)
    values = np.full(wanted.shape, np.nan)
    for index in np.flatnonzero(wanted):
        mind_the_time()
        values.flat[index] = function(*(float(each.flat[index]) for each in columns))
    return values


def chunks(count: int, size: int) -> Iterator[slice]:
    return (slice(start, min(start + size, count)) for start in range(0, count, size))


def keep_freed_memory() -> None:
    """Once glibc has freed a block this large, it keeps twice as much for reuse. Until then each chunk of walls takes
    its memory from the system afresh, which costs as much as the arithmetic."""
    np.empty(31 * 2**20, dtype=np.uint8)
