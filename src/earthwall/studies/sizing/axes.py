"""From the limits in a wall file, or the customary ones, to the grid that sizing searches."""

import math

import numpy as np

from earthwall.errors import InputError, Problem
from earthwall.inputs.file_keys import file_keys, foreign_key
from earthwall.model.grid import Grid
from earthwall.model.keys import fallback
from earthwall.model.project import Project
from earthwall.model.ranges import out_of_range
from earthwall.model.sizing import Sizing
from earthwall.units import INCH
from earthwall.walls import kind_of

MOST_WALLS = 10_000_000


def grid_of(project: Project, most_walls: int = MOST_WALLS) -> Grid:
    keys = file_keys(type(project.wall))
    sizing, unit = project.sizing or Sizing(), 3 * INCH if project.units == "US" else 0.05
    ranges = {}
    for name, (low, high, *own) in sizing.ranges.items():
        if name not in keys:
            raise InputError(project.origin.locate(foreign_key(f"sizing.{name}")))
        usual = 1 if keys[name].whole else fallback(sizing.step, unit)
        ranges[name] = low, high, own[0] if own else usual
    kind = kind_of(project)
    ranges = kind.buildable_ranges(ranges or kind.customary_ranges(sizing.step, unit))
    counts = {name: math.floor((high - low) / step + 1e-6) + 1 for name, (low, high, step) in ranges.items()}
    if (count := math.prod(counts.values())) > most_walls:
        reason = f"the grid has {count:,} walls, and the limit is {most_walls:,}"
        raise InputError(
            project.origin.locate(Problem("sizing.step", "", reason, "Use a larger step or narrower limits."))
        )
    axes = {name: low + step * np.arange(counts[name]) for name, (low, _, step) in ranges.items()}
    for name, axis in axes.items():
        key = keys[name]
        if not (allowed := key.allows(axis)).all():
            words = out_of_range(key, axis[~allowed][0], project.units)
            raise InputError(
                project.origin.locate(Problem(f"sizing.{name}", "", f"each value {words[0]}", "Correct it."))
            )
    return Grid(project, axes)
