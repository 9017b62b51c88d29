"""Pieces of array work on several cores. NumPy lets go of the interpreter's lock in its loops."""

import os
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from threading import Event
from typing import TypeVar

from earthwall.arrays import keep_freed_memory
from earthwall.deadline import ending_on

Piece = TypeVar("Piece")
Answer = TypeVar("Answer")
_MOST = 4  # more would only wait for the lock


def in_threads(work: Callable[[Piece], Answer], pieces: Sequence[Piece]) -> Iterator[Answer]:
    """In order. Few are begun ahead, so that memory stays small and Ctrl-C waits for nothing."""
    keep_freed_memory()
    count = min(os.cpu_count() or 1, _MOST, len(pieces))
    if count < 2:
        yield from map(work, pieces)
        return
    pool, begun, unwanted = ThreadPoolExecutor(count), deque[Future[Answer]](), Event()
    try:
        for piece in pieces:
            begun.append(pool.submit(ending_on(unwanted).run, work, piece))
            if len(begun) > count:
                yield begun.popleft().result()
        while begun:
            yield begun.popleft().result()
    finally:
        unwanted.set()
        pool.shutdown(wait=False, cancel_futures=True)
