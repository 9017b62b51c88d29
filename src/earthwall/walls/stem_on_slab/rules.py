"""Rules for the shape of a stem on a slab. They work on arrays."""

import numpy as np

from earthwall.arrays import Real, atan, some
from earthwall.geometry import rectangle, region
from earthwall.ground.surface import Surface
from earthwall.log import Log
from earthwall.model.concrete import Concrete
from earthwall.model.keys import keys_of
from earthwall.model.loads import Load
from earthwall.model.project import Project
from earthwall.model.refusals import SLACK, at_least, at_most, forbid
from earthwall.model.site import Backfill
from earthwall.units import ANGLE, LENGTH, SMALL_LENGTH
from earthwall.walls.stem_on_slab.keys import SlabWall

MOST_SUPPORTS = 6
_MOST_LEAN = 0.5
_APART = 0.2  # m
_BARS = 40.0  # mm, for two faces
_LEAST_COVER = keys_of(Concrete)["cover"].least


def shape_rules(wall: SlabWall, fill: Backfill, surface: Surface, on_back: bool, log: Log) -> None:
    at_most(
        log, "wall.stem_top", wall.stem_top, wall.stem_bottom, LENGTH, "the stem is thicker at its top than at its foot"
    )
    lean = np.maximum(wall.stem_bottom - wall.stem_top, 0) + wall.heel
    why = 'the stem\'s top would overhang the end of the base, which needs method.plane = "back"'
    if not on_back:
        at_most(log, "wall.front_batter", wall.front_batter, lean, LENGTH, why)
    else:
        most = np.maximum(lean, wall.stem_bottom - wall.stem_top + _MOST_LEAN * wall.stem_height)
        at_most(log, "wall.front_batter", wall.front_batter, most, LENGTH, "the back would lean by more than 1 in 2")
    if some(overhung := wall.back_run < 0):
        whole = region(wall.stem_outline) + rectangle(0.0, 0.0, wall.base_width, wall.base_thickness)
        log.warn(
            overhung & (whole.moment_x > 5 / 6 * wall.base_width * whole.size),
            "The wall leans so far back that it may topple before it is filled. Prop it, or fill as it is built.",
        )
    at_most(log, "wall.freeboard", wall.freeboard, wall.stem_height, LENGTH, "more than the stem's height")
    crest, level = wall.footprint.crest
    if some(fill.slope):
        steepest = -atan(np.divide(level - wall.base_thickness, np.maximum(wall.base_width - crest, SLACK)))
        at_least(log, "backfill.slope", fill.slope, steepest, ANGLE, "the ground would cut into the heel")
    if fill.ground:
        for _, level in surface.between(crest, wall.base_width):
            cuts = level < wall.base_thickness - SLACK
            forbid(log, cuts, "backfill.ground", "the ground would cut into the heel", "Raise it.")


def warn_of_uncounted_heel(wall: SlabWall, log: Log) -> None:
    """For the thrust on the back face, which leaves out all that stands on the heel."""
    log.warn(
        wall.heel > 0.15 * wall.height,
        'With plane = "back" the fill and the loads on the heel are not counted, though they bear on the ground. '
        'For so long a heel, check it with method.plane = "heel" too.',
    )


def key_rules(wall: SlabWall, passive: Real, log: Log) -> None:
    both = some(wall.base_slope) and wall.keyed
    forbid(log, both, "wall.base_slope", "given together with a key", "Keep one of the two.")
    if not wall.keyed:
        stray = wall.key_width is not None or wall.key_position is not None
        log.note(stray, "key_depth is 0, so there is no key.")
        return
    keyed, (left, right) = wall.key_depth > 0, wall.key_span
    at_most(log.within(keyed), "wall.key_width", right - left, wall.base_width, LENGTH, "wider than the base")
    last = np.maximum(wall.base_width - (right - left), 0)
    at_most(log.within(keyed), "wall.key_position", left, last, LENGTH, "the key would stick out past the heel")
    log.warn(
        keyed & (passive == 0),
        "A key works through passive resistance, and front.passive is 0: it only adds to the sliding force.",
    )


