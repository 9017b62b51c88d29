"""A load over the heel, on a wedge between two slip planes that rise from the end of the heel.

That wedge pushes the wall, and takes with it some of the weight that the heel was credited with. The worst for the
push is not always the worst for sliding, so both are found. Each is a maximum of terms that are linear in the base's
friction, so forces that meet the two are enough for any friction up to `GRIP`.
"""

from dataclasses import replace
from typing import cast

import numpy as np

from earthwall.arrays import Real, atan, column, cos, ratio, sin, some, stack, tan
from earthwall.geometry import Point
from earthwall.ground.loads import SurfaceLoad
from earthwall.ground.strata import Band
from earthwall.log import Log
from earthwall.pressure.diagram import Diagram, Resultant, Strip
from earthwall.pressure.face import Face, Heel, Site, stem_friction
from earthwall.pressure.lean import GRIP, most_lean
from earthwall.pressure.rankine import field, inner_slip_angle
from earthwall.pressure.wedge import Wedges

_INNER_PLANES = np.linspace(1, 0, 9)  # where they meet the ground, from the end of the heel to the crest
_STEM_DEPTHS = column(np.linspace(0.1, 1, 10))  # and where the flatter ones meet the stem


def two_planes(site: Site, log: Log) -> Real:
    """H on the face, and H − `GRIP` V, on a leading axis. The inner planes are on the next, the upright one first."""
    band = _one_band(site)
    parts = [_to_the_ground(site, band), _to_the_stem(site, band)]
    walls = max(part.shape[-1] for part in parts)
    return np.concatenate([part + np.zeros(walls) for part in parts], axis=1)


def excess(loaded: Real, unloaded: Real) -> Real:
    """The most that loads add to `two_planes`. A plane that is worse than the upright one anyway hides no other."""
    return (loaded - np.maximum(unloaded, unloaded[:, :1])).max(axis=1)


def _to_the_ground(site: Site, band: Band) -> Real:
    face, (crest, _) = site.face, site.ground.footprint.crest
    edges = [np.clip(load.left - 1e-6, crest, np.maximum(face.x, crest)) for load in site.ground.loads]
    start = stack([*(crest + share * (face.x - crest) for share in _INNER_PLANES), *edges])
    inner = _from_the_foot(face, (start, site.surface.level(start)))
    thrust, lean = _thrust_on(site, band, inner, inner.batter, most_lean(site, band, site.holding.angles(band)))
    return _on_the_face(site, start, [], thrust * cos(lean), thrust * sin(lean))


def _to_the_stem(site: Site, band: Band) -> Real:
    """The inner plane meets the stem, and a Coulomb wedge presses on the stem above it (Greco 1992)."""
    face, heel, quake, (crest, top) = site.face, cast(Heel, site.heel), site.quake, site.ground.footprint.crest
    stem = Face(crest, top, top - heel.stem_height, heel.batter)
    depths = _STEM_DEPTHS * np.maximum(np.minimum(heel.stem_height, top - face.bottom), 1e-6)
    phi, cohesion, friction = _strengths_down_to(site, top, depths)
    upper = Wedges(replace(site, face=stem), depths + 0 * (phi + cohesion), phi, cohesion, friction, 1.0)
    on_stem = np.maximum(upper.critical(bounded=True)[0], 0.0)
    push, drag = on_stem * cos(friction + stem.batter), on_stem * sin(friction + stem.batter)
    # The lower wedge is weighed up to a line from the crest, and takes the sliver under that line as a load.
    meeting, chord = (stem.x_at(depths), top - depths), _from_the_foot(face, (crest, top))
    sliver = [(face.x_at(face.height), face.bottom), (crest, top), meeting]
    inertia = quake.kh * site.shaken.weight(sliver).size if quake.acts else 0.0
    further = inertia - push, (1 - quake.kv) * site.profile.effective.weight(sliver).size - drag
    thrust, lean = _thrust_on(site, band, chord, _from_the_foot(face, meeting).batter, band.soil.phi, further)
    return _on_the_face(site, crest, [meeting], push + thrust * cos(lean), drag + thrust * sin(lean))


