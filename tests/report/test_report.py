"""The calculation report, and the drawing that goes with it."""

import ast
import io
import re
from html import unescape
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
from PIL import Image
from pypdf import PdfReader
from support import ROOT, WITH_STEEL, case, checked, document, project, run, saved, with_bars

import earthwall
from earthwall.evaluation import evaluate
from earthwall.report.cells import verdict_text
from earthwall.report.inputs import fingerprint, input_rows
from earthwall.report.outputs import drawing_bytes, report_bytes
from earthwall.report.working import taken_steps
from earthwall.units import figure, in_kips

EXAMPLES = sorted((ROOT / "examples").glob("*.toml"))
AWKWARD = 'Ağır Şişli Τοίχος Größe <script>#panic() $x$ \\ "q" %%c'


def pages(pdf):
    return [page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages]


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_every_example_has_a_report_and_a_drawing(path):
    result = earthwall.check(earthwall.load(path))
    full = pages(report_bytes(result, "pdf"))
    assert "PASS" in full[0] and "Not checked" in " ".join(full[1:])
    assert len(pages(report_bytes(result, "pdf", short=True))) <= 2
    drawing = ezdxf.read(io.StringIO(drawing_bytes(result, "dxf").decode()))
    audit = drawing.audit()
    assert not audit.has_errors and not audit.has_fixes
    assert drawing.units == (2 if result.project.units == "US" else 6)


@pytest.mark.parametrize(
    "wall",
    [
        document(
            case("cdot-11"),
            concrete={"strength": 4500},
            foundation={"cohesion": 100, "modulus": 9e5},
            seismic={"kh": 0.1},
        ),
        document(
            case("ufc-b-1"),
            concrete={"strength": 4000},
            method={"bearing": "hansen"},
            front={"passive": 1, "slope": -10},
        ),
        document(WITH_STEEL, design={"code": "en1997-da2*"}, wall={"key_depth": 0.5}, water={"behind": 1}),
        document(
            WITH_STEEL,
            design={"code": "en1997-da1"},
            foundation={
                "phi": 38,
                "modulus": 5e4,
                "layers": [{"depth": 1, "unit_weight": 19, "phi": 0, "cohesion": 70, "constrained_modulus": 9e3}],
            },
            front={"depth": 1.2, "slope": -15, "berm": 3, "drop": 2},
            water={"behind": 1.5, "front": 1},
            seismic={"kh": 0.05},
        ),
        document(WITH_STEEL, design={"code": "tbdy2018"}, wall={"type": "counterfort"}),
    ],
)
def test_every_line_can_be_followed_with_a_calculator(wall):
    """The printed numbers, put through the printed formula, give the printed result."""
    result, lines = checked(wall), 0
    for check in (check for check in result.checks if check.working):
        outcome = check.working.outcome
        steps = taken_steps(outcome.sheet, check.working.pick, outcome.demand, outcome.resistance, *outcome.shown)
        shown = {step.symbol: in_kips(step.dimension).outward(value, result.project.units) for step, value, _ in steps}
        printed = {name: float(figure(value)) if np.isfinite(value) else value for name, value in shown.items()}
        for step, _, tree in (each for each in steps if each[2]):
            assert evaluate(ast.unparse(tree), printed) == pytest.approx(shown[step.symbol], rel=0.02, abs=3e-3), (
                step.symbol
            )
            lines += 1
    assert lines > 70


def test_the_report_shows_the_hand_calculation():
    text = " ".join(pages(report_bytes(checked(), "pdf")))
    assert "Factor of safety = 112.5 kN/m / 75 kN/m = 1.50 ≥ 1.5 required" in text and "agrees with the exact" in text
    assert "0.4 × 4.5 × 24" in text and "1.8 × 4.5 × 18" in text and "½ × 30 × 5" in text
    assert "kip/ft" in " ".join(pages(report_bytes(checked(case("ufc-b-1")), "pdf")))


def test_a_wall_that_topples_still_has_a_report():
    assert "FAIL" in pages(report_bytes(checked(WITH_STEEL, wall={"heel": 0, "toe": 0}), "pdf"))[0]


