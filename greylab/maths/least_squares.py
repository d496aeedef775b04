"""Least squares for many candidates at once."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from greylab.maths.arrays import Array, Number

# A column is redundant when less than this share of its length is new.
REDUNDANT = 1e-9
dot = partial(np.vecdot, keepdims=True)


def least_squares(columns: Sequence[Number], y: Array, scale: Number = 1.0) -> list[Array]:
    """The coefficients β that minimise Σ scale²·(y − Σ β_j·column_j)², one for each column.

    This is modified Gram–Schmidt, which is as accurate as QR and, unlike LAPACK, solves a swarm of
    tiny problems in a few array operations. Each column is judged against its own length, so units
    do not matter. A column that repeats earlier ones gets the coefficient 0: list first the
    columns that should survive a tie.
    """
    table = np.empty((len(columns) + 1, *np.broadcast(*columns, y, scale).shape))
    for j, column in enumerate([*columns, y]):
        table[j] = column
    table *= scale
    negligible = REDUNDANT**2 * dot(table[:-1], table[:-1])

    # Take each column's share out of the later columns and out of y.
    shares = []
    for j in range(len(columns)):
        column, later = table[j], table[j + 1 :]
        products = dot(table[j:], column)
        length = products[0]
        length[length <= negligible[j]] = np.inf
        shares.append(products[1:] / length)
        if len(later) > 1:  # what is left of y alone is not needed
            later -= shares[j] * column

    # Work backwards: a column's share of y, less what the later columns already explain.
    beta: list[Array] = []
    for share in reversed(shares):
        of_y = share[-1]
        for i, known in enumerate(beta):
            of_y = of_y - share[i] * known
        beta.insert(0, of_y)
    return beta
