"""The trial wedge: plane slip surfaces under any ground line, active or passive.

The thrust is found down to each of many depths, and the pressure is its rate of growth. In each stratum the whole slip
plane takes that stratum's strength, which gives the usual layer-by-layer pressure under level ground. Arrays here have
three axes: trial, depth and wall.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from earthwall.arrays import Mask, Real, atan, chunks, column, cos, sin, some, stack, tan
from earthwall.deadline import mind_the_time
from earthwall.errors import Problem
from earthwall.geometry import Point
from earthwall.ground.strata import Band
from earthwall.log import Log, Row
from earthwall.model.keys import fallback
from earthwall.pressure.angles import refuse_angle
from earthwall.pressure.diagram import Diagram
from earthwall.pressure.face import Earth, Site
from earthwall.pressure.linear import band_log
from earthwall.pressure.wedge_shape import Fan, Step
from earthwall.units import ANGLE

_SHARES, _FEWER_SHARES = column(np.linspace(0, 1, 25)), column(np.linspace(0, 1, 5))
_MANY_STRATA, _THIN = 13, 1 / 8  # among more, a band thinner than this share of the face takes fewer depths
_CACHED = 40_000  # wedges that are worked out at a time
# A trial is where the plane meets the ground, in depths from the face's top: the tangent of an angle.
_STEP = 2.25  # degrees
_TRIALS = tan(np.array([*np.arange(0.01, 89, _STEP), 89.2, 89.95, 89.995]).reshape(-1, 1, 1))
_LONGEST = tan(76.0)  # four times the depth
# Each pass turns the best plane both ways, by quarters of the step before.
_TURNS = [tan(_STEP / parts * np.array([-3, -2, -1, 1, 2, 3]).reshape(-1, 1, 1)) for parts in (4, 16, 64)]


@dataclass(frozen=True)
class Wedges:
    """All the wedges with their feet at the given depths, each with its soil. `sign` is −1 for passive."""

    site: Site
    depths: Real
    phi: Real
    cohesion: Real
    delta: Real
    sign: float
    sinking: Mask = False  # the face is a slip plane, whose friction holds up only a wedge that moves down it
    further: Point | None = None  # a force on every wedge: toward the wall, and down

    @cached_property
    def _fan(self) -> Fan:
        """It weighs the effective weight, and in an earthquake the shaken one too."""
        site, face = self.site, self.site.face
        profiles = [site.profile.effective, site.shaken] if site.quake.acts else [site.profile.effective]
        steps: dict[int, Step] = {}
        for parts in zip(*(profile.weight_steps() for profile in profiles), strict=True):
            level = parts[0][0]
            before = steps[id(level)][1] if id(level) in steps else [0.0] * len(parts)
            steps[id(level)] = level, [sofar + change for sofar, (_, change) in zip(before, parts, strict=True)]
        return Fan(site.surface, face.x, self._foot, list(steps.values()))

    @cached_property
    def _foot(self) -> Point:
        face = self.site.face
        return face.x_at(self.depths), face.top - self.depths

    @cached_property
    def _turns(self) -> list[tuple[Real, Real]]:
        """The sine and cosine of the soil's friction, and of that with the face's."""
        angles = self.sign * self.phi, self.sign * (self.phi + self.delta) + self.site.face.batter
        return [(sin(angle), cos(angle)) for angle in angles]

    def thrust(self, x: Real) -> Real:
        """sign × the force that holds the wedge whose slip plane meets the ground at x."""
        count = max(_CACHED // self._foot[1].size, 1)
        if np.ndim(x) < 3 or len(x) <= count:
            return self._thrust(x)
        return np.concatenate([self._thrust(x[trials]) for trials in chunks(len(x), count)])

    def _thrust(self, x: Real) -> Real:
        mind_the_time()
        site, face, foot, shape = self.site, self.site.face, self._foot, self._fan.shape(x)
        run, rise, length = shape.run, shape.rise, shape.length
        loads, shears = site.surcharge * (x - face.x), None
        for load in site.local:
            # A buried footing is on the wedge only where the slip plane passes under it.
            if load.level is None:
                carried = load.between(face.x, x)
            else:
                end = foot[0] + run * np.clip((load.level - foot[1]) / rise, 0, 1)
                carried = load.between(face.x, end) * (load.level > foot[1])
            loads = loads + carried
            shears = shears if load.shear is None else fallback(shears, 0.0) + load.shear * carried
        (sine, cosine), (both_sine, both_cosine) = self._turns
        fall = rise * cosine - run * sine
        driving = (shape.weights[0] + loads) * fall * ((1 - site.quake.kv) * self.sign)
        if self._cohesive:
            driving = driving - self.cohesion * cosine * length * length
        if site.quake.acts:
            shears = fallback(shears, 0.0) + site.quake.kh * (shape.weights[1] + loads)
        if shears is not None:
            driving = driving + shears * (run * cosine + rise * sine)
        if self.further is not None:
            driving = driving + self.further[0] * (run * cosine + rise * sine) + self.further[1] * fall
        holding = run * both_cosine + rise * both_sine
        moves = (holding > 1e-9 * length) & shape.under_ground
        if self.sinking is not False:
            moves = moves & ((fall >= 0) | ~self.sinking)
        return np.where(moves, driving / holding, -np.inf)

    @cached_property
    def _cohesive(self) -> bool:
        return some(self.cohesion)

    def critical(self, bounded: Mask = False) -> tuple[Real, Real, Real]:
        """The thrust, the x at which its plane meets the ground, and whether ever longer wedges are ever worse.

        Where they are and it is `bounded`, the thrust is that of the longest wedge of a reasonable length.
        """
        start, longest = self.site.face.x, _TRIALS[-1]
        values = self.thrust(start + self.depths * _TRIALS)
        endless = (values[-1] >= values.max(axis=0)) & (values[-1] - values[-2] > 0.05 * np.abs(values[-2]) + 1e-9)
        if some(endless & bounded):
            longest = np.where(endless & bounded, _LONGEST, longest)
            values = np.where(longest >= _TRIALS, values, -np.inf)
        best, reach = _best(values, _TRIALS)
        for turns in _TURNS:
            nearby = np.maximum((reach + turns) / np.maximum(1 - reach * turns, 1e-12), _TRIALS[0])
            if turns is _TURNS[-1]:
                nearby = np.concatenate([nearby, self._corners + np.zeros_like(reach)])
            nearby = np.minimum(nearby, longest)
            value, place = _best(self.thrust(start + self.depths * nearby), nearby)
            best, reach = np.maximum(best, value), np.where(value > best, place, reach)
        return self.sign * best, start + self.depths * reach, endless & ~np.asarray(bounded)

    @property
    def _corners(self) -> Real:
        """The trials just past each place where the thrust has a corner, or a jump."""
        site = self.site
        edges = [*site.surface.segments.x[1:]]
        edges += [load.right if load.kind == "strip" else load.left for load in site.local]
        if not edges:
            return np.empty((0, 1, 1))
        return (np.maximum(stack(edges)[:, None] - site.face.x, 0.0) + 1e-7) / self.depths


def _best(values: Real, trials: Real) -> tuple[Real, Real]:
    """The greatest value, and the shortest trial that gives it."""
    best = values.max(axis=0)
    return best, np.where(values < best, np.inf, trials).min(axis=0)


def _shares(site: Site, band: Band) -> Real:
    if len(site.profile.strata) > _MANY_STRATA and not some(band.top - band.bottom > _THIN * site.face.height):
        return _FEWER_SHARES
    return _SHARES


def _joined(shares: list[Real], parts: list[Real]) -> Real:
    """One quantity for each band, on one axis of depths, so that a single search serves them all."""
    walls = max(np.shape(part)[-1] if np.ndim(part) else 1 for part in parts)
    return np.concatenate([part + np.zeros((len(each), walls)) for each, part in zip(shares, parts, strict=True)])


def quiet_wedge(site: Site, inclination: Callable[[Band], Real]) -> Diagram:
    """An active wedge that only adds to another theory's pressure, and so refuses nothing."""
    log = Log()
    return trial_wedge(site, log, inclination, bounded=lambda band: True).diagram.only(~log.refused)


