"""A check on arrays: one number for each arrangement and each wall."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property

import numpy as np

from earthwall.arrays import Mask, Real, some
from earthwall.codes.combination import Limit
from earthwall.listing import Listing
from earthwall.log import Remark
from earthwall.sheet import Sheet
from earthwall.slopes.descent import Slip
from earthwall.stability.force import Force

PASS = 1 + 1e-9  # a utilisation of one passes, whatever the rounding


def utilisation(demand: Real, resistance: Real, applies: Mask) -> Real:
    """No resistance is never a pass, even against no demand. NaN stays NaN, for the kernel to refuse."""
    with np.errstate(divide="ignore", invalid="ignore"):
        used = np.divide(demand, resistance)
    if some(none := resistance <= 0):
        used = np.where(none, np.inf, used)
    return used if applies is True or applies is np.True_ else np.where(applies, used, 0.0)


class Picture(Enum):
    BASE_PRESSURE = auto()
    PASSIVE_PRESSURE = auto()
    SLIP_SURFACE = auto()


@dataclass(frozen=True)
class Part:
    """What a check on a member is for. Its name is the place and then the rule."""

    member: str  # such as stem
    place: str  # a layer of its bars, such as stem 2 front
    rule: str  # such as bending


@dataclass(frozen=True)
class Outcome:
    """`demand`, `resistance` and `values` name symbols on the sheet. Of several with one name, the worst counts."""

    name: str
    sheet: Sheet
    demand: str
    resistance: str
    limit: Limit
    values: dict[str, str] = field(default_factory=dict)
    variant: str = ""
    applies: Mask = True
    remarks: tuple[tuple[Mask, Remark], ...] = ()
    shown: tuple[str, ...] = ()  # further symbols for the report
    forces: tuple[Force, ...] = ()  # that act in this check alone
    on_free_body: bool = True  # False where the wall's table of forces plays no part
    group: str = "stability"  # or, for a member, strength or detailing
    case: Real = None  # for a member, which of its combinations governs
    qualifies: bool = False  # the variant is named beside the combination
    part: Part | None = None
    pictures: tuple[Picture, ...] = ()  # that explain it
    tabled: tuple[str, ...] = ()  # symbols that have a value at each section along a member
    slip: Slip | None = None  # of the first wall
    acting: tuple[str, Real] | None = None  # for a member: the moment, shear or tension that it is checked for
    family: str = ""  # of checks that differ only in their place. Short outputs show the worst of each
    listings: Callable[[], Sequence[Listing]] = tuple  # for one wall: tables behind the values on the sheet

    @cached_property
    def utilisation(self) -> Real:
        return utilisation(self.sheet[self.demand] * self.limit.required, self.sheet[self.resistance], self.applies)

    @cached_property
    def worst(self) -> Real:
        return self.utilisation.max(axis=0) if self.utilisation.ndim == 2 else self.utilisation
