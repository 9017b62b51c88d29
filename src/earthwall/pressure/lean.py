"""Which way the thrust leans where the file does not say, and how far it can."""

from dataclasses import replace

import numpy as np

from earthwall.arrays import Real, cos, ratio, sin, some, tan
from earthwall.ground.strata import Band
from earthwall.pressure.angles import Angles
from earthwall.pressure.coulomb import cohesion_coefficient
from earthwall.pressure.face import Site, stem_friction
from earthwall.pressure.rankine import field, inner_slip_angle, rides_on_face
from earthwall.pressure.two_wedges import held_over_the_heel

GRIP = 0.5  # a usual friction under the base, and about the most H / V of a wall that passes
_HELD_IN_SOIL = 0.25  # of the height: the least width of soil that frees a plane from the stem's friction


def most_lean(site: Site, band: Band, angles: Angles) -> Real:
    """The wall's friction on the wall itself. On a plane in the soil it grows to φ as the heel grows long."""
    friction, heel = stem_friction(band), site.heel
    if site.method.plane == "back" or site.face.on_stem:
        return friction
    if heel is None:
        return angles.phi
    height = site.ground.footprint.height
    needed = height * np.maximum(tan(inner_slip_angle(angles)), _HELD_IN_SOIL)
    return friction + (angles.phi - friction) * np.clip((heel.length + heel.back_run) / needed, 0, 1)


def default_lean(site: Site, band: Band, angles: Angles, own: Real = None) -> Real:
    """Rankine's, as far as the face can hold it. `own` is Rankine's lean, if it is known already."""
    if site.method.inclination is not None:
        return angles.delta
    own = field(angles)["delta"] if own is None else own
    if angles.delta is not None:  # the wall's friction, unless the soil rides on the wall and does not slip
        return np.where(rides_on_face(angles), own, angles.delta)
    lean = np.minimum(own, most_lean(site, band, angles)) if some(own > 0) else own
    return held_over_the_heel(site, band, angles, lean)


def cohesion_counted(site: Site, band: Band, angles: Angles, lean: Real) -> Real:
    """The share of cohesion's relief that a wall with a battered back gets on the heel plane.

    The soil slides on that back, which has no cohesion, and what cohesion holds up there no longer weighs on the wall.
    """
    heel = site.heel_in_front
    if heel is None or not some(heel.back_run > 0):
        return 1.0
    friction = stem_friction(band)

    def against_sliding(batter: Real) -> Real:
        relief = cohesion_coefficient(replace(angles, delta=friction, batter=batter))
        return relief * np.maximum(cos(friction + batter) - GRIP * sin(friction + batter), 0.0)

    kept = np.minimum(ratio(against_sliding(heel.batter), against_sliding(0.0)), 1.0)
    short = np.clip(1 - ratio(heel.length, site.ground.footprint.height * tan(45 - angles.phi / 2)), 0, 1)
    turned = np.clip(ratio(np.minimum(field(angles)["delta"], 0.0) - lean, angles.phi / 2), 0, 1)
    return np.where(heel.back_run > 0, np.minimum(1 - short * (1 - kept**2), 1 - turned), 1.0)


def wedge_lean(site: Site, band: Band) -> Real:
    """The same for a trial wedge, which has no limit on its angles."""
    angles = site.holding.angles(band)
    if angles.delta is None and site.method.plane == "back" and site.method.pressure not in (None, "rankine"):
        return 0.0
    return default_lean(site, band, angles)
