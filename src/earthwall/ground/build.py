"""The cross-section that a wall file describes."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from earthwall.arrays import Real, ratio, some, tan
from earthwall.ground.cross_section import Ground, Rock
from earthwall.ground.loads import SurfaceLoad, WallPressure
from earthwall.ground.stand_ins import described, described_fill
from earthwall.ground.strata import Stratum
from earthwall.ground.surface import Surface
from earthwall.ground.water import WaterTable
from earthwall.model.keys import fallback
from earthwall.model.project import Project
from earthwall.model.site import Front, Soil, Surcharge
from earthwall.model.water import DRY
from earthwall.units import FOOT

_HEIGHTS = (5 * FOOT, 10 * FOOT, 20 * FOOT)


_EQUIVALENT_FEET = {"traffic": (5.0, 3.5, 2.0), "traffic-abutment": (4.0, 3.0, 2.0)}


def ground_of(project: Project) -> Ground:
    """With its strengths as the file gives them."""
    footprint, surface, rock = project.wall.footprint, retained_surface(project), project.rock_face
    soil_in_front, fill = project.front.soil, described_fill(project)
    loads = (_load(project, surface, index, each) for index, each in enumerate(project.surcharges, 1))
    return Ground(
        footprint=footprint,
        surface=surface,
        front_surface=_front_surface(project.front, project.front_depth),
        fill_strata=_fill_strata(project, footprint.height),
        front_strata=(stratum_of(project, "front.soil", soil_in_front),) if soil_in_front else (),
        foundation_strata=_foundation_strata(project),
        water=_water(project),
        loads=tuple(loads),
        rock=Rock(footprint.width + rock.distance, rock.friction, rock.reduced_phi) if rock else None,
        backfill=fill,
        limits=project.search,
        cracks_fill=project.method.crack_water,
        pressures=(*_pressures(project, surface), *_wind(project)),
    )


def retained_surface(project: Project) -> Surface:
    fill, (x, y) = project.backfill, project.wall.footprint.crest
    corners = [(x + run, y + rise) for run, rise in fill.ground if run > 0]
    return Surface([(x, y), *corners], fill.slope, broken=bool(fill.ground))


def _front_surface(front: Front, level: Real) -> Surface:
    if not some(front.slope):  # the berm and the drop are left unread, so that a check warns of them
        return Surface([(0.0, level), (0.0, level)], front.slope)
    berm = front.berm * (front.slope < 0)
    points = [(0.0, level), (berm, level)]
    if front.drop is None:
        return Surface(points, front.slope)
    gradient = tan(front.slope)
    run = ratio(-front.drop, gradient)
    return Surface([*points, (berm + run, level + run * gradient)])


def _water(project: Project) -> WaterTable:
    levels, given = (project.water_front, project.water_behind), project.water
    width = project.wall.footprint.width
    return WaterTable(*levels, width, project.water_weight, project.wet, fallback(given.front, DRY), given.table)


def stratum_of(project: Project, path: str, soil: Soil, top: Real = None, wall_friction: Real = None) -> Stratum:
    strengths = described(soil, project).phi, soil.cohesion, wall_friction, soil.undrained_strength
    return Stratum(path, top, soil.unit_weight, soil.wet_weight, *strengths, known=soil.phi is not None)


def _fill_strata(project: Project, height: Real) -> tuple[Stratum, ...]:
    fill = project.backfill
    strata = [stratum_of(project, "backfill", fill, None, fill.wall_friction)]
    for index, layer in enumerate(fill.layers, 1):
        top = np.maximum(height - layer.depth, 0.0)
        strata.append(
            stratum_of(
                project, f"backfill.layers.{index}", layer, top, fallback(layer.wall_friction, fill.wall_friction)
            )
        )
    return tuple(strata)


def _foundation_strata(project: Project) -> tuple[Stratum, ...]:
    foundation = project.foundation
    strata = [stratum_of(project, "foundation", foundation, 0.0)]
    for index, layer in enumerate(foundation.layers, 1):
        strata.append(stratum_of(project, f"foundation.layers.{index}", layer, -layer.depth))
    return tuple(strata)


def _load(project: Project, surface: Surface, index: int, surcharge: Surcharge) -> SurfaceLoad:
    name = f"Surcharge {index} ({surcharge.name})" if surcharge.name else f"Surcharge {index}"
    variable, crest = surcharge.action == "variable", surface.points[0][0]
    if surcharge.type == "uniform":
        left = crest + fallback(surcharge.distance, 0.0)
        return SurfaceLoad(name, "uniform", variable, surcharge.pressure, left, set_back=surcharge.distance is not None)
    if surcharge.local:
        left, size = (
            crest + surcharge.distance,
            {"strip": surcharge.pressure, "line": surcharge.load}.get(surcharge.type),
        )
        right = left + surcharge.width if surcharge.type == "strip" else np.inf
        load = SurfaceLoad(name, surcharge.type, variable, fallback(size, surcharge.force), left, right)
        level = None if surcharge.depth is None else surface.level(left) - surcharge.depth
        shear = None if surcharge.shear is None else ratio(surcharge.shear, load.between(-np.inf, np.inf))
        return replace(load, level=level, shear=shear)
    soil = _traffic_height(surface.level(project.wall.footprint.width), surcharge)
    return SurfaceLoad(name, "uniform", variable, project.backfill.unit_weight * soil, crest)


def _pressures(project: Project, surface: Surface) -> Iterator[WallPressure]:
    wall = project.wall.footprint
    for index, given in enumerate(project.pressures, 1):
        name = f"Pressure {index} ({given.name})" if given.name else f"Pressure {index}"
        height = wall.height if project.plane == "back" else surface.level(wall.width)
        top = np.maximum(height, wall.height) if given.from_depth is None else wall.height - given.from_depth
        bottom = 0.0 if given.to_depth is None else wall.height - given.to_depth
        upper = fallback(given.top, fallback(given.top_per_height, 0.0) * height)
        lower = fallback(given.bottom, fallback(given.bottom_per_height, 0.0) * height)
        yield WallPressure(name, given.action, top, bottom, upper, lower)


def _wind(project: Project) -> Iterator[WallPressure]:
    wall, wind = project.wall.footprint, project.wind
    if wind is None or wind.pressure is None:
        return
    if some(wall.top > wall.height):
        yield WallPressure("Wind on the wall", "wind", wall.top, wall.height, wind.pressure, wind.pressure)
    if some(wind.fence_height):
        pressure = wind.solidity * wind.pressure
        yield WallPressure(
            "Wind on the fence", "wind", wall.top + wind.fence_height, wall.top, pressure, pressure, True
        )


def _traffic_height(retained: Real, surcharge: Surcharge) -> Real:
    """The equivalent height of soil of AASHTO LRFD tables 3.11.6.4-1 and -2."""
    feet = np.interp(retained, _HEIGHTS, _EQUIVALENT_FEET[surcharge.type])
    if surcharge.type == "traffic" and surcharge.distance is not None:
        feet = feet + (2.0 - feet) * np.clip(surcharge.distance / FOOT, 0, 1)
    return feet * FOOT
