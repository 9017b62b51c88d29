"""A wall's score in a search, and floors under it that cost far less to find."""

import numpy as np

from earthwall.arrays import Real, chunks
from earthwall.deadline import mind_the_time
from earthwall.model.grid import Grid
from earthwall.studies.many_walls.pieces import chunk_size, piece_by_piece
from earthwall.walls import kind_of
from earthwall.walls.kind import Kind

_WIDTH_FIRST = 1e7  # costs are scaled to the order of one, so a tenth of a millimetre outweighs them


class Scores:
    def __init__(self, grid: Grid) -> None:
        project, kind = grid.project, kind_of(grid.project)
        self.grid = grid
        self._scale = max(project.prices.cost(kind.quantities()), project.prices.steel * 100, 1e-9)
        self._steel = kind.steel_floor(grid, chunk_size(project))

    def of(self, kind: Kind, steel: Real) -> Real:
        project = kind.project
        cost = project.prices.cost(kind.quantities() | {"steel": steel}) / self._scale
        by_width = project.sizing is not None and project.sizing.minimise == "width"
        return cost + _WIDTH_FIRST * np.round(project.wall.footprint.width, 6) if by_width else cost

    def first_floors(self) -> Real:
        """For the whole grid."""
        floors = np.empty(int(np.prod(self.grid.shape)))
        for rows in chunks(len(floors), 32768):
            walls = np.arange(rows.start, rows.stop)
            mind_the_time()
            floors[rows] = self._floor(walls, self._steel.first(walls))
        return floors

    def closer_floors(self, walls: Real, first: Real) -> Real:
        """`first` holds these walls' first floors."""
        return np.fmax(first, piece_by_piece(self._closer, self.grid, walls, members=True))

    def _closer(self, walls: Real) -> Real:
        steel = self._steel.closer(walls)
        return -np.inf if steel is None else self._floor(walls, steel)

    def _floor(self, walls: Real, steel: Real) -> Real:
        score = self.of(kind_of(self.grid.walls(walls)), steel)
        return np.where(np.isinf(steel), np.inf, score) + np.zeros(len(walls))
