"""Members of plain concrete: elastic stresses on each section."""

from collections.abc import Collection, Iterator
from functools import reduce

import numpy as np

from earthwall.arrays import Real
from earthwall.codes.combination import Limit
from earthwall.codes.concrete import plain_footing, plain_rule
from earthwall.codes.concrete.provisions import METRIC
from earthwall.evaluation import evaluate
from earthwall.members.envelope import Envelope
from earthwall.members.materials import Materials
from earthwall.sheet import Sheet
from earthwall.stability.outcome import Outcome, Part
from earthwall.units import FORCE, LENGTH, MOMENT, PRESSURE

_CHECKS = {
    "tension": ("max(6 * abs(M) / t ** 2 - N / t, 0)", "f_t"),
    "compression": ("6 * abs(M) / t ** 2 + N / t", "f_p"),
    "shear": ("1.5 * abs(V) / t", "f_v"),
}
_SYMBOLS = {"t_0": (LENGTH, "Thickness"), "z": (LENGTH, "From the root"), "N": (FORCE, "Axial force")}
_SYMBOLS |= {"M": (MOMENT, "Moment about the middle"), "V": (FORCE, "Shear")}


def plain_outcomes(materials: Materials, members: dict[str, Envelope], axial: Collection[str]) -> Iterator[Outcome]:
    """`axial` names the members that carry a force along their length. The others are cast on the ground."""
    rule = plain_rule(materials.code)
    for name, member in members.items():
        every = _every_section(member)
        reduced = "t_0" if name in axial else plain_footing(materials.code)
        every["t"] = evaluate(reduced, every)
        for check, (formula, strength) in _CHECKS.items():
            if check == "compression" and name not in axial:
                continue
            worst, sheet = evaluate(formula, every).argmax(axis=0)[None], Sheet()
            for symbol, (dimension, meaning) in _SYMBOLS.items():
                sheet.given(symbol, np.take_along_axis(every[symbol], worst, 0)[0], dimension, meaning)
            sheet.let("t", reduced, LENGTH, "Thickness that counts")
            sheet.let("sigma", formula, PRESSURE, f"Greatest {check}")
            sheet.given("f_c", materials.strength, METRIC.dimensions["stress"], "Strength of the concrete")
            rule.write(sheet, METRIC)
            sheet.given("sigma_Rd", 1000 * sheet[strength], PRESSURE, "Design strength")
            yield Outcome(
                f"{name} {check}", sheet, "sigma", "sigma_Rd", Limit(rule.clause), {"section": "z"}, shown=(strength,),
                on_free_body=False, group="strength", case=np.take_along_axis(every["case"], worst, 0)[0],
                part=Part(name, name, check),
                acting=("shear", np.abs(sheet["V"])) if check == "shear" else ("moment", np.abs(sheet["M"])),
            )  # fmt: skip


def joint_tension(member: Envelope) -> Real:
    """The greatest at the member's root, under any design case."""
    thickness = member.thickness[0]
    stresses = (
        6 * np.abs(each.moment[0]) / thickness**2 - each.at(slice(1)).axial / thickness for each in member.cases[:-1]
    )
    return reduce(np.maximum, (np.reshape(each, (-1, len(thickness))).max(axis=0) for each in stresses))


def _every_section(member: Envelope) -> dict[str, Real]:
    """One row for each case, station and arrangement."""
    rows = []
    for case, effects in enumerate(member.cases[:-1]):
        parts = (
            member.thickness[:, None],
            member.stations[:, None],
            effects.axial,
            effects.moment,
            effects.shear,
            case,
        )
        rows.append([part.reshape(-1, member.stations.shape[1]) for part in np.broadcast_arrays(*parts)])
    return {symbol: np.concatenate(parts) for symbol, *parts in zip([*_SYMBOLS, "case"], *rows, strict=True)}
