"""A plane-strain collapse problem: soil in one polygon, against rigid bodies, under fixed + λ × variable loads."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from earthwall.arrays import Real

XY = tuple[float, float]


class Side(IntEnum):
    FAR = 0  # held still; a mechanism that reaches it needs a larger domain
    SURFACE = 1
    WALL = 2
    ROCK = 3  # held still, but soil may slide on it
    FOOTING = 4  # surface with a footing on it


@dataclass(frozen=True)
class Soil:
    """At some points. Loads have the shape (point, 2, 2): fixed then variable, x then y."""

    friction: Real  # tan φ
    cohesion: Real
    body: Real


@dataclass(frozen=True)
class Contact:
    friction: Real
    adhesion: Real
    bonded: Real  # it takes tension as the soil does; otherwise it opens freely


@dataclass(frozen=True)
class Footing:
    """Rigid, rough and weightless. It lies on the surface, and is free to slide, settle, turn and lift."""

    left: float
    right: float
    load: Real  # as a problem's `wall_load`


@dataclass(frozen=True)
class Problem:
    """Stresses are effective. The functions take points as rows of (x, y)."""

    outline: list[tuple[XY, Side]]  # anticlockwise; each side runs from its point to the next
    soil: Callable[[Real], Soil]
    contact: Callable[[Real, Real], Contact]  # given also the soil's outward normals
    traction: Callable[[Real, Real], Real]
    wall_load: Real  # (2, 3): fixed then variable; force in x and y, and anticlockwise moment about `pivot`
    freedoms: tuple[int, ...]  # which of those three ways the wall can move
    fans: list[XY]  # where stress or velocity is singular
    length: float
    stress: float
    lines: tuple[tuple[XY, XY], ...] = ()  # inside the soil, for the mesh to follow
    # With this, λ is not a load but a margin: strength is lowered by λ times this stress, which is zero where it is.
    margin: Callable[[Real], Real] | None = None
    details: tuple["Problem", ...] = ()  # parts too small for the mesh, whose mechanisms are the whole's too
    rays: tuple[float, float] | None = (
        None  # the directions from the first fan, in radians, of a plane back and the ground
    )
    heel_end: tuple[XY, XY] | None = None  # its foot and its top, where an active wedge follows it
    footings: tuple[Footing, ...] = ()  # the mesh needs a fan at each of their ends
    given_edges: frozenset[str] = frozenset()  # of front, behind and depth: those that a larger scale does not move
    ground_alone: "Problem | None" = None  # the same with the wall held and a margin, to see if the ground stands
    pivot: XY = (0.0, 0.0)  # what the wall turns about. A footing's moments are about the origin

    @property
    def corners(self) -> Real:
        return np.array([point for point, _ in self.outline])
