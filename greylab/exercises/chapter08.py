"""Checks for the exercises on the Theta correction."""

from typing import Any

import numpy as np

from greylab import GM11, GTFGM, load, mape
from greylab.exercises.marking import expect_choice, expect_function, expect_value
from greylab.maths.arrays import Array
from greylab.models.theta import smooth, theta_correction

SERIES = [
    np.array([12.0, 15, 17, 23, 26]),
    np.array([90.0, 84, 81, 73, 70, 61]),
    np.array([2.2, 2.9, 3.1, 4.4]),
]


def exercise_1(answer: Any) -> None:
    def right(x: Array, trend: Array, theta: float) -> Array:
        return theta_correction(x, trend, theta, 1)[len(x) :]

    def rise(x: Array, trend: Array) -> Array:
        return trend[len(x) :] - trend[len(x) - 1]

    trends = [GM11().fit(x).path(len(x) + 3) for x in SERIES]
    expect_function(
        answer,
        right,
        cases=list(zip(SERIES, trends, [5, 1.5, 3], strict=True)),
        mistakes={
            "That keeps the share 1/θ. At θ = 1 the forecast should be flat.": (
                lambda x, trend, theta: x[-1] + rise(x, trend) / theta
            ),
            "That starts from the trend. Start from the data.": (
                lambda x, trend, theta: right(x, trend, theta) - x[-1] + trend[len(x) - 1]
            ),
            "Measure the rise from the trend's own value in year n.": (
                lambda x, trend, theta: x[-1] + (1 - 1 / theta) * (trend[len(x) :] - x[-1])
            ),
        },
        otherwise="In code, year n of the trend is trend[len(x) - 1].",
    )


def exercise_2(answer: Any) -> None:
    def right(x: Array, s: float) -> Array:
        return smooth(x, s, len(x))

    def peeking(x: Array, s: float) -> Array:
        return smooth(x, s, len(x) + 1)[1:]

    leak = "Each guess has seen the value that it is guessing."
    expect_function(
        answer,
        right,
        cases=list(zip(SERIES, [0.3, 0.8, 1.0], strict=True)),
        mistakes={
            leak: peeking,
            f"{leak} One more bug remains after that.": lambda x, s: peeking(x, 1 - s),
            "With s = 1 the guess should be the latest value.": lambda x, s: right(x, 1 - s),
        },
        otherwise="Compare with the chapter's table: 10, 14, 12, 16 at s = 0.5.",
    )


def exercise_3(answer: Any) -> None:
    x = load("shanghai_population")["Hongkou"].to_numpy()
    fit = GM11().fit(x)
    one_step = x[:-1] + np.diff(fit.fitted)
    expect_value(
        answer,
        right=mape(x[1:], one_step),
        mistakes={
            "That is the error of the uncorrected curve.": fit.mape,
            "That keeps 80% of the change. Keep all of it.": GTFGM(1, 5).fit(x).mape,
            "Leave out 2006, which is copied.": mape(x, [x[0], *one_step]),
            "That is the naive forecast. Add the curve's change.": mape(x[1:], x[:-1]),
        },
        otherwise="From 2007 on, add each change in the fitted values to last year's data.",
    )


def exercise_4(answer: Any) -> None:
    expect_choice(
        answer,
        right="d",
        mistakes={
            "a": "What would the search have returned if the range had ended at 10?",
            "b": "The search saw only fitted years. What could they say about a later slowdown?",
            "c": "The search may have worked perfectly. Where is the lowest point of a slope?",
        },
    )
