"""LT-LinUCB with edge features, which the paper sketches below Table 1."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ltviz.confidence.ellipsoid import Ellipsoid, unpack
from ltviz.confidence.estimator import Sums, estimate_node, new_sums
from ltviz.confidence.features import Features, checked_features, feature_matrix, write_images
from ltviz.confidence.radius import shared_rho
from ltviz.confidence.sets import new_sets
from ltviz.kernels import Floats
from ltviz.learners.base import Policy, Setting
from ltviz.learners.beliefs import Beliefs
from ltviz.learners.linucb import LTLinUCB, Optimistic

_OUR_ORACLE = (
    "The paper gives no oracle for a shared θ. Ours gives each node the image of θ's ellipsoid and plans "
    "over those, so it is more optimistic than it need be. No regret bound is proved for it."
)


@dataclass(frozen=True, init=False, repr=False)
class FeatureLTLinUCB(LTLinUCB):
    """LT-LinUCB for weights w(e) = φ(e)ᵀθ: all nodes feed one regression for θ, a vector of d numbers.

    features  {(u, v): φ}, for every edge. Each φ has d entries and a length of at most 1.
    radius    As for `LTLinUCB`, but "theorem2" and "lemma1" are one formula here. All assume ‖θ‖ ≤ 1.
    delta     The chance that the one ellipsoid ever loses θ. None: 1/(n√T).

    `update` is as for `LTLinUCB`. A node's ellipsoid is the image of θ's, and the oracle over them is ours.

    >>> from ltviz import Graph, Run
    >>> graph = Graph([("a", "b", 0.6), ("c", "d", 0.3)])
    >>> run = Run(graph, FeatureLTLinUCB({("a", "b"): [1], ("c", "d"): [0.5]}), horizon=2000)
    >>> run.advance()
    >>> run.confidence("d").center.round(1)  # Learned from b.
    array([0.3])
    """

    features: Features = field(hash=False, kw_only=True)

    def __init__(
        self,
        features: Mapping[Any, ArrayLike],
        n_seeds: int = 1,
        *,
        update: str = "paper",
        radius: str | float = "theorem2",
        delta: float | None = None,
    ) -> None:
        super().__init__(n_seeds, update=update, radius=radius, delta=delta)
        object.__setattr__(self, "features", checked_features(features))

    def __repr__(self) -> str:
        size = f"{len(self.features):,} edges, d = {len(next(iter(self.features.values())))}"
        options = f"update={self.update!r}, radius={self.radius!r}, delta={self.delta!r}"
        return f"FeatureLTLinUCB(<{size}>, n_seeds={self.n_seeds}, {options})"

    def _memory(self, setting: Setting) -> "SharedBeliefs":
        return SharedBeliefs(self, setting)

    def _policy(self, setting: Setting) -> Policy:
        policy = Optimistic(self, setting)
        policy.notes = (_OUR_ORACLE, *policy.notes)
        return policy


class SharedBeliefs(Beliefs):
    """One d × d regression, kept as that of a lone node 0. `sets` holds its images, for the oracle."""

    regresses_by_node = False

    def __init__(self, learner: FeatureLTLinUCB, setting: Setting) -> None:
        self._features = feature_matrix(learner.features, setting.shape, setting.nodes)
        d, degrees = self._features.shape[1], setting.shape.in_degrees()
        self._shared = new_sets(np.array([0, d]))
        self._squared_degrees = int((degrees**2).sum())
        self._room = np.zeros((degrees.max(), d))
        super().__init__(setting, learner.update, learner.radius, learner.delta, self._features)

    def shared_ellipsoid(self, t: int) -> Ellipsoid:
        """θ's ellipsoid, with round t's radius."""
        self._solve(t)
        return unpack(self._shared, 0)

    def estimate(self) -> Floats:
        self._solve(1)
        return self._features @ self._shared.center

    def _new_sums(self) -> Sums:
        return new_sums(self._shared)

    def _refresh(self, t: int, first: int, last: int) -> None:
        self._solve(t)
        theta, radius = self._shared.center, self._shared.radius[0]
        lower = np.asarray(np.linalg.cholesky(self._shared.matrix.reshape(len(theta), -1)), dtype=float)
        write_images(self._features, theta, lower, radius, (first, last), self._room, self.sets)

    def _solve(self, t: int) -> None:
        if self.sums.stale[0]:
            estimate_node(self.sums, 0, self._shared)
            self.sums.stale[0] = False
        d, log_det = len(self._shared.center), self.sums.log_det[0]
        self._shared.radius[0] = shared_rho(self.radius, t, d, self._squared_degrees, log_det)
