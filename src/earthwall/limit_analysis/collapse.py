"""Collapse problems: the thrust on a wall's back, and the whole wall with its ground."""

from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np

from earthwall.arrays import Real, one, tan
from earthwall.geometry import Point, region
from earthwall.ground.cross_section import Ground
from earthwall.limit_analysis.domain import Domain, fill_domain, sharpest_corners, wall_domain
from earthwall.limit_analysis.medium import Medium
from earthwall.limit_analysis.problem import XY, Contact, Problem, Side
from earthwall.pressure.face import Face
from earthwall.stability.body import Body, Support
from earthwall.stability.force import applied_forces

Outline = list[tuple[XY, Side]]


def _sides(points: list[tuple[Real, Real]], side: Side) -> Outline:
    return [((one(x), one(y)), side) for x, y in points]


def _tidy(outline: Outline) -> Outline:
    """Without sides of no length."""
    return [
        each
        for each, (following, _) in pairwise([*outline, outline[0]])
        if np.hypot(*np.subtract(each[0], following)) > 1e-7
    ]


def _behind(ground: Ground, domain: Domain) -> Outline:
    """From the bottom of the far side, up and along the ground to just short of the wall."""
    far = [((domain.right, domain.bottom), Side.ROCK if domain.ends_at_rock else Side.FAR)]
    return far + _sides(ground.surface.between(ground.footprint.crest[0], domain.right)[:0:-1], Side.SURFACE)


def _rock_friction(ground: Ground) -> float:
    return one(tan(ground.rock.friction)) if ground.rock else 0.0


def _heel_side(body: Body) -> list[Point]:
    """From the crest down to the underside."""
    return [*body.back_face[::-1], (body.width, body.back_face[0][1]), (body.width, 0.0)]


def _toe_side(body: Body, level: float) -> list[Point]:
    """Above the underside, up to the ground in front."""
    slab = one(body.front_face[0][1])
    if level <= slab + 1e-7:
        return [(0.0, level)]
    xs, ys = zip(*body.front_face, strict=True)
    buried = [(x, y) for x, y in body.front_face if y < level]
    return [(0.0, slab), *buried, (np.interp(level, ys, xs), level)]


def _with_ground_alone(problem: Problem, medium: Medium) -> Problem:
    if problem.margin:
        return problem
    still = replace(medium, shaking=medium.shaking * [[1], [0]])
    footings = tuple(replace(each, load=each.load * [[1], [0]]) for each in problem.footings)
    held = replace(problem, freedoms=(), margin=still.overburden, rays=None, heel_end=None, details=())
    return replace(problem, ground_alone=replace(held, soil=still.soil, traction=still.traction, footings=footings))


def thrust_domain(ground: Ground, face: Face, passive: bool, scale: float) -> Domain:
    overhang = max(one(face.x_at(face.height) - ground.footprint.width), 0.0)
    reach = scale * one(face.height) * (7.0 if passive else 2.5) + overhang
    return fill_domain(ground, reach, scale * one(ground.footprint.height) * (1.0 if passive else 0.3), scale, overhang)


