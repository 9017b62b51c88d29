"""What a newcomer reads after `init`, on the kinds that are not concrete."""

import pytest
from support import run

import earthwall


def starter(tmp_path, kind):
    run("init", tmp_path / "wall.toml", "--type", kind)
    return tmp_path / "wall.toml"


def test_size_prints_every_course(tmp_path):
    printed = run("size", starter(tmp_path, "stacked")).stdout
    assert all(f"courses.{number}: width = " in printed for number in range(1, 5))


@pytest.mark.parametrize(("kind", "held_by"), [("embedded", "stability"), ("reinforced-soil", "its lower limit")])
def test_a_length_that_no_failure_moved_is_not_put_down_to_cost(tmp_path, kind, held_by):
    assert earthwall.size(earthwall.load(starter(tmp_path, kind))).limits["length"] == held_by


@pytest.mark.parametrize("kind", ["stacked", "reinforced-soil", "embedded"])
def test_no_concrete_is_asked_of_a_wall_that_has_none(tmp_path, kind):
    done = run("schedule", starter(tmp_path, kind), "-o", tmp_path / "bars.csv")
    assert done.exit_code == 2 and "no bars" in done.output and "[concrete]" not in done.output


def test_an_anchor_can_be_set_out_and_stressed_from_the_drawing(tmp_path):
    """By hand: 80 kN/m × 2.8 m / cos 15° = 231.9 kN."""
    run("draw", starter(tmp_path, "anchored"), "-o", tmp_path / "wall.svg")
    drawn = (tmp_path / "wall.svg").read_text(encoding="utf-8")
    assert "2.8 m centres" in drawn and "231.9 kN" in drawn
