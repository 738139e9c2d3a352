"""A second look at seeds that were chosen on a thin sample.

Where seeds reach a tiny share of a large graph, few reverse walks meet any one node, and the luckiest node
beats the best. So narrow the field in heats, each with more effort on fewer nodes, and pick among the rest.
"""

import numpy as np

from ltviz.diffusion.estimates import REPEATS, Sampler
from ltviz.kernels import Floats, Ints
from ltviz.oracles.search import lazy_greedy
from ltviz.randomness import scramble

MOST_SEEDS = 20
"""With more, one seed's gain is lost in the error of the whole set's spread."""


def second_look(
    sampler: Sampler, seeds: Ints, singles: Floats, errors: Floats, visits: int, key: int
) -> Ints:
    """`seeds`, or a better set. `singles` are each node's spread so far, and a heat costs about `visits`."""
    luck, n_seeds = np.random.default_rng(key % 2**63), len(seeds)

    def spreads(sets: Ints, effort: float) -> tuple[Floats, Floats]:
        return sampler.spreads(sets, luck.integers(2**62, size=len(sets)), max(1, int(effort / REPEATS)))

    finalists = 4 * n_seeds
    field = np.flatnonzero(singles + 3 * errors >= np.sort(singles - 3 * errors)[-n_seeds])
    if np.isin(field, seeds).all():
        return seeds
    values = singles[field]
    while len(field) > finalists:
        values, errors = spreads(field[:, np.newaxis], visits / values.sum())
        ahead = np.argsort(-values - errors, kind="stable")[: max(finalists, len(field) // 4)]
        field, values = field[ahead], values[ahead]

    field = np.union1d(field, seeds)
    effort = visits / (n_seeds * len(field) * max(1, values.max()))
    picks = field[lazy_greedy(lambda rows: spreads(field[rows], effort)[0], len(field), n_seeds, key)]
    if np.array_equal(picks, seeds):
        return seeds
    new, old = (sampler.settle(chosen, scramble(key, i)).mean for i, chosen in enumerate((picks, seeds)))
    return picks if new > old else seeds
