"""A time limit that slow work deep in the mechanics can honour."""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import Context, ContextVar, copy_context
from threading import Event

_END: ContextVar[float] = ContextVar("end", default=math.inf)
_UNWANTED: ContextVar[Event] = ContextVar("unwanted")


class OutOfTimeError(Exception):
    """Whoever set the limit catches this."""


@contextmanager
def until(end: float) -> Iterator[None]:
    """`end` is on the clock of `time.monotonic`."""
    token = _END.set(end)
    try:
        yield
    finally:
        _END.reset(token)


def ending_on(unwanted: Event) -> Context:
    """For another thread, whose time also runs out once its answer is no longer wanted."""
    context = copy_context()
    context.run(_UNWANTED.set, unwanted)
    return context


def mind_the_time() -> None:
    unwanted = _UNWANTED.get(None)
    if time.monotonic() > _END.get() or (unwanted and unwanted.is_set()):
        raise OutOfTimeError
