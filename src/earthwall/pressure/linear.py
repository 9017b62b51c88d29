"""Pressure that is a coefficient times the vertical stress, band by band."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from earthwall.arrays import Real, cos, sin, some, tan
from earthwall.errors import Problem
from earthwall.ground.strata import Band
from earthwall.log import Log
from earthwall.model.refusals import forbid
from earthwall.pressure.angles import Angles
from earthwall.pressure.annex_c import other_loads
from earthwall.pressure.at_rest import at_rest
from earthwall.pressure.coefficients import Theory
from earthwall.pressure.coulomb import cohesion_coefficient, coulomb
from earthwall.pressure.diagram import Diagram, Strip
from earthwall.pressure.face import Earth, Site
from earthwall.pressure.rankine import field, rankine
from earthwall.sheet import Sheet
from earthwall.units import ANGLE, NUMBER, PRESSURE, UNIT_WEIGHT

# A rule writes K and alpha (the lean to the normal), and may add K_q and K_c. Without K_c, cohesion is not counted.
Rule = Callable[[Site, Band, Log], Sheet]
_PAST_LIMIT = (
    "The slope and the seismic angle together exceed the design phi of the fill, so the ground behind the wall "
    "slides by itself. The thrust is that of EN 1998-5 E.3 and TBDY 2018 eq. 16.24b, which is not a true limit."
)
_TOO_STEEP = (
    "The slope exceeds the design phi of a soil in the fill, so an endless slope of it would slide by itself. "
    "That soil takes the coefficient at its limit."
)


def linear_pressure(site: Site, log: Log, rule: Rule, holds_angles: bool = True) -> Earth:
    """`holds_angles` is false for a rule that does not take its angles from `Site.angles`."""
    diagram, workings = Diagram(), []
    for band in site.bands():
        sheet = rule(site, band, band_log(site, band, log))
        if holds_angles and site.holds_angles:
            _past_limit(site, band, sheet, log)
        diagram += band_diagram(site, band, sheet)
        workings.append((band, sheet))
    return Earth(diagram, workings)


def _past_limit(site: Site, band: Band, sheet: Sheet, log: Log) -> None:
    """The coefficient was found at the limit. Beyond it, it grows as Mononobe-Okabe's does without its root."""
    past = site.past_limit(band)
    if not some(past):
        return
    log.warn(past & (band.soil.cohesion == 0), _PAST_LIMIT if site.quake.acts else _TOO_STEEP)
    if not site.quake.acts:
        return
    lean, psi = sheet["alpha"] + site.face.batter, site.seismic_angle(band)
    reason = "the thrust would lean past the vertical"
    forbid(band_log(site, band, log), past & (lean + psi > 89), "kh", reason, "Lower kh, or flatten the slope.")
    sheet.given("psi_E", psi, ANGLE, "Seismic angle, past the limit")
    growth = (
        "cos(phi - omega - psi_E) ** 2 * cos(psi) * cos(alpha + omega + psi)"
        " / (cos(phi - omega - psi) ** 2 * cos(psi_E) * cos(alpha + omega + psi_E))"
    )
    sheet.let("f_E", growth, NUMBER, "Growth past the limit, EN 1998-5 E.3")


def band_diagram(site: Site, band: Band, sheet: Sheet) -> Diagram:
    sheet.given("k_v", site.quake.kv, NUMBER, "Vertical seismic coefficient")
    sheet.given("q", site.surcharge, PRESSURE, "Uniform surcharge, times its factor over the soil's")
    sheet.given("c", band.soil.cohesion, PRESSURE, "Cohesion")
    if "K_q" not in sheet:
        sheet.let("K_q", "K * cos(omega) * cos(beta) / cos(omega - beta)", NUMBER, "Coefficient for surcharge")
    cohesive = "K_c" in sheet and some(band.soil.cohesion > 0)
    for end, stress in zip(("top", "foot"), band.effective, strict=True):
        sheet.given(f"sigma_{end}", stress, PRESSURE, f"Effective vertical stress at the {end}")
        pressure = f"K * sigma_{end}" + (" + K_q * q" if some(site.surcharge) else "")
        pressure = f"f_E * ({pressure})" if "f_E" in sheet else pressure
        pressure = f"(1 - k_v) * ({pressure})" if some(site.quake.kv) else pressure
        pressure += " - K_c * c" if cohesive else ""
        sheet.let(f"p_{end}", f"({pressure}) * cos(alpha + omega)", PRESSURE, f"Horizontal pressure at the {end}")
    depths = site.face.top - band.top, site.face.top - band.bottom
    strip = Strip(*depths, sheet["p_top"], sheet["p_foot"], tan(sheet["alpha"] + site.face.batter))
    return Diagram((strip.in_compression() if cohesive else strip,))


def band_log(site: Site, band: Band, log: Log) -> Log:
    """Refusals count only where the band has thickness, and name the keys of the wall file."""
    given = site.method.inclination is not None
    fields = {
        "beta": "backfill.ground" if site.surface.broken else "backfill.slope",
        "kh": "seismic.kh",
        "ocr": "backfill.ocr",
        "phi": f"{band.soil.path}.phi",
        "delta": "method.inclination" if given else f"{band.soil.path}.wall_friction",
    }

    def reword(problem: Problem) -> Problem:
        reason = problem.reason + (" under water" if band.submerged and problem.field == "kh" else "")
        if problem.field == "batter":
            return Problem("method.plane", '"back"', f"at a batter of {problem.value}, {reason}", 'Use plane = "heel".')
        return replace(problem, field=fields.get(problem.field, problem.field), reason=reason)

    return log.within(band.top > band.bottom, reword)


