"""What a pressure theory is given: a face, the soil behind it, a surcharge and an earthquake."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from earthwall.arrays import Mask, Real, atan, ratio, some, stack, tan
from earthwall.geometry import Point
from earthwall.ground.cross_section import Ground
from earthwall.ground.loads import SurfaceLoad
from earthwall.ground.quake import STILL, Quake
from earthwall.ground.strata import Band, Profile, Strength
from earthwall.ground.surface import Surface
from earthwall.model.keys import fallback
from earthwall.model.options import Method, Movement
from earthwall.pressure.angles import EDGE, Angles
from earthwall.pressure.diagram import Diagram
from earthwall.pressure.rankine import outer_slip_angle
from earthwall.sheet import Sheet

_SHORTEST_FALL = 0.5  # of the height: a fall counts over this run at least, so that a rut is not a slope


@dataclass(frozen=True)
class Face:
    """A plane that takes earth pressure, from its top at (x, top) down to the level `bottom`."""

    x: Real
    top: Real
    bottom: Real
    batter: Real = 0.0
    on_stem: bool = False

    @property
    def height(self) -> Real:
        return self.top - self.bottom

    def x_at(self, depth: Real) -> Real:
        return self.x + depth * tan(self.batter)


@dataclass(frozen=True)
class Heel:
    """The wall in front of a plane in the soil, for the question whether a slip line from the plane's foot meets it."""

    length: Real
    back_run: Real  # of the stem's back, positive where soil rests on it
    stem_height: Real

    @property
    def batter(self) -> Real:
        return atan(ratio(self.back_run, self.stem_height))


def stem_friction(band: Band) -> Real:
    return fallback(band.soil.wall_friction, band.soil.phi * 2 / 3)


