"""Compiled formulas against Python's own evaluation of the same text, which works out every branch."""

import numpy as np
import pytest

from earthwall.evaluation import FUNCTIONS, evaluate

SHAPES = [(), (5,), (3, 1), (3, 5)]


@pytest.mark.parametrize(
    "formula", ["where(a > 0, b ** 3, abs(c) ** 1.5)", "where(a > 0, 1, where(b > 0, a / b, c)) + 1"]
)
@pytest.mark.parametrize("shift", [-9, 0, 9])
def test_the_values_and_their_shape_are_the_same_whichever_branches_are_taken(formula, shift):
    rng = np.random.default_rng(0)
    for _ in range(40):
        values = {name: rng.normal(shift, size=SHAPES[rng.integers(4)])[()] for name in "abc"}
        found, plainly = evaluate(formula, values), eval(formula, FUNCTIONS, values)
        assert np.shape(found) == np.shape(plainly)
        assert found == pytest.approx(plainly)
