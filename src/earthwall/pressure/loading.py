"""Everything that presses on a face, as one diagram per action, so that each can take its own factor."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial, reduce

import numpy as np

from earthwall.arrays import Real, column, ratio, some, taken, tan
from earthwall.ground.loads import SurfaceLoad
from earthwall.ground.quake import STILL
from earthwall.log import Log
from earthwall.model.actions import Action, Source
from earthwall.model.vectorised import one_wall, wall_count
from earthwall.pressure.catalogue import is_keeping, looked_up
from earthwall.pressure.cracks import cracks, note_cracks
from earthwall.pressure.diagram import Diagram, Strip
from earthwall.pressure.face import Earth, Site
from earthwall.pressure.families import SharedDiagram, families, seen_by_pressure, worth_sharing
from earthwall.pressure.given_directly import given_thrusts
from earthwall.pressure.local_loads import local_thrusts, over_the_heel, without_drag
from earthwall.pressure.memory import remembered
from earthwall.pressure.minimums import minimums
from earthwall.pressure.rock_face import Solver
from earthwall.pressure.theories import theory_of
from earthwall.pressure.thrust import Thrust, dynamic_part, surcharge_action
from earthwall.pressure.weak_layer import along_weak_layers

_SHARES = column(np.linspace(0, 1, 25))


@dataclass(frozen=True)
class Pressures:
    site: Site
    thrusts: list[Thrust]
    static: Earth  # with every surcharge present
    seismic: Earth | None
    crack_head: Real = 0.0  # of the water in a tension crack, left at the foot of the face

    def drag_of(self, load: SurfaceLoad) -> Real:
        """The downward part of one surcharge's static thrust."""
        own = (each for each in self.thrusts if each.action == surcharge_action(load))
        return sum(each.diagram.resultant.vertical for each in own)


def pressures_on(site: Site, log: Log, variable_scale: Real = 1.0, solve: Solver | None = None) -> Pressures:
    """Each surcharge's thrust is what it adds to those before it, which stays right when cohesion is not linear.

    For the same reason a variable surcharge enters at `variable_scale` times its value, and is scaled back after.
    `solve` takes the place of the site's own theory.
    """
    if not worth_sharing(site) or wall_count(site) == 1:
        return _pressures(site, log, variable_scale, solve)
    first, family = families(site, variable_scale)
    if len(first) == len(family) > 1 and not is_keeping():
        return _pressures(site, log, variable_scale, solve)
    fewer, scale = one_wall((site, variable_scale), partial(taken, walls=first))
    fewer = replace(fewer, memory=None if site.memory is None else site.memory.setdefault(first.tobytes(), {}))
    seen = seen_by_pressure(fewer, scale, site.rigid, site.held, site.heel is None, solve)
    thrusts, static, seismic, head = looked_up(seen, partial(_diagrams, fewer, scale, solve), own := Log(log.system))
    log.absorb_shared(own, family)
    shared = partial(SharedDiagram, first=first, family=family)
    thrusts = [replace(each, diagram=shared(each.diagram)) for each in thrusts]
    return Pressures(
        site, thrusts, Earth(shared(static)), Earth(shared(seismic)) if seismic else None, taken(head, family)
    )


def _diagrams(
    site: Site, scale: Real, solve: Solver | None, log: Log
) -> tuple[list[Thrust], Diagram, Diagram | None, Real]:
    found = _pressures(site, log, scale, solve)
    return found.thrusts, found.static.diagram, found.seismic.diagram if found.seismic else None, found.crack_head


