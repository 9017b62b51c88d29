"""Strip, line and point loads: by elasticity, and by default no less than a sliding wedge needs to hold them.

Elasticity describes a load at rest on ground that does not yield. It knows nothing of the soil's strength, so it can be
a third of the thrust at collapse, and no factor on strength reaches it.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import accumulate

import numpy as np

from earthwall.arrays import Real, ratio, some
from earthwall.ground.loads import SurfaceLoad
from earthwall.ground.quake import STILL
from earthwall.log import Log
from earthwall.model.actions import Action
from earthwall.model.keys import fallback
from earthwall.pressure.default import default_wedge
from earthwall.pressure.diagram import Diagram
from earthwall.pressure.elastic import elastic_pressure
from earthwall.pressure.face import Face, Site
from earthwall.pressure.lean import wedge_lean
from earthwall.pressure.memory import remembered
from earthwall.pressure.over_heel import beyond_its_thrust, excess, two_planes
from earthwall.pressure.thrust import Thrust, dynamic_part, surcharge_action
from earthwall.pressure.weak_layer import along_weak_layers
from earthwall.pressure.wedge import quiet_wedge

_WEDGED = "wedges over the heel"


def local_thrusts(lasting: Site, loaded: Site, loads: list[SurfaceLoad], variable_scale: Real) -> Iterator[Thrust]:
    """`lasting` carries the permanent uniform surcharges, and `loaded` the variable ones too.

    On a wedge, loads do not simply add. So each takes the more of what it adds with the variable loads before it, and
    without them.
    """
    with_wedge = bool(loads) and loaded.method.surcharges in ("worse", "worse-rigid")
    quakes = [STILL, loaded.quake] if loaded.quake.acts else [STILL]
    sites = [replace(loaded, quake=quake) for quake in quakes]
    full = [_Collapse(site) for site in sites]
    bare = full if lasting is loaded else [_Collapse(replace(lasting, quake=quake)) for quake in quakes]
    for load in sorted(loads, key=lambda load: load.variable):
        thrusts, pushes = [_elastic(site, load) for site in sites], [0.0 for _ in sites]
        if with_wedge:
            scale = variable_scale if load.variable else 1.0
            on_wedge = _per_length(load, loaded.face).scaled(scale)
            starts = [full] if bare is full else [full, bare]
            ends = [[each.with_load(on_wedge) for each in start] for start in starts]
            for start, end in zip(starts, ends, strict=True):
                for index, (old, new) in enumerate(zip(start, end, strict=True)):
                    thrusts[index] = _at_least(thrusts[index], (new.diagram - old.diagram) * (1 / scale), loaded.face)
                    if _stands_over_heel(loaded, load):
                        pushes[index] = np.fmax(pushes[index], (new.over_heel - old.over_heel) / scale)
            full, bare = ends[0], bare if load.variable else ends[-1]
        yield from _with_increment(surcharge_action(load), thrusts)
        if with_wedge and _stands_over_heel(loaded, load):
            yield from _from_over_heel(sites, load, thrusts, pushes)


def over_the_heel(loaded: Site, found: list[Thrust], variable_scale: Real) -> Iterator[Thrust]:
    """Where the theory's own wedge carries the loads, and has given `found`. It starts at the face, and so misses
    those that stand just inside it."""
    loads = sorted((load for load in loaded.ground.loads if load.kind != "uniform"), key=lambda load: load.variable)
    if not any(_stands_over_heel(loaded, load) for load in loads):
        return
    quakes = [STILL, loaded.quake] if loaded.quake.acts else [STILL]
    before = [_Collapse(replace(loaded, quake=quake, local=())) for quake in quakes]
    for load in loads:
        scale, action = variable_scale if load.variable else 1.0, surcharge_action(load)
        after = [each.with_load(_per_length(load, loaded.face).scaled(scale)) for each in before]
        if _stands_over_heel(loaded, load):
            pushes = [(new.over_heel - old.over_heel) / scale for old, new in zip(before, after, strict=True)]
            parts = (each.diagram for each in found if each.action in (action, dynamic_part(action)))
            yield from _from_over_heel([each.site for each in before], load, list(accumulate(parts)), pushes)
        before = after


def without_drag(site: Site, thrust: Thrust) -> Thrust:
    """What a wedge lifts off the heel is lost weight, not drag, so it stays."""
    if thrust.action.owner == _WEDGED:
        return thrust
    if site.heel_in_front is not None and site.method.pressure in (None, "wedge"):
        strips = (replace(strip, lean=np.minimum(strip.lean, 0.0)) for strip in thrust.diagram.strips)
        return replace(thrust, diagram=Diagram(tuple(strips)))
    return replace(thrust, diagram=thrust.diagram.horizontal())


def _with_increment(action: Action, diagrams: list[Diagram]) -> Iterator[Thrust]:
    static, *seismic = diagrams
    yield Thrust(action, static)
    for whole in seismic:
        yield Thrust(dynamic_part(action), whole - static)


def _elastic(site: Site, load: SurfaceLoad) -> Diagram:
    if site.method.surcharges in ("rigid", "worse-rigid"):
        load = load.scaled(2.0)
    static, quake = elastic_pressure(load, site.face), site.quake
    if not quake.acts and load.shear is None:
        return static
    sideways = elastic_pressure(load, site.face, sideways=True) * (quake.kh + fallback(load.shear, 0.0))
    shaken: Diagram = static * (1 - quake.kv) + sideways
    return shaken


def _per_length(load: SurfaceLoad, face: Face) -> SurfaceLoad:
    """A point load spreads at 45° in plan, from one metre, on its way to the face."""
    if load.kind != "point":
        return load
    return load.scaled(1 / (1 + 2 * np.abs(load.left - face.x)))


def _at_least(present: Diagram, wedge: Diagram, face: Face) -> Diagram:
    """The greater force above every depth, with the wedge's downward drag and no more."""
    more = present.shortfall(wedge, face.height)
    # A stem that spans between ribs or props feels the pressure at each depth, not only the force above it.
    whole = present + (more.never_easing(face.height) if face.on_stem else more)
    pushes = np.abs(whole.resultant.horizontal) > 1e-9  # a ratio of two rounding errors is no lean
    return whole.leaning(pushes * ratio(wedge.resultant.vertical, whole.resultant.horizontal))


