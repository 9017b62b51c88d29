"""Choosing bars as a detailer would: one module for the wall, few sizes, and the cost of fixing counted."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import partial, reduce
from typing import Any

import numpy as np

from earthwall.arrays import Mask, Real, column, some, stack, taken
from earthwall.members.bar_checks import trials
from earthwall.members.bar_layer import Layer, Section
from earthwall.members.bars import MODULES, SIZES, Bars, on_offer
from earthwall.members.envelope import Demand
from earthwall.members.materials import Materials
from earthwall.model.vectorised import distinct_walls, one_wall
from earthwall.stability.outcome import PASS

_FIXING = 40.0  # mm² of steel that cost as much as fixing one bar
_NEW_SIZE = 1.06  # a size that the wall does not have yet must save this much
_WIDE, _SPARSE = 310.0, 1.15  # main bars further apart than this many mm must save this much
_LAP = 0.055  # m for each mm of diameter, near enough to weigh a lap against running on
_LONG_ENOUGH = 5.0  # m, in which any bar anchors
# Each of these outweighs any saving, and the ones before it.
_MISMATCHED, _OFF_MODULE, _NEW_SPACING, _UNWANTED, _TOO_CLOSE, _FAILS = 4.0, 30.0, 2.0, 300.0, 1e4, 1e18


@dataclass
class Chooser:
    """It remembers the bars that the wall has so far. `sizes` and `spacings` are the user's preferences."""

    materials: Materials
    sizes: tuple[str, ...] = ()
    spacings: tuple[float, ...] = ()
    many: bool = True  # there may be several walls
    _module: Real = None
    _placed: list[Bars] = field(default_factory=list)
    _penalties: dict[int, tuple[Layer, Real]] = field(default_factory=dict)

    def options(self, layer: Layer) -> Bars:
        return on_offer(self.materials.us_bars, bool(layer.rib), self.sizes, self.spacings)

    def settle_module(self, layers: Iterable[tuple[Layer, Real]], given: Iterable[Bars]) -> None:
        """The cheapest for the main layers, each with its length, among those that best suit the bars given."""
        modules = MODULES[self.materials.us_bars]
        self._module = np.reshape(modules, (-1, 1, 1, 1))
        costs: Real = np.ones((len(modules), 1))
        for layer, length in layers:
            costs = costs + self._ranked(layer, length * self._cost(layer)).min(axis=(-3, -2))
        for bars in (bars for bars in given if some(bars.spacing)):
            costs = costs * np.where(_one_or_two(bars.spacing, column(modules)), 1.0, _MISMATCHED)
        self._module = np.array(modules)[costs.argmin(axis=0)]

    def choose(self, layer: Layer, below: Bars | None = None, lift: Real = None) -> Bars:
        """No heavier than any bars `below`. If they are lapped onto those, `lift` is their height."""
        options, cost = self.options(layer), self._cost(layer)
        if below is not None:
            heavier = options.area(bool(layer.rib)) > below.area(bool(layer.rib)) + 1e-6
            mismatched = heavier | (options.diameter > below.diameter) | (options.count > below.count)
            if lift is not None:
                mismatched = mismatched | ~_one_or_two(options.spacing, below.spacing)
                cost = cost * (lift + np.where(options.same_as(below), 0.0, _LAP * options.diameter))
            cost = cost * np.where(mismatched, _MISMATCHED, 1.0)
        return self._cheapest(layer, cost)

    def remember(self, bars: Bars, exists: Mask) -> None:
        self._placed.append(Bars(np.where(exists, bars.size, -1), np.where(exists, bars.spacing, 0.0)))

    def unwanted(self, bars: Bars) -> Mask:
        """Of a size or a spacing that the user does not prefer."""
        odd = np.zeros(np.shape(bars.size), dtype=bool)
        if self.sizes:
            odd = ~np.isin(bars.size, [SIZES.index(name) for name in self.sizes])
        return odd | ~self._in_module(bars.spacing) if self.spacings and some(bars.spacing) else odd

    def lightest(self, layer: Layer) -> Bars:
        """Whatever the rest of the wall has. No choice that passes is lighter."""
        return self._cheapest(layer, self.options(layer).area(bool(layer.rib)))

    def _cheapest(self, layer: Layer, cost: Real) -> Bars:
        ranked = self._ranked(layer, cost)
        return self.options(layer).take(ranked.reshape(-1, ranked.shape[-1]).argmin(axis=0))

    def _cost(self, layer: Layer) -> Real:
        options = self.options(layer)
        cost = options.area(bool(layer.rib)) * (1 + _FIXING / options.bar_area)
        if layer.main and not layer.rib:
            cost = cost * np.where(options.spacing > _WIDE, _SPARSE, 1.0)
        cost = cost * np.where(self._has("size", options), 1.0, _NEW_SIZE)
        if self.sizes or self.spacings:
            cost = cost * np.where(self.unwanted(options), _UNWANTED, 1.0)
        if layer.rib:
            return cost
        off_module = _OFF_MODULE * np.where(self._has("spacing", options), 1.0, _NEW_SPACING)
        too_close = options.spacing < MODULES[self.materials.us_bars][0] - 1e-6
        return cost * np.where(self._in_module(options.spacing), 1.0, np.where(too_close, _TOO_CLOSE, off_module))

    def _has(self, part: str, options: Bars) -> Mask:
        if not self._placed:
            return np.False_
        placed = stack([getattr(bars, part) for bars in self._placed])
        return (np.abs(getattr(options, part) - placed[:, None, None]) < 1e-6).any(axis=0)

    def _in_module(self, spacing: Real) -> Mask:
        if self.spacings:
            return reduce(np.logical_or, (np.abs(spacing - each) < 1e-5 for each in self.spacings))
        return _one_or_two(spacing, self._module)

    def _ranked(self, layer: Layer, cost: Real) -> Real:
        """Where no bars pass, those that fail least come first, and the cheapest of them."""
        if id(layer) not in self._penalties:
            excess = (_shared_excess if self.many else _excess)(self.materials, layer, self.options(layer))
            self._penalties[id(layer)] = layer, _FAILS * (excess > excess.min(axis=(0, 1)) * (1 + 1e-9))
        return np.maximum(cost, self._penalties[id(layer)][1])


