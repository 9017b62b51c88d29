"""Sliding on the base."""

import numpy as np

from earthwall.arrays import Real, some
from earthwall.codes.combination import Limit
from earthwall.pressure.diagram import Resultant
from earthwall.pressure.passive import in_front, passive_pressure, site_in_front
from earthwall.sheet import Sheet
from earthwall.stability.base import Base, factored
from earthwall.stability.contact import VALUES
from earthwall.stability.outcome import Outcome, Picture
from earthwall.stability.shear_key import key_forces
from earthwall.units import ANGLE, FORCE, NUMBER, PRESSURE


def sliding_on(base: Base, limit: Limit, slope: Real = None) -> Outcome:
    """On a level plane, or on one that rises toward the toe at this `slope`."""
    front, key = base.support.front, base.body.key
    passive = _passive(base) if some(front.passive) else None
    sheet = grip(base, -front.passive * passive.vertical if passive and some(passive.vertical) else None)
    resistance, driving = factored(sheet, "R_b", limit), "H"
    on_key = (
        key_forces(base.site, key.depth, base.log, base.combination.variable_scale)
        if key and base.support.key_pressure
        else []
    )
    if on_key:
        force = base.arrangements.total((each.action, each.horizontal) for each in on_key)
        sheet.given("H_key", force, FORCE, "Horizontal force on the key's depth")
        driving += " + H_key"
    if passive:
        sheet.given("P_p", passive.horizontal, FORCE, "Passive force")
        share = front.passive * base.combination.passive_factor
        sheet.given("f_p", share, NUMBER, "Fraction of the passive force counted, with any resistance factor")
        if base.support.net_sliding:
            driving += " - f_p * P_p"
        else:
            resistance += " + f_p * P_p" if slope is None else " + f_p * P_p * (cos(alpha) - mu * sin(alpha))"
    if slope is not None:
        sheet.given("alpha", slope, ANGLE, "Slope of the base")
        sheet.let("H_h", driving, FORCE, "Horizontal force")
        sheet.let("N", "V * cos(alpha) + H_h * sin(alpha)", FORCE, "Force normal to the base")
        # Friction follows the normal force. Adhesion, and any cap on it, stay as on the level.
        resistance = resistance.replace("R_b", "(R_b + mu * (N - V))")
        driving = "H_h * cos(alpha) - V * sin(alpha)"
    sheet.let("R_d", f"where(V > 0, {resistance}, 0)", FORCE, "Resistance to sliding")
    sheet.let("H_d", f"max({driving}, 0)", FORCE, "Sliding force")
    remarks = (((sheet["V"] > 0) & (sheet["R_d"] <= 0), "Nothing resists sliding: give base_friction or adhesion."),)
    pictures = (Picture.PASSIVE_PRESSURE,) if passive else ()
    return Outcome(
        "sliding", sheet, "H_d", "R_d", limit, VALUES, remarks=remarks, forces=tuple(on_key), pictures=pictures
    )


def _passive(base: Base) -> Resultant:
    front, site = base.support.front, site_in_front(base.ground, base.site.quake)
    counted = front.passive > 0
    return passive_pressure(site, front, base.log.within(counted, in_front)).diagram.only(counted).resultant


def grip(base: Base, lift: Real = None) -> Sheet:
    """Ends in R_b, the resistance of the base itself. `lift` is an upward force that only sliding counts."""
    sheet, load = base.contact.branch(), "V"
    ground, strength, combination = base.support.foundation, base.site.strength, base.combination
    if lift is not None:
        sheet.given("P_v", lift, FORCE, "Lift from the friction of the passive force counted")
        sheet.let("V_s", "max(V - P_v, 0)", FORCE, "Vertical force left on the base")
        load = "V_s"
    friction, adhesion, phi = np.minimum(ground.friction, combination.most_friction), ground.adhesion, ground.phi
    if strength.short_term and ground.undrained_strength is not None:
        friction, adhesion, phi = 0.0, ground.undrained_strength, 0.0
    if not combination.drained_adhesion and some(adhesion):
        ignored = "Drained sliding takes no cohesion (EN 1997-1 6.5.3(10)), so foundation.adhesion is not counted."
        base.log.warn((phi > 0) & (adhesion > 0), ignored)
        adhesion = np.where(phi > 0, 0.0, adhesion)
    sheet.given("mu", friction / strength.friction, NUMBER, "Friction coefficient")
    held = f"mu * {load}"
    if some(adhesion):
        sheet.given("c_a", strength.bond(adhesion, phi), PRESSURE, "Adhesion")
        held += " + c_a * L_c"
        cap = _adhesion_cap(base)
        if some(capped := (phi == 0) & np.isfinite(cap)):
            sheet.given("f_V", np.where(capped, cap, np.inf), NUMBER, "The code's cap on undrained resistance, over V")
            held = f"where(f_V < inf, min({held}, f_V * {load}), {held})"
    sheet.let("R_b", f"where(V > 0, {held}, 0)", FORCE, "Resistance of the base")
    return sheet


def _adhesion_cap(base: Base) -> Real:
    """Suction seals the base only while it is all in contact, and above the water (EN 1997-1 6.5.3(12), (13))."""
    combination, water = base.combination, base.ground.water
    if np.isinf(combination.exposed_adhesion):
        return combination.most_adhesion
    dry = (np.maximum(water.front, water.behind) < 0) & (base.pressures.crack_head <= 0)
    sealed = dry & (base.contact["q_min"] > 0) if base.support.foundation.suction else False
    return np.minimum(combination.most_adhesion, np.where(sealed, np.inf, combination.exposed_adhesion))
