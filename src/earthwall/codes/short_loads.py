"""Wind and impact. Each acts alone, in a copy of a combination under the same name."""

from collections.abc import Iterator
from dataclasses import replace

from earthwall.arrays import some
from earthwall.codes.combination import Combination, Factors
from earthwall.model.actions import Source
from earthwall.model.project import Project

_LASTING_CHECKS = ("settlement", "tilt", "heave", "piping")
_STRENGTH_LEVEL = 1.6


def with_short_loads(found: list[Combination], project: Project) -> list[Combination]:
    """A combination that already has one is kept as it is."""
    wind, impact = project.has("wind"), project.has("impact")
    scale = 1 / _STRENGTH_LEVEL if wind and project.wind and project.wind.level == "strength" else 1.0
    lifts = any(each.action == "wind" and some(each.vertical) for each in project.loads)
    return [copy for each in found for copy in _copies(each, scale if wind else None, impact, lifts)]


def _copies(combination: Combination, wind_scale: float | None, impact: bool, lifts: bool) -> Iterator[Combination]:
    """If the wind `lifts`, it has a vertical part, which is tried both ways with each horizontal one."""
    if not combination.only_short or combination.short:
        yield combination
    factors = combination.short_loads
    if factors is None and combination.ultimate and some(variable := combination.factors[Source.VARIABLE_LOAD][-1]):
        factors = {Source.WIND: variable, Source.IMPACT: variable}
    if not factors or combination.seismic or combination.short:
        return
    if wind_scale and Source.WIND in factors:
        factor = wind_scale * factors[Source.WIND]
        for sign, way in ((1, "toe"), (-1, "fill")):
            acting = {Source.WIND: (sign * factor,), Source.WIND_VERTICAL: (factor,)}
            yield _carrying(combination, acting, f"wind toward the {way}", slips=sign > 0)
            if lifts:
                acting = acting | {Source.WIND_VERTICAL: (-factor,)}
                yield _carrying(combination, acting, f"wind toward the {way}, its vertical part reversed", slips=False)
    if impact and Source.IMPACT in factors and not combination.construction:
        yield _carrying(combination, {Source.IMPACT: (factors[Source.IMPACT],)}, "impact", slips=True)


def _carrying(combination: Combination, factors: Factors, words: str, slips: bool) -> Combination:
    dropped = _LASTING_CHECKS if slips else (*_LASTING_CHECKS, "overall")
    limits = {name: limit for name, limit in combination.limits.items() if name not in dropped}
    return replace(combination, factors={**combination.factors, **factors}, limits=limits, short=words)
