"""What the report prints beside a force is arithmetic that gives that force, and the tables add up to the checks."""

import ast
import re

import numpy as np
import pytest
from random_sites import everyday_site, random_site
from support import REINFORCED, RIBBED, case, checked, document, project, record

import earthwall
from earthwall.analysis.pressure_working import pressure_workings
from earthwall.arrays import one
from earthwall.evaluation import evaluate
from earthwall.report.arithmetic import arithmetic
from earthwall.report.member_pages import steps_of
from earthwall.report.outputs import report_bytes
from earthwall.report.working import taken_steps
from earthwall.units import FORCE, in_kips

KEYED = document(
    REINFORCED, wall={"key_depth": 0.6, "key_position": 2.4}, water={"behind": 2, "front": 1}, seismic={"kh": 0.1}
)
WALLS = {
    "plain": REINFORCED,
    "keyed": KEYED,
    "ribbed": document(RIBBED, surcharges=[{"pressure": 10}]),
    "gravity": document(wall={"type": "gravity", "stem_bottom": 2.2, "heel": 0.3}, concrete={"strength": 25}),
    "block": case("block-stem", "everyday"),
    "us": document(case("cdot-11"), concrete={"strength": 4500}),
    **{f"site {seed}": document(random_site(seed), concrete={"strength": 30}) for seed in range(6)},
    **{f"everyday {seed}": document(everyday_site(seed), concrete={"strength": 30}) for seed in range(6)},
}


def calculated(text):
    """As a checker would key it in."""
    typed = text.replace("−", "-").replace("½ (", "0.5 * (").replace("½", "0.5").replace("×", "*").replace("²", "**2")
    assert re.fullmatch(r"[-+*/(). \de]+", typed), text
    return evaluate(typed, {})


@pytest.mark.parametrize("name", WALLS)
def test_each_force_follows_from_its_arithmetic_and_each_action_from_its_loads(name):
    result = checked(WALLS[name])
    system, shown = result.project.units, 0
    kips = in_kips(FORCE).outward(1.0, system)
    for force in result.detail.worst_stability["eccentricity"].working.forces:
        if text := arithmetic(force.origin, system):
            assert calculated(text) == pytest.approx(
                kips * (one(force.horizontal) or one(force.vertical)), rel=5e-3, abs=0.02
            )
            shown += 1
    assert shown >= 3
    for check in (each for each in result.checks if each.working and each.working.outcome.acting):
        (kind, value), found = check.working.outcome.acting, result.detail.explanation(check)
        if one(value) < 0.5:
            continue
        assert found.loads or found.formula, check.name
        if found.formula:
            assert found.formula.evaluated() == pytest.approx(one(value), rel=1e-3)
            continue
        parts = (row.factor * (row.moment if kind == "moment" else row.force * row.across) for row in found.loads.rows)
        assert abs(sum(parts)) == pytest.approx(one(value), rel=1e-3)
        for row in (row for row in found.loads.rows if row.origin is not None and arithmetic(row.origin, system)):
            assert abs(calculated(arithmetic(row.origin, system))) == pytest.approx(
                kips * abs(row.force), rel=5e-3, abs=0.02
            )
    assert b"Forces and load cases" in report_bytes(result, "html", full=True)


@pytest.mark.parametrize("name", WALLS)
def test_every_printed_formula_gives_exactly_what_the_kernel_found(name):
    result, lines = checked(WALLS[name]), 0
    for check in (check for check in result.checks if check.working):
        steps = steps_of(check)
        values = {step.symbol: np.float64(value) for step, value, _ in steps}
        for step, value, tree in (each for each in steps if each.tree):
            with np.errstate(divide="ignore"):
                again = evaluate(ast.unparse(tree), values)
            assert again == pytest.approx(value, rel=1e-9), step.symbol
            assert not isinstance(tree, ast.Name)
            lines += 1
    assert lines > 20


def formulas(result, wanted="K"):
    (found,) = pressure_workings(record(result, "sliding").working.base.pressures)
    return [ast.unparse(each.tree) for each in taken_steps(found.bands[0][1], one, wanted) if each.tree]


def test_rankines_coefficient_is_the_one_in_the_textbook():
    assert formulas(checked()) == ["tan(45 - phi / 2) ** 2"]
    assert formulas(checked(), "p_foot")[-1] == "K * sigma_foot"
    assert formulas(checked(backfill={"slope": 15})) == [
        "sqrt(cos(beta) ** 2 - cos(phi) ** 2)",
        "cos(beta) * ((cos(beta) - r) / (cos(beta) + r))",
    ]
    assert [ast.unparse(each.tree) for each in steps_of(record(checked(), "sliding")) if each.tree] == ["mu * V"]


@pytest.mark.parametrize("tables", [{}, {"seismic": {"kh": 0.15, "kv": 0.05}}, {"surcharges": [{"pressure": 12}]}])
def test_the_force_polygon_closes_on_coulombs_thrust(tables):
    site = document(backfill={"slope": 10, "wall_friction": 20}, wall={"type": "gravity", "stem_bottom": 1.6}, **tables)
    check = checked(site, method={"pressure": "wedge"}).detail.worst_stability["sliding"]
    pressures = check.working.base.pressures
    sheet = list(pressure_workings(pressures))[-1].wedge.sheet
    earth = pressures.seismic or pressures.static
    assert one(sheet["P_h"]) == pytest.approx(one(earth.diagram.resultant.horizontal), rel=1e-3)
    theta, reaction = np.radians(sheet["theta"]), np.radians(sheet["theta"] - sheet["phi"])
    assert sheet["P_h"] + sheet["C"] * np.cos(theta) == pytest.approx(sheet["F_h"] + sheet["R"] * np.sin(reaction))
    if "seismic" not in tables:
        coulomb = earthwall.earth_pressure(project(site, method={"pressure": "coulomb"}))
        assert one(sheet["P_h"]) == pytest.approx(coulomb.thrust, rel=1e-3)


def test_the_slices_add_up_to_the_factor_of_safety():
    weak = {"layers": [{"depth": 1.5, "unit_weight": 17, "phi": 18, "cohesion": 4}]}
    result = checked(foundation=weak, backfill={"ground": [[0, 0], [3, 0], [8, 2.5]]})
    for name in ("overall", "non-circular", "bank"):
        check = record(result, name)
        rows = check.working.slices
        assert rows["resisting"].sum() == pytest.approx(check.resistance, rel=5e-3)
        assert rows["driving"].sum() == pytest.approx(check.demand, rel=0.03)
