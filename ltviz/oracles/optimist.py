"""Values seed sets optimistically, by the best means that a graph's shape allows."""

import numpy as np

from ltviz.confidence.sets import Sets
from ltviz.diffusion.estimates import PRECISION, spread_of
from ltviz.diffusion.exact import collect, exact_steps, reach, reached_costs
from ltviz.graph.shape import Shape
from ltviz.kernels import Floats, Ints
from ltviz.oracles.optimism import Climb, layer_by_layer, move_along, new_room, weigh_by_ascent, weigh_on_dag
from ltviz.randomness import scramble

_MOST_GRADIENT_STEPS = 100_000
_SAMPLES = 32
_FINALISTS = 4
_CLOSER_LOOK = 12
"""How many times as many samples the finalists get, on graphs where a seed set is cheap to value."""
_CHEAP_SECONDS = 1e-3
_SWEEPS, _THOROUGH_SWEEPS = 2, 6
_MOST_STARTS, _MOST_SCALE = 12, 32
_SECONDS_PER_START, _THOROUGH_SECONDS = 0.02, 0.15
ROUGH = 0.01
"""The precision of a sampled spread that is not a public result."""
_SAME = 1e-5


class Optimist:
    """`samples` is 0 where no sampling is needed. `seconds` is about what one seed set costs."""

    def __init__(self, shape: Shape, n_seeds: int) -> None:
        self._shape = shape
        self.walk, self.room = new_room(shape)

        def reached(costs: Ints) -> float:
            """Searches favour the nodes that reach most, so all seeds but one count as such."""
            each = reached_costs(shape, costs)
            return min(float(each.mean() + (n_seeds - 1) * each.max()), float(costs.sum()))

        degrees = shape.in_degrees()
        self.samples, nanoseconds = 0, reached(100 + 25 * degrees**2 + degrees**3 // 2)
        if not shape.acyclic:
            steps = exact_steps(shape, most=_MOST_GRADIENT_STEPS / n_seeds)
            if steps is not None:
                nanoseconds = 3 * nanoseconds + 2 * reached(np.sign(degrees)) * (
                    n_seeds * steps + reached(degrees)
                )
            else:
                self.samples = _SAMPLES
                nanoseconds = 2 * nanoseconds + 10 * _SAMPLES * reached(degrees)
        self.seconds = nanoseconds * 1e-9
        self._closer = _CLOSER_LOOK if self.seconds <= _CHEAP_SECONDS else 1

    def weigh(self, sets: Sets, candidates: Ints, key: int) -> Floats:
        """The optimistic spread of each row. Where it is sampled, the leaders get a closer look."""
        values = self._climb(sets, candidates, Climb(True, self.samples, _SWEEPS, key))
        if self.samples and self._closer > 1:
            order = np.argsort(-values, kind="stable")
            closely = Climb(True, self._closer * self.samples, _SWEEPS, key)
            close = self._climb(sets, candidates[order[:_FINALISTS]], closely)
            if close.max() < values[order[_FINALISTS:]].max(initial=0):
                # The first samples flattered everyone: keep the rest behind the best finalist.
                values *= close.max() / (values[order[0]] + 1e-6)
            values[order[:_FINALISTS]] = close
        return values

    def best_weights(self, sets: Sets, seeds: Ints, key: int, thorough: bool = False) -> tuple[float, Floats]:
        """The optimistic spread of `seeds`, and the weights that give it. `thorough` suits a single call."""
        value, weights = self.ascend(sets, seeds, key, thorough)
        if self.samples:  # The samples that chose the weights would flatter them.
            precision = PRECISION if thorough else ROUGH
            value = spread_of(self._shape, weights, seeds, scramble(key, -2), precision)
        return value, weights

    def ascend(self, sets: Sets, seeds: Ints, key: int, thorough: bool = False) -> tuple[float, Floats]:
        """`best_weights`, but a sampled value is left as the samples that chose the weights gave it.

        An ascent can stop at a local optimum, so it starts from Algorithm 5, from the estimates, and if
        `thorough` from random points on the rims of the sets. On needle-thin ellipsoids, against the end
        of a separate ascent, the worst of 2,285 random graphs of 4 to 7 nodes reached 0.998 from one start
        and 1.000 from all. The worst of 60 weightings of karate reached 0.967 and 0.988. A learner ranks
        its candidates from one start and fewer samples, so it can fall further short.
        """
        samples, sweeps, starts = self._closer * self.samples, _SWEEPS, 2
        if thorough:
            scale = int(np.clip(_SECONDS_PER_START / self.seconds, 1, _MOST_SCALE)) if self.samples else 1
            samples, sweeps = scale * self.samples, _THOROUGH_SWEEPS
            starts = int(np.clip(_THOROUGH_SECONDS / (scale * self.seconds), 2, _MOST_STARTS))
        reached, found = self.reached(seeds), list[tuple[float, Floats]]()
        for start in range(starts):
            self.room.w[:] = sets.anchor
            if start > 1:
                self.room.direction[:] = np.random.default_rng([key % 2**63, start]).normal(
                    size=self._shape.m
                )
                move_along(self._shape, sets, reached, self.room)
            value = float(self._climb(sets, seeds[np.newaxis], Climb(start == 0, samples, sweeps, key))[0])
            weights = self.room.w.copy()
            if self._shape.acyclic:
                return value, weights
            if any(np.allclose(weights, other, rtol=0, atol=_SAME) for _, other in found):
                continue
            if self.samples and thorough:
                value = spread_of(self._shape, weights, seeds, scramble(key, -3), ROUGH)
            found.append((value, weights))
            if value >= len(seeds) + len(reached):  # No spread is larger.
                break
        return max(found, key=lambda point: point[0])

    def reached(self, seeds: Ints) -> Ints:
        """The other nodes that `seeds` can reach."""
        return self.walk.order[len(seeds) : reach(self._shape, seeds, self.walk)].copy()

    def by_node(self, sets: Sets, seeds: Ints) -> tuple[Floats, Floats]:
        """Algorithm 5's r_v for each node of a DAG, and its weights."""
        self.room.w[:] = sets.anchor
        count = layer_by_layer(self._shape, sets, seeds, self.walk, self.room)
        chances = self.walk.p.copy()
        collect(self.walk, count)
        return chances, self.room.w.copy()

    def _climb(self, sets: Sets, candidates: Ints, climb: Climb) -> Floats:
        values = np.empty(len(candidates))
        if self._shape.acyclic:
            weigh_on_dag(self._shape, sets, candidates, self.walk, self.room, values)
        else:
            weigh_by_ascent(self._shape, sets, candidates, climb, self.walk, self.room, values)
        return values
