"""The part of the protocol that is the same for every stem on a slab."""

import re
from dataclasses import replace
from functools import cached_property, partial
from itertools import pairwise
from typing import Any, ClassVar, cast

import numpy as np

from earthwall.arrays import Mask, Real, one, some
from earthwall.codes.combination import Combination
from earthwall.codes.concrete import member_combinations
from earthwall.geometry import Point, path_length, rectangle, region
from earthwall.ground.build import retained_surface
from earthwall.log import Log
from earthwall.members.breakdown import Explain
from earthwall.members.choice import Chooser
from earthwall.members.covers import Covers, covers_of
from earthwall.members.design import Design, Summary
from earthwall.members.materials import Materials
from earthwall.model.actions import Action, Source
from earthwall.model.concrete import Concrete, bar_size
from earthwall.model.grid import Grid
from earthwall.model.keys import fallback
from earthwall.model.project import Project
from earthwall.model.wall import Wall
from earthwall.pressure.face import Heel, Site
from earthwall.pressure.loading import Pressures
from earthwall.scene import Scene
from earthwall.stability.base import loaded_base
from earthwall.stability.body import Body
from earthwall.stability.force import Force, Spot, Weight
from earthwall.stability.outcome import Outcome, Part
from earthwall.units import FOOT, PSI
from earthwall.walls.bar_drawing import lap_notes
from earthwall.walls.conventions import concrete_conventions
from earthwall.walls.kind import Ranges, SteelFloor
from earthwall.walls.rigid import Rigid
from earthwall.walls.stem_on_slab.as_data import summary
from earthwall.walls.stem_on_slab.bar_detail import draw_bars
from earthwall.walls.stem_on_slab.corner import key_corner, stem_corner
from earthwall.walls.stem_on_slab.drawing import cover_notes, draw_blinding, draw_dimensions, joint_note
from earthwall.walls.stem_on_slab.envelopes import DIRECTIONS, Envelopes, Stations, envelopes
from earthwall.walls.stem_on_slab.keys import SlabSizing, SlabWall
from earthwall.walls.stem_on_slab.layout import Layout, kicker_of
from earthwall.walls.stem_on_slab.least_steel import SlabSteel
from earthwall.walls.stem_on_slab.load_tables import LoadTables
from earthwall.walls.stem_on_slab.proportions import Proportion
from earthwall.walls.stem_on_slab.props import reactions
from earthwall.walls.stem_on_slab.reinforced import bar_outcomes
from earthwall.walls.stem_on_slab.remedies import Move, Remedies
from earthwall.walls.stem_on_slab.rules import (
    cover_rules,
    key_rules,
    shape_rules,
    support_rules,
    warn_of_loads_in_the_fill,
    warn_of_uncounted_heel,
)
from earthwall.walls.stem_on_slab.slab_bars import bent_by, key_bars, mat_layer, place_base
from earthwall.walls.stem_on_slab.stem_actions import stem_pressures
from earthwall.walls.stem_on_slab.stem_bars import cantilever_stem, run_stem, vertical_layer


