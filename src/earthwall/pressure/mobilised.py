"""Pressure that depends on how far the wall has moved: Song and Zhang (2011).

Their eqs. 9 to 23 were not available. docs/theory/movement.md has what takes their place.
"""

from dataclasses import replace

import numpy as np

from earthwall.arrays import Real, asin, column, cos, ratio, sin, some, tan
from earthwall.ground.strata import Band
from earthwall.log import Log
from earthwall.model.options import Movement
from earthwall.model.refusals import forbid
from earthwall.pressure.angles import surcharge_share
from earthwall.pressure.arching import Setting, arched
from earthwall.pressure.coulomb import coulomb
from earthwall.pressure.diagram import Diagram
from earthwall.pressure.face import Earth, Site
from earthwall.pressure.linear import band_log, face_angles
from earthwall.pressure.rotation_slices import State, down_the_face, middles, sliced

_MARGIN = 0.1  # degrees
_SHARES = column((1 - np.cos(np.linspace(0, np.pi, 161))) / 2)  # the strain ratio is steepest at the centre of rotation


def mobilised(site: Site, log: Log) -> Earth:
    movement, fill = site.movement, site.ground.backfill
    assert movement is not None
    if movement.mode == "top" and site.face.on_stem and some(site.face.bottom > 0):
        # The whole wall turns, and the stem takes its part of that pressure.
        whole = mobilised(replace(site, face=replace(site.face, bottom=0.0)), log)
        return Earth(whole.diagram.cut(0.0, site.face.height))
    log.warn(
        site.quake.acts and movement.mode != "top" and not site.quake.increment_given,
        "The mobilised pressure puts the earthquake's increment at about a third of the height, and the codes put it "
        "higher. Give seismic.increment_at, such as 0.5.",
    )
    log.note(fill.cohesion > 0, "Cohesion is not counted in the mobilised pressure.")
    states = [_state(site, band, movement, log) for band in site.bands()]
    coefficients = [coulomb(state.angles, band_log(site, state.band, log))["K"] for state in states]
    diagram = _through(site, states, [_local(site, *each) for each in zip(states, coefficients, strict=True)])
    if movement.mode == "top":
        diagram = _about_the_top(site, movement, states, diagram, log)
    if movement.loose_unit_weight is not None:
        for state in states:
            residual = 5.5 * (fill.unit_weight / movement.loose_unit_weight - 1) * (1 + state.strain)  # eqs. 7, 8
            diagram += Diagram.through(state.depths, residual * state.overburden)
    return Earth(diagram)


def _through(site: Site, states: list[State], pressures: list[Real]) -> Diagram:
    diagram = Diagram()
    for state, pressure in zip(states, pressures, strict=True):
        diagram += Diagram.through(state.depths, pressure, middles(tan(state.angles.delta + site.face.batter)))
    return diagram


def _about_the_top(site: Site, movement: Movement, states: list[State], local: Diagram, log: Log) -> Diagram:
    """The slices, which give way to the arch as the wall moves."""
    remedy = 'Use pressure = "at-rest", or another mode.'
    forbid(log, site.ground.backfill.phi == 0, "movement.mode", "the slices need a frictional fill", remedy, '"top"')
    slices = _through(site, states, sliced(site, states))
    if not movement.arching:
        log.warn(True, "With no arching, the thrust on a wall that turns about its top is too small and acts too low.")
        return slices
    height, sums = site.face.height, local.resultant
    grown = -sum(down_the_face(state, state.strain) for state in states) / height
    setting = _setting(site, movement, states)
    log.note(True, "Arching is fitted to limit analysis, in place of the lost term of Song and Zhang (2011).")
    check = "Check it with earthwall bounds --target thrust."
    log.warn(setting.outside & (grown > 0), f"The site is outside the range to which arching was fitted. {check}")
    log.warn(
        any(load.kind != "uniform" for load in site.ground.loads) & (grown > 0),
        f"A strip, line or point load does not arch here, but it can double the force on a prop at the top. {check}",
    )
    log.warn((len(site.profile.strata) > 1) & (grown > 0), f"Arching was fitted to one soil, not to layers. {check}")
    full = arched(local, height, setting, ratio(sums.vertical, sums.horizontal))
    blended: Diagram = slices * (1 - grown) + full * grown
    return blended


def _setting(site: Site, movement: Movement, states: list[State]) -> Setting:
    angles = face_angles(site, site.mean_band, Log())
    surcharge = site.surcharge * surcharge_share(angles.batter, angles.beta)
    overburden = sum(down_the_face(state, state.overburden) for state in states) / site.face.height
    return Setting(angles, movement.centre, ratio(surcharge, surcharge + overburden))


def _state(site: Site, band: Band, movement: Movement, log: Log) -> State:
    depths = site.face.top - band.top + _SHARES * (band.top - band.bottom)
    share = depths / site.face.height
    arms = {"top": movement.centre + share, "base": movement.centre + 1 - share, "translation": np.ones_like(share)}
    strain = -np.sqrt(np.clip(arms[movement.mode] * movement.rotation / movement.active_displacement, 0, 1))  # eq. 5
    full = face_angles(site, band, log)
    phi = asin(sin(full.phi) * (1 - strain) / (2 - sin(full.phi) * (1 + strain)))  # eq. 2
    # However little the wall has moved, the ground calls on the friction that it needs to stand.
    needed = np.minimum(np.maximum(full.psi + full.beta, -full.beta) + _MARGIN, full.phi) * (
        (full.psi > 0) | (full.beta != 0)
    )
    phi = np.maximum(phi, needed)
    angles = replace(full, phi=phi, delta=full.delta * (1 - strain) / 2)  # eq. 6
    overburden = band.effective[0] + _SHARES * (band.effective[1] - band.effective[0])
    return State(band, depths, overburden, strain, angles)


def _local(site: Site, state: State, coefficient: Real) -> Real:
    """Eq. 24 with the friction mobilised at each depth."""
    angles = state.angles
    surcharge = site.surcharge * surcharge_share(angles.batter, angles.beta)
    return coefficient * (1 - site.quake.kv) * (state.overburden + surcharge) * cos(angles.delta + angles.batter)
