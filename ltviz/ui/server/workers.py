"""A bounded pool of threads, given out in short turns. What somebody has just asked for goes first."""

import asyncio
import os
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, nullcontext
from typing import TypeVar

Result = TypeVar("Result")

CORES = os.cpu_count() or 1
TURN_SECONDS = 0.04

_OVERDUE_SECONDS = 0.15
"""One step of a learner cannot be cut short. A turn that takes longer than this holds up nobody else."""
_MOST_DELAY_SECONDS = 0.05
"""How long other turns give way to what is urgent."""

_threads = ThreadPoolExecutor(8 * CORES + 16, "ltviz")
_cores = asyncio.Semaphore(CORES)
_express = asyncio.Semaphore(1)
places_ahead = asyncio.Semaphore(CORES)
"""Work that nobody waits for takes one of these first, so however much there is, little of it is in line."""
_urgent_since: dict[object, float] = {}


@contextmanager
def urgently() -> Iterator[None]:
    """Work that can wait does so meanwhile, because all threads share one interpreter."""
    _urgent_since[mark := object()] = time.monotonic()
    try:
        yield
    finally:
        del _urgent_since[mark]


async def turn(work: Callable[[float], Result], *, urgent: bool) -> Result:
    """Call `work` on a thread, with the `time.monotonic()` at which its turn ends."""
    with urgently() if urgent else nullcontext():
        async with _express if urgent else _cores:
            latest = time.monotonic() + _MOST_DELAY_SECONDS
            while not urgent and _someone_waits() and time.monotonic() < latest:
                await asyncio.sleep(0.01)
            result = asyncio.wrap_future(_threads.submit(lambda: work(time.monotonic() + TURN_SECONDS)))
            await asyncio.wait([result], timeout=_OVERDUE_SECONDS)
    return await result


def slices() -> Iterator[float]:
    """Deadlines, until this thread has had half a turn of the processor, which others keep taking from it."""
    enough, overdue = time.thread_time() + TURN_SECONDS / 2, time.monotonic() + _OVERDUE_SECONDS
    while (left := enough - time.thread_time()) > 0 and time.monotonic() < overdue:
        yield time.monotonic() + left


def is_crowded() -> bool:
    """Whether a turn should do one picture and no more, because others are waiting."""
    return _cores.locked() or _someone_waits()


def _someone_waits() -> bool:
    """A script that has run for a second is waiting for something else, such as the compiler."""
    return time.monotonic() - max(_urgent_since.copy().values(), default=-1.0) < 1
