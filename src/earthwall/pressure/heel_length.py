"""Whether the heel is long enough for Rankine's field: Kloukinas and Mylonakis (2011), eqs. 13 and 14."""

import numpy as np

from earthwall.arrays import Mask, Real, some, tan
from earthwall.log import Log
from earthwall.model.refusals import rounded_up
from earthwall.pressure.angles import Angles
from earthwall.pressure.face import Heel, Site, stem_friction
from earthwall.pressure.lean import cohesion_counted
from earthwall.pressure.rankine import field, inner_slip_angle
from earthwall.pressure.two_wedges import held_over_the_heel
from earthwall.units import ANGLE, LENGTH


def heel_needed(heel: Heel, height: Real, angles: Angles) -> Real:
    """For the slip line that rises from the heel to clear the stem of a wall this high."""
    return np.maximum(height * tan(inner_slip_angle(angles)) - heel.back_run, 0.0)


def hugs_stem(heel: Heel, height: Real) -> Mask:
    """In a strong earthquake eq. 14 asks for no heel at all, yet the plane must still lie in soil to take its lean."""
    return heel.length + heel.back_run < 0.05 * height


def _warn_of_a_smooth_batter(site: Site, log: Log) -> None:
    """The default allows for it, and so does the wedge in a fill with no cohesion."""
    method, heel, band = site.method, site.heel_in_front, site.bands()[0]
    if heel is None or not some(heel.back_run > 0) or not band.soil.known:
        return
    if method.pressure in ("at-rest", "silo", "given") or (method.pressure is None and method.inclination is None):
        return
    angles = site.holding.angles(band)
    lean = held_over_the_heel(site, band, angles, 0.0)
    turned = lean < np.minimum(field(angles)["delta"], 0.0) - 2
    leans_itself = method.pressure == "wedge" and method.inclination is None
    hangs = (band.soil.cohesion > 0) & (cohesion_counted(site, band, angles, lean) < 0.8)
    log.warn(
        hangs | (turned & (not leans_itself)),
        "The fill slides down the battered back, which the thrust on the heel plane leaves out. This is unsafe: "
        'name no theory and no inclination, or use plane = "back".',
    )


def note_heel_length(site: Site, log: Log) -> None:
    heel, method, height = site.heel, site.method, site.ground.footprint.height
    _warn_of_a_smooth_batter(site, log)
    if heel is None or method.plane != "heel" or method.pressure in ("at-rest", "silo", "wedge") or site.surface.broken:
        return
    band = site.bands()[0]
    if not band.soil.known:
        return
    angles = Angles(band.soil.phi, None, site.surface.slope, 0.0, site.seismic_angle(band))
    needed, state = heel_needed(heel, height, angles), "Seismic" if site.quake.acts else "Static"
    short = heel.length < needed - 1e-9
    exposed = short | hugs_stem(heel, height)
    if method.pressure is not None and method.inclination is None and method.vertical_thrust and some(exposed):
        lean, friction = field(angles)["delta"], stem_friction(band)
        remedy = "give method.inclination" if method.pressure == "given" else 'use pressure = "wedge"'
        log.warn(
            exposed & (lean > friction + 1),
            lambda at: (
                f"{state}: the thrust leans at {at(lean, ANGLE, 3)}, but with so short a heel the stem's friction of "
                f"{at(friction, ANGLE, 3)} must supply that lean. This is unsafe: {remedy}."
            ),
        )
    if method.pressure in (None, "rankine") and np.all(site.strength.friction == 1):
        field_is = f"{state}: the heel is {{}} for the Rankine field to be exact"
        own = field(angles)["delta"] if some((heel.back_run > 0) & ~np.asarray(short)) else None
        slides = own is not None and held_over_the_heel(site, band, angles, own) < own - 0.1
        log.note(
            ~np.asarray(short | slides),
            lambda at: f"{field_is.format('long enough')} ({rounded_up(at, needed, LENGTH, 3)} needed).",
        )
        log.note(
            short,
            lambda at: (
                f"{field_is.format('too short')}, which needs {rounded_up(at, needed, LENGTH, 3)}. "
                'The slip line meets the stem, so the thrust is approximate; pressure = "wedge" allows for that.'
            ),
        )
