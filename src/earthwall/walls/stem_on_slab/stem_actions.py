"""Moment and shear up the stem, under one combination. Arrays have the axes station, arrangement and wall."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from earthwall.arrays import Real, ratio, some
from earthwall.codes.combination import Combination
from earthwall.geometry import rectangle, region
from earthwall.log import Log
from earthwall.members.envelope import Effects
from earthwall.model.actions import Action, Source
from earthwall.pressure.face import Face, Site
from earthwall.pressure.loading import Pressures, pressures_on
from earthwall.stability.base import Base
from earthwall.stability.body import Body
from earthwall.stability.force import Force, Weight, applied_forces, weight_forces
from earthwall.walls.stem_on_slab.keys import SlabWall

Term = tuple[Action, Real, Real]  # a force, and its moment about the section
WATER = Action("Water", Source.WATER)


def summed(base: Base, parts: list[Term]) -> tuple[Real, Real]:
    total = base.arrangements.total
    return total((action, force) for action, force, _ in parts), total((action, moment) for action, _, moment in parts)


def stem_pressures(site: Site, wall: SlabWall, at_rest: bool, combination: Combination, log: Log) -> Pressures:
    """On the vertical through the back of the stem's foot."""
    if at_rest and site.method.at_rest_fluid_pressure is not None:
        site = replace(site, rigid=True).with_method(fluid_pressure=site.method.at_rest_fluid_pressure)
    elif at_rest:
        spread = "rigid" if site.method.surcharges in ("elastic", "rigid") else "worse-rigid"
        site = site.with_method(pressure="at-rest", surcharges=spread)
    face, quiet = Face(wall.back_foot, site.surface.level(wall.back_foot), wall.base_thickness, on_stem=True), Log()
    pressures = pressures_on(replace(site, face=face), quiet, combination.variable_scale)
    log.absorb(replace(quiet, remarks=[]))
    return pressures


def pressing_above(pressures: Pressures, levels: Real) -> Iterator[Term]:
    depth = pressures.site.face.top - levels
    for thrust in pressures.thrusts:
        yield thrust.action, *thrust.diagram.above(depth)


def stem(base: Base, wall: SlabWall, pressures: Pressures, levels: Real, plain: bool = False) -> Effects:
    """A reinforced cantilever takes no relief from the weight on it. A plain stem stands by that weight."""
    across, weights, borne = cantilever_terms(base.body, wall, pressures, levels)
    props = list(prop_terms(base, levels))
    axial, leaning = summed(base, weights)
    load, eccentric = summed(base, borne)
    shear, moment = summed(base, across + props)
    return Effects(shear, moment + eccentric + (leaning if plain or props else np.maximum(leaning, 0.0)), axial + load)


def prop_terms(base: Base, levels: Real) -> Iterator[Term]:
    for force in (each for each in base.held if some(each.horizontal_moment)):
        above = ratio(force.horizontal_moment, force.horizontal) > levels
        yield force.action, force.horizontal * above, (force.horizontal_moment - force.horizontal * levels) * above


def cantilever_terms(
    body: Body, wall: SlabWall, pressures: Pressures, levels: Real
) -> tuple[list[Term], list[Term], list[Term]]:
    """With no supports, above each level: the horizontal forces, the stem's weights, and the loads that it bears."""
    site, foot, ground_level = pressures.site, wall.back_foot, body.footprint.height
    quake, (front, back) = site.quake, wall.faces(levels)
    middle = (front + back) / 2
    fill = [(foot, wall.base_thickness), (foot, ground_level), *reversed(body.back_face)]
    concrete, shaken = (region(outline) - region(outline, levels) for outline in (wall.stem_outline, fill))
    behind = rectangle(back, levels, foot - back, np.maximum(ground_level - levels, 0.0))
    carried = (shaken - behind) * site.ground.backfill.unit_weight
    concrete = concrete * body.unit_weight - (body.weight_saved() - body.weight_saved(levels))
    across = [*pressing_above(pressures, levels), *_front_water(site, levels)]
    if quake.acts:
        soil = site.profile.weight(fill) - site.profile.weight(fill, levels)
        inertia = concrete * quake.kh_on(wall=True) + soil * quake.kh_on(wall=False)
        action = Action("Inertia", Source.CONCRETE, dynamic=True)
        across.append((action, inertia.size, inertia.moment_y - inertia.size * levels))
    weights = ((Action("Stem", Source.CONCRETE), concrete), (Action("Soil on the stem", Source.SOIL), carried))
    own = [force for action, weight in weights for force in weight_forces(Weight(action, weight), quake)]
    borne = []
    for load, force in applied_forces(body.loads):
        above = (load.y > wall.base_thickness) & (load.y >= levels - 1e-5)
        if force.lifts:
            borne.append(downward(force, middle, above & (load.x <= np.maximum(foot, wall.crest))))
        elif force.couple:
            across.append((force.action, 0.0 * above, force.horizontal_moment * above))
        else:
            horizontal = load.horizontal_at(levels) * above
            across.append((force.action, horizontal, horizontal * (load.y - levels)))
    return across, [downward(force, middle) for force in own], borne


def downward(force: Force, x: Real, present: Real = True) -> Term:
    """A downward force, with its moment about x, positive if it stands on the toe's side."""
    return force.action, force.vertical * present, (force.vertical * x - force.vertical_moment) * present


def _front_water(site: Site, levels: Real) -> Iterator[Term]:
    water = site.ground.water
    if water.present:
        head, weight = np.maximum(water.front - levels, 0.0), water.unit_weight
        yield WATER, -weight * head**2 / 2, -weight * head**3 / 6
        if site.quake.acts:
            free = np.maximum(water.front - site.ground.front_level, 0.0)
            depth = np.minimum(head, free)
            suction = 7 / 12 * site.quake.kh_in_front * weight * np.sqrt(free) * depth**1.5
            yield replace(WATER, dynamic=True), suction, suction * (head - 0.6 * depth)
