"""Rules for a soils report's figures, which may take the place of a soil's strength."""

import numpy as np

from earthwall.arrays import some
from earthwall.log import Log
from earthwall.model.keys import fallback
from earthwall.model.project import Project, named_soils
from earthwall.model.refusals import at_least, forbid
from earthwall.model.site import Soil
from earthwall.units import UNIT_WEIGHT

_LOOKS_ACTIVE = 0.38  # a coefficient under this is hardly that of a fill at rest


def apply_report_rules(project: Project, log: Log) -> None:
    method, ground = project.method, project.foundation
    for name, soil in named_soils(project):
        if soil.phi is None:
            _needs_phi(project, name, soil, log)
    if ground.phi is None:
        unheld = ground.base_friction is None and ground.friction_coefficient is None and not project.front.slab
        remedy = "Add it, or give the soils report's friction_coefficient."
        forbid(log, unheld, "foundation.phi", "missing", remedy)
        log.warn(not ground.bearing_given, "Bearing is not checked: give foundation.allowable_pressure, or its phi.")
    if any(soil.phi is None for _, soil in named_soils(project)):
        sloping = (project.backfill.slope > 0) | (project.front.slope < 0) | bool(project.backfill.ground)
        log.warn(sloping, "The ground slopes, and with no phi its global stability is not checked. It often governs.")
    if project.front_soil.phi is None and project.front.fluid_pressure is None:
        reason = "the soil in front has no phi to find it from"
        forbid(log, project.front.passive > 0, "front.passive", reason, "Give front.fluid_pressure, or that phi.")
    stray = method.at_rest_fluid_pressure is not None and method.fluid_pressure is None
    forbid(log, stray, "method.at_rest_fluid_pressure", "goes with the active one", "Give method.fluid_pressure too.")
    if method.fluid_pressure is not None:
        why = "less than the active pressure"
        at_least(
            log, "method.at_rest_fluid_pressure", method.at_rest_fluid_pressure, method.fluid_pressure, UNIT_WEIGHT, why
        )
        if project.seismic:
            why = "less than the static pressure; this is the whole pressure, not the increment"
            at_least(
                log, "seismic.fluid_pressure", project.seismic.fluid_pressure, method.fluid_pressure, UNIT_WEIGHT, why
            )
    if project.supports and method.pressure == "given":
        resting = fallback(method.at_rest_fluid_pressure, method.fluid_pressure)
        coefficient = fallback(method.coefficient, fallback(resting, np.inf) / project.backfill.unit_weight)
        log.warn(
            coefficient < _LOOKS_ACTIVE,
            "The given pressure looks like an active one, and a supported wall does not move enough for that. "
            "Give the soils report's pressure at rest.",
        )
    if project.backfill.phi is None and any(each.local for each in project.surcharges):
        log.warn(
            True,
            "With no backfill.phi, a footing's thrust is the elastic one. Close to the wall, a sliding wedge can need "
            "more: give phi to have that checked.",
        )


def _needs_phi(project: Project, name: str, soil: Soil, log: Log) -> None:
    side = project.backfill if name.startswith("backfill") else project.foundation
    if name == "backfill" and project.method.pressure != "given":
        remedy = 'Add it, or give the soils report\'s figure with pressure = "given" and fluid_pressure under [method].'
    elif name == "reinforced_fill":
        remedy = "Add it: the reinforcement's forces need it."
    elif name != "front.soil" and side.layers:
        remedy = "Add it: with layers, every soil needs its strength."
    elif some(soil.cohesion) or soil.undrained_strength is not None:
        remedy = "Add it. For an undrained clay it is 0."
    elif name == "backfill" and (project.compaction or project.method.surcharges in ("worse", "worse-rigid")):
        remedy = "Add it: compaction and a wedge for the surcharges both need it."
    else:
        return
    forbid(log, True, f"{name}.phi", "missing", remedy)
