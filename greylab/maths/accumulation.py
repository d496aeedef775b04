"""Operators on a sequence: accumulations of every kind, their inverses, and the buffer."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from greylab.maths.arrays import Array, Number, steps
from greylab.maths.checks import finite_numbers, one_series, real_number, whole_number


def order_weights(r: Number, n: int) -> Array:
    """w(0) = 1 and w(j) = w(j−1)·(r+j−1)/j: the weight of the value j steps back."""
    j = steps(0, n - 1)
    j[0] = np.inf  # so that the first factor is 1
    return np.multiply.accumulate(1 + (r - 1) / j, axis=-1)


def hausdorff_weights(delta: Number, n: int) -> Array:
    """p^δ − (p−1)^δ for p = 1, ..., n: the weight of the p-th value."""
    powers = steps(0, n) ** delta
    return powers[..., 1:] - powers[..., :-1]


def ago(x: Array, r: Number) -> Array:
    """X(k) = Σ w(k−i)·x(i) over i ≤ k. Order −r undoes order r."""
    single = not isinstance(r, np.ndarray)
    if single and r == 1:
        return x.cumsum(axis=-1)
    n = x.shape[-1]
    padded = np.zeros((*x.shape[:-1], 2 * n - 1))
    padded[..., n - 1 :] = x
    if single and r == -1 and n > 1:
        return x - padded[..., n - 2 : -1]
    # Row k of `past` is the n values that end at x(k). It is a view, so no n × n matrix is stored.
    past = np.ndarray((*x.shape, n), buffer=padded, strides=(*padded.strides, padded.itemsize))
    w = order_weights(r, n)[..., None, ::-1]
    return np.vecdot(past, w.copy() if n > 40 else w)  # a long sum is faster in memory order


def combined_ago(x: Array, r: Number, delta: Number) -> Array:
    """Order r applied to the Hausdorff sum U(k) = Σ x(p)·(p^δ − (p−1)^δ)."""
    return ago(x * hausdorff_weights(delta, x.shape[-1]), r + 1)  # the sum is one more order


def combined_iago(H: Array, r: Number, delta: Number) -> Array:
    """The inverse of `combined_ago`."""
    return ago(H, -1 - r) / hausdorff_weights(delta, H.shape[-1])


def weaken(x: Array, order: float) -> Array:
    """Replace x(k) by the mean of x(k), ..., x(n), and do that `order` times."""
    for _ in range(int(order)):
        x = (x[::-1].cumsum() / steps(1, len(x)))[::-1]
    return x


def accumulate(x: Any, r: float = 1) -> Any:
    """Accumulate to order r: 0 changes nothing, 1 is the running total (1-AGO), and orders add.

    A Series keeps its labels; any other sequence gives an array.
    """
    return _apply(ago, x, real_number("r", r))


def restore(X: Any, r: float = 1) -> Any:
    """Undo `accumulate(x, r)`, by accumulating to order −r."""
    return _apply(ago, X, -real_number("r", r))


def accumulate_combined(x: Any, r: float, delta: float) -> Any:
    """Hausdorff accumulation δ followed by order r (Liu et al. 2022, Eq. 12).

    r = 0 is the Hausdorff accumulation alone, and r = 0 with δ = 1 is 1-AGO.
    """
    return _apply(combined_ago, x, real_number("r", r), _positive(delta))


def restore_combined(H: Any, r: float, delta: float) -> Any:
    """Undo `accumulate_combined(x, r, delta)`."""
    return _apply(combined_iago, H, real_number("r", r), _positive(delta))


def buffer(x: Any, order: int = 1) -> Any:
    """The average weakening buffer operator (AWBO): x(k) becomes the mean of x(k), ..., x(n).

    The last value stays, and the others move towards it. Order 2 applies it twice.
    """
    return _apply(weaken, x, whole_number("order", order, 0, 100))


def _positive(delta: float) -> float:
    if real_number("delta", delta) <= 0:
        raise ValueError(f"delta must be above 0, not {delta}.")
    return float(delta)


def _apply(operator: Callable[..., Array], x: Any, *orders: float) -> Array | pd.Series:
    """Take the labels off, oldest first, run the operator, and put them back."""
    x = one_series(x)
    if isinstance(x, pd.Series):
        x = x.sort_index()
        return pd.Series(operator(finite_numbers(x), *orders), x.index, name=x.name)
    return operator(finite_numbers(x), *orders)
