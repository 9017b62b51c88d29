"""The uncertain inputs, as functions of independent standard normal variables."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NoReturn

import numpy as np
from scipy.special import ndtr, ndtri

from earthwall.arrays import Real
from earthwall.errors import InputError, Problem, shown
from earthwall.inputs.paths import find_key, value_at
from earthwall.model.keys import fallback
from earthwall.model.project import Project
from earthwall.model.uncertainty import Variable


@dataclass(frozen=True)
class Inputs:
    marginals: dict[str, Callable[[Real], Real]]
    mixing: Real  # the Cholesky factor of the correlations

    def values(self, normals: Real) -> dict[str, Real]:
        """In the file's units, from one row of independent variables for each sample."""
        scores = normals @ self.mixing.T
        return {path: marginal(scores[:, index]) for index, (path, marginal) in enumerate(self.marginals.items())}


def _refuse(project: Project, path: str, reason: str, remedy: str, value: str = "") -> NoReturn:
    raise InputError(project.origin.locate(Problem(f"reliability.{path}".rstrip("."), value, reason, remedy)))


def _path(project: Project, written: str, field: str) -> str:
    try:
        path, key = find_key(written)
    except InputError as error:
        _refuse(project, field, error.problems[0].reason, error.problems[0].remedy, shown(written))
    if key.kind != "number" or key.whole:
        _refuse(project, field, "not a continuous number", "Choose another key.", shown(written))
    return path


def inputs_of(project: Project) -> Inputs:
    table = project.reliability
    if not table or not table.variables:
        key = "backfill.unit_weight" if project.backfill.phi is None else "backfill.phi"
        _refuse(
            project, "", "no input is uncertain", f'Add [[reliability.variables]], with key = "{key}" and cov = 0.1.'
        )
    marginals = {}
    for index, variable in enumerate(table.variables, 1):
        path = _path(project, variable.key, f"variables.{index}.key")
        if path in marginals:
            _refuse(project, f"variables.{index}.key", "given twice", "Keep one.", shown(path))
        marginals[path] = _marginal(project, variable, path, f"variables.{index}")
    paths = list(marginals)
    matrix = np.eye(len(paths))
    for index, pair in enumerate(table.correlations, 1):
        ends = {_path(project, each, f"correlations.{index}") for each in (pair.first, pair.second)}
        if len(ends) != 2 or not ends <= set(paths):
            _refuse(
                project, f"correlations.{index}", "needs two different variables", f"Use two of: {', '.join(paths)}."
            )
        first, second = map(paths.index, ends)
        matrix[first, second] = matrix[second, first] = pair.value
    if np.linalg.eigvalsh(matrix).min() < -1e-9:
        _refuse(project, "correlations", "they contradict each other", "Make some of them weaker.")
    return Inputs(marginals, np.linalg.cholesky((1 - 1e-8) * matrix + 1e-8 * np.eye(len(paths))))


def _marginal(project: Project, variable: Variable, path: str, field: str) -> Callable[[Real], Real]:
    kind = variable.distribution
    least = fallback(variable.least, -np.inf)
    most = fallback(variable.most, np.inf)
    ends = (variable.least is not None) + (variable.most is not None)
    if least >= most or ends not in {"uniform": (2,), "truncated": (1, 2)}.get(kind, (0,)):
        remedy = "Uniform takes least and most, truncated one or both, and the others neither. Least is the lower."
        _refuse(project, field, f"its ends do not suit a {kind} distribution", remedy)
    spreads = (variable.sd is not None) + (variable.cov is not None)
    if kind == "uniform":
        if spreads or variable.mean is not None:
            _refuse(project, field, "a uniform distribution takes only least and most", "Remove mean, sd and cov.")
        return lambda score: least + (most - least) * ndtr(score)
    own = value_at(project, path)
    if variable.mean is None and own is None:
        _refuse(project, f"{field}.mean", f"missing, and the file gives no {path}", "Add one of the two.")
    mean = fallback(variable.mean, own and find_key(path)[1].dimension.outward(own, project.units))
    sd = fallback(variable.sd, abs(mean) * (variable.cov or 0))
    if spreads != 1 or not sd > 0:
        _refuse(project, field, "needs a spread above zero", "Give one of sd and cov.")
    if kind == "lognormal":
        if mean <= 0:
            _refuse(project, f"{field}.mean", "a lognormal mean must be above zero", "Correct it.", shown(mean))
        spread = np.sqrt(np.log1p((sd / mean) ** 2))
        return lambda score: mean * np.exp(spread * score - spread**2 / 2)
    if kind == "normal":
        return lambda score: mean + sd * score
    low, high = ndtr((least - mean) / sd), ndtr((most - mean) / sd)
    if high - low < 1e-6:
        _refuse(project, field, "least and most cut off nearly all of it", "Check the mean and the units.")
    return lambda score: np.clip(
        mean + sd * ndtri(np.clip(low + (high - low) * ndtr(score), 1e-300, 1 - 1e-16)), least, most
    )
