"""Rules that tie one key to another. They work on arrays, so a sweep's rows meet the same rules as a file."""

from functools import partial
from itertools import pairwise

import numpy as np

from earthwall.arrays import atan, some, tan
from earthwall.inputs.concrete_rules import apply_concrete_rules
from earthwall.inputs.load_rules import apply_load_rules
from earthwall.inputs.report_rules import apply_report_rules
from earthwall.inputs.site_rules import apply_site_rules
from earthwall.log import Log
from earthwall.model.keys import fallback
from earthwall.model.project import Project, named_soils
from earthwall.model.refusals import SLACK, at_least, at_most, forbid
from earthwall.units import ANGLE, LENGTH, UNIT_WEIGHT
from earthwall.walls.kind import Kind

_SINKS = 1.01  # the least weight of a soil, over that of water


def apply_rules(kind: Kind, log: Log) -> None:
    project = kind.project
    kind.apply_rules(log)
    if project.masonry and not project.concrete:
        forbid(log, True, "concrete", "missing, and a block stem needs a concrete base", "Add it, with its strength.")
    elif project.masonry and not kind.of_block:
        remedy = "Use a plumb stem with no ribs, of one thickness or in steps; or remove [masonry]."
        forbid(log, True, "masonry", f"a {kind.name} wall cannot be of reinforced block", remedy)
    own = (
        _soils,
        _water,
        _method,
        *((partial(_theory_tables, reads_rock=kind.reads_rock), apply_report_rules) if project.wall.has_base else ()),
    )
    for rules in (*own, apply_load_rules, apply_site_rules, apply_concrete_rules):
        rules(project, log)
    if project.sizing:
        project.sizing.apply_rules(log)


def _soils(project: Project, log: Log) -> None:
    for name, soil in named_soils(project):
        if soil.saturated_unit_weight is not None:
            least = np.maximum(soil.unit_weight, project.water_weight * _SINKS * project.wet)
            at_least(
                log.within(soil.saturated_unit_weight < soil.unit_weight - SLACK),
                f"{name}.saturated_unit_weight", soil.saturated_unit_weight, least, UNIT_WEIGHT,
                "less than unit_weight; this is the total weight, not the buoyant one",
            )  # fmt: skip
        forbid(
            log, (soil.phi == 0) & (soil.cohesion == 0), f"{name}.phi",
            "with no cohesion either, the soil has no strength",
            "Give phi, or the undrained strength as cohesion.", "0",
        )  # fmt: skip
    fill, ground = project.backfill, project.foundation
    why = "friction on the wall cannot exceed the fill's own"
    at_most(log, "backfill.wall_friction", fill.wall_friction, fill.phi, ANGLE, why)
    for first, second in (("base_friction", "friction_coefficient"), ("ultimate_pressure", "allowable_pressure")):
        both = getattr(ground, first) is not None and getattr(ground, second) is not None
        forbid(log, both, f"foundation.{second}", f"given together with {first}", "Keep one of the two.")
    if ground.phi is None or not project.wall.has_base:
        return
    log.warn(
        ground.friction > tan(ground.phi) + 1e-6,
        lambda at: (
            f"The base friction ({at(atan(ground.friction), ANGLE)}) exceeds the foundation's phi "
            f"({at(ground.phi, ANGLE)}): the wall could slide in the soil just under the base at a lower load."
        ),
    )
    log.warn(
        ground.adhesion > ground.cohesion + 1e-9,
        "The adhesion exceeds the foundation's cohesion: the wall could slide in the soil just under the base.",
    )
    log.note(
        ground.base_friction is None and ground.friction_coefficient is None,
        lambda at: f"No base friction is given, so it is two thirds of phi: {at(ground.phi * 2 / 3, ANGLE)}.",
    )


def _water(project: Project, log: Log) -> None:
    if not project.wet:
        return
    for side in ("behind", "front"):
        at_most(
            log,
            f"water.{side}",
            getattr(project.water, side),
            project.wall.footprint.top,
            LENGTH,
            "the water is above the wall's top",
        )
    for name, soil in named_soils(project):
        path = f"{name}.unit_weight" if soil.saturated_unit_weight is None else f"{name}.saturated_unit_weight"
        at_least(
            log, path, soil.wet_weight, project.water_weight * _SINKS, UNIT_WEIGHT, "the soil would float in water"
        )
    log.warn(
        project.backfill.saturated_unit_weight is None and project.water_behind > 0,
        "The backfill has no saturated_unit_weight, so unit_weight is used under water too.",
    )
    _water_table(project, log)
    log.note(
        project.water.behind is None and not project.water.table,
        "No water level is given behind the wall, so it is the level in front.",
    )
    log.warn(
        project.water_front > project.water_behind,
        "The water is higher in front than behind. Heave and piping behind the wall are not checked.",
    )


