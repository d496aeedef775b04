"""Checks for the exercises on discrete models and the midpoint formula."""

from functools import partial
from typing import Any

import numpy as np

from greylab import DGM, GM11, ODGM, load
from greylab.exercises.marking import expect_choice, expect_function, expect_value
from greylab.maths.arrays import Array

SERIES = [
    np.array([12.0, 15, 17, 23, 26, 33]),
    np.array([90.0, 84, 81, 73, 70]),
    np.array([2.2, 2.9, 3.1, 4.4, 4.6, 6.0, 7.3]),
]


def exercise_1(answer: Any) -> None:
    def right(x: Array, length: int) -> Array:
        return DGM().fit(x).path(length)

    def unaccumulated(x: Array, length: int) -> Array:
        values, line = [x[0]], np.polyfit(x[:-1], x[1:], 1)
        while len(values) < length:
            values.append(np.polyval(line, values[-1]))
        return np.array(values)

    expect_function(
        answer,
        right,
        cases=list(zip(SERIES, [9, 6, 7], strict=True)),
        mistakes={
            "Those are running totals. Restore them.": lambda x, n: right(x, n).cumsum(),
            "The first value is missing. It is x(1).": lambda x, n: right(x, n)[1:],
            "The recursion is for the running total, not for the data.": unaccumulated,
            "That is GM(1,1). DGM has no background value.": lambda x, n: GM11().fit(x).path(n),
        },
        otherwise="Regress X(k+1) on X(k), then feed the recursion its own values from x(1).",
    )


def exercise_2(answer: Any) -> None:
    def recursion(
        x: Array, mu: Array, alpha: float, length: int, total: bool = True, lag: int = 0
    ) -> Array:
        X = [x[0], x[1] + total * x[0]]
        for k in range(2, length):
            X.append(X[-2] + mu[0] * X[-1] + mu[1] * (k - lag) ** alpha + mu[2])
        return np.diff(X, prepend=0)

    coefficients = [[0.4, 0.7, 17], [-0.1, 2, 170], [0.35, -0.2, 4]]
    start = "Look at the two starting values. Are both of them totals?"
    expect_function(
        answer,
        right=recursion,
        cases=list(zip(SERIES, coefficients, [1.5, 1, 0.5], [8, 6, 9], strict=True)),
        mistakes={
            start: partial(recursion, total=False),
            f"{start} One more bug remains after that.": partial(recursion, total=False, lag=1),
            "The time term is a year behind. Which k makes X(3)?": partial(recursion, lag=1),
            "The time term is a year ahead. Which k makes X(3)?": partial(recursion, lag=-1),
        },
        otherwise="Write out the row for k = 2 by hand, and compare it with your first step.",
    )


def exercise_3(answer: Any) -> None:
    mu1 = ODGM(alpha=0).fit(load("shanghai_population")["Hongkou"]).params["mu1"]
    first, second = (mu1 + np.array([1, -1]) * np.sqrt(mu1**2 + 4)) / 2
    expect_value(
        answer,
        right=second,
        mistakes={
            "That is the root of the trend. The zig-zag needs one that changes sign.": first,
            "That is its size. Keep the sign.": -second,
            "Check the sign of μ1 in your quadratic.": -first,
            "That is μ1 itself. Put it into the quadratic.": mu1,
        },
        otherwise="Fit ODGM with α = 0 to all fifteen years, and solve ρ² = 1 + μ1·ρ.",
        within=0.0006,
    )


def exercise_4(answer: Any) -> None:
    expect_choice(
        answer,
        right="c",
        mistakes={
            "a": "Unbiased means exact on an exact curve. What happens when the start is off?",
            "b": "The midpoint formula is better at measuring a slope. Does a recursion need one?",
            "d": "Look at the data. Do they alternate? Could the model avoid alternating?",
        },
    )
