"""Keys of a reinforced soil wall that do not go together."""

from itertools import pairwise
from math import prod

import numpy as np

from earthwall.arrays import some
from earthwall.log import Log
from earthwall.model.keys import keys_of
from earthwall.model.project import Project
from earthwall.model.refusals import at_least, at_most, forbid
from earthwall.model.reinforcement import Reinforcement
from earthwall.units import ANGLE, FOOT, INCH, LENGTH, SMALL_LENGTH
from earthwall.walls.reinforced_soil.keys import SoilWall

_STEEL = ("width", "thickness", "spacing", "steel_strength")
_MAT = ("wires", "cross_diameter", "cross_spacing")
_SHEET = ("strength", "reduction")
_WIDEST = 32 * INCH + 1e-6


def apply_soil_wall_rules(project: Project, wall: SoilWall, log: Log) -> None:
    fill = project.reinforced_fill
    forbid(log, fill is None, "reinforced_fill", "missing", "Add it, with its unit_weight and phi.")
    forbid(log, not project.reinforcement, "reinforcement", "missing", "Add the layers under [[reinforcement]].")
    if fill and fill.phi is not None:
        at_least(log, "reinforced_fill.phi", fill.phi, 20.0, ANGLE, "the method is for a frictional fill")
        log.warn(fill.phi > 40, "FHWA GEC 11 counts no more than 40° for the reinforced fill.")
        log.warn(
            some(fill.cohesion) or fill.undrained_strength is not None,
            "The reinforced fill is taken as drained, with no cohesion.",
        )
    for number, group in enumerate(project.reinforcement, 1):
        _group(group, f"reinforcement.{number}", wall, log)
    depths = sorted(depth for group in project.reinforcement for depth in group.depths)
    if not depths:
        return
    forbid(
        log,
        any(b - a < 0.01 for a, b in pairwise(depths)),
        "reinforcement",
        "two layers are at one depth",
        "Remove one.",
    )
    gap = np.maximum(max(b - a for a, b in pairwise([0.0, *depths])), wall.height - depths[-1])
    log.warn(
        gap > _WIDEST,
        "Layers are over 0.8 m (32 in) apart, or that far from the top or the base. The method does not cover that.",
    )
    short = wall.length < np.maximum(0.7 * wall.height, 8 * FOOT) - 1e-3
    beside = (
        " Beside rock, it may also part from the fill behind: tie the top layers to the rock."
        if project.rock_face
        else ""
    )
    log.warn(
        short, f"The reinforcement is shorter than 0.7 H or 2.4 m (8 ft), which the simplified method needs.{beside}"
    )
    log.warn(
        project.compaction is not None,
        "[compaction] acts behind the block only. The layers take the method's own coefficients, which assume that "
        "heavy plant keeps 1 m (3 ft) from the face.",
    )
    log.note(project.front_depth < 2 * FOOT - 0.01, "FHWA GEC 11 asks for at least 0.6 m (2 ft) of embedment.")
    log.warn(
        any(group.connection is None for group in project.reinforcement),
        "The connection to the facing is not checked, and with blocks it often governs. Give each group's connection.",
    )


def _group(group: Reinforcement, path: str, wall: SoilWall, log: Log) -> None:
    forbid(log, not group.depths, f"{path}.depths", "missing", "List the depth of each layer.")
    at_most(log, f"{path}.depths", max(group.depths, default=0.0), wall.height, LENGTH, "below the base")
    needed = _SHEET if group.is_sheet else (*_STEEL, *(_MAT if group.type == "mat" else ()))
    for name in (*_SHEET, *_STEEL, *_MAT):
        given = getattr(group, name) is not None and (name != "reduction" or bool(group.reduction))
        words = keys_of(Reinforcement)[name].help
        forbid(log, name in needed and not given, f"{path}.{name}", "missing", f"A {group.type} needs it. {words}")
        forbid(log, name not in needed and given, f"{path}.{name}", f"a {group.type} does not use it", "Remove it.")
    if group.is_sheet:
        log.warn(
            bool(group.reduction) and prod(group.reduction) < 1.7,
            f"{path}.reduction is less than creep alone usually takes.",
        )
        return
    if group.spacing is not None:
        at_most(log, f"{path}.width", group.width, 1000 * group.spacing, SMALL_LENGTH, "more than the spacing")
    log.warn(
        group.life is None and group.corrosion is None,
        f"{path} has no life or corrosion, so it is taken as galvanised, for 75 years in a mild fill.",
    )
    log.warn(
        group.corrosion is None and some(group.zinc == 0),
        "Steel with no zinc corrodes faster than these rates. Give its corrosion.",
    )