@dataclass(frozen=True)
class Site:
    """A face, with the part of the ground that presses on it."""

    ground: Ground
    face: Face
    surface: Surface
    profile: Profile
    method: Method  # with its plane and its way of spreading surcharges settled
    heel: Heel | None = None
    movement: Movement | None = None
    roller: Real = None  # the load of one that compacts the fill
    quake: Quake = STILL
    surcharge: Real = 0.0  # uniform, per plan area
    local: tuple[SurfaceLoad, ...] = ()  # other loads, for a theory that can carry them
    rigid: bool = False  # the wall cannot move, and a given pressure is one at rest
    held: bool = False  # angles past the limit of Rankine's field are held at it, not refused
    memory: dict[Any, Any] | None = field(default=None, repr=False, compare=False)  # of pressures already found

    def under(self, ground: Ground, quake: Quake = STILL) -> "Site":
        """The same face behind the wall, in ground with other strengths."""
        return replace(self, ground=ground, profile=ground.fill, quake=quake)

    def with_method(self, **changes: Any) -> "Site":
        return replace(self, method=replace(self.method, **changes))

    @cached_property
    def holding(self) -> "Site":
        return self if self.held else replace(self, held=True)

    @property
    def heel_in_front(self) -> Heel | None:
        """The heel, where the face is a plane in the soil behind it."""
        return self.heel if self.method.plane == "heel" and not self.face.on_stem else None

    @property
    def strength(self) -> Strength:
        return self.ground.strength

    @cached_property
    def near_slope(self) -> Real:
        """The slope that may lean the thrust: the least of the ground on either side of the face.

        It looks as far as Rankine's wedge reaches, so that a hill beyond that, or a tier, never tilts the thrust.
        """
        if not self.surface.broken:
            return self.surface.slope
        height, phi = self.face.height, self.mean_band.soil.phi
        reach = height * tan(45 - phi / 2)
        inside = np.minimum(reach, self.face.x - self.ground.footprint.crest[0])
        slope = self._least_slope(inside, reach)
        rise = tan(outer_slip_angle(Angles(phi, None, np.clip(slope, -phi, phi)))) - tan(slope)
        return self._least_slope(inside, height / np.maximum(rise, 1 / 3))

    def _least_slope(self, inside: Real, outside: Real) -> Real:
        """Of the lines from the face's top to the ground, within these distances toward the wall and away from it."""
        x, top = self.face.x, self.face.top
        table, ends = self.surface.segments, stack([x - inside, x + outside])
        run = np.clip(table.x[1:], np.minimum(ends[0], x), ends[1]) - x
        run = np.concatenate([run, ends - x + np.zeros(run.shape[1])])
        gradients = ratio(self.surface.level(x + run) - top, run)
        spread = np.minimum(np.abs(run) / np.minimum(_SHORTEST_FALL * self.face.height, outside), 1.0)
        gradients = np.where(gradients < 0, gradients * spread, gradients)
        slope = np.where(np.abs(run) > 1e-6, atan(gradients), 90.0).min(axis=0)
        return slope if slope.size > 1 else slope[0]

    @property
    def steepest_slope(self) -> Real:
        """Of a line from the face's top that clears all the ground."""
        slope = self.surface.slope
        for x, y in self.surface.points[1:]:
            slope = np.maximum(
                slope, np.where(x > self.face.x + 1e-6, atan(ratio(y - self.face.top, x - self.face.x)), 0)
            )
        return slope

    @property
    def shaken(self) -> Profile:
        """The weights that have inertia. In a pervious fill, the pore water has its own."""
        return self.profile.reweighed(lambda soil: soil.unit_weight) if self.quake.pervious else self.profile

    def bands(self) -> list[Band]:
        return self._bands

    @cached_property
    def _bands(self) -> list[Band]:
        return list(self.profile.bands(self.face.top, self.face.bottom))

    @cached_property
    def mean_band(self) -> Band:
        """The whole face as one band, with each strength in proportion to its soil's thickness."""
        bands = self.bands()

        def mean(values: Iterable[Real]) -> Real:
            parts = zip(bands, values, strict=True)
            return sum((band.top - band.bottom) * value for band, value in parts) / self.face.height

        soil = replace(
            bands[0].soil,
            phi=atan(mean(tan(band.soil.phi) for band in bands)),
            cohesion=mean(band.soil.cohesion for band in bands),
        )
        return replace(bands[0], soil=soil, bottom=self.face.bottom)

    def seismic_angle(self, band: Band) -> Real:
        """Under water the whole wedge shakes, but only its effective weight holds it down.

        Wholly submerged, this is EN 1998-5 E.6 or E.7. Water does not take a dry band past its own limit.
        """
        if not self.quake.acts:
            return 0.0
        dry = atan(self.quake.kh / (1 - self.quake.kv))
        if self.profile.water is None:
            return dry
        if band.submerged:
            return self._wet_angle
        return np.minimum(self._wet_angle, np.maximum(dry, band.soil.phi - np.abs(self.surface.slope)))

    @cached_property
    def _wet_angle(self) -> Real:
        """A plane wedge weighs in proportion to the vertical stress summed down its height."""
        top, bottom = self.face.top, self.face.bottom
        shaken = effective = self.surcharge * self.face.height
        for band, moving in zip(self.bands(), self.shaken.bands(top, bottom), strict=True):
            effective = effective + (band.top - band.bottom) * sum(band.effective) / 2
            shaken = shaken + (band.top - band.bottom) * sum(moving.total) / 2
        return atan(ratio(shaken, effective, 1.0) * self.quake.kh / (1 - self.quake.kv))

    def inclination(self, band: Band) -> Real:
        """The thrust's angle to the normal, where the file sets it; otherwise None."""
        if (given := self.method.inclination) is not None:
            return self.held_by_stem(band, np.clip(given, -band.soil.phi, band.soil.phi))
        if self.method.plane == "heel" or band.soil.wall_friction is None:
            return None
        return band.soil.wall_friction / (self.strength.wall_friction_under_water if band.submerged else 1.0)

    def held_by_stem(self, band: Band, lean: Real) -> Real:
        """A stem takes no more friction than its concrete can give."""
        return np.minimum(lean, stem_friction(band)) if self.face.on_stem else lean

    def angles(self, band: Band) -> Angles:
        """Held at the limit of Rankine's field, where the site or the code says so."""
        phi, slope, psi = band.soil.phi, self.near_slope, self.seismic_angle(band)
        if self.holds_angles:
            steepest = 90.0 if self.held else atan(tan(phi) * self.strength.friction)
            slope = np.where(np.abs(slope) <= steepest + EDGE, np.clip(slope, -phi, phi), slope)
            psi = np.where(self.held | self.quake.past_limit, np.clip(phi - slope, 0.0, psi), psi)
        return Angles(phi, self.inclination(band), slope, self.face.batter, psi, self.quake.kh)

    @property
    def holds_angles(self) -> bool:
        return self.held or self.strength.past_limit or some(self.quake.past_limit)

    def past_limit(self, band: Band) -> Mask:
        """Where an endless slope of this band's soil would slide by itself."""
        phi, slope = band.soil.phi, self.near_slope
        slides = (np.abs(slope) > phi + EDGE) | (self.seismic_angle(band) > phi - slope + EDGE)
        return slides & (band.top > band.bottom)


@dataclass(frozen=True)
class Earth:
    """A theory's answer: effective pressure, and for the report each band's coefficient with its working."""

    diagram: Diagram
    workings: list[tuple[Band, Sheet]] = field(default_factory=list)
    plane: tuple[Point, Point] | None = None  # the critical slip plane, from its foot to the ground
    cracking: Diagram | None = None  # the part whose cracks count, if not the whole
    wedge: tuple[Site, Band, Real] | None = None  # of that plane: its site, the band at its foot and the thrust's lean
