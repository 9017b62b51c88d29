"""Walls that differ only in what the pressure cannot see, such as the toe, form a family and share one pressure."""

from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from earthwall.arrays import Real, some, taken
from earthwall.model.vectorised import distinct_walls
from earthwall.pressure.diagram import Diagram, Resultant, Strip
from earthwall.pressure.face import Site


def worth_sharing(site: Site) -> bool:
    """Its pressure takes a search, which costs far more than finding the families."""
    searched = site.method.pressure in ("wedge", "mobilised") or site.ground.rock is not None
    return searched or site.surface.broken or any(load.kind != "uniform" for load in site.ground.loads)


def families(site: Site, *others: Real) -> tuple[Real, Real]:
    """The first wall of each family, and the family of each wall. A family agrees in `others` too."""
    return distinct_walls(seen_by_pressure(site, *others))


def seen_by_pressure(site: Site, *others: Real) -> list[Any]:
    ground, face, heel = site.ground, site.face, site.heel
    crest, height = ground.footprint.crest
    loads = (*ground.loads, *site.local)
    seen: list[Any] = [
        replace(face, x=face.x - crest),
        [(x - crest, y) for x, y in site.surface.points],
        [replace(load, left=load.left - crest, right=load.right - crest) for load in loads],
        [np.sign(load.left - face.x) for load in loads],  # rounding must not move a line load across the face
        ground.rock and replace(ground.rock, x=ground.rock.x - crest),
        (site.surface.slope, site.profile, site.method, site.movement, site.roller, site.quake, site.surcharge),
        (height, ground.footprint.top, ground.fill, ground.backfill, ground.strength, ground.pressures, others),
    ]
    if heel is not None and not face.on_stem:
        seen.append(heel)
    return seen


class SharedDiagram(Diagram):
    """A diagram for each family, as one for each wall. The strips are copied out only if they are asked for."""

    own: Diagram
    first: Real
    family: Real

    def __init__(self, own: Diagram, first: Real, family: Real) -> None:
        vars(self).update(own=own, first=first, family=family)

    @cached_property
    def strips(self) -> tuple[Strip, ...]:
        return tuple(Strip(*map(self._spread, vars(strip).values())) for strip in self.own.strips)

    @cached_property
    def resultant(self) -> Resultant:
        return Resultant(*map(self._spread, vars(self.own.resultant).values()))

    def cut(self, top: Real, bottom: Real) -> Diagram:
        if not (self._shared(top) and self._shared(bottom)):
            return super().cut(top, bottom)
        return SharedDiagram(self.own.cut(self._firsts(top), self._firsts(bottom)), self.first, self.family)

    def above(self, depths: Real) -> tuple[Real, Real]:
        if not self._shared(depths):
            return super().above(depths)
        force, moment = self.own.above(self._firsts(depths))
        return self._spread(force), self._spread(moment)

    def _shared(self, values: Real) -> bool:
        return not some(np.abs(self._spread(self._firsts(values)) - values) > 1e-9)

    def _firsts(self, values: Real) -> Real:
        return taken(values, self.first)

    def _spread(self, values: Real) -> Real:
        return taken(values, self.family)
