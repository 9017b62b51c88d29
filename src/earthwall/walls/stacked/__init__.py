"""Courses of gabions, blocks or stone, checked at every joint."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import groupby, pairwise
from typing import Any, ClassVar

import numpy as np

from earthwall.arrays import Real, one, some
from earthwall.codes.combination import Combination
from earthwall.findings import Findings
from earthwall.geometry import Point
from earthwall.ground.build import ground_of
from earthwall.ground.cross_section import Ground
from earthwall.ground.quake import STILL
from earthwall.lettering import site_length, text_width
from earthwall.listing import Listing
from earthwall.log import Log
from earthwall.members.design import Design
from earthwall.model.keys import fallback
from earthwall.model.project import Project
from earthwall.model.refusals import SLACK, at_most, forbid
from earthwall.pressure.face import Face, Heel
from earthwall.scene import Scene
from earthwall.stability.body import Body, Support
from earthwall.stability.cases import Case
from earthwall.units import ANGLE, FOOT, LENGTH, NUMBER, UNIT_WEIGHT, figure
from earthwall.walls.kind import Changes
from earthwall.walls.rigid import OF_CONCRETE, Rigid
from earthwall.walls.stacked import starter, tries
from earthwall.walls.stacked.joint_checks import Joint, unfilled
from earthwall.walls.stacked.keys import Course, StackedSizing, StackedWall
from earthwall.walls.stacked.parts import area_of, body_of, face_of, heel_of

_ON_JOINTS = {"sliding", "overturning", "eccentricity"}
_BACKS = {
    "back": "The straight line from each heel to the top rear corner; no soil on the steps counts",
    "heel": "The vertical through the rearmost corner, with the soil on the steps",
}


class Stacked(Rigid):
    keys = StackedWall
    sizing_keys = StackedSizing
    foreign_paths: ClassVar = OF_CONCRETE
    forward_paths = ("method.plane",)
    assumed = "Gabions of 16 kN/m³ (100 pcf) with 35° on the joints, tilted 6°."

    @property
    def wall(self) -> StackedWall:
        assert isinstance(self.project.wall, StackedWall)
        return self.project.wall

    @classmethod
    def starter(cls, name: str, units: str) -> list[str]:
        return starter.gabions(units)

    @cached_property
    def weight(self) -> Real:
        wall = self.wall
        return (
            self.project.wall_weight
            if wall.rock_weight is None
            else wall.rock_weight * (1 - fallback(wall.porosity, 0.4))
        )

    def apply_rules(self, log: Log) -> None:
        wall = self.wall
        forbid(log, not wall.courses, "wall.courses", "missing", "Add each course under [[wall.courses]].")
        given = [each is not None for each in (wall.unit_weight, wall.rock_weight)]
        forbid(log, not any(given), "wall.unit_weight", "missing", "Add it, or a gabion's rock_weight and porosity.")
        forbid(log, all(given), "wall.rock_weight", "given together with unit_weight", "Keep one of the two.")
        forbid(log, len(wall.courses) > 1 and wall.joint_friction is None, "wall.joint_friction", "missing", "Add it.")
        for number, (under, over) in enumerate(pairwise(wall.courses), 2):
            why = "the course would not stand on the one below"
            at_most(log, f"wall.courses.{number}.setback", over.setback, under.width - 0.02, LENGTH, why)
        log.warn(
            (wall.made_of in (None, "gabions")) & (self.weight > 20.5) & (wall.rock_weight is None),
            "A gabion weighs a third less than solid rock. Give rock_weight and porosity; or, if these are not "
            "gabions, say so with wall.made_of.",
        )
        log.warn(some(wall.stack.courses[0].setback), "The lowest course has nothing to be set back from.")
        (foot, bottom), (crest, top) = wall.stack.back[0], wall.stack.back[-1]
        leans = (self.project.plane == "back") & (crest - foot > (top - bottom) * (0.5 + SLACK))
        forbid(log, leans, "wall.courses", "the back leans into the fill by over 1 in 2", "Set the courses back less.")
        log.note(self.project.wet, "Under water the courses are taken as solid, which for gabions is on the safe side.")

    def defaults(self) -> dict[str, Any]:
        return {"wall.unit_weight": self.weight}

    @cached_property
    def body(self) -> Body:
        return body_of(self.wall.stack, self.project.plane, self.weight, self.project.loads)

    @cached_property
    def ground(self) -> Ground:
        return replace(ground_of(self.project), footprint=self.body.footprint)

    @cached_property
    def support(self) -> Support:
        return replace(super().support, key_pressure=False)  # the back runs down to the heel already

    @property
    def face(self) -> Face:
        return face_of(self.wall.stack, self.project.plane, self.ground.surface.level(self.wall.stack.rearmost))

    @property
    def heel(self) -> Heel:
        return heel_of(self.wall.stack)

    @cached_property
    def joints(self) -> list[Joint]:
        return [Joint(self.wall, number, self.weight) for number in range(1, len(self.wall.courses))]

    def cases(self, combinations: list[Combination], log: Log, slips: bool) -> Iterator[Case]:
        yield from super().cases(combinations, log, slips)
        for combination in (each for each in combinations if _ON_JOINTS & set(each.limits)):
            for quake in combination.quakes:
                for joint in self.joints:
                    base = joint.loaded(self.site, self.project.loads, combination, quake, log)
                    yield Case(combination, quake, list(joint.outcomes(base)), base)
        leans = some(self.wall.tilt) or any(some(each.setback) for each in self.wall.courses[1:])
        if leans and not self.wall.filled_as_built:
            yield Case(replace(combinations[0], name="construction", short=""), STILL, [unfilled(self.wall)])

    def findings(self, cases: list[Case], log: Log) -> Findings:
        return Findings(listings=lambda: self._joint_listing(cases))

    def _joint_listing(self, cases: list[Case]) -> list[Listing]:
        used: dict[tuple[str, str], float] = {}
        for each in (outcome for case in cases for outcome in case.outcomes if outcome.family):
            used[each.family, each.name] = max(used.get((each.family, each.name), 0.0), one(each.worst))
        families = list(dict.fromkeys(family for family, _ in used))
        rows = [
            [str(joint.number), joint.origin[1], joint.bed]
            + [round(used.get((each, each.replace("joint", f"joint {joint.number}")), 0.0), 3) for each in families]
            for joint in self.joints[::-1]
        ]
        columns = [("Joint", None), ("Level", LENGTH), ("Length", LENGTH)]
        columns += [(each.removeprefix("joint ").capitalize(), NUMBER) for each in families]
        return [Listing("Joints", columns, rows, "Each one's greatest utilisation.", brief=True)] if rows else []

    def unchecked(self) -> dict[str, str]:
        unpressed = self.wall.joint_pressure is None and self.joints
        return super().unchecked() | ({"joint pressure": "Give wall.joint_pressure to check it."} if unpressed else {})

    def omissions(self) -> list[str]:
        return ["The units themselves: a gabion's mesh and lacing, a block's strength, and any mortar."]

    def conventions(self) -> dict[str, str]:
        return super().conventions() | {"plane": _BACKS[self.project.plane]}

    def limit_body(self) -> tuple[Body, Support]:
        """As one body, with its real steps."""
        return replace(self.body, back_face=self.wall.stack.back), self.support

    def quantities(self) -> dict[str, Real]:
        stack = self.wall.stack
        return {"blocks": area_of(stack).size, "excavation": stack.rearmost * stack.back[-1][1]}

    def first_tries(self) -> list[Changes]:
        return tries.first_tries(self.project, self.wall)

    def next_tries(self, failed: set[str], limits: Project) -> list[Changes]:
        return tries.next_tries(self.wall.courses, failed, limits)

    @classmethod
    def standing_in(cls, project: Project, name: str, height: float) -> Project:
        count = max(round(height / (3 * FOOT if project.units == "US" else 1.0)), 1)
        width = 3 * FOOT if project.units == "US" else 1.0
        tilt, size = 6.0, (height + width * np.sin(np.radians(6.0))) / np.cos(np.radians(6.0)) / count
        courses = (Course(width=width, height=float(size)),) * count
        wall = StackedWall(
            type=name, courses=courses, made_of="gabions", unit_weight=16.0, tilt=tilt, joint_friction=35.0
        )
        return replace(project, wall=wall)

    def draw(self, scene: Scene, layer: str = "concrete") -> None:
        for number, box in enumerate(self.wall.stack.boxes, 1):
            with scene.standing_for(f"wall.courses.{number}"):
                scene.line(layer, box, closed=True)

    @property
    def buried_face(self) -> list[Point]:
        return [self.wall.stack.back[0], self.wall.stack.back[-1]] if self.wall.tilt else self.wall.stack.back

    def draw_dimensions(self, scene: Scene, left: float) -> None:
        system, stack = self.project.units, self.wall.stack
        scene.measure((0.0, 0.0), stack.back[-1], left - 4 * scene.unit, True, system)
        for number, (course, box) in enumerate(zip(stack.courses, stack.boxes, strict=True), 1):
            words = " × ".join(
                site_length(each, system) if scene.for_site else figure(LENGTH.outward(each, system))
                for each in (course.width, course.height)
            )
            if course.height > 2.6 * scene.unit and text_width(words, 2.1) * scene.unit < course.width:
                with scene.standing_for(f"wall.courses.{number}.width"):
                    scene.label("text", (box[0][0] + box[2][0]) / 2, (box[0][1] + box[2][1]) / 2, words, "middle", 2.1)

    def drawing_notes(self, design: Design | None) -> list[str]:
        system, wall = self.project.units, self.wall
        sizes = (
            " × ".join(site_length(size, system) for size in (each.width, each.height, each.setback))
            for each in wall.courses
        )
        runs = [f"{len(list(same))} of {size}" for size, same in groupby(sizes)]
        return [
            f"Courses from the bottom, as width × height × setback: {'; '.join(runs)}.",
            f"They must weigh at least {UNIT_WEIGHT.show(self.weight, system)}. Tilt: {ANGLE.show(wall.tilt, system)}.",
            *(["FILL BEHIND EACH COURSE before the next is laid."] if wall.filled_as_built else []),
        ]
