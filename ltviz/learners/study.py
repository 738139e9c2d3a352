"""Learners × random seeds, read at common rounds into one tidy table."""

import math
import sys
import time
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from itertools import pairwise, product
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ltviz.errors import InputError, listed, whole_number
from ltviz.graph.model import Graph
from ltviz.learners.base import Learner
from ltviz.learners.progress import SLICE_SECONDS, Progress
from ltviz.learners.run import Run

if TYPE_CHECKING:
    import pandas as pd

_EVEN_MARKS = 100
_MARKS_PER_DECADE = 10


class Reading(NamedTuple):
    """One row of the table. Both spreads are means over the rounds since the reading before."""

    learner: str
    rng: int
    round: int
    regret: float
    spread: float
    realised_spread: float
    error: float
    exact: bool
    regret_stderr: float


def even_marks(horizon: int, count: int = _EVEN_MARKS) -> list[int]:
    return sorted({-(-horizon * i // count) for i in range(1, count + 1)})


def marks(horizon: int) -> list[int]:
    """The rounds at which runs are read: enough for a linear axis and for a logarithmic one."""
    early = 10 ** np.arange(0, math.log10(horizon / _EVEN_MARKS + 1), 1 / _MARKS_PER_DECADE)
    return sorted({*even_marks(horizon), *np.round(early).astype(int).tolist()})


class Trial:
    """A run that stops to take a reading at each mark."""

    def __init__(self, label: str, rng: int, run: Run) -> None:
        self.label, self.rng, self.run = label, rng, run
        self.readings: list[Reading] = []
        self._marks = marks(run.horizon)

    def reach(self, t: int, deadline: float = math.inf) -> bool:
        """Play and read up to round t, as far as the deadline allows. Says whether t was reached."""
        while self.run.round < t and time.monotonic() <= deadline:
            mark = self._marks[len(self.readings)]
            self.run._reach(min(mark, t), deadline)
            if self.run.round == mark:
                self.readings.append(self._read(mark, self.readings))
        return self.run.round >= t

    def readings_to(self, t: int) -> list[Reading]:
        """Those up to round t, with one at t itself even if that is no mark."""
        taken = [reading for reading in self.readings if reading.round <= t]
        return [*taken, self._read(t, taken)] if t > (taken[-1].round if taken else 0) else taken

    def _read(self, t: int, before: list[Reading]) -> Reading:
        run, since = self.run, slice(before[-1].round if before else 0, t)
        estimate = run._memory_after(t).estimate()
        error = math.nan if estimate is None else float(np.abs(estimate - run._graph._weights).mean())
        spreads = float(run._expected[since].mean()), float(run._realised[since].mean())
        regret, stderr = float(run.regret[t - 1]), float(run.regret_stderr[t - 1])
        return Reading(self.label, self.rng, t, regret, *spreads, error, run._regret_is_exact, stderr)


def tidy(readings: Iterable[Reading]) -> "pd.DataFrame":
    import pandas as pd

    return pd.DataFrame(list(readings), columns=Reading._fields)


def compare(
    graph: Graph,
    learners: Mapping[str, Learner],
    *,
    horizon: int = 10_000,
    rngs: Iterable[int] = range(5),
    n_jobs: int = -1,
    eta: float = 1.0,
    model: str = "lt",
    progress: bool = False,
) -> "pd.DataFrame":
    """Run each of `learners`, {label: learner}, once for each of `rngs`, in parallel through joblib.

    The table has a row for each run at up to 170 rounds, the horizon among them. Its columns are learner,
    rng, round, regret, spread and realised_spread (means since the run's row before), error (the mean of
    |ŵ − w| over the edges), exact (no spread was sampled, and Opt comes from trying every set) and
    regret_stderr. Threads do the work unless `joblib.parallel_config` names another backend.
    `eta` and `model` are as for `Run`, and `progress` shows a bar.

    >>> from ltviz import RandomSeeds, example
    >>> table = compare(example("rivals"), {"random": RandomSeeds()}, horizon=50, rngs=[1, 2])
    >>> table.groupby("rng")["round"].max().to_dict()
    {1: 50, 2: 50}
    """
    from joblib import Parallel, delayed

    if not isinstance(learners, Mapping):
        raise InputError(f"learners must be {{label: learner}}, not {type(learners).__name__}.")
    rngs = [whole_number("Each rng", rng) for rng in listed("rngs", rngs)]
    if (n_jobs := whole_number("n_jobs", n_jobs, least=-sys.maxsize)) == 0:
        raise InputError("n_jobs must be a number of workers, or −1 for one on each core, not 0.")
    horizon = whole_number("The horizon T", horizon, least=1)
    new_run, entries = partial(Run, graph, horizon=horizon, eta=eta, model=model), [*product(learners, rngs)]
    parallel = Parallel(n_jobs=n_jobs, prefer="threads", return_as="generator" if progress else "list")
    readings: list[Reading] = []
    with Progress(horizon * len(entries), progress) as bar:
        jobs = (
            delayed(_readings)(label, rng, partial(new_run, learners[label], rng=rng), bar, job)
            for job, (label, rng) in enumerate(entries)
        )
        for job, rows in enumerate(parallel(jobs)):
            bar.report(horizon, job)  # A run in another process could not say so itself.
            readings += rows
    return tidy(readings)


def _readings(label: str, rng: int, new_run: Callable[[], Run], bar: Progress, job: int) -> list[Reading]:
    trial = Trial(label, rng, new_run())
    while trial.run.round < trial.run.horizon and not bar.cancelled:
        trial.reach(trial.run.horizon, time.monotonic() + SLICE_SECONDS)
        bar.report(trial.run.round, job)
    return trial.readings


def seed_shares(run: Run, bounds: list[int], most_nodes: int) -> "pd.DataFrame":
    """How often each of the most played nodes was a seed, in each stretch between `bounds`."""
    import pandas as pd

    n, seeds = run._graph._shape.n, run._history.seeds
    stretches = list(pairwise(bounds))
    counts = [np.bincount(seeds[start:stop].ravel() + 1, minlength=n + 1)[1:] for start, stop in stretches]
    favourites = np.sort(np.argsort(-sum(counts, np.zeros(n)), kind="stable")[:most_nodes])
    rows = [
        (run._graph.nodes[v], start, stop, count[v] / (stop - start))
        for v in favourites
        for (start, stop), count in zip(stretches, counts, strict=True)
    ]
    return pd.DataFrame(rows, columns=["node", "start", "stop", "share"])
