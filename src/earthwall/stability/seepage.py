"""Heave and piping, where water flows under the wall and rises in front of it."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from earthwall.arrays import Real, ratio, some
from earthwall.codes.combination import Limit
from earthwall.ground.cross_section import Ground
from earthwall.ground.surface import Surface
from earthwall.model.actions import Source
from earthwall.model.keys import fallback
from earthwall.sheet import Sheet
from earthwall.stability.base import Base
from earthwall.stability.flow import write_flow
from earthwall.stability.outcome import PASS, Outcome
from earthwall.units import LENGTH, NUMBER, PRESSURE, UNIT_WEIGHT

_PLUG = 4.0  # m: cohesion holds the soil down as it would on the two sides of a plug this wide
_FAR = 1e4  # m: where a level that the ground never reaches is looked for
_REMEDY = "Found the wall deeper, put a key at the toe, or drain the fill."


def heave(base: Base, limit: Limit) -> Iterator[Outcome]:
    """Terzaghi's prism beside the toe, with the head at its inner corner under the whole of it."""
    ground, water = base.ground, base.ground.water
    flows = water.behind > water.front
    if not (water.present and some(flows)):
        return
    sheet, factors = _flow_at(base, 0.0), base.combination.factors
    surface = ground.front_surface.level(sheet["d"] / 2)
    _write_column(sheet, ground, surface, np.minimum(water.front, surface))
    sheet.let("h_e", "Delta_h * rad(acos((alpha - 1) / (alpha + 1))) / pi", LENGTH, "Excess head under the prism")
    sheet.given("gamma_dst", factors[Source.WATER][-1], NUMBER, "Factor on the seepage force")
    sheet.given("gamma_stb", factors[Source.SOIL][0], NUMBER, "Factor on the weight")
    sheet.let("S_d", "gamma_dst * gamma_w * h_e", PRESSURE, "Seepage force, per area")
    sheet.let("G_d", "gamma_stb * (sigma_v + c_h)", PRESSURE, "What holds the prism down")
    _warn_of_blanket(base, limit)
    yield _outcome("heave", sheet, "S_d", "G_d", limit, flows)


def piping(base: Base, limit: Limit) -> Iterator[Outcome]:
    """The gradient at which water leaves the ground: at the toe, and where a slope in front lets it out."""
    ground, water = base.ground, base.ground.water
    flows = water.behind > water.front
    if not (water.present and some(flows)):
        return
    exits = [0.0]
    if some(ground.front_surface.steepest_fall):
        exits += [_distance_to(ground.front_surface, level) for level in (water.front, 0.0)]
    for distance in exits:
        sheet, surface = _flow_at(base, distance), ground.front_surface.level(distance)
        wet_level = _wet_level(ground, distance)
        _write_column(sheet, ground, surface, wet_level)
        sheet.given("a", surface - wet_level, LENGTH, "Cover over the water")
        sheet.let("i_e", "max(i_0 * d - a, 0) / (d + a)", NUMBER, "Gradient left to reach the surface")
        sheet.let("i_cr", "(sigma_v + c_h) / (gamma_w * (d + a))", NUMBER, "Critical gradient")
        yield _outcome("piping", sheet, "i_e", "i_cr", limit, flows)


def _outcome(name: str, sheet: Sheet, demand: str, resistance: str, limit: Limit, flows: Real) -> Outcome:
    remarks = ((sheet[demand] * limit.required > PASS * sheet[resistance], _REMEDY),)
    values = {"head_difference": "Delta_h", "distance": "x"}
    return Outcome(name, sheet, demand, resistance, limit, values, applies=flows, remarks=remarks, on_free_body=False)


def _wet_level(ground: Ground, distance: Real) -> Real:
    """The top of the saturated soil in front."""
    return np.minimum(ground.water_level(-distance), ground.front_surface.level(distance))


def _flow_at(base: Base, distance: Real) -> Sheet:
    sheet, water = Sheet(), base.ground.water
    write_flow(sheet, base.body, np.maximum(water.behind - water.front, 0), _wet_level(base.ground, distance), distance)
    sheet.given("gamma_w", water.unit_weight, UNIT_WEIGHT, "Unit weight of water")
    return sheet


def _write_column(sheet: Sheet, ground: Ground, surface: Real, wet_level: Real) -> None:
    """The soil from the surface down to d below the water."""
    bands = list(ground.front.under_water(wet_level).bands(surface, wet_level - sheet["d"]))
    shear = sum(
        np.maximum(band.soil.cohesion, fallback(band.soil.undrained_strength, 0.0)) * (band.top - band.bottom)
        for band in bands
    )
    sheet.given("sigma_v", bands[-1].effective[1], PRESSURE, "Effective weight of the soil, in still water")
    sheet.given("c_h", 2 * shear / _PLUG, PRESSURE, "Hold of its cohesion")


def _distance_to(surface: Surface, level: Real) -> Real:
    """To where falling ground first comes down to a level, or else stops falling."""
    distance = np.minimum(ratio(np.maximum(surface.points[-1][1] - level, 0.0), -surface.gradient), _FAR)
    for (near, high), (far, low) in pairwise(surface.points):
        share = np.clip(ratio(high - level, high - low, 1.0 * (high > level)), 0, 1)
        distance = distance + (far - near) * share
    return distance


def _warn_of_blanket(base: Base, limit: Limit) -> None:
    """Clay over soil that drains freely keeps the whole head under it."""
    ground, factors = base.ground, base.combination.factors
    if base.combination.strength.short_term:
        return
    water, strata = ground.water, (*ground.front_strata, *ground.foundation_strata)
    pressure = limit.required * factors[Source.WATER][-1] * water.unit_weight * (water.behind - water.front)
    for above, below in pairwise(strata):
        weight, _ = ground.stresses(0.0, below.top)
        base.log.warn(
            above.clay & ~below.clay & (pressure > factors[Source.SOIL][0] * weight),
            f"Heave is checked for ground of one permeability. If the water behind reaches {below.path}, it may lift "
            "the clay over that soil in front of the wall.",
        )