def _one_or_two(spacing: Real, module: Real) -> Mask:
    return np.logical_or(np.abs(spacing - module) < 1e-5, np.abs(spacing - 2 * module) < 1e-5)


def _excess(materials: Materials, layer: Layer, options: Bars) -> Real:
    """For each option and each wall, the sum of what its checks fail by."""
    parts = [trial.utilisation for trial in trials(Section(materials, layer, options))]
    excess = np.zeros(np.broadcast(*vars(options).values()).shape)
    for used in sorted(parts, key=np.size):  # the sum stays small for as long as it can
        if not np.max(used) <= PASS:  # or NaN
            excess = excess + np.maximum(used - PASS, 0.0)
    return np.fmin(excess, 1e9)


def _shared_excess(materials: Materials, layer: Layer, options: Bars) -> Real:
    """In a search, most walls share their stem with many others."""
    inputs = materials, _essentials(layer)
    first, each = distinct_walls(inputs)
    if len(first) == len(each):
        return _excess(materials, layer, options)
    excess = _excess(*one_wall(inputs, partial(taken, walls=first)), options)
    return taken(excess, each)


def _essentials(layer: Layer) -> Layer:
    """Without what makes two walls differ and has no bearing on their bars."""
    demands: dict[str, Any] = {
        name: replace(at, station=0.0, case=0) for name, at in vars(layer).items() if isinstance(at, Demand)
    }
    ends = tuple(
        replace(end, **{name: np.minimum(getattr(end, name), _LONG_ENOUGH) for name in ("room", "leg", "tail")})
        for end in layer.ends
    )
    return replace(layer, **demands, route=None, ends=ends)
