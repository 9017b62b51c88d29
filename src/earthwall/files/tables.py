"""Reading a table of walls from CSV or XLSX, as people really save them."""

import csv
import io
import math
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import cache
from itertools import islice
from pathlib import Path
from typing import Any

from earthwall.errors import InputError, Problem, first_few, printable, shown
from earthwall.files.text import decode, file_error, read_bytes
from earthwall.files.workbook import read_worksheet
from earthwall.inputs.paths import every_key, find_key
from earthwall.inputs.reader import key_name
from earthwall.model.keys import Key
from earthwall.units import ANGLE, UnitError, read_numeral, unit_size

MOST_ROWS = 1_000_000
MOST_BYTES = 100_000_000
_LABELS = {
    "id",
    "name",
    "label",
    "chainage",
    "station",
    "section",
    "no",
    "ref",
    "note",
    "notes",
    "comment",
    "comments",
    "remarks",
}
_FIRST_LABELS = {"km", "pk", "ch", "sta", "nr", "n", "case", "wall", "item", "row", "index", "panel", "bay", "line"}
_NUMBER = re.compile(r"\s*[-+−]?[\d.,]+\s*")
_QUANTITY = re.compile(r"[-+−]?[.,]?\d[\d.,]*+(?: ?[^\d\s+-]\S{0,7})?")
_POINT_OR_THOUSANDS = re.compile(r"([-+−]?[1-9]\d{0,2})\.(\d{3})(?![\deE.,])(.*)")
_SPACED_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}(?:\s\d{3})+(?:[.,]\d+)?")
_TOTALS = {"total", "totals", "sum", "subtotal", "grand total"}
Rows = list[tuple[int, list[Any]]]


@dataclass(frozen=True)
class Column:
    """`path` is empty for a column of labels, which is carried through to the results."""

    header: str
    path: str = ""
    key: Key | None = None
    unit: float | None = None  # the header's, in internal units
    doubtful_point: bool = False  # nothing in the table shows that its points are decimal points

    def value(self, cell: Any, system: str, decimal_comma: bool) -> Any:
        """What the wall file would hold. Raises `UnitError`."""
        assert self.key is not None
        dimension = self.key.dimension
        if isinstance(cell, Exception):
            raise cell
        if self.key.kind != "number":
            return cell
        if isinstance(cell, str):
            if _SPACED_THOUSANDS.fullmatch(cell):
                cell = re.sub(r"\s", "", cell)
            self._refuse_thousands(cell, system, decimal_comma)
            if dimension is ANGLE and self.path.endswith("slope") and cell.endswith("%"):
                return math.degrees(math.atan(read_numeral(cell[:-1].strip().replace("−", "-")) / 100))
            try:
                cell = float(cell.replace(",", ".") if decimal_comma and "_" not in cell else cell.replace("_", " "))
            except ValueError:
                inward = self.key.read(cell, system)
                if not _NUMBER.fullmatch(cell):
                    return dimension.outward(inward, system)
                cell = dimension.outward(inward, system)
        if isinstance(cell, bool) or not isinstance(cell, int | float):
            raise UnitError("not a number; a spreadsheet may have turned it into a date", "Format it as a number.")
        return float(cell) if self.unit is None else dimension.outward(cell * self.unit, system)

    def _refuse_thousands(self, cell: str, system: str, decimal_comma: bool) -> None:
        assert self.key is not None
        if not (decimal_comma or self.doubtful_point) or not (match := _POINT_OR_THOUSANDS.fullmatch(cell)):
            return
        if decimal_comma:
            raise UnitError("the point could mark thousands, since this table has decimal commas", "Remove it.")
        larger = self.key.dimension.inward(self.value("".join(match.groups()), system, False), system)
        if self.key.allows(larger):
            remedy = f"Write {match[1]}{match[2]}, or {match[1]}.{match[2]}0 if it is a decimal point."
            raise UnitError("the point could be a decimal point or mark thousands", remedy)


@dataclass(frozen=True)
class Table:
    columns: list[Column]
    rows: list[tuple[int, list[Any]]]  # each with its line; an empty cell is None
    decimal_comma: bool = False
    notes: tuple[str, ...] = ()


