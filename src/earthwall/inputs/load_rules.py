"""Rules for the forces and pressures on the wall itself."""

import numpy as np

from earthwall.arrays import some
from earthwall.log import Log
from earthwall.model.keys import fallback
from earthwall.model.loads import LASTING
from earthwall.model.project import Project
from earthwall.model.refusals import SLACK, at_most, forbid
from earthwall.units import LENGTH

MOST_SWITCHES = 60
_CATCHES_WIND = 0.6  # m of freeboard


def apply_load_rules(project: Project, log: Log) -> None:
    _loads(project, log)
    _pressures(project, log)
    wall, wind = project.wall.footprint, project.wind
    log.warn(
        (wall.top - wall.height > _CATCHES_WIND) & (not project.has("wind")),
        "The wall stands above the fill, and no wind acts on it. Give wind.pressure.",
    )
    if wind and wind.pressure is not None:
        sheltered = wall.top - wall.height + wind.fence_height <= 0
        log.warn(sheltered, "Nothing catches the wind.pressure: give wall.freeboard or wind.fence_height.")
    switches = sum(each.action in LASTING for each in project.loads)
    switches += sum(each.action == "variable" for each in project.pressures)
    switches += 2 * sum(entry.action == "variable" for entry in project.surcharges)
    table = "loads" if project.loads else "surcharges" if project.surcharges else "pressures"
    forbid(
        log, switches > MOST_SWITCHES, table,
        f"too many to arrange: {switches}, counting each variable surcharge twice",
        f"Merge those that act together, to leave at most {MOST_SWITCHES}.",
    )  # fmt: skip


def _loads(project: Project, log: Log) -> None:
    wall = project.wall.footprint
    for index, load in enumerate(project.loads, 1):
        log.warn(
            (load.x < -SLACK) | (load.x > np.maximum(wall.width, wall.crest[0]) + SLACK) | (load.y > wall.top + 3),
            f"Load {index} is outside the wall's outline. It is taken as fixed to the wall.",
        )
    shaken = (load for load in project.loads if load.action in (*LASTING, "seismic"))
    if project.seismic and not project.supports and not any(some(load.horizontal) for load in shaken):
        carried = sum(np.maximum(load.vertical, 0) for load in project.loads if load.action == "permanent")
        log.warn(
            carried > 0,
            "A vertical load holds the wall down in the earthquake, but has no inertia. If it is a weight that the "
            'wall must hold back too, add that as a horizontal load with action = "seismic".',
        )


def _pressures(project: Project, log: Log) -> None:
    height = project.wall.footprint.height
    for index, pressure in enumerate(project.pressures, 1):
        path = f"pressures.{index}"
        for end in ("top", "bottom"):
            given = [getattr(pressure, name) is not None for name in (end, f"{end}_per_height")]
            forbid(
                log, not any(given), f"{path}.{end}", "missing", "Add it. A uniform pressure has the same at both ends."
            )
            forbid(log, all(given), f"{path}.{end}_per_height", f"given together with {end}", "Keep one of the two.")
        at_most(log, f"{path}.to_depth", pressure.to_depth, height, LENGTH, "below the underside")
        deepest = fallback(pressure.to_depth, height)
        at_most(log, f"{path}.from_depth", pressure.from_depth, deepest, LENGTH, "below the pressure's bottom")
