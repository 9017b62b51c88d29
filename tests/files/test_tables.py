"""Reading tables of walls, as people save them."""

import io
import zipfile

import openpyxl
import pytest
from sample_files import SAVED
from support import PLAIN, checked, record, run, saved, strict_json

import earthwall
from earthwall import InputError
from earthwall.files.tables import column


def sliding_of(done):
    return [row.get("sliding use") for row in done.rows]


@pytest.mark.parametrize("form", [*SAVED, "xlsx"])
def test_tables_as_people_save_them(form, tmp_path):
    table = tmp_path / "table"
    if form == "xlsx":
        book = openpyxl.Workbook()
        for row in (["Walls"], [], ["Chainage", "wall.heel", "backfill.phi"], ["A", 2.5, "32"], ["B", None, 28]):
            book.active.append(row)
        book.save(table)
    else:
        table.write_bytes(SAVED[form])
    wanted = [checked(wall={"heel": 2.5}, backfill={"phi": 32}), checked(backfill={"phi": 28})]
    assert sliding_of(earthwall.batch(PLAIN, table)) == pytest.approx(
        [record(each, "sliding").utilisation for each in wanted]
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("id,hel\n1,2\n", "no row of headers"),
        ("toe,heeel\n1,2\n", "Did you mean wall.heel"),
        ("phi\n30\n", "backfill.phi"),
        ("heel (kPa)\n2\n", "measures pressure"),
        ("H (m),heel\n7,2\n", "not a key"),
        ("H,heel\n7,2\n", "not a key"),
        ("retained depth,heel\n7,2\n", "not a key"),
        pytest.param("heel,extra\n" + "2,\n" * 2500 + "2,7\n", "not a key", id="a late number"),
    ],
)
def test_a_bad_header_names_its_cause(text, words, tmp_path):
    (tmp_path / "t.csv").write_text(text)
    with pytest.raises(InputError, match=words):
        earthwall.batch(PLAIN, tmp_path / "t.csv")


def workbook(folder, change=lambda book: None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    change(book)
    book.save(folder / "t.xlsx")
    return folder / "t.xlsx"


def batch_of(table, folder=None, **options):
    if folder:
        (folder / "t.csv").write_bytes(table if isinstance(table, bytes) else table.encode())
    return earthwall.batch(PLAIN, folder / "t.csv" if folder else table, overall=False, **options)


def column_of(done, header):
    return [row.get(header) for row in done.rows]


def test_the_sheet_of_walls_is_found_and_named(tmp_path):
    cover = [["Title", "Ring road"], ["Units", "SI"], ["Stem height", 4]]
    sheets = {"Cover": cover, "Old": [["heel"], [1]], "New": [["heel"], [2]], "More": [["heel"], [3]]}
    table = workbook(tmp_path, lambda book: setattr(book["Old"], "sheet_state", "hidden"), **sheets)
    done = batch_of(table)
    assert column_of(done, "heel") == [2]
    assert 'sheet "New"' in done.notes[0] and '"heel" as wall.heel' in done.notes[0]
    assert any(note.startswith("Warning") and '"More"' in note for note in done.notes)
    command = ("batch", saved(tmp_path), table, "--no-slip-circle", "--sheet")
    assert 'Read sheet "More"' in run(*command, "more").stdout
    found = strict_json(run(*command, "Old", "--json").stdout)
    assert found["rows"][0]["heel"] == 1 and '"Old"' in found["notes"][0]
    with pytest.raises(InputError, match=r'sheet = "Nwe".*"New"'):
        batch_of(table, sheet="Nwe")
    with pytest.raises(InputError, match="not a workbook"):
        batch_of("heel\n2\n", tmp_path, sheet="New")


def test_merged_cells_and_a_row_of_units(tmp_path):
    def merge(book):
        for cells in ("A1:A2", "C3:C4"):
            book["W"].merge_cells(cells)
        book["W"].row_dimensions[5].hidden = True

    rows = [["id", "heel", "backfill.phi"], [None, "(mm)", "deg"], ["A", 2000, 22], ["B", 2500], ["C", 3000]]
    done = batch_of(workbook(tmp_path, merge, W=rows))
    assert column_of(done, "backfill.phi (deg)") == [22, 22, None]
    assert sliding_of(done)[1] == pytest.approx(
        record(checked(wall={"heel": 2.5}, backfill={"phi": 22}), "sliding").utilisation
    )
    assert any("hidden rows" in note for note in done.notes)


@pytest.mark.parametrize(
    ("header", "value", "form", "wanted"),
    [
        ("kh (%)", 0.15, "0%", 15),
        ("kh", 0.15, "0.0%", 0.15),
        ("kh", 15, '0"%"', 0.15),
        ("backfill.slope", 0.5, "0%", 26.56505),  # atan(1/2)
        ("heel", 10, '0.0" ft"', 3.048),
        ("heel", 2, "#,##0.00_);[Red](#,##0.00)", 2),
    ],
)
def test_a_cell_is_read_as_it_is_shown(header, value, form, wanted, tmp_path):
    table = workbook(tmp_path, lambda book: setattr(book["W"]["A2"], "number_format", form), W=[[header], [value]])
    assert column_of(batch_of(table), header) == pytest.approx([wanted])


def test_a_formula_that_gave_empty_text_is_an_empty_cell(tmp_path):
    table = workbook(tmp_path, W=[["heel", "toe"], [2, '=IF(A2>3,1,"")']])
    assert "no saved value" in batch_of(table).rows[0]["message"]
    with zipfile.ZipFile(io.BytesIO(table.read_bytes())) as before, zipfile.ZipFile(table, "w") as after:
        for name in before.namelist():
            after.writestr(name, before.read(name).replace(b'<c r="B2"', b'<c r="B2" t="str"'))
    assert batch_of(table).count("error") == 0


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("id;foundation.cohesion (psf)\nA;1.200\n", None),
        ("id;foundation.cohesion (psf);heel\nA;1,200;2.5\n", None),
        ("id;foundation.cohesion (psf);heel\nA;1.200;2.5\n", 1.2),
        ("id;foundation.cohesion (psf)\nA;1 200\n", 1200),
        ("id;heel\nA;2.100\n", 2.1),  # no heel is 2,100 m long
    ],
)
def test_marks_between_thousands(text, wanted, tmp_path):
    done = batch_of(text, tmp_path)
    assert "thousands" in done.rows[0]["message"] if wanted is None else done.rows[0][done.inputs[0]] == wanted


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("id,heel\nПК 12,2\n".encode("cp1251"), "Warning: Not UTF-8"),
        ("kesit,heel\n7,2\n", 'Warning: The numbers in column "kesit"'),
        ("backfill.phi,22\nheel,toe\n2,1\n", "Warning: Numbers above the headers"),
        ("kh (%)\n0.3\n", "below 1 %"),
        ("id,heel\nA,2\nTotal,2\n", "left out: line 3"),
        ("id,heel\nA,2\nChecked by AB,\n", "No key is set on line 3"),
    ],
)
def test_nothing_goes_unread_in_silence(text, words, tmp_path):
    assert any(words in note for note in batch_of(text, tmp_path).notes)


def test_height_alone_is_the_walls_and_not_a_courses():
    assert column("Height (m)").path == "wall.height"
