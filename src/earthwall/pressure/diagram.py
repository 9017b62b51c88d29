"""A pressure diagram: a sum of trapezoids, which may overlap. Sums, differences and resultants are exact."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from earthwall.arrays import Mask, Real, column, ratio, some, total

_SHARES = column(np.linspace(0, 1, 49))


@dataclass(frozen=True)
class Strip:
    """Horizontal pressure, linear between two depths. Many strips may share one, on a leading axis."""

    top: Real
    bottom: Real
    upper: Real
    lower: Real
    lean: Real = 0.0  # vertical (down) over horizontal

    def at(self, depth: Real) -> Real:
        return self.upper + (self.lower - self.upper) * ratio(depth - self.top, self.bottom - self.top)

    def cut(self, top: Real, bottom: Real) -> "Strip":
        top, bottom = (np.clip(depth, self.top, self.bottom) for depth in (top, bottom))
        return Strip(top, bottom, self.at(top), self.at(bottom), self.lean)

    def above(self, depth: Real) -> tuple[Real, Real]:
        """The force above a depth, and its moment about that depth."""
        below, height, gain = self._reached(depth)
        force = height * (self.upper + gain)
        return force, force * below - height * height * (self.upper / 2 + gain * (2 / 3))

    def force_above(self, depth: Real) -> Real:
        _, height, gain = self._reached(depth)
        return height * (self.upper + gain)

    def _reached(self, depth: Real) -> tuple[Real, Real, Real]:
        """The depth below its top, the height of the part above that, and that part's mean pressure less `upper`."""
        below, span = depth - self.top, self.bottom - self.top
        height = np.minimum(np.maximum(below, 0.0), span)
        return below, height, height * ratio(self.lower - self.upper, 2 * span)

    def in_compression(self) -> "Strip":
        """The part where the pressure is positive."""
        zero = self.top + (self.bottom - self.top) * np.clip(ratio(self.upper, self.upper - self.lower), 0, 1)
        top, bottom = np.where(self.upper < 0, zero, self.top), np.where(self.lower < 0, zero, self.bottom)
        return Strip(top, bottom, np.maximum(self.upper, 0), np.maximum(self.lower, 0), self.lean)

    def without_tension(self) -> "Strip":
        """The same force, as a triangle where the trapezoid would dip below zero."""
        both = np.maximum(self.upper + self.lower, 0)
        upper = np.clip(self.upper, 0, both)
        return replace(self, upper=upper, lower=both - upper)


@dataclass(frozen=True)
class Resultant:
    """The two components, each with its moment about the top of the face (force × depth)."""

    horizontal: Real
    vertical: Real
    horizontal_moment: Real
    vertical_moment: Real


