"""Sizing, against brute force. A published least base is in tests/cases/published."""

from itertools import product

import numpy as np
import pytest
from support import case, checked, document, project, run, saved, strict_json

import earthwall
from earthwall import InputError
from earthwall.pressure.catalogue import keeping_pressures
from earthwall.studies.sizing.axes import grid_of
from earthwall.studies.sizing.search import Search

STEEL = {"concrete": {"strength": 30}, "front": {"depth": 1, "passive": 0.5}, "foundation": {"phi": 34}}
SMALL = {"toe": [0.4, 1.2, 0.8], "heel": [1.4, 3.4, 0.5]}
FOOTING = {"type": "strip", "pressure": 60, "distance": 3, "width": 1, "action": "variable"}
SHARING = {"backfill": {"ground": [[3, 0.8], [6, 1]]}, "surcharges": [FOOTING], "design": {"code": "en1997-da1"}}
GRIDS = {
    "shared pressures": document(
        **STEEL, **SHARING, wall={"key_depth": 0.6, "stem_bottom": 0.5}, sizing=SMALL | {"heel": [2.4, 5.4, 1]}
    ),
    "seismic": document(
        **STEEL, seismic={"kh": 0.12}, wall={"stem_top": 0.25}, sizing=SMALL | {"stem_bottom": [0.25, 0.45, 0.1]}
    ),
    "keyed": document(**STEEL, design={"code": "aashto"}, sizing=SMALL | {"key_depth": [0, 0.5, 0.5]}),
    "stepped": document(
        **STEEL, wall={"type": "stepped", "stem_top": 0.2, "stem_bottom": 0.5}, sizing=SMALL | {"steps": [1, 3]}
    ),
    "ribbed": document(**STEEL, wall={"type": "counterfort"}, sizing=SMALL | {"rib_spacing": [2, 4, 2]}),
    "slip circle": document(
        design={"static": {"overall": 2.05}}, front={"depth": 1}, sizing=SMALL | {"heel": [2, 5, 0.25]}
    ),
}


@pytest.mark.parametrize("name", GRIDS)
def test_the_optimum_is_that_of_brute_force(name):
    wall = GRIDS[name]
    axes = {key: np.arange(low, high + 1e-9, *step) for key, (low, high, *step) in wall["sizing"].items()}
    results = [checked(wall, wall=dict(zip(axes, values, strict=True))) for values in product(*axes.values())]
    passing = [result for result in results if result.passed]
    sized = earthwall.size(project(wall))
    assert 0 < len(passing) < len(results) and sized.optimal
    assert sized.cost == pytest.approx(min(result.cost for result in passing))
    narrowest = earthwall.size(project(wall, sizing={"minimise": "width"}))
    wanted = min((round(result.project.wall.base_width, 6), result.cost) for result in passing)
    assert (narrowest.project.wall.base_width, narrowest.cost) == pytest.approx(wanted)
    assert name != "slip circle" or sized.limits["heel"] == "non-circular"


@pytest.mark.parametrize("code", ["en1992", "aci318", "aashto", "ts500"])
@pytest.mark.parametrize("kind", ["cantilever", "stepped", "counterfort"])
def test_the_lower_bound_never_exceeds_the_cost(code, kind):
    ranges = SMALL | {"stem_top": [0.2, 0.3], "stem_bottom": [0.3, 0.7], "base_thickness": [0.3, 0.7], "step": 0.1}
    tables = {"concrete": {"strength": 30, "code": code}, "wall": {"type": kind}, "sizing": ranges}
    search = Search(grid_of(project(**tables, seismic={"kh": 0.1, "kv": 0.05})), np.inf)
    with np.errstate(all="ignore"):
        first = search.scores.first_floors()
        scores, walls = search._designed(np.arange(len(first)))
        closer = search.scores.closer_floors(np.array(walls), first[walls])
    assert len(walls) > 50 and np.all(closer <= scores)
    assert np.any(closer > first[walls])


