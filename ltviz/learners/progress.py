"""For those who wait at a prompt: a progress bar, and a Ctrl-C that does no harm."""

import signal
import threading
import warnings
from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any, Self

SLICE_SECONDS = 0.05
"""How long a run plays before it looks at its `Progress` again."""


class Progress:
    """Counts the rounds of one run or of several, on a tqdm bar if that is `shown`."""

    def __init__(self, total: int, shown: bool) -> None:
        self.cancelled = False
        """Whether the runs should stop. It is set at the end too, for threads that nobody waits for."""
        self._bar = _new_bar(total) if shown else None
        self._done, self._counting = Counter[Hashable](), threading.Lock()

    def report(self, rounds: int, run: Hashable = None) -> None:
        """`run` has played this many rounds in all."""
        if self._bar is not None:
            with self._counting:
                self._bar.update(rounds - self._done[run])
                self._done[run] = rounds

    @contextmanager
    def deferring_ctrl_c(self, may_cut_in: Callable[[], bool]) -> Iterator[None]:
        """Ctrl-C only cancels, and is raised at the end. A second one is raised at once if `may_cut_in()`."""

        def handle(_signal: int, _frame: FrameType | None) -> None:
            if self.cancelled and may_cut_in():
                raise KeyboardInterrupt
            self.cancelled = True

        # Only the main thread gets signals, and a handler that the user has set is left alone.
        in_main = threading.current_thread() is threading.main_thread()
        if not in_main or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
            yield
            return
        signal.signal(signal.SIGINT, handle)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, signal.default_int_handler)
        if self.cancelled:
            raise KeyboardInterrupt

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.cancelled = True
        if self._bar is not None:
            self._bar.close()

    def __reduce__(self) -> tuple[Any, ...]:
        """A worker in another process cannot reach the bar."""
        return Progress, (0, False)


def _new_bar(total: int) -> Any:
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "IProgress not found")  # Without ipywidgets, text does as well.
        from tqdm.auto import tqdm

    return tqdm(total=total, unit=" rounds", unit_scale=total >= 10_000)
