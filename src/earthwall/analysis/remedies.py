"""Remedies for a site that a theory refuses. Each is tried before it is offered.

The limit that one combination, soil or sign of kv meets first is seldom the tightest, so it cannot be printed as it is.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from earthwall.arrays import one, some
from earthwall.errors import InputError, Problem
from earthwall.inputs.paths import find_key, value_at, with_values
from earthwall.log import Log, Row
from earthwall.model.project import Project
from earthwall.model.refusals import rounded_down, rounded_up

Trial = Callable[[Project], Log]
# For each key that can be too large, the value that is no trouble.
_MILDEST = {"seismic.kh": 0.0, "seismic.pga": 0.0, "seismic.sds": 0.0, "backfill.slope": 0.0, "backfill.ocr": 1.0}
_STEPS, _ROUNDS = 24, 4


def with_remedy(problem: Problem, project: Project, trial: Trial) -> Problem:
    """`trial` gives the log of an analysis that may be of many walls."""
    if problem.field == "seismic.kh" and project.seismic and project.seismic.kh is None:
        name = "seismic.pga" if project.seismic.sds is None else "seismic.sds"
        reason = f"it gives kh = {problem.value}, and {problem.reason}"
        problem = replace(problem, field=name, value=f"{value_at(project, name):g}", reason=reason)
    if problem.field not in _MILDEST or value_at(project, problem.field) is None or "rock_face" in problem.reason:
        return problem
    remedies = [*_limit(problem.field, project, trial), *_other_ways(problem.field, project, trial)]
    return replace(problem, remedy=" ".join(remedies)) if remedies else problem


def _limit(path: str, project: Project, trial: Trial) -> Iterator[str]:
    good, bad = _MILDEST[path], value_at(project, path)
    for _ in range(_ROUNDS):
        values = np.linspace(good, bad, _STEPS)
        refused = np.broadcast_to(trial(with_values(project, {path: values})).refused, values.shape)
        first = int(refused.argmax())
        if first == 0:
            return
        good, bad = values[first - 1], values[first]
    at, dimension = Row(one, project.units), find_key(path)[1].dimension
    rounded, side = (rounded_down, "most") if bad > good else (rounded_up, "least")
    # A limit that is a round number lies between the two.
    for value in (bad, good):
        written = rounded(at, value, dimension)
        typed = dimension.inward(float(written.split()[0].rstrip("°")), project.units)
        if not some(trial(with_values(project, {path: typed})).refused):
            yield f"Use at {side} {written}."
            return


def _other_ways(path: str, project: Project, trial: Trial) -> Iterator[str]:
    if path == "backfill.ocr":
        return
    if project.method.pressure not in (None, "given", "at-rest") and _accepts(project, "method.pressure", None, trial):
        yield "Or remove method.pressure: the default theory takes this site."
    if project.backfill.slope:
        yield "If the slope ends, draw it with backfill.ground."
    if path != "backfill.slope":
        yield "A stronger fill raises the limit, and allowing for displacement lowers kh."


def _accepts(project: Project, path: str, value: object, trial: Trial) -> bool:
    try:
        return not some(trial(with_values(project, {path: value})).refused)
    except InputError:
        return False
