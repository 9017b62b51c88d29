"""Many walls at once, through the same kernel as `check`."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from earthwall.analysis.kernel import analyse, analyse_members, opened
from earthwall.arrays import Mask, Real, chunks
from earthwall.codes import combinations
from earthwall.codes.combination import Combination
from earthwall.errors import InputError, Problem, shown
from earthwall.inputs.file_keys import foreign_key, foreign_table, is_foreign
from earthwall.inputs.paths import find_key, value_at, with_values
from earthwall.inputs.rules import apply_rules
from earthwall.log import Log
from earthwall.model.keys import Key, fallback, keys_of
from earthwall.model.project import Project
from earthwall.model.ranges import out_of_range, unusual
from earthwall.stability.outcome import PASS, Outcome
from earthwall.studies.many_walls.pieces import chunk_size
from earthwall.studies.many_walls.threads import in_threads
from earthwall.walls import kind_of
from earthwall.walls.kind import Kind

MOST_ROWS = 20_000_000
_QUICK = 1024  # rows in a chunk, from which they are so quick that Ctrl-C can wait for four times as many
Columns = dict[str, tuple[Key, Real]]  # in the file's units


@dataclass(frozen=True)
class Sweep:
    """One entry per row. A refused row has not passed, and its utilisations are NaN."""

    utilisation: dict[str, Real]
    passed: Mask
    refused: Mask
    _project: Project = field(repr=False)
    _columns: Columns = field(repr=False)
    _overall: bool = field(default=False, repr=False)

    def messages(self, row: int) -> list[str]:
        """Why a row was refused; or else its warnings."""
        columns = {path: (key, values[[row]]) for path, (key, values) in self._columns.items()}
        return row_messages(evaluate(self._project, columns, self._overall).log, 0)


@dataclass(frozen=True)
class Chunk:
    kind: Kind
    utilisation: dict[str, Real]
    steel: Real
    log: Log


def row_messages(log: Log, row: int) -> list[str]:
    return [str(problem) for problem in log.problems(row)] or log.notes(row, warnings_only=True)


def sweep(project: Project, values: Mapping[str, Any], *, overall: bool = False, members: bool = True) -> Sweep:
    """Check a wall once for each row of some arrays, through the same mechanics as `check`.

    Args:
        project: From `load`.
        values: Maps keys such as "wall.heel" to flat arrays of one length, in the file's units.
        overall: Add global stability, which is far slower.
        members: Design the members too, if the file has a `[concrete]` table.

    Returns:
        For each row, each check's utilisation under its worst combination, and whether it passed or was refused.

    Raises:
        InputError: A key is unknown or not a number, or the arrays differ in length.

    Example:
        >>> import earthwall
        >>> wall = earthwall.load("examples/cantilever.toml")
        >>> earthwall.sweep(wall, {"wall.heel": [0.5, 2.4]}).passed.tolist()
        [False, True]
    """
    project = opened(project)[0].project
    columns = read_columns(values)
    count = len(next(iter(columns.values()))[1])
    utilisation: dict[str, Real] = {}
    passed, refused = np.ones(count, dtype=bool), np.zeros(count, dtype=bool)

    def work(rows: slice) -> Chunk:
        return evaluate(project, {path: (key, each[rows]) for path, (key, each) in columns.items()}, overall, members)

    one_by_one = overall or kind_of(project).most_rows  # plain Python, which threads would only slow
    size = chunk_size(project, members)
    longer = 4 * size if size >= _QUICK else 2 * size  # longer loops pass the lock less often
    parts = list(chunks(count, size if one_by_one else longer))
    for rows, chunk in zip(parts, map(work, parts) if one_by_one else in_threads(work, parts), strict=True):
        refused[rows] = chunk.log.refused
        for name, used in chunk.utilisation.items():
            if name not in utilisation:
                utilisation[name] = np.zeros(count)
            utilisation[name][rows] = used
            passed[rows] &= used <= PASS
    for used in utilisation.values():
        used[refused] = np.nan
    return Sweep(utilisation, passed & ~refused, refused, project, columns, overall)


def read_columns(values: Mapping[str, Any]) -> Columns:
    columns: Columns = {}
    for written, entries in values.items():
        path, key = find_key(written)
        if key.kind != "number":
            raise InputError(Problem(path, "", "only numbers can be swept", "Load one project for each choice."))
        try:
            columns[path] = key, np.atleast_1d(np.asarray(entries, dtype=float))
        except (TypeError, ValueError):
            raise InputError(
                Problem(path, "", "not an array of numbers", "Give numbers in the file's units.")
            ) from None
    shapes = {entries.shape for _, entries in columns.values()}
    shapes -= {(1,)} if len(shapes) > 1 else set()
    if len(shapes) != 1 or len(shape := shapes.pop()) != 1:
        found = ", ".join(f"{path} {entries.shape}" for path, (_, entries) in columns.items())
        raise InputError(
            Problem("values", found, "needs flat arrays of one length", "For a grid, ravel a numpy.meshgrid.")
        )
    if shape[0] > MOST_ROWS:
        raise InputError(Problem("values", f"{shape[0]} rows", "too many", f"Sweep at most {MOST_ROWS} at a time."))
    return {path: (key, np.broadcast_to(entries, shape)) for path, (key, entries) in columns.items()}


def walls(project: Project, columns: Columns, log: Log) -> Kind:
    """The project with arrays in it. A row whose number is out of range is refused, and runs on with a harmless one."""
    values = {}
    for path, (key, written) in columns.items():
        table, _, name = path.partition(".")
        if table == "wall" and name.partition(".")[0] not in keys_of(type(project.wall)):
            log.refuse(True, lambda at, path=path: foreign_key(path))  # type: ignore[misc]
            continue
        if is_foreign(path, kind_of(project).name):
            log.refuse(True, lambda at, path=path: foreign_table(path, kind_of(project).name))  # type: ignore[misc]
            continue
        given = key.dimension.inward(written, project.units)
        values[path] = _screened(path, key, given, fallback(value_at(project, path), key.most), log)
    many = kind_of(with_values(project, values))
    apply_rules(many, log)
    return many


def _screened(path: str, key: Key, given: Real, harmless: float, log: Log) -> Real:
    def problem(pick: Any, words: Any) -> Problem:
        value = pick(given)
        text = shown(float(key.dimension.outward(value, log.system)))
        return Problem(
            path, text, *(words(key, value, log.system) if np.isfinite(value) else ("not a finite number", ""))
        )

    bad = ~key.allows(given)
    log.refuse(bad, lambda at: problem(at.pick, out_of_range))
    log.warn(key.usual is not None and key.unusual(given), lambda at: str(problem(at.pick, unusual)))
    return np.where(bad, harmless, given) if bad.any() else given


def worst_by_name(outcomes: Iterator[tuple[str, Outcome]]) -> dict[str, Real]:
    worst: dict[str, Real] = {}
    for name, outcome in outcomes:
        used = outcome.worst
        if outcome.group == "detailing":  # chosen bars just meet these rules, which says nothing of the margin
            used = np.where(used <= PASS, 0.0, used)
        worst[name] = np.maximum(worst[name], used) if name in worst else used
    return worst


def stability(kind: Kind, found: list[Combination], log: Log, overall: bool = False) -> dict[str, Real]:
    cases = analyse(kind, found, log, slips=overall)
    return worst_by_name((each.name, each) for case in cases for each in case.outcomes)


def evaluate(project: Project, columns: Columns, overall: bool = False, members: bool = True) -> Chunk:
    """The checks on a member come under its name: `stem`, `toe`, `heel`, `base`, `key` or `rib`."""
    log, steel = Log(project.units), 0.0
    with np.errstate(all="ignore"):
        many = walls(project, columns, log)
        found = combinations(many.project, log)
        used = stability(many, found, log, overall)
        design = analyse_members(many, found, log) if members else None
        if design:
            used |= worst_by_name((each.part.member if each.part else each.name, each) for each in design.outcomes)
            steel = design.steel
    return Chunk(many, used, steel, log)