def _pressures(site: Site, log: Log, variable_scale: Real, solve: Solver | None) -> Pressures:
    solve, loads = solve or partial(remembered, _by_theory), list(site.ground.loads)
    if site.face.on_stem:  # a load over the stem's taper presses on it no less than one just behind its foot
        loads = [load.beyond(site.face.x) for load in loads]
    in_theory = [load for load in loads if _in_theory(site, load)]
    thrusts, static, seismic = [], Earth(Diagram()), Earth(Diagram())
    for action, loaded, scale, start in _stages(site, in_theory, variable_scale):
        before, static = static, solve(replace(loaded, quake=STILL), log)
        added = _added(loaded, static, before)
        if not action.source.variable:
            lasting = loaded
        if action.source is Source.EARTH:
            cracking = static.cracking or static.diagram
        moved = action.source is Source.EARTH and site.method.thrust_at is not None
        placed = added.moved_to(site.method.thrust_at, site.face.height) if moved else added
        thrusts.append(Thrust(action, _below(placed, start) * (1 / scale)))
        if site.quake.acts:
            before, seismic = seismic, solve(loaded, log)
            increment = _distributed(site, _below(_added(loaded, seismic, before) - added, start), action.source)
            if action.source is Source.EARTH and site.quake.fluid_pressure is not None:
                increment = _given_increment(site, added, log)
            thrusts.append(Thrust(dynamic_part(action), increment * (1 / scale)))
    water, in_cracks, crack_head = hydrostatic(site), Diagram(), 0.0
    if any(some(soil.cohesion) for soil in site.profile.strata):
        found = cracks(site, cracking)
        note_cracks(found, site, log)
        if some(found.depth) and site.method.crack_water:
            in_cracks, crack_head = found.water, found.head
            thrusts.append(Thrust(Action("Water in the tension crack", Source.WATER), in_cracks))
    thrusts += [Thrust(*floor) for floor in minimums(site, thrusts[0].diagram, water + in_cracks)]
    thrusts += local_thrusts(lasting, loaded, [load for load in loads if not _in_theory(site, load)], variable_scale)
    if loaded.local:
        thrusts += list(over_the_heel(loaded, thrusts, variable_scale))
    if site.quake.thrust_share != 1:
        thrusts = _partly_shaken(thrusts, site.quake.thrust_share)
    if site.profile.water is not None:
        thrusts += [Thrust(Action("Water behind", Source.WATER), water), *_hydrodynamic(site)]
    if not site.method.vertical_thrust:
        thrusts = [without_drag(site, each) for each in thrusts]
    thrusts += given_thrusts(site)
    if site.quake.fluid_pressure is not None:
        seismic = Earth(seismic.diagram)
    return Pressures(site, thrusts, static, seismic if site.quake.acts else None, crack_head)


def _added(site: Site, after: Earth, before: Earth) -> Diagram:
    added = after.diagram - before.diagram
    return added.never_easing(site.face.height) if site.face.on_stem and site.local else added


def _by_theory(site: Site, log: Log) -> Earth:
    found = theory_of(site.method.pressure, site.ground).solve(site, log)
    block = along_weak_layers(site, log)
    if not block.strips:
        return found
    return replace(found, diagram=found.diagram + block, cracking=found.cracking or found.diagram)


def _in_theory(site: Site, load: SurfaceLoad) -> bool:
    return load.kind == "uniform" or site.method.surcharges == "wedge"


def _stages(site: Site, loads: list[SurfaceLoad], variable_scale: Real) -> Iterator[tuple[Action, Site, Real, Real]]:
    """Each action, the site with it and those before, its scale, and the depth at which it starts to press."""
    yield Action("Earth thrust", Source.EARTH), site, 1.0, None
    for load in sorted(loads, key=lambda load: load.variable):
        scale = variable_scale if load.variable else 1.0
        if load.kind == "uniform":
            site = replace(site, surcharge=site.surcharge + scale * load.size)
        else:
            site = replace(site, local=(*site.local, load.scaled(scale)))
        yield surcharge_action(load), site, scale, _start(site, load) if load.set_back else None


