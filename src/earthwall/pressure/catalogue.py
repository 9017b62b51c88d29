"""The pressures that a search has found, for its later stages, which come back to some of the same families."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial
from typing import Any, TypeVar

import numpy as np

from earthwall.arrays import Real, taken
from earthwall.log import Log
from earthwall.model.vectorised import numbers_of, one_wall
from earthwall.pressure.memory import as_key

Answer = TypeVar("Answer")
Entry = tuple[dict[bytes, int], Any, Log]  # the place of each family, and what was found for them all
_ENTRIES: ContextVar[dict[Any, list[Entry]] | None] = ContextVar("entries", default=None)
_KEPT = 8  # for each face and combination


@contextmanager
def keeping_pressures() -> Iterator[None]:
    """For the walls of one project."""
    token = _ENTRIES.set({})
    try:
        yield
    finally:
        _ENTRIES.reset(token)


def is_keeping() -> bool:
    return _ENTRIES.get() is not None


def looked_up(seen: list[Any], solve: Callable[[Log], Answer], log: Log) -> Answer:
    """`seen` has all that `solve` depends on, with one wall for each family."""
    catalogue = _ENTRIES.get()
    if catalogue is None or not (families := numbers_of(seen).tolist()):
        return solve(log)
    key = tuple(as_key(one_wall(seen, _unless_varied)))
    entries = catalogue.get(key, [])
    for places, found, own in entries:
        if all(family in places for family in families):
            wanted = np.array([places[family] for family in families])
            log.absorb_shared(own, wanted)
            answer: Answer = one_wall(found, partial(taken, walls=wanted))
            return answer
    answer = solve(own := Log(log.system))
    catalogue[key] = [({family: place for place, family in enumerate(families)}, answer, own), *entries][:_KEPT]
    log.absorb(own)
    return answer


def _unless_varied(values: Real) -> Real:
    return "varied" if values.size > 1 else values
