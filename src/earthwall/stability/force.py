"""A force, and a weight."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto

from earthwall.arrays import Real, some, tan
from earthwall.geometry import Region
from earthwall.ground.quake import Quake
from earthwall.model.actions import SHORT_SOURCES, Action, Source
from earthwall.model.loads import Load
from earthwall.pressure.diagram import Diagram
from earthwall.pressure.face import Face
from earthwall.pressure.thrust import Thrust
from earthwall.sheet import Formula
from earthwall.units import FORCE, NUMBER

Origin = Region | Diagram | Formula | None  # of a force: a weight, a pressure or a formula


class Spot(Enum):
    """Where a picture of the free body shows a force."""

    BODY = auto()
    UNDERSIDE = auto()
    TOP = auto()
    PLANE = auto()
    NOWHERE = auto()


@dataclass(frozen=True)
class Force:
    """Components toward the toe and downward. Its position is held as moments, which are always finite."""

    action: Action
    horizontal: Real = 0.0
    vertical: Real = 0.0
    horizontal_moment: Real = 0.0  # horizontal × y
    vertical_moment: Real = 0.0  # vertical × x
    lifts: bool = False  # when upward, it overturns rather than taking away from the resistance
    spot: Spot = Spot.BODY
    couple: bool = False  # it is a moment alone
    support: int | None = None  # which of the wall's supports gives it, if one does
    origin: Origin = field(default=None, repr=False, compare=False)


@dataclass(frozen=True)
class Weight:
    action: Action
    region: Region
    spot: Spot = Spot.BODY


def weight_forces(weight: Weight, quake: Quake) -> Iterator[Force]:
    size, moment_x, moment_y = weight.region.size, weight.region.moment_x, weight.region.moment_y
    yield Force(weight.action, vertical=size, vertical_moment=moment_x, spot=weight.spot, origin=weight.region)
    if quake.acts:
        action = replace(weight.action, name=f"{weight.action.name}, inertia", dynamic=True)
        kh = quake.kh_on(wall=action.source is Source.CONCRETE)
        origin = Formula("k_h * W", k_h=(kh, NUMBER), W=(size, FORCE))
        parts = kh * size, -quake.kv * size, kh * moment_y, -quake.kv * moment_x
        yield Force(action, *parts, spot=Spot.NOWHERE, origin=origin)


def thrust_force(thrust: Thrust, face: Face) -> Force:
    sums = thrust.diagram.resultant
    return Force(
        thrust.action,
        sums.horizontal,
        sums.vertical,
        sums.horizontal * face.top - sums.horizontal_moment,
        sums.vertical * face.x + sums.vertical_moment * tan(face.batter),
        spot=Spot.PLANE,
        origin=thrust.diagram,
    )


def load_forces(index: int, load: Load) -> list[Force]:
    """The vertical and the horizontal part of the file's load of this number, and any moment."""
    name = f"Load {index} ({load.name})" if load.name else f"Load {index}"
    sources = Source.VERTICAL_LOAD, Source.HORIZONTAL_LOAD
    if load.action == "wind":
        sources = Source.WIND_VERTICAL, Source.WIND
    elif load.action != "permanent":
        sources = (SHORT_SOURCES.get(load.action, Source.VARIABLE_LOAD),) * 2
    dynamic, horizontal = load.action == "seismic", load.horizontal_at(0.0)
    down, across = (
        Action(f"{name}, vertical", sources[0], name, dynamic),
        Action(f"{name}, horizontal", sources[1], name, dynamic),
    )
    forces = [
        Force(down, vertical=load.vertical, vertical_moment=load.vertical * load.x, lifts=True, spot=Spot.TOP),
        Force(across, horizontal, horizontal_moment=horizontal * load.y),
    ]
    if some(load.moment):
        forces.append(
            Force(
                replace(across, name=f"{name}, moment"), horizontal_moment=load.moment, spot=Spot.NOWHERE, couple=True
            )
        )
    return forces


def applied_forces(loads: Iterable[Load]) -> Iterator[tuple[Load, Force]]:
    for index, load in enumerate(loads, 1):
        for force in load_forces(index, load):
            yield load, force


def by_support(forces: Iterable[Force], names: Sequence[str]) -> Iterator[Force]:
    """One force for each support and each way of being factored, named for its cause."""
    summed: dict[object, Force] = {}
    for force in (each for each in forces if some(each.horizontal)):
        assert force.support is not None
        action = force.action
        key = (force.support, action.source, action.switch, action.dynamic)
        cause = action.owner if action.switch == action.owner and action.owner else action.source.value
        name = f"{names[force.support]}, from {cause}" + (" in the earthquake" if action.dynamic else "")
        before = summed.get(key, Force(action))
        horizontal, moment = before.horizontal + force.horizontal, before.horizontal_moment + force.horizontal_moment
        summed[key] = Force(replace(action, name=name), horizontal, horizontal_moment=moment, support=force.support)
    return iter(summed.values())
