"""Random numbers addressed by name, not drawn in sequence.

`uniform(key, t, v)` is the same whenever and wherever it is asked for. So a run can be cut into
pieces, replayed or spread over threads, and two learners with one key meet the same thresholds.
"""

from enum import IntEnum
from numbers import Integral

import numpy as np

from ltviz.errors import InputError
from ltviz.kernels import kernel

Rng = int | np.random.Generator | None


class Stream(IntEnum):
    """The independent uses of one run's randomness."""

    THRESHOLDS = 0
    UPDATE = 1
    PLAN = 2


def generator(rng: Rng) -> np.random.Generator:
    """The NumPy generator that a public `rng` argument stands for."""
    if rng is None or isinstance(rng, np.random.Generator):
        return np.random.default_rng(rng)
    if isinstance(rng, bool) or not isinstance(rng, Integral) or rng < 0:
        raise InputError(f"rng must be a whole number from 0, a NumPy Generator or None, not {rng!r}.")
    return np.random.default_rng(int(rng))


def new_key(rng: Rng) -> int:
    """A key for `uniform`. Adding a `Stream` to it gives an independent key."""
    return int(generator(rng).integers(2**62))


@kernel
def scramble(key: int, index: int) -> int:
    """The `index`-th output of the SplitMix64 generator that starts at `key`."""
    z = np.uint64(np.int64(key)) + np.uint64(np.int64(index + 1)) * np.uint64(0x9E3779B97F4A7C15)
    z = (z ^ (z >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return int(np.int64(z ^ (z >> np.uint64(31))))


@kernel
def unit(key: int, index: int) -> float:
    """The `index`-th number in (0, 1] of `key`'s sequence."""
    return ((scramble(key, index) & (2**53 - 1)) + 1) / 2.0**53


@kernel
def uniform(key: int, t: int, index: int) -> float:
    """A number in (0, 1] that depends on nothing but its three arguments."""
    return unit(scramble(key, t), index)