def _from_over_heel(
    sites: list[Site], load: SurfaceLoad, thrusts: list[Diagram], pushes: list[Real]
) -> Iterator[Thrust]:
    """What a wedge over the heel needs beyond the load's other thrust, static and then seismic."""
    diagrams = [
        beyond_its_thrust(site, _per_length(load, site.face), thrust.resultant, push)
        for site, thrust, push in zip(sites, thrusts, pushes, strict=True)
    ]
    if any(some(diagram.resultant.horizontal > 0) for diagram in diagrams):
        action = replace(surcharge_action(load), name=f"{load.name}, on a wedge over the heel")
        yield from _with_increment(action if load.variable else replace(action, owner=_WEDGED, optional=True), diagrams)


def _stands_over_heel(site: Site, load: SurfaceLoad) -> bool:
    return site.heel_in_front is not None and some(load.left < site.face.x)


@dataclass(frozen=True)
class _Collapse:
    site: Site

    def with_load(self, load: SurfaceLoad) -> "_Collapse":
        return _Collapse(replace(self.site, local=(*self.site.local, load)))

    @cached_property
    def diagram(self) -> Diagram:
        """Of the wedges behind the face."""
        return remembered(_behind_the_face, self.site, Log())

    @cached_property
    def over_heel(self) -> Real:
        """What the loads add to the wedges that also take in ground over the heel."""
        if not self.site.local:
            return 0.0
        return excess(*(remembered(two_planes, each, Log()) for each in (self.site, replace(self.site, local=()))))


def _behind_the_face(site: Site, log: Log) -> Diagram:
    if not site.local:  # the theory may have found this wedge already
        found = remembered(default_wedge, site, quiet := Log())
        if not quiet.refusals:
            return found.diagram + along_weak_layers(site, log)
    return quiet_wedge(site, partial(wedge_lean, site)) + along_weak_layers(site, log)