def _start(site: Site, load: SurfaceLoad) -> Real:
    """A load cannot move a wedge that is flatter than φ, less the seismic angle. Below that it presses in full."""
    bands = site.bands()
    flattest = reduce(np.minimum, (band.soil.phi - site.seismic_angle(band) for band in bands))
    fall = np.maximum(load.left - site.face.x_at(site.face.height), 0.0) * tan(np.maximum(flattest, 0.0))
    return np.where(load.left > site.face.x, site.face.top - site.surface.level(load.left) + fall, 0.0)


def _below(diagram: Diagram, depth: Real) -> Diagram:
    return diagram if depth is None else diagram.cut(depth, np.inf)


def _distributed(site: Site, increment: Diagram, source: Source) -> Diagram:
    quake, height = site.quake, site.face.height
    if theory_of(site.method.pressure, site.ground).shapes_increment and not quake.increment_given:
        return increment
    if quake.increment_at is not None:
        return increment.moved_to(quake.increment_at, height)
    peak = 3 if source is Source.EARTH else 2  # Gokkus and Yilmazoglu, eqs. 6a and 8a
    return increment.weighted(lambda depth: peak * (1 - depth / height)) if quake.tapered else increment


def _given_increment(site: Site, static: Diagram, log: Log) -> Diagram:
    """What makes up a soils report's whole seismic pressure. It is a triangle, unless the file places it."""
    quake, height = site.quake, site.face.height
    at_foot = np.maximum(quake.fluid_pressure * height - ratio(2 * static.resultant.horizontal, height), 0.0)
    log.warn(
        at_foot <= 0,
        "seismic.fluid_pressure is no more than the static pressure on this wall, so the earthquake adds none. If the "
        'report adds an increment to the pressure at rest, give that under [[pressures]] with action = "seismic".',
    )
    increment = Diagram((Strip(0.0, height, 0.0, at_foot),))
    return increment.moved_to(quake.increment_at, height) if quake.increment_given else increment


def _partly_shaken(thrusts: list[Thrust], share: float) -> list[Thrust]:
    """A share of the whole seismic thrust, but not less than the static one (AASHTO LRFD 11.6.5.1)."""
    permanent = [each for each in thrusts if each.action.source in (Source.EARTH, Source.SURCHARGE_THRUST)]
    increment = sum(each.diagram.resultant.horizontal for each in permanent if each.action.dynamic)
    whole = sum(each.diagram.resultant.horizontal for each in permanent)
    kept = np.clip(1 - (1 - share) * ratio(whole, increment), 0, 1)
    return [replace(each, diagram=each.diagram * kept) if each.action.dynamic else each for each in thrusts]


def hydrostatic(site: Site) -> Diagram:
    """The horizontal part only. The water's weight on the wall is a force of its own."""
    face, level = site.face, site.profile.water
    if level is None:
        return Diagram()
    top = np.maximum(level, face.bottom)
    return Diagram((Strip(face.top - top, face.height, 0.0, site.profile.water_weight * (top - face.bottom)),))


def _hydrodynamic(site: Site) -> Iterator[Thrust]:
    """Westergaard's parabola, for water that stands on the fill or moves freely through it (EN 1998-5 E.7, E.8)."""
    standing = np.maximum(site.profile.water - site.face.top, 0.0)
    if site.quake.acts and not site.quake.pervious and some(standing):
        totals = 7 / 12 * site.quake.kh_in_front * site.profile.water_weight * standing**2 * _SHARES**1.5
        diagram = Diagram.from_totals(standing * (_SHARES - 1), totals)
        yield Thrust(Action("Water on the fill, hydrodynamic", Source.WATER, dynamic=True), diagram)
    if site.quake.acts and site.quake.pervious:
        depth = np.maximum(site.profile.water - site.face.bottom, 1e-9)
        totals = 7 / 12 * site.quake.kh_in_pores * site.profile.water_weight * depth**2 * _SHARES**1.5
        diagram = Diagram.from_totals(site.face.height - depth * (1 - _SHARES), totals)
        yield Thrust(Action("Water behind, hydrodynamic", Source.WATER, dynamic=True), diagram)
