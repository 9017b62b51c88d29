"""Passive resistance of the ground in front."""

from dataclasses import replace
from functools import partial, reduce

import numpy as np

from earthwall.arrays import Real, atan, ratio, some, tan
from earthwall.errors import Problem
from earthwall.ground.cross_section import Ground
from earthwall.ground.quake import STILL, Quake
from earthwall.ground.stand_ins import equivalent_phi
from earthwall.ground.strata import Band
from earthwall.log import Log
from earthwall.model.options import Method
from earthwall.model.site import Front
from earthwall.pressure.angles import EDGE, Angles
from earthwall.pressure.coefficients import FOR_DESIGN
from earthwall.pressure.coulomb import cohesion_coefficient
from earthwall.pressure.diagram import Diagram, Strip
from earthwall.pressure.face import Earth, Face, Site
from earthwall.pressure.wedge import trial_wedge
from earthwall.sheet import Sheet
from earthwall.units import FOOT, NUMBER, PRESSURE

_REACH = 6.0  # of the face's height: no passive wedge is affected by ground further off
_NEAREST = 0.25  # and a step nearer than this counts as at this distance, so that one of no height is none
_SHALLOW = 5 * FOOT  # AASHTO LRFD 11.6.5.5
_SLIDES = "The ground in front slides by itself, on its slope or in the earthquake, so its passive resistance is lost."


def site_in_front(ground: Ground, quake: Quake) -> Site:
    """Its face is the vertical through the toe, from the ground down to the wall's lowest point."""
    face = Face(0.0, ground.front_level, -ground.footprint.depth)
    return Site(ground, face, ground.front_surface, ground.front, Method(), quake=quake)


def passive_pressure(site: Site, front: Front, log: Log) -> Earth:
    """By depth below the ground in front. A critical plane has its x running away from the wall."""
    if front.fluid_pressure is not None:
        return _given(site, front, log)
    shallow = site.quake.spiral_passive & (site.face.height < _SHALLOW)
    if front.seismic_spiral and site.quake.acts:
        site = replace(site, quake=replace(site.quake, spiral_passive=True))
    found = _whole(site, front, log.within(~np.asarray(shallow)))
    if some(shallow):
        static = _whole(replace(site, quake=STILL), front, log.within(shallow))
        found = Earth(static.diagram.only(shallow) + found.diagram.only(~np.asarray(shallow)), plane=static.plane)
    return replace(found, diagram=found.diagram.cut(front.ignored_depth, np.inf))


def _given(site: Site, front: Front, log: Log) -> Earth:
    """As a sand whose Rankine pressure it is, so that water, a slope, an earthquake and factors lower it."""
    soil = site.profile.strata[0]
    coefficient = front.fluid_pressure / soil.unit_weight
    phi = equivalent_phi(1 / coefficient)
    sand = replace(soil, phi=site.strength.angle(phi), cohesion=0.0)
    site = replace(site, profile=replace(site.profile, strata=(sand,)))
    plain = Front(ignored_depth=front.ignored_depth)
    return Earth(passive_pressure(site, plain, log).diagram * (coefficient / tan(45 + phi / 2) ** 2))


def _whole(site: Site, front: Front, log: Log) -> Earth:
    if front.theory == "wedge":
        soil = site.profile.strata[0]
        log.warn(
            np.minimum(site.strength.angle(front.wall_friction), soil.phi) > soil.phi / 3,
            "A plane wedge overestimates passive resistance with wall friction above a third of phi. Use exact.",
        )
        wedge = _wedge(site, front, log)
        return replace(wedge, diagram=wedge.diagram.only(site.face.height > 0))
    slope, diagram, workings = -fall_in_front(site), Diagram(), []
    for band in site.bands():
        psi, phi = site.seismic_angle(band), band.soil.phi
        held = np.maximum(slope, -phi)
        angles = Angles(
            phi, _friction(site, front, band), held, 0.0, np.minimum(psi, phi + held), site.quake.kh, passive=True
        )
        part, sheet = _closed_form(site, front, band, angles, log)
        workings.append((band, sheet))
        past = (psi > phi + slope + EDGE) & (band.top > band.bottom)
        if some(past):
            part *= np.where(past, _share_past_limit(site, front, band, part, log.within(past)), 1.0)
        diagram += part
    return Earth(diagram, workings)


