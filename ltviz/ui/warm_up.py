"""Compiles the kernels in small jobs. As a program, it does and echoes each job named on its input."""

import os
import signal
import sys
from contextlib import suppress

import numpy as np

import ltviz
from ltviz.confidence.observations import possible_observations
from ltviz.confidence.sets import new_sets
from ltviz.learners.run import new_setting
from ltviz.oracles.optimist import Optimist


def _cascades() -> None:
    possible_observations(ltviz.diffuse(ltviz.example("triangle"), ["s"]), "v")


def _ellipsoids() -> None:
    learner = ltviz.LTLinUCB()
    learner._memory(new_setting(ltviz.example("triangle"), learner, 1, 0, "lt")).estimate()


def _ascent() -> None:
    shape = ltviz.Graph([("a", "b"), ("b", "a")])._shape
    Optimist(shape, 1).weigh(new_sets(shape.in_start), np.empty((0, 1), dtype=np.int64), 0)


def _runs() -> None:
    for learner in (ltviz.LTLinUCB(seeds=["s"]), ltviz.OIMETC(), ltviz.RandomSeeds()):
        ltviz.Run(ltviz.example("triangle"), learner, horizon=5).advance()


def _samples() -> None:
    ltviz.best_seeds(ltviz.example("karate"), 1, rng=0)


def _dags() -> None:
    for learner in (ltviz.LTLinUCB(replan=1), ltviz.LTLinUCB()):
        ltviz.Run(ltviz.example("triangle"), learner, horizon=5).advance()


def _oracles() -> None:
    ltviz.Run(ltviz.example("triangle"), ltviz.LTLinUCB(oracle="epsilon-net"), horizon=1).advance()


def _theory() -> None:
    ltviz.theory.gamma(ltviz.generate("erdos-renyi", 8, rng=0), 1)
    karate = ltviz.example("karate")
    ltviz.theory.gom(karate, karate, ["0"])


def _features() -> None:
    learner = ltviz.FeatureLTLinUCB({("a", "b"): [1]})
    ltviz.Run(ltviz.Graph([("a", "b")]), learner, horizon=1).advance()


def _rest() -> None:
    """Small kernels, for which no page waits."""
    karate = ltviz.example("karate")
    ltviz.Run(karate, ltviz.ThompsonSampling(), horizon=1).advance()
    ltviz.Run(karate, ltviz.OIMETC(), horizon=1, model="ic").advance()
    for model in ("lt", "ic"):
        ltviz.spread(karate, ["0"], samples=1, model=model)
    ltviz.Ellipsoid([0.5], [[1]], 1).maximize([1])


JOBS = {
    job.__name__[1:]: job
    for job in (_cascades, _ellipsoids, _runs, _samples, _dags, _ascent, _rest, _oracles, _theory, _features)
}
"""In the order in which they are done while nobody waits."""

STAGES = {
    "cascades": ("cascades",),
    "learners": ("ellipsoids", "runs", "cascades", "dags"),
    "cycles": ("ascent", "ellipsoids", "runs", "samples", "cascades"),
    "oracles": ("ascent", "ellipsoids", "runs", "oracles", "dags"),
    "theory": ("theory", "cascades"),
    "features": ("ellipsoids", "runs", "features", "dags"),
}
"""The jobs that a page can wait for, longest first. "cycles" is "learners" on a graph with cycles."""

if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # The Ctrl-C that stops the server ends this quietly too.
    with suppress(BrokenPipeError):  # The server has stopped, so nobody is waiting.
        for line in sys.stdin:
            JOBS[line.strip()]()
            os.write(sys.stdout.fileno(), line.encode())
