"""The shape and weight of trial wedges, at a cost for each that hardly grows with the ground's corners and layers.

Arrays have the axes trial, depth and wall.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from earthwall.arrays import Mask, Real, ratio, some
from earthwall.geometry import Point
from earthwall.ground.surface import Surface

Step = tuple[Real, Sequence[Real]]  # a level (None: the surface), and by how much each unit weight changes below it


@dataclass(frozen=True)
class Shape:
    """From the foot to where the plane meets the ground."""

    run: Real
    rise: Real
    length: Real
    weights: list[Real]  # one for each unit weight
    under_ground: Mask  # the plane stays so all the way


class Fan:
    """The wedges that share a face, from its top at x = `start` to each foot."""

    def __init__(self, surface: Surface, start: Real, foot: Point, steps: list[Step]) -> None:
        self._table, self._foot, self._start = surface.segments, foot, start
        table, (foot_x, foot_y) = self._table, foot
        lowest = np.where(table.gradient[-1] < 0, -np.inf, table.y.min(axis=0))
        # Below a level that the ground never dips to, every wedge is a triangle, so all such levels add up at once.
        buried = [level is not None and not some(level > lowest) for level, _ in steps]
        self._open = [step for step, hidden in zip(steps, buried, strict=True) if not hidden]
        self._buried: list[Real] = [0.0 for _ in steps[0][1]]
        self._layered = any(buried)
        for level, changes in (step for step, hidden in zip(steps, buried, strict=True) if hidden):
            square = np.maximum(level - foot_y, 0.0) ** 2 / 2
            self._buried = [sofar + square * change for sofar, change in zip(self._buried, changes, strict=True)]
        self._sums = [self._summed(level) for level, _ in self._open]
        top, along, _ = self._along(start)
        self._face_slant = ratio(start - foot_x, top - foot_y)
        self._before = [
            each - _swept(level, start - foot_x, foot_y, top)
            for (level, _), each in zip(self._open, along, strict=True)
        ]
        self._horizons = self._lowest_corners() if len(table.x) > 1 else None

    def shape(self, x: Real) -> Shape:
        foot_x, foot_y = self._foot
        y, along, index = self._along(x)
        run, rise = x - foot_x, y - foot_y
        length, weights = np.sqrt(run * run + rise * rise), self._buried
        if self._layered:
            widening = run / np.maximum(rise, 1e-100) - self._face_slant
            weights = [each * widening for each in weights]
        for (level, changes), reached, before in zip(self._open, along, self._before, strict=True):
            area = _swept(level, run, foot_y, y) - reached + before
            weights = [weight + area * change for weight, change in zip(weights, changes, strict=True)]
        if self._horizons is None:
            return Shape(run, rise, length, weights, True)
        feet = self._horizons[0]
        horizon = self._horizons.take(index * feet.size + np.arange(feet.size).reshape(feet.shape))
        return Shape(run, rise, length, weights, rise <= (horizon + 1e-9) * (length + run))

    def _summed(self, level: Real) -> Real:
        """`_swept` along the ground, up to each of its corners."""
        x, y = self._table.x, self._table.y
        parts = _swept(level, np.diff(x, axis=0), y[:-1], y[1:])
        return np.concatenate([np.zeros((1, parts.shape[1])), np.cumsum(parts, axis=0)])

    def _along(self, x: Real) -> tuple[Real, list[Real], Real]:
        """The ground's level at x, `_swept` up to there for each open level, and the index of its segment."""
        table = self._table
        index = table.index(x)
        corner, level, gradient = table.entries(index, table.x, table.y, table.gradient)
        past = x - corner
        y = level + gradient * np.maximum(past, 0.0)
        along = []
        for (top, _), sums in zip(self._open, self._sums, strict=True):
            (sofar,) = table.entries(index, sums)
            along.append(sofar + _swept(top, past, level, y))
        return y, along, index

    def _lowest_corners(self) -> Real:
        """As seen from each foot, the lowest corner up to each, as the tangent of half its angle."""
        run, rise = self._table.x[:, None] - self._foot[0], self._table.y[:, None] - self._foot[1]
        seen = ratio(rise, np.sqrt(run * run + rise * rise) + run, 1e9)
        seen = np.where(self._table.x[:, None] > self._start, seen, 1e9)
        seen[0] = 1e9
        return np.minimum.accumulate(seen, axis=0)


def _swept(level: Real, run: Real, first: Real, last: Real) -> Real:
    """The area between a straight line and a level, where the line is below it. With none, y = 0 and signed."""
    if level is None:
        return run * (first + last) * -0.5
    first, last = level - first, level - last
    below = np.maximum(first, 0.0) + np.maximum(last, 0.0)
    return run * below * below / (2 * (np.abs(first) + np.abs(last)) + 1e-100)
