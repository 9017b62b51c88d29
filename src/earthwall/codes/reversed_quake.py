"""The earthquake toward the fill, for a wall that stands above its fill or carries a seismic load.

The wall's own inertia, free water and seismic loads turn round. The fill holds the wall with its static thrust.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from earthwall.arrays import Mask, some
from earthwall.codes.combination import Combination
from earthwall.ground.quake import Quake
from earthwall.model.project import Project

_KEPT_CHECKS = ("sliding", "eccentricity", "bearing", "overturning", "flotation")


def with_reversed_quake(found: list[Combination], project: Project) -> list[Combination]:
    """Each seismic combination follows its reversed copy, which has the same name."""
    loaded = any(each.action == "seismic" for each in project.loads)
    exposed = loaded | (np.asarray(project.wall.footprint.freeboard) > 0)
    if not some(exposed):
        return found
    return [copy for each in found for copy in _copies(each, exposed)]


def _copies(combination: Combination, exposed: Mask) -> Iterator[Combination]:
    if combination.seismic:
        quakes = tuple(_reversed(quake, exposed) for quake in combination.quakes if quake.inertia_share == 1)
        limits = {name: limit for name, limit in combination.limits.items() if name in _KEPT_CHECKS}
        yield replace(combination, quakes=quakes, limits=limits, short="earthquake toward the fill")
    yield combination


def _reversed(quake: Quake, exposed: Mask) -> Quake:
    return Quake(
        kv=quake.kv,
        label=quake.label.rpartition("; ")[2] if some(quake.kv) else "",
        kh_in_front=-quake.kh_in_front * exposed,
        kh_backward=quake.kh * exposed,
    )
