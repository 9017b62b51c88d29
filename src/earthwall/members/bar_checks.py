"""Every check on one layer of bars. The same checks choose the bars and verify them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from earthwall.arrays import Mask, Real, some
from earthwall.codes.combination import Limit
from earthwall.log import Remark, Row
from earthwall.members.anchorage import anchorages
from earthwall.members.bar_layer import Section
from earthwall.members.envelope import Demand
from earthwall.model.refusals import rounded_up
from earthwall.sheet import Sheet
from earthwall.stability.outcome import PASS, Outcome, Part, utilisation
from earthwall.units import BAR_AREA, FORCE, LENGTH, MOMENT, POINT_FORCE, POINT_MOMENT, SMALL_LENGTH, STEEL_AREA

_REVERSED = ("reverse bending", "reverse shear", "reverse cracking")
_STRENGTH = (*_REVERSED, "bending", "top bending", "shear", "tension", "cracking", "joint shear", "axial")
_CRACKS = 1.0  # MPa on the plain section: under half of any concrete's tensile strength
UNLOADED = 0.05  # MPa on the plain section, under which a face that is not a main one needs only distribution steel


@dataclass(frozen=True)
class Trial:
    """Two symbols on a sheet, of which the first must not exceed the second."""

    check: str
    sheet: Sheet
    demand: str
    resistance: str
    clause: str
    at: Demand | None = None
    applies: Mask = True
    remedy: Remark | None = None  # where a thicker member would not help

    @property
    def utilisation(self) -> Real:
        return utilisation(self.sheet[self.demand], self.sheet[self.resistance], self.applies)


def trials(section: Section) -> Iterator[Trial]:
    layer = section.layer
    loaded: Mask = layer.main or (layer.bending is not None and layer.bending.stress > UNLOADED)
    yield from _strength(section, loaded)
    yield from _anchorage(section)
    if layer.minimums:
        yield from _amounts(section, loaded)
    yield from _placing(section)
    if layer.restrained:
        yield from _early_cracks(section)


def outcomes(section: Section) -> Iterator[Outcome]:
    return (outcome_of(section, trial) for trial in trials(section))


def outcome_of(section: Section, trial: Trial) -> Outcome:
    """In the file's kind of units, per metre of wall or per rib."""
    layer, code, at, sheet = section.layer, section.materials.rules, trial.at, trial.sheet.branch()
    kind = sheet.step(trial.demand).dimension.name
    dimension, scale = {
        "moment": (POINT_MOMENT if layer.rib else MOMENT, 1e-6 / section.share),
        "force": (POINT_FORCE if layer.rib else FORCE, 1e-3 / section.share),
        "area": (BAR_AREA if layer.rib else STEEL_AREA, 1 / section.share),
        "length": (SMALL_LENGTH, 1.0),
    }[kind]
    sheet.given("E_d", sheet[trial.demand] * (code.units.sizes[kind] * scale), dimension)
    sheet.given("R_d", sheet[trial.resistance] * (code.units.sizes[kind] * scale), dimension)
    sheet.given("z", at.station if at else 0.0, LENGTH)
    outcome = Outcome(
        f"{layer.place} {trial.check}", sheet, "E_d", "R_d", Limit(f"{code.title} {trial.clause}"),
        {"section": "z"} if at else {}, applies=layer.exists & trial.applies, shown=(trial.demand, trial.resistance),
        on_free_body=False, group="strength" if trial.check in _STRENGTH else "detailing", case=at.case if at else None,
        part=Part(layer.member, layer.place, trial.check), acting=_acting(trial),
    )  # fmt: skip
    return replace(outcome, remarks=((outcome.utilisation > PASS, trial.remedy),)) if trial.remedy else outcome


def _acting(trial: Trial) -> tuple[str, Real] | None:
    kinds = {"bending": "moment", "cracking": "moment", "shear": "shear", "tension": "tension"}
    kind = kinds.get(trial.check.split()[-1])
    return (kind, trial.at.value) if kind and trial.at else None


