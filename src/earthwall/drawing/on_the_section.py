"""Earth pressure and the critical wedge, drawn on the wall's section."""

import cmath
import math

import numpy as np

from earthwall.analysis.earth_pressure import EarthPressure
from earthwall.analysis.shown import ForcePolygon
from earthwall.arrays import Real, one
from earthwall.drawing.cross_section import wall_size
from earthwall.scene import Scene
from earthwall.units import FORCE, LENGTH, PRESSURE, figure, in_kips
from earthwall.walls.kind import Kind

_WIDEST = 24.0  # mm, of a diagram


def pressure_on_section(wall: Kind, found: EarthPressure) -> Scene:
    scene, face, system = Scene(wall_size(wall) / 50), wall.face, found.project.units
    mm, top = scene.unit, one(face.top)
    left = max(one(face.x), one(face.x_at(face.height))) + 2 * mm
    levels, scale = (
        top - LENGTH.inward(found.depth, system),
        _WIDEST * mm / max(found.earth.max(), found.water.max(), 1e-9),
    )
    scene.line("ground", wall.ground.surface.between(wall.ground.footprint.crest[0], face.x))
    scene.line("hidden", [(face.x, top), (face.x_at(face.height), face.bottom)])
    if wall.draws_own_supports:  # which would run through the diagrams
        scene.line("concrete", wall.outline, closed=True)
    else:
        wall.draw(scene)
    seismic = not np.allclose(found.earth, found.static)
    _diagram(scene, "pressure", left, levels, found.earth, scale, system, "Earth, seismic" if seismic else "Earth")
    if seismic:
        scene.line("hidden", zip(left + scale * found.static, levels, strict=True))
    if found.thrust > 0:
        scene.arrow("loads", (left, levels[-1] + LENGTH.inward(found.height, system)), -8, 0)
    if found.water.any():
        beside = left + scale * found.earth.max() + 11 * mm
        _diagram(scene, "water", beside, levels, found.water, scale, system, "Water")
    return scene


def _diagram(
    scene: Scene, layer: str, left: float, levels: Real, values: Real, scale: float, system: str, name: str
) -> None:
    mm, points = scene.unit, list(zip(left + scale * values, levels, strict=True))
    scene.line(layer, [(left, levels[0]), *points, (left, levels[-1])], closed=True)
    scene.label("text", left, levels[-1] - 3.5 * mm, f"{name}, {in_kips(PRESSURE).label(system)}", size=2.4)
    jumps = np.flatnonzero((np.diff(levels) == 0) & (np.abs(np.diff(values)) > 0.15 * values.max()))
    taken: list[float] = []
    for index in (len(values) - 1, int(values.argmax()), 0, *jumps, *(jumps + 1)):
        if values[index] > 1e-6 and all(abs(levels[index] - each) > 3 * mm for each in taken):
            taken.append(levels[index])
            near = np.abs(levels - levels[index]) < 1.5 * mm
            shown = in_kips(PRESSURE).outward(PRESSURE.inward(values[index], system), system)
            scene.label("text", left + scale * values[near].max() + mm, levels[index], figure(shown), size=2.4)


def wedge_forces(wall: Kind, wedge: ForcePolygon, system: str) -> list[Scene]:
    """The wedge beside the wall, and its forces head to tail."""
    xs, ys = np.array(wedge.outline).T
    section = Scene(max(max(ys.max(), wall_size(wall)) / 42, xs.max() / 85))
    section.line("pressure", wedge.outline, closed=True)
    wall.draw(section)
    section.line("failure", wedge.outline[:2])
    sheet = {name: one(wedge.sheet[name]) for name in ("theta", "phi", "delta", "omega", "F_v", "F_h", "C", "P", "R")}
    section.label("failure", xs[0] + 4 * section.unit, ys[0] + section.unit, f"θ = {sheet['theta']:.1f}°", size=2.4)
    ways = {"F_v": -90.0, "F_h": 180.0, "C": sheet["theta"], "P": sheet["delta"] + sheet["omega"]}
    ways["R"] = 90 + sheet["theta"] - sheet["phi"]
    forces = {name: cmath.rect(sheet[name], math.radians(way)) for name, way in ways.items() if abs(sheet[name]) > 1e-6}
    scale = 38 / max(map(abs, forces.values()), default=1.0)
    corners = scale * np.cumsum([0, *forces.values()])
    polygon, taken = Scene(1.0), list[complex]()
    for name, tail, tip in zip(forces, corners[:-1], corners[1:], strict=True):
        polygon.arrow("loads", (tip.real, tip.imag), (tip - tail).real, (tip - tail).imag)
        outward = (tip - tail) / abs(tip - tail) * 1j
        outward *= np.sign((outward.conjugate() * ((tip + tail) / 2 - corners[1:].mean())).real) or 1
        spot = (tip + tail) / 2 + 2.5 * outward
        while any(abs((spot - other).imag) < 3 and abs((spot - other).real) < 16 for other in taken):
            spot -= 3j
        taken.append(spot)
        words = f"{name.replace('_', '')} {in_kips(FORCE).show(sheet[name], system)}"
        polygon.label("text", spot.real, spot.imag, words, "start" if outward.real > 0 else "end", 2.4)
    return [section, polygon]
