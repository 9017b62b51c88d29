"""The base as a strip footing on one soil: at the underside, or spread down to a layer."""

import numpy as np

from earthwall.arrays import Real, ratio, some
from earthwall.ground.cross_section import Ground
from earthwall.ground.strata import Profile, Stratum
from earthwall.ground.water import WaterTable
from earthwall.sheet import Sheet
from earthwall.stability.annex_f import write_inertia
from earthwall.stability.base import Base
from earthwall.stability.capacity import CAPACITIES, on_slope
from earthwall.stability.contact import resultant
from earthwall.stability.flow import upward_gradient
from earthwall.stability.front_slope import equivalent_fall
from earthwall.units import ANGLE, FORCE, LENGTH, NUMBER, PRESSURE, UNIT_WEIGHT


def write_footing(base: Base, sheet: Sheet, soil: Stratum, depth: Real = None, upright: bool = False) -> str:
    """Returns the formula for the ultimate pressure on this soil, taken as endlessly deep.

    With a `depth`, the soil starts there, and the load has spread at 2 in 1 to the width B_z. `upright` leaves out
    the horizontal force.
    """
    ground, method = base.ground, CAPACITIES[base.support.bearing]
    width, below = ("B_eff", 0.0) if depth is None else ("B_z", depth)
    sheet.given("phi", soil.phi, ANGLE, "Friction angle of the foundation")
    sheet.given("c", soil.cohesion, PRESSURE, "Cohesion, or undrained strength")
    sheet.given("D", ground.front_level, LENGTH, "Depth of the underside")
    _write_weights(base, sheet, soil, depth)
    _write_loads(base, sheet, depth, upright)
    method.write(sheet, width)
    fall = equivalent_fall(ground.front_surface, sheet["B"] if depth is None else sheet["B"] + depth, soil.phi)
    terms = on_slope(sheet, fall, width) if some(fall) else "q_c + q_q + q_gamma"
    if "tau" in sheet and depth is None:
        on_tilt = "where(phi > 0, (1 - rad(tau) * tan(phi)) ** 2, 1 - 2 * rad(tau) / (pi + 2))"
        sheet.let("b_t", on_tilt, NUMBER, "For the tilt of the base, EN 1997-1 D.3 and D.4")
        terms = f"b_t * ({terms})"
    if base.combination.ground_inertia and base.site.quake.acts:
        sheet.let("q_s", terms, PRESSURE, "Ultimate pressure, before the ground's inertia")
        sheet.given("gamma_t", _total_weight(ground, soil, below), UNIT_WEIGHT, "Total unit weight")
        write_inertia(sheet, np.abs(base.site.quake.kh_in_front) * _mass_over_weight(ground, soil))
        terms = "q_s - (1 - e_F) * max(q_s - q, 0)"
    stands = f"(B_eff > 0) & ((phi > 0) | (H_b <= {width} * c))" if method.shear_limited else "B_eff > 0"
    return f"where({stands}, max({terms}, 0), 0)"


def under_base(ground: Ground) -> Profile:
    """The foundation, with the water at the higher of its level in front and its mean level."""
    return ground.under.under_water(_water_level(ground.water)) if ground.water.present else ground.under


def _write_loads(base: Base, sheet: Sheet, depth: Real, upright: bool) -> None:
    vertical, horizontal = "V", "abs(H)"
    if base.support.bearing == "aashto" or base.combination.nominal_geometry:
        down, across, _, _ = resultant(base.forces, base.arrangements, nominal=True)
        sheet.given("V_n", np.maximum(down, 1e-9), FORCE, "Unfactored vertical force")
        sheet.given("H_n", np.abs(across), FORCE, "Unfactored horizontal force")
        vertical, horizontal = "V_n", "H_n"
    if depth is not None:
        sheet.given("z", depth, LENGTH, "Depth of the layer below the underside")
        sheet.let("B_z", "B_eff + z", LENGTH, "Width that the load spreads to")
        vertical += " + (q - q_0) * B_eff"
    sheet.let("V_b", vertical, FORCE, "Vertical force on the ground")
    sheet.let(
        "H_b",
        "0" if upright or not base.support.inclination_factors else horizontal,
        FORCE,
        "Horizontal force on the ground",
    )