def _strengths_down_to(site: Site, top: Real, depths: Real) -> tuple[Real, Real, Real]:
    """φ, cohesion and wall friction, each in proportion to its soil's thickness."""
    bands = [((band.top - band.bottom) / depths, band) for band in site.profile.bands(top, top - depths)]
    return (
        atan(sum(share * tan(band.soil.phi) for share, band in bands)),
        sum(share * band.soil.cohesion for share, band in bands),
        sum(share * stem_friction(band) for share, band in bands),
    )


def _one_band(site: Site) -> Band:
    """No stronger than the upper half of the fill, where a load's wedge can fail without the rest."""
    band = site.mean_band
    if len(site.profile.strata) == 1:
        return band
    phi, cohesion, _ = _strengths_down_to(site, site.face.top, site.face.height / 2)
    soil = replace(band.soil, phi=np.minimum(band.soil.phi, phi), cohesion=np.minimum(band.soil.cohesion, cohesion))
    return replace(band, soil=soil)


def _from_the_foot(face: Face, top: Point) -> Face:
    return Face(*top, face.bottom, atan(ratio(face.x_at(face.height) - top[0], top[1] - face.bottom)))


def _thrust_on(
    site: Site, band: Band, edge: Face, batter: Real, roughness: Real, further: Point | None = None
) -> tuple[Real, Real]:
    """On an inner plane at this batter, from the wedge behind `edge`; and its angle to the horizontal."""
    phi, cohesion, angles = band.soil.phi, band.soil.cohesion, site.holding.angles(band)
    # Short of the slip line, a plane takes the lean of Rankine's field, and so joins on to the upright face.
    slips = batter >= inner_slip_angle(angles)
    friction = np.where(slips, phi, field(replace(angles, batter=batter))["delta"])
    lean = np.minimum(friction, roughness) + batter
    depths = edge.height + 0 * (lean + phi + cohesion)
    wedges = Wedges(replace(site, face=edge), depths, phi, cohesion, lean - edge.batter, 1.0, slips, further)
    return np.maximum(wedges.critical(bounded=True)[0], 0.0), lean


def _on_the_face(site: Site, start: Real, corners: list[Point], push: Real, drag: Real) -> Real:
    """What lies inside the face, from `start` on the ground, is counted with the wall, and so is its inertia."""
    face, quake = site.face, site.quake
    inside = [(face.x_at(face.height), face.bottom), *reversed(site.surface.between(start, face.x)), *corners]
    loads = site.surcharge * (face.x - start) + sum(load.between(start, face.x) for load in site.local)
    if quake.acts:
        push = push - quake.kh * (site.shaken.weight(inside).size + loads)
    push = push - sum(load.shear * load.between(start, face.x) for load in site.local if load.shear is not None)
    drag = drag - (1 - quake.kv) * (site.profile.effective.weight(inside).size + loads)
    return stack([push, push - GRIP * drag])


def beyond_its_thrust(site: Site, load: SurfaceLoad, thrust: Resultant, added: Real) -> Diagram:
    """`load` is per length of wall, `added` is what it adds to `excess`, and `thrust` is its other thrust.

    A variable or a point load's weight is tried absent anyway, so none of it is lifted here.
    """
    face, within = site.face, load.left < site.face.x
    weight = (1 - site.quake.kv) * load.between(site.ground.footprint.crest[0], face.x)
    force = np.maximum(added[0] - thrust.horizontal, 0.0) * within
    short = np.maximum(added[1] - (thrust.horizontal + force - GRIP * thrust.vertical), 0.0) * within
    lift = np.minimum(np.maximum(force * tan(45 + site.mean_band.soil.phi / 2), short / GRIP), weight)
    if load.variable or load.kind == "point":
        force, lift = force + np.maximum(short - GRIP * weight, 0.0), 0.0
    else:  # a diagram's vertical part needs a horizontal one to lean from
        force = np.maximum(force + np.maximum(short - GRIP * lift, 0.0), 1e-4 * lift)
    depth = _depth_of_push(site, load) if some(force) else face.height
    return Diagram((Strip(0.0, depth, force / depth, force / depth, -ratio(lift, force)),))


def _depth_of_push(site: Site, load: SurfaceLoad) -> Real:
    """A load over the heel pushes on the face above the slip line from its inner edge, as in Rankine's field."""
    face, edge = site.face, np.maximum(load.left, site.ground.footprint.crest[0])
    crossing = site.surface.level(edge) - (face.x - edge) * tan(45 + site.mean_band.soil.phi / 2)
    return np.clip(face.top - crossing, face.height / 100, face.height)
