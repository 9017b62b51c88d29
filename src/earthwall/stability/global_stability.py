"""Global stability: circles under the wall, surfaces of any shape under it, and the banks on each side."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from earthwall.arrays import Pick, picker, some
from earthwall.codes.combination import Combination, Limit
from earthwall.ground.quake import Quake
from earthwall.log import Log, Row
from earthwall.model.vectorised import one_wall, wall_count
from earthwall.slopes.descent import Slip
from earthwall.slopes.infinite import Slab, infinite_slope, slab
from earthwall.slopes.wall_slope import WallSlope
from earthwall.stability.base import Base
from earthwall.stability.outcome import PASS, Outcome
from earthwall.stability.slip_loads import wall_slope
from earthwall.stability.slip_sheets import circle_outcome, polyline_outcome

SLIP_CHECKS = ("overall", "non-circular", "bank")
Slopes = list[WallSlope | None]  # one for each wall that is not refused
Find = Callable[[WallSlope], Slip | None]

_ENDLESS = Limit("An endless slope is taken as given, if it stands")
_CLOSE = 0.75  # a circle's utilisation, below which no other shape fails on one frictional soil
_FRICTIONAL = 20.0  # degrees
_GOVERNS = 0.99  # a limit governs if a wider search lowers the factor to this share
_LIMITED = (
    "A limit in [search] governs the check {}: a slip beyond it is worse. Remove it unless the ground there is firm."
)
_UNBOUNDED = (
    "The reach of the search governs the check {}: a larger slip is worse still. "
    "Say where the slope ends (front.drop, backfill.ground), and give firm ground as a foundation layer."
)
_UNSOLVED = (
    "Spencer's method has no solution on the worst non-circular surface. Its factor balances the forces but not the "
    "moments, so it is approximate: confirm it with earthwall bounds --target safety."
)


def slip_cases(combinations: list[Combination]) -> Iterator[tuple[Combination, Quake]]:
    """A code's ways of phasing the thrust all have the same slips, so only one of them is taken."""
    wanted = (each for each in combinations if "overall" in each.limits)
    return ((each, quake) for each in wanted for quake in each.quakes if quake.thrust_share == 1)


def overall(base: Base, limit: Limit) -> Iterator[Outcome]:
    """Every check on a slip surface. They share the one limit."""
    if base.site.quake.thrust_share != 1 or not base.ground.known:
        return
    slopes, log = _slopes(base), base.log
    log.warn(
        (base.site.quake.fluid_pressure is not None) & ~np.asarray(base.site.quake.kh > 0),
        "With no kh, the earthquake does not act on the slip surfaces. Give seismic.kh too.",
    )
    log.note(base.ground.rock is not None, "Slip surfaces pass through the rock face as if it were fill.")
    yield from slip_outcomes(slopes, limit, log)


def slip_outcomes(slopes: Slopes, limit: Limit, log: Log, others: Slopes | None = None) -> Iterator[Outcome]:
    """`others` are the slopes in which to search surfaces of any shape, if a kind has its own."""
    yield _searched("overall", slopes, _circle, limit, log)
    others = others or [slope if slope and _shape_matters(slope, limit) else None for slope in slopes]
    if any(others):
        yield _searched("non-circular", others, _polyline, limit, log)
    finite = _searched("bank", slopes, _finite_bank, limit, log)
    if finite.applies.any():
        yield finite
    for outcome in (_searched("bank", slopes, _endless_bank, _ENDLESS, log), *_infinite_slopes(slopes)):
        if outcome.applies.any():
            _warn_of_endless(outcome, limit, log)
            yield outcome


def failing_slip(slope: WallSlope, limit: Limit, suspect: Slip | None) -> tuple[bool, Slip | None]:
    """Whether one wall fails any of those checks, and the surface to try first on a wall like it."""
    needed = limit.required / limit.factor
    if suspect and slope.factor_near(suspect) < 0.998 * needed:
        return True, suspect
    for find in (_circle, _polyline):
        slip = find(slope) if find is _circle or _shape_matters(slope, limit) else None
        if slip and needed / slip.factor > PASS:
            return True, slip
    banks = ((_finite_bank(slope), needed), (_endless_bank(slope), 1.0))
    fails = any(slip and least / slip.factor > PASS for slip, least in banks)
    return fails or any(outcome.worst.max() > PASS for outcome in _infinite_slopes([slope])), suspect