@cache
def _spellings() -> dict[str, list[str]]:
    """Each way that a header may name a key: with its table, or alone."""
    found = defaultdict(list)
    for path, _ in every_key():
        if not path.startswith(("sizing.", "design.factors", "concrete.bars", "reliability.", "report.")):
            parts = path.split(".")
            unnumbered = [part for part in parts if part != "1"]
            for name in {"_".join(parts), "_".join(unnumbered), parts[-1]}:
                found[name].append(path)
    return dict(found)


def _split(header: object) -> tuple[str, str]:
    match = re.fullmatch(
        r"(.*?)\s*(?:[(\[]\s*(.*?)\s*[)\]])?\s*", unicodedata.normalize("NFKC", str(header)[:200]).strip(), re.DOTALL
    )
    assert match is not None
    return match[1], (match[2] or "").strip("-")


def column(header: str) -> Column:
    """A column of labels unless the header names a key."""
    name, unit = _split(header)
    paths = _spellings().get(key_name(name.replace(".", " ")), [])
    if key_name(name) in _LABELS or not (paths or re.match(r"\w+\s*\.\s*\w", name)):
        return Column(header)
    paths = [path for path in paths if path == key_name(name)] or paths
    if (own := f"wall.{key_name(name)}") in paths and all(path.startswith("wall.") for path in paths):
        paths = [own]  # and not that of one course
    if len(paths) > 1:
        raise InputError(
            Problem(
                f"column {shown(header)}", "", "more than one table has this key", f"Write one of: {', '.join(paths)}."
            )
        )
    path, key = find_key(paths[0] if paths else name)
    if path in ("units", "format") or key.kind in ("numbers", "points", "names"):
        raise InputError(
            Problem(f"column {shown(header)}", "", "this key cannot change by row", "Set it in the wall file.")
        )
    try:
        return Column(header, path, key, unit_size(unit, key.dimension) if unit and key.kind == "number" else None)
    except UnitError as error:
        raise InputError(Problem(f"column {shown(header)}", "", *error.args)) from None


def _known(cells: Iterable[Any]) -> int:
    names = (key_name(_split(cell)[0].replace(".", " ")) for cell in islice(cells, 300) if cell is not None)
    return sum(re.sub(r"_\d+_", "_1_", name) in _spellings() for name in names)


def _rank(cells: Sequence[Any]) -> tuple[bool, int]:
    """How like a row of headers this is. A cover sheet has keys too, but of text, or with their values beside them."""
    cells = [cell for cell in cells[:300] if cell is not None]
    names = (re.sub(r"_\d+_", "_1_", key_name(_split(cell)[0].replace(".", " "))) for cell in cells)
    paths = [path for name in names for path in _spellings().get(name, ())]
    of_numbers = any(find_key(path)[1].kind == "number" for path in paths if path != "format")
    return of_numbers and not any(map(_is_quantity, cells)), _known(cells)


def _is_quantity(cell: Any) -> bool:
    return bool(_QUANTITY.fullmatch(cell)) if isinstance(cell, str) else isinstance(cell, int | float)


