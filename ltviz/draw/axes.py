"""The axes of a `Plot`: where a value falls, and which values get a tick."""

import math
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

_MOST_STEPS = 6
_MOST_DECADES = 8
_PREFIXES = ("", "k", "M", "G", "T")


class Axis(NamedTuple):
    """`ticks` are {value: label}. Equal distances on the page are equal differences of `warp(value)`."""

    title: str
    low: float
    high: float
    ticks: Mapping[float, str]
    warp: Callable[[np.ndarray], np.ndarray] = np.positive

    def share(self, values: ArrayLike) -> np.ndarray:
        """0 at the low end, 1 at the high end, and not finite for a value that has no place."""
        with np.errstate(divide="ignore", invalid="ignore"):
            low, high = self.warp(np.array([self.low, self.high], float))
            return np.asarray((self.warp(np.asarray(values, float)) - low) / (high - low))


def rounds(horizon: int, *, log: bool = False) -> Axis:
    """It spans the whole run from the start, so that it stays still while curves grow."""
    if log:
        return logarithmic("round t", 1, max(2, horizon))
    ticks = range(0, horizon + 1, max(1, int(_step(horizon))))
    return Axis("round t", 0, horizon, {t: short(t) for t in ticks})


def linear(title: str, low: float, high: float) -> Axis:
    """Widened to round numbers.

    >>> list(linear("regret", -3, 9_700).ticks.values())
    ['−2k', '0', '2k', '4k', '6k', '8k', '10k']
    """
    step = _step(high - low)
    first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
    return Axis(title, first * step, last * step, {i * step: short(i * step) for i in range(first, last + 1)})


def logarithmic(title: str, low: float, high: float) -> Axis:
    powers = range(math.ceil(math.log10(low)), math.floor(math.log10(high)) + 1)
    return Axis(title, low, high, {10.0**power: short(10.0**power) for power in powers}, np.log10)


def symmetric_log(title: str, low: float, high: float) -> Axis:
    """Logarithmic far from 0 and linear near it, so that zero and negative values keep a place.

    >>> list(symmetric_log("regret", -50, 2_000).ticks.values())
    ['−10', '0', '10', '100', '1k']
    """
    decades = math.log10(1 + high) + math.log10(1 - low)
    every = math.ceil(decades / _MOST_DECADES)
    sizes = [10.0**power for power in range(every, math.ceil(decades) + 1, every)]
    values = sorted([0, *sizes, *(-size for size in sizes)])
    ticks = {value: short(value) for value in values if low <= value <= high}
    return Axis(title, low, high, ticks, lambda value: np.sign(value) * np.log1p(np.abs(value)))


def short(value: float) -> str:
    """
    >>> short(0.1 + 0.2), short(-2_500), short(1e6), short(1e18)
    ('0.3', '−2.5k', '1M', '1e18')
    """
    thousands = int(math.log10(max(1, abs(value)))) // 3
    if thousands >= len(_PREFIXES):
        return f"{value:g}".replace("+", "").replace("-", "−")
    return f"{value / 1000**thousands:zg}{_PREFIXES[thousands]}".replace("-", "−")


def _step(span: float) -> float:
    """The least of 1, 2 or 5 times a power of ten that crosses `span` in a few steps."""
    unit = 10.0 ** math.floor(math.log10(span / _MOST_STEPS))
    return next(unit * times for times in (1, 2, 5, 10) if unit * times * _MOST_STEPS >= span)
