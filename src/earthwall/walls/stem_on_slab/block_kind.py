"""What changes when a stem on a slab is built of reinforced concrete blocks."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, reduce
from itertools import pairwise
from typing import Self, cast

import numpy as np

from earthwall.arrays import Mask, Real, some
from earthwall.codes.combination import Combination
from earthwall.errors import InputError, Problem
from earthwall.geometry import Point
from earthwall.log import Log
from earthwall.members.block_section import TITLE, Blockwork
from earthwall.members.design import Design
from earthwall.members.envelope import either
from earthwall.model.grid import Grid
from earthwall.model.keys import fallback
from earthwall.model.masonry import HEAVIEST, LIGHTEST, Blocks, Masonry
from earthwall.model.wall import Wall
from earthwall.scene import Scene
from earthwall.stability.body import Body
from earthwall.stability.cases import Case
from earthwall.stability.outcome import Part
from earthwall.units import SMALL_LENGTH, UNIT_WEIGHT
from earthwall.walls.bar_drawing import lap_notes
from earthwall.walls.kind import Ranges, SteelFloor
from earthwall.walls.stem_on_slab.block_bars import FEWEST_COURSES, MOST_CELLS
from earthwall.walls.stem_on_slab.block_design import block_design
from earthwall.walls.stem_on_slab.block_drawing import Span, base_cover_note, block_notes, draw_courses
from earthwall.walls.stem_on_slab.block_rules import block_shape_rules, warn_of_odd_unit
from earthwall.walls.stem_on_slab.block_sizing import BaseSteel, BlockRemedies, units_within
from earthwall.walls.stem_on_slab.envelopes import Envelopes
from earthwall.walls.stem_on_slab.keys import SlabWall
from earthwall.walls.stem_on_slab.kind import StemOnSlab
from earthwall.walls.stem_on_slab.layout import lift_detail
from earthwall.walls.stem_on_slab.remedies import Move

_STEM = ("stem_top", "stem_bottom")


class BlockStem(StemOnSlab):
    """It goes before a kind among the bases of a class. Where the file leaves the weight open, both ends are tried."""

    of_block = True
    heavy = False  # this is the heavier of the two

    @property
    def masonry(self) -> Masonry:
        assert self.project.masonry is not None
        return self.project.masonry

    @cached_property
    def blockwork(self) -> Blockwork:
        own = {"strength": self.masonry.strength, "partial": self.masonry.partial}
        return Blockwork(**vars(self.materials) | own, by_strength=self.masonry.method == "strength")

    @property
    def blocks(self) -> Blocks:
        return self.blockwork.blocks

    @property
    def method_name(self) -> str:
        return "allowable stress" if self.masonry.method == "asd" else "strength design"

    def apply_rules(self, log: Log) -> None:
        block_shape_rules(self.wall, self.masonry, self.lift_ends()[0] if self.stepped else None, log)
        super().apply_rules(log)
        if self.project.concrete and not self.first_lift:
            placed = self.one_curtain or self.concrete.back_cover is not None
            log.warn(placed, "curtains and back_cover are for a concrete stem. masonry.cover places the block's bars.")
        for _, bottom, top, thickness in self.spans:
            warn_of_odd_unit(thickness, self.blocks, log.within(top > bottom))

    @property
    def cast_part(self) -> SlabWall:
        thickness = self.wall.stem_bottom if self.first_lift else 1.0  # no stem, so no limit on the cover
        return replace(self.wall, stem_top=thickness, stem_bottom=thickness)

    def conventions(self) -> dict[str, str]:
        ends = [each.unit_weight(each.spans[0]) for each in self.weighings]
        shown = [UNIT_WEIGHT.show(float(np.ravel(each)[0]), self.project.units, 3) for each in ends]
        weight = shown[0] if len(shown) == 1 else f"The worse of {shown[0]} and {shown[1]} in each check"
        return super().conventions() | {"masonry": f"{TITLE}, {self.method_name}", "block weight": weight}

    # Lifts and their weight

    @property
    def first_lift(self) -> int:
        """Of those that are of block."""
        return int(self.masonry.concrete_height is not None)

    def usual_lifts(self) -> list[Real]:
        return []

    def lift_ends(self) -> list[Real]:
        ends, concrete = super().lift_ends(), self.masonry.concrete_height
        if concrete is None or self.stepped:
            return ends
        return [concrete, *(np.maximum(each, concrete) for each in ends[:-1] if some(each > concrete)), ends[-1]]

    @cached_property
    def spans(self) -> list[Span]:
        wall, found = self.wall, []
        for index, (bottom, top) in enumerate(pairwise([0.0, *self.lift_ends()])):
            front, back = wall.faces(wall.base_thickness + (bottom + top) / 2)
            found.append((index, bottom, top, back - front))
        return found[self.first_lift :]

    def unit_weight(self, span: Span) -> Real:
        masonry, module, grouted = self.masonry, 1000 * self.blocks.module, 1.0
        if masonry.unit_weight is not None:
            return masonry.unit_weight
        if masonry.partial:
            given = {each.layer: each.spacing for each in self.concrete.bars}
            bars, beams = (given.get(f"stem {lift_detail(span[0], words)}".strip()) for words in ("", "horizontal"))
            usual = (module, FEWEST_COURSES * module) if self.heavy else (MOST_CELLS * module, np.inf)
            grouted = self.blocks.grouted(fallback(bars, usual[0]), fallback(beams, usual[1]))
        return self.blocks.unit_weight(
            span[3], fallback(masonry.density, HEAVIEST if self.heavy else LIGHTEST), grouted
        )

    @cached_property
    def weighings(self) -> list[Self]:
        masonry = self.masonry
        if self.heavy or masonry.unit_weight is not None or (masonry.density is not None and not masonry.partial):
            return [self]
        heavier = type(self)(self.project)
        heavier.heavy = True
        return [self, heavier]

    def under(self, combination: Combination) -> Self:
        kind = super().under(combination)
        return kind.weighings[-1] if self.heavy else kind

    def build_body(self) -> Body:
        body, wall = super().build_body(), self.wall

        def outline(span: Span) -> list[Point]:
            bottom, top, back = wall.base_thickness + span[1], wall.base_thickness + span[2], wall.toe + span[3]
            return [(wall.toe, bottom), (back, bottom), (back, top), (wall.toe, top)]

        body = replace(body, lighter=tuple((outline(s), body.unit_weight - self.unit_weight(s)) for s in self.spans))
        stem, *others = body.weights
        return replace(body, weights=(replace(stem, region=stem.region - body.weight_saved()), *others))

    def stiffness(self, levels: Real) -> Real:
        if not self.first_lift:
            return 1.0
        concrete = 4700 * np.sqrt(self.concrete.strength) / (900 * self.masonry.strength)
        return np.where(levels < self.wall.base_thickness + self.lift_ends()[0], concrete, 1.0)

    def own_cases(self, combinations: list[Combination], log: Log, slips: bool) -> Iterator[Case]:
        for kind in self.weighings:
            yield from super(BlockStem, kind).own_cases(combinations, log, slips)

    # Members

    def at_either_weight(self, combinations: list[Combination], log: Log) -> Envelopes:
        first, *others = (kind.envelopes(combinations, log) for kind in self.weighings)
        for other in others:
            members = {
                name: replace(each, cases=list(map(either, each.cases, other.members[name].cases)))
                for name, each in first.members.items()
            }
            toe_shear = replace(first.toe_shear, cases=list(map(either, first.toe_shear.cases, other.toe_shear.cases)))
            first = replace(first, members=members, toe_shear=toe_shear, loaded=first.loaded + other.loaded)
        return first

    def design(self, combinations: list[Combination], log: Log) -> Design | None:
        design, remedies = block_design(self, combinations, log), BlockRemedies(self, self.moves, self.thicknesses())
        remedies.blocks, remedies.of_block = self.blocks, self._unit_keys
        return replace(design, outcomes=list(map(remedies.attached, design.outcomes)))

    def moves(self, part: Part) -> list[Move]:
        """With no steps, the stem's top and foot grow together."""
        found: list[Move] = [("base_thickness",)] if part.rule == "corner tension" else []
        for move in self.thickenings(part):
            tied = not self.stepped and "stem_bottom" in move
            found.append(tuple(dict.fromkeys((*_STEM, *move))) if tied else move)
        return list(dict.fromkeys(found))

    def quantities(self) -> dict[str, Real]:
        found = super().quantities()
        volume = sum((top - bottom) * thickness for _, bottom, top, thickness in self.spans)
        formed = self.wall.base_thickness + self.spans[0][1]
        return found | {"concrete": found["concrete"] - volume, "formwork": 2 * formed, "masonry": volume}

    # Sizing

    @property
    def _unit_keys(self) -> tuple[str, ...]:
        return _STEM[:1] if self.stepped and self.first_lift else _STEM

    def customary_ranges(self, step: float | None, unit: float) -> Ranges:
        ranges = super().customary_ranges(step, unit) | dict.fromkeys(self._unit_keys, (0.0, 1.0, 1.0))
        return {name: each for name, each in ranges.items() if not (name == "steps" and self.first_lift)}

    def buildable_ranges(self, ranges: Ranges) -> Ranges:
        found = dict(ranges)
        for name in (name for name in self._unit_keys if name in ranges):
            if (units := units_within(self.blocks, *ranges[name][:2])) is None:
                sizes = ", ".join(SMALL_LENGTH.show(1000 * t, self.project.units, 5) for t in self.blocks.thicknesses)
                problem = Problem(f"sizing.{name}", "", "no block is within these limits", f"Take in one of {sizes}.")
                raise InputError(self.project.origin.locate(problem))
            found[name] = units
            if not self.stepped:
                found = dict.fromkeys(_STEM, units) | found
        return found

    def unbuildable(self, original: Wall) -> Mask:
        """A taper, or a thickness that is neither a unit's nor the file's own."""
        own = [span[3] for span in type(self)(replace(self.project, wall=original)).spans]
        odd = super().unbuildable(original) | (not self.stepped and np.abs(self.wall.back_run) > 1e-6)
        for _, bottom, top, thickness in self.spans:
            known = reduce(np.logical_or, (np.abs(thickness - each) < 1e-9 for each in own), self.blocks.has(thickness))
            odd = odd | ((top > bottom) & ~known)
        return cast(Mask, odd)

    def steel_floor(self, grid: Grid, chunk: int) -> SteelFloor:
        return BaseSteel(self, grid, chunk)

    # Drawing

    @property
    def has_kicker(self) -> bool:
        return bool(self.first_lift) and super().has_kicker

    def draw(self, scene: Scene, layer: str = "concrete") -> None:
        super().draw(scene, layer)
        draw_courses(scene, self.wall, self.spans, self.blocks)

    def drawing_notes(self, design: Design | None) -> list[str]:
        if design is None:
            return []
        system, covers = self.project.units, self.covers
        notes = list(block_notes(self.masonry, design, self.spans, system))
        if self.first_lift:
            return [*notes, *super().drawing_notes(design)]
        cover = base_cover_note(covers.top.size, covers.under.size, self.concrete.blinding, system)
        return [*notes, cover, *lap_notes(design, system)]
