"""The best wall of a grid. Walls are tried in order of a lower bound on their cost, so the answer is exact."""

import heapq
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from earthwall.analysis.kernel import analyse_members, opened
from earthwall.arrays import Real, keep_freed_memory
from earthwall.codes import combinations
from earthwall.codes.combination import Combination
from earthwall.deadline import OutOfTimeError, mind_the_time, until
from earthwall.log import Log
from earthwall.model.grid import Grid
from earthwall.pressure.catalogue import keeping_pressures
from earthwall.pressure.families import worth_sharing
from earthwall.slopes.descent import Slip
from earthwall.stability.global_stability import failing_slip, slip_cases
from earthwall.stability.outcome import PASS
from earthwall.studies.many_walls.pieces import chunk_size, piece_by_piece
from earthwall.studies.many_walls.sweep import stability
from earthwall.studies.sizing.queues import Queue
from earthwall.studies.sizing.scores import Scores
from earthwall.walls import kind_of

Stage = tuple[int, int, bool]  # a combination, one way of its earthquake, and whether it is the checks that wait
_EXACT_SHARE = 0.7  # of the time. The rest goes to settling for a wall.
_GRACE = 1.0  # s that settling has in any case


@dataclass
class Slips:
    """The slow checks, one wall at a time. A surface that failed one wall usually fails its neighbours at once."""

    grid: Grid
    culprits: dict[int, Slip] = field(default_factory=dict)

    def passes(self, wall: int) -> bool:
        kind = kind_of(self.grid.walls(wall))
        cases = list(enumerate(slip_cases(combinations(kind.project, Log()))))
        for index, (combination, quake) in sorted(cases, key=lambda case: case[0] not in self.culprits):
            slope, limit = kind.slope(combination, quake), combination.limits["overall"]
            if slope is None:
                continue
            fails, culprit = failing_slip(slope, limit, self.culprits.get(index))
            if culprit:
                self.culprits[index] = culprit
            if fails:
                return False
        return True


