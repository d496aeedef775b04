"""Checks for the exercises on checking a forecast."""

from typing import Any

import numpy as np

from greylab import GM11, Drift, Naive, compare, load, mape
from greylab.exercises.marking import expect_choice, expect_function, expect_value
from greylab.maths.arrays import Array

SERIES = [
    np.array([20.0, 23, 27, 28, 34, 41]),
    np.array([50.0, 47, 45.5, 41, 40, 33]),
    np.array([3.1, 3.6, 3.5, 4.2, 4.4, 4.3, 5.5, 5.0]),
]


def exercise_1(answer: Any) -> None:
    def drift(x: Array, h: int) -> Array:
        return Drift().fit(x[:-h]).ahead(h)

    def score(x: Array, h: int, rise: float, first_step: int = 1) -> float:
        return mape(x[-h:], x[-h - 1] + rise * (np.arange(h) + first_step))

    expect_function(
        answer,
        right=lambda x, h: mape(x[-h:], drift(x, h)),
        cases=list(zip(SERIES, [2, 1, 3], strict=True)),
        mistakes={
            "The average rise has seen the held-out values. Split first.": (
                lambda x, h: score(x, h, np.diff(x).mean())
            ),
            "Count the rises again: n values have n − 1 of them.": (
                lambda x, h: score(x, h, np.diff(x[:-h]).sum() / (len(x) - h))
            ),
            "The first forecast is one step ahead, not zero.": (
                lambda x, h: score(x, h, np.diff(x[:-h]).mean(), first_step=0)
            ),
            "That is the naive forecast. Add the average rise.": lambda x, h: score(x, h, 0),
            "Divide by the observation, not by the forecast.": (
                lambda x, h: mape(drift(x, h), x[-h:])
            ),
            "Give the MAPE in per cent.": lambda x, h: mape(x[-h:], drift(x, h)) / 100,
        },
        otherwise="Print your forecasts beside the held-out values. Are the errors made positive?",
    )


def exercise_2(answer: Any) -> None:
    def ratio(x: Array, fitted: Array) -> float:
        return float(np.std(x - fitted) / np.std(x))

    def unsigned(x: Array, fitted: Array) -> float:
        return float(np.std(abs(x - fitted)) / np.std(x))

    variances = "That is a ratio of variances. What does the definition divide?"
    expect_function(
        answer,
        right=ratio,
        cases=[(x, GM11().fit(x).path(len(x))) for x in SERIES] + [(SERIES[0], SERIES[0] * 1.1)],
        mistakes={
            variances: lambda x, fitted: ratio(x, fitted) ** 2,
            f"{variances} One more bug remains after that.": (
                lambda x, fitted: unsigned(x, fitted) ** 2
            ),
            "The residuals must keep their signs.": unsigned,
            "C uses all n points, the first included.": lambda x, fitted: ratio(x[1:], fitted[1:]),
        },
        otherwise="C compares the spread of the residuals with the spread of the observations.",
    )


def exercise_3(answer: Any) -> None:
    beijing = load("regions")["Beijing"]
    table = compare([GM11(), Naive(), Drift()], beijing, holdout=3)
    grey, naive, drift = table["test_mape"]
    leaked = mape(beijing.iloc[-3:], GM11().fit(beijing).fitted.iloc[-3:])
    expect_value(
        answer,
        right=[grey, naive, drift],
        mistakes={
            "Those are the errors on the fitted years.": table["fit_mape"],
            "Those are MAEs, in the units of the data.": table["test_mae"],
            "Naive comes second, and drift third.": [grey, drift, naive],
            "GM(1,1) has seen the held-out years. Fit it without them.": [leaked, naive, drift],
        },
        otherwise="Fit each model on 2010 to 2016, and score its forecasts for 2017 to 2019.",
    )


def exercise_4(answer: Any) -> None:
    expect_choice(
        answer,
        right="d",
        mistakes={
            "a": "Does a closer fit promise a better forecast? Check the two means as well.",
            "b": "The two means have different numbers of terms, and one term is a free zero.",
            "c": "You know the error of the first point, so you can convert one rule to the other.",
        },
    )
