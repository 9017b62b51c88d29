"""The tables and sentences that the terminal and the report share, as text."""

import math
from collections.abc import Callable, Sequence

from earthwall.analysis.checks import Check, ForceRow, utilisation_text
from earthwall.analysis.quantities import QUANTITIES
from earthwall.analysis.result import Result
from earthwall.listing import Cell, Listing
from earthwall.report.labels import in_words
from earthwall.units import FORCE, LENGTH, MOMENT, Dimension, figure


def force_headers(system: str, shown: Callable[[Dimension], Dimension] = lambda each: each) -> list[str]:
    force, length, moment = (shown(each).label(system) for each in (FORCE, LENGTH, MOMENT))
    return [
        "Force",
        f"V\n{force}",
        f"x\n{length}",
        f"V·x\n{moment}",
        f"H\n{force}",
        f"y\n{length}",
        f"H·y\n{moment}",
        "Factor",
    ]


def _parts(row: ForceRow, scale: float) -> tuple[float, float, float, float]:
    vertical, horizontal = scale * row.vertical, scale * row.horizontal
    return vertical, vertical * (row.x or 0), horizontal, horizontal * (row.y or 0) + scale * row.moment


def force_cells(row: ForceRow, scale: float = 1.0) -> list[str]:
    vertical, resisting, horizontal, overturning = _parts(row, scale)
    cells = (vertical, row.x, resisting, horizontal, row.y, overturning)
    return [row.name, *(figure(cell) if cell else "" for cell in cells), f"{row.factor:g}"]


def force_sums(label: str, rows: Sequence[ForceRow], scale: float = 1.0) -> list[str]:
    sums = [figure(sum((row.factor * _parts(row, scale)[index] for row in rows), 0.0)) for index in range(4)]
    return [label, sums[0], "", sums[1], sums[2], "", sums[3], ""]


def support_cells(result: Result) -> tuple[list[str], list[list[str]]]:
    """Headers and rows."""
    unit = FORCE.label(result.project.units)
    rows = [
        [each["name"], figure(each["force"]), figure(each["least_force"]), each["combination"]]
        for each in result.supports
    ]
    return ["Support", f"Greatest force, {unit}", f"Least, {unit}", "Case"], rows


def quantities_text(result: Result) -> str:
    system = result.project.units
    amounts = ((name, amount) for name, amount in result.quantities.items() if amount)
    return ", ".join(
        f"{name.replace('_', ' ')} {figure(amount, 3)} {QUANTITIES[name].label(system)}" for name, amount in amounts
    )


def safety_factor(check: Check) -> str:
    """Empty where the code puts its factors elsewhere."""
    if check.required in (None, 1) or check.demand is None or check.resistance is None:
        return ""
    if check.demand <= 0:
        return "∞" if check.resistance else "0"
    found = check.resistance / check.demand
    return (
        f"{math.floor(found * 1000) / 1000:.3f}"
        if check.status == "fail" and found > check.required - 0.005
        else f"{found:.2f}"
    )


def verdict_text(result: Result) -> str:
    """Stability and members are given apart, since chosen bars always sit near their limit."""
    warnings = sum(note.startswith("Warning") for note in result.notes)
    below = {0: "", 1: "; 1 warning below"}.get(warnings, f"; {warnings} warnings below")
    word = "PASS" if result.passed else "FAIL"
    stability, members = result.detail.worst_stability.values(), result.detail.worst_members.values()
    if not (stability and members):
        return f"{word}: {_governs(result.governing)}{below}"
    first, second = (max(each, key=lambda check: check.utilisation or 0.0) for each in (stability, members))
    apart = "" if second.status == "fail" else " (detailing apart)"
    return (
        f"{word}{below}\nStability {'FAILS' if first.status == 'fail' else 'passes'}: {_governs(first)}\n"
        f"Members {'FAIL' if second.status == 'fail' else 'pass'}: {_governs(second)}{apart}"
    )


def _governs(check: Check) -> str:
    words = f"{in_words(check.name)} governs ({check.combination}), utilisation {utilisation_text(check)}"
    factor = safety_factor(check)
    return f"{words} (factor of safety {factor}, {check.required:g} required)" if factor else words


def listing_cells(
    listing: Listing, system: str, shown: Callable[[Dimension], Dimension] = lambda each: each
) -> tuple[list[str], list[list[str]]]:
    """Headers and rows."""
    dimensions = [dimension and shown(dimension) for _, dimension in listing.columns]

    def text(cell: Cell, dimension: Dimension | None) -> str:
        if cell is None or isinstance(cell, str) or dimension is None:
            return str(cell or "")
        return figure(round(dimension.outward(cell, system), 5))

    names = zip(listing.columns, dimensions, strict=True)
    headers = [f"{name}\n{dimension.label(system) if dimension else ''}".strip() for (name, _), dimension in names]
    return headers, [list(map(text, row, dimensions)) for row in listing.rows]
