"""The trial wedge behind a wall: which way its thrust leans, with the two-wedge mechanism for a short heel."""

from dataclasses import replace
from functools import partial

import numpy as np

from earthwall.arrays import Real, atan, column, cos, sin, some, tan
from earthwall.geometry import region
from earthwall.ground.strata import Band
from earthwall.log import Log
from earthwall.pressure.angles import Angles, surcharge_share
from earthwall.pressure.coulomb import coulomb
from earthwall.pressure.face import Earth, Heel, Site, stem_friction
from earthwall.pressure.heel_length import heel_needed, hugs_stem
from earthwall.pressure.rankine import field
from earthwall.pressure.wedge import trial_wedge
from earthwall.units import ANGLE

_MEETS = column(np.linspace(0.005, 1, 100))  # where the inner slip plane meets the stem, over the wall's height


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
    if not some(short):
        return rankine
    cautious = np.where(short, np.minimum(rankine, stem_friction(band)), rankine)
    simple = len(site.profile.strata) == 1 and band.soil.wall_friction is not None
    covered = short & simple & (band.soil.cohesion == 0) & (site.ground.water.behind <= 0)
    log.note(
        short & ~covered,
        "The heel is short, but the two-wedge mechanism needs wall_friction and one dry cohesionless fill. "
        "The thrust leans at Rankine's angle or the stem's friction, whichever is less.",
    )
    if not some(covered) or band.submerged:
        return cautious
    lean = two_wedge_inclination(site, heel, band, angles)
    state = "Seismic" if site.quake.acts else "Static"
    log.note(
        covered & (site.surcharge == 0),
        lambda at: f"{state}: the heel is short, and the two-wedge mechanism leans the thrust at {at(lean, ANGLE, 3)}.",
    )
    return np.where(covered, lean, cautious)


def two_wedge_inclination(site: Site, heel: Heel, band: Band, angles: Angles) -> Real:
    """The least lean on the heel plane that lets the soil over the heel stand (after Greco 1992).

    That soil lies on a slip plane from the heel to the stem. Above their meeting, a Coulomb wedge presses on the stem.
    """
    face, quake = site.face, site.quake
    crest, top = site.ground.footprint.crest
    batter, level = atan(heel.back_run / heel.stem_height), _MEETS * top
    meeting = (np.minimum(crest + (top - level) * tan(batter), face.x), level)
    outline = [(face.x, 0.0), *reversed(site.surface.between(crest, face.x)), meeting]
    weight = band.soil.unit_weight * region(outline).size + site.surcharge * (face.x - crest)

    def thrust(delta: Real, batter: Real, height: Real) -> tuple[Real, Real]:
        coefficient = coulomb(replace(angles, delta=delta, batter=batter), Log())["K"]
        surcharge = site.surcharge * surcharge_share(batter, angles.beta)
        force = coefficient * (1 - quake.kv) * height * (band.soil.unit_weight * height / 2 + surcharge)
        return force * cos(delta + batter), force * sin(delta + batter)

    on_stem = thrust(band.soil.wall_friction, batter, top - level)
    reaction = angles.phi + atan((face.x - meeting[0]) / level)
    low, high = -angles.phi, angles.phi
    for _ in range(24):
        lean = (low + high) / 2
        across, down = thrust(lean, 0.0, face.height)
        across, down = across + quake.kh * weight - on_stem[0], down + (1 - quake.kv) * weight - on_stem[1]
        slips = np.any((down * cos(reaction) > across * sin(reaction)) & (reaction < 90), axis=0)
        low, high = np.where(slips, low, lean), np.where(slips, lean, high)
    return low
