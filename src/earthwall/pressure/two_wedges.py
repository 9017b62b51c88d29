"""How far the thrust on the heel plane can lean when the slip line from the heel meets the stem (Greco 1992)."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from earthwall.arrays import Mask, Real, atan, column, cos, ratio, sin, some, tan
from earthwall.geometry import region
from earthwall.ground.strata import Band
from earthwall.log import Log
from earthwall.pressure.angles import Angles, surcharge_share
from earthwall.pressure.coulomb import coulomb
from earthwall.pressure.face import Heel, Site, stem_friction
from earthwall.pressure.rankine import field, inner_slip_angle


def held_over_the_heel(site: Site, band: Band, angles: Angles, lean: Real) -> Real:
    """No more than `lean`. Soil that slides down a smooth, battered back can even turn the thrust upward."""
    heel = site.heel_in_front
    if heel is None or some(site.face.batter):
        return lean
    slides = _slides_on_the_stem(site, heel, band, angles)
    if not some(slides):
        return lean
    return np.where(slides, np.fmin(lean, two_wedge_inclination(site, heel, band, angles, 25)), lean)


def _slides_on_the_stem(site: Site, heel: Heel, band: Band, angles: Angles) -> Mask:
    """Where the heel is short or smooth, and Rankine's field needs more friction than the back has."""
    # On an upright back of the usual roughness, `most_lean` is close enough.
    if not some(tried := (heel.back_run > 0) | (band.soil.wall_friction is not None)):
        return tried
    if not some(smooth := tried & (stem_friction(band) < field(replace(angles, batter=heel.batter))["delta"])):
        return smooth
    short = heel.length < site.ground.footprint.height * tan(inner_slip_angle(angles))
    return smooth & (short | _is_slippery(band))


def _is_slippery(band: Band) -> Mask:
    """Where the soil may slide along the top of the heel too."""
    return stem_friction(band) < band.soil.phi / 4


def two_wedge_inclination(site: Site, heel: Heel, band: Band, angles: Angles, planes: int) -> Real:
    """The least lean on the heel plane that lets the soil over the heel stand, if all of it is like this band's.

    That soil lies on a slip plane from the heel to the stem. Above their meeting, a Coulomb wedge presses on the stem.
    """
    face, (crest, top), friction = site.face, site.ground.footprint.crest, stem_friction(band)
    batter, slab = heel.batter, top - heel.stem_height
    shares = column([0, *np.linspace(0.005**0.5, 1, planes)]) ** 2  # a short heel's plane meets the stem low down
    on_slab = shares == 0  # the first plane is the top of the heel, with the wall's friction
    level, foot = np.where(on_slab, slab, top * shares), on_slab * slab
    meeting = (np.minimum(crest + (top - level) * tan(batter), face.x), level)
    outline = [(face.x, foot), *reversed(site.surface.between(crest, face.x)), meeting]
    weight = band.soil.unit_weight * region(outline).size + site.surcharge * (face.x - crest)

    def stress(batter: Real, height: Real) -> Real:
        """The thrust for a coefficient of one."""
        return height * (band.soil.unit_weight * height / 2 + site.surcharge * surcharge_share(batter, angles.beta))

    on_stem = coulomb(replace(angles, delta=friction, batter=batter), Log())["K"] * stress(batter, top - level)
    reaction = np.where(on_slab, 90.0, angles.phi + atan(ratio(face.x - meeting[0], level)))
    sine, cosine = sin(reaction), cos(reaction)
    own = weight * (cosine - tan(angles.psi) * sine) + on_stem * sin(reaction - friction - batter)
    own = own - on_slab * tan(friction) * band.soil.unit_weight * heel.length * heel.stem_height
    tried = np.where(on_slab, (batter > 0) & _is_slippery(band), reaction < 90)
    own, behind = np.where(tried, own, -np.inf), stress(0.0, face.height - foot)
    level_thrust = coulomb(replace(angles, delta=0.0, batter=0.0), Log())["K"]

    def slipping(lean: Real) -> Real:
        thrust = coulomb(replace(angles, delta=lean, batter=0.0), Log())["K"]
        # A thrust that leans down presses the soil onto the heel, and so is no worse there than a level one.
        across = np.where(on_slab & (lean > 0), level_thrust, thrust * cos(lean))
        return (own + behind * (thrust * sin(lean) * cosine - across * sine)).max(axis=0)

    return _root(slipping, -angles.phi, angles.phi)


def _root(function: Callable[[Real], Real], low: Real, high: Real) -> Real:
    """Where it changes sign, or the nearer end: by halving, and then by chords."""
    below, above = function(low), function(high)
    for step in range(9):
        share = 0.5 if step < 6 else np.where(above > 0, np.clip(ratio(below, below - above), 0, 1), 1.0)
        middle = low + share * (high - low)
        value = function(middle)
        low, below = np.where(value > 0, low, middle), np.where(value > 0, below, value)
        high, above = np.where(value > 0, middle, high), np.where(value > 0, value, above)
    return middle