def warn_of_loads_in_the_fill(wall: SlabWall, loads: tuple[Load, ...], log: Log) -> None:
    for index, load in enumerate(loads, 1):
        behind = (load.x > np.maximum(wall.back_foot, wall.crest) + SLACK) & (load.y > wall.base_thickness + 0.05)
        log.warn(
            behind & (load.vertical != 0),
            f"Load {index} is behind the stem and above the base, so its weight goes straight down to the heel. "
            "If it stands on the fill, it also pushes the stem: give it under [[surcharges]]. "
            "If it hangs from the stem, give it on the stem with its moment.",
        )


def support_rules(wall: SlabWall, project: Project, log: Log) -> None:
    forbid(log, len(project.supports) > MOST_SUPPORTS, "supports", "too many", f"Use at most {MOST_SUPPORTS}.")
    above = None
    for index, prop in enumerate(project.supports, 1):
        path = f"supports.{index}.depth"
        at_most(log, path, prop.depth, wall.stem_height - _APART, LENGTH, "at the base, which front.slab holds")
        at_least(log, path, prop.depth, above, LENGTH, "supports go from the top down, and apart")
        above = prop.depth + _APART
    if not project.supports:
        forbid(log, wall.foot == "pinned", "wall.foot", "nothing holds the stem up", "Add [[supports]].", '"pinned"')
        return
    staged = project.design.construction_stage
    reason = "a stem with a pinned foot cannot stand before its supports are in"
    forbid(
        log, staged and wall.foot == "pinned", "design.construction_stage", reason, 'Remove it, or use foot = "fixed".'
    )
    log.note(
        not staged, "The supports must be in before the wall is filled. design.construction_stage checks it without."
    )
    log.warn(
        project.method.pressure not in ("at-rest", "given", "mobilised"),
        "A supported wall seldom moves enough for the active pressure. Remove method.pressure to take it at rest.",
    )
    if project.method.pressure == "mobilised" and project.movement:
        log.warn(project.movement.mode != "top", 'A supported wall cannot move that way. Use movement.mode = "top".')
        log.warn(
            (project.movement.centre > 0.05) | (project.supports[0].depth > 0.15 * wall.height),
            "A supported wall turns about its support. The mobilised pressure is for one at the top, with "
            "movement.centre = 0, and another centre gives the support too little.",
        )
        log.warn(
            project.front.slab or len(project.supports) > 1,
            "This wall is held at two levels, so it cannot turn and the fill may not arch. Arching puts less on its "
            "lower part than the pressure at rest: remove method.pressure.",
        )


def cover_rules(wall: SlabWall, concrete: Concrete, system: str, log: Log) -> None:
    """Only covers that no bars could fit between are refused. The check on room judges the rest."""
    one_cover = concrete.base_cover is None and concrete.cover is not None
    cover, under = concrete.face_cover(None, None, system), concrete.cover_underneath(system)
    stem, base = 1000 * wall.stem_top, 1000 * wall.base_thickness
    why = "leaves no room for two faces of bars"
    thinnest = 2 * _LEAST_COVER + _BARS
    # Where no cover that the file accepts would fit, the remedy is for another key.
    for name in ("stem_top", "stem_bottom", "base_thickness"):
        at_least(log, f"wall.{name}", getattr(wall, name), thinnest / 1000, LENGTH, f"with any cover, it {why}")
    log = log.within(np.minimum(stem, base) >= thinnest - SLACK)
    room = base - _BARS
    in_base = room / 2 if one_cover else room - under
    if not one_cover:
        at_most(log, "concrete.base_cover", under, room - _LEAST_COVER, SMALL_LENGTH, f"in the base, {why}")
    in_stem = (stem - _BARS) / 2
    fits = in_base >= _LEAST_COVER - SLACK
    at_most(
        log.within(fits & (in_base < in_stem)), "concrete.cover", cover, in_base, SMALL_LENGTH, f"in the base, {why}"
    )
    at_most(log, "concrete.cover", cover, in_stem, SMALL_LENGTH, f"in the stem's top, {why}")
