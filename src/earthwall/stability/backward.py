"""Sliding and overturning toward the fill, where the loads can go that way.

The fill holds the wall with its usual thrust and no more, though it would give more if the wall pushed into it.
"""

from collections.abc import Iterator

import numpy as np

from earthwall.arrays import cos, some
from earthwall.codes.combination import Limit
from earthwall.stability.base import Base, factored
from earthwall.stability.contact import VALUES
from earthwall.stability.outcome import Outcome
from earthwall.stability.sliding import grip
from earthwall.units import ANGLE, FORCE, MOMENT


def backward_sliding(base: Base, limit: Limit) -> Iterator[Outcome]:
    if not some(backward := base.contact["H"] < -1e-9):
        return
    sheet = grip(base)
    forces = [base.arrangements.factor(each.action) * each.horizontal for each in base.forces]
    pushing = np.maximum(sum(np.maximum(-each, 0.0) for each in forces), -sheet["H"])  # on a tilt, the weight too
    sheet.given("H_b", pushing, FORCE, "Forces toward the fill")
    sheet.let("H_f", "H_b + H", FORCE, "Forces toward the toe")
    driving, gripped, holding = "H_b", "R_b", "H_f"
    if base.body.key and base.body.key.slope is not None and base.body.tilt is None:  # this way it runs downhill
        sheet.given("alpha", base.body.key.slope, ANGLE, "Slope of the base")
        sheet.let("N", "V * cos(alpha) + H * sin(alpha)", FORCE, "Force normal to the base")
        driving, gripped, holding = (
            "H_b * cos(alpha) + V * sin(alpha)",
            "max(R_b + mu * (N - V), 0)",
            "H_f * cos(alpha)",
        )
    sheet.let("H_d", driving, FORCE, "Sliding force")
    sheet.let("R_d", f"{factored(sheet, gripped, limit)} + {holding}", FORCE, "Resistance to sliding")
    yield Outcome("backward sliding", sheet, "H_d", "R_d", limit, VALUES, applies=backward)


def backward_overturning(base: Base, limit: Limit) -> Iterator[Outcome]:
    """About the end of the heel."""
    if not some(base.contact["M_O"] < 0) and not some(base.contact["H"] < 0):
        return
    sheet, width, moments, net = base.contact.branch(), base.body.bearing_length, [], 0.0
    width = width if base.body.tilt is None else width * cos(base.body.tilt)
    for force in base.forces:
        factor = base.arrangements.factor(force.action)
        moments.append(factor * (force.vertical * width - force.vertical_moment))
        turning = factor * (force.horizontal_moment + force.horizontal * base.body.heel_drop)
        moments += [] if base.held else [turning]
        net = net + turning
    moments += [net] if base.held else []  # supports only answer the loads, so just what is left of both can turn it
    sheet.given("M_Ed", sum(np.maximum(-each, 0.0) for each in moments), MOMENT, "Overturning moment about the heel")
    sheet.given("M_h", sum(np.maximum(each, 0.0) for each in moments), MOMENT, "Resisting moment about the heel")
    sheet.let("M_Rd", factored(sheet, "M_h", limit), MOMENT, "Resisting moment")
    yield Outcome("backward overturning", sheet, "M_Ed", "M_Rd", limit, VALUES, applies=net < -1e-9)
