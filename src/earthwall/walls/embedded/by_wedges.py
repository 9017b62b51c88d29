"""What a coefficient cannot describe, from the shared trial wedge and elasticity, as each element's mean pressure."""

from dataclasses import replace
from functools import partial

import numpy as np

from earthwall.arrays import Real, column, one, some, tan
from earthwall.ground.loads import SurfaceLoad
from earthwall.ground.quake import STILL
from earthwall.ground.surface import Surface
from earthwall.log import Log
from earthwall.pressure.diagram import Diagram
from earthwall.pressure.face import Site
from earthwall.pressure.lean import wedge_lean
from earthwall.pressure.local_loads import local_thrusts
from earthwall.pressure.weak_layer import along_weak_layers
from earthwall.pressure.wedge import quiet_wedge, trial_wedge
from earthwall.walls.embedded.excavation import Excavation

_SLIDES = (
    "The ground in front slides by itself, on its slope or in the earthquake, so passive resistance is lost there."
)


def _on_elements(site: Excavation, diagram: Diagram, top: float = 0.0) -> Real:
    totals = diagram.totals(column(site.nodes - top))
    return np.diff(totals, axis=0) / np.diff(site.nodes)[:, None]


def _level(behind: Site) -> Site:
    return replace(behind, surface=Surface([(behind.face.x, behind.face.top)]), quake=STILL)


def beyond_level_ground(site: Excavation, surcharge: float) -> Real:
    """What the real ground line and the earthquake add to a wedge under still, level ground."""
    real = replace(site.site_behind(site.reach), surcharge=surcharge)
    shaped, plain = (_on_elements(site, quiet_wedge(each, partial(wedge_lean, each))) for each in (real, _level(real)))
    return np.maximum(shaped - plain, 0.0)


def along_seams(site: Excavation, surcharge: float) -> Real:
    """Of a block that slides on a weak layer above the formation."""
    behind = replace(site.site_behind(site.formation), surcharge=surcharge)
    return _on_elements(site, along_weak_layers(behind, site.log))


def of_local_loads(site: Excavation, loads: list[SurfaceLoad], surcharge: float) -> Real:
    """Of strips, lines and points, which are factored already."""
    behind = replace(site.site_behind(site.reach), surcharge=surcharge)
    thrusts = local_thrusts(behind, behind, [replace(each, variable=False) for each in loads], 1.0)
    return np.maximum(_on_elements(site, sum((each.diagram for each in thrusts), Diagram())), 0.0)


def start_of(site: Excavation, load: SurfaceLoad, flattest: float) -> float:
    """The depth from which a set-back uniform load presses: it cannot move a wedge that is flatter than φ."""
    run = one(load.left - site.ground.footprint.width)
    return site.height - one(site.ground.surface.level(load.left)) + run * float(tan(max(flattest, 0.0)))


def passive_left(site: Excavation, past: Real, at_limit: Real) -> Real:
    """For each element, the share of the pressure at the limit that a wedge still gives. It is 1 unless `past`."""
    quiet = Log()
    wedge = trial_wedge(site.site_in_front, quiet, lambda band: 0.0, passive=True).diagram
    site.log.warn(quiet.refused, _SLIDES)
    if some(quiet.refused):
        return np.where(past, 0.0, 1.0)
    share = _on_elements(site, wedge, site.formation) / np.maximum(at_limit, 1e-9)
    return np.where(past, np.clip(share, 0.0, 1.0), 1.0)
