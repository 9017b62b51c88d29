"""From the `[seismic]` table to the ways that an earthquake acts."""

from dataclasses import replace
from functools import reduce

import numpy as np

from earthwall.arrays import Mask, Real, some
from earthwall.codes.displacement import RELATIONS, Relation, Shaking
from earthwall.ground.quake import Quake
from earthwall.log import Log
from earthwall.model.keys import fallback
from earthwall.model.project import Project
from earthwall.model.refusals import forbid
from earthwall.model.site import Seismic

_WAIVER = "If it cannot build up, as in dense gravel, set seismic.pore_pressure = false."


def peak_acceleration(seismic: Seismic) -> Real:
    """In g, before any allowance for displacement. 0.4 SDS is that of TBDY 2018 eq. 16.22."""
    return fallback(seismic.kh, fallback(seismic.pga, 0.0) if seismic.sds is None else 0.4 * seismic.sds)


def _slip_relation(seismic: Seismic) -> tuple[Relation, Shaking]:
    shaking = Shaking(np.maximum(peak_acceleration(seismic), 1e-9), seismic.pgv, seismic.magnitude)
    return RELATIONS[seismic.displacement_method or "jibson"], shaking


def explain_quake(seismic: Seismic, quake: Quake, log: Log) -> None:
    sliding = seismic.allowable_displacement is not None
    derived = (seismic.kh is None and some(quake.kh)) or (seismic.kv is None and some(quake.kv))
    log.note(derived, lambda at: f"The earthquake is taken as kh = {at(quake.kh)} and kv = ±{at(quake.kv)}.")
    if sliding:
        relation, shaking = _slip_relation(seismic)
        missing = getattr(shaking, relation.needs) is None
        forbid(log, missing, f"seismic.{relation.needs}", "missing", f"{relation.title} needs it.")
        log.warn(
            ~np.asarray(relation.covers(quake.kh, shaking)),
            f"kh is outside the range of {relation.title}: {relation.range}.",
        )
        log.note(
            quake.kh < peak_acceleration(seismic),
            f"kh allows for sliding, by {relation.title}. That holds only if the wall slides before its bearing or its "
            "members fail: see earthwall displacement.",
        )


def saturated(project: Project) -> Mask:
    """Where shaking can raise the pore pressure in the fill."""
    if project.seismic is None or not project.seismic.pore_pressure:
        return False
    return (project.water_behind > 0) & reduce(
        np.logical_or, (fallback(soil.phi, 1.0) > 0 for soil in (project.backfill, *project.backfill.layers))
    )


def basic_quake(
    project: Project,
    log: Log,
    kv_over_kh: float,
    kh: Real = None,
    increment_at: float | None = 0.5,
    strict: bool = False,
) -> Quake:
    """The file's values where it gives them, and the code's otherwise.

    Saturated fill may not take a lower kh for an allowable displacement; nor for r, if the code is `strict`.
    """
    seismic = project.seismic
    assert seismic is not None
    peak = peak_acceleration(seismic) if kh is None else kh
    kh, sliding = peak / seismic.r, seismic.allowable_displacement is not None
    if sliding:
        relation, shaking = _slip_relation(seismic)
        if getattr(shaking, relation.needs) is not None:
            kh = relation.critical_acceleration(seismic.allowable_displacement / 1000, shaking, seismic.exceedance)
    lowered = saturated(project) & (kh < peak)
    if sliding or strict:
        log.warn(lowered, f"The fill is saturated, so kh is not lowered for sliding (EN 1998-5 7.3.2.2). {_WAIVER}")
        kh = kh + lowered * (peak - kh)
    else:
        log.warn(lowered, f"r must be 1 where pore pressure can build up in the fill. {_WAIVER}")
    return Quake(
        kh=kh,
        kv=fallback(seismic.kv, kv_over_kh * kh),
        increment_at=fallback(seismic.increment_at, increment_at),
        kh_in_front=peak,
        kh_in_pores=kh,
        pervious=seismic.fill == "pervious",
        past_limit=sliding and lowered,  # a wall that was not refused at the lower kh is not refused at this one
        fluid_pressure=seismic.fluid_pressure,
        increment_given=seismic.increment_at is not None,
    )


def both_signs(quake: Quake) -> tuple[Quake, ...]:
    if not some(quake.kv):
        return (replace(quake, kv=0.0),)
    return tuple(
        replace(quake, kv=sign * np.abs(quake.kv), label="; ".join(filter(None, [quake.label, words])))
        for sign, words in ((1, "kv lightens"), (-1, "kv adds weight"))
    )


def variable_share(project: Project, default: float = 1.0) -> Real:
    return fallback(project.seismic and project.seismic.variable_factor, default)


def limit_wall_friction(project: Project, log: Log, clause: str) -> None:
    fill = project.backfill
    if project.plane == "back" and fill.wall_friction is not None and fill.phi is not None:
        rough = fill.wall_friction > fill.phi * 2 / 3 + 0.05
        log.warn(
            rough, f"In an earthquake {clause} limits wall_friction to two thirds of phi, and the file gives more."
        )
