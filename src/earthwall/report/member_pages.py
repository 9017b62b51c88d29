"""The report's chapter on the members: their actions, the materials, and each rule of strength."""

import ast
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from earthwall.analysis.checks import Check, utilisation_text
from earthwall.analysis.result import Result
from earthwall.drawing.along_members import member_diagrams
from earthwall.drawing.svg import to_svg
from earthwall.report.detailing_table import detailing_tables
from earthwall.report.document import Block, Heading, Paragraph, Pictures, Table
from earthwall.report.findings_pages import listing_blocks
from earthwall.report.formulas import names_in
from earthwall.report.labels import label
from earthwall.report.likewise import likewise
from earthwall.report.load_cases import LoadCases
from earthwall.report.member_loads import MemberLoads
from earthwall.report.summary import conclusion
from earthwall.report.working import Printed, Taken, lines_of, quantity, reading, taken_steps
from earthwall.sheet import Sheet
from earthwall.units import FORCE, LENGTH, MOMENT, figure

_MATERIALS = {"f_c", "f_y", "f_m", "alpha_cc"}


def worked_checks(result: Result, full: bool) -> list[Check]:
    """A rule of detailing is worked only in the full report, or where it fails."""
    checks = (check for found in result.detail.places.values() for _, check in found)
    return [check for check in checks if full or check.group == "strength" or check.status == "fail"]


def members(result: Result, loads: MemberLoads, cases: LoadCases, full: bool) -> Iterator[Block]:
    system, design = result.project.units, result.detail.design
    if design is None:
        return
    yield Heading("Members", aside=result.conventions.get("concrete", ""))
    drawn = {name: each for name, each in result.members.items() if _is_loaded(each)}
    if scenes := member_diagrams({name: each["diagram"] for name, each in drawn.items()}, design.directions, system):
        caption = "Greatest and least design moment, drawn on the side in tension; and greatest shear"
        yield Pictures([to_svg(scene, caption) for scene in scenes], caption)
    if design.remark:
        yield Paragraph(design.remark, "note")
    yield from loads.blocks(cases)
    if full and drawn:
        yield _every_combination(drawn, system)
    worked = [(check, steps_of(check)) for check in loads.checks]
    printed, known = Printed(), list[object]()
    if materials := _materials([steps for _, steps in worked]):
        yield Heading("Materials", 2)
        yield (stated := lines_of(materials, system, printed))
        known += [(line.symbol, line.result) for line in (*stated.given, *stated.steps)]
    for group in _by_formula(worked, apart=full):
        check, steps = max(group, key=lambda each: each[0].utilisation or 0.0)
        yield from member_check(result, check, steps, printed, known)
        if len(group) > 1:
            yield from likewise([(_place(each), steps, utilisation_text(each)) for each, steps in group], system)
    yield from detailing_tables(result)


def _is_loaded(member: dict[str, Any]) -> bool:
    return "diagram" in member and max(member["diagram"]["shear"]) > 0


def _place(check: Check) -> str:
    assert check.working and check.working.part
    return check.working.part.place.capitalize()


def steps_of(check: Check) -> list[Taken]:
    assert check.working
    return taken_steps(check.working.outcome.sheet, check.working.pick, *check.working.symbols)


def member_check(
    result: Result, check: Check, steps: list[Taken], printed: Printed, known: Sequence[object] = ()
) -> Iterator[Block]:
    """`known` are the symbols and values that stand under Materials."""
    assert check.working and check.working.part
    part, system = check.working.part, result.project.units
    title = f"{label(part.rule)}: {part.place}"
    if (bars := result.detail.bar_labels.get(part.place)) and bars != part.place:
        title += f", {bars}"
    if check.values.get("section", 0) > 1e-3:
        title += f", {figure(check.values['section'], 3)} {LENGTH.label(system)} from the root"
    yield Heading(title, 2, check.clause if check.combination == "all" else f"{check.clause}; {check.combination}")
    yield from listing_blocks(check.working.outcome.listings(), system)
    lines = lines_of(steps, system, printed)
    yield replace(lines, given=[line for line in lines.given if (line.symbol, line.result) not in known])
    if tabled := check.working.outcome.tabled:
        yield _along(check.working.outcome.sheet, tabled, system)
    yield conclusion(check, system)


def _along(sheet: Sheet, symbols: tuple[str, ...], system: str) -> Table:
    """Values at sections along the member."""
    rows = []
    for step in map(sheet.step, symbols):
        values = np.ravel(step.value)
        shown = values[np.unique(np.linspace(0, len(values) - 1, 10).round().astype(int))]
        name = f"{step.meaning}, {reading(0.0, step.dimension, system)[1]}".rstrip(", ")
        rows.append([name, *(reading(round(each, 6), step.dimension, system)[0] for each in shown)])
    return Table([], rows, "w" + "r" * (len(rows[0]) - 1), small=True)


def _materials(every: list[list[Taken]]) -> list[Taken]:
    """The strengths, and all that follows from them alone."""
    found: dict[str, Taken] = {}
    for steps in every:
        own = set[str]()
        for each in steps:
            if each.step.symbol in _MATERIALS or (each.tree and set() < names_in(each.tree) <= own):
                own.add(each.step.symbol)
                found.setdefault(each.step.symbol, each)
    return list(found.values())


def _by_formula(worked: list[tuple[Check, list[Taken]]], apart: bool) -> list[list[tuple[Check, list[Taken]]]]:
    """Checks that pass by the same formulas go together, and those of one rule follow each other."""
    groups: dict[tuple[int, object], list[tuple[Check, list[Taken]]]] = {}
    rules: list[str] = []
    for check, steps in worked:
        assert check.working and check.working.part
        rule = check.working.part.rule
        rules += [rule] if rule not in rules else []
        formulas = tuple((step.symbol, tree and ast.dump(tree)) for step, _, tree in steps)
        alone = apart or check.status == "fail"
        groups.setdefault((rules.index(rule), check.name if alone else formulas), []).append((check, steps))
    return [groups[key] for key in sorted(groups, key=lambda key: key[0])]


def _every_combination(drawn: dict[str, dict[str, Any]], system: str) -> Table:
    rows = [
        [name.capitalize(), case]
        + [
            quantity(kind.inward(each[key], system), kind, system)
            for key, kind in (("moment", MOMENT), ("shear", FORCE))
        ]
        for name, member in drawn.items()
        for case, each in member["combinations"].items()
    ]
    return Table(["Member", "Combination", "Greatest moment", "Greatest shear"], rows, "lwrr")
