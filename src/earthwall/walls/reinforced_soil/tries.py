"""The steps by which sizing chooses the length, the spacing and each layer's grade."""

from dataclasses import replace
from itertools import groupby

import numpy as np

from earthwall.arrays import Mask, atan, some, tan
from earthwall.model.keys import fallback
from earthwall.model.project import Project
from earthwall.model.reinforcement import Reinforcement
from earthwall.units import FOOT, INCH
from earthwall.walls.kind import Changes
from earthwall.walls.reinforced_soil.keys import SoilSizing, SoilWall


def _sizing(project: Project) -> SoilSizing:
    return project.sizing if isinstance(project.sizing, SoilSizing) else SoilSizing()


def _grades(project: Project) -> list[Reinforcement]:
    """From the weakest. One that the file lacks is like the strongest weaker one that it has, or else its weakest."""
    own, sizing = [replace(each, depths=()) for each in project.reinforcement], _sizing(project)
    own = [each for each in own if each.type == own[0].type]
    if own[0].is_sheet:
        own.sort(key=lambda each: each.strength)
        offered = sorted(set(sizing.strengths or (each.strength for each in own)))
        return [_regraded([own[0], *(each for each in own if each.strength <= grade)][-1], grade) for grade in offered]
    spacings = [each.spacing for each in own]
    offered = sorted(set(sizing.centres or (*spacings, max(min(spacings) / 2, own[0].width / 1000))), reverse=True)
    return [replace(own[0], spacing=each) for each in offered]


def _regraded(like: Reinforcement, strength: float) -> Reinforcement:
    """A weaker grade's connection is cut in proportion. A stronger one's gains nothing."""
    share = min(strength / like.strength, 1.0)
    if like.connection is None or share == 1:
        return replace(like, strength=strength)
    friction = float(atan(share * tan(like.connection_friction)))
    return replace(like, strength=strength, connection=share * like.connection, connection_friction=friction)


def _grouped(layers: list[tuple[float, Reinforcement]]) -> Changes:
    runs = groupby(layers, key=lambda each: each[1])
    return {"reinforcement": tuple(replace(grade, depths=tuple(depth for depth, _ in run)) for grade, run in runs)}


def _lengths(project: Project, wall: SoilWall) -> tuple[float, float, float]:
    sizing = _sizing(project)
    step = (
        sizing.length[2]
        if len(sizing.length) == 3
        else fallback(sizing.step, FOOT / 2 if project.units == "US" else 0.1)
    )
    least = step * np.ceil(max(0.7 * wall.height, 8 * FOOT) / step - 1e-6)
    return (sizing.length[0], sizing.length[1], step) if sizing.length else (float(least), 2.5 * wall.height + 3, step)


def first_tries(project: Project, wall: SoilWall) -> list[Changes]:
    """The lowest layer is half a lift up, and the top one as far down as that leaves it."""
    usual = [each * INCH for each in (16, 24, 32)] if project.units == "US" else [0.4, 0.6, 0.8]
    found, weakest = [], _grades(project)[0]
    for lift in _sizing(project).lifts or usual:
        depths = np.arange(wall.height - lift / 2, min(0.25 * lift, 0.15), -lift)[::-1]
        depths = np.append(depths[0] / 2, depths) if len(depths) and depths[0] > 32 * INCH else depths
        found.append(
            {
                "wall.length": _lengths(project, wall)[0],
                **_grouped([(round(float(each), 6), weakest) for each in depths]),
            }
        )
    return found


def next_tries(
    wall: SoilWall,
    layers: list[tuple[float, Reinforcement]],
    weak: dict[str, Mask],
    failed: set[str],
    original: Project,
) -> list[Changes]:
    """`weak` marks, for each check on the layers, those that fail it."""
    grades = _grades(original)

    def stronger(wanted: Mask) -> list[Changes]:
        ranks = [grades.index(replace(group, depths=())) for _, group in layers]
        raised = np.minimum(np.array(ranks) + wanted, len(grades) - 1)
        moved = [(depth, grades[rank]) for (depth, _), rank in zip(layers, raised, strict=True)]
        return [_grouped(moved)] if some(raised > ranks) else []

    if failed & {"rupture", "connection"}:
        return stronger(weak["rupture"] | weak.get("connection", False))
    _, most, step = _lengths(original, wall)
    longer: list[Changes] = [{"wall.length": wall.length + step}] if wall.length + step <= most + 1e-9 else []
    if failed == {"compound"}:
        return [*longer, *stronger(True)]
    return [*longer, *stronger(weak["pullout"])] if failed == {"pullout"} and not grades[0].is_sheet else longer
