"""Bars: the sizes and spacings on offer, and a layer of them."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from earthwall.arrays import Mask, Real, column
from earthwall.model.concrete import BAR_SIZES, US_BARS, GivenBars, bar_size

SIZES = tuple(BAR_SIZES)
_DIAMETERS, _AREAS = np.array(list(BAR_SIZES.values())).T
_METRIC, _US = ("10", "12", "16", "20", "25", "32", "40"), tuple(US_BARS)[1:]
_COUNTS = (2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 20, 24, 28, 32, 40)
_MOST_LAYERS = 5
# For metric bars and US ones, in mm: the modules, each of which goes with twice itself, and the last resort.
MODULES = {False: (125.0, 150.0, 200.0), True: tuple(25.4 * inches for inches in (5, 6, 8, 9))}
CLOSEST = {False: 100.0, True: 4 * 25.4}
DENSITY = 7850.0


@dataclass(frozen=True)
class Bars:
    """In mm. `size` indexes SIZES. A slab's bars have a spacing, and a rib's a count."""

    size: Real
    spacing: Real = 0.0
    count: Real = 0.0

    @property
    def diameter(self) -> Real:
        return _DIAMETERS[np.asarray(self.size, dtype=int)]

    @property
    def bar_area(self) -> Real:
        return _AREAS[np.asarray(self.size, dtype=int)]

    def area(self, in_rib: bool = False) -> Real:
        """Per metre of slab, or in one rib."""
        return self.bar_area * (self.count if in_rib else 1000 / self.spacing)

    def same_as(self, other: "Bars") -> Mask:
        return (self.size == other.size) & (np.abs(self.spacing - other.spacing) < 1e-6) & (self.count == other.count)

    def take(self, index: Real) -> "Bars":
        """Of options that lie on leading axes, by their place when those are flattened."""
        parts = vars(self).values()
        shape = np.broadcast(*parts).shape
        return Bars(*(np.broadcast_to(part, shape).ravel()[index] if np.ndim(part) else part for part in parts))

    def packed(self, room: Real) -> tuple[Real, Real]:
        """In a rib with this width inside its cover: the bars' spacing across it, and the depth of their centroid."""
        pitch = self.diameter + np.maximum(self.diameter, 25.0)
        across = np.maximum(np.floor((room - self.diameter) / (pitch + self.diameter)) + 1, 2)  # with room for laps
        layers = np.minimum(np.ceil(self.count / across), _MOST_LAYERS)
        spacing = (room - self.diameter) / np.maximum(np.ceil(self.count / layers) - 1, 1)
        return spacing, (layers - 1) * pitch / 2


@cache
def on_offer(us_bars: bool, in_rib: bool, sizes: tuple[str, ...] = (), spacings: tuple[float, ...] = ()) -> Bars:
    """The usual choices and any others given. Wider spacings come first, to win a tie.

    The axes are spacing or count, size and wall, so that what turns on the size alone is worked out once for each.
    """
    indices = sorted({SIZES.index(name) for name in (*(_US if us_bars else _METRIC), *sizes)})
    usual = (CLOSEST[us_bars], *MODULES[us_bars], *(2 * module for module in MODULES[us_bars]))
    gaps = sorted({round(each, 6) for each in (*usual, *spacings)}, reverse=True)
    size, second = column(indices), column(_COUNTS if in_rib else gaps)[..., None]
    return Bars(size, count=second) if in_rib else Bars(size, second)


def given(bars: GivenBars) -> Bars:
    size = SIZES.index(bar_size(bars.size))
    return Bars(size, bars.spacing) if bars.count is None else Bars(size, count=bars.count)