def face_angles(site: Site, band: Band, log: Log) -> Angles:
    """The angles for a theory that needs an inclination: Rankine's on the heel plane, a smooth back otherwise."""
    angles = site.angles(band)
    if angles.delta is not None:
        return angles
    if site.method.plane == "heel":
        return replace(angles, delta=site.held_by_stem(band, field(angles)["delta"]))
    log.note(True, "No wall_friction is given, so the back is taken as smooth.")
    return replace(angles, delta=0.0)


def rough_face(theory: Theory) -> Rule:
    def rule(site: Site, band: Band, log: Log) -> Sheet:
        angles = face_angles(site, band, log)
        sheet = theory(angles, log)
        _lean(sheet, None)
        if "K_n" in sheet and some(band.soil.cohesion > 0):
            other_loads(sheet)
            sheet.let("K_c", "K_cn / (cos(delta) * cos(omega))", NUMBER, "Coefficient for cohesion")
        _cohesion(sheet, angles, band)
        return sheet

    return rule


def rankine_rule(site: Site, band: Band, log: Log) -> Sheet:
    angles = site.angles(band)
    sheet = rankine(angles, log)
    finish_rule(sheet, angles, band, sheet["delta"] if angles.delta is None else angles.delta)
    if angles.delta is not None:
        shortfall = 1 - sheet["K"] / coulomb(angles, Log())["K"]
        log.warn(
            shortfall > 0.01,
            lambda at: (
                f"Rankine's thrust leans at {at(sheet['delta'], ANGLE, 3)}. Turned to {at(angles.delta, ANGLE, 3)}, "
                f'it is {at(100 * shortfall, digits=2)} % below Coulomb\'s for that angle. Use pressure = "coulomb".'
            ),
        )
    return sheet


def at_rest_rule(site: Site, band: Band, log: Log) -> Sheet:
    angles = replace(site.angles(band), ocr=site.ground.backfill.ocr)
    if site.surface.broken:
        log.note(True, "At rest, broken ground is taken as the one slope that clears it all, or as the wedge needs.")
        lean = at_rest(angles, Log())["delta"]
        angles = replace(
            angles, delta=lean, beta=np.maximum(np.minimum(site.steepest_slope, angles.phi - angles.psi), angles.beta)
        )
    sheet = at_rest(angles, log)
    _lean(sheet, None)
    log.note(band.soil.cohesion > 0, "Cohesion does not lower the pressure at rest, and is not counted in it.")
    return sheet


def given_rule(site: Site, band: Band, log: Log) -> Sheet:
    """The file's coefficient, which is static and unfactored. Rankine's theory scales it for anything else."""
    fill, method, angles = site.ground.backfill, site.method, site.angles(band)
    slope = np.clip(site.near_slope, -fill.phi, fill.phi) if site.held else site.near_slope
    plain = rankine(Angles(fill.phi, None, slope, angles.batter), log)
    design = rankine(angles, log)
    sheet = angles.sheet(with_delta=False)
    _lean(sheet, site.held_by_stem(band, design["delta"]) if angles.delta is None else angles.delta)
    if method.coefficient is None:
        sheet.given("gamma_eq", method.fluid_pressure, UNIT_WEIGHT, "Equivalent fluid pressure")
        sheet.given("gamma", fill.unit_weight, UNIT_WEIGHT, "Unit weight")
        static_lean = site.held_by_stem(band, plain["delta"]) if angles.delta is None else angles.delta
        sheet.given("alpha_0", static_lean, ANGLE, "Static inclination")
        sheet.let("K_given", "gamma_eq / (gamma * cos(alpha_0 + omega))", NUMBER, "Given coefficient")
    else:
        sheet.given("K_given", method.coefficient, NUMBER, "Given coefficient")
    low = sheet["K_given"] * cos(sheet["alpha"]) < 0.95 * plain["K"] * cos(plain["delta"])
    log.warn(
        low & (slope > 0),
        "The given pressure is taken to allow for the slope, yet it is less than Rankine's for that slope. "
        "Check that it is not the soils report's figure for level ground.",
    )
    usual = 1 - sin(fill.phi) if site.rigid else plain["K"] * cos(plain["delta"])
    log.warn(
        (sheet["K_given"] * cos(sheet["alpha"]) < 0.8 * usual)
        & ~(low & (slope > 0))
        & (fill.cohesion == 0)
        & band.soil.known,
        "The given pressure is over 20 % below what backfill.phi gives. Check that both are for the same soil.",
    )
    scale = np.maximum(design["K"] / plain["K"], 1.0)
    sheet.given("f", scale, NUMBER, "Rankine's K here over its static, unfactored value")
    sheet.let("K", "where(f > 1.000001, f * K_given, K_given)", NUMBER, "Coefficient")
    log.note(
        scale > 1 + 1e-9,
        "For earthquakes, factored strengths and weaker layers, the given coefficient is raised as Rankine's is.",
    )
    log.note(band.soil.cohesion > 0, "The given coefficient is used as it stands: cohesion does not lower it.")
    return sheet


def finish_rule(sheet: Sheet, angles: Angles, band: Band, lean: Real) -> None:
    """Add the thrust's lean, and what cohesion takes off at that lean."""
    _lean(sheet, lean)
    _cohesion(sheet, replace(angles, delta=lean), band)


def _lean(sheet: Sheet, angle: Real) -> None:
    sheet.given("alpha", sheet["delta"] if angle is None else angle, ANGLE, "Inclination of the thrust to the normal")


def _cohesion(sheet: Sheet, angles: Angles, band: Band) -> None:
    if "K_c" not in sheet and some(band.soil.cohesion > 0):
        sheet.given("K_c", cohesion_coefficient(angles), NUMBER, "Coefficient for cohesion")