def _water_table(project: Project, log: Log) -> None:
    water, front = project.water, project.front
    if water.front is not None and some(front.slope):
        lowest = np.where(front.slope < 0, project.front_depth - fallback(front.drop, np.inf), project.front_depth)
        log.warn(
            (water.front <= project.front_depth) & (water.front > lowest),
            "water.front makes a pond on the slope in front, which helps to hold it up. If it is only groundwater, "
            "remove water.front, or draw it with water.table.",
        )
    if not water.table:
        return
    forbid(log, water.behind is not None, "water.table", "given together with behind", "Keep one of the two.")
    backward = any(right <= left for (left, _), (right, _) in pairwise(water.table))
    forbid(log, backward, "water.table", "x does not increase", "Give [x, y] pairs from the front to the back.")
    why = "the water is above the wall's top"
    forbid(log, project.water_behind > project.wall.footprint.top + SLACK, "water.table", why, "Lower it there.")
    log.note(True, lambda at: f"On the wall, the water table acts as a level of {at(project.water_behind, LENGTH, 3)}.")


def _method(project: Project, log: Log) -> None:
    method = project.method
    stray = project.design.ibc and project.design.code != "asd"
    forbid(log, stray, "design.ibc", 'applies only with code = "asd"', "Remove one of the two.")
    given = [name for name in ("coefficient", "fluid_pressure") if getattr(method, name) is not None]
    if method.pressure == "given":
        forbid(
            log,
            len(given) != 1,
            "method.pressure",
            "needs exactly one of coefficient and fluid_pressure",
            "Give one.",
            '"given"',
        )
    elif given:
        forbid(
            log, True, f"method.{given[0]}", "would be ignored by this theory", 'Set pressure = "given", or remove it.'
        )
    if method.inclination is not None and project.backfill.phi is not None:
        why = "the thrust cannot lean further than the fill's friction angle"
        at_most(log, "method.inclination", method.inclination, project.backfill.phi, ANGLE, why)
        at_least(log, "method.inclination", method.inclination, -project.backfill.phi, ANGLE, why)


def _theory_tables(project: Project, log: Log, reads_rock: bool) -> None:
    theory, fill = project.method.pressure, project.backfill
    for name, table in (("silo", "rock_face"), ("mobilised", "movement")):
        missing = theory == name and getattr(project, table) is None
        forbid(log, missing, "method.pressure", f"needs a [{table}] table", "Add it.", f'"{name}"')
    if rock := project.rock_face:
        at_most(log, "rock_face.reduced_phi", rock.reduced_phi, fill.phi, ANGLE, "more than the fill's phi")
        log.note(rock.friction > fallback(fill.phi, 90.0), "Friction on the rock is limited to the fill's phi.")
        unread = theory not in ("at-rest", "silo", "exact") and not reads_rock
        log.warn(unread, "Only at-rest, silo and exact read [rock_face]. The fill is taken as of unlimited width.")
    if movement := project.movement:
        why = "compaction cannot make the fill lighter"
        at_most(log, "movement.loose_unit_weight", movement.loose_unit_weight, fill.unit_weight, UNIT_WEIGHT, why)
        log.warn(theory != "mobilised", 'Of the theories, only pressure = "mobilised" reads [movement].')
    if (batter := project.method.virtual_back) is not None:
        other = theory not in (None, "rankine") or project.plane != "heel" or project.method.inclination is not None
        reason = "applies only to Rankine's field on the heel plane, at its own inclination"
        forbid(log, other, "method.virtual_back", reason, "Remove it.")
        footprint = project.wall.footprint
        steepest = atan((footprint.width - footprint.crest[0]) / footprint.height)
        at_most(log, "method.virtual_back", batter, steepest, ANGLE, "the plane would pass in front of the fill")
        at_least(log, "method.virtual_back", batter, fill.slope - 80, ANGLE, "the plane would not meet the ground")
