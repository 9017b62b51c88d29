"""Pressure at rest, and a given pressure, under a ground line that one slope cannot describe."""

from dataclasses import replace
from functools import partial

import numpy as np

from earthwall.arrays import some
from earthwall.ground.quake import STILL
from earthwall.ground.surface import Surface
from earthwall.log import Log
from earthwall.pressure.diagram import Diagram, Strip
from earthwall.pressure.face import Earth, Site
from earthwall.pressure.lean import wedge_lean
from earthwall.pressure.linear import at_rest_rule, given_rule, linear_pressure
from earthwall.pressure.wedge import quiet_wedge


def at_rest_pressure(site: Site, log: Log) -> Earth:
    """Never less than a wedge needs."""
    if not site.surface.broken:
        return linear_pressure(site, log, at_rest_rule)
    found = linear_pressure(site.holding, log, at_rest_rule)
    more = found.diagram.shortfall(_wedge(site).horizontal(), site.face.height)
    return Earth(found.diagram + more, found.workings if np.all(more.resultant.horizontal < 1e-6) else [])


def given_pressure(site: Site, log: Log) -> Earth:
    """Under a slope it is the figure for that slope, however steep. Under a ground line it is taken to be for level
    ground, and gains what the real ground adds to a wedge."""
    level = replace(site, surface=Surface([(site.face.x, site.face.top)]), held=True)
    if site.profile.strata[0].known:
        found = linear_pressure(level if site.surface.broken else site.holding, log, given_rule)
    else:
        found = linear_pressure(replace(level, quake=STILL), log, given_rule)
        found = _shaken_with_no_phi(site, found, log) if site.quake.acts else found
    if site.rigid and site.quake.acts and site.profile.strata[0].known:
        unmoved = _shaken_with_no_phi(
            site, given_pressure(replace(site, quake=STILL, surface=level.surface), Log()), Log()
        )
        found = Earth(found.diagram + found.diagram.shortfall(unmoved.diagram, site.face.height))
    if not site.surface.broken:
        return found
    more = _wedge(level).shortfall(_wedge(site), site.face.height).horizontal()
    added = more.resultant.horizontal > 0.01 * found.diagram.resultant.horizontal
    log.warn(
        added,
        "A given pressure cannot describe a tier or a bank. It is taken as for level ground, and a trial wedge adds "
        "what the ground above that needs. Ask for a pressure that allows for this ground.",
    )
    return Earth(found.diagram + more, [] if some(added) else found.workings)


def _shaken_with_no_phi(site: Site, static: Earth, log: Log) -> Earth:
    """Seed and Whitman's (1970) increment of ¾ kh, or for a wall that cannot move the 2 kh of EN 1998-5 E.9."""
    quake, face = site.quake, site.face
    if quake.fluid_pressure is None:
        log.note(quake.kh > 0, "With no phi, the earthquake adds " + ("2 kh to K." if site.rigid else "¾ kh to K."))
        log.warn(
            (quake.kh > 0) & (site.surface.slope > 0),
            "With no phi, the earthquake's thrust is that for level ground, and a slope gives more. "
            "Give seismic.fluid_pressure, or backfill.phi.",
        )
    increment = (2.0 if site.rigid else 0.75) * quake.kh
    strips = (
        Strip(
            face.top - band.top, face.top - band.bottom, *(increment * (each + site.surcharge) for each in band.total)
        )
        for band in site.bands()
    )
    return Earth(static.diagram * (1 - quake.kv) + Diagram(tuple(strips)))


def _wedge(site: Site) -> Diagram:
    """Neither pressure counts cohesion, so this does not where the soil has friction."""
    strata = (replace(soil, cohesion=soil.cohesion * (soil.phi == 0)) for soil in site.profile.strata)
    site = replace(site, profile=replace(site.profile, strata=tuple(strata)))
    smooth = site.method.pressure == "given" and site.method.plane == "heel"
    lean = (lambda band: 0.0) if smooth else partial(wedge_lean, site)
    return quiet_wedge(site, lean)
