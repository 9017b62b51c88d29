"""The ground on both sides of an embedded wall: one run of layers, with their horizontal coefficients."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from earthwall.arrays import Real, cos, sin, some, tan
from earthwall.errors import Problem
from earthwall.ground.build import ground_of, stratum_of
from earthwall.ground.cross_section import Ground
from earthwall.ground.stand_ins import equivalent_phi
from earthwall.ground.strata import Stratum, Strength
from earthwall.log import Log
from earthwall.model.keys import fallback
from earthwall.model.project import Project
from earthwall.model.site import FillSoil
from earthwall.pressure.angles import Angles
from earthwall.pressure.coefficients import FOR_DESIGN
from earthwall.pressure.coulomb import cohesion_coefficient
from earthwall.walls.embedded.plan import soils_of

_CLOSED_FORMS = ("coulomb", "stress", "annex-c")


def strata_of(project: Project) -> list[Stratum]:
    """From the top down. A soil with no phi gets the one that its ka stands for."""
    height, fill, found = project.wall.footprint.height, project.backfill, []
    tops = [None, *(height - layer.depth for layer in fill.layers)]
    frictions = [fill.wall_friction, *(fallback(layer.wall_friction, fill.wall_friction) for layer in fill.layers)]
    for index, (soil, top, friction) in enumerate(zip(soils_of(project), tops, frictions, strict=True)):
        stratum = stratum_of(project, f"backfill.layers.{index}" if index else "backfill", soil, top, friction)
        found.append(stratum if stratum.known else replace(stratum, phi=float(equivalent_phi(soil.ka))))
    return found


def site_ground(project: Project) -> Ground:
    """Of one wall. The stratum at the formation is in both the fill and the foundation."""
    strata = strata_of(project)
    above = [each for each in strata if each.top is None or each.top > 0]
    at_formation = [each for each in strata if each.top is None or each.top >= 0][-1]
    below = [replace(at_formation, top=0.0), *(each for each in strata if each.top is not None and each.top < 0)]
    return replace(ground_of(project), fill_strata=tuple(above), foundation_strata=tuple(below))


def active_theory(project: Project) -> str:
    return {None: "stress", "wedge": "coulomb"}.get(project.method.pressure, project.method.pressure or "")


def passive_theory(project: Project) -> str:
    """With wall friction and no theory named, one that is a lower bound."""
    front = project.front
    named = "front.theory" in project.origin.lines or front.theory != "rankine"
    return {"wedge": "coulomb"}.get(front.theory, front.theory) if named or not front.wall_friction else "stress"


@dataclass(frozen=True)
class Layer:
    """One soil under one combination. Slopes and seismic angles past its limit are held there."""

    soil: FillSoil
    nominal: Stratum
    design: Stratum
    strength: Strength
    theories: tuple[str, str]
    front_friction: float
    ocr: float

    @classmethod
    def all_of(cls, project: Project, strength: Strength) -> list["Layer"]:
        theories, rough = (active_theory(project), passive_theory(project)), float(project.front.wall_friction)
        pairs = zip(soils_of(project), strata_of(project), strict=True)
        ocr = float(project.backfill.ocr)
        return [cls(soil, each, each.designed(strength), strength, theories, rough, ocr) for soil, each in pairs]

    @property
    def phi(self) -> float:
        return float(self.design.phi)

    @property
    def drained(self) -> bool:
        """Otherwise it has left the state that its given coefficients are for."""
        return not (self.strength.short_term and self.soil.undrained_strength is not None)

    @property
    def active_friction(self) -> float:
        smooth = self.theories[0] in ("rankine", "at-rest")
        return 0.0 if smooth else float(fallback(self.design.wall_friction, 0.0))

    @property
    def passive_friction(self) -> float:
        rough = min(float(self.strength.angle(self.front_friction)), self.phi)
        return 0.0 if self.theories[1] == "rankine" else rough

    def active(self, slope: float, psi: Real, log: Log) -> Real:
        slope = min(max(slope, -self.phi), self.phi)
        psi = np.minimum(psi, self.phi - slope)
        if self.soil.ka is not None and self.drained:
            plain = (float(self.nominal.phi), 0.0, min(slope, float(self.nominal.phi)), 0.0)
            rise = _horizontal("coulomb", False, self.phi, 0.0, slope, psi, log) / _horizontal(
                "coulomb", False, *plain, log
            )
            return self.soil.ka * rise
        if self.theories[0] == "at-rest":
            return self.at_rest(slope) + 2 * tan(psi)
        path = f"{self.design.path}.wall_friction"
        return _horizontal(self.theories[0], False, self.phi, self.active_friction, slope, psi, _naming(log, path))

    def passive(self, slope: float, psi: Real, log: Log, smooth: bool = False) -> Real:
        """Wall friction does not count in an earthquake (EN 1998-5 7.3.2.3)."""
        if self.soil.kp is not None and self.drained:
            nominal = math.degrees(math.asin((self.soil.kp - 1) / (self.soil.kp + 1)))
            nominal = float(self.nominal.phi) if self.nominal.known else nominal
            phi = float(self.strength.angle(nominal))
            return self.soil.kp * _smooth_passive(phi, slope, psi) / _smooth_passive(nominal, 0.0, 0.0)
        if smooth or some(psi) or not self.passive_friction:
            return _smooth_passive(self.phi, slope, psi)
        angles = (self.phi, self.passive_friction, max(slope, -self.phi), 0.0)
        return _horizontal(self.theories[1], True, *angles, _naming(log, "front.wall_friction"))

    def active_cohesion(self, slope: float, log: Log) -> float:
        """What it takes off the active pressure: Bell's 2c√Ka, and no more than any plane wedge gives."""
        if not self.design.cohesion or (self.theories[0] == "at-rest" and self.soil.ka is None):
            return 0.0
        bell = 2 * math.sqrt(self.active(slope, 0.0, log))
        if slope > 0:
            friction = self.active_friction
            bell = min(bell, cohesion_coefficient(Angles(self.phi, friction, min(slope, self.phi))) * cos(friction))
        return float(bell * self.design.cohesion)

    def at_rest(self, slope: float = 0.0) -> float:
        if self.soil.k0 is not None and self.drained:
            return float(self.soil.k0)
        phi = float(self.nominal.phi) if self.drained else 0.0
        return float((1 - sin(phi)) * math.sqrt(self.ocr) * (1 + sin(max(slope, 0.0))))