@dataclass
class Search:
    grid: Grid
    deadline: float
    proven: bool = True
    late: bool = False
    failures: Counter[Stage] = field(default_factory=Counter)

    def __post_init__(self) -> None:
        self.slips, self.scores = Slips(self.grid), Scores(self.grid)
        self._sharing = worth_sharing(kind_of(self.grid.project).site)
        self._lowest = 0  # the cheapest wall that is not yet ruled out, as far as is known
        self._passing: int | None = None

    @keeping_pressures()
    def best(self) -> int | None:
        keep_freed_memory()
        start = time.monotonic()
        with suppress(OutOfTimeError), until(start + _EXACT_SHARE * (self.deadline - start)):
            return self._exact()
        self.proven, self.late = False, True
        with suppress(OutOfTimeError), until(max(self.deadline, time.monotonic() + _GRACE)):
            self._settle(self._lowest)
        return self._passing

    def _exact(self) -> int | None:
        """Walls pass from one queue to the next, as each test raises their floor or rules them out."""
        queues = unseen, stable, bounded = self._queues()
        waiting: list[tuple[float, int]] = []  # they pass all but the slips, which have yet to be tried
        doubted = False
        while waiting or any(len(each.walls) for each in queues):
            to_beat = waiting[0][0] if waiting else np.inf
            # With no wall to beat, the quickest way to one is through the last queue.
            queue = next((each for each in (queues if waiting else queues[::-1]) if each.floor < to_beat), None)
            if queue is unseen:
                walls, floors = unseen.take(to_beat)
                stands = np.isin(walls, self._stable(walls))
                stable.add(walls[stands], floors[stands])
            elif queue is stable:
                walls, floors = stable.take(to_beat)
                bounded.add(walls, self.scores.closer_floors(walls, floors))
            elif queue is bounded:
                for score, wall in zip(*self._designed(bounded.take(to_beat)[0]), strict=True):
                    heapq.heappush(waiting, (score, wall))
            else:
                self._lowest = heapq.heappop(waiting)[1]
                if self.slips.passes(self._lowest):
                    return self._lowest
                if not doubted and not any(map(self.slips.passes, self._corners())):
                    self.proven = False
                    return None
                doubted = True
            fronts = [waiting[0][1]] if waiting else [*bounded.walls[:1], *stable.walls[:1], self._lowest]
            self._lowest = int(fronts[0])
        return None

    def _queues(self) -> tuple[Queue, Queue, Queue]:
        """Where walls share a slow pressure, each round of stability works it out anew, so those are few and large."""
        floors, project = self.scores.first_floors(), self.grid.project
        most = chunk_size(project, members=False)
        if self._sharing:
            most = min(max(len(floors) // 4, most), 2**17)
        unseen = Queue(most if self._sharing else most // 4, most)
        unseen.add(np.arange(len(floors)), floors)
        at_once = 4096 if self._sharing else 2 * chunk_size(project)
        return unseen, Queue(min(256, at_once), at_once), Queue(min(32, at_once), at_once)

    def passes(self, wall: int) -> bool:
        return len(self._designed(self._stable(np.array([wall])))[1]) == 1 and self.slips.passes(wall)

    def _corners(self) -> list[int]:
        """The walls with the most and least of each dimension that moves a slip circle, and the most of the rest."""
        extremes = dict.fromkeys(kind_of(self.grid.project).slip_dimensions, 2)
        return [int(wall) for wall in self._valid(self.grid.subgrid(extremes, 1).ravel())[::-1]]

    def _settle(self, failing: int) -> None:
        """Out of time: halve the way from a wall that fails to a generous one that passes."""
        shape = self.grid.shape
        self._passing = next(filter(self.passes, [failing, *self._corners()]), None)
        while self._passing is not None:
            ends = np.array([np.unravel_index(wall, shape) for wall in (failing, self._passing)])
            middle = int(np.ravel_multi_index(tuple((ends.sum(axis=0) + 1) // 2), shape))
            if middle in (failing, self._passing):
                break
            if self.passes(middle):
                self._passing = middle
            else:
                failing = middle

    def _valid(self, walls: Real) -> Real:
        kind, log = opened(self.grid.walls(walls))
        return walls[~np.broadcast_to(log.refused | kind.unbuildable(self.grid.project.wall), walls.shape)]

    def _stable(self, walls: Real) -> Real:
        """Each stage thins the walls for the next, so those that have failed most go first."""
        walls = self._valid(walls)
        for stage in sorted(self._stages(walls), key=lambda stage: -self.failures[stage]):
            keep = piece_by_piece(partial(self._stands, stage), self.grid, walls, members=False) > 0
            self.failures[stage] += int((~keep).sum())
            walls = walls[keep]
        return walls

    def _stages(self, walls: Real) -> Iterator[Stage]:
        """Combinations with more checks come first."""
        found = list(enumerate(combinations(self.grid.walls(walls), Log())))[::-1]
        for index, combination in sorted(found, key=lambda each: -len(each[1].limits)):
            for way in range(len(combination.quakes)):
                yield from ((index, way, waits) for waits in sorted(set(map(self._waits, combination.limits))))

    def _waits(self, check: str) -> bool:
        """Sliding may need a slow pressure of its own, on a key."""
        return self._sharing and check == "sliding"

    def _part_of(self, found: list[Combination], stage: Stage) -> Combination:
        index, way, waits = stage
        limits = {name: limit for name, limit in found[index].limits.items() if self._waits(name) == waits}
        return replace(found[index], quakes=(found[index].quakes[way],), limits=limits)

    def _stands(self, stage: Stage, walls: Real) -> Real:
        mind_the_time()
        project, log = self.grid.walls(walls), Log()
        used = stability(kind_of(project), [self._part_of(combinations(project, log), stage)], log)
        return _passing(list(used.values()), log, len(walls))

    def _designed(self, walls: Real) -> tuple[list[float], list[int]]:
        """Those whose members pass too, with their true scores."""
        scores = piece_by_piece(self._true_scores, self.grid, walls, members=True)
        keep = np.isfinite(scores)
        return scores[keep].tolist(), walls[keep].tolist()

    def _true_scores(self, walls: Real) -> Real:
        """Infinite where a member fails."""
        mind_the_time()
        kind, log = kind_of(self.grid.walls(walls)), Log()
        design = analyse_members(kind, combinations(kind.project, log), log)
        passing = _passing([each.worst for each in design.outcomes] if design else [], log, len(walls))
        return np.where(passing, self.scores.of(kind, design.steel if design else 0.0), np.inf)


def _passing(used: list[Real], log: Log, count: int) -> Real:
    keep = np.ones(count, dtype=bool) & ~log.refused
    for each in used:
        keep &= each <= PASS
    return keep
