"""The cheapest, or the narrowest, wall that passes every check."""

import time
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import reduce
from typing import Any

import numpy as np

from earthwall.analysis.kernel import opened, raise_refusals
from earthwall.analysis.notebook import Displayed
from earthwall.analysis.result import Result, check
from earthwall.arrays import Real
from earthwall.deadline import OutOfTimeError, until
from earthwall.errors import InputError
from earthwall.inputs.as_written import as_written, key_at
from earthwall.model.grid import Grid
from earthwall.model.keys import keys_of
from earthwall.model.project import Project
from earthwall.model.sizing import COST
from earthwall.stability.outcome import PASS
from earthwall.studies.many_walls.sweep import sweep
from earthwall.studies.sizing.axes import MOST_WALLS, grid_of
from earthwall.studies.sizing.by_steps import Steps
from earthwall.studies.sizing.other_kinds import with_kind
from earthwall.studies.sizing.search import Search
from earthwall.units import figure
from earthwall.walls import KINDS, kind_of
from earthwall.walls.kind import Changes

SECONDS = 120.0
_GRACE = 1.0  # s past the limit, to explain the answer


@dataclass(frozen=True)
class Sized(Displayed):
    """The best wall; or, if none passes, the one that comes nearest. Numbers are in the file's units."""

    result: Result = field(repr=False)
    wall: dict[str, Any]
    limits: dict[str, str]  # for each dimension varied, what keeps it from being one step smaller
    original_cost: float | None
    original_passed: bool | None
    optimal: bool  # False if the search stopped before it had ruled out every better wall
    walls: int
    message: str
    changes: dict[str, Any] = field(default_factory=dict)  # by dotted path, what the sized file has

    @property
    def passed(self) -> bool:
        return self.result.passed

    @property
    def project(self) -> Project:
        return self.result.project

    @property
    def cost(self) -> float:
        """Per length of wall."""
        return self.result.cost

    def to_dict(self) -> dict[str, Any]:
        """What `earthwall size --json` prints."""
        own = {name: value for name, value in vars(self).items() if name != "result"}
        return self.result.to_dict() | own


def size(project: Project, *, seconds: float = SECONDS, most_walls: int = MOST_WALLS) -> Sized:
    """Find the cheapest wall that passes every check, on the grid of `[sizing]` or else in customary proportions.

    Args:
        project: From `load`.
        seconds: After this long, settle for a wall that passes, and say that it is not proven best.
        most_walls: Refuse a grid with more walls than this.

    Returns:
        The wall's dimensions in m or ft, its cost per length, and its checks; or the nearest miss if none passes.

    Raises:
        InputError: The grid is too large, or holds an impossible value.

    Example:
        >>> import earthwall
        >>> sized = earthwall.size(earthwall.load("examples/cantilever.toml"))
        >>> sized.passed and sized.cost < sized.original_cost
        True
    """
    kind, _ = opened(project)
    project, start = kind.project, time.monotonic()
    if (starts := kind.first_tries()) is not None:
        return _by_steps(project, starts, seconds)
    grid = grid_of(project, min(most_walls, MOST_WALLS))
    original = _as_given(project)
    searched_by = start + seconds - (time.monotonic() - start)  # the answer takes one more check
    with np.errstate(all="ignore"):
        search = Search(grid, searched_by)
        best = search.best()
    chosen, limits = best, {}
    with suppress(OutOfTimeError), until(max(searched_by, start) + _GRACE):
        if best is not None:
            limits = _limits(grid, best)
        elif not search.late:
            chosen = _nearest_miss(grid)
    if chosen is None:
        return _unchanged(original or check(project), grid)
    result = check(_rounded(grid, chosen))
    shown = dict.fromkeys((*kind.dimensions, *grid.axes))
    wall = {name: _outward(project, name, getattr(result.project.wall, name)) for name in shown}
    return Sized(
        result,
        wall,
        limits if result.passed else {},
        original.cost if original else None,
        original.passed if original else None,
        search.proven and best is not None,
        int(np.prod(grid.shape)),
        _saving(result, original, search.proven and best is not None)
        if result.passed
        else _obstacle(grid, chosen, result, search.proven),
        {f"wall.{name}": wall[name] for name in grid.axes} if result.passed else {},
    )


