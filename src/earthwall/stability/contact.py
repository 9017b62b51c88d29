"""The resultant on the base, and the contact pressure that carries it without tension."""

import numpy as np

from earthwall.arrays import Real, cos, sin, some
from earthwall.sheet import Sheet
from earthwall.stability.arrangements import Arrangements
from earthwall.stability.force import Force
from earthwall.units import ANGLE, FORCE, LENGTH, MOMENT, PRESSURE

VALUES = {"vertical": "V", "horizontal": "H", "eccentricity": "e", "toe_pressure": "q_toe", "heel_pressure": "q_heel"}


def resultant(forces: list[Force], arrangements: Arrangements, nominal: bool = False) -> tuple[Real, Real, Real, Real]:
    """Vertical and horizontal force, and the resisting and overturning moments about the toe."""
    lifting = [np.where(f.vertical < 0, f.vertical_moment, 0.0) if f.lifts else 0.0 for f in forces]
    columns = (
        [f.vertical for f in forces],
        [f.horizontal for f in forces],
        [f.vertical_moment - lift if f.lifts else f.vertical_moment for f, lift in zip(forces, lifting, strict=True)],
        [
            f.horizontal_moment - lift if f.lifts else f.horizontal_moment
            for f, lift in zip(forces, lifting, strict=True)
        ],
    )
    actions = [force.action for force in forces]
    vertical, horizontal, resisting, overturning = (
        arrangements.total(zip(actions, parts, strict=True), nominal) for parts in columns
    )
    return vertical, horizontal, resisting, overturning


def contact(
    forces: list[Force], arrangements: Arrangements, width: Real, couple: Real = None, tilt: Real = None
) -> Sheet:
    """`couple` is a further overturning moment, already factored. On a `tilt`, V and H are turned with the base."""
    sheet = Sheet()
    vertical, horizontal, resisting, overturning = resultant(forces, arrangements)
    if couple is not None:
        overturning = overturning + couple
    sheet.given("B", width, LENGTH, "Base width")
    tilted = tilt is not None and some(tilt)
    sheet.given("V_0" if tilted else "V", vertical, FORCE, "Sum of vertical forces")
    sheet.given("H_0" if tilted else "H", horizontal, FORCE, "Sum of horizontal forces")
    if tilted:
        sheet.given("tau", tilt, ANGLE, "Tilt")
        sheet.let("V", "V_0 * cos(tau) + H_0 * sin(tau)", FORCE, "Force normal to the base")
        sheet.let("H", "H_0 * cos(tau) - V_0 * sin(tau)", FORCE, "Force along the base")
    sheet.given("M_R", resisting, MOMENT, "Resisting moment about the toe")
    sheet.given("M_O", overturning, MOMENT, "Overturning moment about the toe")
    arm = "(M_R - M_O) / V"
    if arrangements.combination.nominal_geometry:
        vertical, horizontal, resisting, overturning = resultant(forces, arrangements, nominal=True)
        vertical = vertical * cos(tilt) + horizontal * sin(tilt) if tilted else vertical
        sheet.given("V_k", vertical, FORCE, "Sum of vertical forces, unfactored")
        sheet.given("M_k", resisting - overturning, MOMENT, "Net moment about the toe, unfactored")
        arm = "M_k / V_k"
    sheet.let("e", f"where(V > 0, B / 2 - {arm}, inf)", LENGTH, "Eccentricity, toward the toe")
    sheet.let("e_abs", "abs(e)", LENGTH, "Size of the eccentricity")
    sheet.let("B_eff", "max(B - 2 * e_abs, 0)", LENGTH, "Effective width")
    sheet.defer("L_c", "min(1.5 * B_eff, B)", LENGTH, "Length in contact")
    peak = "where(L_c >= B, V / B * (1 + 6 * e_abs / B), where(L_c > 0, 2 * V / L_c, inf))"
    sheet.defer("q_max", peak, PRESSURE, "Peak pressure")
    sheet.defer("q_min", "where(L_c >= B, 2 * V / B - q_max, 0)", PRESSURE, "Least pressure")
    sheet.defer("q_toe", "where(e >= 0, q_max, q_min)", PRESSURE, "Pressure at the toe")
    sheet.defer("q_heel", "where(e >= 0, q_min, q_max)", PRESSURE, "Pressure at the heel")
    return sheet
