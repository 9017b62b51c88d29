"""What would mend a member that fails. Each remedy is tried first, since a thicker member changes its own forces."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from itertools import product

import numpy as np

from earthwall.arrays import Mask, Real, one, some
from earthwall.codes import combinations
from earthwall.log import Log, Row
from earthwall.model.project import Project
from earthwall.stability.outcome import PASS, Outcome, Part
from earthwall.units import INCH, LENGTH
from earthwall.walls.kind import Kind

Move = tuple[str, ...]  # keys of the wall that grow together, in one proportion
TRIES = 20
_GROWTH = 1.1 ** np.arange(TRIES)


class Remedies:
    """For one wall. Nothing is tried until a failing check is put into words."""

    hopeless = "No thickness up to six times this would do. Change the wall's proportions or its materials."

    def __init__(self, kind: Kind, moves: Callable[[Part], list[Move]], sizes: Mapping[str, Real]) -> None:
        self._kind, self._moves, self._sizes = kind, moves, sizes
        self._tried: dict[Move, tuple[dict[str, Real], list[Outcome], Mask]] = {}

    def attached(self, outcome: Outcome) -> Outcome:
        if outcome.remarks:
            return outcome
        if not some(fails := outcome.utilisation > PASS):
            return outcome
        return replace(outcome, remarks=((fails, partial(self._advice, outcome.part)),))

    def _advice(self, part: Part | None, row: Row) -> str:
        assert part is not None
        cause = "The bars cannot anchor. " if part.rule in ("anchorage", "bend") else ""
        if self._other_bars_do(part):
            return f"{cause}Other bars would do."
        for whole, move in product((True, False), self._moves(part)):  # best if it mends the whole member
            values, outcomes, refused = self._grown(move)
            if some(works := _passes(part, outcomes, whole) & ~refused):
                first = np.argmax(works)
                keys = " with ".join(f"wall.{name} = {row(each[first], LENGTH)}" for name, each in values.items())
                return f"{cause}{keys} would do."
        return cause + self.hopeless

    def _other_bars_do(self, part: Part) -> bool:
        project = self._kind.project
        assert project.concrete is not None
        others = tuple(bars for bars in project.concrete.bars if bars.layer != part.place)
        if len(others) == len(project.concrete.bars):
            return False
        outcomes, refused = self._designed(replace(project, concrete=replace(project.concrete, bars=others)))
        return bool(np.all(_passes(part, outcomes) & ~refused))

    def larger(self, name: str) -> Real:
        """In steps of 10 mm or a quarter of a foot, which print exactly."""
        step = 3 * INCH if self._kind.project.units == "US" else 0.01
        return step * (np.floor(one(self._sizes[name]) * _GROWTH / step + 1e-6) + 1)

    def _grown(self, move: Move) -> tuple[dict[str, Real], list[Outcome], Mask]:
        if move not in self._tried:
            project = self._kind.project
            values = {name: self.larger(name) for name in move}
            self._tried[move] = values, *self._designed(replace(project, wall=replace(project.wall, **values)))
        return self._tried[move]

    def _designed(self, project: Project) -> tuple[list[Outcome], Mask]:
        kind, log = type(self._kind)(project), Log(project.units)
        with np.errstate(all="ignore"):
            kind.apply_rules(log)
            design = kind.design(combinations(project, log), log)
        assert design is not None
        return design.outcomes, np.asarray(log.refused)


def _passes(part: Part, outcomes: list[Outcome], whole: bool = False) -> Mask:
    """Every check of the place must, since the bars are chosen for all of them together."""
    passes: Mask = np.True_
    for outcome in outcomes:
        if outcome.part and (outcome.part.member == part.member if whole else outcome.part.place == part.place):
            passes = passes & (outcome.worst <= PASS)
    return passes
