"""The pressure where no theory is named: Rankine's field, and the trial wedge wherever that gives more."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial, reduce

import numpy as np

from earthwall.arrays import Mask, Real, atan, cos, some, tan
from earthwall.ground.strata import Band
from earthwall.log import Log
from earthwall.pressure.angles import Angles, require_stable_ground
from earthwall.pressure.coulomb import cohesion_coefficient, coulomb
from earthwall.pressure.face import Earth, Site
from earthwall.pressure.lean import cohesion_counted, default_lean, wedge_lean
from earthwall.pressure.linear import band_log, finish_rule, linear_pressure, rankine_rule
from earthwall.pressure.memory import remembered
from earthwall.pressure.rankine import rankine
from earthwall.pressure.stress import stress
from earthwall.pressure.wedge import trial_wedge
from earthwall.sheet import Sheet
from earthwall.units import ANGLE, NUMBER


def default_pressure(site: Site, log: Log) -> Earth:
    """The field alone describes plane ground that stands by its friction. It is kept as a floor elsewhere, so that a
    site never gets less thrust by crossing into the wedge's domain."""
    bands = site.bands()
    past = reduce(np.logical_or, map(site.past_limit, bands))
    if not (site.surface.broken or some(past)):
        return linear_pressure(site, log, default_rule)
    held = site.holding
    cohesive = site.profile.strata[0].cohesion > 0
    if not site.surface.broken:  # the top soil must stand as a slope, by its friction or by the code's rule
        for band in bands:
            if band.soil is site.profile.strata[0]:
                require_stable_ground(site.angles(band), band_log(site, band, log).within(~np.asarray(cohesive)))
    quiet = Log(log.system)
    floor = linear_pressure(held, quiet if site.surface.broken else log, default_rule)
    log.absorb(replace(quiet, refusals=[]))
    rows = site.surface.broken | (past & reduce(np.logical_or, (soil.cohesion > 0 for soil in site.profile.strata)))
    if not some(rows):
        return floor
    why = "The ground line is broken" if site.surface.broken else "Rankine's field does not exist here"
    log.note(rows, f"{why} and no theory is named, so the thrust is the greater of the trial wedge's and the field's.")
    wedge = remembered(default_wedge, site, log.within(rows))
    diagram = floor.diagram.only(~quiet.refused)
    more = diagram.shortfall(wedge.diagram, site.face.height).only(rows)
    return Earth(diagram + more, plane=wedge.plane, cracking=diagram, wedge=wedge.wedge)


def default_wedge(site: Site, log: Log) -> Earth:
    return trial_wedge(site, log, partial(wedge_lean, site), bounded=_may_be_bounded(site))


def _may_be_bounded(site: Site) -> Callable[[Band], Mask]:
    """An endless wedge refuses a site only in its top soil, and only where no code's rule covers that."""

    def bounded(band: Band) -> Mask:
        if band.soil.top is not None:
            return True
        stands = np.abs(site.surface.slope) <= atan(tan(band.soil.phi) * site.strength.friction)
        return stands & (site.quake.past_limit if site.quake.acts else site.strength.past_limit)

    return bounded


def default_rule(site: Site, band: Band, log: Log) -> Sheet:
    """Rankine's coefficient, or Coulomb's if that is more at a lean that is not Rankine's."""
    if site.method.inclination is not None and not site.face.on_stem:
        return rankine_rule(site, band, log)
    angles = site.angles(band)
    sheet = rankine(angles, log)
    lean = default_lean(site, band, angles, sheet["delta"])
    if some(overhung := (angles.batter < 0) & (lean > sheet["delta"])):
        own, sheet = sheet, angles.sheet(with_delta=False)
        sheet.given("delta", own["delta"], ANGLE, "Rankine's inclination")
        sheet.given(
            "K", np.where(overhung, _under_an_overhang(angles, lean, own["K"]), own["K"]), NUMBER, "Coefficient"
        )
    if some(lean != sheet["delta"]):
        turned = coulomb(replace(angles, delta=lean), quiet := Log())
        greater = (turned["K"] > sheet["K"]) & ~quiet.refused
        if np.all(greater):
            sheet = turned
        elif some(greater):
            own, sheet = sheet["K"], angles.sheet(with_delta=False)
            sheet.given("K", np.where(greater, turned["K"], own), NUMBER, "Coefficient")
        limited = greater & (angles.delta is None)
        log.note(limited, "The wall cannot hold Rankine's lean, so the thrust is Coulomb's at the lean that it can.")
    if some(band.soil.cohesion > 0) and some((counted := cohesion_counted(site, band, angles, lean)) < 1):
        relief = counted * cohesion_coefficient(replace(angles, delta=lean))
        sheet.given("K_c", relief, NUMBER, "Coefficient for cohesion, lowered for a battered back")
    finish_rule(sheet, angles, band, lean)
    if site.method.plane == "back" and angles.delta is None and some(lean > 0):
        _warn_of_assumed_friction(sheet, angles, log)
    return sheet


def _under_an_overhang(angles: Angles, lean: Real, otherwise: Real) -> Real:
    """Rankine's thrust there is mostly shear, and cannot be turned to another lean. The stress solution takes its
    place, with the margin that the default has over that solution on a vertical back."""
    rough, quiet = replace(angles, delta=lean), Log()
    upright = replace(rough, batter=0.0)
    margin = np.maximum(rankine(upright, quiet)["K"] / stress(upright, quiet)["K"], 1.0)
    coefficient = margin * stress(rough, quiet)["K"]
    return np.where(quiet.refused, otherwise, coefficient)


def _warn_of_assumed_friction(sheet: Sheet, angles: Angles, log: Log) -> None:
    smooth = coulomb(replace(angles, delta=0.0), Log())["K"] * cos(angles.batter)
    log.warn(
        smooth > 1.03 * sheet["K"] * cos(sheet["alpha"] + angles.batter),
        "No wall_friction is given, so the thrust counts on up to two thirds of phi on the back. A smoother back, "
        "as under a membrane or a drainage sheet, takes more: give backfill.wall_friction.",
    )
