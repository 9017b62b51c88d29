"""Pictures of a check: pressures, the free body, and the slip surface."""

import math
from itertools import count, takewhile

import numpy as np

from earthwall.analysis.earth_pressure import EarthPressure
from earthwall.analysis.working import Working
from earthwall.arrays import Real, one
from earthwall.drawing.cross_section import draw_ground, draw_surcharges, wall_size
from earthwall.geometry import Point
from earthwall.ground.cross_section import Ground
from earthwall.model.wall import Footprint
from earthwall.scene import Dot, Scene
from earthwall.units import FORCE, LENGTH, PRESSURE, Dimension, figure, in_kips
from earthwall.walls.kind import Kind

Curve = tuple[str, str, Real]  # layer, name, values


def _ticks(low: float, high: float, most: int) -> Real:
    span = max(high - low, 1e-6)
    power = 10.0 ** math.floor(math.log10(span / most))
    step = next(power * each for each in (1, 2, 5, 10) if span / (power * each) <= most)
    return np.arange(math.floor(low / step + 1e-9), math.ceil((low + span) / step - 1e-9) + 1) * step


def graph(
    along: Real, curves: list[Curve], titles: tuple[str, str], size: tuple[float, float], downward: bool = False
) -> Scene:
    """Values across, against a position up or down the page. The first curve is shaded if its pen has a fill."""
    scene, (width, height) = Scene(1.0), size
    ticks = _ticks(
        min(0.0, *(min(values) for *_, values in curves)), max(0.0, *(max(values) for *_, values in curves)), 4
    )
    last = max(float(along[-1]), 1e-9)

    def x(value: Real) -> Real:
        return (np.asarray(value) - ticks[0]) / (ticks[-1] - ticks[0]) * width

    def y(position: Real) -> Real:
        return height * (1 - np.asarray(position) / last if downward else np.asarray(position) / last)

    for tick in ticks:
        scene.line("grid", [(x(tick), 0), (x(tick), height)])
        scene.label("text", x(tick), -2.5, figure(tick), "middle", 2.2)
    for tick in (tick for tick in _ticks(0, last, 6) if tick <= last * 1.001):
        scene.line("grid", [(0, y(tick)), (width, y(tick))])
        scene.label("text", -1.2, y(tick), figure(tick), "end", 2.2)
    for index, (layer, name, values) in enumerate(curves):
        points, shaded = list(zip(x(values), y(along), strict=True)), layer == "pressure"
        scene.line(layer, [(x(0), y(along[0])), *points, (x(0), y(last))] if shaded else points, closed=shaded)
        if name:
            scene.line(layer, [(0, -10.5 - 3.2 * index), (4, -10.5 - 3.2 * index)])
            scene.label("text", 5, -10.5 - 3.2 * index, name, size=2.2)
    scene.line("dimensions", [(x(0), 0), (x(0), height)])
    scene.label("text", width / 2, -6.3, titles[0], "middle", 2.4)
    scene.label("text", -8.5, height / 2, titles[1], "middle", 2.4, upright=True)
    return scene


def _shown(values: Real, dimension: Dimension, system: str) -> Real:
    return in_kips(dimension).outward(dimension.inward(np.asarray(values), system), system)


def pressure_diagram(found: EarthPressure, height: float = 55) -> Scene:
    system, seismic = found.project.units, not np.allclose(found.earth, found.static)
    thrust = in_kips(FORCE).show(FORCE.inward(found.thrust, system), system)
    curves = [("pressure", f"Earth, seismic: {thrust}" if seismic else f"Earth: {thrust}", found.earth)]
    if seismic:
        curves.append(("hidden", "Earth, static", found.static))
    if found.water.any():
        curves.append(("water", "Water", found.water))
    titles = f"Horizontal pressure, {in_kips(PRESSURE).label(system)}", f"Depth, {LENGTH.label(system)}"
    return graph(
        found.depth,
        [(layer, name, _shown(values, PRESSURE, system)) for layer, name, values in curves],
        titles,
        (40, height),
        True,
    )


