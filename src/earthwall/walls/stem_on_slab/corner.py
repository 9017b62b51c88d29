"""Corners that a moment opens (Nilsson and Losberg 1976; EN 1992-1-1 annex J).

A slab that runs on past the joint, as far as it is thick, holds the joint's strut. With less, the corner cracks along
its diagonal.
"""

from dataclasses import replace

import numpy as np

from earthwall.arrays import Mask, some
from earthwall.codes.combination import Limit
from earthwall.geometry import Point, part_of, path_length
from earthwall.members.bar_layer import Layer
from earthwall.members.cutting import Run
from earthwall.members.envelope import Demand
from earthwall.members.route import Pull, Route
from earthwall.sheet import Sheet
from earthwall.stability.outcome import Outcome, Part
from earthwall.units import FORCE, LENGTH, MOMENT, PRESSURE
from earthwall.walls.stem_on_slab.layout import Layout
from earthwall.walls.stem_on_slab.slab_actions import key_share

_DIAGONAL_SHARE = 0.5  # of the force in the main bars
_CLAUSE = "EN 1992-1-1:2004 annex J; Nilsson and Losberg (1976)"


def stem_corner(layout: Layout, diagonals: bool = True) -> None:
    """Between stem and heel. Its bars run down the stem's front, across at 45°, and along the bottom of the heel."""
    wall, covers, members = layout.wall, layout.covers, layout.actions.members
    short = wall.toe < wall.base_thickness
    if not (some(short) or layout.given("stem corner")):
        return
    stem, heel = (members[name].worst(members[name].moments(), slice(1)) for name in ("stem", "heel"))
    moment = replace(stem, value=np.minimum(stem.value / stem.gain, heel.value / heel.gain), gain=1.0)
    x, y = wall.back_foot - covers.back.metres, wall.base_thickness - covers.top.metres
    front, level = layout.on_face(wall.stem_bottom, False)[0], layout.inside_mat(top=False)
    upper, lower = (front, y + x - front), (x + y - level, level)
    top, far = np.maximum(wall.base_thickness + layout.crown, upper[1]), wall.base_width - covers.top.metres
    path = ((front, top), upper, (x, y), lower, (np.maximum(far, lower[0]), level))
    _opening(layout, "stem", "heel", moment, path if diagonals else (), short)


def key_corner(layout: Layout) -> None:
    """In front of a key at the heel's end. Its bars run under the top mat, across at 45°, and down the key's back."""
    wall, covers, key = layout.wall, layout.covers, layout.actions.members["key"]
    left, right = wall.key_span
    short = (wall.base_width - right < wall.base_thickness) & (wall.key_depth > 0) & (key_share(wall, 0.0, False) > 0)
    if not (some(short) or layout.given("key corner")):
        return
    moment, cover = key.worst(key.moments()), covers.under.metres
    x, back, level = left + cover, right - cover, layout.inside_mat(top=True)
    upper, lower = (x + cover - level, level), (back, x + cover - back)
    start, tip = np.minimum(covers.top.metres, upper[0]), np.minimum(cover - wall.key_depth, lower[1])
    path = ((start, level), upper, (x, cover), lower, (back, tip))
    _opening(layout, "key", "toe", replace(moment, value=moment.value / moment.gain, gain=1.0), path, short)


def _opening(layout: Layout, member: str, mat: str, moment: Demand, path: tuple[Point, ...], short: Mask) -> None:
    """`path` is the room for a diagonal bar, whose middle point is at the corner. With none, it must not crack."""
    depths = [each.depth(each.layer.thickness) / 1000 for each in (layout.sections[member], layout.sections[mat])]
    sheet = Sheet()
    sheet.given("M_o", moment.value, MOMENT, "Moment that opens the corner")
    sheet.given("d", np.minimum(*depths), LENGTH, "The lesser effective depth")
    sheet.given("f_c", 1000 * layout.materials.strength, PRESSURE, "Strength of the concrete")
    force = sheet.let("F_s", "M_o / (0.9 * d)", FORCE, "Force in the main bars")
    sheet.let("F_max", "0.13 * f_c * d", FORCE, "The most that a corner with a diagonal bar has carried in full")
    strut = Outcome(
        f"{member} corner strut", sheet, "F_s", "F_max", Limit(_CLAUSE), applies=short & (force > 0),
        on_free_body=False, group="strength", case=moment.case, part=Part(member, member, "corner strut"),
    )  # fmt: skip
    layout.outcomes.append(strut)
    # The tension across the diagonal is parabolic along it.
    tensile = 140 * layout.materials.strength ** (2 / 3)
    uncracked = sheet.given("F_cr", 0.6 * tensile * np.hypot(*depths) / 2**0.5, FORCE, "Force that cracks the corner")
    if not path:
        part = Part(member, member, "corner tension")
        layout.outcomes.append(replace(strut, name=f"{member} corner tension", resistance="F_cr", part=part))
        return
    cracks = short & (force > uncracked)
    exists = cracks | bool(layout.given(f"{member} corner"))
    if some(exists):
        main = layout.sections[member].layer
        layer = Layer(member, "corner", main.thickness, main.cover, main=False, minimums=False, lapped=False)
        _diagonal_bars(
            layout, replace(layer, tension=replace(moment, value=_DIAGONAL_SHARE * force), exists=exists), path
        )


def _diagonal_bars(layout: Layout, layer: Layer, path: tuple[Point, ...]) -> None:
    body, middle = (*path[:2], *path[3:]), path_length(path[:3])
    section = layout.place(layer.routed(Route(body), Pull(middle)))
    reach, leg = section.metres(section.plain["l_b"]), section.metres(section.plain["l_e"])
    start = np.minimum(middle - reach, path_length(body[:2]) - leg)
    layout.runs.append(Run(section, part_of(body, start, np.maximum(middle + reach, path_length(body[:3]) + leg))))
