"""A stack of courses as a rigid body: the whole wall, or what stands on one joint."""

from dataclasses import replace

import numpy as np

from earthwall.arrays import Real, atan, some
from earthwall.geometry import Point, Region, rectangle
from earthwall.model.actions import Action, Source
from earthwall.model.loads import Load
from earthwall.pressure.face import Face, Heel
from earthwall.stability.body import Body, ShearKey
from earthwall.stability.force import Weight
from earthwall.walls.stacked.keys import Stack


def area_of(stack: Stack) -> Region:
    """Each course is a rectangle, which the tilt only moves."""
    found = Region()
    for course, box in zip(stack.courses, stack.boxes, strict=True):
        x, y = ((box[0][axis] + box[2][axis]) / 2 for axis in (0, 1))
        found += rectangle(x - course.width / 2, y - course.height / 2, course.width, course.height)
    return found


def _under_the_soil(stack: Stack) -> list[Point]:
    """The steps. Up to the rearmost corner no soil rests on the wall, so there it is the plane through that corner."""
    found, passed = [], np.False_
    for x, y in reversed(stack.back):
        passed = passed | (x >= stack.rearmost - 1e-9)
        found.append((x + passed * (stack.rearmost - x), y))
    return found[::-1]


def body_of(stack: Stack, plane: str, weight: Real, loads: tuple[Load, ...], bed: Real = None) -> Body:
    heel, crest = stack.back[0], stack.back[-1]
    stepped = plane == "heel"
    footprint = stack.footprint(stack.rearmost if stepped else heel[0])
    own = (Weight(Action("Courses", Source.CONCRETE), area_of(stack) * weight),)
    key = ShearKey(heel[0], heel[0], -heel[1], stack.tilt) if some(stack.tilt) else None
    back = _under_the_soil(stack) if stepped else [heel, crest]
    length = stack.courses[0].width if bed is None else bed
    body = Body(footprint, stack.outline, stack.front, back, weight, own, loads, key, tilt=stack.tilt, bed=length)
    body = replace(body, whole_back=stack.back) if stepped else body
    return body if bed is None else replace(body, key=None, upper_part=True)


def face_of(stack: Stack, plane: str, ground_level: Real) -> Face:
    """`ground_level` is that over the rearmost corner."""
    (foot, bottom), (crest, top) = stack.back[0], stack.back[-1]
    if plane == "heel":
        return Face(stack.rearmost, ground_level, bottom)
    return Face(crest, top, bottom, atan((foot - crest) / (top - bottom)))


def heel_of(stack: Stack) -> Heel:
    crest, top = stack.back[-1]
    return Heel(stack.rearmost - crest, 0.0, top)
