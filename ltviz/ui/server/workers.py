"""A bounded pool of threads, given out in short turns. What somebody has just asked for goes first."""

import asyncio
import os
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import AsyncExitStack, contextmanager
from enum import Enum
from typing import TypeVar

Result = TypeVar("Result")

CORES = os.cpu_count() or 1
TURN_SECONDS = 0.04

_OVERDUE_SECONDS = 0.15
"""One step of a learner cannot be cut short. A turn that takes longer than this holds up nobody else."""
_MOST_DELAY_SECONDS = 0.12


class Need(Enum):
    URGENT = "somebody has just asked for it"
    AWAITED = "a player has waited for a while, or is playing"
    AHEAD = "a player may want it later"


_threads = ThreadPoolExecutor(8 * CORES + 16, "ltviz")
_cores = asyncio.Semaphore(CORES)
_QUEUES = {
    Need.URGENT: [asyncio.Semaphore(1)],
    Need.AWAITED: [_cores],
    Need.AHEAD: [asyncio.Semaphore(CORES), _cores],  # However many there are, they hold few places in line.
}
_urgent_since: dict[object, float] = {}


@contextmanager
def urgently() -> Iterator[None]:
    """Work that can wait does so meanwhile, because all threads share one interpreter."""
    _urgent_since[mark := object()] = time.monotonic()
    try:
        yield
    finally:
        del _urgent_since[mark]


async def turn(work: Callable[[float], Result], need: Need) -> Result:
    """Call `work` on a thread, with the `time.monotonic()` at which its turn ends."""
    async with AsyncExitStack() as held:
        if need is Need.URGENT:
            held.enter_context(urgently())
        for queue in _QUEUES[need]:
            await held.enter_async_context(queue)
        latest = time.monotonic() + _MOST_DELAY_SECONDS
        while need is not Need.URGENT and _someone_waits() and time.monotonic() < latest:
            await asyncio.sleep(0.01)
        result = asyncio.wrap_future(_threads.submit(lambda: work(time.monotonic() + TURN_SECONDS)))
        await asyncio.wait([result], timeout=_OVERDUE_SECONDS)
    return await result


def is_crowded() -> bool:
    """Whether a turn should do one picture and no more, because others are waiting."""
    return _cores.locked() or _someone_waits()


def _someone_waits() -> bool:
    """A script that has run for a second is waiting for something else, such as the compiler."""
    return time.monotonic() - max(_urgent_since.copy().values(), default=-1.0) < 1
