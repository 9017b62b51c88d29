"""Combinations often share a pressure, which is then worked out once."""

from collections.abc import Callable, Iterator
from dataclasses import is_dataclass
from typing import Any, TypeVar

import numpy as np

from earthwall.deadline import mind_the_time
from earthwall.log import Log
from earthwall.pressure.face import Site

Answer = TypeVar("Answer")


def remembered(solve: Callable[[Site, Log], Answer], site: Site, log: Log) -> Answer:
    """`site.memory` belongs to one set of walls, so the key holds only what their combinations and faces vary."""
    mind_the_time()
    if site.memory is None:
        return solve(site, log)
    varied = (
        site.face,
        site.method,
        site.profile,
        site.strength,
        site.quake,
        site.surcharge,
        site.local,
        site.movement,
    )
    key = (solve, site.held, site.rigid, site.heel is None, *as_key(varied))
    if key not in site.memory:
        own = Log(log.system)
        site.memory[key] = solve(site, own), own
    answer: Answer
    answer, own = site.memory[key]
    log.absorb(own)
    return answer


def as_key(values: Any) -> Iterator[Any]:
    """Through the built-in types' own methods, so that making a key does not count as using a watched value."""
    for value in values:
        if isinstance(value, float):
            yield float.hex(value)
        elif isinstance(value, str):
            yield str.__str__(value)
        elif value is None or isinstance(value, int) or callable(value):
            yield value
        elif isinstance(value, tuple | list):
            yield tuple(as_key(value))
        elif is_dataclass(value):
            yield tuple(as_key(vars(value).values()))
        else:
            yield np.asarray(value).tobytes()