def free_body(wall: Kind, working: Working) -> Scene:
    """Each force at its point, numbered as in the table, and the pressure under the base."""
    assert working.base
    scene, site = Scene(wall_size(wall) / 42), working.base.site
    face, mm = site.face, scene.unit
    scene.line("ground", site.surface.between(site.ground.footprint.crest[0], face.x))
    scene.line("hidden", [(face.x, face.top), (face.x_at(face.height), face.bottom)])
    if working.base.body.upper_part:
        scene.line("concrete", working.base.body.outline, closed=True)
    else:
        wall.draw(scene)
    taken: list[tuple[float, float]] = []
    for arrow in working.arrows():
        way = complex(-arrow.horizontal, -arrow.vertical)
        way *= 7 / abs(way)
        tail = scene.arrow("loads", (arrow.x, arrow.y), way.real, way.imag)
        spot = (tail[0] - way.real / 4 * mm, tail[1] - way.imag / 4 * mm)
        while any(math.dist(spot, other) < 4 * mm for other in taken):
            spot = (spot[0] + 2.5 * mm, spot[1])
        taken.append(spot)
        scene.label("loads", *spot, str(arrow.number), "middle", 2.4)
    _base_pressure(scene, site.ground.footprint, working)
    return scene


def _base_pressure(scene: Scene, footprint: Footprint, working: Working) -> None:
    mm, width = scene.unit, footprint.width
    assert working.load_case
    toe, heel, length = (working.load_case.value(name) for name in ("q_toe", "q_heel", "L_c"))
    top = -max(footprint.depth + 4 * mm, 11 * mm)
    if not 0 < max(toe, heel) < math.inf:
        scene.label("failure", width / 2, top, "The base pressure cannot carry the resultant", "middle")
        return
    left, right = (0.0, length) if toe >= heel else (width - length, width)
    low = [top - 8 * mm * each / max(toe, heel) for each in (toe, heel)]
    scene.line("pressure", [(left, top), (right, top), (right, low[1]), (left, low[0])], closed=True)
    for x, y, value, anchor in ((left - mm, low[0], toe, "end"), (right + mm, low[1], heel, "start")):
        scene.label("text", x, y, in_kips(PRESSURE).show(value, working.project.units, 3), anchor, 2.4)


def slip_surface(wall: Kind, working: Working) -> Scene:
    """With the wall in view, even where the slip is in a bank beside it."""
    ground, points = wall.ground, _slip_points(working)
    xs, ys = np.array(points).T
    left, right = min(xs.min(), 0.0), max(xs.max(), ground.footprint.width, wall.furthest)
    span, height = right - left, max(ys.max(), ground.footprint.height) - min(ys.min(), 0.0)
    centre = (working.value("x_c"), working.value("y_c")) if "R" in working.outcome.sheet else None
    if centre and (working.value("R") > 1.5 * span or not left <= centre[0] <= right):
        centre = None  # that of a flat arc is off the page
    scene = Scene(max(1.2 * span / 100, max(height, working.value("R") if centre else 0.0) / 44))
    mm = scene.unit
    bottom = min(ys.min(), -ground.footprint.depth) - 3 * mm
    draw_ground(scene, ground, left - 0.08 * span, right + 0.12 * span, bottom, None)
    draw_surcharges(scene, ground, right + 0.12 * span, wall.project.units)
    wall.draw(scene)
    scene.line("failure", points)
    top = (points[-1][0], points[-1][1] + working.value("z_c"))
    if working.value("z_c"):
        scene.line("water", [points[-1], top])
    for x, y in (points[0], top):
        _levelled_slope(scene, ground, x, y)
    words = f"F = {working.value('F'):.2f}"
    if centre:
        scene.line("dimensions", [points[0], centre, points[-1]])
        scene.items.append(Dot("failure", centre, 0.6 * mm))
        scene.label("failure", centre[0] - 2 * mm, centre[1] + 2 * mm, words, "end")
    else:
        scene.label("failure", xs[0], ys[0] + 4 * mm, words, "end" if xs[0] < xs[-1] else "start")
    return scene


def _slip_points(working: Working) -> list[Point]:
    sheet, value = working.outcome.sheet, working.value
    if "R" not in sheet:
        bends = takewhile(lambda name: f"x_{name}" in sheet, (f"P{number}" for number in count(1)))
        return [(value(f"x_{name}"), value(f"y_{name}")) for name in ("1", *bends, "2")]
    x, y, radius = value("x_c"), value("y_c"), value("R")
    first, last = np.arcsin(np.clip([(value(end) - x) / radius for end in ("x_1", "x_2")], -1, 1))
    turns = np.linspace(first, last, 60)
    return list(zip(x + radius * np.sin(turns), y - radius * np.cos(turns), strict=True))


def _levelled_slope(scene: Scene, ground: Ground, x: float, y: float) -> None:
    """Where a slip ends past the point at which an endless slope was taken to level off."""
    gradient = one(ground.surface.gradient if x > 0 else -ground.front_surface.gradient)
    if gradient and abs(one(ground.level(x)) - y) > 0.1 * scene.unit:
        scene.line("hidden", [(x, y), (x - (one(ground.level(x)) - y) / gradient, y)])