def _strength(section: Section, loaded: Mask) -> Iterator[Trial]:
    layer, code = section.layer, section.materials.rules
    if (at := layer.bending) and some(loaded) and section.loaded:
        sheet = section.loaded.branch()
        if layer.rib:  # the block must stay in the flange
            section.put(sheet, "h_f", 1000 * layer.rib[2], "length", "Flange")
        sheet.let("x_lim", "min(x_max, h_f)" if layer.rib else "x_max", sheet.step("x").dimension, "Limit")
        yield Trial("bending", sheet, "M_Ed", "M_Rd", code.bending.clause, at, loaded)
        yield Trial("ductility", sheet, "x", "x_lim", code.bending.clause, at, loaded)
    if (at := layer.shear) and some(sheared := at.value > 1e-3):
        rule, symbol = (code.crushing, "V_max") if layer.rib else (code.shear, "V_Rd")
        sheet = section.sheet(at, rule, V_Ed=at.value, M_Ed=at.moment, N_t=np.round(at.pull, 6))
        yield Trial("shear", sheet, "V_Ed", symbol, rule.clause, at, sheared)
    if (at := layer.joint) and section.at_joint:
        yield Trial("joint shear", section.at_joint, "V_Ed", "V_j", code.joint.clause, at, at.value > 1e-3)
    yield from _reversed(section)
    if at := layer.at_top:
        sheet = section.sheet(at, code.bending, M_Ed=at.value)
        yield Trial("top bending", sheet, "M_Ed", "M_Rd", code.bending.clause, at, at.value > 0.5)
    if (at := layer.tension) and section.loaded:
        yield Trial("tension", section.loaded, "T_Ed", "T_Rd", code.materials.clause, at)
    if (at := layer.service) and some(loaded):
        demand, limit = (line[0] for line in code.cracking.lines[-2:])
        sheet = section.sheet(at, code.cracking, M_s=at.value)
        yield Trial("cracking", sheet, demand, limit, code.cracking.clause, at, loaded)


def _reversed(section: Section) -> Iterator[Trial]:
    """One curtain near a face, bent the other way. So shallow a section can make only some of its steel yield."""
    layer, code = section.layer, section.materials.rules
    if not (at := layer.reverse) or not some(bent := at.value > 0):
        return
    whole = section.sheet(at, code.bending, M_Ed=at.value)
    yielding = replace(section, counted=np.minimum(whole["x_max"] / whole["x"], 1.0))
    sheet = yielding.sheet(at, code.bending, M_Ed=at.value)
    yield Trial("reverse bending", sheet, "M_Ed", "M_Rd", code.bending.clause, at, bent)
    if at := layer.reverse_shear:
        sheet = section.sheet(at, code.shear, V_Ed=at.value, M_Ed=at.moment, N_t=np.round(at.pull, 6))
        yield Trial("reverse shear", sheet, "V_Ed", "V_Rd", code.shear.clause, at, bent & (at.value > 1e-3))
    if at := layer.reverse_service:
        demand, limit = (line[0] for line in code.cracking.lines[-2:])
        far_cover = 1000 * at.thickness - layer.cover - section.bars.diameter
        sheet = replace(section, layer=replace(layer, cover=far_cover)).sheet(at, code.cracking, M_s=at.value)
        yield Trial("reverse cracking", sheet, demand, limit, code.cracking.clause, at, at.stress > _CRACKS)


def _anchorage(section: Section) -> Iterator[Trial]:
    clause, at = section.materials.rules.anchorage.clause, section.layer.bending or section.layer.tension
    for each in anchorages(section):
        yield Trial("anchorage", each.sheet, "l_h", "l_a", clause, at, each.end.counts)
        if "D" in each.sheet and some(bent := each.bent):
            yield Trial("bend", each.sheet, "D", "D_max", clause, at, bent)


