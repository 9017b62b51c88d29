"""Rankine's stress field, with an earthquake: Kloukinas and Mylonakis (2011)."""

import numpy as np

from earthwall.arrays import Mask, Real, cos, sin, some, tan
from earthwall.log import Log
from earthwall.pressure.angles import Angles, require_stable_ground
from earthwall.sheet import Sheet
from earthwall.units import ANGLE, NUMBER


def caquot_angle(sheet: Sheet) -> None:
    meaning = "Caquot angle, eq. 4"
    if some(sheet["beta"]) or some(sheet["psi"]):
        sheet.let("Delta_1", "where(phi != 0, asin(sin(beta + psi) / sin(phi)), 0)", ANGLE, meaning)
    else:
        sheet.given("Delta_1", 0.0, ANGLE, meaning)


def field(angles: Angles) -> Sheet:
    """The inclination `delta` that the field has on a plane at the given batter (eqs. 12 and 18)."""
    sheet = angles.sheet(with_delta=False)
    caquot_angle(sheet)
    # Eq. 15 prints Δ2 − δ(ω) here. Its principal arcsine takes the wrong branch past the slip line; this form does not.
    sheet.let("chi", "Delta_1 - beta + psi + 2 * omega", ANGLE, "Twice the angle to the principal plane")
    lean = "atan(sin(phi) * sin(chi) / (1 - sin(phi) * cos(chi)))" if some(sheet["chi"]) else "chi"
    sheet.let("delta", lean, ANGLE, "Inclination, eq. 12")
    return sheet


def rankine(angles: Angles, log: Log) -> Sheet:
    """Thrust on any plane through the field (eq. 15; eq. 17 for the vertical). Wall friction plays no part."""
    require_stable_ground(angles, log)
    sheet = field(angles)
    upright = not (some(angles.psi) or some(angles.batter))
    if upright and not some(angles.beta):
        sheet.let("K", "tan(45 - phi / 2) ** 2", NUMBER, "Rankine's coefficient")
        return sheet
    if upright and not angles.passive:
        sheet.let("r", "sqrt(max(cos(beta) ** 2 - cos(phi) ** 2, 0))")
        sheet.let("K", "cos(beta) * ((cos(beta) - r) / (cos(beta) + r))", NUMBER, "Rankine's coefficient")
        return sheet
    sheet.let(
        "K",
        "cos(omega - beta) * cos(beta + psi) / (cos(delta) * cos(omega) ** 2 * cos(psi))"
        " * ((1 - sin(phi) * cos(chi)) / (1 + sin(phi) * cos(Delta_1 + beta + psi)))",
        NUMBER,
        "Rankine's coefficient" if upright else "Coefficient, eqs. 15 and 17",
    )
    return sheet


def inner_slip_angle(angles: Angles) -> Real:
    """Angle from the vertical of the slip line that rises from the heel toward the stem (eq. 14)."""
    caquot_angle(sheet := angles.sheet(with_delta=False))
    return 45 - angles.sign * (angles.phi + angles.psi) / 2 - (sheet["Delta_1"] - angles.beta) / 2


def outer_slip_angle(angles: Angles) -> Real:
    """Rise of the slip line that runs from the heel into the fill."""
    return angles.phi + inner_slip_angle(angles)


def rides_on_face(angles: Angles) -> Mask:
    """Where that slip line clears a battered face that is rough enough to hold the soil under it."""
    if not some(angles.friction > 0):
        return np.False_
    return (angles.batter > inner_slip_angle(angles)) & (angles.friction > angles.sign * field(angles)["delta"] + 1e-6)


def virtual_back_height(height: Real, heel: Real, beta: Real, batter: Real) -> Real:
    """Height of a plane that rises at a batter from the end of the heel to the ground (eq. 16)."""
    return height + (heel - height * tan(batter)) * sin(beta) * cos(batter) / cos(batter - beta)
