"""A block that slides toward the face along a weak layer of the fill, pushed by an active wedge behind it.

One plane cannot follow a level seam, so a plane wedge misses most of what a hill or an earthquake sends along it.
"""

from dataclasses import replace
from functools import reduce
from itertools import pairwise

import numpy as np

from earthwall.arrays import Mask, Real, atan, column, cos, ratio, some, tan
from earthwall.ground.strata import Band
from earthwall.log import Log
from earthwall.pressure.diagram import Diagram, Strip
from earthwall.pressure.face import Face, Site
from earthwall.pressure.wedge import Wedges

_WEAK = 25.0  # degrees: on a stronger layer the block holds more than it brings
_FOOTING = 0.3  # the gradient that a footing counts as, in deciding whether to search
_SHARES = column(np.linspace(0, 1, 33) ** 2)
_PAST_CORNERS, _ENDLESS = 4.0, 20.0  # the longest block, in heights of the face


def along_weak_layers(site: Site, log: Log) -> Diagram:
    """What the worst block needs beyond the wedge at the face. It presses evenly on the face above its layer."""
    if site.ground.rock is not None or not site.profile.strata[0].known:
        return Diagram()
    most: Real = 0.0
    depth = site.face.height
    for band in site.bands():
        if some(rows := _may_slide(site, band)):
            more, endless = _excess(site, band)
            more = np.where(rows, more, 0.0)
            log.warn(
                rows & endless & (more > 0),
                f"The ground can slide along {band.soil.path} toward the wall, and a longer slide is worse still. "
                "Say where the slope ends (backfill.ground), or remove the weak soil.",
            )
            most, depth = np.maximum(more, most), np.where(more > most, site.face.top - band.bottom, depth)
    if not some(most):
        return Diagram()
    log.note(most > 0, "The thrust includes that of a block of fill which slides along a weak layer.")
    return Diagram((Strip(0.0, depth, ratio(most, depth), ratio(most, depth)),))


def _may_slide(site: Site, band: Band) -> Mask:
    """A quick test that spares most sites the search: the ground behind must bring more than friction can hold."""
    soil, quake, surface = band.soil, site.quake, site.surface
    weak = (soil.phi < _WEAK) & (band.top > band.bottom)
    endless_top_soil = soil.top is None and not (surface.broken or site.local)  # the theory's own limit covers it
    if endless_top_soil or not some(weak):
        return False
    friction = (1 - quake.kv) * (band.effective[1] + site.surcharge) * tan(soil.phi)
    inertia = quake.kh * (band.total[1] + site.surcharge)
    rises = (ratio(yb - ya, xb - xa) for (xa, ya), (xb, yb) in pairwise(surface.points))
    gradient = reduce(np.maximum, rises, np.maximum(surface.gradient, 0.0)) + (_FOOTING if site.local else 0.0)
    pushed = (gradient > 0) & (inertia + gradient * band.total[1] > friction)
    return weak & (pushed | (inertia > friction + soil.cohesion))


def _excess(site: Site, band: Band) -> tuple[Real, Mask]:
    """For a slide at the foot of this band. Also whether the longest block is the worst."""
    face, surface, level, quake = site.face, site.surface, band.bottom, site.quake
    foot = face.x_at(face.top - level)
    start = np.maximum(face.x, foot)
    x = start + _SHARES * (_furthest(site) - start)
    top = np.maximum(surface.level(x), level + 1e-6)
    behind = replace(site, face=Face(x, top, level))
    soil, height = behind.mean_band.soil, behind.face.height
    # Between block and wedge, the force is parallel to the ground, as in Rankine's field.
    lean = np.clip(atan((surface.level(x + height / 2) - top) / (height / 2)), 0, soil.phi)
    wedges = Wedges(behind, height + 0 * soil.phi, soil.phi, soil.cohesion, lean, 1.0)
    push = np.maximum(wedges.critical(bounded=True)[0], 0.0) * cos(lean)
    outline = [(foot, level), (x, level), *reversed(surface.between(face.x, x))]
    loads = site.surcharge * (x - face.x) + sum(load.between(face.x, x) for load in site.local)
    pressing = (1 - quake.kv) * (site.profile.effective.weight(outline).size + loads) + push * tan(lean)
    inertia = quake.kh * (site.shaken.weight(outline).size + loads)
    inertia = inertia + sum(load.shear * load.between(face.x, x) for load in site.local if load.shear is not None)
    friction = tan(band.soil.phi)
    thrust = push + inertia - band.soil.cohesion * (x - foot) - friction * pressing
    thrust = np.maximum(thrust, 0.0) / (1 - friction * tan(lean[:1]))
    return thrust.max(axis=0) - thrust[0], thrust.argmax(axis=0) == len(_SHARES) - 1


def _furthest(site: Site) -> Real:
    face = site.face
    edges = [x for x, _ in site.surface.points]
    edges += [load.right if load.kind == "strip" else load.left for load in site.local]
    heights = np.where(site.surface.slope > 0, _ENDLESS, _PAST_CORNERS)
    last = np.minimum(reduce(np.maximum, edges, face.x), face.x + 10 * _ENDLESS * face.height)
    return last + heights * face.height
