"""The one way through the mechanics, for one wall or a million."""

import numpy as np

from earthwall import codes
from earthwall.analysis.remedies import with_remedy
from earthwall.arrays import some
from earthwall.codes.combination import Combination
from earthwall.errors import InputError, Problem
from earthwall.inputs.rules import apply_rules
from earthwall.log import Log
from earthwall.members.design import Design
from earthwall.model.project import Project
from earthwall.model.refusals import forbid
from earthwall.stability.cases import Case
from earthwall.stability.outcome import Outcome
from earthwall.walls import kind_of
from earthwall.walls.kind import Kind


def opened(project: Project) -> tuple[Kind, Log]:
    """The project's wall, and a log that already holds what the input rules have to say."""
    if not isinstance(project, Project):
        raise TypeError(f"expected a project from earthwall.load, not {type(project).__name__}")
    kind, log = kind_of(project), Log(project.units)
    with np.errstate(all="ignore"):
        apply_rules(kind, log)
    return kind, log


def analyse(kind: Kind, combinations: list[Combination], log: Log, slips: bool = True) -> list[Case]:
    """A wall outside a method's domain is marked in the log and does not stop the others."""
    # Such a wall may divide by zero on the way; anything that reaches a verdict as NaN is refused below.
    with np.errstate(all="ignore"):
        cases = list(kind.cases(combinations, log, slips))
        for case in cases:
            _refuse_undefined(case.outcomes, log)
    return cases


def analyse_members(kind: Kind, combinations: list[Combination], log: Log) -> Design | None:
    with np.errstate(all="ignore"):
        design = kind.design(combinations, log)
        _refuse_undefined(design.outcomes if design else [], log)
    return design


def _refuse_undefined(outcomes: list[Outcome], log: Log) -> None:
    for outcome in outcomes:
        if some(undefined := np.isnan(outcome.worst)):
            reason = f"{outcome.name} cannot be evaluated for this wall"
            forbid(log, undefined & ~log.refused, "wall", reason, "Check its dimensions.")


def raise_refusals(project: Project, log: Log) -> None:
    if problems := log.problems():
        problems = [with_remedy(problem, project, _trial) for problem in problems]
        raise InputError(map(project.origin.locate, problems), project.origin.warnings)


def _trial(project: Project) -> Log:
    kind, log = opened(project)
    found = codes.combinations(kind.project, log)
    analyse(kind, found, log, slips=False)
    if kind.project.concrete:
        analyse_members(kind, found, log)
    return log


def notes_of(project: Project, log: Log, unused: tuple[Problem, ...] = ()) -> tuple[str, ...]:
    return (*(f"Warning: {warning}" for warning in (*project.origin.warnings, *unused)), *log.notes())
