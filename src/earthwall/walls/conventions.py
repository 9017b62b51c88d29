"""The choices on which engineers differ, in words, to be printed with every result."""

from earthwall.arrays import some
from earthwall.codes import CODES
from earthwall.codes.concrete import section_rules
from earthwall.ground.cross_section import Ground
from earthwall.model.keys import fallback
from earthwall.model.project import Project, counts_vertical_thrust
from earthwall.pressure.passive import passive_source
from earthwall.pressure.theories import theory_of
from earthwall.stability.capacity import CAPACITIES
from earthwall.units import ANGLE, LENGTH

_PLANES = {"heel": "Vertical through the end of the heel", "back": "Back face; no fill counts as weight"}
_SPREADS = {
    "elastic": "By elasticity",
    "rigid": "By elasticity, doubled for a rigid wall",
    "wedge": "On the trial wedge",
    "worse": "The worse of elasticity and the trial wedge",
    "worse-rigid": "The worse of elasticity, doubled for a rigid wall, and the trial wedge",
}


def ground_conventions(project: Project, ground: Ground) -> dict[str, str]:
    code = CODES[project.design.code].title
    return {
        "code": f"{code}, with IBC 1807.2.3" if project.design.ibc else code,
        "pressure": theory_of(project.method.pressure, ground).title,
    }


def base_conventions(project: Project, ground: Ground) -> dict[str, str]:
    method, front = project.method, project.front
    found = ground_conventions(project, ground) | {
        "plane": _PLANES[project.plane],
        "inclination": _inclination(project),
        "bearing": f"{_capacity(project)}, against the {method.bearing_pressure} pressure",
        "vertical thrust": "Counted" if counts_vertical_thrust(project) else "Not counted",
        "passive": _passive(project) if front.passive else "Not counted",
        "soil on the toe": "Counted" if front.weight else "Not counted",
    }
    if front.slab:
        found["slab"] = (
            f"Its force acts {LENGTH.show(fallback(front.slab_level, 0.0), project.units)} above the underside"
        )
    if method.thrust_at is not None:
        found["static thrust"] = f"At {method.thrust_at:g} of the plane's height"
    if some(ground.footprint.depth) and not method.key_pressure:
        found["below the underside"] = "No driving pressure"
    if any(each.local for each in project.surcharges):
        found["local surcharges"] = _SPREADS[project.surcharge_theory]
    return found


def concrete_conventions(project: Project) -> dict[str, str]:
    if not (concrete := project.concrete):
        return {}
    stem = (
        "At rest"
        if concrete.stem_pressure == "at-rest"
        else "By the same theory, on a vertical, leaning no more than wall_friction, or else two thirds of phi"
    )
    heel = "All its forces" if concrete.heel_loads == "all" else "Its weights alone"
    return {
        "concrete": section_rules(project.concrete_code, project.units).title,
        "stem pressure": stem,
        "heel loads": heel,
    }


def _passive(project: Project) -> str:
    front, sense = project.front, "off the load (net)" if project.net_sliding else "as resistance (gross)"
    ignored = f", below the top {LENGTH.show(front.ignored_depth, project.units)}" if front.ignored_depth else ""
    return f"{100 * front.passive:g} % of {passive_source(front)}{ignored}, in sliding only, {sense}"


def _inclination(project: Project) -> str:
    if project.method.fluid_pressure is not None and not counts_vertical_thrust(project):
        return "Horizontal, as a fluid pressure is"
    for angle, name in (
        (project.method.inclination, "given"),
        (project.backfill.wall_friction if project.plane == "back" else None, "wall friction"),
    ):
        if angle is not None:
            return f"{ANGLE.show(angle, project.units)} to the normal ({name})"
    if project.rock_face and project.method.pressure in ("at-rest", "silo", "exact"):
        return "Horizontal"
    own = project.plane == "heel" or project.method.pressure in (None, "rankine", "at-rest", "given")
    return "That of the stress field (static: parallel to the ground)" if own else "Normal to the back"


def _capacity(project: Project) -> str:
    also = " and EN 1998-5 annex F" if project.seismic and project.method.annex_f else ""
    upright = "" if project.method.inclination_factors else ", without inclination factors"
    return _source_of_capacity(project) + upright + also


def _source_of_capacity(project: Project) -> str:
    ground = project.foundation
    if ground.allowable_pressure is not None:
        return "Allowable pressure from the file"
    return (
        CAPACITIES[project.method.bearing].source
        if ground.ultimate_pressure is None
        else "Ultimate pressure from the file"
    )