def _unchanged(original: Result, grid: Grid) -> Sized:
    project = original.project
    wall = {name: _outward(project, name, getattr(project.wall, name)) for name in kind_of(project).dimensions}
    message = (
        "The time ran out before one that passes was found. This is the file's own wall, "
        f"which {'passes' if original.passed else 'fails'}. Allow more time, or narrow the limits in [sizing]."
    )
    return Sized(original, wall, {}, original.cost, original.passed, False, int(np.prod(grid.shape)), message)


def _as_given(project: Project) -> Result | None:
    try:
        return check(project)
    except InputError:
        return None


def _by_steps(project: Project, starts: list[Changes], seconds: float) -> Sized:
    start, original = time.monotonic(), _as_given(project)
    steps = Steps(project, start + seconds - (time.monotonic() - start))
    with np.errstate(all="ignore"):
        best = steps.best(starts)
    chosen = best or (steps.nearest and steps.nearest[1])
    result = check(chosen.kind.project if chosen else project)
    moves = chosen.changes if chosen else {}
    changes = {path: as_written(key_at(path), value, project.units) for path, value in moves.items()}
    shown = {path: path.removeprefix("wall.") for path in changes if not path.startswith("design.")}
    limits = {name: best.causes.get(path) or _unmoved(path, starts) for path, name in shown.items()} if best else {}
    if best:
        message = _saving(result, original, steps.in_time)
    else:
        opening = "No wall on offer passes" if steps.in_time else "No wall that passes was found in the time"
        message = f"{opening}. The nearest fails in {result.governing.name} ({result.governing.combination})."
    cost, passed = (original.cost, original.passed) if original else (None, None)
    wall = {name: changes[path] for path, name in shown.items()}
    return Sized(result, wall, limits, cost, passed, bool(best) and steps.in_time, steps.seen, message, changes)


def _unmoved(path: str, starts: list[Changes]) -> str:
    """What holds a choice that no failure moved. One that starts as None is left to the analysis."""
    first = starts[0].get(path)
    if first is None:
        return "stability"
    return "its lower limit" if all(each.get(path) == first for each in starts) else "cost"


def _outward(project: Project, name: str, value: Real) -> Any:
    key = keys_of(type(project.wall))[name]
    return round(value) if key.whole else round(float(key.dimension.outward(value, project.units)), 9)


def _rounded(grid: Grid, wall: int) -> Project:
    """With the numbers that a saved file will give back."""
    project, keys = grid.project, keys_of(type(grid.project.wall))
    values = {
        name: keys[name].dimension.inward(_outward(project, name, value), project.units)
        for name, value in grid.values(wall).items()
    }
    doubts = tuple(each for each in project.origin.warnings if each.field.removeprefix("wall.") not in values)
    return replace(project, wall=replace(project.wall, **values), origin=replace(project.origin, warnings=doubts))


def _swept(grid: Grid, walls: Real, overall: bool) -> Any:
    keys, system = keys_of(type(grid.project.wall)), grid.project.units
    columns = {
        f"wall.{name}": keys[name].dimension.outward(values, system) for name, values in grid.values(walls).items()
    }
    return sweep(grid.project, columns, overall=overall)


def _nearest_miss(grid: Grid) -> int:
    def worst(walls: Real, overall: bool) -> Real:
        return np.nan_to_num(
            reduce(np.maximum, _swept(grid, walls, overall).utilisation.values()), nan=np.inf, posinf=1e9
        )

    walls = grid.subgrid({}, max(2, int(1500 ** (1 / len(grid.axes))))).ravel()[::-1]
    walls = walls[np.argsort(np.maximum(worst(walls, False), 1.0), kind="stable")[:8]]
    return int(walls[worst(walls, True).argmin()])