def thrust_problem(medium: Medium, body: Body, face: Face, on_face: bool, passive: bool, scale: float) -> Problem:
    """λ is the horizontal force that holds the back, over γH²: negative when active.

    The back is the plane `face` if `on_face`, and else the body's own.
    Below its foot it goes on as fixed, rough ground.
    """
    ground, height = medium.ground, body.footprint.height
    back = [(face.x, face.top), (face.x_at(face.height), 0.0)] if on_face else _heel_side(body)
    domain = thrust_domain(ground, face, passive, scale)
    behind, right, bottom, foot = _behind(ground, domain), domain.right, domain.bottom, one(back[-1][0])
    below = (foot - bottom * min(one(tan(face.batter)), 0.0), bottom)
    outline = _tidy([(below, Side.FAR), *behind, *_sides(back[:-1], Side.WALL), ((foot, 0.0), Side.ROCK)])

    def contact(points: Real, normals: Real) -> Contact:
        within = points - 1e-6 * height * normals
        soil, under, on_rock = medium.soil(within), (points[:, 1] < 0) & (normals[:, 0] < 0), normals[:, 0] > 0.999
        friction = medium.wall_friction(within, np.where(normals[:, 1] < -0.999, 2 / 3, 0.0))
        return Contact(
            np.where(under, soil.friction, np.where(on_rock, _rock_friction(ground), friction)),
            soil.cohesion * under,
            under,
        )

    stress = ground.backfill.unit_weight * height
    load = np.array([[0, 0, 0], [(1 if passive else -1) * stress * height, 0, 0]])
    fans = [(one(x), one(y)) for x, y in (back[0], back[-1])]
    fans += [*medium.load_edges(right), *sharpest_corners(ground.surface, right)]
    if domain.ends_at_rock:
        fans.append(outline[2][0])
    lines = medium.lines(min(below[0], body.front_face[0][0]) - 1, right, bottom)
    ways = [np.angle(complex(*np.subtract(end, fans[0]))) for end in (fans[1], behind[-1][0])]
    rays = (ways[0], ways[1]) if on_face else None
    problem = Problem(
        outline, medium.soil, contact, medium.traction, load, (0,), fans, height, stress, lines, rays=rays
    )
    if not (on_face or passive):
        problem = replace(problem, heel_end=(fans[1], (one(back[-2][0]), one(back[-2][1]))))
    return _with_ground_alone(replace(problem, footings=medium.footings(right), given_edges=domain.given), medium)


def wall_problem(medium: Medium, body: Body, support: Support, suction: Real, reducing: bool, scale: float) -> Problem:
    """The wall is free to slide, settle and turn. `suction` is the fixed and the variable kh on free water in front."""
    ground, footprint = medium.ground, body.footprint
    size = max(footprint.height, body.width)
    domain = wall_domain(ground, scale)
    left, right, bottom = domain.left, domain.right, domain.bottom
    front = [(-one(x), one(y)) for x, y in ground.front_surface.between(0.0, -left)]
    key = body.key.outline if body.key else []
    heel, toe = _heel_side(body), _toe_side(body, one(ground.front_level))
    if body.tilt is not None:  # its back runs down to the heel itself
        heel, key = body.back_face[::-1], []
    buried = [*heel, *key[::-1], (0.0, 0.0), *toe]
    outline = [
        ((left, bottom), Side.FAR),
        *_behind(ground, domain),
        *_sides(buried[:-1], Side.WALL),
        *_sides([buried[-1], *front[1:-1]], Side.SURFACE),
        (front[-1], Side.FAR),
    ]
    fans = [(0.0, 0.0), heel[-1], footprint.crest, *key[1:3]]
    if body.width > body.back_face[0][0] + 1e-9:
        fans.append(heel[-2])
    if support.held_at is not None:
        fans.remove((body.width, 0.0))
    fans += [toe[0], toe[-1], *medium.load_edges(right), *sharpest_corners(ground.surface, right)]
    fans += [(-x, y) for x, y in sharpest_corners(ground.front_surface, -left)]
    pivot = (one(body.width) / 2, support.held_at[0]) if support.held_at else (0.0, 0.0)
    whole = Problem(
        _without_spikes(_tidy(outline)),
        medium.soil,
        partial(_wall_contact, medium, support, size, body.tilt is not None),
        medium.traction,
        _about(pivot, _wall_load(medium, body, suction)),
        _freedoms(medium, support),
        [(one(x), one(y)) for x, y in fans],
        footprint.height,
        ground.backfill.unit_weight * footprint.height,
        medium.lines(left, right, bottom),
        medium.overburden if reducing else None,
        footings=medium.footings(right),
        given_edges=domain.given,
        pivot=pivot,
    )
    edges = [edge for edge in medium.load_edges(right - 1e-3 * size) if edge[0] > footprint.crest[0] + 1e-3 * size]
    details = tuple(_load_edge(medium, whole, edge) for edge in edges if medium.flexible)
    return _with_ground_alone(replace(whole, details=details), medium)


def _freedoms(medium: Medium, support: Support) -> tuple[int, ...]:
    """A support stops the wall from moving sideways there. Nothing drags a smooth wall with no base up or down."""
    if support.held_at is None:
        return 0, 1, 2
    ground = medium.ground
    rough = support.front.wall_friction or any(each.wall_friction for each in ground.behind.strata)
    return {0: (0, 1, 2), 1: (1, 2) if rough else (2,)}.get(len(support.held_at), (1,))


