"""Fills Numba's cache from other processes, so that compiling never holds up a page that needs no kernel.

One process works through all the jobs, which leaves a core to the pages. A second joins it while a page
waits, and then both take that page's jobs first.
"""

import os
import subprocess
import sys
import threading
from collections.abc import Iterable
from contextlib import suppress

import streamlit as st

from ltviz.graph.model import Graph
from ltviz.kernels import UNCACHED
from ltviz.paths import PACKAGE
from ltviz.ui.warm_up import JOBS, STAGES


class Queue:
    """Hands out each job once: first those that are wanted, in the order in which they were asked for."""

    def __init__(self, jobs: Iterable[str]) -> None:
        self._left, self._wanted = list(jobs), list[str]()
        self._changed = threading.Condition()
        self.done = {job: threading.Event() for job in self._left}

    def want(self, jobs: Iterable[str]) -> None:
        with self._changed:
            self._wanted += [job for job in jobs if job in self._left and job not in self._wanted]
            self._changed.notify_all()

    def take(self, *, only_wanted: bool) -> str | None:
        """The next job, or None once all have been handed out."""
        with self._changed:
            self._changed.wait_for(lambda: self._wanted or not (only_wanted and self._left))
            if not self._left:
                return None
            job = self._wanted.pop(0) if self._wanted else self._left[0]
            self._left.remove(job)
            self._changed.notify_all()
            return job


_queue = Queue(JOBS)
_started = threading.Lock()


def start() -> None:
    if not UNCACHED and _started.acquire(blocking=False):
        for only_wanted in (False, True):
            threading.Thread(target=_work, args=(only_wanted,), daemon=True).start()


def wait_for(stage: str, graph: Graph | None = None) -> None:
    """Hold the page until the kernels of one of `STAGES` are compiled for its `graph`, and say why."""
    start()
    if stage == "learners" and graph is not None and not graph._shape.acyclic:
        stage = "cycles"
    jobs = [job for job in STAGES[stage] if not _queue.done[job].is_set()]
    if jobs:
        _queue.want(jobs)
        with st.spinner(
            "Compiling the simulation. The first time, that takes about 20 seconds.", show_time=True
        ):
            for job in jobs:
                if UNCACHED:  # What another process compiled could not reach this one.
                    JOBS[job]()
                    _queue.done[job].set()
                _queue.done[job].wait()


def new_worker() -> "subprocess.Popen[str]":
    """-P keeps the current folder, which may hold anything, off the worker's import path."""
    folders = [str(PACKAGE.parent), *os.environ.get("PYTHONPATH", "").split(os.pathsep)]
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "ltviz.ui.warm_up"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
        env={**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, folders))},
    )


def _work(only_wanted: bool) -> None:
    job = None
    with suppress(OSError), new_worker() as worker:
        assert worker.stdin
        assert worker.stdout
        while job := _queue.take(only_wanted=only_wanted):
            print(job, file=worker.stdin, flush=True)
            worker.stdout.readline()
            _queue.done[job].set()
    # If the worker failed, pages can still compile what they need.
    while job := job or _queue.take(only_wanted=only_wanted):
        _queue.done[job].set()
        job = None
