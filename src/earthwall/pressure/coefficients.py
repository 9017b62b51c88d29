"""Every coefficient by name, each with a warning where it is known to err on the unsafe side."""

from collections.abc import Callable

import numpy as np

from earthwall.arrays import Real, cos, some
from earthwall.log import Log, Row
from earthwall.pressure.angles import Angles
from earthwall.pressure.annex_c import annex_c
from earthwall.pressure.at_rest import at_rest
from earthwall.pressure.coulomb import coulomb
from earthwall.pressure.exact import exact
from earthwall.pressure.historic import neville, sigurdur, tredgold
from earthwall.pressure.log_spiral import log_spiral
from earthwall.pressure.rankine import rankine, rides_on_face
from earthwall.pressure.stress import fan, stress
from earthwall.sheet import Sheet

Theory = Callable[[Angles, Log], Sheet]


def _fan_angle(angles: Angles, sheet: Sheet) -> Real:
    for symbol in ("theta", "nu"):
        if symbol in sheet:
            return sheet[symbol]
    return fan(angles)["theta"]


def _with_warning(theory: Theory, reason: str, active: tuple[float, float], passive: tuple[float, float]) -> Theory:
    """Warn outside the ranges of fan angle in which the theory stays within about 3 % of exact, or on the safe side."""

    def warned(angles: Angles, log: Log) -> Sheet:
        sheet = theory(angles, log)
        turn, (least, most) = _fan_angle(angles, sheet), passive if angles.passive else active
        log.warn((turn < least) | (turn > most), lambda at: f"{reason}: {_error(angles, sheet, at)}")
        if some(angles.batter > 10):
            rides = (turn >= least) & (turn < -3) & rides_on_face(angles)
            log.warn(
                rides, lambda at: f"Soil rides on so flat a face, against this theory: {_error(angles, sheet, at)}"
            )
        return sheet

    return warned


def _error(angles: Angles, sheet: Sheet, at: Row) -> str:
    """The horizontal thrust against the exact one, for one wall."""
    phi, delta, beta, batter, psi = map(at.pick, (angles.phi, angles.friction, angles.beta, angles.batter, angles.psi))
    log = Log()
    with np.errstate(all="ignore"):
        true = exact(Angles(phi, delta, beta, batter, psi, passive=angles.passive), log)
    if some(log.refused):
        return "no exact stress field exists here, so do not rely on it."
    wanted = float(true["K"] * cos(true["delta"] + batter))
    error = at.pick(sheet["K"] * cos(sheet["delta"] + angles.batter)) / wanted - 1
    side = "unsafe" if error * angles.sign < 0 else "safe"
    return (
        f"its horizontal thrust is {100 * abs(error):.1f} % {'above' if error > 0 else 'below'} the exact one "
        f"(K = {float(true['K']):.4g}), on the {side} side."
    )


_CURVED = "The true slip surface is far from Coulomb's plane here"
_NEGATIVE = "The fan angle is negative, which this solution does not allow for"
FOR_DESIGN: dict[str, Theory] = {
    "rankine": rankine,
    "coulomb": _with_warning(coulomb, _CURVED, (-25, 20), (-15, 10)),
    "at-rest": at_rest,
    "stress": _with_warning(stress, _NEGATIVE, (-25, np.inf), (-15, np.inf)),
    "annex-c": _with_warning(annex_c, _NEGATIVE, (-25, np.inf), (-15, np.inf)),
    "log-spiral": _with_warning(log_spiral, "A mechanism errs on the unsafe side", (-25, 35), (-15, 25)),
    "exact": exact,
}
HISTORIC: dict[str, Theory] = {"neville": neville, "tredgold": tredgold, "sigurdur": sigurdur}
METHODS = FOR_DESIGN | HISTORIC