def _naming(log: Log, path: str) -> Log:
    def reword(problem: Problem) -> Problem:
        return replace(problem, field=path if problem.field == "delta" else "method.pressure")

    return log.within(reword=reword)


def _smooth_passive(phi: float, slope: float, psi: Real) -> Real:
    slope = max(slope, -phi)
    return _horizontal("coulomb", True, phi, 0.0, slope, np.minimum(psi, phi + slope), Log())


def _horizontal(theory: str, passive: bool, phi: float, delta: float, slope: float, psi: Real, log: Log) -> Real:
    if not (delta or slope or some(psi)) or not phi:
        return math.tan(math.radians(45 + (phi if passive else -phi) / 2)) ** 2
    theory = "coulomb" if theory == "rankine" or not delta else theory
    if some(psi):
        sheet = FOR_DESIGN[theory if theory in _CLOSED_FORMS else "stress"](
            Angles(phi, delta, slope, 0.0, psi, passive=passive), Log()
        )
        return sheet["K"] * cos(delta)
    coefficient, said = _static(theory, Angles(phi, delta, slope, passive=passive))
    log.absorb(said)
    return coefficient


@lru_cache(maxsize=1024)
def _static(theory: str, angles: Angles) -> tuple[float, Log]:
    log = Log()
    return float(np.ravel(FOR_DESIGN[theory](angles, log)["K"] * cos(angles.friction))[0]), log