def test_text_is_printed_as_typed():
    result = checked(title=AWKWARD, report={"checked_by": "#import"}, surcharges=[{"pressure": 5, "name": "<b>*x*]"}])
    text = " ".join(pages(report_bytes(result, "pdf")))
    assert AWKWARD in text and "#import" in text and "<b>*x*]" in text
    page = report_bytes(result, "html").decode()
    assert "<script" not in page and "<b>*x" not in page and AWKWARD in unescape(page)
    assert not re.search(r'(src|href)="[^#]', page)
    assert AWKWARD in [node.text for node in ElementTree.fromstring(drawing_bytes(result, "svg")).iter()]
    assert AWKWARD in pages(drawing_bytes(result, "pdf"))[0]
    assert "Ağır Şişli" in drawing_bytes(result, "dxf").decode()


def test_paper_sizes(tmp_path):
    for options, width in (((), 595), (("--paper", "letter"), 612)):
        assert run("report", saved(tmp_path, WITH_STEEL), "-o", tmp_path / "r.pdf", "--short", *options).exit_code in (
            0,
            1,
        )
        assert PdfReader(tmp_path / "r.pdf").pages[0].mediabox.width == pytest.approx(width, abs=1)
    assert run("report", saved(tmp_path), "-o", tmp_path / "r.docx").exit_code == 2


def test_defaults_are_marked_and_the_hash_follows_the_input():
    rows = input_rows(earthwall.check(project()))
    assert ["depth", "0.5 m *"] in rows["Front"] and ["heel", "1.8 m"] in rows["Wall"]
    assert (
        fingerprint(project(wall={"heel": "1800 mm"}, title="x"))
        == fingerprint(project())
        != fingerprint(project(wall={"heel": 1.801}))
    )


def test_the_plain_example_is_short_and_the_full_report_has_every_combination(tmp_path):
    result = earthwall.check(earthwall.load(ROOT / "examples" / "cantilever.toml"))
    reader = PdfReader(io.BytesIO(report_bytes(result, "pdf")))
    assert len(reader.pages) <= 8 and "Contents" in reader.pages[0].extract_text()
    assert {"Earth pressure", "Stability", "Members"} <= {
        each.title for each in reader.outline if not isinstance(each, list)
    }
    path = saved(tmp_path, WITH_STEEL, design={"code": "en1997-da1"})
    for options, count in (((), 1), (("--full",), 2)):
        run("report", path, "-o", tmp_path / "r.html", *options)
        page = (tmp_path / "r.html").read_text(encoding="utf-8")
        assert len(re.findall(r"Sliding: DA1-\d", page)) == count and ("Anchorage: stem" in page) == bool(options)
    assert run("report", path, "-o", tmp_path / "r.html", "--full", "--short").exit_code == 2


def test_a_long_project_name_is_whole_and_notes_and_logo_are_shown(tmp_path):
    name = " ".join(f"word{number}" for number in range(60))
    Image.new("RGB", (90, 30), "navy").save(tmp_path / "firm.jpg")
    block = {"project": name, "job": "J" * 70, "notes": "First <b>note</b>.\nSecond #note.", "logo": "firm.jpg"}
    earthwall.write_report(earthwall.load(saved(tmp_path, report=block)), tmp_path / "r.pdf")
    first = PdfReader(tmp_path / "r.pdf").pages[0]
    text = " ".join(first.extract_text().split())
    assert name in text and text.count("J") >= 70 and "First <b>note</b>." in text and "Second #note." in text
    assert len(first.images) == 1


@pytest.mark.parametrize(("name", "words"), [("none.png", "no such file"), ("text.png", "not a PNG or JPEG")])
def test_a_bad_logo_is_named(tmp_path, name, words):
    (tmp_path / "text.png").write_text("no picture")
    with pytest.raises(earthwall.InputError, match=words):
        earthwall.write_report(earthwall.load(saved(tmp_path, report={"logo": name})), tmp_path / "r.pdf")
    assert not (tmp_path / "r.pdf").exists()


def test_a_letter_that_no_font_has_is_warned_of():
    with pytest.warns(UserWarning, match="U\\+1D800"):
        assert "No font" in pages(report_bytes(checked(title="A \U0001d800"), "pdf", short=True))[0]


def test_the_verdict_gives_stability_and_members_apart():
    weak = with_bars("stem", 8, 250)
    assert re.fullmatch(r"FAIL.*\nStability passes: .*factor of safety.*\nMembers FAIL: stem .*", verdict_text(weak))