@dataclass(frozen=True)
class Diagram:
    strips: tuple[Strip, ...] = ()

    @staticmethod
    def through(depths: Real, pressures: Real, lean: Real = 0.0) -> "Diagram":
        """Straight lines between points on the leading axis. `lean` is per wall, or per interval."""
        return Diagram((Strip(depths[:-1], depths[1:], pressures[:-1], pressures[1:], lean),))

    @staticmethod
    def from_totals(depths: Real, totals: Real, lean: Real = 0.0) -> "Diagram":
        """From the force down to each of an odd number of depths, each odd one midway between its neighbours."""
        top, middle, bottom, height = totals[:-1:2], totals[1::2], totals[2::2], depths[2::2] - depths[:-1:2]
        upper, lower = ratio(4 * middle - 3 * top - bottom, height), ratio(3 * bottom + top - 4 * middle, height)
        return Diagram((Strip(depths[:-1:2], depths[2::2], upper, lower, lean),))

    def __add__(self, other: "Diagram") -> "Diagram":
        return Diagram(self.strips + other.strips)

    def __sub__(self, other: "Diagram") -> "Diagram":
        return self + other * -1.0

    def __mul__(self, factor: Real) -> "Diagram":
        if isinstance(factor, float) and factor == 1:
            return self
        return Diagram(tuple(Strip(s.top, s.bottom, s.upper * factor, s.lower * factor, s.lean) for s in self.strips))

    def only(self, walls: Mask) -> "Diagram":
        """Zero for the other walls, even where their numbers are not finite."""
        if np.ndim(walls) == 0 and walls:
            return self
        return Diagram(tuple(Strip(*(np.where(walls, part, 0.0) for part in vars(s).values())) for s in self.strips))

    def horizontal(self) -> "Diagram":
        return self.leaning(0.0)

    def leaning(self, lean: Real) -> "Diagram":
        return Diagram(tuple(replace(strip, lean=lean) for strip in self.strips))

    def weighted(self, weight: Callable[[Real], Real]) -> "Diagram":
        """Times a linear function of depth. Matching at two Gauss points keeps the force and the moment exact."""
        strips = []
        for s in self.strips:
            if max(map(np.ndim, vars(s).values())) < 2:
                ends = s.top + (s.bottom - s.top) * column(np.linspace(0, 1, 17))
                s = s.cut(ends[:-1], ends[1:])
            middle, offset = (s.top + s.bottom) / 2, (s.bottom - s.top) / 12**0.5
            high, low = (s.at(depth) * weight(depth) for depth in (middle - offset, middle + offset))
            mean, spread = (high + low) / 2, (low - high) * 3**0.5 / 2
            strips.append(replace(s, upper=mean - spread, lower=mean + spread))
        return Diagram(tuple(strips))

    def first_pressure(self, otherwise: Real) -> Real:
        """The least depth at which any strip presses."""
        depth = otherwise
        for s in self.strips:
            starts: Real = np.where((s.upper + s.lower > 1e-9) & (s.bottom > s.top), s.top, otherwise)
            depth = np.minimum(depth, starts.min(axis=0) if starts.ndim == 2 else starts)
        return depth

    def cut(self, top: Real, bottom: Real) -> "Diagram":
        return Diagram(tuple(strip.cut(top, bottom) for strip in self.strips))

    def above(self, depths: Real) -> tuple[Real, Real]:
        """The force above each depth, and its moment about it. The depths have the shape (depth, 1, wall)."""
        force = moment = 0.0 * depths
        for strip in self.strips:
            more, turning = strip.above(depths)
            force, moment = force + more.sum(axis=1, keepdims=True), moment + turning.sum(axis=1, keepdims=True)
        return force, moment

    def totals(self, depths: Real) -> Real:
        """The force above each depth on the leading axis."""
        return sum((strip.force_above(depths[:, None]).sum(axis=1) for strip in self.strips), 0.0 * depths)

    def shortfall(self, other: "Diagram", height: Real) -> "Diagram":
        """What must be added for the force above every depth to be at least the other's, at the other's lean."""
        depths = _SHARES * height
        missing = np.maximum(other.totals(depths) - self.totals(depths), 0.0)
        lean = ratio(other.resultant.vertical, other.resultant.horizontal)
        return Diagram.from_totals(depths + 0 * missing, missing, lean)

    def never_easing(self, height: Real) -> "Diagram":
        """With what must be added for the force above a depth never to fall: a load presses, and does not pull."""
        depths = _SHARES * height
        totals = self.totals(depths)
        depths = depths + 0 * totals
        pressures = ratio(np.maximum(-np.diff(totals, axis=0), 0.0), np.diff(depths, axis=0))
        if not some(pressures > 1e-9):
            return self
        return self + Diagram((Strip(depths[:-1], depths[1:], pressures, pressures),))

    def sampled(self, depths: Real) -> Real:
        """The pressure just below each depth on the leading axis."""
        pressure, at = 0.0 * depths, depths[:, None]
        for s in self.strips:
            pressure = pressure + np.where((s.top <= at) & (at < s.bottom), s.at(at), 0.0).sum(axis=1)
        return pressure

    @cached_property
    def resultant(self) -> Resultant:
        horizontal = vertical = horizontal_moment = vertical_moment = 0.0
        for s in self.strips:
            height = s.bottom - s.top
            force = height * (s.upper + s.lower) / 2
            moment = force * s.top + height * height * (s.upper + 2 * s.lower) / 6
            horizontal, vertical = horizontal + total(force), vertical + total(force * s.lean)
            horizontal_moment, vertical_moment = (
                horizontal_moment + total(moment),
                vertical_moment + total(moment * s.lean),
            )
        return Resultant(horizontal, vertical, horizontal_moment, vertical_moment)

    def moved_to(self, fraction: Real, height: Real) -> "Diagram":
        """The one trapezoid over a face with the same resultant, acting at this fraction of its height."""
        mean = self.resultant.horizontal / height
        lean = ratio(self.resultant.vertical, self.resultant.horizontal)
        return Diagram((Strip(0.0, height, mean * (6 * fraction - 2), mean * (4 - 6 * fraction), lean),))