def trial_wedge(
    site: Site,
    log: Log,
    inclination: Callable[[Band], Real],
    passive: bool = False,
    bounded: Callable[[Band], Mask] = lambda band: False,
) -> Earth:
    """A band in which ever longer wedges are ever worse is refused, unless it is `bounded`."""
    sign, face = -1.0 if passive else 1.0, site.face
    diagram, exit_x = Diagram(), face.x
    bands = [band for band in site.bands() if some(band.top > band.bottom)] or site.bands()[:1]
    deltas = [inclination(band) for band in bands]
    shares = [_shares(site, band) for band in bands]
    feet = [face.top - band.top + each * (band.top - band.bottom) for each, band in zip(shares, bands, strict=True)]
    joined, starts = partial(_joined, shares), np.cumsum([len(each) for each in shares[:-1]], dtype=int)
    phi, cohesion = joined([band.soil.phi for band in bands]), joined([band.soil.cohesion for band in bands])
    wedges = Wedges(site, np.maximum(joined(feet), 1e-9), phi, cohesion, joined(deltas), sign)
    found = (np.split(each, starts) for each in wedges.critical(joined([bounded(band) for band in bands]) > 0))
    for band, delta, depths, thrusts, ends, endless in zip(bands, deltas, feet, *found, strict=True):
        within, upright = band_log(site, band, log), 90 - sign * face.batter - site.seismic_angle(band)
        refuse_angle(within, delta >= upright, "delta", delta, "the thrust would lean past the vertical", upright)
        _refuse_endless(site, band, (endless & (depths > 0))[1:], within)
        lean = sign * delta + face.batter
        totals = np.where(depths > 0, thrusts, 0.0) * cos(lean)
        (strip,) = Diagram.from_totals(depths, totals, tan(lean)).only(band.top > band.bottom).strips
        for rows, part in (
            (band.soil.cohesion > 0, strip.in_compression),
            (band.soil.cohesion == 0, strip.without_tension),
        ):
            if some(rows):
                diagram += Diagram((part(),)).only(rows)
        exit_x = np.where(band.top > band.bottom, ends[-1], exit_x)
    plane: tuple[Point, Point] = ((face.x_at(face.height), face.bottom), (exit_x, site.surface.level(exit_x)))
    return Earth(diagram, plane=plane, wedge=None if passive else (site, bands[-1], deltas[-1]))


def _refuse_endless(site: Site, band: Band, rows: Real, log: Log) -> None:
    def problem(at: Row) -> Problem:
        slope, phi = at(atan(site.surface.gradient), ANGLE), at(band.soil.phi, ANGLE)
        cause = f"its slope of {slope}" + (" with the seismic angle" if site.quake.acts else "")
        reason = f"the far ground slides by itself: {cause} exceeds phi = {phi}, and cohesion does not hold it"
        field, value = ("kh", at(site.quake.kh)) if site.quake.acts else ("beta", slope)
        return Problem(field, value, reason, "Use a stronger soil.")

    log.refuse(rows, problem)
