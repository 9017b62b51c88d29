"""The trial wedge behind a wall: which way its thrust leans, with the two-wedge mechanism for a short heel."""

from functools import partial

import numpy as np

from earthwall.arrays import Real, some
from earthwall.ground.strata import Band
from earthwall.log import Log
from earthwall.pressure.angles import Angles
from earthwall.pressure.face import Earth, Site, stem_friction
from earthwall.pressure.heel_length import heel_needed, hugs_stem
from earthwall.pressure.rankine import field
from earthwall.pressure.two_wedges import held_over_the_heel, two_wedge_inclination
from earthwall.pressure.wedge import trial_wedge
from earthwall.units import ANGLE


def wedge(site: Site, log: Log) -> Earth:
    return trial_wedge(site, log, partial(_inclination, site, log))


def _inclination(site: Site, log: Log, band: Band) -> Real:
    if (given := site.inclination(band)) is not None:
        return given
    if site.method.plane == "back":
        log.note(True, "No wall_friction is given, so the back is taken as smooth.")
        return 0.0
    phi = band.soil.phi
    slope = np.clip(site.near_slope, -phi, phi)
    angles = Angles(phi, None, slope, 0.0, np.minimum(site.seismic_angle(band), phi - slope))
    rankine, heel, height = field(angles)["delta"], site.heel, site.ground.footprint.height
    if heel is None or site.face.on_stem:
        return site.held_by_stem(band, rankine)
    short = (heel.length < heel_needed(heel, height, angles)) | hugs_stem(heel, height)
    cautious = np.where(short, np.minimum(rankine, stem_friction(band)), rankine)
    cautious = held_over_the_heel(site, band, angles, cautious)
    if not some(short):
        return cautious
    simple = len(site.profile.strata) == 1 and band.soil.wall_friction is not None
    covered = short & simple & (band.soil.cohesion == 0) & (site.ground.water.behind <= 0)
    log.note(
        short & ~covered,
        "The heel is short, but the two-wedge mechanism needs wall_friction and one dry cohesionless fill. "
        "The thrust leans no more than Rankine's angle or the stem's friction.",
    )
    if not some(covered) or band.submerged:
        return cautious
    lean = two_wedge_inclination(site, heel, band, angles, 100)
    state = "Seismic" if site.quake.acts else "Static"
    log.note(
        covered & (site.surcharge == 0),
        lambda at: f"{state}: the heel is short, and the two-wedge mechanism leans the thrust at {at(lean, ANGLE, 3)}.",
    )
    return np.where(covered, lean, cautious)