def read_table(path: Path, sheet: str | None = None) -> Table:
    data = read_bytes(path, MOST_BYTES)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise file_error(path, "an old .xls or a locked workbook", "Save it as .xlsx or .csv, with no password.")
    lines: Iterable[tuple[int, list[Any]]]
    if data.startswith(b"PK\x03\x04"):
        found = read_worksheet(data, path, sheet, _rank, MOST_ROWS + 32)
        lines, delimiter, notes, place = found.rows, "", found.notes, f"sheet {shown(found.name)} of {path.name}"
    elif sheet is not None:
        raise InputError(Problem("sheet", shown(sheet), "this table is not a workbook", "Leave it out.", str(path)))
    else:
        lines, delimiter, notes = _text_rows(data, path)
        place = path.name
    cleaned = ((line, [_cleaned(cell) for cell in row]) for line, row in lines)
    filled = ((line, cells) for line, cells in cleaned if any(cell is not None for cell in cells))
    rows = list(islice(filled, MOST_ROWS + 32))
    start = max(range(min(len(rows), 30)), key=lambda index: _rank(rows[index][1]), default=0)
    if not rows or not _known(rows[start][1]):
        reason = "no row of headers names a key of the wall file" + ("" if delimiter else f", on {place}")
        raise file_error(path, reason, "Head each column with a key, such as wall.heel.")
    if above := [str(line) for line, cells in rows[:start] if any(map(_is_quantity, cells))]:
        notes.append(f"Warning: Numbers above the headers were not read, on line {first_few(above)}.")
    line, top = rows[start]
    try:
        headers, rows = _with_units(top, [each for each in rows[start + 1 :] if each[1] != top])
        columns = _columns(headers, rows, notes)
    except InputError as error:
        where = str(path) if delimiter else f"{path}, sheet {shown(found.name)}"
        raise InputError(replace(each, file=where, line=line) for each in error.problems) from None
    if not columns[0].path and (totals := {at for at, cells in rows if str(cells[0]).lower().strip(":") in _TOTALS}):
        notes.append(f"Totals are not walls, and were left out: line {first_few(list(map(str, sorted(totals))))}.")
        rows = [each for each in rows if each[0] not in totals]
    notes += _doubtful_per_cents(columns, rows)
    if not 0 < len(rows) <= MOST_ROWS:
        raise file_error(path, f"has {'too many' if rows else 'no'} rows", f"Give from 1 to {MOST_ROWS:,}.")
    decimal_comma, doubtful_point = _decimal_mark(columns, rows, delimiter)
    columns = [replace(each, doubtful_point=doubtful_point) for each in columns]
    return Table(columns, rows, decimal_comma, tuple(map(printable, (*_as_read(place, line, columns, rows), *notes))))


def _with_units(top: list[Any], rows: Rows) -> tuple[list[str], Rows]:
    """The headers, joined to their units where those have a row of their own."""
    headers = ["" if header is None else str(header) for header in top]
    while not headers[-1]:
        headers.pop()
    below = zip(headers, rows[0][1] if rows else (), strict=False)
    units = {header: str(cell).strip("()[] ") for header, cell in below if cell not in (None, header)}
    keys = {header: key for header in units if (key := column(header).key) and key.kind == "number"}
    if not any(key.dimension.size_of(units[header]) for header, key in keys.items() if units[header]) or any(
        _is_quantity(units[header]) for header in keys
    ):
        return headers, rows
    for header in keys:
        if (own := column(header).unit) and own != column(f"{_split(header)[0]} ({units[header]})").unit:
            raise InputError(Problem(f"column {shown(header)}", "", f"has {units[header]} below it", "Keep one unit."))
    joined = [f"{each} ({units[each]})" if each in keys and not _split(each)[1] else each for each in headers]
    return joined, rows[1:]


def _decimal_mark(columns: list[Column], rows: Rows, delimiter: str) -> tuple[bool, bool]:
    """Whether commas are decimal, and whether a point could mark thousands for all that the table shows."""
    places = [index for index, each in enumerate(columns) if each.key and each.key.kind == "number"]
    texts = {cells[at] for _, cells in rows[:2000] for at in places if at < len(cells) and isinstance(cells[at], str)}
    commas = [text for text in texts if re.fullmatch(r"-?\d+,\d+", text)]
    points = any(re.match(r"-?\d*\.\d", text) and not _POINT_OR_THOUSANDS.fullmatch(text) for text in texts)
    not_thousands = any(not re.fullmatch(r"-?[1-9]\d{0,2},\d{3}", text) for text in commas)
    return bool(commas) and (not_thousands or (delimiter == ";" and not points)), delimiter != "," and not points


def _doubtful_per_cents(columns: list[Column], rows: Rows) -> Iterator[str]:
    """A fraction under a header in per cent is read a hundred times too small."""
    for index, each in enumerate(columns):
        if each.path and _split(each.header)[1] == "%":
            cells = [str(cells[index]) for _, cells in rows if index < len(cells) and cells[index] is not None]
            if all(re.fullmatch(r"-?0?([.,]\d+)?", cell) for cell in cells) and any(
                cell.strip("-0.,") for cell in cells
            ):
                yield f"Warning: Every value in column {shown(each.header)} is below 1 %. For 30 %, write 30."


