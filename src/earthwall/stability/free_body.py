"""The free body: every force on the wall and the soil that moves with it, unfactored."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from earthwall.arrays import Real, cos, ratio, sin, some
from earthwall.geometry import Point, Region, region
from earthwall.ground.cross_section import Ground
from earthwall.ground.loads import SurfaceLoad
from earthwall.ground.quake import STILL
from earthwall.model.actions import Action, Source
from earthwall.pressure.face import Site
from earthwall.pressure.loading import Pressures
from earthwall.pressure.thrust import surcharge_action
from earthwall.sheet import Formula
from earthwall.stability.body import Body
from earthwall.stability.force import Force, Spot, Weight, applied_forces, thrust_force, weight_forces
from earthwall.units import LENGTH, NUMBER, PRESSURE, UNIT_WEIGHT

_UNRELIED = "weights not relied on"


def free_body(body: Body, pressures: Pressures, toe_soil: bool) -> list[Force]:
    """`toe_soil` says whether the weight of the soil on the toe counts."""
    site, forces = pressures.site, list[Force]()
    for weight in weights(body, site, toe_soil):
        forces += weight_forces(weight, site.quake)
    for weight in _over_the_batter(pressures):
        forces += weight_forces(weight, STILL)  # its inertia is in the thrust
    if site.method.plane == "heel":
        forces += surcharge_shears(site.ground, body.footprint.crest[0], site.face.x)
    forces += [thrust_force(thrust, site.face) for thrust in pressures.thrusts]
    if site.ground.water.present:
        forces += _water_forces(body, site, toe_soil)
    if site.ground.water.present or some(pressures.crack_head):
        forces.append(uplift(pressures, 0.0, body.width) if body.tilt is None else _tilted_uplift(body, pressures))
    return forces + [force for _, force in applied_forces(body.loads)]


def weights(body: Body, site: Site, toe_soil: bool) -> Iterator[Weight]:
    ground = site.ground
    yield from body.weights
    if body.key and body.tilt is None:
        surplus = body.unit_weight - ground.foundation_strata[0].wet_weight
        part = "Key" if body.key.slope is None else "Wedge under the base"
        action = Action(f"{part}, less the soil that it replaces", Source.CONCRETE)
        yield Weight(action, region(body.key.outline) * surplus, Spot.UNDERSIDE)
    if toe_soil and some(ground.front_level > body.front_face[0][1]):
        yield Weight(Action("Soil on the toe", Source.SOIL), ground.front.weight(body.over_toe, ground.front_level))
    if site.method.plane == "heel":
        soil = sum(map(ground.fill.weight, _carried_fill(body, site)), Region())
        if body.in_fill:
            outline, share = body.in_fill
            soil -= ground.fill.weight(outline, body.footprint.height) * share
        yield Weight(Action("Soil on the heel", Source.SOIL), soil)
        yield from surcharge_weights(ground, body.footprint.crest[0], site.face.x)


def _carried_fill(body: Body, site: Site) -> Iterator[list[Point]]:
    """The fill on the heel, and what a battered virtual back adds to it (or, with a negative area, takes away)."""
    yield body.over_heel(site.surface)
    if site.method.virtual_back is not None:
        yield [(body.width, 0.0), (site.face.x, site.face.top), (body.width, site.surface.level(body.width))]


def surcharge_weights(ground: Ground, left: Real, right: Real) -> Iterator[Weight]:
    """The surcharges that stand between two verticals. A point load does not hold down the rest of the wall."""
    for load in ground.loads:
        action = _weight_action(load, relied_on=load.kind != "point")
        yield Weight(action, load.weight(ground.surface, left, right), Spot.TOP)


def surcharge_shears(ground: Ground, left: Real, right: Real) -> Iterator[Force]:
    """The base shear of the surcharges that stand between two verticals."""
    for load in (each for each in ground.loads if each.shear is not None):
        shear = load.weight(ground.surface, left, right) * load.shear
        action = replace(surcharge_action(load), name=f"{load.name} shear, over the heel")
        yield Force(action, shear.size, horizontal_moment=shear.moment_y, spot=Spot.PLANE)


def _weight_action(load: SurfaceLoad, relied_on: bool) -> Action:
    name = f"{load.name} weight"
    if load.variable:
        return Action(name, Source.VARIABLE_WEIGHT, name)
    return Action(name, Source.SURCHARGE_WEIGHT, name if relied_on else _UNRELIED, optional=not relied_on)


def _over_the_batter(pressures: Pressures) -> Iterator[Weight]:
    """What stands over a battered face and is not in its thrust. It may reach the base, or be shed behind it."""
    site, face = pressures.site, pressures.site.face
    if not some(face.batter > 0):
        return
    foot = np.maximum(face.x_at(face.height), face.x)
    if not site.method.vertical_thrust:
        outline = [(foot, face.bottom), *reversed(site.surface.between(face.x, foot))]
        action = Action("Soil over the back", Source.SOIL, _UNRELIED, optional=True)
        yield Weight(action, site.profile.effective.weight(outline))
    for load in site.ground.loads:
        if load.kind != "uniform" or not site.method.vertical_thrust:
            weight = load.weight(site.surface, face.x, foot)
            left_out = np.clip(1 - ratio(pressures.drag_of(load), weight.size), 0, 1)
            action = replace(_weight_action(load, relied_on=False), name=f"{load.name} weight, over the back")
            yield Weight(action, weight * left_out, Spot.TOP)


def _water_forces(body: Body, site: Site, toe_soil: bool) -> Iterator[Force]:
    water = site.ground.water
    weight, front = water.unit_weight, water.heads[0]
    action = Action("Water in front", Source.WATER)
    push = Formula("-0.5 * w * h ** 2", w=(weight, UNIT_WEIGHT), h=(front, LENGTH))
    yield Force(action, push.evaluated(), horizontal_moment=-weight * front**3 / 6, origin=push)
    yield standing_water(body, site, toe_soil)
    if site.quake.acts:
        depth = np.maximum(front - site.ground.front_level, 0.0)
        values = {"k": (site.quake.kh_in_front, NUMBER), "w": (weight, UNIT_WEIGHT), "h": (depth, LENGTH)}
        pull = Formula("7 / 12 * k * w * h ** 2", **values)  # Westergaard (1933); EN 1998-5 E.8
        suction = pull.evaluated()
        action = Action("Water in front, hydrodynamic", Source.WATER, dynamic=True)
        yield Force(action, suction, horizontal_moment=suction * (front - 0.6 * depth), origin=pull)


def uplift(pressures: Pressures, left: Real, right: Real) -> Force:
    """From the groundwater, and from water in a crack that reaches the underside."""
    water = pressures.site.ground.water
    force, moment = water.uplift(left, right, pressures.crack_head)
    first, last = water.under(left, right, pressures.crack_head)
    origin = Formula("-0.5 * (a + b) * l", a=(first, PRESSURE), b=(last, PRESSURE), l=(right - left, LENGTH))
    return Force(Action("Uplift", Source.WATER), vertical=-force, vertical_moment=-moment, lifts=True, origin=origin)


def _tilted_uplift(body: Body, pressures: Pressures) -> Force:
    """Normal to the underside, whose heel lies deeper in the water."""
    water, length, tilt = pressures.site.ground.water, body.bearing_length, body.tilt
    heads = water.heads[0], np.maximum(water.behind + body.heel_drop, 0.0) + pressures.crack_head
    first, last = (water.unit_weight * each for each in heads)
    force, moment = (first + last) * length / 2, length**2 * (first + 2 * last) / 6
    heel = length * cos(tilt)
    beyond = last * (body.width - heel)  # under what overhangs it
    down = -force * cos(tilt) - beyond, -moment * cos(tilt) ** 2 - beyond * (body.width + heel) / 2
    parts = -force * sin(tilt), down[0], moment * sin(tilt) ** 2, down[1]
    return Force(Action("Uplift", Source.WATER), *parts, lifts=True)


def standing_water(body: Body, site: Site, toe_soil: bool) -> Force:
    """Water stands on the wall wherever no saturated soil was counted in its place."""
    ground = site.ground
    front, behind = ground.water.heads
    standing = region(body.over_toe, front)
    if toe_soil:
        standing -= region(body.over_toe, np.minimum(front, ground.front_level))
    behind = behind if body.tilt is None else np.maximum(ground.water.behind, -body.heel_drop)
    standing += region(body.behind, behind)
    if site.method.plane == "heel":
        standing -= sum((region(outline, behind) for outline in _carried_fill(body, site)), Region())
    standing *= ground.water.unit_weight
    action = Action("Water on the wall", Source.WATER)
    return Force(action, vertical=standing.size, vertical_moment=standing.moment_x, origin=standing)
