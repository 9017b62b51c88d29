"""What each check on the base is given, and the checks that need no soil: eccentricity, overturning, flotation."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from earthwall.arrays import Real, ratio, some
from earthwall.codes.combination import Combination, Limit
from earthwall.errors import Problem
from earthwall.ground.cross_section import Ground
from earthwall.ground.quake import STILL, Quake
from earthwall.log import Log
from earthwall.model.actions import Source
from earthwall.pressure.face import Site
from earthwall.pressure.loading import Pressures, pressures_on
from earthwall.sheet import Sheet
from earthwall.stability.arrangements import Arrangements, arrange
from earthwall.stability.body import Body, Support
from earthwall.stability.contact import VALUES, contact
from earthwall.stability.force import Force
from earthwall.stability.free_body import free_body
from earthwall.stability.outcome import Outcome
from earthwall.units import FORCE, LENGTH, MOMENT, NUMBER


@dataclass(frozen=True)
class Base:
    """A body under one combination, with the earthquake acting one way."""

    body: Body
    support: Support
    pressures: Pressures
    forces: list[Force]
    arrangements: Arrangements
    contact: Sheet
    log: Log

    @property
    def site(self) -> Site:
        return self.pressures.site

    @property
    def ground(self) -> Ground:
        return self.site.ground

    @property
    def held(self) -> list[Force]:
        """The forces of its supports."""
        return [force for force in self.forces if force.support is not None]

    @property
    def combination(self) -> Combination:
        return self.arrangements.combination


def loaded_base(body: Body, support: Support, site: Site, combination: Combination, quake: Quake, log: Log) -> Base:
    """`site` has the ground as it was built."""
    log = log.within(reword=lambda problem: _in_combination(problem, combination))
    built, site = site, site.under(design_ground(site.ground, combination, log), quake)
    if quake.fluid_pressure is not None and some(combination.strength.friction != 1):
        # A factor on strength raises a given seismic total as it does the static thrust.
        rise = ratio(_static_thrust(site), _static_thrust(built), 1.0)
        site = replace(site, quake=replace(quake, fluid_pressure=quake.fluid_pressure * np.maximum(rise, 1.0)))
    pressures = pressures_on(site, log, combination.variable_scale)
    forces = free_body(body, pressures, support.front.weight)
    if support.restraint:
        forces += support.restraint(pressures, combination, forces)
    arrangements = arrange(combination, forces, body.width)
    log.warn(
        arrangements.chosen is not None,
        "There are too many loads to try every arrangement. Those tried hold the worst for the base, but a member's "
        "utilisation can be some 5 % short. Keep that margin, or merge the loads that act together.",
    )
    on_base = contact(forces, arrangements, body.bearing_length, tilt=body.tilt)
    return Base(body, support, pressures, forces, arrangements, on_base, log)


def _static_thrust(site: Site) -> Real:
    return pressures_on(replace(site, quake=STILL), Log()).thrusts[0].diagram.resultant.horizontal


def design_ground(ground: Ground, combination: Combination, log: Log) -> Ground:
    """With the combination's strengths and its overdig."""
    ground, overdig = ground.designed(combination.strength), combination.overdig
    if overdig is None or not some(overdig):
        return ground
    log.note(overdig > 0, lambda at: f"The ground in front is lowered by an overdig of {at(overdig, LENGTH, 3)}.")
    too_deep = overdig > ground.front_level + 1e-9
    log.warn(too_deep, "The overdig would go below the base. It is stopped there; found the wall deeper.")
    return ground.dug(overdig)


def _in_combination(problem: Problem, combination: Combination) -> Problem:
    if np.all(combination.strength.friction == 1):
        return problem
    return replace(problem, reason=f"{problem.reason} (with the factored strengths of {combination.name})")


def factored(sheet: Sheet, formula: str, limit: Limit) -> str:
    """A resistance formula, times the code's resistance factor if it has one."""
    if np.all(limit.factor == 1):
        return formula
    sheet.given("f_R", limit.factor, NUMBER, "Resistance factor (φ, or 1/γR)")
    return f"f_R * ({formula})"


def eccentricity(base: Base, limit: Limit) -> Iterator[Outcome]:
    sheet = base.contact.branch()
    sheet.given("f_e", limit.factor, NUMBER, "Fraction of the base width allowed")
    sheet.let("e_lim", "f_e * B", LENGTH, "Greatest eccentricity")
    floats = sheet["V"] <= 0
    remarks = (
        (floats, "The wall floats: uplift exceeds its weight."),
        (~floats & (sheet["B_eff"] <= 0), "The wall topples: the resultant is outside the base."),
    )
    yield Outcome("eccentricity", sheet, "e_abs", "e_lim", limit, VALUES, remarks=remarks)


def overturning(base: Base, limit: Limit) -> Iterator[Outcome]:
    base.log.note(
        True,
        "The overturning factor is a convention: it depends on the plane chosen for the thrust, and the ground fails "
        "first. Sliding and bearing give the margin against collapse.",
    )
    sheet = base.contact.branch()
    sheet.let("M_Ed", "max(M_O, 0)", MOMENT, "Overturning moment")
    sheet.let("M_Rd", factored(sheet, "M_R", limit), MOMENT, "Resisting moment")
    yield Outcome("overturning", sheet, "M_Ed", "M_Rd", limit, VALUES)


def flotation(base: Base, limit: Limit) -> Iterator[Outcome]:
    """Friction on the sides is not counted. Uplift takes the water's greater factor, and the weights their lesser."""
    water, sheet = base.ground.water, Sheet()
    if not (water.present or some(base.pressures.crack_head)):
        return
    factors, thrusts = base.combination.factors, (Source.EARTH, Source.SURCHARGE_THRUST, Source.VARIABLE)
    down = up = 0.0
    for force in (force for force in base.forces if force.action.source not in thrusts):
        if force.action.optional:
            continue
        options = factors[force.action.source]
        if force.action.source.short:  # it never holds the wall down
            up = up + np.maximum(-base.combination.short_factor(force.action.source) * force.vertical, 0)
        elif force.action.dynamic:
            down = down + (0 if force.action.source.variable else base.combination.earthquake_factor) * force.vertical
        else:
            down = down + options[0] * np.maximum(force.vertical, 0)
            up = up + options[-1] * np.maximum(-force.vertical, 0)
    sheet.given("U", up, FORCE, "Uplift")
    sheet.given("G", down, FORCE, "Permanent weight")
    applies = (np.maximum(water.behind, water.front) > 0) | (base.pressures.crack_head > 0)
    yield Outcome("flotation", sheet, "U", "G", limit, applies=applies, on_free_body=False)
