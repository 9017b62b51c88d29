"""A load over the heel, on a wedge between two slip planes that rise from the end of the heel.

That wedge pushes the wall, and takes with it some of the weight that the heel was credited with. The worst for the
push is not always the worst for sliding, so both are found. Each is a maximum of terms that are linear in the base's
friction, so forces that meet the two are enough for any friction up to `_GRIP`.
"""

from dataclasses import replace

import numpy as np

from earthwall.arrays import Real, atan, cos, ratio, sin, some, stack, tan
from earthwall.ground.loads import SurfaceLoad
from earthwall.log import Log
from earthwall.pressure.diagram import Diagram, Resultant, Strip
from earthwall.pressure.face import Face, Site
from earthwall.pressure.lean import most_lean
from earthwall.pressure.rankine import field, inner_slip_angle
from earthwall.pressure.wedge import Wedges

_INNER_PLANES = np.linspace(0, 1, 9)  # where they meet the ground, from the crest to the end of the heel
_GRIP = 0.5  # about the most H / V of a wall that passes


def has_inner_planes(site: Site) -> bool:
    return site.heel is not None and site.method.plane == "heel" and not site.face.on_stem


def two_planes(site: Site, log: Log) -> Real:
    """The greatest H on the face, and the greatest H − `_GRIP` V, on a leading axis."""
    face, (crest, _), quake = site.face, site.ground.footprint.crest, site.quake
    edges = [np.clip(load.left - 1e-6, crest, np.maximum(face.x, crest)) for load in site.ground.loads]
    start = stack([*(crest + share * (face.x - crest) for share in _INNER_PLANES), *edges])
    top, foot = site.surface.level(start), (face.x_at(face.height), face.bottom)
    inner = Face(start, top, face.bottom, atan((foot[0] - start) / (top - face.bottom)))
    band = site.mean_band
    phi, cohesion = band.soil.phi, band.soil.cohesion
    # Short of the slip line, a plane takes the lean of Rankine's field, and so joins on to the upright face.
    angles = site.holding.angles(band)
    slips = inner.batter >= inner_slip_angle(angles)
    lean = np.where(slips, phi, field(replace(angles, batter=inner.batter))["delta"])
    friction, depths = np.minimum(lean, most_lean(site, band, angles)), inner.height + 0 * (phi + cohesion)
    wedges = Wedges(replace(site, face=inner), depths, phi, cohesion, friction, 1.0, sinking=slips)
    thrust = np.maximum(wedges.critical(bounded=True)[0], 0.0)
    # What lies inside the face is counted with the wall, and so is its inertia.
    inside = [foot, *reversed(site.surface.between(start, face.x))]
    loads = site.surcharge * (face.x - start) + sum(load.between(start, face.x) for load in site.local)
    push = thrust * cos(friction + inner.batter)
    if quake.acts:
        push = push - quake.kh * (site.shaken.weight(inside).size + loads)
    push = push - sum(load.shear * load.between(start, face.x) for load in site.local if load.shear is not None)
    drag = thrust * sin(friction + inner.batter) - (1 - quake.kv) * (site.profile.effective.weight(inside).size + loads)
    return stack([push.max(axis=0), (push - _GRIP * drag).max(axis=0)])


def beyond_its_thrust(site: Site, load: SurfaceLoad, thrust: Resultant, added: Real) -> Diagram:
    """`load` is per length of wall, `added` is what it adds to `two_planes`, and `thrust` is its other thrust.

    A variable or a point load's weight is tried absent anyway, so none of it is lifted here.
    """
    face, within = site.face, load.left < site.face.x
    weight = (1 - site.quake.kv) * load.between(site.ground.footprint.crest[0], face.x)
    force = np.maximum(added[0] - thrust.horizontal, 0.0) * within
    short = np.maximum(added[1] - (thrust.horizontal + force - _GRIP * thrust.vertical), 0.0) * within
    lift = np.minimum(np.maximum(force * tan(45 + site.mean_band.soil.phi / 2), short / _GRIP), weight)
    if load.variable or load.kind == "point":
        force, lift = force + np.maximum(short - _GRIP * weight, 0.0), 0.0
    else:  # a diagram's vertical part needs a horizontal one to lean from
        force = np.maximum(force + np.maximum(short - _GRIP * lift, 0.0), 1e-4 * lift)
    depth = _depth_of_push(site, load) if some(force) else face.height
    return Diagram((Strip(0.0, depth, force / depth, force / depth, -ratio(lift, force)),))


def _depth_of_push(site: Site, load: SurfaceLoad) -> Real:
    """A load over the heel pushes on the face above the slip line from its inner edge, as in Rankine's field."""
    face, edge = site.face, np.maximum(load.left, site.ground.footprint.crest[0])
    crossing = site.surface.level(edge) - (face.x - edge) * tan(45 + site.mean_band.soil.phi / 2)
    return np.clip(face.top - crossing, face.height / 100, face.height)
