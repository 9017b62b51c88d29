"""Earth pressure that resists another action takes a low factor: ASCE 7-16 2.3.1 and 2.4.1; ACI 318-19 5.3.8."""

from dataclasses import replace

from earthwall.arrays import some
from earthwall.codes.combination import Combination
from earthwall.model.actions import Source
from earthwall.model.project import Project

_LATERAL = (Source.EARTH, Source.SURCHARGE_THRUST, Source.WATER)


def with_resisting_earth(found: list[Combination], project: Project, allowable: bool = False) -> list[Combination]:
    """For members, wherever something pushes toward the fill and the code gives the earth a single factor."""
    pushed = any(some(load.horizontal_at(0.0) < 0) or some(load.moment < 0) for load in project.loads)
    return [_lowered(each, allowable) if pushed or "toward the fill" in each.short else each for each in found]


def _lowered(combination: Combination, allowable: bool) -> Combination:
    own, low = combination.factors, 0.6 if allowable else 0.9
    single = (source for source in _LATERAL if len(own[source]) == 1)
    lowered = {source: (low, *own[source]) for source in single if allowable or some(own[source][0] > 1)}
    return replace(combination, factors={**own, **lowered})
