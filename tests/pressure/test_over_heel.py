"""A footing over the heel, against a search of two slip planes that is written here from the force polygon."""

import numpy as np
import pytest
from pytest import approx
from support import checked, record

HEEL, HEIGHT, GRIP = 2.8, 3.4, 0.5
WALL = {"stem_height": 2.9, "heel": HEEL, "toe": 2}


def sliding(phi, slope, kh, left, width, pressure, **tables):
    strip = {"type": "strip", "pressure": pressure, "distance": left, "width": width, "action": "permanent"}
    tables |= {"seismic": {"kh": kh, "kv": 0}} if kh else {}
    result = checked(wall=WALL, front={"depth": 0}, backfill={"phi": phi, "slope": slope}, surcharges=[strip], **tables)
    check = record(result, "sliding", "seismic" if kh else "static")
    return check.demand / check.resistance


def by_two_planes(phi, slope, kh, left, width, pressure):
    """The wall takes the soil under the inner plane with it. x runs from the stem."""
    near, far = np.linspace(0, HEEL, 281)[:, None], HEEL + np.linspace(0.01, 15, 1500)
    rise, friction = np.tan(np.radians(slope)), np.radians(phi)

    def weight(x):
        """Of all between the stem and the line from the foot of the heel to the ground at x."""
        soil = HEIGHT * x + rise * x**2 / 2 + (HEIGHT + rise * x) * (HEEL - x) / 2
        return 18 * soil + pressure * np.clip(x - left, 0, width)

    inner, outer = np.arctan2(HEIGHT + rise * near, HEEL - near), np.arctan2(HEIGHT + rise * far, far - HEEL)
    wedge = weight(far) - weight(near)
    apart = np.maximum(np.sin(inner + outer - 2 * friction), 1e-9)
    force = wedge * (np.sin(outer - friction) + kh * np.cos(outer - friction)) / apart
    block = 24 * (0.4 * 2.9 + 0.5 * 5.2) + weight(near) - 18 * 0.5 * HEEL
    used = (force * np.sin(inner - friction) + kh * block) / (GRIP * (block + force * np.cos(inner - friction)))
    return np.where((outer >= friction) & (inner > friction), used, 0).max()


@pytest.mark.parametrize(
    "site",
    [(36, 0, 0.25, 1.7, 1.4, 80), (39, 0, 0.25, 1.7, 1.4, 80), (45, 0, 0.3, 0.5, 1, 150), (36, 25, 0, 1.2, 1, 200)],
)
def test_sliding_is_no_better_than_on_the_worst_two_planes_and_not_much_worse(site):
    assert 0.99 < sliding(*site) / by_two_planes(*site) < 1.15


def by_three_planes(phi, kh, left, width, pressure):
    """The inner plane meets the stem at a height y. One wedge presses on the stem above it, and rests on the other."""
    y, friction = np.linspace(0.6, HEIGHT - 0.05, 120)[:, None], np.radians(phi)
    x, delta = np.linspace(0.01, 15, 3000), 2 / 3 * friction
    load = pressure * np.clip(x - left, 0, width)
    upper = np.arctan2(HEIGHT - y, x) - friction
    on_stem = (9 * x * (HEIGHT - y) + load) * (np.sin(upper) + kh * np.cos(upper)) / np.cos(upper - delta)
    on_stem = on_stem.max(axis=1, keepdims=True)
    inner, outer = np.arctan2(y, HEEL) - friction, np.arctan2(HEIGHT, x - HEEL) - friction
    both = 9 * (HEIGHT * (x + HEEL) - y * HEEL) + load
    down, out = both - on_stem * np.sin(delta), kh * both - on_stem * np.cos(delta)
    force = (down * np.sin(outer) + out * np.cos(outer)) / np.maximum(np.sin(inner + outer), 1e-9)
    force = np.where((x > HEEL) & (outer >= 0), force, 0).max(axis=1, keepdims=True)
    block = 24 * (0.4 * 2.9 + 0.5 * 5.2) + 18 * HEEL * (y / 2 - 0.5)
    push = on_stem * np.cos(delta) + force * np.sin(inner) + kh * block
    used = push / (GRIP * (block + on_stem * np.sin(delta) + force * np.cos(inner)))
    return np.where(inner > 0, used, 0).max()


@pytest.mark.parametrize("site", [(28, 0, 0.1, 0.5, 150), (35, 0, 0.1, 0.3, 300), (30, 0.1, 0.1, 0.3, 400)])
def test_a_footing_beside_the_stem_slides_the_wall_as_a_wedge_on_the_stem_does(site):
    phi, kh, *strip = site
    assert by_three_planes(*site) > 1.05 * by_two_planes(phi, 0, kh, *strip)
    assert 0.99 < sliding(phi, 0, kh, *strip) / by_three_planes(*site) < 1.2


def test_a_weak_upper_fill_under_a_footing_is_not_averaged_away():
    """Limit analysis brackets this thrust between 109.9 and 117.5 kN/m."""
    strip = {"type": "strip", "pressure": 123.54, "distance": 0.71, "width": 1.03, "action": "permanent"}
    result = checked(
        wall={"stem_height": 4.6, "base_thickness": 0.4, "heel": 4.44},
        backfill={"phi": 25.71, "wall_friction": 14.4, "layers": [{"depth": 2.35, "phi": 39.13, "unit_weight": 18}]},
        surcharges=[strip, {"pressure": 10, "action": "permanent"}],
    )
    assert 109.9 < record(result, "sliding").demand < 117.5


@pytest.mark.parametrize("site", [(36, 25, 0, 1.2, 1, 200), (36, 0, 0.25, 1.7, 1, 300)])
def test_leaving_out_the_vertical_thrust_does_not_give_back_the_weight_that_the_wedge_takes(site):
    assert sliding(*site, method={"vertical_thrust": False}) >= sliding(*site)


def test_a_stronger_fill_never_slides_the_wall_sooner():
    used = [sliding(phi, 0, 0.25, 1.7, 1.4, 80) for phi in (34, 36, 37, 39, 45)]
    assert used == sorted(used, reverse=True)


def test_a_strip_that_weighs_nothing_changes_nothing():
    tables = {
        "wall": {
            "type": "gravity",
            "stem_height": 4,
            "stem_top": 0.3,
            "stem_bottom": 2.5,
            "toe": 0.9,
            "heel": 0.3,
            "base_thickness": 0.45,
        },
        "backfill": {"phi": 32, "cohesion": 6, "layers": [{"depth": 2, "unit_weight": 19, "phi": 24, "cohesion": 3}]},
        "seismic": {"kh": 0.25},
        "water": {"behind": 2},
    }
    strip = {"type": "strip", "pressure": 0, "width": 1, "distance": 0.5, "action": "permanent"}
    bare, loaded = (record(checked(**tables, surcharges=each), "eccentricity", "seismic") for each in ([], [strip]))
    assert loaded.utilisation == approx(bare.utilisation)


@pytest.mark.parametrize("distance", [1.5, 1.9])
def test_a_battered_plane_does_not_hide_a_load_from_overturning(distance):
    line = {"type": "line", "load": 100, "distance": distance, "action": "permanent"}
    upright, battered = (
        record(checked(method=each, surcharges=[line]), "overturning").utilisation
        for each in ({}, {"virtual_back": 15})
    )
    assert battered >= upright * (1 - 1e-9)
