"""Tension cracks in a cohesive fill, and the water that may fill them."""

from dataclasses import dataclass

import numpy as np

from earthwall.arrays import Real, some
from earthwall.log import Log
from earthwall.pressure.diagram import Diagram, Strip
from earthwall.pressure.face import Site
from earthwall.units import LENGTH

_LOSS = 5.0  # head lost per depth of uncracked soil: a crack that stops short of the base by a fifth does not lift it


@dataclass(frozen=True)
class Cracks:
    depth: Real  # of all of them together
    water: Diagram
    head: Real  # above that of the groundwater, at the foot of the face


def cracks(site: Site, earth: Diagram) -> Cracks:
    """Wherever cohesion leaves no pressure, even under a cap of other soil.

    Water gains head down each crack as far as the water table, and loses it through the soil between.
    """
    strips, depth, head, weight = [], 0.0, 0.0, site.profile.water_weight
    for band in site.bands():
        top, bottom = site.face.top - band.top, site.face.top - band.bottom
        closed = earth.cut(top + 1e-7, bottom).first_pressure(bottom)
        tip = np.where((band.soil.cohesion > 0) & (closed > top + 1e-6), closed, top)
        gain = 0.0 if band.submerged else tip - top
        strips.append(Strip(top, tip, weight * head, weight * (head + gain)))
        depth, head = depth + tip - top, np.maximum(head + gain - _LOSS * (bottom - tip), 0.0)
    return Cracks(depth, Diagram(tuple(strips)), head)


def note_cracks(found: Cracks, site: Site, log: Log) -> None:
    log.note(found.depth > 1e-6, lambda at: f"Cohesion opens a tension crack {at(found.depth, LENGTH, 3)} deep.")
    most = found.depth > site.face.height / 2
    if some(most) and site.method.minimum_pressure is None and not site.method.crack_water:
        log.warn(
            most,
            "Cohesion cancels most of the thrust. Do not build on that: clay softens, and its cracks fill with water. "
            "Set method.minimum_pressure and method.crack_water, and check its drained strength too.",
        )
