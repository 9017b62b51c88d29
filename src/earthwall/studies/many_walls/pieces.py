"""How many walls to take through the mechanics at a time."""

from collections.abc import Callable, Iterator

import numpy as np

from earthwall.arrays import Real, chunks, some
from earthwall.model.grid import Grid
from earthwall.model.project import Project
from earthwall.pressure.families import families, worth_sharing
from earthwall.walls import kind_of
from earthwall.walls.kind import Kind

_MOST = 16384
_CLOSED_FORMS = (None, "rankine", "coulomb", "stress", "annex-c", "exact", "at-rest", "given")


def chunk_size(project: Project, members: bool = True) -> int:
    """Rows that fit the cache. Diagrams with many depths, and many arrangements, leave room for fewer."""
    return kind_of(project).most_rows or min(_most_pressures(project), _most_bodies(project, members))


def piece_by_piece(work: Callable[[Real], Real], grid: Grid, walls: Real, members: bool) -> Real:
    """`work` gives a number for each of some walls of the grid."""
    found = np.zeros(len(walls))
    for rows in _pieces(kind_of(grid.walls(walls)), len(walls), members):
        found[rows] = work(walls[rows])
    return found


def _pieces(kind: Kind, count: int, members: bool) -> Iterator[Real]:
    """The rows of `count` walls, in sets as large as their sharing of pressures allows."""
    project = kind.project
    if count < 2 or not worth_sharing(kind.site):
        yield from (np.arange(rows.start, rows.stop) for rows in chunks(count, chunk_size(project, members)))
        return
    family = families(kind.site)[1] + np.zeros(count, dtype=int)
    order, most = np.argsort(family, kind="stable"), 4 * _most_pressures(project)
    for rows in np.split(order, np.searchsorted(family[order], np.arange(most, family.max() + 1, most))):
        yield from (rows[part] for part in chunks(len(rows), 4 * _most_bodies(project, members)))


def _most_pressures(project: Project) -> int:
    fill, plain = project.backfill, project.method.pressure in _CLOSED_FORMS
    if fill.ground or not plain:
        return max(128 // (1 + len(fill.layers) // 4 + len(fill.ground) // 64), 4)
    sampled = project.rock_face or project.compaction or project.method.minimum_pressure is not None
    seam = fill.layers and (project.seismic or some(fill.slope))
    if sampled or seam or any(each.local for each in project.surcharges):
        return 512 // (1 + len(fill.layers) // 4)
    return _MOST


def _most_bodies(project: Project, members: bool) -> int:
    switches = len(project.loads) + len(project.pressures) + 4 * bool(project.supports)
    switches += sum(2 if each.action == "variable" else 1 for each in project.surcharges)
    switches += 3 * (project.design.code != "asd")
    size = 1024 if members and project.concrete else _MOST
    return max(size >> max(switches - 4, 0), 4)