def _slopes(base: Base) -> Slopes:
    def for_wall(pick: Pick) -> WallSlope | None:
        if pick(base.log.refused):
            return None
        factors = {source: one_wall(options, pick) for source, options in base.combination.factors.items()}
        limits = {"overall": one_wall(base.combination.limits["overall"], pick)}
        combination = replace(base.combination, factors=factors, limits=limits)
        return wall_slope(*one_wall((base.body, base.ground, combination, base.site.quake, base.held), pick))

    inputs = (base.body, base.ground, base.combination, base.site.quake, base.combination.limits["overall"])
    count = wall_count((*inputs, list(base.combination.factors.values()), base.log.refused))
    return [for_wall(picker(row)) for row in range(count)]


def _circle(slope: WallSlope) -> Slip | None:
    """Limits that leave no room for a circle are set aside."""
    return slope.circle or slope.wider.circle


def _polyline(slope: WallSlope) -> Slip | None:
    return slope.polyline or slope.wider.polyline


def _finite_bank(slope: WallSlope) -> Slip | None:
    return slope.bank(endless=False)


def _endless_bank(slope: WallSlope) -> Slip | None:
    return slope.bank(endless=True)


def _shape_matters(slope: WallSlope, limit: Limit) -> bool:
    """On one frictional soil with no footing, another shape lowers the factor by only about a tenth."""
    first, *deeper = slope.ground.foundation_strata
    layered = any((soil.phi, soil.cohesion) != (first.phi, first.cohesion) for soil in deeper)
    circle = _circle(slope)
    close = circle is None or some(limit.required / limit.factor > _CLOSE * circle.factor)
    loaded = any(load.kind != "uniform" for load in slope.ground.loads)
    return bool(layered or loaded or first.clay or first.phi < _FRICTIONAL or close)


def _searched(name: str, slopes: Slopes, find: Find, limit: Limit, log: Log) -> Outcome:
    found = [find(slope) if slope else None for slope in slopes]
    outcome = (polyline_outcome if find is _polyline else circle_outcome)(name, found, limit)
    wider = np.array([_wider_factor(slope, slip, find) for slope, slip in zip(slopes, found, strict=True)])
    governs = wider < _GOVERNS * outcome.sheet["F"]
    given = np.array([slope is not None and slope.limited for slope in slopes])
    log.warn(governs & given, _LIMITED.format(name))
    log.warn(governs & ~given, _UNBOUNDED.format(name))
    unsolved = np.array([slip is not None and not slip.solved for slip in found])
    log.warn(unsolved, _UNSOLVED)
    if find is _circle:
        cramped = np.array([slope is not None and slope.circle is None for slope in slopes])
        log.warn(cramped, "The limits in [search] leave no room for a circle under the wall, so they are not used.")

    def beyond(at: Row) -> str:
        return f"A limit of the search governs: a wider one finds F = {at(wider, digits=3)}."

    variant = _arrangement(slopes[0], found[0]) if slopes[0] and found[0] else ""
    return replace(outcome, variant=variant, remarks=((governs, beyond), (unsolved, "Only the forces balance.")))


def _wider_factor(slope: WallSlope | None, slip: Slip | None, find: Find) -> float:
    """A limit in the file can hide a whole slope, with no sign of it in the worst slip that is left."""
    if slope is None or not (slope.limited or (slip and slope.at_edge(slip))):
        return np.inf
    wider = find(slope.wider)
    return wider.factor if wider else np.inf


def _arrangement(slope: WallSlope, slip: Slip) -> str:
    present = slope.present(slip)
    absent = [name for name, acts in present.items() if not acts]
    if any(load.kind == "point" and not load.variable for load in slope.ground.loads):
        return f"without {', '.join(absent)}" if absent else ""
    if len(absent) in (0, len(present)):
        return f"variable loads {'absent' if absent else 'present'}" if present else ""
    on_wall = [load.name for load in slope.wall_loads if load.variable]
    return "variable loads behind the heel only" if absent == on_wall else f"without {', '.join(absent)}"


def _infinite_slopes(slopes: Slopes) -> Iterator[Outcome]:
    for behind, variant in ((True, "the endless slope behind"), (False, "the endless slope in front")):
        slabs = [slab(slope, behind) if slope else Slab() for slope in slopes]
        applies = np.array([each.angle > 0 for each in slabs])
        if applies.any():
            yield Outcome(
                "bank", infinite_slope(slabs), "T_D", "T_S", _ENDLESS, {"factor_of_safety": "F"}, variant, applies,
                shown=("F",), on_free_body=False,
            )  # fmt: skip


def _warn_of_endless(outcome: Outcome, limit: Limit, log: Log) -> None:
    factor = outcome.sheet["F"]
    log.warn(
        outcome.applies & (factor >= 1) & (factor * limit.factor < limit.required),
        "An endless slope stands, but with less than the factor that global stability needs (see the check bank). "
        "It is taken as given. To have it checked in full, say where it ends, with backfill.ground or front.drop.",
    )