def _as_read(place: str, line: int, columns: list[Column], rows: Rows) -> Iterator[str]:
    used = (
        each.path if each.path == each.header else f"{shown(each.header)} as {each.path}"
        for each in columns
        if each.path
    )
    yield f"Read {place}, with headers on line {line}. Columns used: {', '.join(used) or 'none'}."
    if labels := [shown(each.header) for each in columns if each.header and not each.path]:
        yield f"Carried through as labels, and not used: {', '.join(labels)}."
    places = [index for index, each in enumerate(columns) if each.path]
    if bare := [str(at) for at, cells in rows if all(i >= len(cells) or cells[i] is None for i in places)]:
        yield f"No key is set on line {first_few(bare)}, so the result there is the base wall's."


def _columns(headers: list[str], rows: Rows, notes: list[str]) -> list[Column]:
    """A column of numbers that names no key is refused, since ignoring it would check the wrong wall."""
    columns = [column(header) for header in headers]
    problems, seen = [], set()
    for index, each in enumerate(columns):
        name = key_name(_split(each.header)[0]).rstrip(".")
        field = f"column {shown(each.header or index + 1)}"
        if each.path and each.path in seen:
            problems.append(Problem(field, "", f"{each.path} is given twice", "Keep one."))
        elif not each.path and name not in _LABELS and not each.header.startswith("#"):
            first = not any(headers[:index]) and not any(cell is not None for _, row in rows for cell in row[:index])
            if first and name in _FIRST_LABELS:
                continue
            near = get_close_matches(name, _spellings(), 1, 0.75)
            cells = [cells[index] for _, cells in rows if index < len(cells) and cells[index] is not None]
            numbers = any(map(_is_quantity, cells)) or (not first and any(map(_starts_as_number, cells)))
            if near or (numbers and (not first or _names_a_quantity(each.header))):
                hint = (
                    f"Did you mean {_spellings()[near[0]][0]}? " if near else "Head it with a key, such as wall.heel. "
                )
                remedy = f"{hint}To keep it as a label, start its header with #."
                problems.append(Problem(field, "", "not a key of the wall file", remedy))
            elif numbers:
                notes.append(
                    f"Warning: The numbers in {field} were taken for labels, and change nothing. "
                    "Head it with a key to use them, or start its header with #."
                )
        seen.add(each.path)
    if problems:
        raise InputError(problems)
    return columns


def _starts_as_number(cell: Any) -> bool:
    return not isinstance(cell, str) or bool(_NUMBER.match(cell))


def _names_a_quantity(header: str) -> bool:
    """By a unit, as a symbol such as H, or by a word of a key such as "height"."""
    name, unit = _split(header)
    words = set(key_name(name).rstrip(".").split("_"))
    if unit or 0 < len(name) <= 2:
        return True
    of_keys = {word for spelling in _spellings() for word in spelling.split("_") if not word.isdigit()}
    return bool(words & of_keys - {"wall"}) and not words & (_LABELS | {"number"})


def _cleaned(cell: Any) -> Any:
    if not isinstance(cell, str):
        return cell
    return cell.strip().strip("\ufeff\u200b") or None


def _text_rows(data: bytes, path: Path) -> tuple[Iterator[tuple[int, list[Any]]], str, list[str]]:
    text, code_page = decode(data, path)
    notes = []
    if code_page and not re.sub("[°²³]", "", text).isascii():
        notes.append(f"Warning: Not UTF-8, so its text was read as {code_page}. Check the labels, or save it as UTF-8.")
    if text.count("\n") > 2 * MOST_ROWS:
        raise file_error(path, "has too many rows", f"Give at most {MOST_ROWS:,}.")
    head = [line[:5000] for line in text[:100_000].split("\n") if line.strip(" ,;\t")][:30]
    delimiter = max(
        ";\t,|",
        key=lambda mark: max(
            (_known(cell.strip(' "') for cell in line.split(mark)) + (mark in line) / 2 for line in head), default=0
        ),
    )

    def rows() -> Iterator[tuple[int, list[Any]]]:
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
        try:
            yield from ((reader.line_num, row) for row in reader)
        except csv.Error as error:
            raise file_error(
                path, f"not valid CSV ({error})", "Look for an unmatched quote.", reader.line_num
            ) from None

    return rows(), delimiter, notes
