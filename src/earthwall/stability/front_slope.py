"""The ground in front, as the endless slope from the toe that bearing formulas know."""

import numpy as np

from earthwall.arrays import Real, atan, some, tan
from earthwall.ground.surface import Surface


def equivalent_fall(surface: Surface, width: Real, phi: Real) -> Real:
    """In degrees: the steepest line from the ground at the toe to the ground within reach of a footing this wide.

    Nothing nearer than one width is sighted, so that a small step counts by its height and not by its angle.
    """
    if not some(surface.steepest_fall):
        return 0.0
    level, reach, gradient = surface.points[0][1], width * (2 + 3 * tan(phi)), 0.0
    for corner in (reach, *(x for x, _ in surface.points[1:])):
        distance = np.clip(corner, width, reach)
        gradient = np.maximum(gradient, (level - surface.level(distance)) / distance)
    return atan(gradient)
