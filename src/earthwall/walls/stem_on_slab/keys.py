"""The `[wall]` and `[sizing]` keys of a stem on a slab, and the outline that they describe."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from earthwall.arrays import Real, some, tan
from earthwall.geometry import Point
from earthwall.model.keys import choice, fallback, number
from earthwall.model.sizing import Sizing, sizing_range
from earthwall.model.wall import Footprint, Wall
from earthwall.stability.body import ShearKey
from earthwall.units import ANGLE, LENGTH, NUMBER

_SOME_FILL = 1e-4  # m: a stem with none still has a face for the theories to work on


@dataclass(frozen=True, kw_only=True)
class SlabWall(Wall):
    stem_height: Real = number(
        "Height of the stem above the base slab.", LENGTH, positive=True, most=100, usual=(0.3, 25)
    )
    stem_top: Real = number("Thickness of the stem at its top.", LENGTH, positive=True, most=50, usual=(0.1, 6))
    stem_bottom: Real = number("Thickness of the stem at its foot.", LENGTH, positive=True, most=50, usual=(0.1, 12))
    front_batter: Real = number(
        "Horizontal run of the front face. The rest of the taper is on the back.", LENGTH, 0.0, most=50
    )
    toe: Real = number("Length of the toe, from the stem's foot.", LENGTH, most=100, usual=(0, 15))
    heel: Real = number("Length of the heel, from the stem's foot.", LENGTH, most=100, usual=(0, 30))
    base_thickness: Real = number(
        "Thickness of the base slab. For a plain block, take its lowest part as a slab with no toe or heel.",
        LENGTH,
        positive=True,
        most=20,
        usual=(0.1, 4),
    )
    freeboard: Real = number(
        "Height of the stem above the retained ground, as in a parapet, a screen or a flood wall.",
        LENGTH, 0.0, most=100, rank=1,
    )  # fmt: skip
    foot: str = choice(
        "The foot of a stem that has supports.", ("fixed", "pinned"), "fixed", True, rank=1, needs="[[supports]]"
    )
    base_slope: Real = number(
        "Fall of the underside from the toe to the heel, which helps against sliding.",
        ANGLE, 0.0, most=20, rare=True, rank=1,
    )  # fmt: skip
    key_depth: Real = number(
        "Depth of a shear key below the underside.", LENGTH, 0.0, most=20, usual=(0.1, 3), rare=True, rank=1
    )
    key_width: Real = number(
        "Width of the key. Default: base_thickness.",
        LENGTH, None, positive=True, most=20, rare=True, rank=1, needs="a key_depth above 0",
    )  # fmt: skip
    key_position: Real = number(
        "From the tip of the toe to the key's front. Default: toe, so that it is under the stem.",
        LENGTH, None, most=200, rare=True, rank=1, needs="a key_depth above 0",
    )  # fmt: skip

    if not TYPE_CHECKING:  # format 1 let a program read these on any wall
        steps = rib_spacing = rib_thickness = None
        step_heights = step_thicknesses = ()

    @cached_property
    def footprint(self) -> Footprint:
        middle, depth = self.toe + self.stem_top / 2, self.shear_key.depth if self.shear_key else self.key_depth
        spine = (middle, self.base_thickness), (middle + self.front_batter, self.height)
        return Footprint(self.base_width, self.buried_back[-1], spine, depth, self.base_thickness, self.freeboard)

    @cached_property
    def height(self) -> Real:
        return self.stem_height + self.base_thickness

    @cached_property
    def base_width(self) -> Real:
        return self.toe + self.stem_bottom + self.heel

    @cached_property
    def crest(self) -> Real:
        """x of the back of the stem's top."""
        return self.toe + self.front_batter + self.stem_top

    @property
    def keyed(self) -> bool:
        return some(self.key_depth > 0)

    @property
    def key_span(self) -> tuple[Real, Real]:
        width = fallback(self.key_width, self.base_thickness)
        left = fallback(self.key_position, np.clip(self.base_width - width, 0, self.toe))
        return left, left + width

    @property
    def back_run(self) -> Real:
        """Horizontal run of the back face, positive where soil rests on it."""
        return self.stem_bottom - self.stem_top - self.front_batter

    @property
    def back_foot(self) -> Real:
        """x of the back of the stem's foot."""
        return self.toe + self.stem_bottom

    @property
    def front_face(self) -> list[Point]:
        """From the stem's foot to its top."""
        return [(self.toe, self.base_thickness), (self.toe + self.front_batter, self.height)]

    @property
    def back_face(self) -> list[Point]:
        """From the stem's foot to its top."""
        return [(self.back_foot, self.base_thickness), (self.crest, self.height)]

    @cached_property
    def buried_back(self) -> list[Point]:
        """The back, up to where the retained ground starts. Its points above that collapse onto there."""
        if not some(self.freeboard):
            return self.back_face
        level = np.maximum(self.height - self.freeboard, self.base_thickness + _SOME_FILL)
        x = self.faces(level)[1]
        return [(each + (y > level) * (x - each), np.minimum(y, level)) for each, y in self.back_face]

    def faces(self, level: Real) -> tuple[Real, Real]:
        """The x of the front and the back of the stem at a level."""
        share = (level - self.base_thickness) / self.stem_height
        return self.toe + self.front_batter * share, self.back_foot - self.back_run * share

    @property
    def stem_outline(self) -> list[Point]:
        return [*self.back_face, *reversed(self.front_face)]

    @property
    def shear_key(self) -> ShearKey | None:
        if some(self.base_slope):
            return ShearKey(self.base_width, self.base_width, self.base_width * tan(self.base_slope), self.base_slope)
        return ShearKey(*self.key_span, self.key_depth) if self.keyed else None

    @property
    def outline(self) -> list[Point]:
        width, slab, key = self.base_width, self.base_thickness, self.shear_key
        underside = [(0.0, 0.0), *(key.outline if key else []), (width, 0.0)]
        return [*underside, (width, slab), *self.stem_outline, (0.0, slab)]


@dataclass(frozen=True, kw_only=True)
class SlabSizing(Sizing):
    """Format 1 accepts each of these limits on any stem on a slab."""

    toe: tuple[float, ...] = sizing_range("the toe")
    heel: tuple[float, ...] = sizing_range("the heel")
    base_thickness: tuple[float, ...] = sizing_range("the base")
    stem_top: tuple[float, ...] = sizing_range("the stem's top")
    stem_bottom: tuple[float, ...] = sizing_range("the stem's foot")
    front_batter: tuple[float, ...] = sizing_range("the front batter", True)
    key_depth: tuple[float, ...] = sizing_range("the key's depth", True)
    key_width: tuple[float, ...] = sizing_range("the key's width", True)
    key_position: tuple[float, ...] = sizing_range("the key's position", True)
    steps: tuple[float, ...] = sizing_range("the number of steps", True, NUMBER)
    rib_spacing: tuple[float, ...] = sizing_range("the ribs' spacing", True)
    rib_thickness: tuple[float, ...] = sizing_range("the ribs' thickness", True)
