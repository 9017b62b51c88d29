"""The mechanism on rays from the end of a heel, against the lower bound, which is an independent proof."""

import numpy as np
import pytest
from support import project

from earthwall.studies.rigorous.question import answer, posed


@pytest.mark.parametrize("tables", [{"wall": {"heel": 3.5}}, {"seismic": {"kh": 0.1}}])
def test_it_closes_the_gap_on_a_coarse_mesh_and_never_crosses_the_lower_bound(tables):
    found = answer(posed(project(**tables), "thrust"), 0.01, np.inf, triangles=1500)
    assert found.low < found.high < 1.01 * found.low
