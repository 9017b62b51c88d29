"""Reports, drawings and schedules as bytes, by format."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import Any

from earthwall.analysis.bar_table import bar_table
from earthwall.analysis.result import Result
from earthwall.drawing.notes import steel_note, warning_of
from earthwall.drawing.paper import drawing_sheet
from earthwall.drawing.sketch import sketch_png
from earthwall.drawing.svg import to_svg
from earthwall.errors import InputError, Problem
from earthwall.files.bar_schedule import schedule_csv, schedule_xlsx
from earthwall.inputs.file_keys import is_foreign
from earthwall.report.build import build_report
from earthwall.report.html import to_html
from earthwall.report.pdf import drawing_pdf, to_pdf
from earthwall.report.studies import study_blocks
from earthwall.studies.risk.displacement import Displacement, displacement
from earthwall.walls import kind_of

REPORTS, DRAWINGS, SCHEDULES = ("pdf", "html"), ("dxf", "svg", "pdf"), ("csv", "xlsx")


def report_bytes(
    result: Result,
    form: str,
    short: bool = False,
    paper: str | None = None,
    studies: Iterable[Any] = (),
    full: bool = False,
    logo: bytes = b"",
) -> bytes:
    """The caller reads the `logo`, so that a wall from the web page opens no file."""
    project, found = result.project, list(studies)
    kinds = {type(each).__name__ for each in found}
    if project.seismic and "Displacement" not in kinds:
        with suppress(InputError):  # the report then lists it as not checked
            found.insert(0, displacement(project))
    if project.reliability and project.reliability.variables and "Reliability" not in kinds:
        from earthwall.studies.risk.reliability import reliability

        found.append(reliability(project))
    slid = any(isinstance(each, Displacement) and (each.records or each.estimates) for each in found)
    length = "short" if short else "full" if full else "usual"
    document = build_report(result, length, paper, [study_blocks(each, not short) for each in found], slid)
    document = replace(document, logo=logo)
    return to_pdf(document) if form == "pdf" else to_html(document).encode()


def drawing_bytes(result: Result, form: str) -> bytes:
    drawing, system = drawing_sheet(result), result.project.units
    if form == "dxf":
        from earthwall.drawing.dxf import to_dxf

        return to_dxf(drawing, system, warning_of(result))
    svg = to_svg(drawing.flattened(), result.project.title)
    return drawing_pdf(svg, drawing.size) if form == "pdf" else svg.encode()


def schedule_bytes(result: Result, form: str) -> bytes:
    project, table = result.project, bar_table(result)
    if table is None:
        problem = Problem("wall.type", "", "this wall has no bars to schedule", "Use earthwall draw for its section.")
        if not (project.concrete or project.steel or is_foreign("concrete", kind_of(project).name)):
            remedy = "Add a [concrete] table with its strength, to a type of wall that is reinforced."
            problem = Problem("concrete", "", "missing, so there are no bars to schedule", remedy)
        raise InputError(project.origin.locate(problem))
    block = {"Project": project.report.project, "Job": project.report.job, "Revision": project.report.revision}
    about = [project.title or "Retaining wall", *(f"{name}: {text}" for name, text in block.items() if text)]
    about.append(steel_note(project))
    if form == "csv":
        return schedule_csv(table, about, warning_of(result))
    return schedule_xlsx(table, about, warning_of(result), sketch_png)
