"""Pressure on a wall that does not move: EN 1997-1 9.5.2, with the rigid-wall increment of EN 1998-5 E.9."""

from dataclasses import replace

import numpy as np

from earthwall.arrays import Real, asin, cos, ratio, sin, some, tan
from earthwall.errors import Problem
from earthwall.log import Log
from earthwall.model.refusals import rounded_down
from earthwall.pressure.angles import Angles, require_stable_ground
from earthwall.sheet import Sheet
from earthwall.units import ANGLE, NUMBER


def at_rest(angles: Angles, log: Log) -> Sheet:
    """K0 sets the horizontal pressure. The thrust is parallel to the ground unless `delta` says otherwise."""
    angles = replace(angles, passive=False)
    require_stable_ground(angles, log)
    if some(angles.ocr > 1):
        highest = ((1 + sin(angles.phi)) / (1 - sin(angles.phi)) ** 2) ** 2
        reason = "the pressure at rest would exceed the passive pressure"
        log.refuse(
            angles.ocr > highest,
            lambda at: Problem("ocr", at(angles.ocr), reason, f"Use at most {rounded_down(at, highest)}."),
        )
    sheet = angles.sheet(with_delta=angles.delta is not None)
    sheet.given("OCR", angles.ocr, NUMBER, "Overconsolidation ratio")
    sheet.let("K_0", "(1 - sin(phi)) * sqrt(OCR) * (1 + sin(max(beta, 0)))", NUMBER, "Horizontal coefficient at rest")
    sheet.let("h", "1 + tan(omega) * tan(beta)", NUMBER, "Ground height over the foot, per height of face")
    sheet.let("K_s", "K_0 * h ** 2", NUMBER, "Horizontal part, static")
    if some(angles.psi > 0):
        sheet.given("K_a", _active_horizontal(angles, sheet["h"]), NUMBER, "Rankine's seismic horizontal coefficient")
        sheet.let("K_h", "max(K_s + 2 * tan(psi), K_a)", NUMBER, "Horizontal part")
    else:
        sheet.let("K_h", "K_s", NUMBER, "Horizontal part")
    if angles.delta is None:
        sheet.let("delta", "atan((K_s * tan(beta) + h * tan(omega)) / K_h) - omega", ANGLE, "Inclination")
    sheet.let("K", "K_h / cos(delta + omega)", NUMBER, "Coefficient")
    return sheet


def _active_horizontal(angles: Angles, height: Real) -> Real:
    """Rankine's thrust on the vertical through the foot, and the inertia of the soil between that and the face."""
    beta, psi, strength = angles.beta, angles.psi, sin(angles.phi)
    caquot = asin(ratio(sin(beta + psi), strength))
    stresses = (1 - strength * cos(caquot - beta + psi)) / (1 + strength * cos(caquot + beta + psi))
    upright = cos(beta) * cos(beta + psi) / cos(psi) * stresses
    return np.where(psi > 0, height * (upright * height + tan(psi) * tan(angles.batter)), 0.0)
