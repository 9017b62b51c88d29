"""Walls that wait for the next of a search's tests, in order of a floor under their score."""

from dataclasses import dataclass, field

import numpy as np

from earthwall.arrays import Real


@dataclass
class Queue:
    """A test takes between `fewest` and `most` walls at a time, since each call has a cost of its own."""

    fewest: int
    most: int
    walls: Real = field(default_factory=lambda: np.empty(0, dtype=int))
    floors: Real = field(default_factory=lambda: np.empty(0))

    @property
    def floor(self) -> float:
        return float(self.floors[0]) if len(self.floors) else np.inf

    def add(self, walls: Real, floors: Real) -> None:
        """Those with no finite floor cannot pass, and are dropped."""
        walls, floors = np.append(self.walls, walls), np.append(self.floors, floors)
        order = np.argsort(floors)[: np.isfinite(floors).sum()]
        self.walls, self.floors = walls[order], floors[order]

    def take(self, to_beat: float) -> tuple[Real, Real]:
        """Those that might beat a score, or a few if there is none yet. The few grow with each call."""
        wanted = np.searchsorted(self.floors, to_beat) if np.isfinite(to_beat) else 0
        count, self.fewest = int(np.clip(wanted, self.fewest, self.most)), min(2 * self.fewest, self.most)
        walls, self.walls = np.split(self.walls, [count])
        floors, self.floors = np.split(self.floors, [count])
        return walls, floors
