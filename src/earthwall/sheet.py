"""A calculation sheet. Each formula is written once, as text, which the kernel evaluates and the report prints."""

from typing import NamedTuple

import numpy as np

from earthwall.arrays import Real
from earthwall.evaluation import evaluate, symbols_in
from earthwall.units import NUMBER, Dimension

_PLAIN = (int, float)


class Step(NamedTuple):
    """One line of a calculation. Without a formula, it is a value taken from elsewhere."""

    symbol: str
    value: Real
    dimension: Dimension
    meaning: str
    formula: str = ""


class _Values(dict[str, Real]):
    """Those of deferred lines are worked out when they are first asked for."""

    steps: dict[str, Step]

    def __missing__(self, symbol: str) -> Real:
        with np.errstate(all="ignore"):
            return self.setdefault(symbol, evaluate(self.steps[symbol].formula, self))


class Sheet:
    def __init__(self, steps: dict[str, Step] | None = None, values: dict[str, Real] | None = None) -> None:
        self._values = _Values(values or {})
        self._steps = self._values.steps = dict(steps or {})

    def given(self, symbol: str, value: Real, dimension: Dimension = NUMBER, meaning: str = "") -> Real:
        # NumPy scalars divide by zero as arrays do, where Python floats would raise.
        return self._add(Step(symbol, np.float64(value) if isinstance(value, _PLAIN) else value, dimension, meaning))

    def let(self, symbol: str, formula: str, dimension: Dimension = NUMBER, meaning: str = "") -> Real:
        return self._add(Step(symbol, evaluate(formula, self._values), dimension, meaning, formula))

    def defer(self, symbol: str, formula: str, dimension: Dimension = NUMBER, meaning: str = "") -> None:
        """A line that many checks show and few use, so that a sweep need not work it out."""
        self._add(Step(symbol, None, dimension, meaning, formula))
        del self._values[symbol]

    def __getitem__(self, symbol: str) -> Real:
        return self._values[symbol]

    def __contains__(self, symbol: str) -> bool:
        return symbol in self._steps

    def step(self, symbol: str) -> Step:
        step = self._steps[symbol]
        return step._replace(value=self[symbol]) if step.value is None else step

    def branch(self) -> "Sheet":
        """A sheet that carries on from this one and leaves it unchanged."""
        return Sheet(self._steps, self._values)

    def leading_to(self, *symbols: str) -> list[Step]:
        """The steps that these symbols depend on, in the order they were written."""
        wanted = set(symbols)
        for step in reversed(self._steps.values()):
            if step.symbol in wanted and step.formula:
                wanted.update(symbols_in(step.formula))
        return [self.step(symbol) for symbol in self._steps if symbol in wanted]

    def _add(self, step: Step) -> Real:
        if step.symbol in self._steps:
            raise KeyError(f"{step.symbol} is already on the sheet")
        self._steps[step.symbol], self._values[step.symbol] = step, step.value
        return step.value


class Formula:
    """One line of arithmetic with its values, kept beside a number so that a report can show where it came from."""

    __slots__ = ("text", "values")

    def __init__(self, text: str, **values: tuple[Real, Dimension]) -> None:
        self.text, self.values = text, values

    def evaluated(self) -> Real:
        return evaluate(self.text, {name: value for name, (value, _) in self.values.items()})
