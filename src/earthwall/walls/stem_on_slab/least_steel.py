"""Lower bounds on the mass of steel, which let a search skip walls that cannot be the cheapest."""

from dataclasses import dataclass, replace
from functools import cached_property, reduce
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from earthwall.arrays import Real, chunks
from earthwall.codes import combinations
from earthwall.codes.combination import Combination
from earthwall.codes.concrete import member_combinations
from earthwall.log import Log
from earthwall.members.bar_checks import outcomes
from earthwall.members.bar_layer import Layer, Section
from earthwall.members.bars import DENSITY, Bars, given
from earthwall.members.envelope import Demand
from earthwall.model.grid import Grid
from earthwall.stability.outcome import PASS
from earthwall.walls.kind import SteelFloor
from earthwall.walls.stem_on_slab.envelopes import Envelopes
from earthwall.walls.stem_on_slab.layout import Layout, lift_detail
from earthwall.walls.stem_on_slab.stem_bars import cantilever_stem

if TYPE_CHECKING:
    from earthwall.walls.stem_on_slab.kind import StemOnSlab

_IN_BENDS = 0.08  # m: the most that a bar gives up to the mat under it, or to the corners of its bends


class _Unanchored(Layout):
    """Each lift takes its own lightest bars, whatever lies below it."""

    def place(self, layer: Layer, below: Bars | None = None, lift: Real = None) -> Section:
        layer, own = replace(layer, route=None, ends=()), self.given(layer.place)
        self.sections[layer.place] = Section(self.materials, layer, given(own) if own else self.chooser.lightest(layer))
        return self.sections[layer.place]


def _member_cases(kind: "StemOnSlab") -> list[Combination]:
    return member_combinations(kind.project, combinations(kind.project, Log()))


def _least_in_stem(layout: Layout, stepped: bool) -> Real:
    """Per metre of wall, with no laps or legs. Infinite where no bars will do."""
    cantilever_stem(layout, stepped)
    mass, covers = 0.0, layout.covers
    for index, lift in enumerate(layout.actions.lifts):
        places = (f"stem {lift_detail(index, words)}".strip() for words in ("", "front", "horizontal"))
        back, front, along = (layout.sections[place].area if place in layout.sections else 0.0 for place in places)
        height = lift.top - lift.bottom
        buried = 0.0 if index else layout.wall.base_thickness - covers.under.metres - _IN_BENDS
        upright = np.maximum(height - np.maximum(covers.back.metres, covers.front.metres), 0) + buried
        mass = mass + len(layout.faces) * along * 0.999 * height + (back + front) * upright
    used = reduce(np.maximum, (each.utilisation for section in layout.sections.values() for each in outcomes(section)))
    return np.where(used > PASS, np.inf, mass * DENSITY / 1e6)


def _heaviest_case(kind: "StemOnSlab") -> int:
    """Of the members' cases, the one that bends these walls' slabs most."""
    slabs = kind.envelopes(_member_cases(kind), Log()).members
    return int(np.argmax(np.nansum(sum(slabs[name].moments()[:-1].max(axis=1) for name in ("toe", "heel")), axis=1)))


def _under_one(kind: "StemOnSlab", case: int) -> Envelopes:
    cases = [replace(each, quakes=(quake,)) for each in _member_cases(kind) for quake in each.quakes]
    return kind.envelopes([cases[case]], Log())


def rounded_down(moments: Real) -> Real:
    """The greatest along a member, less a little, so that many walls share each value."""
    return np.floor(np.sqrt(np.fmax(moments.max(axis=(0, 1)), 0)) * 5) ** 2 / 25


def _base_moments(actions: Envelopes) -> tuple[Real, Real]:
    """On the top mat and the bottom one."""
    slabs = actions.members
    gain = slabs["toe"].gains[0]
    moments = (np.maximum(slabs["toe"].moments(-sign), slabs["heel"].moments(sign)) / gain for sign in (1, -1))
    top, bottom = map(rounded_down, moments)
    return top, bottom


