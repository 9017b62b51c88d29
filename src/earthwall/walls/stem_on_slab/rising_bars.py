"""Bars that rise from the base: their hooks, their starters, their laps from lift to lift, and the closers on top."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from earthwall.arrays import Mask, Real, some
from earthwall.geometry import Point, path_length
from earthwall.members.anchorage import bends_of, lap_needed, tail_points
from earthwall.members.bar_checks import UNLOADED
from earthwall.members.bar_layer import Layer, Section
from earthwall.members.bars import Bars
from earthwall.members.cutting import Run
from earthwall.members.route import Pull, Route, Tail
from earthwall.walls.stem_on_slab.envelopes import Lift
from earthwall.walls.stem_on_slab.layout import Layout

_ROOM_FOR_A_LEG = 0.25  # m
_WORTH_A_LAP = 0.5  # m: a starter runs on if the bar above it would add less


def hook_in_base(layout: Layout, x: Real, toward_toe: Mask) -> tuple[Point, Tail]:
    """The corner of a hook that stands on the bottom mat, and its tail, which may turn up the edge of the base."""
    wall, edge, level = layout.wall, layout.covers.top.metres, layout.inside_mat(top=False)
    x = np.clip(x, edge, wall.base_width - edge)
    far = np.where(toward_toe, edge, wall.base_width - edge)
    return (x, level), Tail(((far, level), (far, np.maximum(wall.base_thickness - edge, level))))


def from_base(layout: Layout, back: bool, top: Real, head: Tail | None = None) -> Route:
    """Up a face of the stem, to a height above the slab. The leg turns under the stem, wherever it has room."""
    wall, edge = layout.wall, layout.covers.top.metres
    foot, stem = layout.on_face(0.0, back), layout.actions.members["stem"]
    x = layout.on_face(layout.inside_mat(top=False) - wall.base_thickness, back)[0]
    to_toe, to_heel = x - edge, wall.base_width - edge - x
    toward_toe = (
        to_toe >= np.minimum(to_heel, _ROOM_FOR_A_LEG) if back else to_heel < np.minimum(to_toe, _ROOM_FOR_A_LEG)
    )
    corner, tail = hook_in_base(layout, x, toward_toe)
    # With no slab beyond it, the corner closes: the bar's force passes round it into the bottom mat.
    beyond, ahead = (wall.heel, wall.toe) if back else (wall.toe, wall.heel)
    closes = (beyond < wall.base_thickness) & (ahead > 2 * wall.base_thickness)
    if some(closes):
        closes = closes & (stem.worst(stem.moments(1 if back else -1), slice(1)).stress > UNLOADED)
    mat = layout.sections.get("toe")
    tail = replace(tail, lapped=closes, onto=lap_needed(mat, mat) if mat and some(closes) else 0.0)
    return Route((corner, foot, layout.on_face(top, back)), (tail, head), layout.covers.under.size)


def pull_at_foot(route: Route, layer: Layer) -> Pull:
    """For bars from the base. Across the joint, only a face with next to no moment needs no anchorage."""
    assert layer.bending is not None
    return Pull(path_length(route.body[:2]), counts=layer.bending.stress > UNLOADED, joint=True)


def rising_runs(
    layout: Layout,
    lifts: list[Lift],
    sections: list[Section],
    point_at: Callable[[Real], Point],
    like: Run,
    rise: Real = 1.0,
) -> None:
    """Each lift's bars pass the next one's foot by a lap and the shift of the tension, unless they run on.

    `point_at` a height above the slab is on the bars, which `rise` so much for their length. `like` gives the rest.
    """
    route = sections[0].layer.route
    assert route is not None
    crown = route.body[-1][1] - layout.wall.base_thickness
    tops, run_on = [crown] * len(lifts), [np.False_] * len(lifts)
    laps: list[Real] = [0.0] * len(lifts)
    for index in reversed(range(len(lifts) - 1)):
        section, above = sections[index], sections[index + 1]
        run_on[index] = section.bars.same_as(above.bars) | ~np.asarray(lifts[index + 1].exists)
        lap = layout.lap(above, section, ~run_on[index]) + above.layer.thickness * (0.5 if above.layer.rib else 1.0)
        top = np.minimum(lifts[index].top + rise * layout.rounded(lap), crown)
        tops[index] = np.where(run_on[index], tops[index + 1], top)
        laps[index] = np.where(run_on[index], laps[index + 1], (top - lifts[index].top) / rise)
    _lowest_runs(layout, replace(like, section=sections[0], lap=laps[0]), point_at, tops[0], rise)
    for index in range(1, len(lifts)):
        path = [point_at(lifts[index].bottom + 1e-6), point_at(tops[index])]
        run = replace(like, section=sections[index], path=path, exists=~run_on[index - 1], lap=laps[index])
        layout.runs.append(replace(run, beside=0) if index % 2 else run)


def _lowest_runs(layout: Layout, like: Run, point_at: Callable[[Real], Point], top: Real, rise: Real) -> None:
    """A starter from the base to a lap above the kicker, and the bar that stands on the kicker."""
    section, route = like.section, like.section.layer.route
    assert route is not None
    apart = top > layout.kicker + rise * lap_needed(section, section) + _WORTH_A_LAP
    bends, lap = bends_of(section), layout.lap(section, rows=apart)
    end, last = point_at(np.where(apart, np.minimum(layout.kicker + rise * lap, top), top)), point_at(top)
    head = tail_points(section, bends, 1)
    path = [*tail_points(section, bends, 0), *route.body[:2], end]
    path += [(np.where(apart, end[0], x), np.where(apart, end[1], y)) for x, y in head]
    starter = replace(
        like, path=path, role="starter", mandrel=bends.mandrel, lap=np.where(apart, lap, like.lap), beside=0
    )
    above = replace(like, path=[point_at(layout.kicker), last, *head], exists=apart, mandrel=bends.mandrel)
    layout.runs += [starter, above]


def closers(layout: Layout, backs: list[Section], fronts: list[Section]) -> None:
    """U bars over the top: of the front's size, on each bar of the back."""
    size, spacing = fronts[0].bars.size, backs[0].bars.spacing
    for back, front in zip(backs[1:], fronts[1:], strict=True):
        size = np.where(front.layer.exists, front.bars.size, size)
        spacing = np.where(back.layer.exists, back.bars.spacing, spacing)
    layer = Layer("stem", "top", layout.wall.stem_top, layout.covers.front.size)
    section = Section(layout.materials, layer, Bars(size, spacing))
    (left, top), (right, _) = (layout.on_face(layout.crown, back) for back in (False, True))
    leg = np.minimum(layout.rounded(lap_needed(section, section)), layout.crown - layout.kicker)
    least = section.metres(section.plain["D_0"] + 2 * section.plain["d_b"])
    path = [(left, top - leg), (left, top), (right, top), (right, top - leg)]
    layout.runs.append(Run(section, path, "closer", exists=(right - left >= least - 1e-9) & (leg >= least)))