def _about(pivot: XY, load: Real) -> Real:
    return np.column_stack([load[:, :2], load[:, 2] - pivot[0] * load[:, 1] + pivot[1] * load[:, 0]])


def _wall_contact(medium: Medium, support: Support, size: float, tilted: bool, points: Real, normals: Real) -> Contact:
    ground, foundation, (x, y) = medium.ground, support.foundation, points.T
    if support.held_at is not None:
        within = points - 1e-6 * size * normals
        in_front = np.minimum(tan(support.front.wall_friction), medium.soil(within).friction)
        rough: Real = np.where(x < ground.footprint.divide(y), in_front, medium.wall_friction(within, 0.0))
        return Contact(rough, 0 * rough, False)
    grip, adhesion = foundation.friction, foundation.adhesion
    if ground.strength.short_term and foundation.undrained_strength is not None:
        grip, adhesion = 0.0, foundation.undrained_strength
    # The soil in front has no wall friction of its own, so it takes the two thirds.
    friction = medium.wall_friction(points - 1e-6 * size * normals, 2 / 3)
    given = (x < ground.footprint.divide(y)) & (support.front.wall_friction > 0)
    friction = np.where(given, tan(support.front.wall_friction), friction)
    on_base = (y < 1e-7) & ((normals[:, 1] > 0.5) | (not tilted))
    on_rock = x > (ground.rock.x - 1e-6 if ground.rock else np.inf)
    friction = np.where(on_base, grip, friction)
    return Contact(np.where(on_rock, _rock_friction(ground), friction), adhesion * (on_base & ~on_rock), False)


def _load_edge(medium: Medium, whole: Problem, edge: XY) -> Problem:
    """Where a pressure jumps, the ground can fail on a scale so small that its weight gives no help."""
    (x, y), size, ground = edge, 2e-4 * whole.length, medium.ground.surface
    left, right = ((each, one(ground.level(each))) for each in (x - size, x + size))
    bottom = min(left[1], right[1], y) - size
    outline = [
        ((left[0], bottom), Side.FAR),
        ((right[0], bottom), Side.FAR),
        (right, Side.SURFACE),
        (edge, Side.SURFACE),
        (left, Side.FAR),
    ]
    return replace(whole, outline=outline, wall_load=np.zeros((2, 3)), freedoms=(), fans=[edge], length=size, lines=())


def _without_spikes(outline: Outline) -> Outline:
    """Without corners at which the outline turns straight back, as at a key flush with the base's end."""
    points = np.array([point for point, _ in outline])
    before, after = points - np.roll(points, 1, axis=0), np.roll(points, -1, axis=0) - points
    turns_back = (np.abs(before[:, 0] * after[:, 1] - before[:, 1] * after[:, 0]) < 1e-12) & (
        (before * after).sum(axis=1) < 0
    )
    return [each for each, spike in zip(outline, turns_back, strict=True) if not spike]


def _wall_load(medium: Medium, body: Body, suction: Real) -> Real:
    """Its weight and inertia, the water on all its faces, and the file's loads."""
    water = medium.ground.water
    outline = np.array([(one(x), one(y)) for x, y in body.outline])
    load = medium.shaken(region(body.outline) * body.unit_weight - body.weight_saved())
    for _, force in applied_forces(body.loads):
        load[0] += (-force.horizontal, -force.vertical, force.horizontal_moment - force.vertical_moment)
    if water.present:
        sides = np.roll(outline, -1, axis=0) - outline
        points = (outline[:, None] + ((np.arange(2000) + 0.5) / 2000)[:, None] * sides[:, None]).reshape(-1, 2)
        pressure = water.unit_weight * np.maximum(medium.water.head(points)[0] - points[:, 1], 0)
        push = pressure[:, None] * np.repeat(sides[:, ::-1] * [-1, 1], 2000, axis=0) / 2000
        load[0] += (*push.sum(axis=0), (points[:, 0] * push[:, 1] - points[:, 1] * push[:, 0]).sum())
        free = max(one(water.front - medium.ground.front_level), 0.0)
        pull = 7 / 12 * water.unit_weight * free**2 * np.array([-1, 0, one(water.front) - 0.6 * free])
        load += np.outer(suction, pull)
    return load
