"""The memory of LT-LinUCB and of Thompson sampling: a regression, and its ellipsoid, at every node."""

import numpy as np

from ltviz.confidence.ellipsoid import Ellipsoid, unpack
from ltviz.confidence.estimator import Sums, new_sums, refresh
from ltviz.confidence.radius import default_delta, radius_rule
from ltviz.confidence.sets import Sets, new_sets
from ltviz.confidence.updates import Update, new_update, update_all
from ltviz.diffusion.threshold import NEVER
from ltviz.errors import InputError
from ltviz.graph.shape import Shape
from ltviz.kernels import Floats, Ints, kernel
from ltviz.learners.base import Feedback, Memory, Setting, Snapshot
from ltviz.randomness import Stream

_MOST_IN_DEGREE = 400
_MOST_ENTRIES = 5_000_000


class Beliefs(Memory):
    regresses_by_node = True

    def __init__(
        self,
        setting: Setting,
        update: str,
        radius: str | float,
        delta: float | None,
        features: Floats | None = None,
    ) -> None:
        self._shape = shape = setting.shape
        _refuse_huge_matrices(shape)
        self.delta = delta or default_delta(shape.n, setting.horizon)
        self.radius = radius_rule(radius, self.delta, shape.n)
        self.sets = new_sets(shape.in_start)
        self.sums = self._new_sums()
        self.update = new_update(shape, update, setting.diameter, setting.key + Stream.UPDATE, features)
        self._step = np.full(shape.n, NEVER)

    def observe(self, feedback: Feedback) -> None:
        _learn(self._shape, feedback, self._step, self.update, self.sums)

    def sets_for(self, t: int) -> Sets:
        """Every C_{t,v}, for a memory that has seen t − 1 rounds."""
        self._refresh(t, 0, self._shape.n)
        return self.sets

    def ellipsoid(self, v: int, t: int) -> Ellipsoid:
        """One node's ellipsoid, with round t's radius."""
        self._refresh(t, v, v + 1)
        return unpack(self.sets, v)

    def estimate(self) -> Floats:
        return self.sets_for(1).center.copy()

    def snapshot(self) -> Snapshot:
        return tuple(array.copy() for array in self._learned())

    def restore(self, snapshot: Snapshot) -> None:
        for array, saved in zip(self._learned(), snapshot, strict=True):
            array[:] = saved
        self.sums.stale[:] = np.diff(self.sums.start) > 0
        self.update.last_round[:] = 0

    def _new_sums(self) -> Sums:
        return new_sums(self.sets)

    def _refresh(self, t: int, first: int, last: int) -> None:
        refresh(self.sums, self.radius, t, first, last, self.sets)

    def _learned(self) -> Snapshot:
        return self.sums.G, self.sums.V, self.sums.b, self.sums.observed


def _refuse_huge_matrices(shape: Shape) -> None:
    degrees = shape.in_degrees()
    if degrees.max() > _MOST_IN_DEGREE or (degrees**2).sum() > _MOST_ENTRIES:
        raise InputError(
            f"This learner keeps a d × d matrix at a node of in-degree d. Here d reaches {degrees.max():,} "
            f"and the matrices have {(degrees**2).sum():,} entries in all; the limits are {_MOST_IN_DEGREE} "
            f"and {_MOST_ENTRIES:,}."
        )


@kernel
def _learn(shape: Shape, feedback: Feedback, step: Ints, update: Update, sums: Sums) -> None:
    for i in range(len(feedback.start) - 1):
        first, last = feedback.start[i], feedback.start[i + 1]
        for entry in range(first, last):
            step[feedback.node[entry]] = feedback.step[entry]
        update_all(shape, feedback.node[first:last], step, feedback.first + i, update, sums)
        for entry in range(first, last):
            step[feedback.node[entry]] = NEVER
