"""Whether a wall of a given length is deep enough, in one stage under one combination."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from earthwall.arrays import Real, some
from earthwall.log import Row
from earthwall.model.refusals import rounded_up
from earthwall.sheet import Sheet
from earthwall.stability.base import factored
from earthwall.stability.outcome import PASS, Outcome
from earthwall.units import FORCE, LENGTH, MOMENT, POUND, Dimension
from earthwall.walls.embedded.balance import FixedEarth, FreeEarth, Full, Simplified, toward_the_fill
from earthwall.walls.embedded.limits import Limits, force_of
from earthwall.walls.embedded.plan import APPARENT
from earthwall.walls.embedded.pressure_tables import moment_tables
from earthwall.walls.embedded.trial import Trial

_BENT = Dimension("EI times a deflection, per length of wall", "kN·m³/m", "kip·ft³/ft", 1e3 * POUND * 0.3048**2)


def toe_outcomes(trial: Trial, length: float) -> Iterator[Outcome]:
    formation, balance = trial.site.formation, trial.balance
    length = max(length, formation + 1e-6)
    counted = formation + (length - formation) / balance.allowance
    if isinstance(balance, FixedEarth):
        yield _turning("rotation", trial, FreeEarth(balance.supports), length, length)
        yield _turning("fixity", trial, balance, length, counted)
    else:
        yield _turning("rotation", trial, balance, length, counted)
    if balance.allowance > 1 and trial.toe is not None and trial.toe < length:
        yield _reversal(trial, trial.toe, length)
    if trial.method in APPARENT:
        yield _subgrade(trial, length)
    if len(balance.supports) == 1:
        yield from _backward(trial, length)
    if not balance.supports:
        yield from _pushed_back(trial, length)


def _outcome(name: str, trial: Trial, sheet: Sheet, demand: str, resistance: str, dimension: Dimension) -> Outcome:
    limit = trial.site.factoring.limit
    sheet.let("R_d", factored(sheet, resistance, limit), dimension, "Resistance")
    return Outcome(name, sheet, demand, "R_d", limit, on_free_body=False)


def _turning(name: str, trial: Trial, balance: Simplified, length: float, toe: float) -> Outcome:
    limits, sheet, site = trial.limits(toe), Sheet(), trial.site
    dimension = _BENT if name == "fixity" else MOMENT
    sheet.given("D", length - site.formation, LENGTH, "Embedment below the design formation")
    sheet.given("D_0", toe - site.formation, LENGTH, "The part that is counted")
    driving = sheet.given("M_a", balance.moment(limits, limits.driving), dimension, "Of the earth, water and loads")
    passive = sheet.given("M_p", balance.moment(limits, limits.passive), dimension, "Of the whole passive pressure")
    share = balance.mobilised(limits) if isinstance(balance, Full) and driving > 0 and passive > 0 else None
    more = 0.0 if share is None else share * passive - driving
    sheet.given("M_r", more, dimension, "Of the reversal at the toe, with just the passive pressure that balance needs")
    sheet.let("M_Ed", "max(M_a + M_r, 0)", dimension, "Demand")
    outcome = _outcome(name, trial, sheet, "M_Ed", "M_p", dimension)

    def remedy(at: Row) -> str:
        if trial.needed is None:
            return f"No length up to {at(site.reach, LENGTH, 3)} holds this wall."
        if trial.needed < length:
            return f"A wall of {at(trial.needed, LENGTH, 3)} would balance, but this one reaches weaker ground."
        return f"It needs a length of {rounded_up(at, trial.needed, LENGTH, 3)}."

    return replace(
        outcome,
        values={"embedment": "D"},
        shown=("D", "D_0") if toe < length else ("D",),
        remarks=((outcome.utilisation > PASS, remedy),),
        listings=partial(moment_tables, limits, balance, dimension),
    )


def _reversal(trial: Trial, pivot: float, length: float) -> Outcome:
    """The allowance stands for ground that takes the toe's force, which a weak layer there cannot."""
    share, sheet = trial.site.factoring.for_depth, Sheet()
    built, upper = trial.limits(length), trial.limits(pivot)

    def below(pressure: Callable[[Limits], Real]) -> float:
        return float(force_of(built.depth, pressure(built)) - force_of(upper.depth, pressure(upper)))

    sheet.given("R_0", trial.balance.actions(upper, share).toe_force, FORCE, "Force at the depth of balance")
    sheet.given("P_a", -below(lambda each: each.reversed(0.0)), FORCE, "Active in front, less the net water, below it")
    lasting = trial.coefficients.lasting_surcharge
    sheet.given("P_p", below(lambda each: each.passive_behind(lasting)), FORCE, "Passive behind, below it")
    sheet.let("H_Ed", "max(R_0 + P_a, 0)", FORCE, "Demand")
    return _outcome("toe reaction", trial, sheet, "H_Ed", "P_p", FORCE)


def _subgrade(trial: Trial, length: float) -> Outcome:
    limits, sheet = trial.limits(length), Sheet()
    sheet.given("R_0", -trial.from_envelope.toe_force, FORCE, "What the envelope leaves to the subgrade")
    sheet.given("P_a", force_of(limits.depth, limits.driving * trial.site.buried), FORCE, "Earth and water below it")
    sheet.given("P_p", force_of(limits.depth, limits.passive), FORCE, "Passive force")
    sheet.let("H_Ed", "max(R_0 + P_a, 0)", FORCE, "Demand")
    return _outcome("toe reaction", trial, sheet, "H_Ed", "P_p", FORCE)


def _pushed_back(trial: Trial, length: float) -> Iterator[Outcome]:
    """A cantilever under a load or water that pushes it toward the retained ground."""
    limits, sheet = trial.limits(length), Sheet()
    if not some(limits.applied < -1e-9):
        return
    driving = toward_the_fill(limits, 0.0)
    passive = driving - toward_the_fill(limits, 1.0)
    worst = int((driving / np.maximum(passive, 1e-9)).argmax())
    sheet.given("z_p", limits.depth[worst, 1], LENGTH, "Depth of the worst pivot")
    sheet.given("M_Ed", max(driving[worst], 0.0), MOMENT, "About it, of all but the passive pressures")
    sheet.given("M_p", passive[worst], MOMENT, "Of the passive pressure behind above it, and in front below it")
    yield replace(_outcome("backward rotation", trial, sheet, "M_Ed", "M_p", MOMENT), shown=("z_p",))


def _backward(trial: Trial, length: float) -> Iterator[Outcome]:
    """Over a low support the top falls outward, and the toe kicks into the retained ground."""
    limits, balance, sheet = trial.limits(length), FreeEarth(trial.balance.supports), Sheet()
    above = trial.site.middles < balance.supports[0]
    if balance.moment(limits, limits.driving * ~trial.site.buried) >= 0:
        return
    turning = -balance.moment(limits, np.where(above, limits.driving, limits.reversed(0.0)))
    sheet.given("M_Ed", max(turning, 0.0), MOMENT, "About the support, of all but the passive pressure behind")
    behind = limits.passive_behind(trial.coefficients.lasting_surcharge) * ~above
    sheet.given("M_p", balance.moment(limits, behind), MOMENT, "Of the passive pressure behind, below the support")
    yield _outcome("backward rotation", trial, sheet, "M_Ed", "M_p", MOMENT)