def _write_weights(base: Base, sheet: Sheet, soil: Stratum, depth: Real) -> None:
    """q and gamma, and for a layer q_0, the overburden at the underside."""
    ground, below = base.ground, 0.0 if depth is None else depth
    overburden, weight = (_aashto_ground if base.support.bearing == "aashto" else _effective_ground)(
        ground, soil, below
    )
    between, total = (0.0, 0.0) if depth is None else under_base(ground).stresses(0.0, -depth)
    if ground.water.present:
        drained, lift = soil.phi > 0, _seepage_force(base, below)
        overburden = np.maximum(overburden - drained * lift * np.minimum(ground.water.heads[0], ground.front_level), 0)
        weight = np.where(drained, np.maximum(weight - lift, 0.0), _total_weight(ground, soil, below))
        between = np.where(drained, np.maximum(between - lift * below, 0.0), total)
        if some(lift):
            sheet.given("j", drained * lift, UNIT_WEIGHT, "Upward seepage force, taken off the weights below")
    if base.combination.ground_shakes and some(base.site.quake.kv):
        share = 1 - base.combination.earthquake_factor * base.site.quake.kv
        sheet.given("f_v", share, NUMBER, "1 − kv, by which the weights below are multiplied")
        overburden, between, weight = share * overburden, share * between, share * weight
    if depth is None:
        sheet.given("q", overburden, PRESSURE, "Effective overburden in front")
    else:
        sheet.given("q_0", overburden, PRESSURE, "Effective overburden in front")
        sheet.given("q", overburden + between, PRESSURE, "Overburden on the layer; total below the base if undrained")
    sheet.given("gamma", weight, UNIT_WEIGHT, "Unit weight under the base; effective if drained")


def _seepage_force(base: Base, depth: Real) -> Real:
    """Upward, per volume, half a footing's width in front of the toe: in the wedge that a failure lifts."""
    ground, (front, behind) = base.ground, base.ground.water.heads
    head, wet_level = np.maximum(behind - front, 0.0), np.minimum(front, ground.front_level)
    return ground.water.unit_weight * upward_gradient(base.body, head, wet_level, base.body.width / 2 + depth)


def _water_level(water: WaterTable) -> Real:
    return np.maximum(water.front, (water.front + water.behind) / 2)


def _depth_to_water(water: WaterTable, depth: Real) -> Real:
    """Below the footing, over its width."""
    return -(_water_level(water) + depth) / (water.width + depth)


def _total_weight(ground: Ground, soil: Stratum, depth: Real) -> Real:
    dry = np.clip(_depth_to_water(ground.water, depth), 0, 1)
    return dry * soil.unit_weight + (1 - dry) * soil.wet_weight


def _mass_over_weight(ground: Ground, soil: Stratum) -> Real:
    """Pore water shakes with a drained soil but adds nothing to its friction. Taken half a base width down."""
    if not ground.water.present:
        return 1.0
    effective, total = ground.front.stresses(ground.front_level, -ground.water.width / 2)
    return np.where(soil.phi > 0, total / effective, 1.0)


def _effective_ground(ground: Ground, soil: Stratum, depth: Real) -> tuple[Real, Real]:
    """Overburden and unit weight. The weight is buoyant with water at the footing, and dry with it a width below."""
    overburden, _ = ground.stresses(0.0, 0.0)
    if not ground.water.present:
        return overburden, soil.unit_weight
    dry = np.clip(_depth_to_water(ground.water, depth), 0, 1)
    return overburden, dry * soil.unit_weight + (1 - dry) * (soil.wet_weight - ground.water.unit_weight)


def _aashto_ground(ground: Ground, soil: Stratum, depth: Real) -> tuple[Real, Real]:
    """Total weights times Cwq and Cwγ of AASHTO LRFD table 10.6.3.1.2a-2."""
    cover = ground.front_level
    c_wq = 1 - 0.5 * np.clip(ratio(ground.water.front, cover), 0, 1)
    c_wgamma = 0.5 + 0.5 * np.clip(_depth_to_water(ground.water, depth) / 1.5, 0, 1)
    return c_wq * ground.front.strata[0].unit_weight * cover, c_wgamma * soil.unit_weight
