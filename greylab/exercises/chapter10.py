"""Checks for the exercises on the China study."""

from typing import Any

import numpy as np
import pandas as pd

from greylab import GM11, GMP, Exponential, Polynomial, Rolling, compare, load
from greylab.exercises.marking import expect_choice, expect_function, expect_value
from greylab.maths.arrays import Array

ERRORS = [
    np.array([[2.3, 0.5, 1.9, 3.2], [8.3, 14.9, 3.7, 9.7], [6.0, 5.9, 3.8, 0.9]]),
    np.array([[0.5, 0.2, 0.5], [1.0, 4.0, 2.0]]),
    np.array([[1.0, 1.0, 1.0, 7.0, 0.4]]),
]


def _mean_ranks(errors: Array, ties: Any = "average") -> Array:
    return pd.DataFrame(errors).rank(axis=1, method=ties).mean().to_numpy()


def exercise_1(answer: Any) -> None:
    tied = "Tied models should share the mean of their ranks"
    expect_function(
        answer,
        right=_mean_ranks,
        cases=[(errors,) for errors in ERRORS],
        mistakes={
            "Rank 1 goes to the lowest error, not the highest.": lambda e: _mean_ranks(-e),
            "Ranks start at 1, not at 0.": lambda e: _mean_ranks(e) - 1,
            f"{tied}, not the best of them.": lambda e: _mean_ranks(e, "min"),
            f"{tied}, not the worst of them.": lambda e: _mean_ranks(e, "max"),
            f"{tied}, whichever comes first.": lambda e: _mean_ranks(e, "first"),
            "argsort says which model is in each place, not which place each model is in.": (
                lambda e: e.argsort(axis=1).mean(axis=0) + 1
            ),
            "Rank within each series first, and average afterwards.": (
                lambda e: _mean_ranks(e.mean(axis=0, keepdims=True))
            ),
        },
        otherwise="Rank along each row, then take the mean of each column.",
    )


def _roll(x: Array, window: int, h: int) -> Array:
    return Rolling(GM11(), window).fit(x).ahead(h)


def _grow(x: Array, h: int) -> Array:
    for _ in range(h):
        x = np.append(x, GM11().fit(x).ahead(1))
    return x[-h:]


def exercise_2(answer: Any) -> None:
    regions = load("regions")
    oldest = "The window starts on the oldest values. It should hold the latest."
    expect_function(
        answer,
        right=_roll,
        cases=[
            (regions["Anhui"].to_numpy(), 5, 4),
            (regions["Beijing"].to_numpy(), 7, 3),
            (np.array([8.0, 12, 18, 27]), 4, 2),
        ],
        mistakes={
            oldest: lambda x, window, h: _roll(x[:window], window, h),
            f"{oldest} One more bug remains after that.": lambda x, window, h: _grow(x[:window], h),
            "The window grows. When a forecast comes in, the oldest value must go.": (
                lambda x, window, h: _grow(x[-window:], h)
            ),
            "That is a single fit. Feed each forecast back in, and refit.": (
                lambda x, window, h: GM11().fit(x[-window:]).ahead(h)
            ),
        },
        otherwise="Fit the latest values, forecast one step, append it and drop the oldest.",
    )


def exercise_3(answer: Any) -> None:
    x, three = load("chongqing")["aged_65_plus"], [Exponential(), Polynomial(2), GMP(2)]
    scores = compare([*three, Rolling(GM11(), 5)], x)
    expect_value(
        answer,
        right=scores["test_mape"],
        mistakes={
            "Those are fitted errors. Score the held-out years.": scores["fit_mape"],
            "Give the errors in per cent.": scores["test_mape"] / 100,
            "The last model needs metabolism.": compare([*three, GM11()], x)["test_mape"],
        },
        otherwise="Fit 2008 to 2014, score 2015 to 2017, and keep the models in the order given.",
    )


def exercise_4(answer: Any) -> None:
    expect_choice(
        answer,
        right="a",
        mistakes={
            "b": "A result can be reproducible and still be selected. How was that seed chosen?",
            "c": "The tuner did not see those years. Did the person who chose the seed?",
            "d": "More iterations lower the fitted error. Did that help on Anhui?",
        },
    )
