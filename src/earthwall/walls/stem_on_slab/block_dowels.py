"""The dowels under a lift of blockwork: lapped into the lift below, or hooked into the base by the concrete code."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from earthwall.arrays import Mask, Real, ratio, some
from earthwall.geometry import Point, path_length
from earthwall.members.anchorage import bends_of, lap_needed, tail_points
from earthwall.members.bar_checks import Trial, trials
from earthwall.members.bar_layer import Layer, Section
from earthwall.members.block_checks import development
from earthwall.members.block_section import BlockSection
from earthwall.members.cutting import Run
from earthwall.members.envelope import Demand
from earthwall.members.route import Pull
from earthwall.walls.stem_on_slab.envelopes import Lift
from earthwall.walls.stem_on_slab.layout import Layout
from earthwall.walls.stem_on_slab.rising_bars import from_base

_UNDER_THE_TOP = 0.05  # m, where a lift's bars end
_WORTH_A_LAP = 0.5  # m: a dowel runs on if the bar above it would add less


@dataclass
class _Plumb(Layout):
    """For bars that stand on one vertical."""

    x: Real = 0.0

    def on_face(self, height: Real, back: bool, inset: Real = 0.0) -> Point:
        return self.x, self.wall.base_thickness + height


@dataclass(frozen=True)
class Dowels:
    """They match the lift's bars. `at_foot` has the moments there, in the order of the section's."""

    layout: Layout
    lift: Lift
    section: BlockSection
    at_foot: list[Demand]
    below: Section | None

    @property
    def _top(self) -> Real:
        return np.maximum(self.lift.top - _UNDER_THE_TOP, (self.lift.bottom + self.lift.top) / 2)

    @cached_property
    def _x(self) -> Real:
        wall, section = self.layout.wall, self.section
        front, back = wall.faces(wall.base_thickness + (self.lift.bottom + self.lift.top) / 2)
        if section.layer.centred:
            return (front + back) / 2
        return front + section.cover / 1000 if section.from_front else back - section.cover / 1000

    @cached_property
    def _in_use(self) -> Real:
        size = 1e-6 * self.section.materials.masonry.units.sizes["moment"] / self.section.share
        pairs = zip(self.at_foot, self.section.bent, strict=True)
        shares = [ratio(at.value, np.maximum(size * sheet["M_Rd"], 0.0), 1.0) for at, sheet in pairs]
        return np.minimum(np.maximum(shares[0], shares[-1]), 1.0)

    @cached_property
    def _in_concrete(self) -> Section:
        layout, own = self.layout, self.section.layer
        layer = Layer(own.member, own.detail, own.thickness, layout.covers.back.size, main=False, minimums=False)
        return Section(layout.materials, replace(layer, exists=own.exists), self.section.bars)

    @cached_property
    def _foot(self) -> Real:
        """The height at which they would end if straight. The lap is longer by the step, or the tension's shift."""
        if self.below is None:
            return -1.0
        own = self.section if isinstance(self.below, BlockSection) else self._in_concrete
        thickness = self.section.layer.thickness
        shift = np.maximum(self.below.layer.thickness - thickness, thickness)
        return self.lift.bottom - self.layout.rounded(lap_needed(own, self.below) + shift)

    @property
    def _hooked(self) -> Mask:
        return np.asarray(self._foot < 0)

    @cached_property
    def _in_base(self) -> Section:
        layout, at, plain = self.layout, self.at_foot[0], self._in_concrete
        route = from_base(_Plumb(**vars(layout), x=self._x), True, self._top)
        pull = Pull(path_length(route.body[:2]), counts=self._hooked & (self._in_use > 0.01), joint=True)
        force = self._in_use * plain.area * layout.materials.steel_strength / 1000
        layer = replace(
            plain.layer, cover=layout.covers.under.size, tension=replace(at, value=force), joint=replace(at, value=0.0),
            route=route, ends=(next(route.ends(pull)),),
        )  # fmt: skip
        return replace(plain, layer=layer)

    def trials(self) -> Iterator[tuple[Section, Trial]]:
        yield self.section, development(self.section, self._in_use, self._top - self.lift.bottom)
        if some(self._hooked):
            yield from ((self._in_base, each) for each in trials(self._in_base) if each.check in ("anchorage", "bend"))

    def lay(self) -> None:
        """The dowel, and the bar that stands beside it on the lift's foot."""
        layout, section, bottom, top = self.layout, self.section, self.lift.bottom, self._top
        apart = top > bottom + lap_needed(section, section) + _WORTH_A_LAP
        lap, bends, route = layout.lap(section, rows=apart), bends_of(self._in_base), self._in_base.layer.route
        assert route is not None

        def at(height: Real) -> Point:
            return self._x, layout.wall.base_thickness + height

        hook, straight = [*tail_points(self._in_base, bends, 0), route.body[0]], at(self._foot)
        path = [(np.where(self._hooked, x, straight[0]), np.where(self._hooked, y, straight[1])) for x, y in hook]
        path.append(at(np.where(apart, np.minimum(bottom + lap, top), top)))
        layout.runs.append(Run(section, path, "starter", mandrel=bends.mandrel, lap=lap))
        layout.runs.append(Run(section, [at(bottom), at(top)], exists=apart, beside=1 if section.from_front else -1))
