"""Series for the checks to try. They differ in length, scale, direction and smoothness."""

from typing import Any

import numpy as np

from greylab.maths.arrays import Array

SERIES = [
    np.array([12.0, 15, 17, 23, 26, 33]),
    np.array([90.0, 84, 81, 73, 70]),
    np.array([2.2, 2.9, 3.1, 4.4, 4.6, 6.0, 7.3]),
    np.array([5200.0, 4100, 4650, 3900, 3350, 3600, 2700, 2850, 2100]),
    np.array([0.62, 0.95, 1.21, 1.18, 1.44, 1.39, 1.71, 1.52]),
    np.array([140.0, 118, 131, 160, 152, 187, 230, 214, 262, 301, 288, 356, 340, 415]),
]
FOUR = np.array([31.0, 40, 46, 61])  # the shortest series that a grey model takes


def with_series(*settings: tuple[Any, ...]) -> list[tuple[Any, ...]]:
    """A case for each of SERIES and then, if there is a seventh setting, for FOUR."""
    return [(x, *setting) for x, setting in zip([*SERIES, FOUR], settings, strict=False)]


def wandering(n: int, seed: int) -> Array:
    """A rough series that starts near 100. The seed decides how it rises or falls."""
    rng = np.random.default_rng(seed)
    return (100 * np.exp(rng.normal(rng.uniform(-0.1, 0.15), 0.15, n).cumsum())).round(1)


def with_orders(shortest: int) -> list[tuple[Array, list[float]]]:
    """Series with lists of orders for FGM. Among close orders, any slip changes the winner."""
    lists = [
        [0.1, 0.5, 1.0],
        [1.2, 0.3, 0.8, 0.05, 0.6],
        [r / 10 for r in range(1, 15, 2)],
        [r / 20 for r in range(22, 0, -2)],
        [0.7],
    ]
    scales = [1, 0.02, 30]
    return [(scales[i % 3] * wandering(shortest + i % 7, seed=i), lists[i % 5]) for i in range(14)]
