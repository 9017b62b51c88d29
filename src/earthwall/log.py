"""What the kernel has to say about each wall: refusals, warnings and notes.

Messages are functions of a picker, so that a million rows cost a mask each and only the rows asked about are worded.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import reduce, wraps
from typing import Any

import numpy as np

from earthwall.arrays import Mask, Pick, Real, picker, some
from earthwall.errors import Problem
from earthwall.units import NUMBER, Dimension


@dataclass(frozen=True)
class Row:
    """One wall's view of the kernel's arrays. Calling it gives a quantity as text in the file's units."""

    pick: Pick
    system: str

    def __call__(self, value: Real, dimension: Dimension = NUMBER, digits: int = 4) -> str:
        return dimension.show(self.pick(value), self.system, digits)


Wording = Callable[[Row], Problem]
Remark = str | Callable[[Row], str]


@dataclass
class Log:
    system: str = "SI"
    refusals: list[tuple[Mask, Wording]] = field(default_factory=list)
    remarks: list[tuple[Mask, bool, Remark]] = field(default_factory=list)
    rows: Mask = True
    reword: Callable[[Problem], Problem] = lambda problem: problem

    def within(self, rows: Mask = True, reword: Callable[[Problem], Problem] | None = None) -> "Log":
        """A view that writes to this log, for some rows only or with its refusals put in context."""
        outer = self.reword
        return replace(self, rows=self.rows & rows, reword=(lambda p: outer(reword(p))) if reword else outer)

    def refuse(self, rows: Mask, wording: Wording) -> None:
        """Mark rows as outside the method's domain. Their numbers mean nothing from here on."""
        if some(rows := self._walls(rows)):
            self.refusals.append((rows, lambda row: self.reword(wording(row))))

    def warn(self, rows: Mask, remark: Remark) -> None:
        if some(rows := self._walls(rows)):
            self.remarks.append((rows, True, remark))

    def note(self, rows: Mask, remark: Remark) -> None:
        if some(rows := self._walls(rows)):
            self.remarks.append((rows, False, remark))

    def absorb(self, other: "Log") -> None:
        for rows, wording in other.refusals:
            self.refuse(rows, wording)
        for rows, serious, remark in other.remarks:
            (self.warn if serious else self.note)(rows, remark)

    def absorb_shared(self, other: "Log", stands_for: Real) -> None:
        """`other` is about fewer walls, and `stands_for` gives the one of them that speaks for each wall here."""

        def spread(rows: Mask) -> Mask:
            return rows[stands_for] if np.size(rows) > 1 else rows

        def redirected(words: Any) -> Any:
            if isinstance(words, str):
                return words
            return wraps(words)(lambda row: words(Row(picker(int(row.pick(stands_for))), row.system)))

        for rows, wording in other.refusals:
            self.refuse(spread(rows), redirected(wording))
        for rows, serious, remark in other.remarks:
            (self.warn if serious else self.note)(spread(rows), redirected(remark))

    @property
    def refused(self) -> Mask:
        mask: Mask = np.False_
        for rows, _ in self.refusals:
            mask = mask | rows
        return mask

    @property
    def warned(self) -> Mask:
        return reduce(np.logical_or, (rows for rows, serious, _ in self.remarks if serious), np.False_)

    def problems(self, index: int = 0) -> list[Problem]:
        """The refusals of one wall, the first for each field."""
        row, found = Row(picker(index), self.system), dict[str, Problem]()
        for rows, wording in self.refusals:
            if row.pick(rows):
                problem = wording(row)
                found.setdefault(problem.field, problem)
        return list(found.values())

    def notes(self, index: int = 0, warnings_only: bool = False) -> list[str]:
        """The warnings of one wall, then its notes."""
        row = Row(picker(index), self.system)
        texts = (
            ("Warning: " if serious else "") + (remark if isinstance(remark, str) else remark(row))
            for rows, serious, remark in sorted(self.remarks, key=lambda entry: not entry[1])
            if (serious or not warnings_only) and row.pick(rows)
        )
        return list(dict.fromkeys(texts))

    def first_remarks(self, found: dict[str, str]) -> None:
        """Word each remark for the first wall that it concerns, unless `found` holds one from the same place."""
        for rows, serious, remark in self.remarks:
            key = remark if isinstance(remark, str) else remark.__qualname__
            if key not in found:
                text = remark if isinstance(remark, str) else remark(Row(picker(int(np.argmax(rows))), self.system))
                first = " This is for the first value concerned." if np.size(rows) > 1 and text != key else ""
                found[key] = ("Warning: " if serious else "") + text + first

    def _walls(self, rows: Mask) -> Mask:
        rows = rows.any(axis=0) if getattr(rows, "ndim", 0) == 2 else rows
        return rows if self.rows is True or self.rows is np.True_ else self.rows & rows  # a scalar & an array is slow
