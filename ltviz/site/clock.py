"""The time that is left for recording. Compiling is free, so a first export records as much as a second."""

import time

from numba.core.event import Event, Listener

COMPILING = "numba:compiler_lock"
"""Numba takes this lock to compile a kernel or to load one, and again for those that it calls."""


class Clock(Listener):  # type: ignore[misc]
    """Counts CPU time, so that a busy machine records as much as an idle one. It listens for `COMPILING`."""

    def __init__(self, seconds: float) -> None:
        self._end, self._depth, self._paused = time.process_time() + seconds, 0, 0.0

    @property
    def left(self) -> float:
        return self._end - time.process_time()

    def on_start(self, event: Event) -> None:
        if not self._depth:
            self._paused = time.process_time()
        self._depth += 1

    def on_end(self, event: Event) -> None:
        self._depth -= 1
        if not self._depth:
            self._end += time.process_time() - self._paused