@dataclass
class SlabSteel(SteelFloor):
    kind: "StemOnSlab"  # the wall that the grid is made from
    grid: Grid
    chunk: int
    _case: int | None = None
    cantilevers: ClassVar[bool] = True  # the stem and the heel span from their roots, not between ribs
    stem_keys: ClassVar[tuple[str, ...]] = ("stem_top", "stem_bottom", "base_thickness", "front_batter", "steps")

    def first(self, walls: Real) -> Real:
        """With the least steel of a slab that has no load."""
        return self._total(walls, *self.grid.look_up(walls, self._stems, *self._unloaded_mats))

    def closer(self, walls: Real) -> Real | None:
        """With the steel that the slab needs under one case of load."""
        if not self._chooses_bars:
            return None
        if self._case is None:
            self._case = _heaviest_case(self._kind(walls[:16]))
        many, (stem,) = self._kind(walls), self.grid.look_up(walls, self._stems)
        return self._total(walls, stem, *self._loaded(many, _under_one(many, self._case)))

    def _in_stem(self, layout: Layout) -> Real:
        return _least_in_stem(layout, self.kind.stepped)

    def _loaded(self, kind: "StemOnSlab", actions: Envelopes) -> tuple[Real, Real]:
        """All but the stem: per square metre of slab inside the cover, and per metre of wall."""
        return self._mats(kind, _base_moments(actions))

    def _kind(self, walls: Real) -> "StemOnSlab":
        return type(self.kind)(self.grid.walls(walls))

    @property
    def _chooses_bars(self) -> bool:
        return not self.kind.concrete.bars

    def _total(self, walls: Real, stem: Real, mats: Real, legs: Real) -> Real:
        inside = self._kind(walls).wall.base_width - (2 * self.kind.covers.top.metres + 0.06)
        return stem + legs + mats * inside

    def _mats(self, kind: "StemOnSlab", moments: tuple[Real, Real]) -> tuple[Real, Real]:
        """Both mats: per square metre of slab inside the cover, and in their bent ends."""
        chooser, covers, thickness = (
            kind.chooser(),
            (kind.covers.top.size, kind.covers.under.size),
            kind.wall.base_thickness,
        )
        mats = legs = 0.0
        for cover, moment in zip(covers, moments, strict=True):
            bending = Demand(moment, thickness, 0.0, 0)
            main = chooser.lightest(Layer("base", "", thickness, cover, bending, footing=True)).area()
            mats = mats + main
            if self.cantilevers:
                along = Layer("base", "", thickness, covers[0], main=False, main_area=main, footing=True)
                mats = mats + chooser.lightest(along).area()
            depth = thickness - sum(covers) / 1000  # in a thin slab a large bar has no room to bend
            legs = legs + 2 * main * np.where(depth > 0.4, depth - _IN_BENDS, 0.0)
        return mats * DENSITY / 1e6, legs * DENSITY / 1e6

    @cached_property
    def _unloaded_mats(self) -> list[Real]:
        if not self._chooses_bars:
            return [0.0, 0.0]
        sample = self.grid.subgrid({"base_thickness": 10**9}, 1)
        return [np.resize(each, sample.shape) for each in self._mats(self._kind(sample.ravel()), (0.0, 0.0))]

    @cached_property
    def _stems(self) -> Real:
        """Only where the stem's forces owe nothing to the toe, the heel and the key."""
        project = self.grid.project
        traffic = any(each.type.startswith("traffic") for each in project.surcharges)
        if project.loads or project.rock_face or traffic or project.pressures or project.supports:
            return 0.0
        sample = self.grid.subgrid(dict.fromkeys(self.stem_keys, 10**9), 1)
        kinds = (self._alike_behind(sample.ravel()[rows]) for rows in chunks(sample.size, 4 * self.chunk))
        parts = [self._in_stem(_Unanchored(**vars(each.empty_layout(_member_cases(each), Log())))) for each in kinds]
        return np.resize(np.concatenate(parts), sample.shape)

    def _alike_behind(self, walls: Real) -> "StemOnSlab":
        """With heels that end as far from each crest, so that the pressures there, which play no part, are few."""
        kind = self._kind(walls)
        heel = kind.wall.heel + np.max(kind.wall.back_run) - kind.wall.back_run
        return type(kind)(replace(kind.project, wall=replace(kind.wall, heel=heel)))
