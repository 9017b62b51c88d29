"""Sheet piles, soldier piles or a diaphragm wall, held by the ground in front."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, partial
from typing import Any, ClassVar

import numpy as np

from earthwall.arrays import Real, picker, some
from earthwall.codes import combinations as code_combinations
from earthwall.codes.combination import Combination
from earthwall.findings import Findings
from earthwall.geometry import Point
from earthwall.ground.cross_section import Ground
from earthwall.ground.quake import STILL, Quake
from earthwall.log import Log
from earthwall.members.design import Design
from earthwall.model.project import Project
from earthwall.model.vectorised import has_arrays, one_wall
from earthwall.pressure.diagram import Diagram
from earthwall.pressure.face import Face, Site
from earthwall.scene import Scene
from earthwall.stability.body import Body, Support
from earthwall.stability.cases import Case
from earthwall.stability.outcome import Outcome
from earthwall.walls.embedded import pictures, shared_keys, stability, starter, tries
from earthwall.walls.embedded.analysis import Analysis
from earthwall.walls.embedded.factoring import analyses_wall, on_the_wall
from earthwall.walls.embedded.for_others import (
    amounts,
    as_rigid_body,
    builders_notes,
    nominal_pressure,
    sheet_piles_for,
    unchecked_of,
)
from earthwall.walls.embedded.keys import EmbeddedSizing, EmbeddedWall
from earthwall.walls.embedded.remarks import conventions_of, remark_on
from earthwall.walls.embedded.results import Outputs
from earthwall.walls.embedded.rules import apply_embedded_rules
from earthwall.walls.embedded.strength import Members
from earthwall.walls.kind import Changes, Kind
from earthwall.walls.one_by_one import gathered


def _taken(combinations: list[Combination]) -> list[Combination]:
    return [each for each in map(on_the_wall, combinations) if each]


class Embedded(Kind):
    keys = EmbeddedWall
    sizing_keys = EmbeddedSizing
    own_paths, foreign_paths, forward_paths = shared_keys.OWN, shared_keys.FOREIGN, shared_keys.FORWARD
    most_rows = 32
    assumed = "Cantilever sheet piles of 355 MPa (50 ksi), which lose 2 mm to corrosion."
    further_starters: ClassVar = {"anchored": starter.anchored, "soldier-pile": starter.soldier_pile}

    @property
    def wall(self) -> EmbeddedWall:
        assert isinstance(self.project.wall, EmbeddedWall)
        return self.project.wall

    @classmethod
    def starter(cls, name: str, units: str) -> list[str]:
        return starter.cantilever_sheet(units)

    def apply_rules(self, log: Log) -> None:
        apply_embedded_rules(self.project, self.wall, log)

    @cached_property
    def singles(self) -> list["Embedded"]:
        return [Embedded(one_wall(self.project, picker(row))) for row in range(self.count)]

    @cached_property
    def analysis(self) -> Analysis:
        return Analysis(self.project, self.wall, Log(self.project.units))

    @cached_property
    def length(self) -> float:
        if self.wall.length is not None:
            return float(self.wall.length)
        designed = Embedded(replace(self.project, unfactored=False)) if self.project.unfactored else self
        with np.errstate(all="ignore"):
            return stability.least_length(designed.analysis, _taken(code_combinations(designed.project, Log())))

    def settled(self) -> dict[str, float]:
        return {"wall.length": self.length} if self.wall.length is None else {}

    def defaults(self) -> dict[str, Any]:
        return {
            "wall.length": self.length,
            "method.embedded": self.analysis.method,
            "wall.unit_weight": self.project.concrete and self.project.wall_weight,
        }

    @cached_property
    def ground(self) -> Ground:
        ground = self.analysis.ground
        return replace(ground, footprint=replace(ground.footprint, depth=self.length - self.wall.height))

    @property
    def outline(self) -> list[Point]:
        width, top = self.wall.footprint.width, self.wall.height
        return [(0.0, top - self.length), (width, top - self.length), (width, top), (0.0, top)]

    @property
    def face(self) -> Face:
        return Face(self.wall.footprint.width, self.wall.height, 0.0)

    def own_pressure(self, passive: bool, quakes: list[Quake], log: Log) -> tuple[Site, list[Diagram]]:
        net = "The water's pressure is the net one, behind less in front, and is all shown on the active side."
        log.note(self.project.wet, net)
        return nominal_pressure(self.analysis, self.length, passive, quakes)

    # Checks

    def cases(self, combinations: list[Combination], log: Log, slips: bool) -> Iterator[Case]:
        if self.is_many(combinations):
            work = partial(Embedded.every_outcome, slips=slips)
            yield Case(combinations[0], STILL, list(gathered(self.singles, combinations, log, work)))
            return
        for combination in _taken(combinations) if not some(log.refused) else ():
            for each in self.analysis.factorings(combination):
                yield Case(
                    combination, each.quake, list(stability.outcomes(self.analysis, each, self.length, log, slips))
                )
        log.absorb(self.analysis.log)

    def is_many(self, combinations: list[Combination]) -> bool:
        """Even an array of one must be taken apart."""
        return has_arrays((self.project, combinations))

    def every_outcome(self, combinations: list[Combination], log: Log, slips: bool) -> list[Outcome]:
        return [outcome for case in self.cases(combinations, log, slips) for outcome in case.outcomes]

    def members(self, combinations: list[Combination]) -> Members:
        found = [each for each in _taken(combinations) if analyses_wall(each)]
        ultimate = [each for each in found if each.ultimate]
        service = [each for each in found if not each.ultimate] or [
            each for each in found if not (each.seismic or each.short)
        ]
        runs = (
            [
                run
                for each in group
                for factoring in self.analysis.factorings(each)
                for run in self.analysis.runs(factoring, self.length)
            ]
            for group in (ultimate, service)
        )
        return Members(self.analysis, self.length, *runs)

    def design(self, combinations: list[Combination], log: Log) -> Design | None:
        if self.is_many(combinations):
            found = list(gathered(self.singles, combinations, log, Embedded.member_outcomes))
            return Design(found, [], dict)
        if some(log.refused):
            return None
        members = self.members(combinations)
        remark_on(members, log)
        return members.design(log)

    def member_outcomes(self, combinations: list[Combination], log: Log) -> list[Outcome]:
        design = self.design(combinations, log)
        return design.outcomes if design else []

    def findings(self, cases: list[Case], log: Log) -> Findings:
        distinct = {id(case.combination): case.combination for case in cases}
        return Outputs(self.members(list(distinct.values()))).findings(log)

    def unchecked(self) -> dict[str, str]:
        return unchecked_of(self.project, self.wall)

    def omissions(self) -> list[str]:
        return [
            "Driving or boring the wall, its watertightness, and the settlement of the ground beside it.",
            *(
                ["Walings, the heads of the supports, temperature, and the loss of one support."]
                if self.project.supports
                else []
            ),
            *(["Shear in the boards, and their bearing on the piles."] if self.project.lagging else []),
            "Scour, frost, and the softening of clay at the formation.",
        ]

    def conventions(self) -> dict[str, str]:
        return super().conventions() | conventions_of(self.project)

    def limit_body(self) -> tuple[Body, Support]:
        return as_rigid_body(self.project, self.ground, self.outline)

    def quantities(self) -> dict[str, Real]:
        length = np.array([each.length_if_any for each in self.singles]) if self.is_many([]) else self.length
        return amounts(self.project, self.wall, length)

    @property
    def length_if_any(self) -> float:
        log = Log()
        self.apply_rules(log)
        return np.nan if some(log.refused) else self.length

    # Sizing

    def first_tries(self) -> list[Changes]:
        return tries.first_tries(self.project, self.wall)

    def next_tries(self, failed: set[str], limits: Project) -> list[Changes]:
        return tries.next_tries(self.project, self.wall, failed, limits)

    def within(self, limits: Project) -> bool:
        return tries.within_limits(self.wall, limits)

    @classmethod
    def standing_in(cls, project: Project, name: str, height: float) -> Project:
        return sheet_piles_for(project, name, height)

    # Drawing

    def draw(self, scene: Scene, layer: str = "concrete") -> None:
        pictures.draw_supports(scene, self.project)
        super().draw(scene, layer)

    @property
    def draws_own_supports(self) -> bool:
        return True

    @property
    def furthest(self) -> float:
        return pictures.furthest(self.project)

    def draw_dimensions(self, scene: Scene, left: float) -> None:
        top, system, on = self.wall.height, self.project.units, min(left, -14 * scene.unit) - 4 * scene.unit
        scene.measure((0.0, 0.0), (0.0, top), on, True, system, key="wall.height")
        scene.measure((0.0, top - self.length), (0.0, top), on - 6 * scene.unit, True, system, key="wall.length")
        for number, support in enumerate(self.project.supports[:1], 1):
            scene.measure(
                (0.0, top - support.depth),
                (0.0, top),
                on + 5 * scene.unit,
                True,
                system,
                key=f"supports.{number}.depth",
            )

    def drawing_notes(self, design: Design | None) -> list[str]:
        return builders_notes(self.analysis)
