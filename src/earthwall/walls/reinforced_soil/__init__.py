"""Soil that is held together by geogrids, geotextiles, or steel strips or mats."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from earthwall.arrays import Real, one, picker, some, tan
from earthwall.codes import combinations as code_combinations
from earthwall.codes.combination import Combination
from earthwall.errors import InputError, Problem
from earthwall.findings import Findings
from earthwall.geometry import Point
from earthwall.ground.build import stratum_of
from earthwall.ground.quake import Quake
from earthwall.log import Log
from earthwall.members.design import Design
from earthwall.model.project import Project
from earthwall.model.reinforcement import Reinforcement
from earthwall.model.site import Soil
from earthwall.model.vectorised import has_arrays, one_wall, wall_count
from earthwall.pressure.face import Site
from earthwall.scene import Scene
from earthwall.stability.base import Base
from earthwall.stability.body import Body, Support
from earthwall.stability.cases import Case
from earthwall.stability.joints import loads_above, on_joint
from earthwall.stability.outcome import PASS, Outcome
from earthwall.stability.sliding import sliding_on
from earthwall.stability.slip_sheets import circle_outcome
from earthwall.walls.kind import Changes
from earthwall.walls.one_by_one import gathered
from earthwall.walls.reinforced_soil import drawing, products, starter, tries
from earthwall.walls.reinforced_soil.compound import Compound, ties_of
from earthwall.walls.reinforced_soil.inside import Inside
from earthwall.walls.reinforced_soil.keys import SoilSizing, SoilWall
from earthwall.walls.reinforced_soil.layer_loads import Layers
from earthwall.walls.reinforced_soil.outside import block_of, by_gec_11, equivalent_slope, is_broken_back
from earthwall.walls.reinforced_soil.results import findings_of, utilisations
from earthwall.walls.reinforced_soil.rules import apply_soil_wall_rules
from earthwall.walls.rigid import OF_CONCRETE, Rigid

_NO_WORSE_INSIDE = ("Strength Ia", "Strength IV")


class ReinforcedSoil(Rigid):
    keys = SoilWall
    sizing_keys = SoilSizing
    own_paths = ("reinforced_fill", "reinforcement")
    foreign_paths: ClassVar = OF_CONCRETE | {"method.plane": "", "movement": ""}
    assumed = "A fill of 19 kN/m³ and 34°, and geogrids whose strength is divided by 3. The connection is not checked."

    @property
    def wall(self) -> SoilWall:
        assert isinstance(self.project.wall, SoilWall)
        return self.project.wall

    @property
    def fill(self) -> Soil:
        assert self.project.reinforced_fill is not None
        return self.project.reinforced_fill

    @classmethod
    def starter(cls, name: str, units: str) -> list[str]:
        return starter.geogrids(units)

    def apply_rules(self, log: Log) -> None:
        apply_soil_wall_rules(self.project, self.wall, log)

    def defaults(self) -> dict[str, Any]:
        return {"wall.unit_weight": self.wall.facing and self.project.wall_weight}

    @cached_property
    def body(self) -> Body:
        return block_of(self.wall, self.fill, self.ground.water, self.project.loads)

    @cached_property
    def support(self) -> Support:
        """It can slide in the fill too."""
        found = super().support
        friction = np.minimum(found.foundation.friction, tan(self.fill.phi))
        return replace(found, foundation=replace(found.foundation, friction_coefficient=friction))

    @property
    def reads_rock(self) -> bool:
        """Frydman and Keissar's curve is for one soil under level ground."""
        project, fill = self.project, self.project.backfill
        plain = not (
            fill.ground
            or fill.layers
            or some(fill.slope)
            or project.wet
            or any(each.local for each in project.surcharges)
        )
        return project.rock_face is not None and project.method.pressure is None and plain

    @property
    def takes_equivalent_slope(self) -> bool:
        project = self.project
        return (
            project.design.code == "aashto"
            and project.method.pressure is None
            and is_broken_back(project.backfill.ground)
        )

    @cached_property
    def site(self) -> Site:
        site = super().site
        if self.takes_equivalent_slope:
            return replace(site, surface=equivalent_slope(site.surface, self.wall))
        return site.with_method(pressure="silo") if self.reads_rock else site

    @cached_property
    def layers(self) -> Layers:
        return Layers(self.wall, self.fill, self.project.reinforcement, self.ground, self.project.loads)

    # Checks

    def cases(self, combinations: list[Combination], log: Log, slips: bool) -> Iterator[Case]:
        combinations = [by_gec_11(each) for each in combinations]
        yield from super().cases(combinations, log, slips)
        for combination in combinations:
            for quake in combination.quakes if "sliding" in combination.limits and combination.ultimate else ():
                yield from self._on_layers(combination, quake, log)
            yield from self.inside_cases(combination)
            if slips and "overall" in combination.limits and self.ground.known:
                yield from self._compound_cases(combination, log)

    def inside(self, combination: Combination, quake: Quake) -> Inside:
        basis = "none" if self.project.unfactored else "lrfd" if self.project.design.code == "aashto" else "asd"
        facing = 0.0 if self.wall.facing is None else self.wall.facing * self.project.wall_weight
        return Inside(self.layers, combination, quake, basis, facing)

    def inside_cases(self, combination: Combination) -> Iterator[Case]:
        if "sliding" not in combination.limits or not combination.ultimate or combination.name in _NO_WORSE_INSIDE:
            return
        if combination.backward or combination.strength.short_term:
            return
        for quake in (each for each in combination.quakes if each.thrust_share == 1):
            inside = self.inside(combination, quake)
            shown = combination
            if inside.basis == "asd" and self.project.design.code != "asd":
                shown = replace(combination, name="seismic" if quake.acts else "allowable stress")
            yield Case(shown, quake, list(inside.outcomes()))

    def _above(self, depth: Real, friction: Real, combination: Combination, quake: Quake, log: Log) -> Base:
        origin = (0.0, self.wall.height - depth)
        body = block_of(self.wall, self.fill, self.ground.water, loads_above(self.project.loads, origin), origin[1])
        face = replace(self.face, top=self.face.top - origin[1])
        return on_joint(body, face, origin, friction, self.site, combination, quake, log)

    def _on_layers(self, combination: Combination, quake: Quake, log: Log) -> Iterator[Case]:
        """For one wall, all its layers are tried as an array of walls, and only the worst is kept."""
        depths, limit = self.layers.depth[:, 0], combination.limits["sliding"]
        frictions = self.layers.each(lambda group: products.sliding_friction(group, self.fill.phi))
        wanted: Any = range(len(depths))
        if wall_count((self.project, combination)) == 1:
            every = sliding_on(self._above(depths, frictions[:, 0], combination, quake, Log()), limit)
            wanted, frictions = [int(np.nan_to_num(every.worst, nan=np.inf).argmax())], frictions[:, 0]
        for index in wanted:
            base = self._above(depths[index], frictions[index], combination, quake, log)
            outcome = replace(
                sliding_on(base, limit), name="layer sliding", variant=f"on layer {index + 1}", qualifies=True
            )
            yield Case(combination, quake, [outcome], base)

    def _compound_cases(self, combination: Combination, log: Log) -> Iterator[Case]:
        if has_arrays((self.project, combination)):
            singles = [ReinforcedSoil(one_wall(self.project, picker(row))) for row in range(self.count)]
            yield Case(
                combination,
                combination.quakes[0],
                list(gathered(singles, [combination], log, ReinforcedSoil.compounds)),
            )
            return
        for quake in (each for each in combination.quakes if each.thrust_share == 1 and not some(log.refused)):
            yield Case(combination, quake, [self._compound(combination, quake)])

    def compounds(self, combinations: list[Combination], log: Log) -> list[Outcome]:
        return [outcome for case in self._compound_cases(combinations[0], log) for outcome in case.outcomes]

    def _compound(self, combination: Combination, quake: Quake) -> Outcome:
        """The layers' forces are divided by the factor that the soil's strength must have."""
        limit, slope = combination.limits["overall"], self.slope(combination, quake)
        assert slope is not None
        fill = replace(stratum_of(self.project, "reinforced_fill", self.fill), cohesion=0.0, undrained_strength=None)
        divisor = one(limit.required / limit.factor * combination.strength.friction)
        ties = ties_of(self.inside(combination, quake), divisor)
        levels = tuple(one(load.y) for load in self.project.loads)
        circles = Compound(slope, fill.designed(combination.strength), ties, levels)
        return circle_outcome("compound", [circles.worst()], limit)

    def findings(self, cases: list[Case], log: Log) -> Findings:
        return findings_of(self.layers, cases, self.project.units)

    def unchecked(self) -> dict[str, str]:
        loose = all(group.connection is None for group in self.project.reinforcement)
        return super().unchecked() | ({"connection": "Give each group's connection to check it."} if loose else {})

    def omissions(self) -> list[str]:
        return ["The facing itself and its levelling pad, toppling above the top layer, and the wall's deformation."]

    def conventions(self) -> dict[str, str]:
        by = "LRFD" if self.project.design.code == "aashto" else "with allowable stresses"
        found = super().conventions() | {"plane": "Vertical through the ends of the layers"}
        found["inside"] = f"Simplified method of FHWA GEC 11 (2009), {by}"
        if self.takes_equivalent_slope:
            found["pressure"] = "Rankine, with GEC 11's equivalent slope for a broken back"
        if self.reads_rock:
            found["pressure"] = "Active silo curve of Frydman and Keissar (1987)"
        return found

    def limit_body(self) -> tuple[Body, Support]:
        reason = "limit analysis cannot represent it: the soil is one material, with nothing in it"
        raise InputError(self.project.origin.locate(Problem("reinforcement", "", reason, "Use earthwall check.")))

    def quantities(self) -> dict[str, Real]:
        wall, groups = self.wall, self.project.reinforcement
        volume, sheets = wall.height * wall.length, [each for each in groups if each.is_sheet]
        return {
            "fill": volume,
            "excavation": volume,
            "facing": wall.height,
            "geosynthetic": wall.length * sum(len(each.depths) * each.coverage for each in sheets),
            "geosynthetic_strength": wall.length
            * sum(len(each.depths) * each.coverage * each.strength for each in sheets),
            "strips": wall.length
            * sum(len(each.depths) * products.steel_mass(each) for each in groups if not each.is_sheet),
        }

    # Sizing

    def first_tries(self) -> list[Changes]:
        return tries.first_tries(self.project, self.wall)

    def next_tries(self, failed: set[str], limits: Project) -> list[Changes]:
        cases = [case for each in code_combinations(self.project, Log()) for case in self.inside_cases(each)]
        weak = {name: used > PASS for name, used in utilisations(self.layers, cases).items()}
        return tries.next_tries(self.wall, self.layers.listed, weak, failed, limits)

    @classmethod
    def standing_in(cls, project: Project, name: str, height: float) -> Project:
        grid = Reinforcement(type="geogrid", depths=(height / 2,), strength=35.0, reduction=(3.0,))
        sizing = SoilSizing(strengths=(35.0, 55.0, 80.0, 120.0, 160.0, 200.0, 300.0))
        fill = Soil(unit_weight=19.0, saturated_unit_weight=21.0, phi=34.0)
        wall = SoilWall(type=name, height=height, length=height)
        return replace(project, wall=wall, reinforced_fill=fill, reinforcement=(grid,), sizing=sizing)

    # Drawing

    def draw(self, scene: Scene, layer: str = "concrete") -> None:
        drawing.draw_block(scene, self.layers, layer)

    @property
    def buried_face(self) -> list[Point]:
        return [(self.wall.length, 0.0), (self.wall.length, self.wall.height)]

    def draw_dimensions(self, scene: Scene, left: float) -> None:
        wall, system = self.wall, self.project.units
        scene.measure((0.0, 0.0), (0.0, wall.height), left - 4 * scene.unit, True, system, key="wall.height")
        scene.measure((0.0, 0.0), (wall.length, 0.0), -12 * scene.unit, False, system, key="wall.length")

    def drawing_notes(self, design: Design | None) -> list[str]:
        return list(drawing.notes(self.layers, self.project.units))
