"""Every load in a file reaches the base, on every path through the pressure theories. Expected values are statics."""

import numpy as np
import pytest
from pytest import approx
from support import checked, document, force, project, record

from earthwall.analysis.kernel import analyse, opened
from earthwall.codes import combinations

BATTERED = document(
    wall={"type": "gravity", "stem_top": 0.6, "stem_bottom": 3.3, "heel": 0.3}, backfill={"wall_friction": 20}
)
WITH_HEEL = document(wall={"heel": 3})
ROCK, MOVED = {"distance": 3, "friction": 20}, {"rotation": 0.002, "active_displacement": 0.001}
THEORIES = {
    "default": {},
    **{
        name: {"method": {"pressure": name}}
        for name in ("rankine", "coulomb", "stress", "annex-c", "exact", "wedge", "at-rest")
    },
    "coefficient": {"method": {"pressure": "given", "coefficient": 0.35}},
    "fluid": {"method": {"pressure": "given", "fluid_pressure": 6}},
    "mobilised": {"method": {"pressure": "mobilised"}, "movement": MOVED},
    "elastic": {"method": {"surcharges": "elastic"}},
    "horizontal": {"method": {"vertical_thrust": False}},
    "wet": {"water": {"behind": 3, "front": 1}},
    "broken": {"backfill": {"ground": [[4, 0], [7, 1]]}},
    "cohesive": {"backfill": {"cohesion": 10}, "method": {"crack_water": True}},
}
PATHS = {
    **{f"heel {name}": document(WITH_HEEL, **tables) for name, tables in THEORIES.items()},
    **{f"back {name}": document(BATTERED, **tables) for name, tables in THEORIES.items()},
    **{kind: document(WITH_HEEL, wall={"type": kind}) for kind in ("stepped", "counterfort")},
    "silo": document(WITH_HEEL, method={"pressure": "silo"}, rock_face=ROCK),
    "virtual back": document(WITH_HEEL, method={"virtual_back": 20}),
    "key": document(WITH_HEEL, wall={"key_depth": 0.5}),
}
# Each stands over the heel, or over the battered back, and weighs 60 kN/m.
STANDING = [
    {"type": "strip", "pressure": 60, "distance": 0.8, "width": 1},
    {"type": "line", "load": 60, "distance": 1.2},
    {"type": "point", "force": 60, "distance": 1.2},
]


def reactions(wall, **tables):
    """V, H and the moment about the toe that the base carries, for every arrangement."""
    kind, log = opened(project(wall, **tables))
    contact = analyse(kind, combinations(kind.project, log), log, slips=False)[0].base.contact
    assert not log.refused
    return [np.ravel(each) for each in (contact["V"], contact["H"], contact["M_R"] - contact["M_O"])]


@pytest.mark.parametrize("path", PATHS)
def test_a_load_on_the_wall(path):
    load = {"x": 1.1, "y": 5, "horizontal": 7, "vertical": 40, "action": "permanent"}
    for bare, loaded, added in zip(
        reactions(PATHS[path]), reactions(PATHS[path], loads=[load]), (40, 7, 9), strict=True
    ):
        assert loaded - bare == approx(added)


@pytest.mark.parametrize("path", PATHS)
@pytest.mark.parametrize("action", ["permanent", "variable"])
def test_a_surcharge_that_stands_over_the_base_bears_on_it(path, action):
    bare = reactions(PATHS[path])[0].max()
    for surcharge in STANDING:
        assert reactions(PATHS[path], surcharges=[surcharge | {"action": action}])[0].max() >= bare + 60 - 1e-6


@pytest.mark.parametrize("path", [name for name in PATHS if name != "heel cohesive"])
def test_a_surcharge_behind_the_base_pushes_it(path):
    """By at least an eighth of q H, which leaves room for arching, and a twentieth of a near footing."""
    bare = reactions(PATHS[path])[1].max()
    assert reactions(PATHS[path], surcharges=[{"pressure": 10}])[1].max() > bare + 10 * 5 / 8
    footing = {"type": "strip", "pressure": 200, "distance": 3.5, "width": 1}
    assert reactions(PATHS[path], surcharges=[footing])[1].max() > bare + 10


def push_of_a_line_load(distance):
    line = {"type": "line", "load": 60, "distance": distance, "action": "permanent"}
    return force(record(checked(WITH_HEEL, surcharges=[line]), "overturning"), "Surcharge 1, on a wedge over the heel")


def test_a_load_on_the_end_of_the_heel_pushes_as_on_coulombs_wedge_and_at_the_top():
    """By hand: the greatest of (γH² cot θ / 2 + P) tan(θ − φ), less Rankine's 75 kN/m."""
    plane = np.radians(np.linspace(31, 89, 2000))
    coulomb = ((225 / np.tan(plane) + 60) * np.tan(plane - np.radians(30))).max() - 75
    push = push_of_a_line_load(2.999)
    assert push.horizontal == approx(coulomb, rel=0.05)
    assert push.y == approx(5, abs=0.05)


@pytest.mark.parametrize("inside", [0.5, 1, 2])
def test_a_load_over_the_heel_pushes_above_the_slip_line_through_it(inside):
    assert push_of_a_line_load(3 - inside).y == approx(5 - inside * np.tan(np.radians(60)) / 2)
