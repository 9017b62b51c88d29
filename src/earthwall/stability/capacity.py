"""Bearing capacity of a strip under an eccentric, inclined load, by six methods.

Each finds on the sheet phi, c, gamma, q, D, B, B_eff and the loads V_b and H_b, and writes the three terms q_c, q_q
and q_gamma. `width` is the symbol of the width that shares H_b. With phi = 0 the cohesion is the undrained strength.
"""

from collections.abc import Callable
from dataclasses import dataclass

from earthwall.arrays import Real, some
from earthwall.sheet import Sheet
from earthwall.units import ANGLE, NUMBER, PRESSURE


def _factors(sheet: Sheet, n_gamma: str) -> None:
    sheet.let("N_q", "exp(pi * tan(phi)) * tan(45 + phi / 2) ** 2", NUMBER, "Bearing factor")
    sheet.let("N_c", "where(phi > 0, (N_q - 1) / tan(phi), pi + 2)", NUMBER, "Bearing factor")
    sheet.let("N_gamma", n_gamma, NUMBER, "Bearing factor")


def _load_ratio(sheet: Sheet, width: str) -> None:
    sheet.let("t", f"where(c > 0, H_b / (V_b + {width} * c / tan(phi)), H_b / V_b)", NUMBER, "Load inclination")


def _inclination(sheet: Sheet, i_q: str, i_gamma: str, undrained: str) -> None:
    sheet.let("i_q", i_q, NUMBER, "Inclination factor")
    sheet.let("i_gamma", i_gamma, NUMBER, "Inclination factor")
    sheet.defer("i_c", f"where(phi > 0, i_q - (1 - i_q) / (N_q - 1), {undrained})", NUMBER, "Inclination factor")


def _vesic_inclination(sheet: Sheet, width: str, undrained: str = "1 - 2 * H_b / ({width} * c * N_c)") -> None:
    _load_ratio(sheet, width)
    _inclination(sheet, "max(1 - t, 0) ** 2", "max(1 - t, 0) ** 3", undrained.format(width=width))


def _meyerhof_inclination(sheet: Sheet) -> None:
    sheet.let("theta", "atan(H_b / V_b)", ANGLE, "Load inclination")
    sheet.let("i_q", "(1 - theta / 90) ** 2", NUMBER, "Inclination factor, also for cohesion")
    sheet.let("i_gamma", "where(theta < phi, (1 - theta / phi) ** 2, 0)", NUMBER, "Inclination factor")


def _hansen_depth(sheet: Sheet, width: str) -> None:
    sheet.let("k", f"where(D <= {width}, D / {width}, arctan(D / {width}))", NUMBER, "Depth ratio")
    sheet.let("d_q", "1 + 2 * tan(phi) * (1 - sin(phi)) ** 2 * k", NUMBER, "Depth factor")
    sheet.let("d_c", "1 + 0.4 * k", NUMBER, "Depth factor")


def _terms(sheet: Sheet, cohesion: str, overburden: str, weight: str) -> None:
    term = f"where(c > 0, c * N_c * {cohesion}, 0)" if some(sheet["c"]) else "c"
    sheet.let("q_c", term, PRESSURE, "Cohesion term")
    sheet.let("q_q", f"q * N_q * {overburden}", PRESSURE, "Overburden term")
    sheet.let("q_gamma", f"0.5 * gamma * B_eff * N_gamma * {weight}", PRESSURE, "Weight term")


_ROOT = "0.5 * (1 + sqrt(max(1 - H_b / ({width} * c), 0)))"


def en1997(sheet: Sheet, width: str) -> None:
    _factors(sheet, "2 * (N_q - 1) * tan(phi)")
    _vesic_inclination(sheet, width, _ROOT)
    _terms(sheet, "i_c", "i_q", "i_gamma")


def meyerhof(sheet: Sheet, width: str) -> None:
    _factors(sheet, "(N_q - 1) * tan(1.4 * phi)")
    _meyerhof_inclination(sheet)
    sheet.let("d_c", "1 + 0.2 * tan(45 + phi / 2) * D / B", NUMBER, "Depth factor")
    sheet.let("d_q", "where(phi > 10, 1 + 0.1 * tan(45 + phi / 2) * D / B, 1)", NUMBER, "Depth factor, also for weight")
    _terms(sheet, "d_c * i_q", "d_q * i_q", "d_q * i_gamma")


def hansen(sheet: Sheet, width: str) -> None:
    _factors(sheet, "1.5 * (N_q - 1) * tan(phi)")
    _load_ratio(sheet, width)
    _inclination(sheet, "max(1 - 0.5 * t, 0) ** 5", "max(1 - 0.7 * t, 0) ** 5", _ROOT.format(width=width))
    _hansen_depth(sheet, "B")
    _terms(sheet, "where(phi > 0, d_c * i_c, d_c + i_c - 1)", "d_q * i_q", "i_gamma")


def vesic(sheet: Sheet, width: str) -> None:
    _factors(sheet, "2 * (N_q + 1) * tan(phi)")
    _vesic_inclination(sheet, width)
    _hansen_depth(sheet, "B")
    _terms(sheet, "d_c * i_c", "d_q * i_q", "i_gamma")


def das(sheet: Sheet, width: str) -> None:
    _factors(sheet, "2 * (N_q + 1) * tan(phi)")
    _meyerhof_inclination(sheet)
    _hansen_depth(sheet, width)
    _terms(sheet, "d_c * i_q", "d_q * i_q", "i_gamma")


def aashto(sheet: Sheet, width: str) -> None:
    _factors(sheet, "2 * (N_q + 1) * tan(phi)")
    _vesic_inclination(sheet, width)
    _terms(sheet, "i_c", "i_q", "i_gamma")


def on_slope(sheet: Sheet, fall: Real, width: str) -> str:
    """Vesić's (1975) ground factors, with his negative weight term on clay. Returns the formula for the sum."""
    sheet.given("beta", fall, ANGLE, "Equivalent fall of the ground in front")
    sheet.let("g_q", "where(phi > 0, (1 - tan(beta)) ** 2, cos(beta))", NUMBER, "Ground factor, also for weight")
    drained = "max(g_q - (1 - g_q) / (N_q - 1), 0)"
    sheet.let("g_c", f"where(phi > 0, {drained}, 1 - 2 * rad(beta) / (pi + 2))", NUMBER, "Ground factor")
    return f"g_c * q_c + g_q * (q_q + where(phi > 0, q_gamma, -gamma * {width} * sin(beta)))"


@dataclass(frozen=True)
class Capacity:
    source: str
    write: Callable[[Sheet, str], None]
    shear_limited: bool = False  # undrained, it is defined only for H ≤ B′·cu


CAPACITIES = {
    "en1997": Capacity("EN 1997-1 Annex D", en1997, shear_limited=True),
    "meyerhof": Capacity("Meyerhof (1963)", meyerhof),
    "hansen": Capacity("Hansen (1970)", hansen, shear_limited=True),
    "vesic": Capacity("Vesić (1975)", vesic, shear_limited=True),
    "das": Capacity("Das, general bearing equation", das),
    "aashto": Capacity("AASHTO LRFD 10.6.3.1.2a", aashto),
}
