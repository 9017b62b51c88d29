"""What all walls share that stand on a base as one block."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, reduce
from itertools import groupby
from typing import Self

import numpy as np

from earthwall.arrays import atan, tan
from earthwall.codes.combination import Combination
from earthwall.geometry import Point
from earthwall.ground.quake import Quake
from earthwall.ground.stand_ins import described
from earthwall.log import Log
from earthwall.model.keys import fallback, written
from earthwall.model.project import before_supports
from earthwall.pressure.face import Face
from earthwall.pressure.loading import Pressures
from earthwall.pressure.rankine import virtual_back_height
from earthwall.slopes.wall_slope import WallSlope
from earthwall.stability.base import design_ground, loaded_base
from earthwall.stability.body import Body, Support
from earthwall.stability.cases import Case, base_cases
from earthwall.stability.force import Force, by_support
from earthwall.stability.outcome import PASS
from earthwall.stability.slip_loads import wall_slope
from earthwall.walls.conventions import base_conventions
from earthwall.walls.kind import Kind

# What a wall with no concrete stem refuses.
OF_CONCRETE = dict.fromkeys(
    ("concrete", "masonry", "supports", "front.slab", "front.slab_level", "method.virtual_back"), ""
)
OF_CONCRETE |= dict.fromkeys(("design.construction_stage", "method.key_pressure", "method.at_rest_fluid_pressure"), "")


class Rigid(Kind):
    """A kind gives its `body`, and gets the checks on the base and the slip surfaces under it."""

    @property
    @abstractmethod
    def body(self) -> Body: ...

    @cached_property
    def support(self) -> Support:
        project = self.project
        return Support(
            foundation=described(project.foundation, project),
            front=project.front,
            bearing=project.method.bearing,
            peak_pressure=written(project.method.bearing_pressure) == "peak",
            peak_against_given=project.method.bearing_pressure == "peak",
            net_sliding=project.net_sliding,
            most_settlement=project.design.settlement,
            most_tilt=project.design.tilt,
            inclination_factors=project.method.inclination_factors,
            key_pressure=project.method.key_pressure,
            restraint=self._restraint if project.supports or project.front.slab else None,
            annex_f=project.method.annex_f,
        )

    def prop_forces(self, pressures: Pressures, combination: Combination) -> list[Force]:
        """What each of `[[supports]]` gives, action by action."""
        return []

    def _restraint(self, pressures: Pressures, combination: Combination, forces: list[Force]) -> list[Force]:
        """A slab takes all that is left."""
        names, held = (
            self.project.support_names,
            self.prop_forces(pressures, combination) if self.project.supports else [],
        )
        if self.project.front.slab:
            level = fallback(self.project.front.slab_level, 0.0)
            held += [
                Force(each.action, -each.horizontal, horizontal_moment=-each.horizontal * level, support=len(names) - 1)
                for each in (*forces, *held)
            ]
        return list(by_support(held, names))

    def under(self, combination: Combination) -> Self:
        """The wall as it stands in this combination."""
        return self._unpropped if combination.construction else self

    @cached_property
    def _unpropped(self) -> Self:
        return type(self)(before_supports(self.project))

    @property
    def outline(self) -> list[Point]:
        return self.body.outline

    @property
    def face(self) -> Face:
        footprint, surface = self.ground.footprint, self.ground.surface
        crest, height = footprint.crest
        if self.project.plane == "back":
            foot, level = self.body.back_face[0]
            return Face(crest, height, 0.0, atan((foot - crest) / (height - level)))
        if (batter := self.project.method.virtual_back) is not None:
            top = virtual_back_height(height, footprint.width - crest, surface.slope, batter)
            return Face(footprint.width - top * tan(batter), top, 0.0, batter)
        return self.heel_plane

    @property
    def heel_plane(self) -> Face:
        width = self.ground.footprint.width
        return Face(width, self.ground.surface.level(width), 0.0)

    def cases(self, combinations: list[Combination], log: Log, slips: bool) -> Iterator[Case]:
        for staged, group in groupby(combinations, key=lambda each: each.construction):
            yield from (self._unpropped if staged else self).own_cases(list(group), log, slips)
        if self.project.front.slab and self.project.front.slab_level is None:
            self._warn_of_a_higher_slab([each for each in combinations if not each.construction], log)

    def _warn_of_a_higher_slab(self, combinations: list[Combination], log: Log) -> None:
        """A slab is usually cast on the base, and then does not offset the weight on the heel."""
        project = self.project
        front = replace(project.front, slab_level=project.wall.footprint.usual_front_level)
        cases = type(self)(replace(project, front=front)).own_cases(combinations, Log(), slips=False)
        fails = reduce(np.logical_or, (each.worst > PASS for case in cases for each in case.outcomes), np.False_)
        log.warn(
            fails,
            "The slab is taken at the underside. On top of the base, it lets the wall fail. Give front.slab_level.",
        )

    def own_cases(self, combinations: list[Combination], log: Log, slips: bool) -> Iterator[Case]:
        if self.project.method.virtual_back is None:
            return base_cases(self.body, self.support, self.site, combinations, log, slips)
        return self._cases_with_virtual_back(combinations, log, slips)

    def _cases_with_virtual_back(self, combinations: list[Combination], log: Log, slips: bool) -> Iterator[Case]:
        """The choice of plane is a convention of overturning alone. All else is found on the vertical."""
        vertical = replace(self.site, face=self.heel_plane).with_method(virtual_back=None)
        # A battered plane has no field for a local load, and misses some of its push.
        on_both = any(load.kind != "uniform" for load in self.ground.loads)
        log.warn(
            on_both,
            "method.virtual_back may change nothing: with a strip, line or point load, overturning is tried on the "
            "vertical too, and the worse counts.",
        )
        for combination in combinations:
            turning = {name: limit for name, limit in combination.limits.items() if name == "overturning"}
            others = {name: limit for name, limit in combination.limits.items() if on_both or name not in turning}
            for site, limits in ((vertical, others), (self.site, turning)):
                yield from base_cases(self.body, self.support, site, [replace(combination, limits=limits)], log, slips)

    def slope(self, combination: Combination, quake: Quake) -> WallSlope | None:
        if not self.ground.known:
            return None
        kind = self.under(combination)
        if kind.support.restraint is None:
            return wall_slope(kind.body, design_ground(kind.ground, combination, Log()), combination, quake)
        base = loaded_base(kind.body, kind.support, kind.site, combination, quake, Log())
        return wall_slope(kind.body, base.ground, combination, quake, base.held)

    def unchecked(self) -> dict[str, str]:
        ground, found = self.project.foundation, {}
        if self.project.front.slab:
            found["sliding"] = "The slab in front holds the base. Design it for the force under supports."
        if ground.phi is None and not ground.bearing_given:
            found["bearing"] = "Give foundation.allowable_pressure, or its phi, to check it."
        if not self.ground.known:
            found["overall"] = "Give every soil's phi to check global stability, or have the soils report confirm it."
        if not ground.settles:
            found["settlement"] = (
                "Give each soil's modulus, and a clay's constrained_modulus, to check it and the tilt."
            )
        return found

    def conventions(self) -> dict[str, str]:
        return base_conventions(self.project, self.ground)

    def rigid_body(self, job: str) -> tuple[Body, Support]:
        return self.body, self.support
