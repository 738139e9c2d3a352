"""Where the page opens if the user has not said: at the first round in which a node's ellipse is in view."""

import math
import time

import numpy as np

from ltviz.confidence.ellipsoid import Ellipsoid
from ltviz.draw.caveats import least_doubt
from ltviz.draw.ellipse import Axes, first_axes, shadow
from ltviz.graph.examples import EXAMPLES
from ltviz.graph.model import Graph
from ltviz.learners.linucb import Optimistic
from ltviz.learners.run import Run
from ltviz.learners.watch import log_rounds
from ltviz.scenario.model import example_scene, new_scene

IN_VIEW = 0.4
"""The radius of a circle that is as large as the triangle of weights."""
_MOST_SECONDS = 3.0
"""Of work that nobody has asked for. It is counted and not timed, so that every machine opens alike."""
_SECONDS_PER_PUSH = 5e-8


class Opening:
    """A search that can be done in slices. With `free`, a node that shows more may take `focus`'s place."""

    def __init__(self, run: Run, focus: int, *, free: bool) -> None:
        self.run, self._focus, self._free = run, focus, free
        self.node, self.round, self.to_try = focus, 0, rounds_to_try(run)

    def resume(self, deadline: float) -> None:
        while self.to_try and self.run._reach(self.to_try[0], deadline):
            self.round = self.to_try.pop(0)
            self.node = self._best_known() if self._free else self._focus
            ellipsoid = self.run.confidence(self.run._graph.nodes[self.node], self.round)
            if size(ellipsoid, first_axes(ellipsoid)) <= IN_VIEW:
                self.to_try = []
            if time.monotonic() > deadline:
                break

    def _best_known(self) -> int:
        """The observed node with the smallest ellipsoid. One with two in-edges comes before any other."""
        beliefs, degrees = self.run._beliefs_after(self.round), self.run._graph._shape.in_degrees()
        radii = beliefs.sets_for(self.round + 1).radius
        sizes = radii * np.exp(-beliefs.sums.log_det / (2 * degrees.clip(1)))
        if degrees[self._focus] == 2:
            sizes[self._focus] /= 2  # A head start: an example's focus was chosen with care.
        unseen = beliefs.sums.observed == 0
        return int(np.lexsort((sizes, degrees < 2, degrees != 2, unseen, degrees == 0))[0])


def rounds_to_try(run: Run) -> list[int]:
    """Those that are soon reached, and in which an ellipse could be in view. If there are none, round 1."""
    rounds = (t for t in log_rounds(run.horizon, 6)[1:] if least_doubt(run, t) <= IN_VIEW)
    return [t for t in rounds if seconds_to(run, t) <= _MOST_SECONDS] or [1]


def seconds_to(run: Run, t: int) -> float:
    """About what the first t rounds cost: their cascades, and the plans made on the way."""
    shape, policy = run._graph._shape, run._policy
    cascades = t * _SECONDS_PER_PUSH * run.optimum.value * shape.m / shape.n
    if not isinstance(policy, Optimistic):
        return cascades
    # While ellipsoids rule out next to nothing, the search for the best weights in them ends early.
    share = 1 / 3 if least_doubt(run, run.horizon) > IN_VIEW / 4 else 1
    return cascades + policy.schedule.plans(t) * policy.oracle.seconds * share


def size(ellipsoid: Ellipsoid, axes: Axes) -> float:
    """The radius of a circle that is as large as the ellipsoid's shadow."""
    long, short, _ = shadow(ellipsoid, axes)
    return math.sqrt(long * short)


def usual_focus(graph: Graph) -> str:
    """The node that is in focus on this graph before anybody has chosen one."""
    example = example_scene(graph.name) if graph.name in EXAMPLES else None
    return (example if example and example.graph == graph else new_scene(graph)).focus
