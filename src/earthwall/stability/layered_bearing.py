"""The pressure under the base at which one stratum of a layered foundation gives way."""

import numpy as np

from earthwall.arrays import Real, ratio, some, tan
from earthwall.ground.strata import Stratum
from earthwall.sheet import Sheet
from earthwall.stability.base import Base
from earthwall.stability.footing import under_base, write_footing
from earthwall.units import FORCE, NUMBER, PRESSURE

_CLAY_PUNCHING = 0.75  # of the cohesion, on each side (Brown and Meyerhof 1969)
_SAND_PUNCHING = 0.6  # the Ks of Meyerhof and Hanna (1978) over Kp, set below what limit analysis gives
_SQUEEZED = 0.1  # of the loaded width: a layer thinner than this carries more (Mandel and Salençon 1969)


def write_stratum(base: Base, sheet: Sheet, index: int) -> str:
    """Returns the formula for the ultimate pressure under the base, as far as this stratum limits it."""
    strata = base.ground.foundation_strata
    depth = -strata[index].top if index else None
    formula = _write_thick(base, sheet, strata[index], depth)
    if index + 1 == len(strata):
        return formula
    sheet.let("q_thick", formula, PRESSURE, "Ultimate pressure, if this soil went on down")
    gain = _gain_when_thin(base, sheet, strata[index:], depth)
    sheet.given("f_t", gain, NUMBER, "Gain of a thin layer from the stronger ground under it")
    return "where(f_t > 1, f_t * q_thick, q_thick)"


def founded_on(base: Base, soil: Stratum, upright: bool = False) -> Real:
    """The ultimate pressure if the base stood on this soil alone."""
    sheet = base.contact.branch()
    return sheet.let("q_ult", write_footing(base, sheet, soil, upright=upright))


def _write_thick(base: Base, sheet: Sheet, soil: Stratum, depth: Real) -> str:
    """The soil above spreads the load, but by no more than it can carry in punching shear."""
    formula = write_footing(base, sheet, soil, depth)
    if depth is None:
        return formula
    sheet.let("q_z", formula, PRESSURE, "Ultimate pressure on the layer")
    sheet.given("T", _punching_shear(base, depth, sheet["q_0"]), FORCE, "Punching shear of the soil above the layer")
    sheet.let("T_z", "min((q_z - q) * z, T)", FORCE, "Load that is spread beyond the base")
    sheet.given("q_on", founded_on(base, soil), PRESSURE, "Ultimate pressure, if the base stood on the layer")
    return "where(B_eff > 0, max(q_0 + q_z - q + T_z / B_eff, q_on), 0)"


def _punching_shear(base: Base, depth: Real, overburden: Real) -> Real:
    """On two upright planes, from the underside down to a depth."""
    shear = 0.0
    for band in under_base(base.ground).bands(0.0, -depth):
        stress = overburden + (band.effective[0] + band.effective[1]) / 2
        sideways = _SAND_PUNCHING * tan(45 + band.soil.phi / 2) ** 2 * stress
        strength = _CLAY_PUNCHING * band.soil.cohesion + sideways * tan(band.soil.phi)
        shear = shear + 2 * strength * (band.top - band.bottom)
    return shear


def _gain_when_thin(base: Base, sheet: Sheet, strata: tuple[Stratum, ...], depth: Real) -> Real:
    """The harmonic mean of the capacities over a short depth from the top of the first stratum, over its own.

    That depth shrinks as the horizontal force uses up the layer's strength, since sliding needs no thickness.
    """
    width = sheet["B_eff"] if depth is None else sheet["B_z"]
    strength = sheet["V_b"] * tan(sheet["phi"]) + width * sheet["c"]
    reach = _SQUEEZED * width * np.clip(1 - ratio(sheet["H_b"], strength, 1.0), 0, 1)
    spared, top = 0.0, strata[0].top
    for soil, bottom in zip(strata[1:], [*(each.top for each in strata[2:]), -np.inf], strict=True):
        within = np.maximum(np.minimum(top - bottom, reach) - (top - soil.top), 0.0)
        if some(within > 0):
            other = base.contact.branch()
            capacity = other.let("q_ult", _write_thick(base, other, soil, depth))
            spared = spared + within * np.maximum(1 - ratio(sheet["q_thick"], capacity, 1.0), 0.0)
    return ratio(reach, reach - spared, 1.0)