def _limits(grid: Grid, wall: int) -> dict[str, str]:
    place = np.array(np.unravel_index(wall, grid.shape))
    smaller = np.ravel_multi_index(tuple(np.maximum(place[:, None] - np.eye(len(place), dtype=int), 0)), grid.shape)
    tried, limits = _swept(grid, smaller, False), {}
    for index, name in enumerate(grid.axes):
        worst = max(tried.utilisation, key=lambda check: tried.utilisation[check][index])
        if not place[index]:
            limits[name] = "its lower limit"
        elif tried.refused[index]:
            limits[name] = "the wall's shape"
        elif not tried.passed[index]:
            limits[name] = worst
        else:
            slipped = _swept(grid, smaller[[index]], True).utilisation
            limits[name] = next((check for check in slipped if slipped[check][0] > PASS), "cost")
    return limits


def _saving(result: Result, original: Result | None, proven: bool) -> str:
    unit = COST.label(result.project.units)
    words = f"It costs {figure(result.cost)} {unit}"
    if original and original.cost:
        change = 100 * (result.cost / original.cost - 1)
        beside = f"{abs(change):.1f} % {'more' if change > 0 else 'less'} than" if abs(change) >= 0.05 else "as much as"
        words += f", {beside} the file's wall ({figure(original.cost)})"
        words += "" if original.passed else ", which fails"
    return words + ("." if proven else ". The search ran out of time, so a better wall may exist.")


def _obstacle(grid: Grid, wall: int, result: Result, proven: bool) -> str:
    governing = result.governing
    at_limit = [
        f"{name} = {figure(_outward(grid.project, name, value))}"
        for name, value in grid.values(wall).items()
        if value == grid.axes[name][-1]
    ]
    start = "No wall on the grid passes" if proven else "No wall that passes was found, though not every wall was tried"
    remedy = (
        f"These are at their upper limits: {', '.join(at_limit)}."
        if at_limit
        else "No dimension is at its upper limit."
    )
    used = figure(governing.utilisation or 0.0, 3)
    return (
        f"{start}. The nearest fails in {governing.name} ({governing.combination}), with utilisation {used}. {remedy}"
    )


def size_every_type(project: Project, *, seconds: float = SECONDS) -> dict[str, Sized | InputError]:
    """Size each kind of wall for one site, in its customary proportions.

    Args:
        project: From `load`. Its own limits and bars are set aside.
        seconds: The time allowed for each kind.

    Returns:
        By kind, what `size` returns, or the error with which the site refuses that kind.

    Example:
        >>> import earthwall
        >>> found = earthwall.size_every_type(earthwall.load("examples/gravity-us.toml"))
        >>> found["gravity"].passed
        True
    """
    found: dict[str, Sized | InputError] = {}
    for name, kind in KINDS.items():
        if (other := with_kind(project, name)) is None:
            continue
        try:
            kind_of_other, log = opened(other)
            raise_refusals(kind_of_other.project, log)
            sized = size(other, seconds=seconds)
            if kind.resembling(project.wall, name) is None:
                words = _saving(sized.result, None, sized.optimal) if sized.passed else sized.message
                words += f" Assumed: {kind.assumed}"
                sized = replace(sized, message=words, original_cost=None, original_passed=None)
            elif other.wall is not project.wall:
                sized = _beside(sized, _as_given(project))
            found[name] = sized
        except InputError as error:
            found[name] = error
    return found


def _beside(sized: Sized, original: Result | None) -> Sized:
    """Set against the file's own wall, not that wall turned into another kind."""
    words = _saving(sized.result, original, sized.optimal) if sized.passed else sized.message
    cost, passed = (original.cost, original.passed) if original else (None, None)
    return replace(sized, message=words, original_cost=cost, original_passed=passed)
