"""The lines of a calculation, from the sheet that the kernel wrote."""

import ast
from typing import NamedTuple

import numpy as np

from earthwall.arrays import Pick
from earthwall.evaluation import evaluate
from earthwall.report.document import Equation, Working
from earthwall.report.formulas import names_in, resolved, symbol, typeset
from earthwall.report.simplify import constant, simplified
from earthwall.sheet import Sheet, Step
from earthwall.units import ANGLE, Dimension, figure, in_kips

Printed = dict[str, str]  # the last value printed for each symbol
# A section is worked in its code's units. Its forces and moments are read in larger ones: so many of them, and a name.
_LARGER = {"N": (1e3, "kN"), "N·mm": (1e6, "kN·m"), "lb": (1e3, "kip"), "lb·in": (12e3, "kip·ft")}
_LARGER |= {"kip·in": (12, "kip·ft")}
_POWERS = {"N": (1e3, "×10³"), "lb": (1e3, "×10³"), "lb·in": (1e3, "×10³"), "N·mm": (1e6, "×10⁶")}


class Taken(NamedTuple):
    step: Step
    value: float
    tree: ast.expr | None  # its formula, as it is printed


def number(value: float, dimension: Dimension, system: str) -> str:
    """As it enters a formula."""
    dimension = in_kips(dimension)
    shown = dimension.outward(value, system)
    size, power = _POWERS.get(dimension.label(system), (1e6, "×10⁶"))
    text = f"{figure(shown / size)}{power}" if size <= abs(shown) < 1e15 else figure(shown)
    return text.replace("-", "−") + ("°" if dimension is ANGLE else "")


def reading(value: float, dimension: Dimension, system: str) -> tuple[str, str]:
    """As it is read: a number, and its unit."""
    unit = in_kips(dimension).label(system)
    if unit in _LARGER:
        return figure(in_kips(dimension).outward(value, system) / _LARGER[unit][0]).replace("-", "−"), _LARGER[unit][1]
    return number(value, dimension, system), unit.strip("°")


def quantity(value: float, dimension: Dimension, system: str) -> str:
    return " ".join(reading(value, dimension, system)).strip()


def _result(value: float, dimension: Dimension, system: str) -> str:
    """Twelve inches to the foot is a step that a checker must see."""
    unit = dimension.label(system)
    own = f"{number(value, dimension, system)} {unit} = " if unit.endswith("·in") and value else ""
    return own + quantity(value, dimension, system)


def taken_steps(sheet: Sheet, pick: Pick, *wanted: str) -> list[Taken]:
    """Only the steps on the branches taken, each with its value and its simplified formula."""
    steps = sheet.leading_to(*wanted)
    values = {step.symbol: np.float64(pick(step.value)) for step in steps}
    replaced, every = dict[str, ast.expr](), list[Taken]()
    for step in steps:
        value = float(values[step.symbol])
        with np.errstate(all="ignore"):
            tree = _formula(step, replaced, dict(values)) if step.formula else None
        if tree is None and value == 0:
            replaced[step.symbol] = ast.Constant(0)
        elif tree is not None and (isinstance(tree, ast.Name) or constant(tree) in (0, 1)):
            replaced[step.symbol] = tree
        every.append(Taken(step, value, None if tree is None or constant(tree) is not None else tree))
    restated = (replaced.get(name) for name in wanted)
    needed = {each.id if isinstance(each, ast.Name) else name for name, each in zip(wanted, restated, strict=True)}
    found = []
    for each in (each for each in reversed(every) if each.step.symbol in needed):
        needed |= names_in(each.tree) if each.tree else set()
        found.append(each)
    return found[::-1]


def _formula(step: Step, replaced: dict[str, ast.expr], values: dict[str, float]) -> ast.expr:
    """The simpler form is printed only if it gives the value that the kernel found."""
    whole = resolved(step.formula, values)
    short = simplified(whole, replaced, values)
    same = np.isclose(evaluate(ast.unparse(short), values), values[step.symbol], rtol=1e-9, atol=1e-12)
    return short if same else whole


def lines_of(steps: list[Taken], system: str, printed: Printed, names: dict[str, str] | None = None) -> Working:
    """What was last printed with the same value is given, not worked again. `names` respells some symbols."""
    numbers = {step.symbol: number(value, step.dimension, system) for step, value, _ in steps}
    used = {name for each in steps if each.tree for name in names_in(each.tree)}
    lines, spelt, needed = Working([], []), names or {}, set(numbers) - used
    for step, value, tree in (each for each in reversed(steps) if each.step.symbol in needed):
        name, result = spelt.get(step.symbol, step.symbol), _result(value, step.dimension, system)
        known, printed[name] = printed.get(name) == result, result
        if tree is None or known:
            lines.given.insert(0, Equation(step.meaning, symbol(name), None, None, result))
        else:
            needed |= names_in(tree)
            substituted = typeset(tree, numbers.__getitem__) if names_in(tree) else None
            lines.steps.insert(0, Equation(step.meaning, symbol(name), typeset(tree, names=spelt), substituted, result))
    return lines


def working(sheet: Sheet, pick: Pick, system: str, *wanted: str, printed: Printed | None = None) -> Working:
    return lines_of(taken_steps(sheet, pick, *wanted), system, {} if printed is None else printed)