class StemOnSlab(Rigid):
    """With a reinforced stem, toe and heel that are each a cantilever, unless a kind says otherwise."""

    keys: ClassVar[type[Wall]] = SlabWall
    sizing_keys = SlabSizing
    dimensions = ("stem_height", "stem_top", "stem_bottom", "front_batter", "toe", "heel", "base_thickness")
    slip_dimensions = ("toe", "heel", "key_depth", "key_position")
    proportions: ClassVar[dict[str, Proportion]]
    has_bars: ClassVar[bool] = True
    stepped: ClassVar[bool] = False
    assumed = "Concrete of 30 MPa (4,000 psi)."

    @property
    def wall(self) -> SlabWall:
        return cast(SlabWall, self.project.wall)

    def apply_rules(self, log: Log) -> None:
        project = self.project
        shape_rules(self.wall, project.backfill, retained_surface(project), project.plane == "back", log)
        if project.plane == "back":
            warn_of_uncounted_heel(self.wall, log)
        key_rules(self.wall, project.front.passive, log)
        support_rules(self.wall, project, log)
        warn_of_loads_in_the_fill(self.wall, project.loads, log)
        if project.concrete and self.has_bars:
            cover_rules(self.cast_part, project.concrete, project.units, log)

    @property
    def cast_part(self) -> SlabWall:
        """With the thicknesses that are of concrete."""
        return self.wall

    def defaults(self) -> dict[str, Any]:
        project, found = self.project, dict[str, Any]()
        if self.wall.keyed:
            left, right = self.wall.key_span
            found |= {"wall.key_position": left, "wall.key_width": right - left}
        if project.concrete and self.has_bars:
            found["concrete.steel_strength"] = project.steel_strength
            found["concrete.cover"], found["concrete.base_cover"] = project.covers
            found["concrete.joint"] = project.concrete.joint
        return found

    @cached_property
    def body(self) -> Body:
        return self.build_body()

    def build_body(self) -> Body:
        wall, weight = self.wall, self.project.wall_weight
        slab = rectangle(0.0, 0.0, wall.base_width, wall.base_thickness)
        weights = (
            Weight(Action("Stem", Source.CONCRETE), region(wall.stem_outline) * weight),
            Weight(Action("Base", Source.CONCRETE), slab * weight, Spot.UNDERSIDE),
        )
        shape = wall.footprint, wall.outline, wall.front_face, wall.buried_back
        return Body(*shape, weight, weights, self.project.loads, wall.shear_key, wall.back_face)

    @property
    def heel(self) -> Heel:
        wall = self.wall
        if not some(wall.freeboard):
            return Heel(wall.heel, wall.back_run, wall.stem_height)
        x, level = wall.footprint.crest
        return Heel(wall.heel, wall.back_foot - x, level - wall.base_thickness)

    @property
    def props(self) -> list[Real]:
        """The levels at which the stem is held."""
        return [self.wall.height - each.depth for each in self.project.supports]

    def prop_forces(self, pressures: Pressures, combination: Combination) -> list[Force]:
        at_rest = self.project.concrete is not None and self.concrete.stem_pressure == "at-rest"
        on_stem = stem_pressures(pressures.site, self.wall, at_rest, combination, Log())
        return reactions(self.body, self.wall, on_stem, self.props, self.stiffness)

    def stiffness(self, levels: Real) -> Real:
        """The modulus of the stem, to any scale."""
        return 1.0

    def conventions(self) -> dict[str, str]:
        return super().conventions() | concrete_conventions(self.project)

    # Members

    @property
    def concrete(self) -> Concrete:
        assert self.project.concrete is not None
        return self.project.concrete

    @property
    def materials(self) -> Materials:
        project, concrete = self.project, self.concrete
        return Materials(
            code=project.concrete_code,
            system=project.units,
            strength=concrete.strength,
            steel_strength=project.steel_strength,
            crack_width=concrete.crack_width,
            alpha_cc=concrete.alpha_cc,
            us_bars=self.has_bars and (concrete.bar_sizes or project.units) == "US",
            rough_joint=concrete.joint == "rough",
            temperature_drop=concrete.temperature_drop,
            stock=fallback(concrete.stock_length, 40 * FOOT if project.units == "US" else 12.0),
        )

    def lift_ends(self) -> list[Real]:
        """The heights above the slab at which the stem's bars may change, and its top."""
        height = self.wall.stem_height
        if self.project.supports:  # its moments do not fall toward the top
            return [height]
        if not (self.has_bars and self.concrete.lifts):
            return [*self.usual_lifts(), height]
        return [
            *(np.minimum(each, height) for each in self.concrete.lifts if some((each > 0) & (each < height))),
            height,
        ]

    def usual_lifts(self) -> list[Real]:
        return [self.wall.stem_height / 2]

    def kinks(self) -> list[Real]:
        """Where a load acts on the stem, or the ground ends under the wind. The worst section may then be anywhere."""
        project, wall = self.project, self.wall
        levels = [load.y for load in project.loads if some(load.horizontal_at(0.0)) or some(load.moment)]
        return [*levels, wall.footprint.height] if some(wall.freeboard) or project.has("wind") else levels

    def envelopes(self, combinations: list[Combination], log: Log) -> Envelopes:
        bases, quiet = [], Log()
        for combination in combinations:
            kind = self.under(combination)
            for quake in combination.quakes:
                bases.append(loaded_base(kind.body, kind.support, kind.on_heel_plane, combination, quake, quiet))
                log.note(
                    bases[-1].contact["B_eff"] <= 0,
                    f"Under {combination.name} the resultant leaves the base, so the slabs take it on the edge.",
                )
        under, gain = self.covers.under.size if self.has_bars else 0.0, self.materials.rules.extreme_gain
        stations = Stations(self.wall, self.lift_ends(), self.props, under, self.count, self.kinks())
        found = envelopes(stations, self.concrete, bases, not self.has_bars, gain)
        log.absorb(replace(quiet, remarks=[]))
        return found

    @cached_property
    def on_heel_plane(self) -> Site:
        """The members carry the soil on the heel, whichever plane the stability checks use."""
        project, wall = self.project, self.wall
        lean = project.method.inclination
        if project.plane == "back":
            lean = fallback(lean, project.backfill.wall_friction)
            if lean is not None:
                lean = np.where(np.abs(wall.back_run) < 1e-6, lean, np.minimum(lean, project.backfill.slope))
        return replace(self.site, face=self.heel_plane).with_method(plane="heel", virtual_back=None, inclination=lean)

    @property
    def one_curtain(self) -> bool:
        return self.project.concrete is not None and some(self.concrete.curtains == 1)

    @cached_property
    def covers(self) -> Covers:
        return covers_of(self.concrete, self.project.units)

    def chooser(self) -> Chooser:
        concrete = self.concrete
        sizes, spacings = tuple(map(bar_size, concrete.sizes)), tuple(map(float, concrete.spacings))
        return Chooser(self.materials, sizes, spacings, self.count > 1)

    def empty_layout(self, combinations: list[Combination], log: Log) -> Layout:
        return Layout(
            self.wall, self.materials, self.covers, self.concrete, self.envelopes(combinations, log), self.chooser()
        )

    def lay_bars(self, layout: Layout, log: Log) -> None:
        """The base comes first, since the stem's hooks stand on its bars."""
        wall, stem = self.wall, vertical_layer(layout, 0, True, self.stepped)
        bottom, top = (mat_layer(layout, upper, bent_by(layout, "heel", 1 if upper else -1)) for upper in (False, True))
        layout.settle_module((stem, wall.stem_height), (bottom, wall.base_width), (top, wall.base_width))
        place_base(layout, (bottom, top), wall.base_width - self.covers.top.metres - 0.03)
        run_stem(layout, cantilever_stem(layout, self.stepped), self.stepped)
        stem_corner(layout)

    def summary(self, layout: Layout) -> Summary:
        return summary(layout, layout.actions.members)

    def outcomes(self, layout: Layout, log: Log) -> list[Outcome]:
        self.lay_bars(layout, log)
        if self.wall.keyed:
            key_bars(layout)
            key_corner(layout)
        layout.put_stem_first()
        return bar_outcomes(layout, log)

    def thicknesses(self) -> dict[str, Real]:
        """The keys that a remedy may increase, with their values."""
        left, right = self.wall.key_span if self.wall.keyed else (0.0, 0.0)
        own = {name: getattr(self.wall, name) for name in ("stem_top", "stem_bottom", "base_thickness")}
        return own | {"key_width": right - left}

    def thickenings(self, part: Part) -> list[Move]:
        """What to try for a member that fails, the simplest first. The base anchors the bars of the others."""
        base = ("base_thickness",)
        own: dict[str, list[Move]] = {"stem": [("stem_bottom",), ("stem_top", "stem_bottom")], "key": [("key_width",)]}
        if re.search(r"\d", part.place):  # an upper lift
            own["stem"].insert(0, ("stem_top",))
        if part.member not in own:  # a mat with no toe beyond it anchors under the stem
            return [base, ("stem_bottom",), ("stem_bottom", *base)] if part.rule in ("anchorage", "bend") else [base]
        moves: list[Move] = [base] if part.rule in ("anchorage", "bend", "corner strut") else []
        return [*moves, *(move for each in own[part.member] for move in (each, (*each, *base)))]

    def design(self, combinations: list[Combination], log: Log) -> Design | None:
        if self.project.concrete is None:
            return None
        layout = self.empty_layout(member_combinations(self.project, combinations), log)
        outcomes, summarise = self.outcomes(layout, log), partial(self.summary, layout)
        outcomes = list(map(Remedies(self, self.thickenings, self.thicknesses()).attached, outcomes))
        length = self.project.schedule_length
        names, explain = layout.actions.names, self.explainer(layout.actions.names, layout.actions)
        return Design(outcomes, names, summarise, layout.sections, layout.runs, length, DIRECTIONS, explain=explain)

    def explainer(self, names: list[str], *actions: Envelopes) -> Explain:
        loaded = [each for found in actions for each in found.loaded]
        return LoadTables(loaded, names, self.concrete.heel_loads == "all")

    def quantities(self) -> dict[str, Real]:
        """Excavation is a vertical cut, to the ground in front over the toe and to the wall's top behind it."""
        wall = self.wall
        upright = [[low, high] for low, high in pairwise(wall.back_face) if low[1] is not high[1]]
        formwork = path_length(wall.front_face) + sum(map(path_length, upright)) + 2 * wall.base_thickness
        key = region(wall.shear_key.outline).size if wall.shear_key else 0.0
        excavation = wall.toe * self.project.front_depth + (wall.base_width - wall.toe) * wall.footprint.height + key
        return {"concrete": region(wall.outline).size, "formwork": formwork, "excavation": excavation}

    # Sizing

    def customary_ranges(self, step: float | None, unit: float) -> Ranges:
        height = self.wall.stem_height * 1.1
        return {name: each.range(height, step, unit) for name, each in self.proportions.items()}

    def unbuildable(self, original: Wall) -> Mask:
        """A back that overhangs the fill, unless the file's own does."""
        return (self.wall.back_run < -1e-9) & (cast(SlabWall, original).back_run >= -1e-9)

    def steel_floor(self, grid: Grid, chunk: int) -> SteelFloor:
        if self.project.concrete and self.has_bars:
            return SlabSteel(self, grid, chunk)
        return SteelFloor()

    @classmethod
    def resembling(cls, wall: Wall, name: str) -> Wall | None:
        if wall.type == name or not isinstance(wall, SlabWall):
            return super().resembling(wall, name)
        # One kind's front batter would not suit another's taper.
        return replace(cast(SlabWall, wall.retyped(cls.keys, name)), front_batter=0.0)

    @classmethod
    def standing_in(cls, project: Project, name: str, height: float) -> Project:
        thickness = max(0.1 * height, 0.25)
        sizes = {"stem_top": 0.3, "stem_bottom": 0.3 + thickness, "toe": 0.15 * height, "heel": 0.5 * height}
        plain = SlabWall(type=name, stem_height=height - thickness, base_thickness=thickness, **sizes)  # type: ignore[arg-type]
        wall = cls.resembling(replace(plain, type=""), name)
        concrete = Concrete(strength=4 * PSI if project.units == "US" else 30.0)
        return replace(project, wall=wall or plain, concrete=concrete, sizing=cls.sizing_keys())

    # Drawing

    @property
    def buried_face(self) -> list[Point]:
        wall = self.wall
        return [(wall.base_width, 0.0), (wall.base_width, wall.base_thickness), *wall.buried_back]

    def draw(self, scene: Scene, layer: str = "concrete") -> None:
        if scene.for_site and self.project.concrete and self.concrete.blinding:
            draw_blinding(scene, self.wall)
        super().draw(scene, layer)

    def draw_dimensions(self, scene: Scene, left: float) -> None:
        draw_dimensions(scene, self.wall, left, len(self.project.surcharges), self.project.units)

    @property
    def has_kicker(self) -> bool:
        return self.concrete.joint != "none"

    def draw_detail(self, design: Design, unit: float) -> Scene | None:
        if not design.runs:
            return None
        scene, system = Scene(unit, for_site=True), self.project.units
        self.draw(scene, "outline")
        kicker = one(kicker_of(self.concrete, system)) if self.has_kicker else None
        draw_bars(scene, self.wall, design.marks, kicker, system)
        return scene

    def drawing_notes(self, design: Design | None) -> list[str]:
        if design is None:
            return []
        system, notes = self.project.units, [joint_note(self.concrete)]
        return [*cover_notes(self.project, self.covers), *notes, *lap_notes(design, system)] if self.has_bars else notes
