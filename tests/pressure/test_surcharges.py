"""Strip loads, compaction and traffic."""

import numpy as np
import pytest
from scipy.integrate import quad
from support import GRAVITY_FACE, checked, diagram, document, force, record


def test_strip_is_the_integral_of_line_loads():
    def line(a, z):
        return 2 / np.pi * a * a * z / (a * a + z * z) ** 2

    elastic = document(GRAVITY_FACE, method={"surcharges": "elastic"})

    def added(**tables):
        found = diagram(elastic, **tables)
        return found.thrust - diagram(GRAVITY_FACE).thrust, np.interp(1.5, found.depth, found.earth) - 1.5 * 6 * np.cos(
            np.radians(20)
        )

    strip = [{"type": "strip", "pressure": 30, "distance": 1, "width": 2}]
    thrust = 30 * quad(lambda a: quad(lambda z: line(a, z), 0, 4)[0], 1, 3)[0]
    assert added(surcharges=strip) == pytest.approx((thrust, 30 * quad(line, 1, 3, (1.5,))[0]), rel=5e-3)
    assert added(surcharges=strip, method={"surcharges": "rigid"})[0] == pytest.approx(2 * thrust)
    lines = [{"type": "line", "load": 6, "distance": 1.1 + 0.2 * step, "action": "permanent"} for step in range(10)]
    assert added(surcharges=lines)[0] == pytest.approx(thrust, rel=1e-3)
    point = 100 * quad(lambda z: 1.5 / np.pi * 4 * z / (4 + z * z) ** 2.5, 0, 4)[0]
    assert added(surcharges=[{"type": "point", "force": 100, "distance": 2}])[0] == pytest.approx(point)
    shaken = record(checked(elastic, surcharges=strip, seismic={"kh": 0.1}), "sliding", "seismic")
    inertia = 3 * quad(lambda a: quad(lambda z: line(a, z) * a / z, 0, 4)[0], 1, 3)[0]
    assert force(shaken, "Surcharge 1 thrust, dynamic increment").horizontal == pytest.approx(inertia)


def test_strip_over_the_heel_is_weight():
    strip = {"type": "strip", "pressure": 10, "distance": 1, "width": 5, "action": "permanent"}
    weight = force(record(checked(surcharges=[strip]), "sliding"), "Surcharge 1 weight")
    assert (weight.vertical, weight.x) == pytest.approx((8, 2.6))


def test_compaction_by_hand():
    locked = np.sqrt(2 * 40 * 18 / np.pi)  # reached at locked / 54, and passed by the earth at locked / 6
    assert diagram(compaction={"load": 40}).thrust == pytest.approx(75 + locked**2 * (1 / 12 - 1 / 108), rel=1e-3)


@pytest.mark.parametrize(("load", "feet"), [({}, 2.75), ({"distance": "2 ft"}, 2), ({"type": "traffic-abutment"}, 2.5)])
def test_traffic_height_for_a_wall_of_15_feet(load, feet):
    wall = {"stem_height": "13 ft", "base_thickness": "2 ft"}
    added = diagram(wall=wall, surcharges=[{"type": "traffic"} | load]).thrust - diagram(wall=wall).thrust
    assert added == pytest.approx(6 * feet * 15 * 0.3048**2)


@pytest.mark.parametrize("method", [{}, {"pressure": "wedge"}])
@pytest.mark.parametrize("distance", [0, 0.05, 0.4])
def test_a_load_beside_the_stem_takes_no_pressure_off_the_panel_below(method, distance):
    """A load can only press, so the moment without it is a floor."""
    wall = {"type": "counterfort", "stem_height": 6, "heel": 4, "rib_spacing": 4, "rib_thickness": 0.4}
    line = {"type": "line", "load": 120, "distance": distance, "action": "permanent"}
    results = (checked(wall=wall, method=method, concrete={"strength": 30}, surcharges=each) for each in ([], [line]))
    bare, loaded = (max(c.demand for c in each.checks if c.name == "stem at ribs bending") for each in results)
    assert loaded > 0.999 * bare > 0
