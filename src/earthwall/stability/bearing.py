"""Bearing: the pressure under the base against what the ground can carry."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from earthwall.arrays import Real, ratio, some
from earthwall.codes.combination import Limit
from earthwall.model.actions import Source
from earthwall.model.keys import fallback
from earthwall.sheet import Sheet
from earthwall.stability.annex_f import write_surface_footing
from earthwall.stability.base import Base, factored
from earthwall.stability.capacity import CAPACITIES
from earthwall.stability.contact import VALUES
from earthwall.stability.footing import write_footing
from earthwall.stability.front_slope import equivalent_fall
from earthwall.stability.layered_bearing import founded_on, write_stratum
from earthwall.stability.outcome import Outcome, Picture
from earthwall.units import NUMBER, PRESSURE

_VALUES = {**VALUES, "ultimate_pressure": "q_ult", "effective_width": "B_eff"}
_SLIGHT_FALL = 1.0  # degrees, which cost under 4 % of a computed capacity
_WEAKER = 0.9  # a given pressure says nothing of a layer with less than this share of the top soil's capacity


def bearing(base: Base, limit: Limit) -> Iterator[Outcome]:
    strata = base.ground.foundation_strata
    if not (strata[0].known or base.support.foundation.bearing_given):
        return
    top = _given(base, limit) if base.support.foundation.bearing_given else _computed(base, 0, limit)
    yield top
    if base.combination.seismic and base.support.annex_f and strata[0].known:
        yield _on_the_surface(base, limit)
    given = top.sheet["q_ult"] if base.support.foundation.bearing_given else None
    for index, soil in enumerate(strata[1:], 1):
        present = soil.top > strata[index + 1].top if index + 1 < len(strata) else True
        outcome = _computed(base, index, limit, given)
        yield replace(outcome, variant=f"on layer {index}", qualifies=True, applies=present)


def _pressed(base: Base, peak: bool) -> Sheet:
    sheet = base.contact.branch()
    sheet.let("q_Ed", "q_max" if peak else "where(B_eff > 0, V / B_eff, inf)", PRESSURE, "Bearing pressure")
    return sheet


def _given(base: Base, limit: Limit) -> Outcome:
    ground, sheet = base.support.foundation, _pressed(base, base.support.peak_against_given)
    fall = equivalent_fall(base.ground.front_surface, base.body.width, ground.phi)
    base.log.warn(fall > _SLIGHT_FALL, "The given bearing pressure is not lowered for the slope in front.")
    _warn_of_a_doubtful_pressure(base)
    if ground.allowable_pressure is None:
        sheet.given("q_ult", ground.ultimate_pressure, PRESSURE, "Ultimate pressure, from the file")
        return _against_ultimate(sheet, limit, "ultimate pressure from the wall file")
    allowed = ground.allowable_pressure * _increase(base)
    sheet.given("q_all", allowed, PRESSURE, "Allowable pressure, from the file")
    base.log.note(
        some(base.combination.factors[Source.EARTH][-1] > 1),
        "An allowable pressure against factored loads is on the safe side. Give ultimate_pressure instead.",
    )
    base.log.warn(
        limit.own,
        "The factor on bearing in [design] does not lower an allowable_pressure, which has its own. "
        "To have it applied, give ultimate_pressure.",
    )
    sheet.given("q_ult", allowed * limit.required / limit.factor, PRESSURE, "Implied ultimate pressure")
    return _outcome(sheet, "q_all", Limit("Allowable pressure from the wall file"))


def _increase(base: Base) -> Real:
    """Of an allowable pressure, for loads that do not last."""
    ground = base.support.foundation
    if base.combination.seismic:
        return np.maximum(ground.seismic_increase, ground.short_term_increase)
    return ground.short_term_increase if base.combination.short else 1.0


def _warn_of_a_doubtful_pressure(base: Base) -> None:
    """Sand's capacity turns on details that the report may know better, so it gets more room than clay's."""
    ground, soil = base.support.foundation, base.ground.foundation_strata[0]
    if not soil.known or base.combination.seismic or some(base.site.strength.friction != 1):
        return
    allowed = fallback(ground.allowable_pressure, fallback(ground.ultimate_pressure, 0.0) / 3)
    by_annex_d = replace(base, support=replace(base.support, bearing="en1997"))
    capacity = np.atleast_2d(founded_on(by_annex_d, soil, upright=True)).max(axis=0)
    base.log.warn(
        (capacity > 0) & (allowed * np.where(soil.phi > 0, 1.0, 2.0) > capacity),
        "The given bearing pressure is used, but the foundation's own strength does not support it. "
        "Remove it to see the computed capacity, and check which of the two is right.",
    )


def _computed(base: Base, index: int, limit: Limit, given: Real = None) -> Outcome:
    """`given` is the file's ultimate pressure, which holds too for a layer as strong as the top soil."""
    sheet = _pressed(base, base.support.peak_pressure)
    formula = write_stratum(base, sheet, index)
    if given is not None:
        strata = base.ground.foundation_strata
        own, top = (founded_on(base, soil, upright=True) for soil in (strata[index], strata[0]))
        share = np.clip((ratio(own, top) - _WEAKER) / (1 - _WEAKER), 0, 1)
        sheet.let("q_layer", formula, PRESSURE, "Ultimate pressure, by the layer's strength")
        sheet.given("q_file", given, PRESSURE, "Ultimate pressure of the top soil, from the file")
        sheet.given("f_g", share, NUMBER, "How far that holds for this layer")
        formula = "where(f_g > 0, q_layer + f_g * max(q_file - q_layer, 0), q_layer)"
    sheet.let("q_ult", formula, PRESSURE, "Ultimate pressure")
    sheared = (sheet["B_eff"] > 0) & (sheet["q_ult"] <= 0)
    remarks = ((sheared, "The load leans so far that the ground has no bearing capacity left."),)
    outcome = _against_ultimate(sheet, limit, CAPACITIES[base.support.bearing].source)
    return replace(outcome, remarks=remarks, shown=tuple(name for name in ("j", "f_v") if name in sheet))


def _on_the_surface(base: Base, limit: Limit) -> Outcome:
    sheet = _pressed(base, peak=False)
    write_footing(base, sheet, base.ground.foundation_strata[0])
    sheet.let("q_ult", write_surface_footing(sheet, np.abs(base.site.quake.kh_in_front)), PRESSURE, "Ultimate pressure")
    return replace(_against_ultimate(sheet, limit, "EN 1998-5 annex F"), variant="annex F", qualifies=True)


def _against_ultimate(sheet: Sheet, limit: Limit, source: str) -> Outcome:
    sheet.let("q_Rd", factored(sheet, "q_ult", limit), PRESSURE, "Bearing resistance")
    return _outcome(sheet, "q_Rd", replace(limit, clause=f"{limit.clause}; {source}"))


def _outcome(sheet: Sheet, resistance: str, limit: Limit) -> Outcome:
    return Outcome("bearing", sheet, "q_Ed", resistance, limit, _VALUES, pictures=(Picture.BASE_PRESSURE,))
