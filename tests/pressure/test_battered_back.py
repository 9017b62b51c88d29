"""Soil that slides down a battered back, against Coulomb's wedge on that back and against limit analysis."""

import numpy as np
import pytest
from pytest import approx
from support import checked, factor, noted, project, record

import earthwall

PHI, HEIGHT = 32, 5


def tables(run=1.6, heel=0, friction=10, **more):
    wall = {"stem_height": 4.99, "base_thickness": 0.01, "stem_bottom": 0.4 + run, "heel": heel}
    return {"wall": wall, "front": {"depth": 0}, "backfill": {"phi": PHI, "wall_friction": friction}} | more


def on_the_back(run, friction):
    """The sliding factor by Coulomb's formula, with no soil counted as weight."""
    phi, delta, batter = np.radians(PHI), np.radians(friction), np.arctan(run / HEIGHT)
    root = np.sqrt(np.sin(phi + delta) * np.sin(phi) / (np.cos(delta + batter) * np.cos(batter)))
    thrust = (
        9 * HEIGHT**2 * np.cos(phi - batter) ** 2 / (np.cos(batter) ** 2 * np.cos(delta + batter) * (1 + root) ** 2)
    )
    weight = 24 * HEIGHT * (0.4 + run / 2)
    return 0.5 * (weight + thrust * np.sin(delta + batter)) / (thrust * np.cos(delta + batter))


@pytest.mark.parametrize(("run", "friction"), [(0.6, 0), (1.6, 10), (1.6, 21), (2.4, 21)])
def test_with_no_heel_the_wall_slides_as_under_coulombs_wedge(run, friction):
    assert factor(checked(**tables(run, 0, friction)), "sliding") == approx(on_the_back(run, friction), rel=0.01)


def test_leaving_out_the_vertical_thrust_does_not_put_that_soil_back_on_the_wall():
    assert factor(checked(**tables(method={"vertical_thrust": False})), "sliding") < 1.01 * on_the_back(1.6, 10)


def test_a_long_heel_holds_the_soil_and_rankines_thrust_returns():
    rankine = 9 * HEIGHT**2 * np.tan(np.radians(45 - PHI / 2)) ** 2
    assert record(checked(**tables(heel=2.5, friction=18)), "sliding").demand == approx(rankine)


@pytest.mark.parametrize(
    ("wall", "fill", "least"),
    [
        ({"stem_bottom": 3.2, "heel": 0}, {"phi": 30.6, "wall_friction": 21.1, "cohesion": 7.25}, 68),
        ({"stem_bottom": 3.7, "heel": 1.42}, {"phi": 35.7, "wall_friction": 0.7, "cohesion": 6.46}, 80),
    ],
)
def test_cohesion_and_a_slippery_heel_leave_the_thrust_above_the_bound_from_limit_analysis(wall, fill, least):
    wall = wall | {"stem_height": 4.6, "base_thickness": 0.4}
    result = checked(wall=wall, backfill=fill, surcharges=[{"pressure": 5, "action": "permanent"}])
    assert record(result, "sliding").demand > least


def test_cohesion_does_not_hold_the_soil_onto_the_back():
    """An independent search of three wedges gives a sliding factor of 1.41."""
    wall = {"stem_height": 4.6, "stem_bottom": 2.4, "toe": 0.5, "heel": 0, "base_thickness": 0.3}
    fill = {"phi": 25, "wall_friction": 16.7, "cohesion": 14, "slope": 10}
    site = {"wall": wall, "backfill": fill, "surcharges": [{"pressure": 20, "action": "permanent"}]}
    assert 1 < factor(checked(**site), "sliding") < 1.41
    assert noted(checked(**site, method={"pressure": "wedge"}), "slides down the battered back")


def test_rankines_field_is_not_called_exact_where_the_soil_slides():
    assert not noted(checked(**tables(run=3.5)), "long enough")


@pytest.mark.parametrize(("theory", "warned"), [("rankine", True), ("coulomb", True), ("wedge", False), (None, False)])
def test_a_theory_that_leaves_it_out_says_so(theory, warned):
    assert noted(checked(**tables(method={"pressure": theory})), "slides down the battered back") == warned


def test_an_array_of_walls_equals_each_wall():
    runs, heels = np.array([0, 1.6, 1.6, 0.2]), np.array([0, 0, 0.7, 3])
    swept = earthwall.sweep(project(**tables()), {"wall.stem_bottom": 0.4 + runs, "wall.heel": heels})
    singly = [record(checked(**tables(*each)), "sliding").utilisation for each in zip(runs, heels, strict=True)]
    assert swept.utilisation["sliding"] == approx(singly)


@pytest.mark.parametrize("fill", [{"ground": [[4, 0.5]]}, {"cohesion": 8}, {}])
@pytest.mark.parametrize("distance", [0.2, 6])
def test_walls_with_the_same_width_of_soil_over_them_do_not_share_one_pressure(fill, distance):
    strip = {"type": "strip", "pressure": 60, "distance": distance, "width": 1, "action": "permanent"}
    runs = np.array([1.5, 1.0, 0.5, 0.0])
    sites = [tables(run, 1.5 - run, surcharges=[strip]) for run in runs]
    for site in sites:
        site["backfill"] |= fill
    swept = earthwall.sweep(project(**sites[0]), {"wall.stem_bottom": 0.4 + runs, "wall.heel": 1.5 - runs})
    assert swept.utilisation["sliding"] == approx([record(checked(**each), "sliding").utilisation for each in sites])