def test_kept_pressures_serve_any_of_their_walls_and_no_others():
    """Against the same sweeps with nothing kept. The thicker base has the same heels, and other pressures."""
    wall, heels = project(GRIDS["shared pressures"]), np.linspace(1.5, 4, 6)
    sweeps = [
        {"wall.heel": each, "wall.toe": 0.3 * each + toe, "wall.base_thickness": base}
        for each, toe, base in ((heels, 0, 0.5), (heels[[4, 1, 2]], 0.4, 0.5), (heels, 0, 0.7), (heels + 0.5, 0, 0.5))
    ]
    with keeping_pressures():
        found = [earthwall.sweep(wall, rows).utilisation for rows in sweeps]
    for rows, kept in zip(sweeps, found, strict=True):
        for name, used in earthwall.sweep(wall, rows).utilisation.items():
            assert kept[name] == pytest.approx(used, rel=1e-7)


def test_only_the_dimensions_with_limits_change():
    sized = earthwall.size(project(case("ufc-b-1"), sizing={"heel": [1, 12], "step": 0.001}))
    assert sized.wall["heel"] < 6
    assert (sized.wall["toe"], sized.wall["stem_bottom"]) == (2, 1.5)


def test_cost_by_hand():
    prices = {"concrete": 100, "formwork": 10, "excavation": 1}
    assert checked(prices=prices).cost == pytest.approx(330 + 100 + 0.4 + 11)


def test_the_sized_file_keeps_its_comments_and_passes(tmp_path):
    source, target = tmp_path / "wall.toml", tmp_path / "sized.toml"
    run("init", source)
    source.write_text(source.read_text(encoding="utf-8").replace("heel = 2.4", 'Heel = "2400 mm"'), encoding="utf-8")
    sized = strict_json(run("size", source, "-o", target, "--json").stdout)
    again = earthwall.check(earthwall.load(target))
    assert again.passed and again.cost == pytest.approx(sized["cost"]) and sized["cost"] < sized["original_cost"]
    comments = (
        [line.partition("#")[2] for line in path.read_text(encoding="utf-8").splitlines()] for path in (source, target)
    )
    assert next(comments) == next(comments)


def test_nothing_passes(tmp_path):
    done = run(
        "size",
        saved(tmp_path, sizing={"heel": [0.5, 1]}, foundation={"ultimate_pressure": 9000}),
        "-o",
        tmp_path / "s.json",
    )
    assert done.exit_code == 1 and not (tmp_path / "s.json").exists()
    assert "nearest fails in" in done.stdout and "upper limits: heel = 1" in done.stdout
    hopeless = earthwall.size(project(design={"static": {"overall": 6}}))
    assert not hopeless.passed and "non-circular" in hopeless.message


def test_out_of_time_it_settles_for_a_safe_wall():
    sized = earthwall.size(project(GRIDS["slip circle"]), seconds=0)
    assert sized.passed and not sized.optimal and "ran out of time" in sized.message


def test_types_are_compared(tmp_path):
    found = strict_json(run("size", saved(tmp_path, front={"depth": 1}), "--compare-types", "--json").stdout)["types"]
    assert [each["passed"] for each in found.values()] == [True] * 7
    assert found["stepped"]["original_cost"] == found["cantilever"]["original_cost"]
    assert found["gravity"]["quantities"]["concrete"] > found["cantilever"]["quantities"]["concrete"]


@pytest.mark.parametrize(
    ("sizing", "words"),
    [
        ({"heel": [3, 1]}, "Swap"),
        ({"heel": [1]}, "two or three"),
        ({"stem_top": [0, 1]}, "above 0"),
        ({"heel": [0, 9], "toe": [0, 9], "step": 0.001}, "limit is"),
    ],
)
def test_bad_limits(sizing, words):
    with pytest.raises(InputError, match=words):
        earthwall.size(project(sizing=sizing))