def fall_in_front(site: Site) -> Real:
    """Of the one slope from the face's top that stays under all the ground within a wedge's reach."""
    if not some(site.surface.steepest_fall):
        return 0.0
    corners = site.surface.between(0.0, _REACH * site.face.height)[1:]
    least = _NEAREST * site.face.height
    return reduce(np.maximum, (atan(ratio(site.face.top - level, np.maximum(x, least))) for x, level in corners), 0.0)


def _wedge(site: Site, front: Front, log: Log) -> Earth:
    return trial_wedge(site, log, partial(_friction, site, front), passive=True)


def _share_past_limit(site: Site, front: Front, band: Band, at_limit: Diagram, log: Log) -> Real:
    """Where friction alone does not hold the ground: what a wedge still gives, over the pressure at the limit."""
    quiet, depths = Log(), (site.face.top - band.top, site.face.top - band.bottom)
    wedge = _wedge(site, front, quiet).diagram.cut(*depths).resultant.horizontal
    log.warn(quiet.refused, _SLIDES)
    return np.where(quiet.refused, 0.0, np.clip(ratio(wedge, at_limit.resultant.horizontal), 0, 1))


def _friction(site: Site, front: Front, band: Band) -> Real:
    """None counts in an earthquake (EN 1998-5 7.3.2.3), except on AASHTO's log spiral."""
    smooth = (site.quake.acts and not site.quake.spiral_passive) or front.theory == "rankine"
    return 0.0 if smooth else np.minimum(site.strength.angle(front.wall_friction), band.soil.phi)


def _closed_form(site: Site, front: Front, band: Band, angles: Angles, log: Log) -> tuple[Diagram, Sheet]:
    present = band.top > band.bottom
    sheet = _coefficient(site, front, angles, log.within(present))
    sheet.given("k_v", site.quake.kv, NUMBER, "Vertical seismic coefficient")
    sheet.given("c", band.soil.cohesion, PRESSURE, "Cohesion")
    sheet.given("K_c", cohesion_coefficient(replace(angles, delta=0.0)), NUMBER, "Coefficient for cohesion")
    for end, stress in zip(("top", "foot"), band.effective, strict=True):
        sheet.given(f"sigma_{end}", stress, PRESSURE, f"Effective vertical stress at the {end}")
        sheet.let(
            f"p_{end}",
            f"(1 - k_v) * K * cos(delta) * sigma_{end} + K_c * c",
            PRESSURE,
            f"Passive pressure at the {end}",
        )
    depths = site.face.top - band.top, site.face.top - band.bottom
    return Diagram((Strip(*depths, sheet["p_top"], sheet["p_foot"], tan(sheet["delta"])),)).only(present), sheet


def _coefficient(site: Site, front: Front, angles: Angles, log: Log) -> Sheet:
    """Rankine's smooth face is Coulomb's too, whose formula also covers a slope and an earthquake (EN 1998-5 E.4)."""
    if front.theory == "rankine" and not (site.quake.acts or some(angles.beta)):
        sheet = replace(angles, passive=False).sheet()
        sheet.let("K", "(1 + sin(phi)) / (1 - sin(phi))", NUMBER, "Rankine's passive coefficient")
        return sheet
    theory = "coulomb" if front.theory == "rankine" else front.theory
    if site.quake.spiral_passive and theory == "coulomb":  # the others are curved already, and give no more
        theory = "log-spiral"
    return FOR_DESIGN[theory](angles, log)


def in_front(
    problem: Problem, field: str = "front.passive", remedy: str = "Set it to 0, or change front.theory."
) -> Problem:
    return Problem(field, "", f"in front of the wall, {problem.reason}", remedy)


def passive_source(front: Front) -> str:
    return front.theory if front.fluid_pressure is None else "the given pressure"