def _amounts(section: Section, loaded: Mask) -> Iterator[Trial]:
    layer, code = section.layer, section.materials.rules
    found = []
    if some(loaded) and (at := layer.bending):
        if section.loaded and np.all(at.thickness == layer.thickness):
            code.main_steel.write(sheet := section.loaded.branch(), code.units)
        else:
            sheet = section.sheet(replace(at, thickness=layer.thickness), code.bending, code.main_steel, M_Ed=at.value)
        found.append((sheet, code.main_steel, loaded))
        yield Trial("most steel", sheet, "A_s", "A_max", code.main_steel.clause, None, loaded)
    if not np.all(loaded):
        found.append(
            (section.sheet(None, code.distribution, A_m=layer.main_area), code.distribution, ~np.asarray(loaded))
        )
    if layer.faces > 1:
        sheet = section.sheet(None, code.distribution, A_m=layer.main_area / layer.faces)
        sheet.let("A_all", f"{layer.faces} * A_min", sheet.step("A_min").dimension, "For both faces")
        yield Trial("least steel", sheet, "A_all", "A_s", code.distribution.clause)
    for sheet, rule, rows in found:
        yield Trial("least steel", sheet, "A_min", "A_s", rule.clause, None, rows)
        yield Trial("spacing", sheet, "s", "s_max", rule.clause, None, rows)


def _placing(section: Section) -> Iterator[Trial]:
    code, sheet, face = section.materials.rules, section.plain.branch(), section.layer.outer
    gap = 1 if code.units.length == "in" else 25
    layer, length = section.layer, sheet.step("s").dimension
    apart = "d_b" if layer.rib or code.between_laps == 1 else f"{code.between_laps} * d_b"
    sheet.given("lapped", 1.0 * layer.lapped)
    least = f"where(lapped, 2 * d_b + max({apart}, {gap}), d_b + max(d_b, {gap}))"
    sheet.let("s_min", least, length, "Least spacing for placing the concrete, at any lap")
    yield Trial("clear gap", sheet, "s_min", "s", "bar spacing")
    if layer.link_room is not None:
        sheet.let("b_h", "D_0 + 2 * d_b", length, "Width of a hook")
        section.put(sheet, "b_a", 1000 * layer.link_room, "length", "Width inside the covers")
        yield Trial("hook", sheet, "b_h", "b_a", code.bond.clause)
    if face is None:
        return
    section.put(sheet, "c_dur", face.durable, "length", "Least cover for the exposure class")
    sheet.given("cast", float(face.cast))
    sheet.given("on_soil", float(face.on_soil))
    code.cover.write(sheet, code.units)

    def remedy(at: Row) -> str:
        least = rounded_up(at, 1000 * section.metres(sheet["c_min"]), SMALL_LENGTH)
        also = " Less will do on blinding: see concrete.blinding." if face.on_soil else ""
        return f"These bars need concrete.{face.key} = {least}.{also}"

    yield Trial("cover", sheet, "c_min", "c", code.cover.clause, remedy=remedy)


def _early_cracks(section: Section) -> Iterator[Trial]:
    code, sheet = section.materials.rules, section.plain.branch()
    if code.thermal is None:
        return
    meaning = "Fall in temperature from its peak, in °C"
    if (drop := section.materials.temperature_drop) is None:
        sheet.let("T_1", "min(12 + 0.045 * h, 47)", meaning=meaning)
    else:
        sheet.given("T_1", drop, meaning=meaning)
    code.thermal.write(sheet, code.units)
    if section.layer.faces > 1:
        sheet.let("A_all", f"{section.layer.faces} * A_th", sheet.step("A_th").dimension, "For both faces")
    yield Trial(
        "thermal steel",
        sheet,
        "A_all" if "A_all" in sheet else "A_th",
        "A_s",
        code.thermal.clause,
        None,
        sheet["T_1"] > 0,
    )
    yield Trial("thermal cracking", sheet, "w_th", "w_lim", code.thermal.clause, None, sheet["T_1"] > 0)
